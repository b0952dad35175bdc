"""The interviews of one study that sigma is leading in this process."""

import re
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from functools import cache

from agent.base.errors import SigmaError
from agent.dialogue.loader import load_dialogue
from agent.interview import risk
from agent.interview.automated.conversation import Conversation
from agent.interview.automated.dialogue import as_sigma_asks_it
from agent.interview.automated.moves import Actions
from agent.interview.automated.prompt import View
from agent.interview.automated.script import load_script
from agent.interview.clock import Clock, PresenceClock
from agent.interview.controller import Interview
from agent.interview.state import State
from agent.session.alert_watch import ChatWatch
from agent.session.alerts import AlertSender
from agent.session.automated import AutomatedSession
from agent.session.staff_questions import StaffQuestions
from agent.storage.invitations import Invitation
from agent.storage.locks import RecordInUse
from agent.storage.records import read_record
from agent.study.old_sound import drop_old_sound
from agent.study.settings import SETTINGS_FILE, ChatSettings, Settings
from agent.study.study import Study
from agent.understanding.reader import read
from agent.understanding.types import Question, Reader, Utterance

AWAY_AFTER_SECONDS = 30  # the page calls every ten while it is in view
SILENT_AFTER_SECONDS = 3 * 60
IDLE_SECONDS = 10 * 60
WATCH_SECONDS, SWEEP_SECONDS = 2, 60
UNDER_WAY_FOR = timedelta(hours=1)
"""After each message, even if the link's time has run out."""
_OPENING_WORD = re.compile(
    r"(?:Within|By|Before|After|Later|Today|Tomorrow|Usually|As soon)(?: |$)|(?:The|Your|Our|An?|In|On|At) [a-z0-9]"
)


@dataclass
class _Slot:
    alerts: AlertSender
    """Kept apart from the session, since it must send even if the record cannot be opened."""
    session: AutomatedSession | None = None
    last_seen: float = 0.0
    opening: threading.Lock = field(default_factory=threading.Lock)

    def close(self) -> None:
        if self.session:
            self.session.close()
        self.alerts.close()


class SessionManager:
    def __init__(
        self,
        study: Study,
        tell_staff: Callable[[str], None],
        new_clock: Callable[[], Clock] | None = None,
        announces_alerts: bool = True,
        model: Reader | None = None,
    ) -> None:
        self.model = model
        self.study = study
        self.tell_staff = tell_staff
        self.template_values = template_values(study.settings)
        self.help_line = load_script().says["help"].format(**self.template_values)
        self._new_clock = new_clock or (lambda: PresenceClock(AWAY_AFTER_SECONDS))
        self._announces_alerts = announces_alerts
        self._slots: dict[str, _Slot] = {}
        self._lock = threading.Lock()
        self.dialogue = cache(
            lambda name: as_sigma_asks_it(study.dialogue(name), self._paraphrases(name), load_script())
        )
        self._paraphrases = cache(_paraphrases_of)
        self._staff_questions = StaffQuestions(study.folder)
        self._watch = ChatWatch(study.folder)
        self._overdue: set[str] = set()
        self._closing = threading.Event()
        self._watcher: threading.Thread | None = None

    def session_for(self, invitation: Invitation) -> AutomatedSession:
        slot = self._slot(invitation)
        with slot.opening:  # its own, since opening reads the disk and the other chats must not wait for that
            slot.session = slot.session or self._open(invitation, slot.alerts)
            return slot.session

    def reply(
        self, invitation: Invitation, turn: int | None, text: str, only_if_urgent: bool = False
    ) -> tuple[bool, View]:
        """As `AutomatedSession.reply`. A disclosure is sent to the staff even if the record cannot be opened."""
        try:
            session = self.session_for(invitation)
        except (SigmaError, OSError):
            if risk.of_text(read(Utterance(text), Question("open"), self.model)):
                self._slot(invitation).alerts.send_unsaved(text)
            raise
        return session.reply(turn, text, only_if_urgent)

    def is_usable(self, invitation: Invitation) -> bool:
        path = invitation.record_in(self.study.folder)
        if is_usable(invitation, None) or invitation.revoked or not path.exists():
            return is_usable(invitation, None)
        slot = self._slots.get(invitation.id)
        return is_usable(invitation, slot.session.state if slot and slot.session else read_record(path).state)

    @property
    def is_sending_alerts(self) -> bool:
        return any(slot.alerts.is_busy for slot in self._slots.copy().values())

    def has_visitors(self, apart_from: Invitation) -> bool:
        """Whether any other interview has been heard from lately."""
        others = (slot for record_id, slot in self._slots.copy().items() if record_id != apart_from.id)
        return any(time.monotonic() - slot.last_seen < SILENT_AFTER_SECONDS for slot in others)

    def notice_leaving(self, invitation: Invitation) -> None:
        if (slot := self._slots.get(invitation.id)) and slot.session:
            slot.session.notice_absence()

    def notice_absences(self, away_seconds: float, silent_seconds: float = SILENT_AFTER_SECONDS) -> None:
        """Of those whose page has stopped calling, or who have sent nothing, for so long."""
        for slot in self._slots.copy().values():
            is_away = time.monotonic() - slot.last_seen >= away_seconds
            if slot.session and (is_away or slot.session.silent_seconds >= silent_seconds):
                slot.session.notice_absence()

    def send_overdue_alerts(self) -> None:
        """Those that a crash or a failed command left unsent, whether or not their participant comes back."""
        has_command = bool(self.study.settings.chat.alert_command)
        open_here = {record_id for record_id, slot in self._slots.copy().items() if slot.session}
        for status in self._watch.changed(ignoring=open_here):
            if status["left_unclear"] or status["unannounced"] or (has_command and status["unsent"]):
                self._overdue.add(status["id"])
        for record_id in sorted(self._overdue):
            try:
                if invitation := self._watch.invitations.get(record_id):
                    self.session_for(invitation)
            except RecordInUse:
                continue  # a chat in a terminal, which sends its own for as long as it runs
            except (SigmaError, OSError) as error:
                self.tell_staff(f"The chat {record_id} holds an alert that was never sent. {error}")
            self._overdue.discard(record_id)

    def watch(self, serves_pages: bool) -> None:
        """Until `close`, notice absences in the background. A server also looks after the study's other chats."""

        def run() -> None:
            swept_at = time.monotonic()
            while not self._closing.wait(WATCH_SECONDS):
                self.notice_absences(AWAY_AFTER_SECONDS if serves_pages else float("inf"))
                if serves_pages and time.monotonic() - swept_at >= SWEEP_SECONDS:
                    swept_at = time.monotonic()
                    self.close_idle_sessions()
                    self.send_overdue_alerts()
                    if not self._slots:  # so that nobody's interview waits for it
                        drop_old_sound(self.study, most_seconds=1)

        self._watcher = threading.Thread(target=run, daemon=True)
        self._watcher.start()

    def close_idle_sessions(self, idle_seconds: float = IDLE_SECONDS) -> None:
        """Frees their memory and their records' locks. The next request opens them again."""
        with self._lock:
            for record_id, slot in self._slots.copy().items():
                if time.monotonic() - slot.last_seen >= idle_seconds and not slot.alerts.is_busy:
                    self._slots.pop(record_id).close()

    def close(self) -> None:
        """Waits for any alert command that is running."""
        if self._watcher:
            self._closing.set()
            self._watcher.join()
        with self._lock:
            while self._slots:
                self._slots.popitem()[1].close()

    def _slot(self, invitation: Invitation) -> _Slot:
        with self._lock:
            if invitation.id not in self._slots:
                command = self.study.settings.chat.alert_command
                self._slots[invitation.id] = _Slot(
                    AlertSender(invitation, command, self.tell_staff, self._announces_alerts)
                )
            slot = self._slots[invitation.id]
            slot.last_seen = time.monotonic()
            slot.alerts.participant = invitation.details.participant  # it may have been corrected
            return slot

    def _open(self, invitation: Invitation, alerts: AlertSender) -> AutomatedSession:
        def conversation(interview: Interview) -> Conversation:
            actions = Actions(
                interview,
                load_script(),
                self.template_values,
                self._paraphrases(invitation.dialogue),
                lambda: [(put.text, put.by) for put in self._staff_questions.put_to(invitation.id)],
            )
            return Conversation(interview, load_script(), actions)

        return AutomatedSession(
            self.study.folder,
            invitation,
            lambda: self.dialogue(invitation.dialogue),
            conversation,
            self._new_clock(),
            alerts,
            self.tell_staff,
            self.model,
        )


def is_usable(invitation: Invitation, state: State | None) -> bool:
    """Whether its link works. One whose time has run out still lets a chat that is under way finish."""
    now, last = datetime.now(UTC), state.talk.last_message_at if state and state.turns else None
    return invitation.is_open(now) or (
        not invitation.revoked and last is not None and now - last < UNDER_WAY_FOR
    )


def _paraphrases_of(dialogue: str) -> dict[str, str]:
    """The file's own wording explains the published one."""
    with suppress(SigmaError):
        return load_dialogue(dialogue).texts()
    return {}


def template_values(settings: Settings) -> dict[str, str]:
    """What the study puts into the sentences. Refuses a study that has nobody to turn to."""
    chat = settings.chat
    values = {"contact": _in_mid_sentence(chat.crisis_contact), "clinician": _in_mid_sentence(chat.clinician)}
    if not all(values.values()):
        raise SigmaError(
            f"Chat needs a crisis contact and a responsible clinician. Add them to the study's {SETTINGS_FILE}, "
            "which `sigma init` writes and `sigma doctor` locates:\n"
            '[chat]\ncrisis_contact = "a service that answers at any hour, and its number"\nclinician = "a name"'
        )
    return values | {"read_when": _in_mid_sentence(chat.read_when) or ChatSettings().read_when}


def _in_mid_sentence(setting: str) -> str:
    """People write a setting as a sentence of its own. A name keeps its capitals, as in "The Samaritans"."""
    text = " ".join(setting.split()).rstrip(".,; ")
    return text[0].lower() + text[1:] if _OPENING_WORD.match(text) else text
