"""Noticing alerts and withdrawals in the chats of a study, whichever process holds them."""

from collections.abc import Set
from pathlib import Path
from typing import TypedDict

from agent.base.errors import SigmaError
from agent.interview import risk
from agent.interview.state import Alert, Withdrawal
from agent.session.automated import needs_sending
from agent.storage.cases import read_case
from agent.storage.index import FolderIndex
from agent.storage.invitations import INVITATIONS, Invitation, invitations_in
from agent.supervision.case import Case


class ChatStatus(TypedDict):
    id: str
    participant: str
    alerts: int
    is_open: bool
    command_failed: bool
    unsent: bool
    unannounced: bool
    left_unclear: bool
    """A question on self-harm awaits its clarification, or a call has no ending on record."""


def chat_status(case: Case) -> ChatStatus:
    state = case.state
    keys = {request.key for request in case.recorded.withdrawals}
    own: list[Alert | Withdrawal] = [alert for alert in state.alerts if alert.copy is None]
    own += (request for request in state.withdrawals if request.key in keys)
    return ChatStatus(
        id=case.id,
        participant=state.details.participant,
        alerts=len(state.alerts),
        is_open=bool(state.open_alerts),
        command_failed=any(alert.failure for alert in state.open_alerts),
        unsent=any(needs_sending(alert, has_command=True) for alert in own),
        unannounced=any(needs_sending(alert, has_command=False) for alert in own),
        left_unclear=risk.probe_left_unclear(state) is not None or state.open_call is not None,
    )


class ChatWatch:
    """Cheap enough to ask every second or two: it reads only the chats whose files have grown."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._listed_at: int | None = None
        self._sizes: dict[str, int] = {}
        self._has_looked = False
        self.invitations: dict[str, Invitation] = {}

    def changed(self, ignoring: Set[str] = frozenset()) -> list[ChatStatus]:
        """The first time, that is every chat. Those come from the index where they can."""
        found = []
        sizes = self._new_sizes(ignoring)
        known = self._indexed(sizes.keys()) if sizes and not self._has_looked else {}
        self._has_looked = True
        for record_id, size in sizes.items():
            path = self.invitations[record_id].record_in(self._folder)
            try:
                found.append(known.get(path.name) or chat_status(read_case(path)))
            except SigmaError:
                continue  # not readable just now; it is tried again next time
            self._sizes[record_id] = size
        return found

    def _indexed(self, record_ids: Set[str]) -> dict[str, ChatStatus]:
        try:
            index = FolderIndex(self._folder, chat_status, only=record_ids)
        except SigmaError:
            return {}
        index.read_all(None)
        return index.values

    def _new_sizes(self, ignoring: Set[str]) -> dict[str, int]:
        try:
            listed_at = (self._folder / INVITATIONS).stat().st_mtime_ns
        except OSError:
            return {}
        if listed_at != self._listed_at:
            self.invitations = {one.id: one for one in invitations_in(self._folder)}
            self._listed_at = listed_at
        sizes = {}
        for record_id in self.invitations.keys() - ignoring:
            try:
                size = self.invitations[record_id].record_in(self._folder).stat().st_size
            except OSError:
                continue  # not begun
            if size != self._sizes.get(record_id):
                sizes[record_id] = size
        return dict(sorted(sizes.items()))
