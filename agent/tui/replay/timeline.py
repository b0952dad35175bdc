"""The timeline: a segment for each item, the marks above it and the position on it."""

from itertools import groupby, pairwise

from textual.content import Content

from agent.base.text import clock_time
from agent.dialogue.model import Dialogue
from agent.supervision.player import Player
from agent.tui.pane import ACCENT, ALARM, QUIET, WARNING, Lines, line, spread
from agent.tui.replay.transcript import MARK_SIGNS


def timeline_lines(dialogue: Dialogue, player: Player, width: int) -> Lines:
    columns = [_column(player, time, width) for time in player.times]
    marks = [Content(" ")] * width
    # Draw the most serious mark last, so that it shows when marks share a column.
    for mark in reversed(MARK_SIGNS):
        for column, entry in zip(columns, player.entries, strict=True):
            if entry.mark == mark:
                marks[column] = Content.styled(
                    MARK_SIGNS[mark], ALARM if mark == "risk" else f"bold {WARNING}"
                )
    runs = groupby(zip(columns, player.entries, strict=True), key=lambda pair: pair[1].item)
    starts = [
        (next(run)[0], dialogue.label(item) if item else "R" * (number > 0))
        for number, (item, run) in enumerate(runs)
    ]
    here = _column(player, player.position, width)
    bar = segments(starts, here, width)
    drawn = Content.assemble((bar[:here], "$text-primary"), ("●", ACCENT), (bar[here + 1 :], QUIET))
    return [Content("").join(marks), drawn]


def segments(starts: list[tuple[int, str]], here: int, width: int) -> str:
    """A tick at each start, with its label only where all of that fits in the segment, clear of `here`."""
    bar = ["─"] * width
    for (start, label), (end, _) in pairwise([*starts, (width, "")]):
        bar[start] = "┤"
        first = here + 1 if start < here <= start + len(label) else start + 1
        if first + len(label) <= end:
            bar[first : first + len(label)] = label
    return "".join(bar)


def position_at(player: Player, column: int, width: int) -> float:
    return player.length * column / max(1, width - 1)


def transport_line(player: Player, is_live: bool, sound: str, message: str, width: int) -> Content:
    times = (
        f"{clock_time(player.position)} / {clock_time(player.length)}" if player.timed else "times unknown"
    )
    motion = "LIVE" if is_live else "▶ playing" if player.playing else "‖ paused"
    state = f"{motion} {player.speed}x{', no silences' * player.skips_silences}  {times}  {sound}".rstrip()
    present = {entry.mark for entry in player.entries}
    legend = line(" ".join(f"{sign} {mark}" for mark, sign in MARK_SIGNS.items() if mark in present), QUIET)
    if message:
        return spread(line(message, WARNING), Content(""), width)
    return spread(legend, Content.styled(state, "bold"), width)


def _column(player: Player, time: float, width: int) -> int:
    return round(time / player.length * (width - 1)) if player.length else 0
