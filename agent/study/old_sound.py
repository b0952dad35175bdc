"""Dropping each call's sound once it is older than the study's `keep_sound_days`."""

import os
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime, timedelta
from pathlib import Path

from agent.base.errors import SigmaError, cause_of
from agent.base.files import sync_folder
from agent.interview.events import SoundKept
from agent.storage.calls import CALL
from agent.storage.cases import read_case, save_entry
from agent.storage.erasures import ErasedRecord
from agent.storage.locks import records_in_use
from agent.storage.names import InterviewFiles, interview_files_in, interview_name
from agent.study.settings import load_settings
from agent.study.study import Study
from agent.supervision.entries import SoundDropped


def drop_old_sound(study: Study, most_seconds: float = float("inf")) -> None:
    """It never fails. What is left when the time is up, or cannot be dropped, waits for the next time."""
    began = time.monotonic()
    for _ in dropping_old_sound(study):
        if time.monotonic() - began > most_seconds:
            return


def dropping_old_sound(study: Study) -> Iterator[str | None]:
    """Yields after each interview, so that the caller can stop there: None, or why its old sound is still kept."""
    with suppress(SigmaError, OSError):
        # Read afresh: a server must not go on deleting by a setting that has been taken back.
        days, now = load_settings(study.folder).keep_sound_days, study.clock.now().at
        sounds = _sounds_that_may_be_old(study.folder, now - timedelta(days=days)) if days else {}
        files = interview_files_in(study.folder) if sounds else {}
        for name, paths in sounds.items():
            try:
                reason = _drop(study.folder, files.get(name, InterviewFiles()), paths, days or 0, now)
            except ErasedRecord:
                reason = None
            except (SigmaError, OSError) as error:
                reason = str(error).rstrip(".") if isinstance(error, SigmaError) else cause_of(error)
            yield (
                reason
                and f"The sound of {name} is older than keep_sound_days allows, and could not be deleted: {reason}."
            )


def _sounds_that_may_be_old(folder: Path, limit: datetime) -> dict[str, list[Path]]:
    """An id starts with a date that is no later than the call, so most records need not be read."""
    found, last_day = defaultdict(list), f"{limit + timedelta(days=1):%Y%m%d}"
    for file in sorted(os.listdir(folder)):  # noqa: PTH208 - a Path for each of 5,000 files is slow
        if file.endswith(".ogg") and CALL in file and not file.startswith("."):
            name = interview_name(file.partition(CALL)[0])
            if not name[:8].isdecimal() or name[:8] <= last_day:
                found[name].append(folder / file)
    return found


def _drop(folder: Path, files: InterviewFiles, paths: list[Path], days: int, now: datetime) -> str | None:
    limit = now - timedelta(days=days)
    if not files.records:  # it may be on its way, and hold an alert
        is_old = any(path.stat().st_mtime < limit.timestamp() for path in paths)
        return "its record is not in the study. Copy that in, or delete the sound" if is_old else None
    case = read_case(Path(min(files.records, key=lambda file: len(file.name)).path), files)
    kept_at = {event.file: event.at for event in case.events if isinstance(event, SoundKept)}
    # A sync tool's copy has words added to its name. Sound that no event names is as old as the last event.
    names = {path: next((name for name in kept_at if _is_copy(path, name)), path.name) for path in paths}
    due = [path for path in paths if kept_at.get(names[path], case.recorded.at) <= limit]
    if not due or records_in_use(folder, [case.id]):
        return None
    if case.with_open_alert:
        return "it has an open risk alert. Answer that"
    if unnoted := {names[path] for path in due} - case.dropped_sounds.keys():
        save_entry(folder, case, SoundDropped(by="sigma", files=tuple(sorted(unnoted)), days=days), now)
    for path in due:
        path.unlink(missing_ok=True)
    sync_folder(folder)
    return None


def _is_copy(path: Path, name: str) -> bool:
    _, found, added = path.name.partition(name.removesuffix(".ogg"))
    return bool(found) and not added[:1].isdecimal()
