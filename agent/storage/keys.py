"""The keys that this process holds, and how it comes by them. A study that has no key file is not encrypted."""

import os
import threading
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from agent.base.errors import SigmaError, cause_of
from agent.base.files import make_private_folder, sync_folder, write_whole
from agent.storage import remembered
from agent.storage.encryption import key_id

if TYPE_CHECKING:
    from agent.storage.key_file import KeyFile

KEYS = "keys"
PASSPHRASE, PASSPHRASE_FILE = "SIGMA_PASSPHRASE", "SIGMA_PASSPHRASE_FILE"
FORGOTTEN = "If it is forgotten, give the recovery key in its place."
Stamp = tuple[tuple[str, int, int], ...]


class Locked(SigmaError, OSError):
    """It is an OSError too, so that whatever copes with a file that it cannot open copes with this."""


@dataclass(frozen=True)
class Opened:
    """One key file, as one person opened it."""

    path: Path
    file: "KeyFile"
    person: str
    identity: bytes = field(repr=False)
    keys: tuple[bytes, ...] = field(repr=False)


ask: Callable[[Path], Iterator[str]] | None = None
"""Set by the command line, while it can ask for a passphrase."""
_keys: dict[str, bytes] = {}
_identities: dict[bytes, None] = {}
_studies: dict[Path, tuple[Stamp, list[Opened]]] = {}
_unlocking = threading.RLock()


def is_encrypted_study(folder: Path) -> bool:
    return bool(_stamp_of(folder))


def unlock(folder: Path, may_ask: bool = True) -> list[Opened]:
    """The key files that open, with the one to write under first. Empty for a study that is not encrypted.

    A study that has been seen encrypted stays so, even if its folder vanishes. Raises Locked.
    """
    stamp, folder = _stamp_of(folder), folder.absolute()
    with _unlocking:
        known = _studies.get(folder, ((), []))
        if stamp and stamp != known[0]:
            known = _studies[folder] = stamp, _open(folder, key_files(folder), may_ask)
            remembered.keep_copy(known[1][0].file, known[1][0].person)
    return known[1]


def key_in_use(folder: Path) -> bytes | None:
    opened = unlock(folder, may_ask=False)
    return opened[0].keys[-1] if opened else None


def held_key(name: str) -> bytes | None:
    return _keys.get(name)


def key_named(name: str, folder: Path) -> bytes:
    """Raises Locked, with words that follow a file's name."""
    is_encrypted = bool(unlock(folder, may_ask=False))
    if name in _keys:
        return _keys[name]
    if is_encrypted and any(name in file.keys for file in key_files(folder).values()):
        raise Locked("it is encrypted with another site's key. Take that in with `sigma keys adopt`")
    raise Locked(f"it is encrypted, and its key file is missing. {_where_keys_are(name, folder)}")


def held_keys() -> dict[str, bytes]:
    return dict(_keys)


def hold_keys(keys: Mapping[str, bytes]) -> None:
    """For a process that reads on another's behalf."""
    _keys.update(keys)


def key_files(folder: Path) -> dict[Path, "KeyFile"]:
    """Oldest study first. A file that a later one has replaced, as a sync tool may leave it, is left out."""
    from agent.storage.key_file import KeyFile

    found, cause = {}, "is empty"
    for name, _, _ in _stamp_of(folder):
        path = folder / KEYS / name
        try:
            found[path] = KeyFile.model_validate_json(path.read_bytes().removeprefix(b"\xef\xbb\xbf"))
        except OSError as error:
            cause = f"cannot be read ({cause_of(error)})"
        except ValueError:
            cause = "is damaged, or from a newer version of sigma"
    if not found:
        raise Locked(f"The key file in {folder / KEYS} {cause}. {_where_keys_are('', folder)}.")
    in_use = [
        (path, file) for path, file in found.items() if not any(one.replaces(file) for one in found.values())
    ]
    return dict(sorted(in_use or found.items(), key=lambda one: (one[1].history[0].at, -len(one[1].history))))


def save_key_file(folder: Path, file: "KeyFile", earlier: Path | None = None) -> Path:
    """The earlier version goes only once this one is on disk. Raises OSError."""
    make_private_folder(folder)
    make_private_folder(folder / KEYS)
    path = folder / KEYS / file.file_name
    write_whole(path, file.model_dump_json(indent=1).encode(), mode_of(earlier or path))
    sync_folder(folder / KEYS)
    sync_folder(folder)
    if earlier and earlier != path:
        earlier.unlink(missing_ok=True)
    return path


def mode_of(path: Path) -> int:
    """A file that was shared with a team stays so."""
    return path.stat().st_mode & 0o777 if path.exists() else 0o600


def open_with(path: Path, file: "KeyFile", passphrase: str) -> Opened | None:
    """Each try is slow on purpose, so whoever opened it last on this computer goes first."""
    last = remembered.last_person(file)
    for person in sorted(file.people, key=lambda person: person.name != last):
        if identity := person.identity_for(passphrase):
            if opened := _open_as(path, file, identity):
                return opened
            raise Locked(
                f"{path} was changed by somebody who did not hold the key. Restore it from a backup."
            )
    return None


def given_passphrase() -> str | None:
    if passphrase := os.environ.get(PASSPHRASE):
        return passphrase
    if name := os.environ.get(PASSPHRASE_FILE):
        from agent.base.decoding import read_text
        from agent.base.paths import with_home

        return read_text(with_home(name), 1024 * 1024).partition("\n")[0] or None
    return None


def without_passphrases(environment: Mapping[str, str]) -> dict[str, str]:
    return {name: value for name, value in environment.items() if not name.endswith("_PASSPHRASE")}


def _open(folder: Path, files: Mapping[Path, "KeyFile"], may_ask: bool) -> list[Opened]:
    def attempt(passphrase: str | None) -> list[Opened]:
        found = (_open_held(*one) or (passphrase and open_with(*one, passphrase)) for one in files.items())
        return [opened for opened in found if opened]

    given = given_passphrase()
    recalled = [] if given is not None else list(filter(None, map(remembered.identity, files.values())))
    _identities.update(dict.fromkeys(recalled))
    if opened := attempt(given):
        return opened
    if given is not None:
        source = PASSPHRASE if os.environ.get(PASSPHRASE) else PASSPHRASE_FILE
        raise Locked(f"The passphrase in {source} does not open {folder}. {FORGOTTEN}")
    if not (may_ask and ask):
        if not recalled and any(map(remembered.is_remembered, files.values())):
            raise Locked(
                f"{folder} is encrypted, and this computer's keyring is locked or no longer holds its key. "
                f"Unlock the keyring, give the passphrase in {PASSPHRASE}, or run sigma in a terminal."
            )
        raise Locked(
            f"{folder} is encrypted. Give its passphrase in {PASSPHRASE}, or run sigma in a terminal."
        )
    for typed in ask(folder):
        if opened := attempt(typed):
            return opened
    raise Locked(f"That passphrase does not open {folder}. {FORGOTTEN}")


def _open_held(path: Path, file: "KeyFile") -> Opened | None:
    return next(filter(None, (_open_as(path, file, identity) for identity in list(_identities))), None)


def _open_as(path: Path, file: "KeyFile", identity: bytes) -> Opened | None:
    for person in file.people:
        if keys := person.keys_for(identity):
            _identities[identity] = None
            _keys.update({key_id(key): key for key in keys})
            return Opened(path, file, person.name, identity, keys)
    return None


def _stamp_of(folder: Path) -> Stamp:
    try:
        with os.scandir(folder / KEYS) as entries:
            found = [e for e in entries if e.name.startswith("sigma-") and e.name.endswith(".json")]
        return tuple(sorted(map(_stamp_of_file, found)))
    except (FileNotFoundError, NotADirectoryError):
        return ()
    except OSError as error:
        if os.path.exists(folder / KEYS):  # noqa: PTH110 - it never raises
            raise Locked(f"Cannot read {folder / KEYS}: {cause_of(error)}. Check its permissions.") from None
        return ()


def _stamp_of_file(entry: os.DirEntry[str]) -> tuple[str, int, int]:
    """One that has just been replaced still shows that the study is encrypted."""
    try:
        return entry.name, entry.stat().st_mtime_ns, entry.stat().st_size
    except FileNotFoundError:
        return entry.name, 0, 0


def _where_keys_are(name: str, folder: Path) -> str:
    if copy := remembered.copy_with(name):
        return f"Copy {copy} into {folder / KEYS}"
    return f"Copy the study's folder `{KEYS}` into {folder}, from where it was encrypted or from a backup"
