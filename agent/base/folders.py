"""Where sigma keeps things."""

import os
from pathlib import Path

from agent.base.paths import with_home

_PACKAGE = Path(__file__).resolve().parent.parent


def home_folder() -> Path:
    """Installed wording, personal settings and caches."""
    chosen = os.environ.get("SIGMA_HOME")
    return with_home(chosen) if chosen else _user_folder()


def study_folder(chosen: Path | None = None) -> Path:
    named = chosen or os.environ.get("SIGMA_STUDY")
    if named:
        return with_home(named).absolute()
    local = Path("transcripts")
    return local.absolute() if local.is_dir() else _user_folder() / "transcripts"


def bundled(name: str) -> Path:
    """A file or folder that ships with sigma: inside the package in a wheel, beside it in a checkout."""
    in_wheel = _PACKAGE / "bundled" / name
    return in_wheel if in_wheel.exists() else _PACKAGE.parent / name


def _user_folder() -> Path:
    from platformdirs import user_data_path

    return user_data_path("sigma", appauthor=False)
