"""The saved transcript holds what sigma said, in order. Every answer here is invented."""

import html
import re
import shutil
from pathlib import Path

import pytest

from agent.pages.interview import interview_page
from agent.supervision.timeline import timeline_of
from tests.chat.participant import Participant
from tests.chat.serving import CONTACT, DISCLOSURE, SAYS
from tests.support import sigma, sigma_json
from tests.voice.scripted import Caller


def shown(study):
    return sigma("show", "invented").stdout.partition("\nOpening")[2]


def printed(study):
    page = interview_page(study.case("invented")).partition('id="transcript"')[2]
    return html.unescape(re.sub("<[^>]*>", " ", page))


def replayed(study):
    return " ".join(entry.text for entry in timeline_of(study.case("invented")))


def as_json(study):
    return " ".join(line["text"] for line in sigma_json("show", "invented")["conversation"])


def assert_in_order(spoken, transcript):
    """`spoken` is what the participant's own side heard and said."""
    rest = " ".join(transcript.split())
    for sentence in (one for said in spoken for one in re.split(r"(?<=[.?]) ", said)):
        assert sentence in rest
        rest = rest.partition(sentence)[2]


def test_a_call_reads_as_it_was_heard(study):
    caller = Caller(study, line="browser")
    spoken = [caller.listens()]
    for text in (
        *("hmm perhaps", "yes", "no", "a long week", "repeat that", None, None, "the weather", "yes"),
        *(DISCLOSURE, "go on", "no", "stop"),
    ):
        spoken += [text, caller.answers(text)] if text else [caller.listens()]
    caller.call.finish("left")
    for transcript in (shown(study), printed(study), replayed(study), as_json(study)):
        assert_in_order(spoken, transcript)
        assert transcript.count("Are you in work at the moment?") == 3
        assert transcript.count("Hello.") == 1
        assert CONTACT in transcript
    assert caller.state.notes == []
    assert "Participant 007, rater AB, call in a browser" in sigma("show", "invented").stdout
    assert "telephone" not in interview_page(study.case("invented")) + sigma("list").stdout


def test_a_chat_reads_as_it_was_seen(study):
    chat = Participant(study)
    spoken = list(chat.view.said)
    for text in (
        *("who is this", "yes", "a long week", "what do you mean", "the weather", "yes", "go back", "no"),
        *("I need a break", "go on", DISCLOSURE, "not now", "I'd rather not say", "help"),
    ):
        view = chat.says(text)
        spoken += [text, *view.said, *[view.question] * (view.stage == "question")]
    for transcript in (shown(study), printed(study), replayed(study), as_json(study)):
        assert_in_order(spoken, transcript)


def test_words_that_were_spoken_over_are_marked(study):
    caller = Caller(study).rings_back_at("sad")
    caller.speaks(DISCLOSURE)
    caller.seconds_until_it_speaks()
    caller.waits(5)
    caller.answers("stop")
    assert_in_order(
        [CONTACT, "spoke before sigma had finished", "stop"], shown(study).partition(DISCLOSURE)[2]
    )


def test_only_a_break_counts_as_paused(study):
    chat = Participant(study)
    chat.says("who is this", "yes", "a long week")  # ten seconds pass before each
    assert sigma_json("show", "invented")["paused_seconds"] == 0
    chat.says("I need a break", "go on", "stop", "help")
    assert sigma_json("show", "invented")["paused_seconds"] == 10


@pytest.mark.parametrize(("name", "words"), [("chat", DISCLOSURE), ("call", "as merry as a marmot")])
def test_a_released_record_shows_what_sigma_said(study, name, words):
    shutil.copytree(Path(__file__).parents[1] / "released" / "format-2" / name, study.folder)
    assert_in_order([SAYS["consent"], words, "If you feel unsafe"], shown(study))
