"""Which follow-ups sigma passes, how it leads into a question, and when it asks for more. In doubt, it asks."""

import re

from agent.dialogue.model import Item, Probe
from agent.interview import coverage, risk, routing
from agent.interview.events import WHOLLY_HEARD, Speech
from agent.interview.phrasing import question_of
from agent.interview.state import State, Turn
from agent.understanding.types import Understanding

ENOUGH_HEARD = 0.7
"""The share of a spoken question that lets an answer to it count."""
FULL_ROUNDS = 3
"""Later rounds leave out their optional probes, so as not to tire the participant."""
MOST_CUT_INS = 2
LONGEST_RECALLED_WORDS = 20
FULL_ACCOUNT_WORDS = 10
"""A yes that is this long has said something of what it means."""
_POINTS_BACK = re.compile(
    r"\b(?:(?:is|was|does|did|has|would|put|like|when) that|those|(?:with|about|of) it)\b", re.IGNORECASE
)


def reason_to_pass(state: State, probe: Probe) -> str | None:
    """The earlier probe whose answer has made this one needless."""
    if state.talk.cut_ins >= MOST_CUT_INS and (described := _answer_to_describe(state, probe)):
        return described.probe  # twice asked, they have been answering it all along
    if probe.kind == "bold" or probe.risk or state.dialogue.item_of_probe[probe.id].risk_at is not None:
        return None
    if (answered := coverage.earlier_answer(state, probe)) and answered.sure:
        return answered.answered_in
    if skipped := _skipped_probe_it_leans_on(state, probe):
        return skipped
    earlier = [turn for turn in state.settled_turns(state.position.item) if turn.answer]
    if not earlier or probe.id in state.dialogue.rounds:
        return None
    if probe.only_if:  # a rater would judge this; we can tell only that all was said to be well
        return earlier[0].probe if earlier[0].reports_well else None
    last, asked = earlier[-1], question_of(state, earlier[-1].probe)
    is_second_try = probe.kind == "optional" and probe.expects == "yes-no" and probe.when is None
    repeats_it = last.kind == "bold" and (asked.topic, asked.expects) == (
        question_of(state, probe.id).topic,
        "yes-no",
    )
    return (
        last.probe if is_second_try and repeats_it and last.reply not in (asked.healthy, "unclear") else None
    )


def _skipped_probe_it_leans_on(state: State, probe: Probe) -> str | None:
    """With no condition of its own to point to, the "that" of a follow-up means the question before it."""
    ids = [one.id for one in state.dialogue.probes_in(state.dialogue.item_of_probe[probe.id])]
    before = state.turns.get(ids[ids.index(probe.id) - 1]) if probe.id in ids[1:] else None
    leans = probe.when is None and _POINTS_BACK.search(probe.text)
    return before.probe if leans and before and before.outcome == "skipped" else None


def _answer_to_describe(state: State, probe: Probe) -> Turn | None:
    """The answer just given, if the probe only asks to hear more of it and it was already full."""
    turn = state.turns.get(state.last_answered or "")
    asks_for_more = probe.expects == "open" and probe.kind != "bold" and not (probe.asks_for or probe.risk)
    if not (turn and asks_for_more and routing.waits_for(state, probe, turn.probe)):
        return None
    return turn if len((turn.answer or "").split()) >= FULL_ACCOUNT_WORDS else None


def is_spared(state: State, probe: Probe) -> bool:
    place = state.dialogue.rounds.get(probe.id)
    return place is not None and place.number > FULL_ROUNDS and probe.kind == "optional"


def lead_in(state: State) -> str | None:
    """The name of the sentence that goes before the open question."""
    probe = state.dialogue.probes_by_id.get(state.position.probe or "")
    if probe is None:
        return "from_the_team"
    if not routing.gates_hold(state, probe):
        return "because_of_earlier"
    if earlier := coverage.earlier_answer(state, probe):
        return "check" if probe.kind != "bold" else "touched_on" if earlier.sure else None
    may_not_apply = None if _has_just_disclosed(state) else "may_not_apply"  # it would sound like disbelief
    if state.item and state.item.risk_at is not None and probe.expects == "open":
        gate = state.turns.get(state.last_answered or "")
        if may_not_apply and gate and gate.reply == "unclear" and routing.waits_for(state, probe, gate.probe):
            return may_not_apply  # "those thoughts" may be none that they have had
        if _answer_to_describe(state, probe):
            return "told_a_little"
    return may_not_apply if probe.only_if else None


def _has_just_disclosed(state: State) -> bool:
    """In the last answer, or in an aside under this item."""
    return any(
        alert.probe == state.last_answered if alert.probe else alert.item == state.position.item
        for alert in state.alerts
        if alert.cause in ("disclosure", "reply")
    )


def words_to_recall(state: State) -> str | None:
    """What "that" means in a follow-up to a question which was never put, since older words had answered it."""
    probe = state.dialogue.probes_by_id.get(state.position.probe or "")
    gate = state.turns[state.trail[-1]] if state.trail else None
    if not (probe and gate and gate.passed_words and gate.item == state.position.item):
        return None
    goes_into_a_yes = gate.reply == "yes" and probe.expects == "open" and probe.kind != "bold"
    if not (goes_into_a_yes or routing.waits_for(state, probe, gate.probe)):
        return None
    source = state.turns.get(gate.answered_in or "")
    if source is None or source.probe == state.last_answered or state.speaks_of_risk(source):
        return None
    return gate.passed_words if len(gate.passed_words.split()) <= LONGEST_RECALLED_WORDS else None


def question_to_recall(state: State) -> str | None:
    """What a follow-up refers to, on coming back to it from the suicide item."""
    answered = [turn for turn in state.settled_turns(state.position.item) if turn.answer]
    probe = state.dialogue.probes_by_id.get(state.position.probe or "")
    return answered[-1].question if answered and probe and probe.when else None


def is_checking(state: State) -> bool:
    """Whether the open question is one that sigma is fairly sure has been answered."""
    return (
        state.stage == "question"
        and state.turn is not None
        and state.turn.outcome == "open"
        and lead_in(state) == "check"
    )


def pressing_sentence(state: State, understanding: Understanding, speech: Speech | None) -> str | None:
    """The name of the sentence with which to ask once more, if this answer needs that."""
    probe = state.dialogue.probes_by_id.get(state.position.probe or "")
    if probe is None or risk.of_text(understanding) or risk.of_reply(state, probe.id, understanding.reply):
        return None
    about_risk = question_of(state, probe.id).about_risk
    if (
        speech
        and probe.kind == "bold"
        and speech.question_heard < (WHOLLY_HEARD if about_risk else ENOUGH_HEARD)
    ):
        return "finish_question"
    is_denial = probe.expects == "yes-no" and understanding.reply == probe.healthy
    if speech and about_risk and is_denial and speech.quality != "clear":
        return "confirm_no"
    if probe.expects == "yes-no":
        return "clarify" if understanding.reply == "unclear" else None
    if not understanding.non_answer:
        return None
    return f"more_{probe.asks_for}" if probe.asks_for else "more"


def suicide_item_to_offer(state: State) -> Item | None:
    """After a disclosure elsewhere, the suicide item, if any of it is still to be asked."""
    item = next((item for item in state.dialogue.items if item.risk_at is not None), None)
    is_due = item and state.turns and item.id != state.position.item and routing.due_probes(state, item)
    return item if is_due else None
