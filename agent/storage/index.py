"""A cache of what a study's files hold, so that a large one opens quickly. It can be deleted."""

import json
import os
from collections.abc import Callable, Iterator, Set
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from typing import Any, Generic, TypeVar

from agent import __version__
from agent.base.files import make_private_folder
from agent.base.folders import home_folder
from agent.storage.bulk_reading import Gatherer, Job, read_batches
from agent.storage.erasures import CAME_BACK, ERASED, erasures_in
from agent.storage.files import read_private, write_private
from agent.storage.keys import KEYS, unlock
from agent.storage.names import File, InterviewFiles, interview_files_in
from agent.supervision.case import Case

LAYOUT = 5  # raise it when a cached value changes its shape or meaning within a version
Progress = Callable[[int, int], None]
Value = TypeVar("Value")


class FolderIndex(Generic[Value]):
    """`describe` turns a case into JSON data. It runs again when any of the case's files changes."""

    def __init__(
        self,
        folder: Path,
        describe: Callable[[Case], Value],
        gatherer: Gatherer | None = None,
        only: Set[str] | None = None,
    ) -> None:
        """With a gatherer the cache is not used, since the gatherer must see every case, oldest first.

        `only` names the interviews to look at.
        """
        unlock(folder)
        self._folder, self._describe, self._gatherer = folder, describe, gatherer
        name = sha256(os.fsencode(folder.absolute())).hexdigest()[:16]
        # Per user and not in the study, which may be read-only or synced between sites.
        self._cache_path = home_folder() / "cache" / f"{name}-{describe.__name__}-{__version__}-{LAYOUT}.json"
        _remove_outdated_caches(self._cache_path.parent.glob(f"{name}-*"), folder)
        self._cached = {} if gatherer else self._load()
        self.values: dict[str, Value] = {}
        self.problems: dict[str, str] = {}
        self.unread: list[Job] = []
        self._stamps: dict[str, str] = {}
        erased = erasures_in(folder)
        for name in erased.unreadable:
            self.problems[name] = (
                f"{name} cannot be read, so copies of erased records may be counted. Restore it from a backup."
            )
        for name, files in interview_files_in(folder).items():
            if name in erased:
                self.problems[name] = CAME_BACK
            elif only is None or name in only:
                self._look_up(name, files)
        if gatherer:
            self.unread.reverse()

    def read_unread(self, parallel: bool = False) -> Iterator[int]:
        """Read the new and changed files, yielding how many are done. Stopping early keeps the work."""
        done = 0
        try:
            for batch in read_batches(self.unread, self._describe, self._gatherer, parallel):
                self.values |= batch.values
                self.problems |= batch.problems
                if self._gatherer:
                    self._gatherer.absorb(batch.gathered)
                done += len(batch.values) + len(batch.problems)
                yield done
        finally:
            if {name: self._stamps[name] for name in self.values} != {
                n: e[0] for n, e in self._cached.items()
            }:
                self._save()

    def read_all(self, progress: Progress | None) -> None:
        """Read every new or changed file.

        Extra processes are used only if `progress` is given, as commands do: starting them could break a
        user's script.
        """
        for done in self.read_unread(parallel=progress is not None):
            if progress:
                progress(done, len(self.unread))

    def _look_up(self, name: str, files: InterviewFiles) -> None:
        if not files.records:
            self.problems[name] = f"There are reviews of {name}, but not the interview. Copy {name}.jsonl in."
        stamp = " ".join(map(_stamp_of, files.records + files.entries))
        for file in files.records:
            self._stamps[file.name] = stamp
            cached = self._cached.get(file.name)
            if cached and cached[0] == stamp:
                self.values[file.name] = cached[1]
            else:
                self.unread.append((file, files))

    def _load(self) -> dict[str, Any]:
        with suppress(OSError, ValueError):
            checksum, _, data = read_private(self._cache_path, study=self._folder).partition(b"\n")
            if checksum == sha256(data).hexdigest().encode():
                return dict(json.loads(data))
        return {}

    def _save(self) -> None:
        data = json.dumps({name: (self._stamps[name], value) for name, value in self.values.items()}).encode()
        with suppress(OSError):
            make_private_folder(home_folder())
            make_private_folder(self._cache_path.parent)
            checked = sha256(data).hexdigest().encode() + b"\n" + data
            write_private(self._cache_path, checked, synced=False, study=self._folder)


def _remove_outdated_caches(caches: Iterator[Path], folder: Path) -> None:
    """Somebody else may have encrypted the study, or erased a participant, since they were written."""
    changes = [path.stat().st_ctime_ns for path in (folder / KEYS, folder / ERASED) if path.is_dir()]
    for cache in caches if changes else ():
        with suppress(OSError):
            if cache.stat().st_mtime_ns <= max(changes):
                cache.unlink()


def _stamp_of(file: File) -> str:
    try:
        status = os.stat(file.path)  # noqa: PTH116 - a Path for each of 5,000 files is slow
    except OSError:
        return "unreadable"  # reading it will say why
    return f"{status.st_size}:{status.st_mtime_ns}:{status.st_ctime_ns}"
