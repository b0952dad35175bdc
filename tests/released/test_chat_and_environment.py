"""What programs rely on beyond the pinned list: the chat's routes, exit statuses and environment variables."""

import json
import signal
import subprocess
import sys

import httpx
import pytest

from agent.tui.app import SigmaApp
from tests.chat.serving import Chat, Server
from tests.support import SIGMA, WHO, saved_interview, sigma

VIEW = {"turn": int, "stage": str, "said": list, "question": str, "buttons": list, "part": int, "parts": int}


def test_the_chats_routes_keys_and_statuses(tmp_path):
    with Server(tmp_path, "--participant", "007") as server:
        assert server.announced.keys() >= {"id", "expires", "link", "address"}
        for path, kind in (("", "text/html"), ("chat.js", "text/javascript"), ("chat.css", "text/css")):
            assert httpx.get(server.address + path, trust_env=False).headers["content-type"].startswith(kind)
        chat = Chat(server, server.announced["id"], server.announced["link"])
        assert (chat.view()["turn"], chat.view()["stage"], chat.view()["question"]) == (0, "consent", None)
        posted = chat.post(0, "yes").json()
        assert {key: type(posted[key]) for key in (*VIEW, "logged")} == VIEW | {"logged": bool}
        assert {key: type(chat.view()[key]) for key in VIEW} == VIEW
        stages = [chat.says(text)["stage"] for text in ("yes", "I want to die", "stop", "go on")]
        assert stages == ["again", "safety", "away", "question"]
        finished = server.invite()
        finished.finishes()
        refusals = [
            chat.request("POST", content="{"),
            Chat(server, "none", f"{server.address}#wrong").request(),
            finished.request(),
            chat.post(5, "x" * 10_001),
        ]
        assert [(r.status_code, *r.json()) for r in refusals] == [(s, "error") for s in (400, 404, 410, 413)]
        listed = json.loads(sigma("chat", "--list", "--json", "--study", server.folder).stdout)
        assert listed[0].keys() >= {"id", "participant", "expires", "link", "status"}


def test_exit_statuses(study):
    path = study.path_of(saved_interview(study, scores={}))
    assert sigma("verify").returncode == 0
    path.write_bytes(path.read_bytes().replace(b'"score":0', b'"score":1'))
    assert (sigma("verify").returncode, sigma("doctor").returncode) == (1, 1)
    assert (sigma("show", "nobody").returncode, sigma("list", "--no-such-flag").returncode) == (2, 2)


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
def test_ctrl_c_exits_with_130():
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    # Tests that run in the background ignore Ctrl+C, and sigma would inherit that.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    with subprocess.Popen([*SIGMA, "interview", *WHO, "--json"], **pipes) as process:
        signal.signal(signal.SIGINT, before)
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert process.wait() == 130


def test_sigma_study_and_sigma_home_choose_the_folders(tmp_path, monkeypatch):
    monkeypatch.setenv("SIGMA_STUDY", str(tmp_path / "chosen"))
    monkeypatch.setenv("SIGMA_HOME", str(tmp_path / "mine"))
    sigma("interview", *WHO, "--json")
    sigma("list")
    assert len(list((tmp_path / "chosen").glob("*.jsonl"))) == 1
    assert list((tmp_path / "mine").iterdir())
    assert json.loads(sigma("list", "--json", "--study", tmp_path / "other").stdout) == []


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_sigma_theme_chooses_the_theme(monkeypatch, theme):
    monkeypatch.setenv("SIGMA_THEME", theme)
    assert SigmaApp(lambda: None).theme == f"textual-{theme}"


@pytest.mark.parametrize("debug", ["", "1"])
def test_only_sigma_debug_shows_a_traceback(monkeypatch, debug):
    monkeypatch.setenv("SIGMA_DEBUG", debug)
    script = "import agent.cli.main as m; m.sigma.main = lambda **_: 1 / 0; m.main()"
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=False)
    assert ("Traceback" in result.stderr, "ZeroDivisionError" in result.stderr) == (bool(debug), True)
