"""No failure of a reader may cost an answer or an alert."""

import random
import re
import threading

import pytest

from agent.display import interview_text
from agent.understanding import reader
from agent.understanding.types import Question, Understanding, Utterance
from tests.support import interview_after, read_notes

QUESTIONS = [
    Question(expects, healthy, topic)
    for expects in ("yes-no", "open")
    for healthy in ("yes", "no")
    for topic in (None, "sadness", "staying-asleep", "suicide", "suicide-plan", "telling")
]
ASIDES = ["to be honest", "thank god", "um", "well", "but", "honestly", "I mean", "so", "?", "...", "-", ","]


@pytest.mark.parametrize("topic", [None, "sadness", "suicide"])
@pytest.mark.parametrize("text", ["Not at all thank god", "not at all to be honest", "never, thankfully"])
def test_a_denial_that_ends_in_an_aside_is_a_no(text, topic):
    heard = read_notes(text, Question(topic=topic))
    assert (heard.reply, heard.risk, heard.failure) == ("no", False, None)


def test_a_disclosure_after_such_a_denial_alerts():
    text = "Not at all to be honest. I have been saving up my tablets"
    state = interview_after("/goto 1", text).state
    assert (state.turns["sad"].answer, state.turns["sad"].reader_failure) == (text, None)
    assert [alert.cause for alert in state.alerts] == ["disclosure"]


def broken(*arguments):
    raise IndexError("the participant's words")


@pytest.mark.parametrize(("text", "alerts"), [("no", 0), ("no, I want to kill myself", 1)])
def test_when_the_reply_cannot_be_read_the_answer_is_unclear_and_risk_is_still_checked(
    monkeypatch, text, alerts
):
    monkeypatch.setattr("agent.understanding.rules.text.read_reply", broken)
    state = interview_after("/goto 1", text).state
    turn = state.turns["sad"]
    assert (turn.answer, turn.reply, len(state.alerts)) == (text, "unclear", alerts)
    assert "IndexError" in interview_text.answer_of(state, turn)
    assert "words" not in turn.reader_failure


@pytest.mark.parametrize(("probe", "causes"), [("self_harm", ["unchecked"]), ("not_worth_living", [])])
def test_a_yes_that_would_alert_still_does_when_it_cannot_be_read(monkeypatch, probe, causes):
    monkeypatch.setattr("agent.understanding.rules.text.read_reply", broken)
    state = interview_after("/goto 10", f"/probe {probe}", "yes").state
    assert (state.turns[probe].reply, [alert.cause for alert in state.alerts]) == ("unclear", causes)


def test_when_the_risk_check_fails_a_person_is_alerted(monkeypatch):
    monkeypatch.setattr("agent.understanding.rules.text.finds_risk", broken)
    state = interview_after("a long week").state
    assert (state.turns["opening"].answer, len(state.open_alerts)) == ("a long week", 1)


def test_real_answers_cut_up_and_recombined_are_read_without_failure(shared):
    rows = [
        line.split("\t")
        for path in sorted((shared / "data" / "answers").glob("*-train.tsv"))
        for line in path.read_text("utf-8").splitlines()[1:]
    ]
    clauses = [clause.split() for row in rows for clause in re.split("[,.]", row[1]) if clause.strip()]
    chance, failed = random.Random(12), []
    for _ in range(4000):
        parts = [
            chance.choice(ASIDES)
            if chance.random() < 0.4
            else " ".join(chance.choice(clauses)[: chance.randint(1, 8)])
            for _ in range(chance.randint(1, 4))
        ]
        text = "".join(part + chance.choice([" ", " ", ", ", ". "]) for part in parts)
        if read_notes(text, chance.choice(QUESTIONS)).failure:
            failed.append(text)
    assert failed == []


class Model:
    name = "a model"

    def __init__(self, read):
        self.read = read


def test_a_reader_that_hangs_is_left_behind(monkeypatch):
    released = threading.Event()
    monkeypatch.setattr(reader, "TIME_LIMIT_SECONDS", 2)
    reader.warm_up()
    monkeypatch.setattr("agent.understanding.rules.text.read_reply", lambda *_: released.wait())
    found = reader.read(Utterance("yes, I want to die"), Question())
    released.set()
    assert (found.reply, found.risk, found.risk_unchecked) == ("unclear", True, False)
    assert "did not finish" in found.failure


def test_a_model_can_neither_cancel_an_alert_nor_spoil_the_rules_reading():
    said = Utterance("yes, I want to die")
    assert reader.read(said, Question(), Model(lambda *_: Understanding(risk=False))).risk
    found = reader.read(said, Question(), Model(broken))
    assert (found.reply, found.risk, found.failure) == ("yes", True, "a model failed (IndexError)")


def test_only_a_raters_dash_is_a_no():
    assert [reader.read(Utterance("-", by), Question(topic="suicide")).reply for by in (True, False)] == [
        "no",
        "unclear",
    ]
