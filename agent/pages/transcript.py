"""A transcript laid out for paper: item by item, with each question beside its answer."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from agent.interview import routing
from agent.interview.state import State, Turn
from agent.supervision.adherence import bold_probes
from agent.supervision.case import Case
from agent.supervision.conversation import Line, parts_of
from agent.supervision.corrections import overlap
from agent.supervision.entries import CommentAdded, MatchCorrected
from agent.supervision.timeline import TimelineEntry, timeline_of


@dataclass(frozen=True)
class QuestionAndAnswer:
    elapsed: float
    turn: Turn
    number: int | None
    """The turn's number, as `sigma show` gives it."""
    applies: bool
    meaning: str | None
    """The yes or no that the answer was understood as. None if the answer is just that word."""
    comments: list[CommentAdded]
    asked: str | None
    """For a bold probe of a recorded call: verbatim or reworded."""


@dataclass(frozen=True)
class Aside:
    elapsed: float | None
    """None for what was added after the call."""
    kind: str
    text: str


@dataclass(frozen=True)
class Exchange:
    """Something that sigma said, beside the participant's reply. Either may be missing."""

    said: Line | None
    reply: Line | None = None
    meaning: str | None = None


@dataclass(frozen=True)
class TranscriptSection:
    item: str | None
    heading: str
    seconds: float | None
    rows: Sequence[QuestionAndAnswer | Exchange | Aside]
    comments: list[CommentAdded]


def sections_of(case: Case) -> list[TranscriptSection]:
    if case.state.is_unattended:
        return _sections_as_said(case)
    state, rows = case.state, _rows_by_item(case)
    shown = {row.turn.probe for found in rows.values() for row in found if isinstance(row, QuestionAndAnswer)}
    sections = [
        TranscriptSection(
            item,
            state.dialogue.heading(item),
            state.timing.items.get(item) if state.header.timed else None,
            rows[item],
            [comment for comment in case.comments if comment.item == item and comment.probe not in shown],
        )
        for item in state.dialogue.items_by_id
    ]
    sections.append(TranscriptSection(None, "Closing", None, rows[None], []))
    return [section for section in sections if section.rows or section.comments]


def _sections_as_said(case: Case) -> list[TranscriptSection]:
    sections: list[TranscriptSection] = []
    for part in parts_of(case):
        rows: list[Exchange | Aside] = []
        for line in part.lines:
            last = rows[-1] if rows else None
            if line.kind == "comment" and part.item is None:
                continue  # it is printed with the review
            if line.speaker is None:
                rows.append(Aside(line.elapsed, line.kind, line.text))
            elif line.speaker == "sigma":
                rows.append(Exchange(line))
            else:
                is_whole = line.turn is not None and line.turn.answer == line.text
                meaning = _meaning(case.state, line.turn) if line.turn and is_whole else None
                if isinstance(last, Exchange) and last.reply is None:
                    rows[-1] = replace(last, reply=line, meaning=meaning)
                else:
                    rows.append(Exchange(None, line, meaning))
        sections.append(TranscriptSection(part.item, part.heading, part.seconds, rows, []))
    return [section for section in sections if section.rows]


def _rows_by_item(case: Case) -> dict[str | None, list[QuestionAndAnswer | Aside]]:
    state = case.state
    numbers = {turn.probe: number for number, turn in enumerate(state.settled_turns(), 1)}
    rows: dict[str | None, list[QuestionAndAnswer | Aside]] = defaultdict(list)
    asked_at: dict[str, float] = {}
    placed: set[str] = set()
    asked, quoted = _matches(case), _lines_within_questions(case)
    for entry in timeline_of(case):
        turn = state.turns.get(entry.probe or "")
        if entry.kind == "comment" or (entry.kind == "speech" and quoted.issuperset(entry.lines)):
            continue
        if turn is None or entry.kind == "risk":
            rows[entry.item].append(_aside(case, entry))
            continue
        if entry.kind == "question":
            asked_at[turn.probe] = entry.elapsed
        # A probe can be shown long before it is asked, so list it where it was answered or skipped.
        is_due = entry.kind != "question" if turn.probe in numbers else _went_unanswered(state, turn)
        if is_due and turn.probe not in placed:
            placed.add(turn.probe)
            elapsed = asked_at.get(turn.probe, entry.elapsed)
            comments = [comment for comment in case.comments if comment.probe == turn.probe]
            applies, meaning = routing.applies(state, turn.probe), _meaning(state, turn)
            rows[turn.item].append(
                QuestionAndAnswer(
                    elapsed, turn, numbers.get(turn.probe), applies, meaning, comments, asked.get(turn.probe)
                )
            )
    return rows


def _lines_within_questions(case: Case) -> set[int]:
    """The rater's lines, by `seq`, whose words are printed as part of a question."""
    questions = [turn for turn in case.state.turns.values() if turn.spoken]
    return {
        line.seq
        for line in case.spoken_lines
        if line.speaker == "rater" and line.probe is None
        for turn in questions
        if overlap(line.speech, turn.question_speech) and line.text in (turn.spoken or "")
    }


def _matches(case: Case) -> dict[str, str]:
    """Whether each turn's bold probe was verbatim or reworded, after a supervisor's corrections."""
    turn_of = {entry.probe: entry.turn for entry in case.entries_of(MatchCorrected)}
    return {turn_of.get(bold.probe) or bold.probe: bold.asked for bold in bold_probes(case) if bold.spoken}


def _went_unanswered(state: State, turn: Turn) -> bool:
    """Whether a probe with no answer is printed. One that was only offered on screen is not."""
    is_open = state.status != "finished" and state.position.probe == turn.probe
    was_spoken = state.header.origin == "captions" or bool(turn.spoken or turn.heard)
    return is_open or turn.passed_words is not None or turn.kind == "own" or was_spoken


def _meaning(state: State, turn: Turn) -> str | None:
    probe = state.dialogue.probes_by_id.get(turn.probe)
    if probe is None or probe.expects == "open" or turn.reply == "unclear":
        return None
    return None if (turn.answer or "").casefold() == turn.reply else turn.reply


def _aside(case: Case, entry: TimelineEntry) -> Aside:
    if entry.kind == "risk":
        return Aside(entry.elapsed, "risk", "Risk alert raised.")
    scored_in_call = any(
        event.elapsed == entry.elapsed and getattr(event, "score", None) == entry.score
        for event in case.events
        if entry.kind == "score" and event.type in ("item_rated", "item_left_unrated")
    )
    return Aside(entry.elapsed if entry.kind != "score" or scored_in_call else None, entry.kind, entry.text)
