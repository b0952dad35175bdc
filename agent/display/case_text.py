"""Findings about a case, as lines that the screen, the command line and the printed page share."""

import re
from collections.abc import Iterator

from agent.base.text import clock_time, counted, one_line
from agent.dialogue.model import Item
from agent.display import interview_text, standing
from agent.display.rows import progress_in_a_sentence
from agent.interview.scoring import score
from agent.interview.state import State, Turn
from agent.supervision.adherence import Adherence
from agent.supervision.case import Case

_ORIGINS = {
    "captions": "Made from a call's captions, not typed during the call.",
    "voice": "Led by the automated voice agent, which no study has validated. A computer transcribed the words.",
    "chat": "Led by automated chat, a mode that no study has validated.",
}
_FROM_SOUND = "Made from a recording, not typed during the call. A computer transcribed the words."

_HEARD_FROM = {
    "devices": "the rater's microphone and the computer's sound",
    "microphone": "one microphone",
    "file": "a file, played during the interview",
    "recording": "a recording",
}


def origin_line(case: Case) -> str:
    header = case.recorded.header
    if header.rating_of:
        return f"A rating of the transcript of {header.rating_of}, not an interview of its own."
    if header.origin not in _ORIGINS:
        return ""
    origin = _FROM_SOUND if header.origin == "captions" and case.recorded.calls else _ORIGINS[header.origin]
    rated = (
        "It has no scores until a person rates it." if case.awaiting_rating else f"Rated by {case.scored_by}."
    )
    return f"{origin} {rated}"


def asked_as(turn: Turn) -> str | None:
    """The rater's own words for a question, where they are not the ones shown."""
    return turn.spoken if turn.spoken != turn.question else None


def is_typed_beside_speech(state: State, turn: Turn) -> bool:
    """Whether the rater typed this answer, in an interview where others are a recogniser's words."""
    return bool(state.heard and turn.answer) and turn.speech is None and state.header.origin == "typed"


def earlier_answers(turn: Turn) -> list[str]:
    """Without the words that are shown as heard."""
    return [answer for answer in turn.earlier_answers if answer != heard_apart(turn)]


def heard_apart(turn: Turn) -> str | None:
    """What sigma heard, where that is not the turn's answer: the rater typed their own, or skipped it."""
    return turn.heard if turn.speech is None and turn.heard != turn.answer else None


def heard_under_no_question(state: State, item_id: str | None) -> list[str]:
    """The participant's words during an item that belong to none of its listed turns."""
    listed = {turn.probe for turn in state.transcript_turns()} if state.heard else set()
    said = (one for one in state.heard if one.speaker == "participant" and one.item == item_id)
    return [one.text for one in said if one.text and one.probe not in listed]


def score_of(case: Case, item: Item) -> str:
    text = interview_text.score_of(case.state, item)
    if item.id not in case.original_scores:
        return text
    original = case.original_scores[item.id]
    return f"{text} (amended; was {'unrated' if original is None else original})"


def total_line(case: Case) -> str:
    return interview_text.total_line(case.state) + " (with amended scores)" * bool(case.amendments)


def complete_totals(case: Case) -> str:
    """Empty if there is none. After "Saved", a missing total would read as a failure to save."""
    totals = interview_text.total_line(case.state, only_complete=True)
    return totals and totals + " (with amended scores)" * bool(case.amendments)


def brief_total(case: Case) -> str:
    total = score(case.state.dialogue, case.state.dialogue.scales[0], case.state.scores).total
    return ("no total" if total is None else f"total {total}") + ", amended" * bool(case.amendments)


def alerts_of(case: Case) -> Iterator[tuple[str, str | None]]:
    """Each alert's cause and what was done: the record's own, then those of its ratings."""
    for alert in case.state.alerts:
        yield interview_text.alert_line(case.state, alert), alert.action
    for rating, alert in case.rating_alerts:
        cause = interview_text.alert_line(rating.state, alert)
        if alert.item and rating.hides_score_of(alert):
            cause = f"{rating.state.dialogue.items_by_id[alert.item].title} reached the threshold"
        yield f"In the rating by {rating.details.rater} ({rating.id}): {cause}", alert.action


def wording_line(state: State) -> str:
    """For a reader of the record, to whom the rater's advice on installing is of no use."""
    return re.sub(r" (Install|See): sigma wording .*", "", state.header.wording_notice)


def withdrawal_lines(state: State) -> Iterator[str]:
    for request in state.withdrawals:
        outcome = f"Done: {one_line(request.action)}" if request.action else "STILL OPEN."
        yield f"THE PARTICIPANT ASKS TO WITHDRAW: “{one_line(request.text)}” {outcome}"


def mode_of(state: State) -> str:
    """sigma's own calls are all filed under the mode telephone, since their line is not known in advance."""
    in_browser = {call.line == "browser" for call in state.calls if state.is_unattended}
    if True not in in_browser or state.details.mode != "telephone":
        return state.details.mode
    return "calls by telephone and in a browser" if False in in_browser else "call in a browser"


def review_lines(case: Case) -> Iterator[str]:
    dialogue = case.state.dialogue
    yield from filter(None, [standing.void_line(case), *standing.history_lines(case)])
    failures = [one.failure for one in case.state.alerts] + [one.failure for one in case.state.withdrawals]
    failing = dict.fromkeys(filter(None, failures))
    yield from (f"THE ALERT COMMAND FAILED: {failure}." for failure in failing)
    if case.state.alert_failures and not failing:
        yield f"The alert command worked after {counted(len(case.state.alert_failures), 'failed attempt')}."
    yield from withdrawal_lines(case.state)
    for number, call in enumerate(case.state.calls, 1):
        sound = "No sound was kept."
        if call.sound:
            sound = standing.dropped_line(case, call.sound) or f"Sound: {call.sound}"
        if call.line in _HEARD_FROM:
            failure = " The listening failed." * (call.ending == "dropped")
            yield f"Heard from {_HEARD_FROM[call.line]}.{failure} {sound}"
        else:
            line = f"{call.line}, {'encrypted' if call.encrypted else 'not encrypted'}"
            yield f"Call {number} ({line}): {call.ending or 'under way'}. {sound}"
    if unread := case.state.reader_failures:
        yield f"sigma could not fully read {counted(len(unread), 'message')}: {unread[0]}."
    for change in case.amendments:
        old = "unrated" if change.old is None else change.old
        yield (
            f"Amended: {dialogue.items_by_id[change.item].title} from {old} to {change.new}, "
            f"by {change.by}, {change.at:%Y-%m-%d %H:%M}: {one_line(change.reason)}"
        )
    for rating in case.second_ratings:
        yield f"Second rating by {rating.scored_by}: {complete_totals(rating) or 'some items left unrated'}"
    if assessment := case.assessment:
        yield f"Verdict: {assessment.verdict}, by {assessment.by}, {assessment.at:%Y-%m-%d %H:%M}"
        yield from (f"  {dimension}: {step}" for dimension, step in assessment.performance.items())


def adherence_lines(case: Case, found: Adherence) -> Iterator[str]:
    state = case.state

    def titles(item_ids: list[str]) -> str:
        return ", ".join(state.dialogue.items_by_id[item_id].title for item_id in item_ids) or "none"

    if state.status != "finished":
        yield f"The interview is {progress_in_a_sentence(state)}. What it did not reach counts as missed."
    missed = sum(bold.asked == "missed" for bold in found.bold)
    yield f"Bold probes: {len(found.bold) - missed} of {len(found.bold)} asked"
    for number, bold in enumerate(found.bold, 1):
        fate = bold.asked if bold.asked != "missed" else "SKIPPED" if bold.reason else "MISSED"
        yield f"{number:3} {fate:10}{one_line(bold.question)}"
        details = [
            bold.reason and f"Reason: {bold.reason}",
            bold.asked == "reworded" and bold.diff,
            bold.corrected_by and f"Corrected by {bold.corrected_by}",
        ]
        yield from (f"{'':14}{one_line(detail)}" for detail in details if detail)
    asked, offered = sum(f.asked for f in found.follow_ups), sum(f.offered for f in found.follow_ups)
    yield ""
    yield f"Follow-ups: {asked} asked of {offered} offered"
    yield from (f"  {titles([f.item])}: {f.asked} of {f.offered}" for f in found.follow_ups if f.offered)
    yield ""
    yield f"The rater's own: {counted(len(found.own_probes), 'probe')}"
    yield from (f"  {titles([own.item])}: {one_line(own.question)}" for own in found.own_probes)
    yield ""
    yield f"Above zero with no evidence logged: {titles(found.scored_without_evidence)}"
    yield f"Above zero with only denials logged: {titles(found.scored_against_denials)}"
    if found.short_interview is None:
        yield "Length: unknown, as the transcript has no times"
    else:
        yield f"Length: {clock_time(state.timing.active)}{', IMPLAUSIBLY SHORT' * found.short_interview}"
        yield f"Implausibly short items: {titles(found.short_items)}"
