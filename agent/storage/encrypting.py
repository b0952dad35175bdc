"""Bringing a study's files under its key, and copying them out in plain.

Each file is replaced in one step, and every key that a file may be under is on disk first. So it can be killed
at any moment, and run again.
"""

import os
import shutil
from collections.abc import Callable
from contextlib import ExitStack, suppress
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING

from agent.base.errors import SigmaError, cause_of
from agent.base.files import make_private_folder, sync_folder, write_whole
from agent.storage import keys
from agent.storage.encryption import decrypt_file, encrypted_file, header_of, is_encrypted, key_id
from agent.storage.files import INNER_FOLDERS, decrypted
from agent.storage.inventory import private_files, remove_caches, unfinished_files
from agent.storage.locks import lock_record, records_in_use, working_file

if TYPE_CHECKING:
    from agent.storage.index import Progress

SERVER = "chat-server"
RECORDS_LOOKED_AT = 5
PART_BYTES = 64 * 1024


def check_nobody_writes(folder: Path, server_too: bool) -> None:
    names = [path.stem for path in folder.glob("*.jsonl")]
    if under_way := sorted(records_in_use(folder, names)):
        raise SigmaError(f"The interview {under_way[0]} is under way. Try again when it is over.")
    if server_too and records_in_use(folder, [SERVER]):
        raise SigmaError(
            "The study's chat or call server is running, and cannot be given a key while it runs. Stop it first."
        )


def check_keys_are_not_missing(folder: Path) -> None:
    """New records would otherwise be written in plain beside the encrypted ones."""
    starts = []
    with suppress(OSError), os.scandir(folder) as entries:
        for entry in islice((one for one in entries if one.name.endswith(".jsonl")), RECORDS_LOOKED_AT):
            with Path(entry.path).open("rb") as file:
                starts.append(file.read(256))
    if starts and all(map(is_encrypted, starts)):
        try:
            keys.key_named(header_of(starts[0])[0], folder)
        except (keys.Locked, ValueError) as error:
            raise keys.Locked(f"Cannot open {folder}: {error}.") from None


def protection_check(folder: Path) -> Callable[[Path], str | None]:
    """A function that says why a file is not protected, or None. The keys are looked up once, for all files.

    Anybody could have written a plain file, and a person who was removed could have used an old key.
    """
    present = {one.file.keys[-1] for one in keys.unlock(folder)}

    def fault_of(path: Path) -> str | None:
        if not present:
            return None
        with path.open("rb") as file:
            start = file.read(256)
        if not is_encrypted(start):
            return "is not encrypted"
        with suppress(ValueError):
            if header_of(start)[0] in present:
                return None
        return "is not under the study's present key"

    return fault_of


def why_not_protected(path: Path, folder: Path) -> str | None:
    return protection_check(folder)(path)


def encrypt_files(folder: Path, progress: "Progress | None" = None) -> tuple[int, list[str]]:
    """How many were encrypted, and a sentence on each that could not be."""
    key, fault_of = keys.unlock(folder)[0].keys[-1], protection_check(folder)
    remove_caches()
    for path in unfinished_files(folder):
        path.unlink(missing_ok=True)
    paths, done, problems = private_files(folder), 0, []
    for number, path in enumerate(paths, 1):
        try:
            if fault_of(path):
                _encrypt(path, key, is_record=path.parent == folder and path.suffix == ".jsonl")
                done += 1
        except FileNotFoundError:
            pass
        except (OSError, SigmaError) as error:
            cause = cause_of(error) if isinstance(error, OSError) else str(error).rstrip(".")
            problems.append(f"{path.name} is left as it was: {cause}.")
        if progress:
            progress(number, len(paths))
    for place in (folder, *(folder / name for name in INNER_FOLDERS)):
        sync_folder(place)
    return done, problems


def copy_in_plain(folder: Path, target: Path, progress: "Progress | None" = None) -> tuple[int, list[str]]:
    """How many were copied, and a sentence on each that is not whole."""
    paths, done, problems = private_files(folder), 0, []
    make_private_folder(target)
    for number, path in enumerate(paths, 1):
        try:
            data = path.read_bytes()
            if is_encrypted(data):
                found = decrypted(data, path)
                data = found.content
                if found.fault or found.torn:
                    problems.append(
                        f"{path.name} is copied only in part: {found.fault or 'it is cut short'}."
                    )
        except OSError as error:
            problems.append(f"{path.name} is not copied: {cause_of(error)}.")
            continue
        copy = target / path.relative_to(folder)
        make_private_folder(copy.parent)
        write_whole(copy, data)
        done += 1
        if progress:
            progress(number, len(paths))
    for path in (*folder.glob("*.toml"), *folder.glob("*.yaml"), *folder.glob("erased/*")):
        make_private_folder((target / path.relative_to(folder)).parent)
        shutil.copyfile(path, target / path.relative_to(folder))
    return done, problems


def _encrypt(path: Path, key: bytes, is_record: bool) -> None:
    with ExitStack() as stack:
        if is_record:
            had_lock = working_file(path, ".lock").exists()
            lock = lock_record(path)
            if not had_lock:
                stack.callback(working_file(path, ".lock").unlink, missing_ok=True)
            stack.callback(lock.release)
        content, torn = path.read_bytes(), b""
        if is_encrypted(content):
            found = decrypted(content, path)
            if found.fault:
                raise OSError(f"{found.fault}. Restore it from a backup")
            content, torn = found.content, found.torn
        data = encrypted_file(key, _parts_of(content, path)) + torn
        if header_of(data)[0] != key_id(key) or decrypt_file(key, data).content != content:
            raise OSError("it did not read back the same")
        write_whole(path.resolve(), data, keys.mode_of(path))


def _parts_of(content: bytes, path: Path) -> list[bytes]:
    """A record by its lines, so that later damage to one spares those before it."""
    if path.suffix == ".jsonl" and content:
        return content.splitlines(keepends=True)
    return [content[start : start + PART_BYTES] for start in range(0, len(content) or 1, PART_BYTES)]
