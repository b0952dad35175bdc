"""The replayed conversation, as lines around the present entry."""

from collections.abc import Iterator

from textual.content import Content

from agent.base.text import clock_time
from agent.interview.state import State
from agent.supervision.player import Player
from agent.supervision.timeline import TimelineEntry
from agent.supervision.timeline_entry import Mark
from agent.tui.interview.questions import MARKS
from agent.tui.pane import ACCENT, ALARM, QUIET, WARNING, Lines, line, rule, wrapped

MARK_SIGNS: dict[Mark, str] = {
    "risk": "!",
    "withdrawal": "W",
    "unread": "?",
    "skipped": "×",
    "changed": "Δ",
    "interruption": "‖",
    "comment": "*",
}
"""The gravest first."""
_STYLES = {
    "answer": "",
    "speech": QUIET,
    "note": "italic",
    "score": ACCENT,
    "event": f"italic {QUIET}",
    "risk": ALARM,
}


def transcript_lines(
    state: State, player: Player, shows_all: bool, search_text: str, width: int, height: int
) -> Lines:
    """Only the entries in view are wrapped, so a long interview draws as quickly as a short one."""

    def drawn(indexes: range) -> Iterator[Lines]:
        return (_entry_lines(state, player, index, search_text, width) for index in indexes)

    below: list[Content] = []
    for lines in drawn(range(player.index, len(player.entries) if shows_all else player.index + 1)):
        below += lines
        if len(below) >= height:
            break
    current = len(next(drawn(range(player.index, player.index + 1))))
    room_above = max(height - len(below), min(height // 3, height - current))
    above: list[Content] = []
    for lines in drawn(range(player.index - 1, -1, -1)):
        if len(above) >= room_above:
            break
        above[:0] = lines
    lines = above[max(0, len(above) - room_above) :] + below
    return lines if current > height else lines[:height]


def _entry_lines(state: State, player: Player, index: int, search_text: str, width: int) -> Lines:
    entry = player.entries[index]
    is_timed = entry.kind == "question" or (entry.kind == "answer" and entry.until is not None)
    time = clock_time(entry.elapsed) if player.timed and is_timed else ""
    turn = state.turns.get(entry.probe or "")
    sign = (
        MARK_SIGNS[entry.mark]
        if entry.mark
        else MARKS[turn.kind]
        if turn and entry.kind == "question"
        else " "
    )
    lead = Content.assemble(
        ("▸" if index == player.index else " ", ACCENT),
        (f"{time:>5} ", QUIET),
        (f"{sign} ", f"bold {WARNING}" if entry.mark else QUIET),
    )
    lines = list(wrapped(entry.text, width, _style(state, entry), lead))
    if search_text:
        lines = [_highlighted(part, search_text) for part in lines]
    if index == 0 or player.entries[index - 1].item != entry.item:
        lines.insert(0, rule(line(_heading(state, entry.item, is_first=index == 0)).plain, width))
    return lines


def _heading(state: State, item: str | None, is_first: bool) -> str:
    if item:
        return state.dialogue.heading(item)
    return "Opening" if is_first else "Closing" if state.is_unattended else "Review"


def _style(state: State, entry: TimelineEntry) -> str:
    if entry.is_typed:
        return _STYLES["note"]
    if entry.kind == "question":
        return f"bold {QUIET}" if state.turns[entry.probe or ""].kind == "bold" else QUIET
    return (
        WARNING if entry.kind == "comment" or (entry.mark and entry.kind == "event") else _STYLES[entry.kind]
    )


def _highlighted(part: Content, search_text: str) -> Content:
    start = part.plain.lower().find(search_text.lower())
    return part if start < 0 else part.stylize("reverse", start, start + len(search_text))
