"""A table with a cursor that draws only the rows in view, so thousands of rows cost nothing."""

from collections.abc import Callable, Sequence
from typing import Generic, TypeVar

from rich.cells import cell_len
from textual import events
from textual.content import Content
from textual.message import Message

from agent.tui.pane import QUIET, Lines, Pane, cell, wrapped

Row = TypeVar("Row")
_WIDEST_COLUMN = 24
_NARROWEST_COLUMN = 5


class RowList(Pane, Generic[Row]):
    class Moved(Message):
        """The user moved the cursor."""

    def __init__(
        self, columns: Sequence[str], cells: Callable[[Row], Sequence[str]], style: Callable[[Row], str]
    ) -> None:
        super().__init__(self._lines, "rows")
        self.columns, self.cells, self._style = columns, cells, style
        self.rows: Sequence[Row] = []
        self.when_empty = ""
        self._cursor = 0
        self._top = 0

    @property
    def current(self) -> Row | None:
        return self.rows[self._cursor] if self.rows else None

    def show(self, rows: Sequence[Row], cursor: int = 0) -> None:
        self.rows, self._cursor = rows, cursor
        self.redraw()

    def move(self, rows: int) -> None:
        self._cursor = max(0, min(self._cursor + rows, len(self.rows) - 1))
        self.redraw()
        self.post_message(self.Moved())

    def on_click(self, event: events.Click) -> None:
        self.move(self._top + event.y - 1 - self._cursor)

    def on_mouse_scroll_down(self) -> None:
        self.move(1)

    def on_mouse_scroll_up(self) -> None:
        self.move(-1)

    def _lines(self, width: int, height: int) -> Lines:
        if not self.rows:
            return wrapped(self.when_empty, width, QUIET)
        room = max(1, height - 1)
        self._top = max(0, min(self._top, self._cursor, len(self.rows) - room), self._cursor - room + 1)
        rows = self.rows[self._top : self._top + room]
        table = [self.columns, *map(self.cells, rows)]
        widths = _widths(table, width - 2)
        lines = [Content("  ") + _row(self.columns, widths, QUIET)]
        for number, (row, texts) in enumerate(zip(rows, table[1:], strict=True), self._top):
            drawn = Content("▸ " if number == self._cursor else "  ") + _row(
                texts, widths, "bold" if number == self._cursor else self._style(row)
            )
            lines.append(
                drawn.truncate(width, pad=True).stylize("reverse") if number == self._cursor else drawn
            )
        return lines


def _widths(table: Sequence[Sequence[str]], room: int) -> list[int]:
    """The last column holds remarks, and takes whatever is left."""
    widths = [min(_WIDEST_COLUMN, max(map(cell_len, column))) for column in zip(*table, strict=True)]
    widths[-1] = 0
    while sum(widths) + len(widths) - 2 > room and max(widths[1:-1]) > _NARROWEST_COLUMN:
        widths[widths.index(max(widths[1:-1]), 1)] -= 1
    spare = max(0, room - sum(widths) - len(widths) + 1)
    gap = min(2, spare // (2 * len(widths)))
    widths = [width + gap for width in widths]
    widths[-1] += spare - gap * len(widths)
    return widths


def _row(texts: Sequence[str], widths: Sequence[int], style: str) -> Content:
    return Content(" ").join(
        cell(text, width, style) for text, width in zip(texts, widths, strict=True) if width > 2
    )
