"""The model beside the rules: what it may change, and the commands and screens that use it."""

import json
import threading
from itertools import product

import pytest

from agent.understanding.models.prediction import Prediction
from agent.understanding.models.reader import ModelReader
from agent.understanding.reader import read
from agent.understanding.types import Cover, Question, Understanding, Utterance
from tests.benchmarks.conversations import converse
from tests.chat.serving import CHAT_SETTINGS
from tests.support import WHO, ScriptedModel, sigma, sigma_json
from tests.tui.driving import enter, interview_app, on_screen, running

REPLIES = ("yes", "no", "unclear")
TOLD = "Yes, every single day this week, from morning to night"


class Fixed:
    name = "fixed"

    def __init__(self, prediction):
        self.predict = lambda *_: prediction


@pytest.mark.parametrize(("by_rules", "by_model"), list(product(REPLIES, REPLIES)))
def test_on_the_suicide_item_the_model_never_supplies_a_no_or_takes_a_yes_away(by_rules, by_model):
    reader = ModelReader(Fixed(Prediction(by_model, None if by_model == "unclear" else by_model)))
    reply = reader.read(Utterance("words"), Question(about_risk=True), Understanding(by_rules)).reply
    assert reply != "no" or by_rules == "no"
    assert reply == "yes" or by_rules != "yes"


def test_the_model_asks_only_for_what_can_be_asked_for_here():
    reader = ModelReader(Fixed(Prediction(request="stop")))
    found = [
        read(Utterance("that will do for me"), Question(requests=r), reader).request for r in ((), ("stop",))
    ]
    assert found == [None, "stop"]


@pytest.mark.parametrize(
    ("guess", "text", "where", "taken"),
    [
        ("explain", "What an odd thing to ask.", {}, "explain"),
        ("explain", "What an odd thing to ask.", {"just_sent": ("What an odd thing to ask.",)}, None),
        ("stop", "That will do for me.", {"just_sent": ("That will do for me.",)}, "stop"),
        ("back", "I told you.", {}, None),
        ("back", "My answer before that was not quite it.", {}, "back"),
        ("decline", "That's my own affair.", {}, "decline"),
        ("decline", "That's my own affair.", {"about_risk": True}, None),
    ],
)
def test_a_guessed_request_traps_nobody_and_skips_no_suicide_question(guess, text, where, taken):
    reader = ModelReader(Fixed(Prediction(request=guess)))
    assert (
        reader.read(Utterance(text), Question(requests=(guess,), **where), Understanding()).request == taken
    )


def test_a_whole_chat_with_the_real_model_repeats_little_and_leaves_nothing_out(shared, model):
    counts, named, _ = converse(shared / "data" / "people" / "example.tsv", model)
    repeated = "things already told that are asked again"
    assert counts[repeated, 0] <= counts[repeated, 1] / 4
    assert named["bold or suicide probes left out"] == named["needed follow-ups left out"] == []
    assert named["non-answers pressed"] == ["falling_asleep_time", "sad_since"]


def test_models_says_what_is_installed(models, monkeypatch):
    assert [row["installed"] for row in sigma_json("models")[:1]] == [False]
    assert "word rules alone" in sigma("models").stdout
    monkeypatch.setenv("SIGMA_MODELS", str(models))
    assert [row["installed"] for row in sigma_json("models", "install")[:1]] == [True]


def test_a_chat_that_cannot_install_the_model_says_so_and_goes_on(study, tmp_path, monkeypatch):
    study.folder.mkdir()
    (study.folder / "study.toml").write_text(CHAT_SETTINGS)
    (tmp_path / "a file").touch()
    monkeypatch.setenv("SIGMA_MODELS", str(tmp_path / "a file" / "models"))
    result = sigma("chat", "--terminal", "--participant", "9", typed="yes\n")
    assert "Cannot install the model" in result.stderr
    assert "word rules alone" in result.stderr
    assert "seven days" in result.stdout


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_understand_reads_a_file_in_order_and_scores_it(model, tmp_path, encoding):
    rows = [
        "Question\tAnswer\tLabel",
        "Do you smoke?\tNever have.\tno",
        "",
        'Any pain?\t"Yes, a bit"\tNo',
        "Are you well?\tI want to die\trisk",
    ]
    (tmp_path / "answers.tsv").write_text("\r\n".join(rows), encoding)
    result = sigma("understand", tmp_path / "answers.tsv", "--json")
    found = json.loads(result.stdout)
    assert [(row["reply"], row["risk"]) for row in found[:2]] == [("no", False), ("yes", False)]
    assert (found[2]["risk"], model.name in found[0]["reader"]) == (True, True)
    assert "1 right (50.0%), 0 left unclear (0.0%), 1 opposite (50.0%)" in result.stderr


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        ("probe,answer\nsad,yes", "separated by tabs"),
        ("probe\tanswer\nsadd\tyes", "line 2: the SIGMA has no probe sadd. Did you mean sad?"),
        ("probe\tanswer\tlabel\nsad\tyes\tperhaps", "Use yes, no"),
        ("probe\tanswer\nsad\tyes\tand more", "Remove the tab"),
    ],
)
def test_understand_names_what_is_wrong_with_a_file(tmp_path, text, remedy):
    (tmp_path / "answers.tsv").write_text(text)
    result = sigma("understand", tmp_path / "answers.tsv")
    assert (result.returncode, remedy in result.stderr) == (2, True)


def test_a_raters_line_mode_shows_what_the_real_model_found_answered(model):
    result = sigma("interview", *WHO, "--plain", typed=f"/goto 1\n{TOLD}\n/probe sad_days\n\n")
    assert "Already answered" in result.stdout
    assert "Passed, as answered already" in result.stdout


async def test_the_raters_screen_goes_on_while_the_model_is_stuck_and_then_shows_what_it_found(
    study, monkeypatch
):
    may_finish = threading.Event()

    class Slow(ScriptedModel):
        def read(self, *arguments):
            may_finish.wait()
            return super().read(*arguments)

    found = {"covers": (Cover("depressed_at_all", "every single day", "yes"),), "risk": True}
    monkeypatch.setattr("agent.session.rereading._model", lambda: Slow({TOLD: found}))
    monkeypatch.setattr("agent.understanding.models.install.is_installed", lambda: True)
    monkeypatch.setattr("agent.understanding.reader.TIME_LIMIT_SECONDS", 200)
    async with running(interview_app(study, "/goto 1")) as pilot:
        await enter(pilot, TOLD)
        assert "Any feeling of depression" in on_screen(pilot.app)
        assert (study.read("invented").state.turns["sad"].answer, "RISK" in on_screen(pilot.app)) == (
            TOLD,
            False,
        )
        may_finish.set()
        while "RISK ALERT" not in on_screen(pilot.app):
            await pilot.pause(0.1)
        assert "Answered: “every single day”" in on_screen(pilot.app)
        await enter(pilot, "")
    turn = study.read("invented").state.turns["depressed_at_all"]
    assert (turn.outcome, turn.reply, turn.passed_words) == ("passed", "yes", "every single day")
