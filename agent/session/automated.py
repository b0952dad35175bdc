"""One interview that sigma leads, with its record on disk. Safe to call from any thread."""

import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from agent.base.errors import SigmaError
from agent.base.text import storable
from agent.dialogue.model import Dialogue
from agent.interview import events as e
from agent.interview import risk
from agent.interview.automated.conversation import Conversation
from agent.interview.automated.moves import Message
from agent.interview.automated.prompt import View
from agent.interview.automated.spoken import Prompt, prompt_of
from agent.interview.clock import Clock
from agent.interview.controller import Interview, header_of
from agent.interview.state import Alert, State, Withdrawal
from agent.session.alerts import AlertSender
from agent.storage.cases import read_case
from agent.storage.invitations import Invitation
from agent.storage.journal import FileJournal, SaveFailed
from agent.storage.records import read_record
from agent.understanding.reader import read
from agent.understanding.types import Question, Reader, Utterance


class _JournalFromFirstMessage:
    """Holds the opening back until the first message or call, so that a link only looked at leaves no record."""

    def __init__(self, journal: FileJournal) -> None:
        self._journal = journal
        self._held: list[e.Event] | None = []

    def append(self, events: Sequence[e.Event]) -> None:
        if self._held is not None and not any(
            isinstance(event, e.ParticipantWrote | e.CallBegan) for event in events
        ):
            self._held += events
            return
        self._journal.append([*(self._held or []), *events])
        self._held = None


def needs_sending(alert: Alert | Withdrawal, has_command: bool) -> bool:
    """With no command, announcing an alert once is all that can be done."""
    if isinstance(alert, Withdrawal) and not alert.is_news:
        return False
    return alert.action is None and not alert.is_sent and (has_command or not alert.attempts)


class AutomatedSession:
    def __init__(
        self,
        folder: Path,
        invitation: Invitation,
        dialogue: Callable[[], Dialogue],
        conversation: Callable[[Interview], Conversation],
        clock: Clock,
        alerts: AlertSender,
        tell_staff: Callable[[str], None],
        model: Reader | None,
    ) -> None:
        self._model = model
        self._clock, self._alerts, self._tell_staff = clock, alerts, tell_staff
        self._lock = threading.Lock()
        self._journal = FileJournal(invitation.record_in(folder))
        self._last_message_at = time.monotonic()
        try:
            is_new = not self._journal.path.exists()
            self._interview = self._start(invitation, dialogue()) if is_new else self._resume()
            self._conversation = conversation(self._interview)
            (self._conversation.open if is_new else self._conversation.recover)()
        except BaseException:
            self._journal.close()
            raise
        self._alerts_seen = self._withdrawals_seen = 0
        self._tell_the_team(self._answered() if self.state.alerts or self.state.withdrawals else set())

    @property
    def state(self) -> State:
        return self._interview.state

    @property
    def silent_seconds(self) -> float:
        return time.monotonic() - self._last_message_at

    def view(self) -> View:
        with self._lock:
            self._clock.now()  # the participant is here
            return self._conversation.view()

    def reply(
        self, turn: int | None, text: str, only_if_urgent: bool = False, speech: e.Speech | None = None
    ) -> tuple[bool, View]:
        """Whether the text is on record. `turn` is the view's that it answers; None answers nothing.

        A repeat of the message that took that turn is on record, and is not logged twice. An urgent message is
        taken whatever its turn.
        """
        text = storable(text).strip()
        with self._lock:
            turn_then, was_in_turn = len(self.state.talk.messages), self._is_in_turn(turn)
            question = self._conversation.question(was_in_turn)
            goes_on = speech is not None and speech.goes_on and turn == turn_then
            earlier = self._conversation.answer_to_extend() if goes_on else None
            if not text:
                return False, self._conversation.view()
        message = self._understood(text, question, speech, earlier)
        with self._lock:
            self._last_message_at = time.monotonic()
            extends = message.speech is not None and message.speech.goes_on
            is_in_turn = (was_in_turn or extends) and turn_then == len(self.state.talk.messages)
            is_urgent = self._conversation.is_urgent(message.understanding, is_in_turn and not extends)
            repeats = [said.split() == text.split() for said in self.state.talk.messages[max(turn or 0, 0) :]]
            if is_in_turn and (is_urgent or not only_if_urgent):
                self._save(self._conversation.receive, message, is_urgent)
            elif not is_urgent:
                return turn is not None and turn >= 0 and repeats[:1] == [True], self._conversation.view()
            elif not any(repeats):
                self._save(self._conversation.receive_out_of_turn, message, is_urgent)
            return True, self._conversation.view()

    def prompt(self) -> Prompt:
        with self._lock:
            self._clock.now()  # the participant is here
            return prompt_of(self.state)

    def act(self, action: Callable[[Conversation], None]) -> None:
        """For what happens on a call other than a message, such as silence."""
        with self._lock:
            action(self._conversation)
            self._tell_the_team()

    def end_call(self, reason: e.CallEnding) -> None:
        try:
            self.act(lambda conversation: conversation.end_call(reason))
        except SigmaError:
            if risk.of_call_ending(self.state, reason):
                self._alerts.send_unsaved("a call that was lost")
            raise

    def _understood(
        self, text: str, question: Question, speech: e.Speech | None, earlier: tuple[str, Question] | None
    ) -> Message:
        """Words that go on with an earlier answer are read with it, unless they ask for something."""
        found = read(Utterance(text), question, self._model)
        if earlier and not found.request:
            whole = read(Utterance(f"{earlier[0]} {text}"), earlier[1], self._model)
            whole = replace(whole, request=None, remark=found.remark, adds_risk=found.risk)
            if found.risk:
                whole = replace(whole, risk=True, risk_words=found.risk_words)
            return Message(text, whole, speech)
        is_afterthought = speech is not None and speech.goes_on
        return Message(text, found, speech and speech.model_copy(update={"goes_on": False}), is_afterthought)

    def notice_absence(self) -> None:
        """The participant has closed the page, or has gone silent."""
        with self._lock:
            try:
                self._conversation.notice_absence()
            except SigmaError:
                self._alerts.send_unsaved("an unclear answer about self-harm")
            self._tell_the_team()

    def close(self) -> None:
        self.notice_absence()
        self._alerts.close()
        with self._lock:
            self._journal.close()

    def _is_in_turn(self, turn: int | None) -> bool:
        return turn == len(self.state.talk.messages) and self.state.stage != "done"

    def _save(self, receive: Callable[[Message], None], message: Message, is_urgent: bool) -> None:
        try:
            try:
                receive(message)
            except SaveFailed:
                if not self._journal.has_saved:
                    raise  # writing it anew would leave an empty file, which no restart could open
                self._journal.move_to(self._journal.path.parent)
                receive(message)
        except Exception:
            found = message.understanding
            if is_urgent:
                is_risk = found.request != "withdraw" or risk.of_text(found) or risk.of_withdrawal(self.state)
                self._alerts.send_unsaved(message.text, "risk" if is_risk else "withdrawal")
            raise
        self._tell_the_team()

    def _start(self, invitation: Invitation, dialogue: Dialogue) -> Interview:
        header = header_of(
            invitation.id, dialogue, invitation.details, self._clock.now().at, origin=invitation.origin
        )
        return Interview([header], _JournalFromFirstMessage(self._journal), self._clock, saved=False)

    def _resume(self) -> Interview:
        record = read_record(self._journal.path)
        if record.chain.fault or not record.state.is_unattended:
            raise SigmaError(f"{record.path.name} cannot be carried on as a chat. {record.problem or ''}")
        set_aside = self._journal.continue_after(record.chain)
        if record.state.phase == "done":
            return Interview(record.events, self._journal, self._clock)
        return Interview.resume(
            record.events, self._journal, self._clock, set_aside.name if set_aside else None
        )

    def _tell_the_team(self, answered: set[str] | None = None) -> None:
        """Of each new alert and withdrawal. On opening, also of any that was never sent."""
        state, has_command = self.state, bool(self._alerts.command)
        for number, alert in enumerate(state.alerts[self._alerts_seen :], self._alerts_seen + 1):
            if needs_sending(alert, has_command) and alert.key not in (answered or ()):
                attempt = e.AlertSent(number=number, has_command=has_command)
                self._alerts.send(partial(self._record, attempt), partial(self._is_answered, alert.key))
        for number, request in enumerate(
            state.withdrawals[self._withdrawals_seen :], self._withdrawals_seen + 1
        ):
            if needs_sending(request, has_command) and request.key not in (answered or ()):
                attempt = e.AlertSent(withdrawal=number, has_command=has_command)
                self._alerts.send(
                    partial(self._record, attempt), partial(self._is_answered, request.key), "withdrawal"
                )
            elif answered is None:
                self._alerts.announce_withdrawal()
        self._alerts_seen, self._withdrawals_seen = len(state.alerts), len(state.withdrawals)

    def _is_answered(self, key: str) -> bool:
        return key in self._answered()

    def _answered(self) -> set[str]:
        with suppress(SigmaError):  # in doubt, it is sent
            state = read_case(self._journal.path).state
            # A withdrawal that raised an alert shares its key, and answering the request leaves the alert open.
            requests = {one.key for one in state.withdrawals if one.action and one.is_news}
            return requests | {alert.key for alert in state.alerts if alert.action}
        return set()

    def _record(self, attempt: e.AlertSent, failure: str | None) -> None:
        try:
            with self._lock, self._interview.transaction():
                self._interview.record(attempt.model_copy(update={"failure": failure}))
        except SigmaError as error:
            self._tell_staff(str(error))
