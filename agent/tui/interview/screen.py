"""Turns keys into the lines that the controller reads, and shows what came of them."""

from collections.abc import Callable
from typing import TYPE_CHECKING, cast

from textual.app import ComposeResult
from textual.screen import Screen
from textual.timer import Timer

from agent.base.errors import SigmaError
from agent.display import interview_text
from agent.interview.actions import flipped
from agent.interview.commands import SLASH_COMMANDS
from agent.interview.controller import Outcome
from agent.interview.state import State
from agent.session.rater import SAVE_REMEDY, RaterSession
from agent.storage.journal import SaveFailed
from agent.tui.interview.answer_box import AnswerBox
from agent.tui.interview.completion import suggestions
from agent.tui.interview.draft import Draft
from agent.tui.interview.keys import command_for, key_label
from agent.tui.interview.page import Page
from agent.tui.pane import ALARM, QUIET, WARNING
from agent.understanding.reader import warm_up

if TYPE_CHECKING:
    from agent.tui.app import SigmaApp
    from agent.tui.interview.item_sound import ItemSound

TICK_SECONDS = 0.5
HEARING_SECONDS = 0.1
REREADING_SECONDS = 0.08  # by when the model has usually read a line
_SAVE_REMEDY_BY_KEY = "Your text is kept. Enter tries again; F2 chooses another folder."
_CONFIRMED_WITH_ENTER = ("finish", "quit")


class InterviewScreen(Screen[None], inherit_bindings=False):
    def __init__(self, session: RaterSession, find_warning: Callable[[], str | None] = lambda: None) -> None:
        super().__init__()
        self.session = session
        self._find_warning = find_warning
        self.box = AnswerBox(self._handle_key)
        self.page = Page(self, session, self.box)
        self.page.status = (" ".join(session.notices), WARNING)
        self._draft = Draft(self.box, session)
        self._item_sound = _item_sound_for(session)
        self._menu_was_used = False
        self._hearing: Timer | None = None
        self._has_rung_for_unsaved = False

    def compose(self) -> ComposeResult:
        yield from self.page.compose()

    def on_mount(self) -> None:
        self.set_focus(self.box)
        self._draft.settle()
        self.set_interval(TICK_SECONDS, self._tick)
        self.call_after_refresh(self._after_first_paint)

    def on_unmount(self) -> None:
        if self._item_sound:
            self._item_sound.close()
        self._draft.save()

    def on_resize(self) -> None:
        self.call_after_refresh(self.page.redraw)

    def on_descendant_blur(self) -> None:
        self.box.focus()

    def on_chats_changed(self) -> None:
        if self.session.refresh_rated():
            self.page.context.redraw(from_top=False)

    def on_text_area_changed(self) -> None:
        self._offer_completions()

    def _after_first_paint(self) -> None:
        self.page.redraw()
        self.session.use_model()
        if self.session.source:
            self._offer_listening()
        self.run_worker(self._work_while_the_rater_reads, thread=True, exit_on_error=False)

    def _work_while_the_rater_reads(self) -> None:
        if warning := self._find_warning():
            self.app.call_from_thread(self._say, warning, WARNING)
        warm_up()

    def _tick(self) -> None:
        self.page.header.redraw()
        if self._item_sound and (notice := self._item_sound.check()):
            self._say(notice, WARNING)
        if problem := self._draft.save():
            self._say(problem, ALARM)
        self._show_rereadings()

    def _show_rereadings(self) -> None:
        try:
            found = self.session.save_rereadings()
        except SaveFailed:
            unsaved = self.session.rereader.finished(waits=False) if self.session.rereader else []
            if any(event.alert for event in unsaved):
                self._say("RISK ALERT in the last answer, and it could not be saved.", ALARM)
            return
        if any(getattr(event, "alert", None) for event in found):
            self.app.bell()
        if found:
            self.page.redraw()

    def _offer_listening(self) -> None:
        from agent.tui.interview.listening import ListeningCheck

        if (
            self.session.listener
            and self.session.listener.has_started
            and not self.session.listener.is_closed
        ):
            self._draft.begin_command("listen")
            self._say("Type “off” to stop listening, or “words” to stop keeping the sound.", QUIET)
            return
        try:
            listener = self.session.prepare_to_listen()
        except SigmaError as error:
            self._say(str(error), WARNING)
            return
        self._keep_hearing()
        if listener.source.file:
            self._send("/listen words")
        else:
            self.app.push_screen(ListeningCheck(listener), self._start_listening)

    def _start_listening(self, line: str | None) -> None:
        self._send(line or "/listen off")

    def _keep_hearing(self) -> None:
        if self.session.listener and self._hearing is None:
            self._hearing = self.set_interval(HEARING_SECONDS, self._show_heard)

    def _show_heard(self) -> None:
        listener, events = self.session.listener, self.session.interview.events
        if listener is None or listener.is_closed or self.session.state.phase == "done":
            return
        first, position = len(events), self.session.state.position
        try:
            listener.catch_up(is_typing=bool(self.box.text))
        except SaveFailed as error:
            self._tell_of_unsaved_speech(error, listener.has_unsaved_risk)
        if listener.failure or any(getattr(event, "alert", None) for event in events[first:]):
            self.app.bell()
        if self.session.state.position != position:
            self._draft.settle()
            self.page.status = ("", "")
        if len(events) > first:
            self.page.redraw(from_top=self.session.state.position != position)
        else:
            self.page.heard.redraw()

    def _tell_of_unsaved_speech(self, error: SaveFailed, is_risk: bool) -> None:
        if is_risk and not self._has_rung_for_unsaved:
            self._has_rung_for_unsaved = True
            self.app.bell()
        risk = "RISK ALERT in what was just heard. " * is_risk
        self._say(f"{risk}{error} What was heard is kept. /folder DIR carries on elsewhere.", ALARM)

    def _say(self, message: str, style: str = "") -> None:
        self.page.status = (message, style)
        self.page.redraw()

    def _handle_key(self, key: str) -> bool:
        """True when the key was ours, and is not text to type or edit."""
        state = self.session.state
        if key in ("pageup", "pagedown"):
            self.page.turn_pages(1 if key == "pagedown" else -1)
            return True
        if self.page.help.display:
            self.page.help.display = False
            if key in ("escape", "f1", "enter"):
                return True
        if state.phase == "done":
            if key in ("enter", "escape", "ctrl+d", "ctrl+c"):
                self._leave()
        elif key == "enter":
            self._enter()
        elif key == "escape":
            self._draft.drop_empty_command()
        elif key == "ctrl+c":
            self._say(f"Everything is saved. To leave, press {key_label('quit')} and Enter.", QUIET)
        elif self._item_sound and (notice := self._item_sound.press(key)):
            self._say(notice, QUIET)
        elif name := command_for(key, state.phase, self.session.unsaved_line is not None):
            self._press(name)
        else:
            return key in ("tab", "up", "down") and self._navigate(key)
        return True

    def _navigate(self, key: str) -> bool:
        self._offer_completions()
        page = self.page
        if not page.choices:
            if key == "up" and not self.box.text:
                self._press("back")
                return True
            # The editor would jump to the start of the text, and what is typed next would land there.
            return key == "up" and self.box.navigator.is_first_wrapped_line(self.box.cursor_location)
        if key == "tab":
            self.box.put(page.choices[page.chosen].text)
        else:
            page.chosen = (page.chosen + (1 if key == "down" else -1)) % len(page.choices)
            self._menu_was_used = True
            page.context.redraw()
        return True

    def _offer_completions(self) -> None:
        choices = suggestions(self.session.state, self.box.text)
        if choices != self.page.choices:
            self.page.choices, self.page.chosen, self._menu_was_used = choices, 0, False
            self.page.context.redraw()

    def _enter(self) -> None:
        self._offer_completions()
        choices, typed = self.page.choices, self.box.text
        if self._menu_was_used or (len(choices) == 1 and " " not in typed):
            typed = choices[self.page.chosen].text
            self.box.put(typed)
            if typed.endswith(" "):
                return
        if typed.strip().lower() == "/finish" and self.session.state.open_alerts:
            self._press("finish")
        elif typed.lower().startswith(("/finish", "/abandon")) and self._draft.offer_as_note():
            self._say("This was never sent. Enter keeps it as a note; or delete it. Then sign.", WARNING)
        elif typed.strip().lower() == "/listen":
            self.box.put("")
            self._offer_listening()
        elif not typed.strip() and self.session.unsaved_line is not None:
            self._send("/retry")
        elif not typed.strip() and self.session.state.phase == "paused":
            self._send("/resume")
        else:
            self._send(typed, clears_box=True)

    def _press(self, name: str) -> None:
        typed = "" if self.box.text.startswith("/") else self.box.text.strip()
        if name == "finish" and self.session.state.open_alerts:
            self._draft.begin_command("risk")
            self._say("A risk alert is open. Type what you did about it, and then sign.", WARNING)
        elif name == "listen":
            self._offer_listening()
        elif SLASH_COMMANDS[name].needs_argument or name in _CONFIRMED_WITH_ENTER:
            self._draft.begin_command(name)
            kept = " Your text is kept." * self._draft.is_put_aside
            purpose = SLASH_COMMANDS[name].purpose.capitalize()
            self._say(f"{purpose}. Enter confirms; Escape cancels.{kept}", QUIET)
        elif name in ("yes", "no"):
            self._send(f"/{name} {typed}", clears_box=bool(typed))
        elif name == "rate" and typed:
            item = self.session.state.position.item
            if self._send(typed, clears_box=True) and self.session.state.position.item == item:
                self._send("/rate")
        else:
            self._send(f"/{name}")

    def _send(self, line: str, clears_box: bool = False) -> bool:
        retried = self.session.unsaved_line if line.startswith(("/retry", "/folder")) else None
        try:
            outcome = self.session.submit(line)
        except SaveFailed as error:
            self.app.bell()
            self._say(str(error).replace(SAVE_REMEDY, _SAVE_REMEDY_BY_KEY), ALARM)
            return False
        except SigmaError as error:
            message, state = str(error), self.session.state
            if clears_box and _lacks_its_text(line, state):
                self.box.put(f"{line.strip()} ")
                self.box.move_cursor(self.box.document.end)
            elif clears_box and (line.startswith("/") or line.strip().isdecimal()):
                self.box.select_all()  # the next key replaces it
            elif clears_box and line.strip() and state.phase == "review" and state.open_alerts:
                message = f"Not saved yet. If this is what you did, press {key_label('risk')} and Enter."
            self._say(message, WARNING)
            return False
        self._draft.sent(clears_box, retried)
        self._show(outcome)
        return True

    def _show(self, outcome: Outcome) -> None:
        if outcome.command.name == "quit":
            self._leave()
            return
        self._keep_hearing()
        self.page.help.display = outcome.command.name == "help"
        self.page.choices, self._menu_was_used = [], False
        if outcome.raised_alert:
            self.app.bell()
        self._say(self._status_after(outcome))
        if self.session.rereader and self.session.rereader.is_busy:
            self.set_timer(REREADING_SECONDS, self._show_rereadings)

    def _status_after(self, outcome: Outcome) -> str:
        state = self.session.state
        if state.phase == "done":
            return interview_text.parting_line(state, self.session.journal.path)
        parts = [interview_text.acknowledgement(state, outcome)]
        if outcome.understanding and parts[0].startswith("Understood"):
            parts.append(f"{key_label('flip')} makes it {flipped(outcome.understanding.reply).upper()}.")
        parts.append(outcome.remark)
        parts.append(_next_steps(state, outcome))
        if self._draft.held:
            parts.append("Unsent text is kept at its question.")
        return " ".join(filter(None, parts))

    def _leave(self) -> None:
        self._draft.save()
        self.session.close()
        cast("SigmaApp", self.app).leave_screen()


def _item_sound_for(session: RaterSession) -> "ItemSound | None":
    if session.rated is None:
        return None
    from agent.tui.interview.item_sound import ItemSound

    return ItemSound(session)


def _lacks_its_text(line: str, state: State) -> bool:
    """Whether a refused line is a command that wants only the words after it."""
    name = line.strip().lower()
    command = SLASH_COMMANDS.get(name[1:]) if name.startswith("/") else None
    wants_a_reason = name == "/finish" and state.phase == "review"
    return command is not None and (command.needs_argument or wants_a_reason)


def _next_steps(state: State, outcome: Outcome) -> str:
    if state.phase == "review":
        first = f"{key_label('risk')} answers the alert; then " * bool(state.open_alerts)
        return f"{first}{key_label('finish')} and Enter signs. {key_label('goto')} opens an item."
    if (
        state.phase == "rating"
        and outcome.command.name == "goto"
        and state.settled_turns(state.position.item)
    ):
        return f"To amend an answer: ↑ steps back, {key_label('probe')} lists the probes."
    return ""
