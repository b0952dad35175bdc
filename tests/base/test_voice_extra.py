"""The advice where `voice` is missing. The direct_url.json files follow the PyPA's specification."""

import json
import shlex
import sys
from importlib import metadata

import pytest
from click.testing import CliRunner

from agent.base import voice_extra
from agent.cli.main import sigma

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the commands are quoted for a POSIX shell")
PIP = [sys.executable, "-m", "pip", "install"]
GIT = {
    "url": "https://example.org/sigma.git",
    "vcs_info": {"vcs": "git", "commit_id": "abc123", "requested_revision": "main"},
}
BY_NAME = "sigma-interview[voice]==1.2"


@pytest.fixture
def advice(tmp_path, monkeypatch):
    def command_for(origin, installer="pip"):
        environment = tmp_path / "sigma-interview"
        (info := environment / "sigma_interview-1.2.dist-info").mkdir(parents=True, exist_ok=True)
        (info / "METADATA").write_text("Name: sigma-interview\nVersion: 1.2\n")
        (info / "INSTALLER").write_text(f"{installer}\n")
        if origin:
            (info / "direct_url.json").write_text(origin if isinstance(origin, str) else json.dumps(origin))
        if installer == "pipx":
            (environment / "pipx_metadata.json").write_text("{}")
        monkeypatch.setattr(sys, "prefix", str(environment))
        monkeypatch.setattr(metadata, "distribution", lambda name: metadata.Distribution.at(info))
        return shlex.split(voice_extra.voice_extra_remedy().partition("run: ")[2])

    return command_for


def test_pip_is_sent_to_the_same_commit_and_pipx_to_the_same_branch(advice):
    source = "sigma-interview[voice] @ git+https://example.org/sigma.git"
    assert advice(GIT) == [*PIP, f"{source}@abc123"]
    assert advice(GIT | {"subdirectory": "app"}) == [*PIP, f"{source}@abc123#subdirectory=app"]
    assert advice(GIT, "pipx") == ["pipx", "install", "--force", f"{source}@main"]


def test_a_wheel_is_named_while_it_is_there(advice, tmp_path):
    (wheel := tmp_path / "Zoë's files" / "sigma_interview-1.2-py3-none-any.whl").parent.mkdir()
    wheel.touch()
    origin = {"url": wheel.as_uri(), "archive_info": {}}
    assert advice(origin) == [*PIP, f"{wheel}[voice]"]
    wheel.unlink()
    assert advice(origin) == [*PIP, BY_NAME]
    assert advice(origin, "pipx") == ["pipx", "runpip", "sigma-interview", "install", BY_NAME]


def test_a_folder_stays_editable_if_it_was(advice, tmp_path):
    origin = {"url": tmp_path.as_uri(), "dir_info": {}}
    assert advice(origin | {"dir_info": {"editable": True}}) == [*PIP, "-e", f"{tmp_path}[voice]"]
    assert advice(origin, "pipx") == ["pipx", "install", "--force", f"{tmp_path}[voice]"]


@pytest.mark.parametrize("origin", [None, "{", "[]", "{}"])
def test_with_no_known_origin_the_installed_version_is_kept(advice, origin):
    assert advice(origin) == [*PIP, BY_NAME]
    assert advice(origin, "uv") == ["uv", "pip", "install", "--python", sys.executable, BY_NAME]


def test_a_checkout_is_sent_to_its_run_py(monkeypatch, pytestconfig):
    monkeypatch.setattr(sys, "prefix", str(pytestconfig.rootpath / ".venv"))
    command = shlex.split(voice_extra.voice_extra_remedy().partition("run: ")[2])
    assert command == [
        "python3",
        str(pytestconfig.rootpath.resolve() / "run.py"),
        "models",
        "install",
        "--voice",
    ]


@pytest.mark.parametrize(
    "typed",
    [
        "call --participant 1",
        "transcribe call.wav",
        "interview --participant 1 --rater A --mode video --listen",
        "demo --call",
        "demo --listen",
        "doctor",
    ],
)
def test_every_command_gives_the_same_advice(typed, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("SIGMA_STUDY", str(tmp_path / "study"))
    (tmp_path / "call.wav").write_bytes(b"RIFF\0\0\0\0WAVE")
    monkeypatch.setattr(voice_extra, "find_spec", lambda name: name != "pipecat")
    result = CliRunner().invoke(sigma, typed.split())
    assert voice_extra.voice_extra_remedy() in f"{result.output}{result.exception}"
    assert not list(tmp_path.rglob("*.jsonl"))
