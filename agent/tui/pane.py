"""A fixed area of text. Drawing to a known size spares Textual a layout on every key."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import lru_cache
from itertools import zip_longest
from typing import Self

from textual.binding import Binding, BindingType
from textual.cache import LRUCache
from textual.content import Content, Span
from textual.geometry import Region, Size
from textual.strip import Strip
from textual.visual import Visual
from textual.widget import Widget

from agent.base.text import one_line

Lines = Sequence[Content]
Draw = Callable[[int, int], Lines]
BLANK = Content("")
QUIET = "$foreground 68%"
ACCENT = "bold $text-primary"
WARNING = "$text-warning"
ALARM = "bold $text-error"
_MOST_CHARACTERS_DRAWN = 20_000
_LINES_KEPT_PAINTED = 128


class Pane(Widget):
    """Shows what `draw(width, height)` returns. Lines beyond the height can be paged to."""

    def __init__(self, draw: Draw, id: str) -> None:
        super().__init__(id=id)
        self.auto_links = False
        self._draw = draw
        self._first_line = 0
        self._shown: list[Content] | None = None
        self._shown_size = Size(0, 0)
        self._painted: LRUCache[Hashable, Strip] = LRUCache(_LINES_KEPT_PAINTED)
        self._last_frame: tuple[Region, list[Strip]] | None = None

    def render(self) -> Content:
        return Content("\n").join(self._shown_at(self.size))

    def render_lines(self, crop: Region) -> list[Strip]:
        """Textual asks every widget for its lines in every frame, whether or not it has changed."""
        if self._last_frame is None or self._last_frame[0] != crop:
            self._shown_at(self.size)
            self._last_frame = crop, super().render_lines(crop)
        return self._last_frame[1]

    def refresh(self, *regions: Region, **options: bool) -> Self:
        self._last_frame = None
        return super().refresh(*regions, **options)

    def render_line(self, y: int) -> Strip:
        """Most lines only move up or down from one key to the next, so each is painted once."""
        shown, width, style = self._shown or (), self._shown_size.width, self.visual_style
        content = shown[y] if y < len(shown) else BLANK
        key = (content.plain, tuple(content.spans), width, style)
        if (strip := self._painted.get(key)) is None:
            strips = Visual.to_strips(self, content, width, 1, style)
            strip = self._painted[key] = strips[0] if strips else Strip.blank(width, style.rich_style)
        return strip

    def notify_style_update(self) -> None:
        self._painted.clear()
        self._last_frame = None
        super().notify_style_update()

    def redraw(self, from_top: bool = True) -> None:
        """Draws once, and repaints only the lines that have changed."""
        self._first_line = 0 if from_top else self._first_line
        before, size_before, self._shown = self._shown, self._shown_size, None
        if not self.display:
            if before is not None:
                self.refresh()
            return
        size = self.size
        after = self._shown_at(size)
        if before is None or size != size_before:
            self.refresh()
            return
        pairs = enumerate(zip_longest(before, after, fillvalue=BLANK))
        if changed := [Region(0, y, size.width, 1) for y, (old, new) in pairs if not new.is_same(old)]:
            self.refresh(*changed)

    def page(self, pages: int) -> bool:
        """False when there is nothing more that way."""
        before = self._first_line
        self._first_line = max(0, before + pages * max(1, self.size.height - 2))
        self.redraw(from_top=False)
        return self._first_line != before

    def _shown_at(self, size: Size) -> list[Content]:
        if self._shown is None or self._shown_size != size:
            self._shown, self._shown_size = self._content(*size), size
        return self._shown

    def _content(self, width: int, height: int) -> list[Content]:
        lines = list(self._draw(width, height)) if width and height else []
        self._first_line = min(self._first_line, max(0, len(lines) - height))
        visible = lines[self._first_line : self._first_line + height]
        if height > 1 and self._first_line + height < len(lines):
            visible[-1] = line("↓ more: Page Down", QUIET)
        return visible


@lru_cache(maxsize=512)
def line(text: str, style: str = "") -> Content:
    """Users' text is never parsed as markup, and its control codes are shown, not obeyed."""
    plain = one_line(text[:_MOST_CHARACTERS_DRAWN])
    return Content.styled(plain, style) if style else Content(plain)


def wrapped(
    text: str, width: int, style: str = "", lead: Content | str = "", most: int | None = None
) -> Lines:
    """Wrapped text that hangs under `lead`, cut with an ellipsis after `most` lines."""
    words, spans = (lead, ()) if isinstance(lead, str) else (lead.plain, tuple(lead.spans))
    return list(_wrapped(text, width, style, words, spans, most))


@lru_cache(maxsize=512)
def _wrapped(
    text: str, width: int, style: str, lead_words: str, lead_spans: tuple[Span, ...], most: int | None
) -> Lines:
    """Most of a page is the same from one key to the next."""
    lead = Content(lead_words, list(lead_spans))
    room = max(4, width - lead.cell_length)
    parts = list(_broken(text if most is None else text[: 2 * room * (most + 1)], room))
    if most is not None and len(parts) > most:
        if most < 1:
            return []
        parts[most - 1 :] = [Content(" ".join(parts[most - 1 :])).truncate(room, ellipsis=True).plain]
    hang = Content(" " * lead.cell_length)
    return [(hang if number else lead) + line(part, style) for number, part in enumerate(parts)]


@lru_cache(maxsize=512)
def _broken(text: str, width: int) -> tuple[str, ...]:
    whole = line(text)
    if whole.cell_length <= width:
        return (whole.plain.rstrip(),)
    return tuple(part.plain.rstrip() for part in whole.wrap(width)) or ("",)


def cell(text: str, width: int, style: str = "") -> Content:
    return line(text, style).truncate(width, ellipsis=True, pad=True)


def spread(left: Content, right: Content, width: int) -> Content:
    """`right` at the right edge, and as much of `left` as there is room for."""
    return left.truncate(max(0, width - right.cell_length - 1), ellipsis=True, pad=True) + " " + right


def rule(title: str, width: int) -> Content:
    return Content.styled(f"{title} ".ljust(width, "─"), QUIET)


def key_hints(hints: Iterable[tuple[str, str]], width: int) -> Content:
    """As many `key action` pairs as fit, in the order given."""
    return _key_hints(tuple(hints), width)


@lru_cache(maxsize=32)
def _key_hints(hints: tuple[tuple[str, str], ...], width: int) -> Content:
    shown = Content("")
    for key, action in hints:
        hint = Content.assemble((key, ACCENT), f" {action}  ")
        if shown.cell_length + hint.cell_length <= width + 2:
            shown += hint
    return shown.rstrip()


def binding_hints(bindings: Iterable[BindingType]) -> list[tuple[str, str]]:
    return [(b.key_display or b.key, b.description) for b in bindings if isinstance(b, Binding) and b.show]
