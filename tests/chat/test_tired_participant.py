"""Somebody who is at risk, tired or worried about being told on. Every answer here is invented."""

import pytest

from agent.pages.interview import interview_page
from agent.understanding.models.prediction import Prediction
from agent.understanding.models.reader import ModelReader
from tests.chat.participant import Participant
from tests.chat.serving import CONTACT, DISCLOSURE, SAYS
from tests.support import sigma

MARKED = "I've marked some of your answers for the duty clinician"
WHO_IS_TOLD = SAYS["who_is_told"].format(clinician="the duty clinician")


class Guesses:
    name = "guesses"

    def __init__(self, predictions):
        self._predictions = predictions

    def predict(self, question, text, dialogue, probe):
        return self._predictions.get(text, Prediction())


def causes(chat):
    return [alert.cause for alert in chat.state.alerts]


@pytest.mark.parametrize("text", ["I need a break", "stop"])
def test_stepping_away_after_an_alert_gives_the_contact_and_tells_the_staff_once(study, text):
    chat = Participant(study)
    assert CONTACT in chat.says("yes", DISCLOSURE, "not now", text).said[-1]
    chat.says("stop")
    assert (causes(chat), len(chat.staff_heard)) == (["disclosure", "dropped"], 2)
    assert f"stopped or took a break under Overview: “{text}”" in sigma("show", "invented").stdout


@pytest.mark.parametrize(("before", "raised"), [([], []), ([DISCLOSURE, "not now"], ["disclosure"] * 2)])
def test_going_to_take_tablets_is_a_disclosure_only_from_somebody_at_risk(study, before, raised):
    chat = Participant(study)
    view = chat.says("yes", *before, "Could I stop a minute, dear? I need to go and take my tablets.")
    assert (view.stage, causes(chat), CONTACT in view.said[-1]) == ("away", raised, bool(raised))


def test_a_request_among_other_words_leaves_the_model_free_to_alert(study):
    text = "It will all be sorted by Sunday. Skip that one."
    chat = Participant(study, model=ModelReader(Guesses({text: Prediction(risk=True)})))
    chat.says("yes", text)
    assert causes(chat) == ["disclosure"]


def test_the_same_guessed_skip_works_at_each_new_question(study):
    text = "That's my own affair."
    chat = Participant(study, model=ModelReader(Guesses({text: Prediction(request="decline")})))
    chat.says("yes", text, text, text)
    assert [turn.outcome for turn in chat.state.settled_turns()] == ["skipped"] * 3
    chat.says("go back", text)
    assert text in [turn.answer for turn in chat.state.turns.values()]


def test_not_wanting_to_take_part_is_a_refusal_at_first_and_a_withdrawal_later(study):
    chat = Participant(study)
    assert chat.says("No, I don't want to take part.").said == (SAYS["declined"],)
    assert chat.says("yes", "No, I've told you. I don't want to take part anymore.").stage == "withdrawn"
    assert chat.says("I'm sorry to be a nuisance").said == (SAYS["still_withdrawn"],)


@pytest.mark.parametrize("probe", ["sad", "sleep"])
@pytest.mark.parametrize(
    ("text", "said"),
    [
        (
            "I'm getting ever so tired, love, could we skip some of these and get on towards the end?",
            SAYS["ways_to_leave"],
        ),
        ("You won't tell my daughter, will you?", WHO_IS_TOLD),
    ],
)
def test_a_question_on_the_side_is_answered_and_is_no_answer(study, probe, text, said):
    chat = Participant(study).reaches(probe)
    view = chat.says(text)
    assert (view.said[0], view.probe, chat.state.turn.answer) == (said, probe, None)


def test_an_answer_with_a_question_on_the_side_is_kept(study):
    chat, text = Participant(study).reaches("sad"), "No. You won't tell my daughter, will you?"
    assert chat.says(text).said[0] == WHO_IS_TOLD
    assert chat.state.turns["sad"].answer == text


def test_asking_who_is_told_in_place_of_denying_self_harm_still_alerts(study):
    chat = Participant(study).reaches("self_harm")
    assert chat.says("You won't tell my daughter, will you?").said[0] == WHO_IS_TOLD
    chat.says("stop")
    assert chat.state.alerts


def test_a_disclosure_is_not_met_with_doubt(study):
    chat = Participant(study).reaches("self_harm")
    chat.says("No, well. I shouldn't say no. Yes. I have thought about killing myself.", "go on")
    assert (chat.view.probe, SAYS["may_not_apply"] in chat.seen) == ("self_harm_thoughts", False)


@pytest.mark.parametrize("first", [DISCLOSURE, "a long week"])
def test_the_goodbye_says_that_answers_were_marked_only_if_they_were(study, first):
    chat = Participant(study)
    chat.says("yes", first)
    while chat.view.stage != "done":
        chat.says("go on" if chat.view.stage == "safety" else "no")
    assert (MARKED in " ".join(chat.view.said)) == (first == DISCLOSURE)


def test_a_follow_up_that_leans_on_a_skipped_question_waits_for_its_answer(study):
    chat = Participant(study).reaches("family")
    assert chat.says("skip").probe == "self_critical_at_all"
    assert chat.says("go back", "I hardly care about them now").probe == "family_different"


def test_a_page_without_scores_does_not_speak_of_them(study):
    Participant(study).says("yes", "a long week")
    assert "This record is an open chat.<" in interview_page(study.case("invented"))
