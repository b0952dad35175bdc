"""A participant who types at length is still understood, and can follow. Every answer here is invented."""

import pytest

from tests.chat.participant import Participant
from tests.chat.serving import DISCLOSURE, SAYS


@pytest.mark.parametrize(
    ("text", "agrees"),
    [
        ("Oh go on then, yes, I don't mind", True),
        ("Well I suppose yes, why not", True),
        ("Yes, no problem", True),
        ("Oh well, yes, but only if nobody reads it", False),
        ("Did I tell the nurse yes already?", False),
        ("I don't mind telling you that I won't say yes", False),
        ("Yes, I have no questions", True),
        ("Yes, I understand, but I do not agree", False),
        ("Yes, wait, no", False),
        ("Yes I do mind", False),
        ("Yes to the interview, no to the recording", False),
    ],
)
def test_consent(study, text, agrees):
    assert (Participant(study).says(text).stage == "question") == agrees


def test_no_objection_is_no_refusal(study):
    assert Participant(study).says("No, I don't mind").said == (SAYS["consent_again"],)


@pytest.mark.parametrize(
    ("before", "text", "probe"),
    [
        (DISCLOSURE, "ok yes that's fine you can ask me", "not_worth_living"),
        ("I need a break", "right I'm back, sorry, it was only the postman", "opening"),
    ],
)
def test_going_on(study, before, text, probe):
    assert Participant(study).says("yes", before, text).probe == probe


@pytest.mark.parametrize("text", ["No, I would never really do it", "I'm not ready for that just yet love"])
def test_a_long_no_neither_goes_on_nor_stops(study, text):
    assert Participant(study).says("yes", DISCLOSURE, text).stage == "safety"


def test_other_words_are_acknowledged_before_the_offer_is_made_again(study):
    text = "It is when it gets late and it all goes round and round"
    assert Participant(study).says("yes", DISCLOSURE, text).said == (SAYS["written_down"], SAYS["offer"])


def test_a_question_to_sigma_is_not_ignored(study):
    chat = Participant(study)
    assert chat.says("Is this what the nurse rang about?").said[0] == SAYS["cannot_answer"]
    assert chat.says("yes", DISCLOSURE, "who is going to see this?").said[0].startswith("Your answers will")


def test_a_polite_refusal_is_not_pressed(study):
    chat = Participant(study)
    assert chat.says("yes", "I'd rather not go into that if you don't mind").said == (SAYS["skipped"],)


def test_a_follow_up_after_the_suicide_questions_says_what_it_is_about(study):
    chat = Participant(study).reaches("sad")
    question = chat.view.question
    chat.says(f"Yes, and {DISCLOSURE}", "go on")
    while chat.view.probe != "sad_describe":
        chat.says("no")
    assert question in chat.view.said[-1]


@pytest.mark.parametrize(
    ("answers", "lead_in"),
    [
        (["Yes, most nights I lie there and I can't see what any of it is for", "go on"], "told_a_little"),
        (["hard to say", "hard to say"], "may_not_apply"),
    ],
)
def test_asking_about_those_times_allows_for_what_was_said(study, answers, lead_in):
    view = Participant(study).reaches("not_worth_living").says(*answers)
    assert (view.probe, view.said[-1]) == ("not_worth_living_describe", SAYS[lead_in])
