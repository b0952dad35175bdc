"""The one place where the rater types."""

import unicodedata
from collections.abc import Callable

from textual import events
from textual.binding import Binding
from textual.geometry import Region, Size
from textual.reactive import Reactive
from textual.strip import Strip
from textual.widgets import TextArea

from agent.base.text import printable

_EDITING_ACTIONS = {b.key: b.action for b in Binding.make_bindings(TextArea.BINDINGS)}
# Newer terminals tell these apart, and a quick typist's Shift is often still down.
_UNSHIFTED = {"shift+enter": "enter", "shift+backspace": "backspace"}
_SAME_KEYS = _UNSHIFTED | {"f16": "shift+f4"}


class AnswerBox(TextArea, inherit_bindings=False):
    """Offers each key to `intercept` first.

    Bindings run later than typed letters, so a burst of keys from a slow line would be applied out of
    order. Here every key takes effect before the next is read.
    """

    # Its height is fixed, so a line that wraps need not lay the page out again.
    virtual_size = Reactive(Size(0, 0), layout=False)
    _styled_for: tuple[str, bool] | None = None

    def __init__(self, intercept: Callable[[str], bool]) -> None:
        super().__init__(highlight_cursor_line=False)
        self._intercept = intercept
        self.cursor_blink = False
        self.disable_messages(self.SelectionChanged)  # nothing listens, and each would pass up the page

    def put(self, text: str) -> None:
        """Replace the text, in a way that Ctrl+Z undoes."""
        if text != self.text:
            self.history.checkpoint()
            self.replace(printable(text), (0, 0), self.document.end, maintain_selection_offset=False)

    def notify_style_update(self) -> None:
        self._styled_for = None
        super().notify_style_update()

    def render_lines(self, crop: Region) -> list[Strip]:
        """TextArea works out its colours for every paint, which is a tenth of the time that Enter takes."""
        if self._styled_for == (looks := (self.app.theme, self.has_focus)):
            return super(TextArea, self).render_lines(crop)
        self._styled_for = looks
        return super().render_lines(crop)

    async def _on_key(self, event: events.Key) -> None:
        key = _SAME_KEYS.get(event.key, event.key)
        if not self._intercept(key):
            if event.is_printable:
                return  # TextArea's own handler runs next, and inserts it
            if _is_space_or_joiner(event.character):
                self.replace(event.character or "", *self.selection, maintain_selection_offset=False)
            elif action := _EDITING_ACTIONS.get(key):
                await self.run_action(action)
        event.stop()
        event.prevent_default()

    async def _on_paste(self, event: events.Paste) -> None:
        event.text = printable(event.text)
        event.stop()


def _is_space_or_joiner(typed: str | None) -> bool:
    """Python calls these unprintable, but Japanese, French and Persian keyboards type them."""
    return (
        typed is not None
        and len(typed) == 1
        and (unicodedata.category(typed) == "Zs" or typed in "\u200c\u200d")
    )
