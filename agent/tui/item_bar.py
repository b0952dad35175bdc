"""The item bar: every item with its score, in as much detail as the width allows."""

from collections.abc import Collection, Mapping
from functools import lru_cache
from itertools import groupby

from textual.content import Content
from textual.widget import Widget

from agent.dialogue.model import Dialogue
from agent.tui.pane import QUIET, Lines

_NARROWEST_NAMED_CELL = 6
_NUMBER_CELL = 5


def fit_item_bar(item_bar: Widget, dialogue: Dialogue, width: int) -> None:
    """A long instrument needs a second row."""
    if len(set(dialogue.numbers.values())) > width // _NUMBER_CELL:
        item_bar.styles.height = 2


def item_bar_lines(
    dialogue: Dialogue,
    scores: Mapping[str, int],
    unrated: Collection[str],
    current: str | None,
    width: int,
    height: int,
) -> Lines:
    """The parts of one item share a cell, which shows the part that counts toward a total."""
    groups = [
        (n, list(parts)) for n, parts in groupby(dialogue.scored_items, lambda i: dialogue.numbers[i.id])
    ]
    slot = min(16, width // len(groups))
    if slot < _NARROWEST_NAMED_CELL:
        slot = _NUMBER_CELL
    counted = {item for scale in dialogue.scales for item in scale.items}
    cells: list[Content] = []
    position = 0
    for number, parts in groups:
        ids = [part.id for part in parts if part.id in counted] or [part.id for part in parts]
        passed = any(one in scores or one in unrated for i in ids for one in dialogue.group_of(i))
        score = next((str(scores[i]) for i in ids if i in scores), "–" if passed else "·")
        title = f"{f'{number} ' if slot >= 11 else ''}{parts[0].short or parts[0].title}"
        name = f"{number:>2}:" if slot == _NUMBER_CELL else f"{title[: slot - 3]} "
        is_current = any(part.id == current for part in parts)
        position = len(cells) if is_current else position
        cells.append(_cell(name, score, is_current, slot))
    per_row = max(1, width // slot)
    rows = [Content("").join(cells[start : start + per_row]) for start in range(0, len(cells), per_row)]
    first = min(position // per_row, max(0, len(rows) - height))
    return rows[first : first + height]


@lru_cache(maxsize=128)
def _cell(name: str, score: str, is_current: bool, width: int) -> Content:
    if is_current:
        drawn = Content.assemble(("▸", "bold $text-primary"), (name + score, "bold reverse"))
    else:
        drawn = Content.assemble(" ", (name, QUIET), (score, "bold" if score.isdecimal() else QUIET))
    return drawn.truncate(width, pad=True)
