"""Unsent text. It waits at the question where it was typed, and is kept on disk."""

from agent.base.errors import cause_of
from agent.session.rater import RaterSession
from agent.storage.drafts import save_drafts
from agent.tui.interview.answer_box import AnswerBox


class Draft:
    def __init__(self, box: AnswerBox, session: RaterSession) -> None:
        self._box = box
        self._session = session
        self._on_disk = session.drafts
        self._failing = False
        self._place = self._present_place()
        self.held = dict(session.drafts)

    def begin_command(self, name: str) -> None:
        typed, phase = self._box.text, self._session.state.phase
        if typed.startswith("/"):
            self._box.put(f"/{name} {typed.partition(' ')[2]}")
        elif (name == "note" and phase != "probe") or (name == "risk" and phase == "review"):
            self._box.put(f"/{name} {typed}")  # with no probe open, the words can only be the command's
        else:
            self.held = self._with(typed)
            self._box.put(f"/{name} ")
        self._box.move_cursor(self._box.document.end)  # a selection would be typed over

    @property
    def is_put_aside(self) -> bool:
        """Whether text of the present place waits behind a command."""
        return self._place in self.held

    def drop_empty_command(self) -> None:
        typed = self._box.text
        if not typed or (typed.startswith("/") and len(typed.split()) == 1):
            self._box.put("")
            self.settle()

    def offer_as_note(self) -> bool:
        """Before closing, so that waiting text is not lost unseen."""
        if not self.held:
            return False
        self._box.put(f"/note {self.held.pop(next(iter(self.held)))}")
        return True

    def sent(self, from_box: bool, retried: str | None) -> None:
        if from_box or self._box.text == retried:
            with self._box.prevent(AnswerBox.Changed):  # the whole page is about to be drawn anyway
                self._box.put("")
        if retried is not None and self.held.get(self._place) == retried:
            del self.held[self._place]
        self.settle()
        self._box.history.clear()

    def settle(self) -> None:
        """Put away the text of the place just left, and bring out that of the present one."""
        self.held = self._with(self._box.text)
        self._place = self._present_place()
        self._box.put(self.held.pop(self._place, ""))

    def save(self) -> str | None:
        """Returns what went wrong, the first time that it does."""
        drafts = self._with("" if self._box.text.startswith("/quit") else self._box.text)
        if drafts == self._on_disk:
            return None
        try:
            save_drafts(self._session.journal.path, drafts)
        except OSError as error:
            is_news = not self._failing and self._session.unsaved_line is None
            self._failing = True
            problem = f"Cannot save in {self._session.journal.path.parent}: {cause_of(error)}."
            return f"{problem} Your text is kept here. Enter shows what to do." if is_news else None
        self._on_disk, self._failing = drafts, False
        return None

    def _present_place(self) -> str:
        state = self._session.state
        if state.phase == "probe":
            return f"probe {state.position.probe}"
        return f"rating {state.position.item}" if state.phase == "rating" else state.phase

    def _with(self, typed: str) -> dict[str, str]:
        if not typed.strip():
            return dict(self.held)
        return self.held | {self._place: " ".join(filter(None, (self.held.get(self._place), typed)))}
