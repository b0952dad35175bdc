"""One entry of an interview's timeline."""

from dataclasses import dataclass
from typing import Literal

from agent.interview.events import Speech
from agent.interview.state import State

EntryKind = Literal["question", "answer", "speech", "note", "score", "event", "risk", "comment"]
"""`speech` was heard, and is neither the question as listed nor an answer."""
Mark = Literal["risk", "withdrawal", "unread", "skipped", "changed", "interruption", "comment"]
NOT_ASKED = "Not asked."
SIGMA_SAYS = "sigma: "
"""Begins the entry for a sentence of sigma's script."""


@dataclass(frozen=True, slots=True)
class TimelineEntry:
    elapsed: float
    item: str | None
    kind: EntryKind
    text: str
    probe: str | None = None
    mark: Mark | None = None
    score: int | None = None
    """For a score: the item's score from here on."""
    until: float | None = None
    """For words that were spoken at `elapsed`: when they ended."""
    lines: tuple[int, ...] = ()
    """The spoken lines that it shows, by `seq`."""
    is_typed: bool = False
    """An answer that the rater typed, in an interview that sigma also heard."""


def times_of(state: State, speech: Speech) -> tuple[float, float]:
    """Its start and end on the interview's clock."""
    began = state.calls[speech.call - 1].began if 0 < speech.call <= len(state.calls) else 0.0
    return began + speech.start, began + speech.end
