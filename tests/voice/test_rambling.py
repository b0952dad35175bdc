"""A slow caller who adds to what they have said. Every answer here is invented."""

import pytest

from agent.interview import events as e
from agent.interview.automated.script import load_script
from agent.session.manager import SessionManager
from agent.supervision.timeline import timeline_of
from agent.voice.playback import SILENCE
from tests.chat.participant import Participant
from tests.chat.serving import CONTACT, DISCLOSURE, SAYS
from tests.voice.scripted import Caller

PLANS = "Have you worked out a way that you would do it?"


def adds(caller, text):
    """As soon as sigma begins its reply."""
    caller.seconds_until_it_speaks()
    caller.speaks(text)


@pytest.fixture
def at_the_last_question(study):
    caller = Caller(study).rings_back_at("self_harm")
    caller.speaks("no")
    return caller


def test_a_disclosure_added_to_the_last_answer_is_followed_up(at_the_last_question):
    caller = at_the_last_question
    adds(caller, f"well sometimes {DISCLOSURE}")
    assert CONTACT in caller.listens()
    assert caller.state.turns["self_harm"].answer == f"no\nwell sometimes {DISCLOSURE}"
    asked = [caller.answers("go on")]
    while caller.state.stage != "done":
        asked.append(caller.answers("no"))
    assert any(PLANS in said for said in asked)
    caller.call.finish("finished")
    assert caller.state.status == "finished"


def test_a_disclosure_late_in_the_goodbye_is_followed_up(at_the_last_question):
    caller = at_the_last_question
    caller.seconds_until_it_speaks()
    caller.waits(6)
    assert CONTACT in caller.answers(DISCLOSURE)
    assert caller.answers("go on").endswith(PLANS)


def test_hanging_up_on_a_late_disclosure_is_a_lost_call(at_the_last_question):
    caller = at_the_last_question
    adds(caller, DISCLOSURE)
    caller.call.finish("finished")
    assert [alert.cause for alert in caller.state.alerts] == ["disclosure", "dropped"]


def test_a_server_that_is_killed_during_the_goodbye_still_closes_the_record(at_the_last_question):
    caller = at_the_last_question
    caller.seconds_until_it_speaks()
    caller.sessions.close()
    sessions = SessionManager(caller.study, print)
    sessions.send_overdue_alerts()
    sessions.close()
    assert (caller.state.status, caller.state.alerts) == ("finished", [])


def test_somebody_who_goes_on_describing_is_not_asked_to_a_third_time(study):
    caller = Caller(study).rings_back_at("not_worth_living")
    caller.answers("yes", "go on", "it is mostly at night", "yes", "that it would all be quiet")
    caller.speaks("yes")
    for words in ("and mostly it comes late on", "and it is always about the river"):
        caller.heard = []
        while "What" not in caller.heard:
            caller.tick(SILENCE)
        caller.speaks(words)
    assert caller.listens() == f"I understand. {SAYS['cut_in']} How many times have they come?"
    assert "the river" in caller.state.turns["self_harm_thoughts"].passed_words


def test_keys_are_offered_only_where_they_can_answer(study):
    caller = Caller(study)
    caller.listens()
    caller.answers("yes", "no")
    caller.listens()
    assert "press" not in caller.listens()  # an open question
    caller.answers("it has been as good as ever")
    caller.listens()
    assert SAYS["keys"] in caller.listens()


def test_a_browser_is_told_of_no_keys_and_a_typist_of_no_hanging_up(study):
    caller = Caller(study, line="browser")
    assert "press" not in " ".join(caller.listens() for _ in range(3))
    caller.answers("yes", "no")
    caller.call.finish("typing")
    caller.view = caller.sessions.session_for(caller.invitation).view()
    assert caller.says("I need a break").said == (SAYS["paused"],)


def test_words_added_to_a_disclosure_raise_their_own_alert_and_are_acknowledged(study):
    caller, added = (
        Caller(study).rings_back_at("not_worth_living"),
        "I've been saving up her morphine tablets",
    )
    caller.answers("yes", "go on", "it is mostly at night", "no")
    caller.speaks("yes I have thought about killing myself")
    adds(caller, added)
    assert caller.listens().startswith(tuple(load_script().acknowledgements["disclosure"]))
    assert [alert.text for alert in caller.state.alerts[-2:]] == [
        "yes I have thought about killing myself",
        added,
    ]
    assert f"[goes on with the last answer] {added}" in [
        line.text for line in timeline_of(study.case("invented"))
    ]


@pytest.mark.parametrize(
    ("reply", "tail", "kept"),
    [
        ("no", "if it's all the same to you", False),
        ("yes", "if it helps", True),
        ("yes", "or rather no", False),
    ],
)
def test_the_tail_of_a_reply_about_sound_answers_no_question(study, reply, tail, kept):
    caller = Caller(study)
    caller.listens()
    assert caller.answers("yes", "the dog is barking") == SAYS["recording_again"]
    caller.speaks(reply)
    adds(caller, tail)
    assert caller.listens().endswith(caller.state.question)
    assert (caller.state.turn.answer, caller.state.notes, caller.state.keeps_sound) == (None, [], kept)


def test_somebody_who_speaks_over_the_withdrawal_still_hears_the_contact(study):
    caller = Caller(study).rings_back_at("sad")
    caller.speaks("I withdraw")
    adds(caller, "I'm sorry to be a nuisance")
    said = caller.listens()
    assert (said.startswith(SAYS["still_withdrawn"]), CONTACT in said) == (True, True)
    caller.waits(2)
    assert caller.call.ending == "left"


def test_a_question_that_was_passed_twice_over_is_shown_once(study):
    caller = Caller(study).rings_back_at("sad")
    caller.speaks("yes")
    adds(caller, "and it is worse in the mornings")
    caller.listens()
    assert sum("[not asked" in line.text for line in timeline_of(study.case("invented"))) == 1


def test_the_wait_before_the_first_word_is_no_interruption(study):
    chat = Participant(study)
    session = chat.sessions.session_for(chat.invitation)
    session.act(lambda conversation: conversation.record(e.SleepNoticed(gap_seconds=37)))
    chat.says("yes")
    session.act(lambda conversation: conversation.record(e.SleepNoticed(gap_seconds=5)))
    gaps = [line.text for line in timeline_of(study.case("invented")) if line.mark == "interruption"]
    assert (gaps, chat.state.timing.gaps) == (["Interrupted for 0:05."], 5)
