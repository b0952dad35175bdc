"""Telling the study's staff of a risk alert or a withdrawal: on the server's terminal, and by their own command."""

import os
import re
import shutil
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from itertools import chain, repeat
from pathlib import Path
from typing import Literal

from agent.base.errors import cause_of
from agent.storage.invitations import Invitation
from agent.storage.keys import without_passphrases

PATIENCE_SECONDS = 30
RETRY_SECONDS: tuple[float, ...] = (2, 5, 15, 30, 60, 120, 300)
"""The waits between attempts. The last is repeated."""
Subject = Literal["risk", "withdrawal"]
"""What the command is run for. It is told in SIGMA_ALERT, since its arguments are fixed."""


class AlertSender:
    """Sends one interview's alerts. The participant never waits for it."""

    def __init__(
        self,
        invitation: Invitation,
        command: Sequence[str],
        tell_staff: Callable[[str], None],
        announces: bool,
    ) -> None:
        """Unless it `announces`, the staff are told only what went wrong."""
        self._id, self.participant = invitation.id, invitation.details.participant
        self._kind = "call" if invitation.origin == "voice" else "chat"
        self.command, self._tell_staff, self._announces = command, tell_staff, announces
        self._unsaved: set[str] = set()
        self._threads: list[threading.Thread] = []
        self._closing = threading.Event()

    def send(
        self, record: Callable[[str | None], None], is_answered: Callable[[], bool], subject: Subject = "risk"
    ) -> None:
        """Runs the command until it works or somebody answers the alert. `record` gets each attempt's failure."""
        if subject == "withdrawal":
            self.announce_withdrawal()
        elif self._announces:
            self._tell_staff(
                f"RISK ALERT in the {self._kind} of {self.participant}: sigma replay {self._id} --follow"
            )
        self._start(record, is_answered, subject)

    def send_unsaved(self, text: str, subject: Subject = "risk") -> None:
        """A full disk must not keep a disclosure from the clinician. The same text again sends nothing."""
        if text not in self._unsaved:
            self._unsaved.add(text)
            self._tell_staff(
                f"RISK ALERT, NOT SAVED, in the {self._kind} of {self.participant}. Contact them."
                if subject == "risk"
                else f"{self.participant} ASKS TO WITHDRAW, NOT SAVED, in a {self._kind}. Contact them."
            )
            self._start(lambda failure: None, lambda: False, subject)

    def announce_withdrawal(self) -> None:
        if self._announces:
            self._tell_staff(f"{self.participant} ASKS TO WITHDRAW: sigma show {self._id}")

    @property
    def is_busy(self) -> bool:
        return any(thread.is_alive() for thread in self._threads)

    def close(self) -> None:
        """Waits for an attempt that is running, and makes no more."""
        self._closing.set()
        for thread in self._threads:
            thread.join()

    def _start(
        self, record: Callable[[str | None], None], is_answered: Callable[[], bool], subject: Subject
    ) -> None:
        thread = threading.Thread(target=self._attempt, args=(record, is_answered, subject), daemon=False)
        thread.start()
        self._threads.append(thread)

    def _attempt(
        self, record: Callable[[str | None], None], is_answered: Callable[[], bool], subject: Subject
    ) -> None:
        for wait in chain(RETRY_SECONDS, repeat(RETRY_SECONDS[-1])):
            failure = (
                run_alert_command(self.command, self._id, self.participant, subject) if self.command else None
            )
            if failure:
                self._tell_staff(
                    f"THE ALERT COMMAND FAILED for {self._id}: {failure}. Reach the clinician another way. "
                    f"It is tried again for as long as `sigma {self._kind}` runs."
                )
            record(failure)
            if not failure or self._closing.wait(wait) or is_answered():
                return


def why_it_cannot_start(program: str) -> str | None:
    """As far as can be told without running it, with the remedy."""
    path = shutil.which(program)
    if path is None:
        return "Give its full path, and make it executable."
    if sys.platform == "win32":
        return None
    try:
        with Path(path).open("rb") as file:
            first_line = file.readline(300)
    except OSError:
        return None  # a program can be runnable and not readable
    if not first_line.startswith(b"#!"):
        is_text = b"\0" not in first_line and not first_line.startswith(
            (b"\x7fELF", b"\xcf\xfa", b"\xca\xfe")
        )
        return "A script must start with a line such as #!/bin/sh." if is_text else None
    if first_line.endswith(b"\r\n"):
        return "It has Windows line ends. Save it with Unix ones."
    words = os.fsdecode(first_line[2:]).split()
    needed = (
        words[:2] if words[1:] and words[0].endswith("/env") and not words[1].startswith("-") else words[:1]
    )
    missing = [name for name in needed if not shutil.which(name)]
    return (
        f"Its first line names {missing[0]}, which is not installed. Correct that line." if missing else None
    )


def run_alert_command(
    command: Sequence[str], record_id: str, participant: str, subject: Subject = "risk"
) -> str | None:
    """With the two ids as its last arguments, and no shell. Returns what went wrong, if anything did."""
    if command[0].lower().endswith((".bat", ".cmd")):  # Windows hands these to its shell regardless
        participant = re.sub(r'[&|<>^%!"()]', "_", participant)
    # In a group of its own, so that Ctrl+C in our terminal does not cut a page short.
    flags = 0
    if sys.platform == "win32":
        flags = subprocess.CREATE_NEW_PROCESS_GROUP
    try:
        status = subprocess.run(
            [*command, record_id, participant],
            env={**without_passphrases(os.environ), "SIGMA_ALERT": subject},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=sys.platform != "win32",
            creationflags=flags,
            timeout=PATIENCE_SECONDS,
            check=False,
        ).returncode
    except subprocess.TimeoutExpired:
        return f"it did not finish within {PATIENCE_SECONDS} seconds"
    except OSError as error:
        return f"it could not be started: {cause_of(error)}"
    except ValueError as error:
        return f"it could not be started: {error}"
    return f"it exited with status {status}" if status else None
