"""Whether an event raises a risk alert. Nothing else decides that, whichever way the answer came."""

from collections.abc import Sequence
from typing import Any

from agent.dialogue.model import Item
from agent.interview.events import LOST_ENDINGS, AlertCause, CallEnding
from agent.interview.state import State
from agent.understanding.types import Reply, Understanding


def of_text(understanding: Understanding) -> AlertCause | None:
    """For any words, whether or not they answer a question."""
    return "disclosure" if understanding.risk else "unchecked" if understanding.risk_unchecked else None


def of_reply(state: State, probe_id: str, reply: Reply) -> AlertCause | None:
    probe = state.dialogue.probes_by_id.get(probe_id)
    if probe is None or reply != "yes":
        return None
    # With no rater on the line to weigh it, any yes to a symptom of the risk item is enough.
    is_of_risk_item = state.dialogue.item_of_probe[probe_id].risk_at is not None
    is_symptom = probe.expects == "yes-no" and probe.healthy == "no"
    return "reply" if probe.risk or (state.is_unattended and is_of_risk_item and is_symptom) else None


def of_answer(
    state: State, probe_id: str, understanding: Understanding, reply: Reply, is_final: bool = True
) -> AlertCause | None:
    """`is_final` is false for an answer that sigma is about to ask for more of."""
    cause = of_text(understanding) or of_reply(state, probe_id, reply)
    cause = cause or _of_unread_reply(state, probe_id, understanding, reply)
    return cause or (of_no_answer(state, probe_id) if reply == "unclear" and is_final else None)


def _of_unread_reply(state: State, probe_id: str, found: Understanding, reply: Reply) -> AlertCause | None:
    """The reader that failed might have found a yes."""
    return "unchecked" if found.failure and reply == "unclear" and of_reply(state, probe_id, "yes") else None


def of_no_answer(state: State, probe_id: str) -> AlertCause | None:
    """A question about self-harm was declined or left unclear, with nobody there to follow it up."""
    probe = state.dialogue.probes_by_id.get(probe_id)
    return "unanswered" if state.is_unattended and probe and probe.risk else None


def of_score(item: Item, score: int, earlier: int | None) -> AlertCause | None:
    return "score" if item.risk_at is not None and score >= item.risk_at and score != earlier else None


def of_amendment(item: Item, score: int, earlier: int | None) -> bool:
    """Lowering a signed score raises no second alert."""
    return (earlier is None or score > earlier) and of_score(item, score, earlier) is not None


def of_continuation(state: State, probe_id: str, understanding: Understanding) -> AlertCause | None:
    """For an answer that went on after a pause, and was read again whole. The same words do not alert twice."""
    if understanding.adds_risk:
        return "disclosure"
    cause = of_answer(state, probe_id, understanding, understanding.reply)
    return (
        None if any((alert.probe, alert.cause) == (probe_id, cause) for alert in state.open_alerts) else cause
    )


def of_heard(
    state: State, probe_id: str, whole: Understanding, newest: Understanding, also_affirms: Sequence[str]
) -> AlertCause | None:
    """For an answer that is read again as each part is heard. Words that have alerted do not do so again."""
    causes = [of_text(whole), of_reply(state, probe_id, whole.reply), of_reply(state, probe_id, newest.reply)]
    causes.append(_of_unread_reply(state, probe_id, whole, whole.reply))
    causes += (of_reply(state, other, "yes") for other in also_affirms)
    raised = {alert.cause for alert in state.alerts if alert.probe == probe_id}
    return of_text(newest) or next((cause for cause in causes if cause and cause not in raised), None)


def has_alerted_when_heard(state: State, probe_id: str | None, cause: AlertCause | None) -> bool:
    """The model reads a heard answer again as each part is added, and would find the same words each time."""
    turn = state.turns.get(probe_id or "")
    is_heard = turn is not None and turn.speech is not None
    return is_heard and any((alert.probe, alert.cause) == (probe_id, cause) for alert in state.alerts)


def of_call_ending(state: State, reason: CallEnding) -> AlertCause | None:
    """A call that is lost during the suicide item, or after an alert."""
    is_lost = reason in LOST_ENDINGS and state.stage != "done"
    return _of_losing_touch(state) if is_lost else None


def of_withdrawal(state: State) -> AlertCause | None:
    """As for a lost call. Saying it again raises no more."""
    return None if state.talk.has_withdrawn else _of_losing_touch(state)


def of_stepping_away(state: State, understanding: Understanding) -> AlertCause | None:
    """A break or a stop after an alert. Asking again while away raises no more, unless it names a means."""
    if understanding.names_means and _of_losing_touch(state):
        return "disclosure"
    has_left = state.stage == "away" or state.talk.last_intent in ("stop", "pause")
    is_finishing = bool(state.turns) and state.position.item is None
    return "dropped" if state.alerts and not (has_left or is_finishing) else None


def _of_losing_touch(state: State) -> AlertCause | None:
    is_in_risk_item = bool(state.turns and state.item and state.item.risk_at is not None)
    return "dropped" if is_in_risk_item or state.alerts else None


def probe_left_unclear(state: State) -> str | None:
    """A question about self-harm whose unclear answer must alert if the participant does not clarify it."""
    turn = state.turns.get(state.last_answered or "")
    if turn is None or turn.reply != "unclear" or not of_no_answer(state, turn.probe):
        return None
    return None if any(alert.probe == turn.probe for alert in state.alerts) else turn.probe


def findings(understanding: Understanding, alert: AlertCause | None = None) -> dict[str, Any]:
    """The fields of a `TextEvent`. The alert is that of the text itself unless another is given."""
    return {
        "alert": alert or of_text(understanding),
        "risk_words": understanding.risk_words,
        "reader": understanding.reader,
        "reader_failure": understanding.failure,
    }
