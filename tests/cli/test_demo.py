import pytest
from click.testing import CliRunner

from agent.base.errors import SigmaError
from agent.cli import launch
from agent.cli.commands.demo import command
from agent.tui.preferences import recall, remember
from tests.support import sigma, sigma_json


@pytest.fixture
def run_demo(monkeypatch):
    """Runs the demo with a function in place of the home screen."""

    def run(at_home):
        monkeypatch.setattr(launch, "has_terminal", lambda: True)
        monkeypatch.setattr(launch, "open_home", at_home)
        return CliRunner().invoke(command, catch_exceptions=False)

    return run


def test_a_copy_works_with_other_commands(tmp_path):
    folder = tmp_path / "new" / "example"
    assert "invented" in sigma("demo", "--into", folder).stdout
    assert len({row["participant"] for row in sigma_json("list", "--study", folder)}) == 5
    assert sigma("verify", "--study", folder).returncode == 0
    assert list((folder / "reviews").iterdir())


def test_a_folder_that_holds_anything_is_left_alone(tmp_path):
    (tmp_path / "study.toml").write_text("mine")
    result = sigma("demo", "--into", tmp_path)
    assert result.returncode == 2
    assert "not empty" in result.stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_without_a_terminal_it_offers_a_copy():
    result = sigma("demo")
    assert result.returncode == 2
    assert "--into" in result.stderr


def test_the_demo_leaves_nothing_behind(run_demo):
    remember(rater="Me", theme="light")
    seen = {}

    def at_home(study):
        seen.update(folder=study.folder, case=study.case("20260202-1110"), preferences=recall())
        remember(rater="Somebody else")

    assert run_demo(at_home).exit_code == 0
    assert seen["case"].amendments
    assert seen["preferences"] == {"theme": "light"}
    assert not seen["folder"].parent.exists()
    assert recall() == {"rater": "Me", "theme": "light"}


def test_the_scratch_copy_goes_even_when_the_screen_fails(run_demo):
    folders = []

    def at_home(study):
        folders.append(study.folder)
        raise SigmaError("stopped")

    with pytest.raises(SigmaError, match="stopped"):
        run_demo(at_home)
    assert not folders[0].exists()


def test_the_listening_demo_does_not_offer_to_resume_what_it_removes(monkeypatch):
    pytest.importorskip("faster_whisper", reason="needs the extra `voice`")
    monkeypatch.setattr("agent.speech.install.install_recogniser", lambda *given: None)
    monkeypatch.setattr("agent.speech.scripted_call.render_call", lambda *given: None)
    monkeypatch.setattr(launch, "has_terminal", lambda: True)
    monkeypatch.setattr(launch, "_run", lambda app: None)
    said = CliRunner().invoke(command, ["--listen"], catch_exceptions=False).output
    assert "record is removed" in said and "sigma resume" not in said
