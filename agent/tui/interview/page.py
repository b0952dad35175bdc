"""The interview's page: what goes where, in each phase. It reads the state and changes nothing."""

from collections.abc import Iterator

from textual.containers import Horizontal, Vertical
from textual.content import Content
from textual.screen import Screen
from textual.widget import Widget

from agent.session.rater import RaterSession
from agent.tui.anchors import anchor_lines
from agent.tui.interview import banners, questions
from agent.tui.interview.answer_box import AnswerBox
from agent.tui.interview.completion import Suggestion, menu
from agent.tui.interview.help import help_lines
from agent.tui.interview.keys import footer_hints
from agent.tui.interview.question_frame import QuestionFrame
from agent.tui.interview.review import review_lines
from agent.tui.interview.sound_keys import sound_hints
from agent.tui.item_bar import fit_item_bar, item_bar_lines
from agent.tui.pane import QUIET, Lines, Pane, key_hints, line, wrapped

ROOMY_HEIGHT = 32
_BOX_TITLES = {"probe": "Answer", "rating": "Score", "review": "Review", "paused": "Paused", "done": "Closed"}


class Page:
    def __init__(self, screen: Screen[None], session: RaterSession, box: AnswerBox) -> None:
        self._screen = screen
        self._session = session
        self._box = box
        self.status: tuple[str, str] = ("", "")
        """A message and its style."""
        self.choices: list[Suggestion] = []
        self.chosen = 0
        self._is_in_full = False
        self.header = Pane(lambda width, _: [banners.header_line(session, width)], "header")
        self.context = Pane(self._context, "context")
        self.help = Pane(lambda width, _: help_lines(session, width), "help")
        self.help.display = False
        self._item_bar = Pane(self._item_bar_lines, "item-bar")
        self._question = QuestionFrame(lambda *size: questions.question_lines(session.state, *size))
        self.heard = Pane(self._heard_lines, "heard")
        self._status = Pane(lambda w, h: wrapped(self.status[0], w, self.status[1], most=h), "status")
        self._anchors = Pane(self._anchor_lines, "anchors")
        self._risk = Pane(lambda *size: banners.risk_lines(session, *size), "risk")
        self._footer = Pane(self._footer_lines, "footer")

    def compose(self) -> Iterator[Widget]:
        self._arrange()
        left = Vertical(self._question, self.heard, self._box, self._status, self.context, id="left")
        notice = Pane(lambda *_: [line(self._session.state.header.wording_notice, QUIET)], "notice")
        body = Horizontal(left, self._anchors, id="body")
        yield from (self.header, self._item_bar, body, self._risk, notice, self._footer, self.help)

    def redraw(self, from_top: bool = True) -> None:
        self._is_in_full &= not from_top
        self._arrange()
        for pane in (self._question, self._status, self.context, self._anchors, self._item_bar):
            pane.redraw(from_top)
        for pane in (self.header, self.heard, self._risk, self._footer, self.help):
            pane.redraw(from_top)

    def turn_pages(self, pages: int) -> None:
        """The first page down shows the context in full, until the next line is sent."""
        if self.help.display:
            self.help.page(pages)
            return
        self._anchors.page(pages)
        phase = self._session.state.phase
        is_shortened = phase == "review" or (self._session.rated is None and phase in ("probe", "rating"))
        if is_shortened and pages > 0 and not self._is_in_full:
            self._is_in_full = True
            self.context.redraw()
        elif not self.context.page(pages) and pages < 0:
            self._is_in_full = False
            self.context.redraw()

    def _arrange(self) -> None:
        """Touches a style only when it must change, since that costs a layout."""
        state, size = self._session.state, self._screen.app.size
        roomy = size.height >= ROOMY_HEIGHT
        self._screen.set_class(roomy, "roomy")
        self._screen.set_class(self._session.rated is not None, "rerating")
        is_wide = state.position.item is None or state.phase == "done"
        if is_wide != self._screen.has_class("wide"):
            self._screen.set_class(is_wide, "wide")
            if self._screen.is_mounted:  # the panes' new widths are known only after the layout
                self._screen.call_after_refresh(self._arrange)
        self.heard.display = self._session.listener is not None and state.phase != "done"
        self._screen.set_class(self.heard.display, "listening")
        self.heard.set_class(self.heard.display and state.phase == "probe", "probe")
        self._risk.display = bool(state.open_alerts)
        self._question.show_kind(state.turn.kind if state.turn and state.phase == "probe" else state.phase)
        _title(self._question, state.dialogue.heading(state.position.item) if state.position.item else "")
        if self._question.border_subtitle != (label := Content(questions.question_label(state))).markup:
            self._question.border_subtitle = label
        _title(self._box, _BOX_TITLES[state.phase])
        # A small window gives a score's spare rows to the answers that it rests on.
        is_brief = self._session.rated or (state.phase == "rating" and not roomy)
        question_rows = 1 if is_brief else 3 if roomy else 2 if self.heard.display else 4
        _fit(self._question, questions.question_lines(state, self._question.size.width, 0), question_rows)
        _fit(
            self._status,
            wrapped(self.status[0], self._status.size.width, most=6),
            1 if self._session.rated or self.heard.display or state.phase == "review" else 2,
        )
        if state.open_alerts:
            rows = 8 if roomy else 4 + banners.has_long_cause(state, size.width - 3)
            _fit(self._risk, banners.risk_lines(self._session, size.width - 3, rows), 3)
        fit_item_bar(self._item_bar, state.dialogue, size.width)

    def _context(self, width: int, height: int) -> Lines:
        state = self._session.state
        if self.choices:
            return menu(self.choices, self.chosen, width, height)
        rated = self._session.rated
        if rated and state.status == "finished" and not rated.awaiting_rating:
            from agent.supervision.case import Case
            from agent.tui.interview.rerating import comparison_lines

            return comparison_lines(rated, Case((), state), width)
        if state.phase in ("review", "done"):
            transcript, limits = rated.recorded if rated else None, self._session.settings.flags
            return review_lines(state, transcript, limits, width, None if self._is_in_full else height)
        if rated and state.position.item and state.phase != "paused":
            from agent.tui.interview.rerating import transcript_lines

            return transcript_lines(rated, state.position.item, width)
        if self._is_in_full and (in_full := questions.context_in_full(state, width)):
            return in_full
        return questions.context_lines(state, width, height)

    def _heard_lines(self, width: int, height: int) -> Lines:
        if self._session.listener is None:
            return []
        from agent.tui.interview.listening import heard_lines

        return heard_lines(self._session.listener, self._session.state, width, height)

    def _item_bar_lines(self, width: int, height: int) -> Lines:
        state = self._session.state
        scores = {} if state.phase == "paused" else state.scores
        return item_bar_lines(state.dialogue, scores, state.unrated, state.position.item, width, height)

    def _anchor_lines(self, width: int, height: int) -> Lines:
        state = self._session.state
        if state.item is None or state.phase == "paused":
            return []
        lead = Content.styled("Last well: ", "bold")
        last_well = (self._session.rated.corrected if self._session.rated else state).last_well
        well = wrapped(last_well, width, "", lead, most=2) if last_well else []
        score = state.scores.get(state.item.id)
        return [*well, *anchor_lines(state.dialogue, state.item, score, width, height - len(well))]

    def _footer_lines(self, width: int, height: int) -> Lines:
        state = self._session.state
        if self._session.unsaved_line is not None:
            return [key_hints([("Enter", "retry"), ("F2", "another folder"), ("F1", "help")], width)]
        return [key_hints([*sound_hints(self._session), *footer_hints(state)], width)]


def _title(widget: Widget, text: str) -> None:
    title = line(text)
    if widget.border_title != title.markup:
        widget.border_title = title


def _fit(pane: Pane, lines: Lines, fewest: int) -> None:
    """Grow a pane for text that must not be cut. It keeps its usual height otherwise, for a steady page."""
    if pane.size.width or pane.id == "risk":
        height = max(fewest, len(lines)) + pane.gutter.height
        if pane.outer_size.height != height:
            pane.styles.height = height
