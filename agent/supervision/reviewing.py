"""Making a supervisor's entries, and refusing the ones that make no sense."""

from collections.abc import Mapping
from typing import get_args

from agent.base.errors import SigmaError, did_you_mean
from agent.base.text import one_line, storable
from agent.dialogue.model import Probe
from agent.interview import risk
from agent.interview.commands import whole_number
from agent.interview.details import details_from
from agent.interview.events import Speaker
from agent.interview.lookup import find_item
from agent.supervision import entries as e
from agent.supervision.case import Case
from agent.supervision.corrections import probe_in_force


def comment(
    case: Case, by: str, text: str, item: str | None = None, turn: str | None = None
) -> e.CommentAdded:
    state = case.state
    probe = _turn_named(case, turn) if turn else None
    item_id = state.turns[probe].item if probe else find_item(state.dialogue, item).id if item else None
    return e.CommentAdded(by=_name(by), item=item_id, probe=probe, text=_words(text, "the comment"))


def assess(by: str, verdict: str, performance: Mapping[str, str]) -> e.InterviewAssessed:
    _one_of(verdict, get_args(e.Verdict), "verdict")
    for dimension, step in performance.items():
        _one_of(dimension, tuple(e.DIMENSIONS), "dimension")
        _one_of(step, get_args(e.Step), "step")
    return e.InterviewAssessed.model_validate(
        {"by": _name(by), "verdict": verdict, "performance": performance}
    )


def check_amendable(case: Case) -> None:
    state = case.state
    if case.awaiting_rating:
        raise SigmaError(f"{case.id} has no scores yet. Rate it with `sigma rerate {case.id} --rater NAME`.")
    if state.status != "finished":
        remedy = (
            "Its rater can still change a score: `sigma resume`." if state.status == "interrupted" else ""
        )
        raise SigmaError(f"Only a signed score can be amended, and {case.id} is {state.status}. {remedy}")


def amend(case: Case, by: str, item_name: str, score: str, reason: str) -> e.ScoreAmended:
    check_amendable(case)
    state = case.state
    item, new = find_item(state.dialogue, item_name), whole_number(score.strip())
    if not item.scored:
        raise SigmaError(f"{item.title} has no score. Name a scored item.")
    if new is None or new not in item.steps:
        raise SigmaError(f"{item.title} runs from {item.steps[0]} to {item.steps[-1]}. Give one of those.")
    old = state.scores.get(item.id)
    if new == old:
        raise SigmaError(f"{item.title} is {old} already. Give another score.")
    alert = risk.of_amendment(item, new, old)
    reason = _words(reason, "the reason")
    return e.ScoreAmended(by=_name(by), item=item.id, old=old, new=new, reason=reason, alert=alert)


def correct_details(case: Case, by: str, typed: Mapping[str, str | None], reason: str) -> e.DetailsCorrected:
    """None leaves a detail as it stands. Empty text removes a visit or a pair."""
    before = {name: getattr(case.details, name) for name in get_args(e.Correctable)}
    given = {name: text for name, text in typed.items() if text is not None and text != before[name]}
    after = details_from(**before | given)
    new = {name: getattr(after, name) for name in given if getattr(after, name) != before[name]}
    if not new:
        raise SigmaError("That would change nothing. Change the participant, visit, rater, mode or pair.")
    if (rated := case.recorded.header.rating_of) and new.keys() != {"rater"}:
        raise SigmaError(
            f"{case.id} is a rating, and only its rater can be corrected. "
            f"Make other corrections to the interview, {rated}."
        )
    old = {name: before[name] for name in new}
    return e.DetailsCorrected(by=_name(by), old=old, new=new, reason=_words(reason, "the reason"))


def void(case: Case, by: str, reason: str, undoes: bool = False) -> e.InterviewVoided:
    if case.own_voiding and not undoes:
        raise SigmaError(f"{case.id} is void already. `sigma void --undo` makes it count again.")
    if undoes and not case.own_voiding:
        remedy = f"Undo the voiding of {case.recorded.header.rating_of}." if case.voiding else "It counts."
        raise SigmaError(f"{case.id} was not voided{' itself' * bool(case.voiding)}. {remedy}")
    return e.InterviewVoided(
        by=_name(by),
        type="void_undone" if undoes else "interview_voided",
        reason=_words(reason, "the reason"),
    )


def check_has_matches(case: Case) -> None:
    if case.recorded.header.origin != "captions":
        raise SigmaError(
            f"{case.id} did not come from captions, so it has no matches. Add a comment instead."
        )


def correct_match(
    case: Case, by: str, probe_name: str, asked: str, turn: str | None = None
) -> e.MatchCorrected:
    check_has_matches(case)
    _one_of(asked, get_args(e.Asked), "class")
    probe, where = _bold_probe_named(case, probe_name), _turn_named(case, turn) if turn else None
    return e.MatchCorrected.model_validate(
        {"by": _name(by), "probe": probe.id, "asked": asked, "turn": where}
    )


def check_has_spoken_lines(case: Case) -> None:
    if not case.spoken_lines:
        raise SigmaError(f"{case.id} holds no transcribed speech to correct. Add a comment instead.")


def correct_words(
    case: Case, by: str, number: str, text: str | None, speaker: str | None
) -> e.WordsCorrected:
    """None leaves the words or the speaker as they stand. The caller must still have the words read for risk."""
    check_has_spoken_lines(case)
    line = next((line for line in case.spoken_lines if line.seq == whole_number(number.strip())), None)
    if line is None:
        raise SigmaError(f"There is no line {number}. `sigma review {case.id} --lines` gives their numbers.")
    text, speaker = line.text if text is None else storable(text).strip(), speaker or line.speaker
    _one_of(speaker, get_args(Speaker), "speaker")
    if speaker != "participant" and case.recorded.is_unattended:
        raise SigmaError(
            "No rater spoke on this call. Correct the words, or empty them if they were an echo."
        )
    if (speaker, text) == (line.speaker, line.text):
        raise SigmaError("That would change nothing. Change the words or the speaker.")
    probe = line.probe
    if probe is None and (line.speaker, speaker) == ("rater", "participant"):
        probe = probe_in_force(line, case.spoken_lines, case.events)
    place = {"of": line.seq, "item": case.recorded.turns[probe].item if probe else line.item, "probe": probe}
    old = {"old_speaker": line.recorded_speaker, "old_text": line.recorded_text}
    last = max((entry.number for entry in case.entries), default=0)
    return e.WordsCorrected.model_validate(
        {"by": _name(by), "number": last + 1, "speaker": speaker, "text": text, **place, **old}
    )


def check_has_open_alert(case: Case) -> None:
    if (alerted := case.with_open_alert) is None:
        raise SigmaError(f"{case.id} has no open risk alert. Add a comment instead.")
    if alerted is not case:
        raise SigmaError(
            f"The open risk alert is in the rating by {alerted.details.rater}. "
            f"Record what was done there: sigma review {alerted.id} --by NAME --risk TEXT"
        )


def follow_up_risk(case: Case, by: str, text: str) -> e.RiskFollowedUp:
    check_has_open_alert(case)
    keys = tuple(alert.key for alert in case.state.alerts if alert.key)
    return e.RiskFollowedUp(
        by=_name(by), alerts=len(case.recorded.alerts), keys=keys, text=_words(text, "what was done")
    )


def check_has_open_withdrawal(case: Case) -> None:
    if not case.state.open_withdrawals:
        raise SigmaError(f"{case.id} has no open request to withdraw. Add a comment instead.")


def follow_up_withdrawal(case: Case, by: str, text: str) -> e.WithdrawalFollowedUp:
    check_has_open_withdrawal(case)
    keys = tuple(request.key for request in case.state.open_withdrawals)
    return e.WithdrawalFollowedUp(by=_name(by), keys=keys, text=_words(text, "what was done"))


def check_is_open_chat(case: Case) -> None:
    if not case.state.is_unattended or case.state.phase == "done":
        raise SigmaError(f"{case.id} is not a chat that is under way. Add a comment instead.")


def put_question(case: Case, by: str, text: str) -> e.QuestionPut:
    check_is_open_chat(case)
    return e.QuestionPut(by=_name(by), text=_words(text, "the question"))


def _turn_named(case: Case, name: str) -> str:
    """By its number in `sigma show`, or by its probe's id."""
    turns = [turn.probe for turn in case.state.settled_turns()]
    number = whole_number(name)
    if number and number <= len(turns):
        return turns[number - 1]
    if name in case.state.turns:
        return name
    raise SigmaError(
        f"There is no turn {name}. Give a number from 1 to {len(turns)}, as `sigma show` prints."
    )


def _bold_probe_named(case: Case, name: str) -> Probe:
    probes = [probe for item in case.state.dialogue.scored_items for probe in item.bold_probes]
    for number, probe in enumerate(probes, 1):
        if name in (probe.id, str(number)):
            return probe
    raise SigmaError(f"There is no bold probe {name}. Give its number, as `sigma adherence` prints.")


def _one_of(word: str, allowed: tuple[str, ...], kind: str) -> None:
    if word.strip("– ") == "":
        raise SigmaError(f"Choose a {kind}: {' or '.join(allowed)}.")
    if word not in allowed:
        raise SigmaError(
            f"There is no {kind} “{word}”.{did_you_mean(word, allowed)} Use {', '.join(allowed)}."
        )


def _name(by: str) -> str:
    return one_line(_words(by, "your name"))


def _words(text: str, what: str) -> str:
    if not text.strip():
        raise SigmaError(f"Give {what}: it cannot be empty.")
    return storable(text).strip()
