"""A rater's open interview: starting or resuming it, and its way out of a failed save."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from agent.base.errors import SigmaError
from agent.base.paths import typed_path
from agent.dialogue.model import Dialogue
from agent.display.interview_text import restored_line
from agent.interview import events as e
from agent.interview import risk
from agent.interview.commands import Command, Refused, parse
from agent.interview.controller import Interview, Outcome
from agent.interview.details import Details
from agent.interview.phrasing import question_of
from agent.interview.state import State
from agent.storage.drafts import load_drafts
from agent.storage.journal import FileJournal, SaveFailed
from agent.storage.names import files_of, new_id
from agent.study.settings import Settings
from agent.study.study import Study
from agent.understanding.reader import read
from agent.understanding.types import Question, Utterance

if TYPE_CHECKING:
    from agent.listening.listener import Listener
    from agent.listening.messages import Source
    from agent.session.rereading import Rereader
    from agent.storage.records import Record
    from agent.supervision.case import Case

LISTEN_USAGE = (
    "Ask the participant first. Then type /listen words if they agree to transcription, or /listen sound if "
    "they also agree to the sound being kept."
)
SAVE_REMEDY = "Your text is kept. /retry tries again; /folder DIR carries on in another folder."


def understood(command: Command, state: State) -> Command:
    """The command with its words read by the rules."""
    if not command.holds_words or (state.phase == "rating" and command.text.isdecimal()):
        return command
    return replace(
        command, understanding=read(Utterance(command.text, by_rater=True), _question_for(command, state))
    )


def _question_for(command: Command, state: State) -> Question:
    """Only an answer is read against the open question."""
    is_answer = state.phase == "probe" and command.name in ("text", "yes", "no")
    return question_of(state, state.position.probe or "") if is_answer else Question("open")


@dataclass
class RaterSession:
    interview: Interview
    journal: FileJournal
    settings: Settings
    notices: tuple[str, ...] = ()
    drafts: dict[str, str] = field(default_factory=dict)
    rated: "Case | None" = None
    """The interview whose transcript is being rated, if this is a rating."""
    unsaved_line: str | None = None
    rereader: "Rereader | None" = None
    source: "Source | None" = None
    """What to listen to, if the rater asked for that at the start."""
    listener: "Listener | None" = None
    corrected_details: Details | None = None
    is_id_unchecked: bool = False
    """The participant's id has yet to be compared with the plan and with the study's other ids."""

    @property
    def state(self) -> State:
        return self.interview.state

    def submit(self, line: str) -> Outcome:
        """As `Interview.submit`, and also takes /retry and /folder, which send the unsaved line again."""
        command = parse(line)
        if command.name == "retry" and self.unsaved_line is None:
            raise Refused("Everything is saved, so there is nothing to retry. Carry on.")
        must_repair = self.unsaved_line is not None and command.name != "help"
        to_send = self.unsaved_line if command.name in ("retry", "folder") else line
        try:
            if command.name == "folder":
                self.journal.move_to(typed_path(command.text))
            elif must_repair:
                self.journal.move_to(self.journal.path.parent)
            outcome = Outcome(command) if to_send is None else self._submit(parse(to_send))
        except SaveFailed as error:
            if command.text or self.unsaved_line is None:  # a failed /quit must not displace an answer
                self.unsaved_line = to_send
            raise SaveFailed(f"{error} {SAVE_REMEDY}") from None
        if command.name != "help" and not (command.name == "quit" and to_send != self.unsaved_line):
            self.unsaved_line = None
        if must_repair or command.name == "folder":
            return replace(outcome, remark=f"The whole record is now in {self.journal.path.parent}.")
        return outcome

    def use_model(self) -> None:
        """From now on the model reads each line too, in the background, if it is installed."""
        from agent.session.rereading import Rereader
        from agent.understanding.models.install import is_installed

        if self.settings.use_model and self.rereader is None and not self.rated and is_installed():
            self.rereader = Rereader()
            self.rereader.load_model()

    def save_rereadings(self, waits: bool = False) -> tuple[e.Event, ...]:
        """Record what the model has found since the last call. Raises SaveFailed, and can then be called again."""
        if self.rereader is None:
            return ()
        if found := self.rereader.finished(waits):
            with self.interview.transaction():
                for number, event in enumerate(found):
                    if risk.has_alerted_when_heard(self.state, event.probe, event.alert):
                        found[number] = event.model_copy(update={"alert": None, "text": None})
                    self.interview.record(found[number])
        self.rereader.forget()
        return tuple(found)

    def prepare_to_listen(self) -> "Listener":
        """It measures levels from now on, and hears nothing until it is started."""
        from agent.listening.listener import Listener
        from agent.listening.messages import Source
        from agent.listening.process import ListeningProcess

        if self.rated or self.state.phase == "done":
            raise Refused("There is no call to listen to here. Carry on.")
        if self.listener is None or self.listener.is_closed:
            source = self.source or Source(one_microphone=self.state.details.mode == "face-to-face")
            process = ListeningProcess(source, self.settings.voice.recogniser)
            self.listener = Listener(
                self.interview, source, process, lambda: self.journal.path.parent, self._reread
            )
        return self.listener

    def stop_listening(self) -> None:
        if self.listener:
            self.listener.close()
            self.listener = None

    def _listen(self, command: Command) -> Outcome:
        first, choice = len(self.interview.events), command.text.lower()
        if choice not in ("words", "sound", "off"):
            raise Refused(LISTEN_USAGE)
        if choice == "off" or (self.listener and self.listener.has_started):
            self.stop_listening()
        if choice != "off":
            self.prepare_to_listen().start(keeps_sound=choice == "sound")
        return Outcome(command, tuple(self.interview.events[first:]), "Not listening." * (choice == "off"))

    def _submit(self, command: Command) -> Outcome:
        if command.name == "listen":
            return self._listen(command)
        if command.name in ("finish", "abandon", "quit"):  # an alert must not arrive after the rater has gone
            if self.listener and not self.listener.is_closed:
                self.listener.flush()
            self.save_rereadings(waits=True)
        before, question = self.state.position, _question_for(command, self.state)
        outcome = self.interview.submit(understood(command, self.state))
        for event in outcome.events:
            if command.holds_words and isinstance(event, e.TextEvent):
                self._reread(event, command.text, before.item, question)
        if self.listener:
            self.listener.notice_command(command.name, has_moved=self.state.position != before)
        return outcome

    def _reread(self, event: e.TextEvent, text: str, item: str | None, question: Question) -> None:
        if self.rereader:
            self.rereader.add(event, text, item, question)

    def refresh_rated(self) -> bool:
        """Catch up with a chat that is being rated while it goes on. True if that is so."""
        if self.rated is None or self.rated.recorded.phase == "done":
            return False
        from agent.storage.cases import read_case

        with suppress(SigmaError):
            self.rated = read_case(self.journal.path.with_name(f"{self.rated.id}.jsonl"))
        return True

    def risk_guidance(self) -> list[str]:
        return self.settings.risk.guidance()

    def close(self) -> None:
        with suppress(SaveFailed):
            self.stop_listening()
        if self.rereader:
            with suppress(SaveFailed):
                self.save_rereadings(waits=True)
            self.rereader.close()
            self.rereader = None
        self.journal.close(for_good=self.state.phase == "done")


def start_interview(
    study: Study, details: Details, dialogue: Dialogue, record_id: str | None = None, **header: Any
) -> RaterSession:
    if details.interval_days not in (None, dialogue.interval_days) and not dialogue.free_interval:
        raise SigmaError(
            f"The {dialogue.title} rates the past {dialogue.interval_days} days. Give no interval."
        )
    usual = {"site": study.settings.site, "interval_days": dialogue.interval_days}
    details = details.model_copy(update={name: getattr(details, name) or usual[name] for name in usual})
    record_id = record_id or new_id(study.clock.now().at)
    journal = FileJournal(study.folder / f"{record_id}.jsonl")
    try:
        interview = Interview.start(record_id, dialogue, details, journal, study.clock, **header)
    except BaseException:
        journal.close()
        raise
    return RaterSession(interview, journal, study.settings)


def resume_interview(study: Study, id_or_prefix: str) -> RaterSession:
    from agent.storage.records import read_record

    path = study.path_of(id_or_prefix)
    journal = FileJournal(path)
    try:
        return _take_up(study, read_record(path), journal)
    except BaseException:
        journal.close()
        raise


def _take_up(study: Study, record: "Record", journal: FileJournal) -> RaterSession:
    from agent.display.standing import history_lines, void_line
    from agent.storage.cases import read_case
    from agent.storage.copies import conflicts, copies_of

    state = record.state
    if record.chain.fault:
        raise SigmaError(f"{record.path.name} cannot be resumed: {record.problem}")
    copies = copies_of(record, files_of(record.path))
    if copies[0].chain.last_hash != record.chain.last_hash:
        raise SigmaError(
            f"sigma uses another copy of this interview, so this one cannot be resumed. {' '.join(conflicts(copies))} "
            f'The copy in use is "{copies[0].path.stem}".'
        )
    if state.status != "interrupted":
        raise SigmaError(f"{state.id} is {state.status}. Read it with `sigma show {state.id}`.")
    if state.is_unattended:
        raise SigmaError(
            f"{state.id} is a chat, which its participant carries on. Watch it with `sigma replay`."
        )
    rated = study.case(state.header.rating_of) if state.header.rating_of else None
    case = read_case(record.path)
    notices = list(filter(None, [restored_line(state), void_line(case), *history_lines(case)]))
    try:
        settings = study.settings
    except SigmaError as error:  # a slip in the settings must not keep a caller waiting
        settings = Settings()
        notices.append(f"The study's risk procedure cannot be shown: {error}")
    set_aside = journal.continue_after(record.chain)
    if set_aside:
        notices.append(f"The last line was only partly saved. It was moved to {set_aside.name}.")
    interview = Interview.resume(record.events, journal, study.clock, set_aside.name if set_aside else None)
    drafts = load_drafts(record.path)
    return RaterSession(
        interview, journal, settings, tuple(notices), drafts, rated, corrected_details=case.details
    )
