"""A study folder: finding, starting and resuming its interviews."""

from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from agent.base.errors import SigmaError
from agent.dialogue.loader import DEFAULT_DIALOGUE, load_dialogue
from agent.dialogue.model import Dialogue
from agent.interview.clock import Clock, SystemClock
from agent.interview.events import Event
from agent.interview.fold import fold
from agent.storage import keys
from agent.storage.encrypting import check_keys_are_not_missing
from agent.storage.journal import FileJournal
from agent.storage.names import NoSuchRecord, interview_name, record_path
from agent.study.settings import SETTINGS_FILE, Settings, load_settings
from agent.wording.installed import with_installed_wording

if TYPE_CHECKING:  # a new interview's first question does not wait for the code that reads records
    from agent.storage.records import Record
    from agent.supervision.adherence import Adherence
    from agent.supervision.case import Case
    from agent.supervision.entries import Entry


class Study:
    def __init__(self, folder: Path, clock: Clock | None = None) -> None:
        self.folder = folder
        self._clock = clock

    @cached_property
    def settings(self) -> Settings:
        return load_settings(self.folder)

    def unlock(self) -> None:
        """Before anything else, so that a missing passphrase is one clear error and never stops an interview."""
        if not keys.unlock(self.folder):
            check_keys_are_not_missing(self.folder)

    def reread_settings(self) -> None:
        """For a screen that stays open while they are edited."""
        self.__dict__.pop("settings", None)

    @cached_property
    def clock(self) -> Clock:
        return self._clock or SystemClock()

    def dialogue(self, name: str = DEFAULT_DIALOGUE, scale: str | None = None) -> Dialogue:
        """In the wording that is installed, and with this study's settings."""
        dialogue = with_installed_wording(load_dialogue(name))
        if self.settings.require_published_wording and dialogue.wording.kind != "published":
            raise SigmaError(
                f"This study refuses practice wording ({SETTINGS_FILE}), and the published {dialogue.title} "
                "is not wholly installed. Install it with `sigma wording import FILE`."
            )
        dialogue = self.settings.applied_to(dialogue)
        scale = scale or self.settings.ask_only.get(dialogue.id)
        scales = {one.id: one for one in dialogue.scales}
        if scale and scale not in scales:
            raise SigmaError(f"The {dialogue.title} has no scale {scale}. Choose from {', '.join(scales)}.")
        return dialogue.only(scales[scale]) if scale else dialogue

    def read(self, id_or_prefix: str) -> "Record":
        from agent.storage.records import read_record

        return read_record(self.path_of(id_or_prefix))

    def case(self, id_or_prefix: str) -> "Case":
        from agent.storage.cases import read_case

        return read_case(self.path_of(id_or_prefix))

    def adherence(self, case: "Case") -> "Adherence":
        from agent.supervision.adherence import adherence_of

        markers = self.settings.markers
        return adherence_of(case, markers.short_interview_minutes, markers.short_item_seconds)

    def add_entry(self, case: "Case", entry: "Entry") -> "Case":
        """Save a supervisor's entry, and return the case as it now stands."""
        from agent.storage.cases import save_entry
        from agent.storage.invitations import correct_invitations
        from agent.supervision.entries import DetailsCorrected

        save_entry(self.folder, case, entry, self.clock.now().at)
        case = self.case(case.id)
        if isinstance(entry, DetailsCorrected) and case.state.is_unattended:
            correct_invitations(self.folder, case.id, case.details)
        return case

    def add_record(self, events: Sequence[Event]) -> None:
        """Save a whole record that was made elsewhere than at the screen."""
        journal = FileJournal(self.folder / f"{fold(events).id}.jsonl")
        try:
            journal.append(events)
        finally:
            journal.close(for_good=True)

    def path_of(self, id_or_prefix: str) -> Path:
        from agent.storage.erasures import ErasedRecord, erasures_in

        try:
            path = record_path(self.folder, id_or_prefix)
        except NoSuchRecord:
            from agent.storage.participants import files_of_participant, participants_in

            wanted = id_or_prefix.strip()
            if theirs := files_of_participant(participants_in(self.folder, voided_too=True), wanted):
                latest = ", ".join(file.name.removesuffix(".jsonl") for file in theirs[:3])
                raise SigmaError(
                    f"{wanted} is a participant. Give an interview's id; their latest: {latest}."
                ) from None
            raise
        if interview_name(path.name) in erasures_in(self.folder):
            raise ErasedRecord
        return path
