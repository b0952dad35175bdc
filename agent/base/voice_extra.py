"""Whether the optional packages for sound are installed, and the command that adds them to this sigma."""

import json
import shlex
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from agent.base.errors import SigmaError

DISTRIBUTION = "sigma-interview"
MODULES = ("av", "faster_whisper", "pipecat", "piper", "soundcard")
_CHECKOUT = Path(__file__).resolve().parents[2]


def check_voice_is_installed() -> None:
    if problem := voice_extra_problem():
        raise SigmaError(problem)


def voice_extra_problem() -> str | None:
    if all(map(find_spec, MODULES)):
        return None
    return f"Calls, listening and recordings need the optional part “voice”. {voice_extra_remedy()}"


def voice_extra_remedy() -> str:
    """The command comes last, so that it can be copied. It works from any folder."""
    words = _install_command()
    command = subprocess.list2cmdline(words) if sys.platform == "win32" else shlex.join(words)
    return f"To install it, run: {command}"


def _install_command() -> list[str]:
    from importlib.metadata import PackageNotFoundError, distribution

    environment, launcher = Path(sys.prefix).resolve(), _CHECKOUT / "run.py"
    if environment == (_CHECKOUT / ".venv").resolve() and launcher.is_file():
        python = "py" if sys.platform == "win32" else "python3"
        return [python, str(launcher), "models", "install", "--voice"]
    pip = [sys.executable, "-m", "pip", "install"]
    try:
        installed = distribution(DISTRIBUTION)
    except PackageNotFoundError:
        return [*pip, "-e", f"{_CHECKOUT}[voice]"]
    by_pipx = (environment / "pipx_metadata.json").exists()
    try:
        # pipx upgrades from what it is given, so a commit would hold it back for good.
        source = _source(json.loads(installed.read_text("direct_url.json") or ""), pins_commit=not by_pipx)
    except (ValueError, LookupError, TypeError):
        source = []
    if by_pipx and source:
        return ["pipx", "install", "--force", *source]
    if by_pipx:
        pip = ["pipx", "runpip", environment.name, "install"]
    elif (installed.read_text("INSTALLER") or "").strip() == "uv":  # its environments have no pip
        pip = ["uv", "pip", "install", "--python", sys.executable]
    # Given the name of what is installed, pip keeps it and fetches only what the extra adds.
    return [*pip, *(source or [f"{DISTRIBUTION}[voice]=={installed.version}"])]


def _source(origin: dict[str, Any], pins_commit: bool) -> list[str]:
    """Arguments that install from where a direct_url.json says. Empty if that file or folder has gone."""
    from urllib.parse import urlsplit
    from urllib.request import url2pathname

    url, repository = origin["url"], origin.get("vcs_info")
    inner = origin.get("subdirectory", "")
    if (parts := urlsplit(url)).scheme == "file":
        path = Path(url2pathname(f"//{parts.netloc}{parts.path}" if parts.netloc else parts.path))
        if not path.exists():
            return []
        if not (repository or inner):
            return ["-e"] * origin.get("dir_info", {}).get("editable", False) + [f"{path}[voice]"]
    if repository:
        revision = repository.get("commit_id" if pins_commit else "requested_revision")
        url = f"{repository['vcs']}+{url}" + (f"@{revision}" if revision else "")
    return [f"{DISTRIBUTION}[voice] @ {url}" + (f"#subdirectory={inner}" if inner else "")]
