"""The open question, in a frame whose shape tells the kinds of probe apart."""

from typing import ClassVar

from agent.tui.pane import Draw, Pane

_KINDS = ("plain", "bold", "optional", "rating")


class QuestionFrame(Pane):
    """Each kind's look is worked out once. A change of class would apply the whole style sheet again."""

    COMPONENT_CLASSES: ClassVar[set[str]] = {f"question--{kind}" for kind in _KINDS}

    def __init__(self, draw: Draw) -> None:
        super().__init__(draw, "question")
        self._kind = "plain"

    def show_kind(self, kind: str) -> None:
        kind = kind if kind in _KINDS else "plain"
        if kind != self._kind:
            self._kind = kind
            if self.is_mounted:
                self._take_look()

    def on_mount(self) -> None:
        self._take_look()

    def _take_look(self) -> None:
        look = self.get_component_styles(f"question--{self._kind}")
        self.styles.border, self.styles.background = look.border_top, look.background
