"""The home screen's keys: start an interview, carry on with one, or open one."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.screen import Screen
from textual.worker import get_current_worker

from agent.base.errors import SigmaError
from agent.session.id_warnings import warnings_on
from agent.session.rater import RaterSession, resume_interview
from agent.storage.locks import RecordInUse
from agent.study.study import Study
from agent.tui.home.import_wording import ImportWording
from agent.tui.home.loader import LoadedStudy, read_study
from agent.tui.home.new_interview import NewInterview
from agent.tui.home.page import HomePage
from agent.tui.home.pairs import form_values, turn_of
from agent.tui.home.rater_form import RaterForm
from agent.tui.home.views import INTERVIEWS, QUEUE, is_unfinished
from agent.tui.interview.screen import InterviewScreen
from agent.tui.pane import binding_hints
from agent.tui.replay.forms import RerateForm
from agent.tui.replay.screen import ReplayScreen
from agent.tui.text_screen import key_list


class HomeScreen(Screen[None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("ctrl+n", "new", "new", key_display="^N", tooltip="start an interview"),
        Binding("tab", "switch_view", "the review queue, or all interviews", key_display="Tab", show=False),
        Binding("ctrl+r", "rerate", "rate blind", key_display="^R"),
        Binding("ctrl+o", "import_wording", "install wording", key_display="^O"),
        Binding("ctrl+d", "app.quit", "quit", key_display="^D", priority=True),
        Binding("f1", "help", "help", key_display="F1"),
        Binding(
            "ctrl+l", "replay", "replay", key_display="^L", tooltip="replay, even an interrupted interview"
        ),
        Binding("ctrl+t", "app.switch_theme", "light/dark", key_display="^T"),
        Binding("ctrl+s", "switch_totals", "show or hide scores", key_display="^S", show=False),
        Binding("f2", "planned", "start your next planned interview", key_display="F2", show=False),
        Binding("f4", "change_rater", "say who you are", key_display="F4", show=False),
        Binding("escape", "clear_search", "clear the search", key_display="Esc", show=False),
        Binding("ctrl+q", "app.quit", show=False),
        Binding("up", "move(-1)", show=False),
        Binding("down", "move(1)", show=False),
        Binding("pageup", "move(-15)", show=False),
        Binding("pagedown", "move(15)", show=False),
    ]

    def __init__(self, study: Study, new_interview: Mapping[str, str] | None = None) -> None:
        super().__init__()
        self._study = study
        self._new_interview = new_interview
        self.page = HomePage(study.folder, binding_hints(self.BINDINGS))

    def compose(self) -> ComposeResult:
        yield from self.page.compose()

    def on_mount(self) -> None:
        self.set_focus(self.page.search)
        if self._new_interview is not None:
            self.call_after_refresh(self.action_new, self._new_interview)

    def on_screen_resume(self) -> None:
        self.page.known = replace(self.page.known, reading=LoadedStudy.reading)
        self.run_worker(self._read_study, thread=True, exclusive=True)

    def on_chats_changed(self) -> None:
        if not self.page.known.reading:
            self.run_worker(self._read_study, thread=True, exclusive=True)

    def on_screen_suspend(self) -> None:
        self.workers.cancel_node(self)  # reading thousands of files must not slow an interview

    def on_input_changed(self) -> None:
        self.page.chosen = None
        self.page.list_rows()

    def on_input_submitted(self) -> None:
        known, summary = self.page.known, self.page.openable
        if not known.listing.summaries:
            (self.action_planned if known.pairs.raters else self.action_new)()
        elif summary and self.page.view is INTERVIEWS and is_unfinished(summary):
            self._attempt(lambda: self._resume(summary["id"]))
        else:
            self.action_replay()

    def on_row_list_moved(self) -> None:
        summary = self.page.rows.current
        self.page.chosen = summary["id"] if summary else None
        self.page.redraw()

    def action_replay(self) -> None:
        if record_id := self._choose_interview():
            self._attempt(lambda: self._replay(record_id))

    def action_rerate(self) -> None:
        if record_id := self._choose_interview():
            self._attempt(lambda: self.app.push_screen(RerateForm(self._study, record_id), self._conduct))

    def action_clear_search(self) -> None:
        self.page.search.clear()

    def action_switch_view(self) -> None:
        self.page.view, self.page.chosen = QUEUE if self.page.view is INTERVIEWS else INTERVIEWS, None
        self.page.list_rows()

    def action_switch_totals(self) -> None:
        self.page.shows_totals = not self.page.shows_totals
        self.page.list_rows()

    def action_move(self, rows: int) -> None:
        self.page.rows.move(rows)

    def action_new(self, given: Mapping[str, str] | None = None) -> None:
        self.app.push_screen(NewInterview(self._study, given or {}), self._conduct)

    def action_planned(self) -> None:
        known = self.page.known
        if known.pairs.needs_rater:
            self.action_change_rater()
        elif not known.reading and (due := known.pairs.offered(self.page.search.value)):
            self.app.push_screen(NewInterview(self._study, form_values(due), turn_of(due)), self._conduct)

    def action_change_rater(self) -> None:
        pairs = self.page.known.pairs
        self.app.push_screen(RaterForm(pairs.rater, pairs.raters), self._take_rater)

    def action_import_wording(self) -> None:
        self.app.push_screen(ImportWording())

    def action_help(self) -> None:
        self.app.push_screen(key_list(self.BINDINGS))

    def _choose_interview(self) -> str | None:
        """A rating's row stands for the interview that it rates."""
        if summary := self.page.openable:
            self.page.chosen = summary["id"]
            return summary["rating_of"] or summary["id"]
        return None

    def _take_rater(self, rater: str | None) -> None:
        if rater:
            self.page.known.pairs.take_rater(rater)
            self._tell("")

    def _resume(self, record_id: str) -> None:
        try:
            self._conduct(resume_interview(self._study, record_id))
        except RecordInUse:
            self._replay(record_id)  # it is under way elsewhere, so watch it

    def _replay(self, record_id: str) -> None:
        case = self._study.case(record_id)
        self._tell("")  # what was said of the last interview would seem to be about this one
        self.app.push_screen(ReplayScreen(self._study, case, follows=case.state.status == "interrupted"))

    def _conduct(self, session: RaterSession | None) -> None:
        if session:
            screen = InterviewScreen(
                session, lambda: warnings_on(self._study.folder, session.state, session.is_id_unchecked)
            )
            self.app.push_screen(screen, lambda _: self._tell(self.page.known.pairs.parting_line(session)))

    def _attempt(self, action: Callable[[], object]) -> None:
        try:
            action()
        except (SigmaError, OSError) as error:
            self._tell(str(error))

    def _tell(self, message: str) -> None:
        self.page.message = message
        self.page.redraw()

    def _read_study(self) -> None:
        worker = get_current_worker()
        for known in read_study(self._study, self.page.known):
            if worker.is_cancelled:
                return
            if known:
                self.app.call_from_thread(self._take, known)

    def _take(self, known: LoadedStudy) -> None:
        has_new_rows = known.listing is not self.page.known.listing or not known.listing.summaries
        self.page.known = known
        (self.page.list_rows if has_new_rows else self.page.redraw)()
