"""A chat or call as a transcript: all that each side said, in the order in which it was said."""

from dataclasses import dataclass
from itertools import groupby
from typing import Literal

from agent.interview.state import State, Turn
from agent.supervision.case import Case
from agent.supervision.timeline import timeline_of
from agent.supervision.timeline_entry import NOT_ASKED, SIGMA_SAYS, EntryKind, TimelineEntry


@dataclass(frozen=True)
class Line:
    elapsed: float
    speaker: Literal["sigma", "participant"] | None
    """None for something that happened, or that the staff added."""
    text: str
    kind: EntryKind
    turn: Turn | None = None
    number: int | None = None
    """The turn's number, where its question is first put."""


@dataclass(frozen=True)
class Part:
    """A stretch under one item. An item that was left and returned to has two."""

    item: str | None
    heading: str
    seconds: float | None
    """The whole item's time, in its first part."""
    lines: list[Line]


def parts_of(case: Case) -> list[Part]:
    state = case.state
    numbers = {turn.probe: number for number, turn in enumerate(state.settled_turns(), 1)}
    parts: list[Part] = []
    entries = (entry for entry in timeline_of(case) if entry.text != NOT_ASKED)
    for item, together in groupby(entries, lambda entry: entry.item):
        lines = [
            _line(state, entry, numbers.pop(entry.probe or "", None) if entry.kind == "question" else None)
            for entry in together
        ]
        if item is None:
            parts.append(Part(None, "Closing" if parts else "Opening", None, lines))
        elif any(part.item == item for part in parts):
            parts.append(Part(item, f"{state.dialogue.heading(item)}, continued", None, lines))
        else:
            parts.append(Part(item, state.dialogue.heading(item), state.timing.items.get(item, 0.0), lines))
    return parts


def _line(state: State, entry: TimelineEntry, number: int | None) -> Line:
    turn, text = state.turns.get(entry.probe or ""), entry.text
    if entry.kind in ("question", "answer"):
        speaker: Literal["sigma", "participant"] = "sigma" if entry.kind == "question" else "participant"
        return Line(entry.elapsed, speaker, text, entry.kind, turn, number)
    if entry.kind == "event" and text.startswith(SIGMA_SAYS):
        return Line(entry.elapsed, "sigma", text.removeprefix(SIGMA_SAYS), entry.kind)
    if entry.kind == "comment":
        text = f"Comment by {text}"
    return Line(entry.elapsed, None, text, entry.kind)
