"""The layout of the replay screen. It reads the case and the player, and changes neither."""

from collections.abc import Iterator, Sequence

from textual.containers import Horizontal
from textual.widget import Widget

from agent.display import case_text
from agent.display.rows import progress_of
from agent.supervision.case import Case
from agent.supervision.player import Player
from agent.tui.anchors import anchor_lines
from agent.tui.item_bar import item_bar_lines
from agent.tui.pane import ALARM, QUIET, Lines, Pane, key_hints, line, spread, wrapped
from agent.tui.replay.sound import ReplaySound
from agent.tui.replay.timeline import timeline_lines, transport_line
from agent.tui.replay.transcript import transcript_lines


class ReplayPage:
    def __init__(self, case: Case, player: Player, sound: ReplaySound, follows: bool) -> None:
        self._sound = sound
        self.case = case
        self._player = player
        self.is_live = False
        self.shows_all = False
        self.search_text = ""
        self.message = "" if follows else " ".join(case.problems)
        self.item_bar = Pane(self._item_bar_lines, "item-bar")
        self.transcript = Pane(self._transcript_lines, "transcript")
        self.timeline = Pane(
            lambda width, _: timeline_lines(self.case.state.dialogue, player, width), "timeline"
        )

    def compose(self, hints: Sequence[tuple[str, str]]) -> Iterator[Widget]:
        yield Pane(self._header_lines, "header")
        yield self.item_bar
        yield Horizontal(self.transcript, Pane(self._anchor_lines, "anchors"), id="body")
        yield self.timeline
        yield Pane(self._transport_lines, "notice")
        yield Pane(lambda width, _: [key_hints(hints, width)], "footer")

    def _header_lines(self, width: int, height: int) -> Lines:
        state = self.case.state
        details, assessment = state.details, self.case.assessment
        mode = case_text.mode_of(state)
        who = " · ".join([details.participant, details.rater, mode, f"{state.header.at:%Y-%m-%d}"])
        status = None if state.status == "finished" or self.is_live else progress_of(state)
        parts = (status, case_text.brief_total(self.case), assessment.verdict if assessment else None)
        standing = " · ".join(filter(None, parts))
        warnings = {
            "ALERT COMMAND FAILED": any(alert.failure for alert in state.open_alerts),
            "RISK OPEN: x": self.case.with_open_alert,
            "WITHDRAWING: u": state.open_withdrawals,
            "VOID": self.case.voiding,
        }
        risk = line("").join(line(text, ALARM) + "  " for text, holds in warnings.items() if holds)
        return [spread(line("Replay", "bold") + "  " + line(who), risk + line(standing), width)]

    def _scores(self) -> dict[str, int | None]:
        return dict(self.case.state.scores) if self.shows_all else self._player.scores()

    def _item_bar_lines(self, width: int, height: int) -> Lines:
        scores = self._scores()
        given = {item: score for item, score in scores.items() if score is not None}
        return item_bar_lines(self.case.state.dialogue, given, scores, self._player.entry.item, width, height)

    def _anchor_lines(self, width: int, height: int) -> Lines:
        """The current item's anchors or, if it has none, the record's origin, wording notice and reviews."""
        case, item_id = self.case, self._player.entry.item
        dialogue = case.state.dialogue
        if item_id in dialogue.numbers:
            return anchor_lines(
                dialogue,
                dialogue.items_by_id[item_id],
                self._scores().get(item_id),
                width,
                height,
                can_page=False,
            )
        texts = [
            case_text.origin_line(case),
            case.state.header.wording_notice,
            *case_text.review_lines(case),
        ]
        lines = [part for text in texts if text for part in wrapped(text, width, QUIET)]
        return lines if len(lines) <= height else [*lines[: height - 1], line("… in full: d", QUIET)]

    def _transcript_lines(self, width: int, height: int) -> Lines:
        return transcript_lines(
            self.case.state, self._player, self.shows_all, self.search_text, width, height
        )

    def _transport_lines(self, width: int, height: int) -> Lines:
        return [transport_line(self._player, self.is_live, self._sound.label(self.case), self.message, width)]
