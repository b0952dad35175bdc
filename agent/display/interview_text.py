"""What the rater is told, in words that the full screen and the line mode share."""

import re
from pathlib import Path

from agent.base.text import clock_time, counted, one_line
from agent.dialogue import conditions
from agent.dialogue.model import Item, Probe
from agent.interview import coverage, routing
from agent.interview import events as e
from agent.interview.controller import Outcome
from agent.interview.coverage import why_not_asked
from agent.interview.phrasing import uses_own_word
from agent.interview.scoring import score
from agent.interview.state import Alert, State, Turn

UNKNOWN = "not spotted; check the answers"  # the word lists miss much
NOT_USED = "not used"  # its alternative was rated instead
UNSEEN = {"telephone": "By telephone only the voice can be observed.", "chat": "By chat nothing is observed."}
KIND_NAMES = {
    "bold": "ask exactly",
    "follow-up": "follow-up",
    "optional": "optional",
    "own": "your own probe",
}
_ASKS_FOR_BOLD_PROBES = re.compile(r"Ask\b[^.]*\bbold probes\b[^.]*\.?$")


def directions(state: State) -> list[str]:
    """For the rater alone, never to be read aloud."""
    item = state.item
    if item is None:
        return []
    found = list(item.directions)
    if state.phase == "rating" and not routing.unasked_bold_probes(state, item):
        found = [direction for direction in found if not _ASKS_FOR_BOLD_PROBES.match(direction)]
    if clash := contradiction(state, item):
        found.insert(0, f"{clash}.")
    if item.interval_days:
        found.insert(0, f"Rate the past {item.interval_days} days.")
    if item.observed and state.details.mode in UNSEEN:
        found.append(UNSEEN[state.details.mode])
    if probe := state.dialogue.probes_by_id.get(state.position.probe or ""):
        if probe.direction:
            found.insert(0, probe.direction)
        if state.own_word is None and uses_own_word(state.dialogue, probe):
            found.insert(0, "To use their own word for the mood: /own WORD")
    return found


def condition_label(probe: Probe) -> str:
    labels = [conditions.label(probe.when)] if probe.when else []
    judged = [probe.only_if, "unknown" if probe.if_unknown else None]
    return ", ".join([*labels, *(f"if {condition}" for condition in judged if condition)])


def recalled_turns(state: State) -> list[Turn]:
    """Answers from earlier that bear on the open probe or item."""
    probe = state.dialogue.probes_by_id.get(state.position.probe or "")
    wanted = (*(probe.recall if probe else ()), *(state.item.recall if state.item else ()))
    turns = [state.turns.get(probe_id) for probe_id in wanted]
    if state.item and (first := state.dialogue.group_of(state.item.id)[0]) != state.item.id:
        turns += (turn for turn in state.settled_turns(first) if turn.probe not in wanted)
    turns += state.mentioning_turns(state.item.id) if state.item else []
    return [turn for turn in turns if turn and turn.answer and routing.applies(state, turn.probe)]


def answer_of(state: State, turn: Turn) -> str:
    """The answer, or the reason for having none, with what became of it."""
    if turn.passed_words:
        return f"[{why_not_asked(state)}] {turn.passed_words}"
    text = turn.answer if turn.answer is not None else f"[skipped: {turn.reason}]"
    if turn.is_reply_stated and turn.reply and not re.match(rf"{turn.reply}\b", text, re.IGNORECASE):
        text += f" [{turn.reply}]"
    if turn.heard and turn.speech is None:
        text += f" [heard: {turn.heard}]"
    if turn.by:
        text += f" [asked by {turn.by}]"
    text += "".join(f" [{doubt}]" for doubt in doubts_about(turn))
    if turn.reader_failure:
        text += f" [please read this yourself: {turn.reader_failure}]"
    if any(earlier != turn.heard for earlier in turn.earlier_answers):  # heard words are shown already
        text += " [amended]"
    return text if routing.applies(state, turn.probe) else f"[no longer applies] {text}"


def doubts_about(turn: Turn) -> list[str]:
    """What a rater should know about how an answer was heard on a call."""
    speech = turn.speech
    if speech is None:
        return []
    return ["heard poorly: uncertain"] * (speech.quality == "poor") + ["the question was cut off"] * (
        speech.question_heard < e.WHOLLY_HEARD
    )


def already_answered(state: State, probe_id: str) -> str | None:
    """The words that have answered a follow-up that is still to be asked. Enter then passes it with them."""
    probe = state.dialogue.probes_by_id.get(probe_id)
    if probe is None or probe.kind == "bold" or routing.is_settled(state, probe_id):
        return None
    earlier = coverage.earlier_answer(state, probe)
    return one_line(earlier.words) if earlier and earlier.sure else None


def known_lines(state: State, item: Item) -> list[tuple[str, str]]:
    """What was said of an item's severity, frequency and duration. Words that tell of several stand once."""
    known, lines = coverage.what_is_known(state, item), {}
    for aspect, words in known.items():
        label = ", ".join(other for other in known if known[other] == words) if words else aspect
        lines[label.capitalize()] = " · ".join(map(one_line, words)) or UNKNOWN
    return list(lines.items())


def answer_as_it_bears_on(state: State, turn: Turn, item_id: str) -> str:
    """An answer from elsewhere, from the clause that speaks of this item: a screen cuts the end of it."""
    text = answer_of(state, turn)
    mention = state.mention_pattern(item_id).search(text) if turn.item != item_id else None
    if mention is None or turn.answer is None:
        return text
    clause = max(text.rfind(mark, 0, mention.start()) for mark in (", ", ". ", "; ", "\n")) + 1
    return f"…{text[clause:].lstrip()}" if clause else text


def answers(state: State, item_id: str) -> str:
    """An item's answers on one line. A bare "n" is no evidence alone, so it comes last, with its question."""
    turns = [*state.evidence_turns(item_id), *state.mentioning_turns(item_id)]
    turns = sorted((turn for turn in turns if routing.applies(state, turn.probe)), key=_is_terse)
    return one_line(
        " · ".join(
            answer_as_it_bears_on(state, turn, item_id) + f" ({turn.question})" * _is_terse(turn)
            for turn in turns
        )
    )


def evidence(state: State, item_id: str) -> str:
    notes = [one_line(f"[note: {note.text}]") for note in state.notes if note.item == item_id]
    return " · ".join(filter(None, [answers(state, item_id), *notes]))


def _is_terse(turn: Turn) -> bool:
    return len((turn.answer or "").split()) <= 3


def contradiction(state: State, item: Item) -> str | None:
    if item.absent_with and state.scores.get(item.absent_with) == 0 and state.scores.get(item.id) != 0:
        return f"{state.dialogue.label(item.absent_with)} is 0, which implies 0 here"
    return None


def score_of(state: State, item: Item) -> str:
    if item.id in state.scores:
        return str(state.scores[item.id])
    if item.id in state.unrated:
        return f"unrated: {state.unrated[item.id]}"
    has_alternative = any(
        one in state.scores or one in state.unrated for one in state.dialogue.group_of(item.id)
    )
    return NOT_USED if has_alternative else "not rated"


def rating_prompt(state: State) -> str:
    item = state.item
    if item is None or not item.scored:
        return ""
    prompt = f"Score {item.title}, {item.steps[0]} to {item.steps[-1]}."
    if item.id in state.scores:
        return f"{prompt} Enter keeps {state.scores[item.id]}."
    if other := routing.alternative_to(state, item):
        return f"{prompt} Or Enter, to rate {other.title} instead."
    if item.id in state.unrated:
        return f"{prompt} Enter leaves it unrated."
    return prompt if item.probes else f"{prompt} Any words that you type become a note."


def total_line(state: State, only_complete: bool = False) -> str:
    parts = []
    for scale in state.dialogue.scales:
        result = score(state.dialogue, scale, state.scores)
        if result.total is not None:
            severity = "severity none" if result.severity == "none" else result.severity
            parts.append(", ".join(filter(None, (f"{scale.title} total {result.total}", severity))))
        elif not only_complete:
            parts.append(f"No {scale.title} total: {counted(len(result.missing), 'item')} unrated")
    return " · ".join(parts)


def alert_line(state: State, alert: Alert, briefly: bool = False) -> str:
    """`briefly` quotes only the part of a long text that raised it."""
    return _alert_cause(state, alert, briefly) + f" (in the copy {alert.copy})" * bool(alert.copy)


def _alert_cause(state: State, alert: Alert, briefly: bool) -> str:
    where = state.dialogue.items_by_id[alert.item].title if alert.item else "the review"
    if alert.cause == "dropped" and any(request.key == alert.key for request in state.withdrawals):
        return f"The participant withdrew under {where}: “{one_line(alert.text)}”"
    if alert.cause == "dropped" and alert.text not in e.LOST_ENDINGS:
        return f"The participant stopped or took a break under {where}: “{one_line(alert.text)}”"
    if alert.cause == "dropped":
        return f"The call was lost ({alert.text}) under {where}"
    if alert.cause == "unchecked":
        return f"The risk check failed. Read this yourself: “{one_line(alert.text)}”"
    if briefly and alert.cause == "disclosure" and alert.words:
        return f"“…{one_line(alert.words)}” under {where}"
    if alert.cause == "score":
        return f"{where} was scored {alert.text}"
    if alert.cause == "unanswered":
        return f"No clear answer to: {one_line(alert.question or where)}"
    if alert.cause == "reply":
        turn = state.turns.get(alert.affirmed_probe or "")
        is_changed = turn is not None and turn.reply != "yes"
        return f"Yes{', since changed,' * is_changed} to: {one_line(alert.question or where)}"
    return f"Under {where}: “{one_line(alert.text)}”"


def gravest_alert_line(state: State) -> str:
    """Of the open alerts: the fullest disclosure, else the last yes, else the score."""
    alerts = state.open_alerts
    disclosures = [alert for alert in alerts if alert.cause == "disclosure"]
    replies = [alert for alert in alerts if alert.cause != "score"]
    alert = max(disclosures, key=lambda one: len(one.text)) if disclosures else (replies or alerts)[-1]
    return f"({len(alerts)} open) " * (len(alerts) > 1) + alert_line(state, alert, briefly=True)


def restored_line(state: State) -> str:
    answers = sum(turn.outcome == "answered" for turn in state.turns.values())
    return (
        f"Restored {counted(answers, 'answer')}, {counted(len(state.scores), 'score')} "
        f"and {clock_time(state.timing.active)} of interview time."
    )


def parting_line(state: State, path: Path) -> str:
    if state.status == "interrupted":
        risk = " A RISK ALERT IS STILL OPEN." if state.open_alerts else ""
        return f"Saved in {path.parent}.{risk} Carry on with: sigma resume {state.id}"
    ending = f"Signed. {total_line(state)}" if state.status == "finished" else "Abandoned"
    return f"{ending}. Saved as {path}"


def acknowledgement(state: State, outcome: Outcome) -> str:
    """What the last line did, in a few words."""
    for event in outcome.events:
        match event:
            case e.AnswerRecorded(reader_failure=str(failure)):
                return f"Logged, but {failure}. Judge it yourself."
            case e.AnswerRecorded() | e.ReplyFlipped():
                probe = state.dialogue.probes_by_id.get(event.probe)
                if isinstance(event, e.AnswerRecorded) and (probe is None or probe.expects == "open"):
                    return "Logged."
                return f"Understood as {event.reply.upper()}."
            case e.ProbePassed(words=str()):
                return "Passed, as answered already."
            case e.ItemRated():
                return f"{state.dialogue.items_by_id[event.item].title} scored {event.score}."
            case _ if event.type in _PLAIN_ACKNOWLEDGEMENTS:
                return _PLAIN_ACKNOWLEDGEMENTS[event.type]
    return ""


_PLAIN_ACKNOWLEDGEMENTS = {
    "probe_passed": "Passed over.",
    "probe_skipped": "Skipped, with your reason.",
    "item_left_unrated": "Left unrated, with your reason.",
    "note_added": "Noted.",
    "own_word_noted": "Their word will be used.",
    "last_well_noted": "Noted.",
    "risk_answered": "What you did is on record.",
}
