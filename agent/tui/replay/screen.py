"""An interview played back, with its anchors beside it. It only ever reads the rater's file."""

import time
from collections.abc import Callable
from typing import TYPE_CHECKING, ClassVar, cast

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.screen import Screen

from agent.base.errors import SigmaError
from agent.display import case_text
from agent.display.corrections import correction_lines
from agent.display.standing import dropped_line
from agent.session.sound import SOUND_SPEEDS
from agent.storage.locks import records_in_use
from agent.study.study import Study
from agent.supervision.case import Case
from agent.supervision.clips import has_sound
from agent.supervision.player import SPEEDS, Player
from agent.supervision.timeline import TimelineEntry, timeline_of
from agent.tui.item_bar import fit_item_bar
from agent.tui.pane import Pane, binding_hints
from agent.tui.replay import forms, timeline
from agent.tui.replay.correction_form import CorrectionForm
from agent.tui.replay.page import ReplayPage
from agent.tui.replay.sound import ReplaySound
from agent.tui.text_screen import TextScreen, key_list

if TYPE_CHECKING:
    from agent.tui.app import SigmaApp

TICK_SECONDS = 0.1
FOLLOW_SECONDS = 0.5
_FORMS: dict[str, Callable[[Study, Case, TimelineEntry], forms.EntryForm]] = {
    "comment": forms.comment_form,
    "assess": forms.assessment_form,
    "amend": forms.amendment_form,
    "details": forms.details_form,
    "void": forms.void_form,
    "risk": forms.risk_form,
    "withdrawal": forms.withdrawal_form,
    "match": forms.match_form,
    "question": forms.question_form,
}


class ReplayScreen(Screen[None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("f1,question_mark", "help", "help", key_display="F1"),
        Binding("space", "play", "play", key_display="Space", tooltip="play or pause"),
        Binding("m", "mark(1)", "next mark", tooltip="the next mark"),
        Binding("right", "turn(1)", "turn", key_display="→", tooltip="the next turn"),
        Binding("a", "read_all", "all", tooltip="read it all at once, or as it happened"),
        Binding("c", "form('comment')", "comment", tooltip="comment on this turn or item"),
        Binding("v", "form('assess')", "verdict", tooltip="the rater's performance, and your verdict"),
        Binding("q,escape,ctrl+d", "leave", "leave", key_display="q"),
        Binding("slash", "search", "search", key_display="/"),
        Binding("d", "adherence", "adherence", tooltip="adherence, scores and earlier reviews"),
        Binding("e", "form('amend')", "amend", tooltip="amend this item's score"),
        Binding("x", "form('risk')", "risk", tooltip="record what was done about an open risk alert"),
        Binding("u", "form('withdrawal')", "record what was done about a request to withdraw", show=False),
        Binding("enter", "play_turn", "play this turn from its question", show=False, key_display="Enter"),
        Binding("o", "sound", "turn the sound off or on", show=False),
        Binding("i", "correct", "correct spoken words, or who said them", show=False),
        Binding("E", "form('details')", "correct the participant, visit, rater, mode or pair", show=False),
        Binding("V", "form('void')", "void the interview, or undo that", show=False),
        Binding("k", "form('match')", "correct a caption match", show=False),
        Binding("p", "form('question')", "put a question into a live chat", show=False),
        Binding("w", "print", "write it as a page, to print", show=False),
        Binding("M", "mark(-1)", "the previous mark", show=False),
        Binding("left", "turn(-1)", "the previous turn", show=False, key_display="←"),
        Binding("down", "line(1)", "one line on", show=False, key_display="↓"),
        Binding("up", "line(-1)", "one line back", show=False, key_display="↑"),
        Binding("right_square_bracket", "item(1)", "the next item", show=False, key_display="]"),
        Binding("left_square_bracket", "item(-1)", "the previous item", show=False, key_display="["),
        Binding("pagedown", "page(1)", "a page on", show=False, key_display="PgDn"),
        Binding("pageup", "page(-1)", "a page back", show=False, key_display="PgUp"),
        Binding(
            "plus,equals_sign",
            "speed(1)",
            "faster: 32x at most, or 2x with sound",
            show=False,
            key_display="+",
        ),
        Binding("minus", "speed(-1)", "slower", show=False, key_display="-"),
        Binding("s", "silences", "skip silences, or keep them", show=False),
        Binding("n", "find(1)", "the next match of the search", show=False),
        Binding("N", "find(-1)", "the previous match", show=False),
        Binding(
            "home",
            "seek(0)",
            "the start; 0 to 9, or a click, seek along the timeline",
            show=False,
            key_display="Home",
        ),
        Binding("end", "seek(1)", "the end", show=False, key_display="End"),
        *(Binding(str(tenth), f"seek({tenth / 10})", show=False) for tenth in range(10)),
    ]

    def __init__(self, study: Study, case: Case, follows: bool = False) -> None:
        super().__init__()
        self._study, self._follows = study, follows
        self.player = Player(timeline_of(case), case.state.header.timed)
        self.player.playing = not follows
        self.player.go_to(len(self.player.entries) if follows else 0)
        self._offer_speeds(case)
        self._sound = ReplaySound(study.folder, self.player)
        self._page = ReplayPage(case, self.player, self._sound, follows)
        self._page.is_live = follows and self._is_under_way()
        self._ticked = time.monotonic()

    @property
    def case(self) -> Case:
        return self._page.case

    def compose(self) -> ComposeResult:
        hints, recorded = binding_hints(self.BINDINGS), self.case.recorded
        hints[4:4] = [("o", "sound")] * has_sound(recorded) + [("i", "correct")] * bool(recorded.heard)
        yield from self._page.compose(hints)

    def on_mount(self) -> None:
        self.set_interval(TICK_SECONDS, self._tick)
        if self._follows:
            self.set_interval(FOLLOW_SECONDS, self._reload_if_changed)

    def on_unmount(self) -> None:
        self._sound.close()

    def on_resize(self) -> None:
        fit_item_bar(self._page.item_bar, self.case.state.dialogue, self.size.width)

    def on_click(self, event: events.Click) -> None:
        if event.widget is self._page.timeline:
            width = self._page.timeline.size.width
            self.player.seek(timeline.position_at(self.player, event.screen_x - 1, width))
            self._redraw()

    def action_play(self) -> None:
        if self.player.at_end and self.player.position >= self.player.length:
            self.player.go_to(0)
        self.player.playing = not self.player.playing
        self._redraw()

    def action_play_turn(self) -> None:
        self.player.play_turn()
        self._redraw()

    def action_sound(self) -> None:
        self._sound.switch()
        has_any = has_sound(self.case.recorded)
        self._redraw(dropped_line(self.case) if has_any else "No sound was kept of this interview.")

    def action_speed(self, steps: int) -> None:
        self.player.change_speed(steps)
        self._redraw()

    def action_silences(self) -> None:
        self.player.skips_silences = not self.player.skips_silences
        self._redraw()

    def action_turn(self, direction: int) -> None:
        self.player.step_turn(direction)
        self._redraw()

    def action_item(self, direction: int) -> None:
        self.player.step_item(direction)
        self._redraw()

    def action_line(self, lines: int) -> None:
        self.player.playing = False
        self.player.go_to(self.player.index + lines)
        self._redraw()

    def action_page(self, pages: int) -> None:
        transcript = self._page.transcript
        if not transcript.page(pages):  # the pane itself scrolls only within one very long answer
            self.action_line(pages * max(1, transcript.size.height // 3))

    def action_mark(self, direction: int) -> None:
        self._redraw("" if self.player.next_mark(direction) else "This interview has no marks.")

    def action_seek(self, fraction: float) -> None:
        self.player.seek(fraction * self.player.length)
        self._redraw()

    def action_read_all(self) -> None:
        self._page.shows_all, self.player.playing = not self._page.shows_all, False
        self._redraw()

    def action_search(self) -> None:
        def find(text: str | None) -> None:
            self._page.search_text = text or ""
            if text:
                self.action_find(1)

        self.app.push_screen(forms.SearchForm(), find)

    def action_find(self, direction: int) -> None:
        found = self._page.search_text and self.player.find(self._page.search_text, direction)
        self._redraw("" if found else f"“{self._page.search_text}” is not in this interview. / searches.")

    def action_form(self, name: str) -> None:
        self.player.playing = False
        try:
            self.app.push_screen(_FORMS[name](self._study, self.case, self.player.entry), self._saved)
        except SigmaError as error:
            self._redraw(str(error))

    def action_correct(self) -> None:
        self.player.playing = False
        try:
            self.app.push_screen(CorrectionForm(self._study, self.case, self.player), self._saved)
        except SigmaError as error:
            self._redraw(str(error))

    def action_adherence(self) -> None:
        case = self.case
        try:
            found = self._study.adherence(case)
        except SigmaError as error:
            self._redraw(str(error))
            return
        about = [case_text.origin_line(case), case.state.header.wording_notice, case_text.total_line(case)]
        lines = [
            *filter(None, about),
            *case_text.review_lines(case),
            *correction_lines(case),
            "",
            *case_text.adherence_lines(case, found),
        ]
        self.app.push_screen(TextScreen(f"Adherence of {case.id}", lines))

    def action_print(self) -> None:
        self.app.push_screen(
            forms.PrintForm(self.case), lambda path: self._redraw(f"Wrote {path}" if path else "")
        )

    def action_help(self) -> None:
        self.app.push_screen(key_list(self.BINDINGS))

    def action_leave(self) -> None:
        cast("SigmaApp", self.app).leave_screen()

    def _tick(self) -> None:
        now, was_moving = time.monotonic(), self.player.playing and self.is_current
        notice = self._sound.advance(self.case, now - self._ticked, self.is_current)
        if notice or was_moving:
            self._redraw(notice or self._page.message)
        self._ticked = now

    def _offer_speeds(self, case: Case) -> None:
        if has_sound(case.recorded):
            self.player.speeds = sorted({*SPEEDS, *SOUND_SPEEDS})

    def _reload_if_changed(self) -> None:
        try:
            case = self._study.case(self.case.id)
        except SigmaError as error:
            self._redraw(str(error))
            return
        if (len(case.events), len(case.entries)) != (len(self.case.events), len(self.case.entries)):
            if len(case.state.open_alerts) > len(self.case.state.open_alerts):
                self.app.bell()
            self._show_case(case)
        if self._page.is_live != (is_live := self._is_under_way()):
            self._page.is_live = is_live
            self._redraw(self._page.message)

    def _is_under_way(self) -> bool:
        """Whether the interview is live.

        A supervisor who sees an alert must not wrongly believe that somebody is still on the call.
        """
        state = self.case.state
        return state.phase != "done" and (
            state.stage != "withdrawn"
            if state.is_unattended
            else bool(records_in_use(self._study.folder, [state.id]))
        )

    def _saved(self, case: Case | None) -> None:
        if case:
            is_alerted = len(case.state.open_alerts) > len(self.case.state.open_alerts)
            if is_alerted:
                self.app.bell()
            self._show_case(
                case, "Saved. That raises a RISK ALERT; x answers it." if is_alerted else "Saved."
            )

    def _show_case(self, case: Case, message: str = "") -> None:
        was_at_end, self._page.case = self.player.at_end, case
        position = self.player.position
        self.player.load(timeline_of(case))
        self._offer_speeds(case)
        if self._follows:
            self._sound.try_again()  # the file has grown
        if self.player.playing:
            self.player.seek(position)
        elif was_at_end:
            self.player.go_to(len(self.player.entries))
        self._redraw(message)

    def _redraw(self, message: str = "") -> None:
        self._page.message = message
        for pane in self.query(Pane):
            pane.redraw()
