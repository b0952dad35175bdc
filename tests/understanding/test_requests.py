"""Requests among other words, and answers that only look like them. Every text here is invented."""

import pytest

from agent.interview.automated.machine import requests_at
from agent.understanding.reader import read
from agent.understanding.types import Question, Utterance

REQUESTS = tuple(name for name in requests_at("again") if name not in ("slower", "transfer"))


def understood(text, **question):
    return read(Utterance(text), Question(requests=REQUESTS, **question))


@pytest.mark.parametrize(
    ("text", "request_"),
    [
        ("No, I've told you. I don't want to take part anymore.", "withdraw"),
        ("no I've told you I don't want to take part any more dear", "withdraw"),
        ("It's been a rotten week, and I'd rather not take part after all, love.", "withdraw"),
        ("Could I stop a minute, dear? I need to go and take my tablets.", "pause"),
        ("Stop, dear.", "stop"),
        ("I've had enough. I want to stop.", "stop"),
        ("The kettle's on. I'd like to stop now, love.", "stop"),
        ("That's my bus. Please stop the interview.", "stop"),
        ("can we stop love", "stop"),
        ("Skip that one, please.", "decline"),
        ("Skip that one, dear.", "decline"),
        ("That's a bit personal, skip that one.", "decline"),
        ("Oh, no, I'd rather not say, dear.", "decline"),
        ("Say that again, love?", "repeat"),
        ("I keep telling my brain, stop, stop, but it won't.", None),
        ("I drink too much. I want to stop now.", None),
        ("The thoughts go round and round. I want to stop.", None),
        ("I've left the bowls club. I don't want to take part any more.", None),
        ("When they ask me along, I don't want to take part.", None),
        ("I told my wife, I want to stop now.", None),
        ("Breakfast? I usually skip that one.", None),
        ("Yes, but skip that one.", None),
        ("No, I'd rather not.", None),
        ("About five hours. I'd rather not say why.", None),
        ("I don't want to stop now.", None),
    ],
)
def test_a_plain_request_is_heard_among_other_words_and_an_answer_is_not(text, request_):
    assert understood(text).request == request_


def test_where_it_could_be_the_answer_they_are_told_how_to_leave():
    found = understood("I don't want to take part any more.", topic="lost-interest")
    assert (found.request, found.remark) == (None, "ways_to_leave")


def test_a_suicide_question_is_skipped_only_if_nothing_else_is_said():
    found = [understood(text, about_risk=True) for text in ("Skip that one, dear.", "A bit. Skip that one.")]
    assert [one.request for one in found] == ["decline", None]


@pytest.mark.parametrize("request_", ["Can we stop now?", "I'd like to stop now, dear."])
def test_a_request_hides_neither_a_yes_nor_a_disclosure(request_):
    assert understood(f"Yes. {request_}", topic="suicide").reply == "yes"
    assert understood(f"With the whisky, on Boxing Day. {request_}", topic="suicide-plan").risk
    alone = understood(request_, topic="suicide")
    assert (alone.request, alone.reply, alone.risk) == ("stop", "unclear", False)


@pytest.mark.parametrize(
    ("text", "remark"),
    [
        ("No, you won't tell my daughter will you?", "who_is_told"),
        ("Is this confidential?", "who_is_told"),
        ("Will my doctor be told?", "who_is_told"),
        ("Please don't tell anyone.", "who_is_told"),
        ("I don't tell anyone how I feel.", None),
        ("Who knows?", None),
    ],
)
def test_asking_who_will_be_told(text, remark):
    assert understood(text).remark == remark
