"""One connected call, whichever way it came. Sound is mono, 16-bit, at `agent.speech.types.RATE`."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import Any, Literal, Protocol

from agent.base.errors import SigmaError
from agent.interview.events import LineKind


@dataclass(frozen=True)
class Sound:
    """What the other side sent. A line delivers it steadily, with silence where nothing arrived."""

    data: bytes


@dataclass(frozen=True)
class Key:
    digit: str
    """One of 0 to 9, * and #, once for each press."""


@dataclass(frozen=True)
class HungUp:
    """The other side has gone, or the line has failed. Nothing follows."""


class Line(Protocol):
    kind: LineKind
    is_encrypted: bool

    async def receive(self) -> Sound | Key | HungUp: ...

    async def send(self, sound: bytes) -> None:
        """Queue it, and return at once. The call sends it at the pace of speech, a little ahead."""

    async def clear(self) -> None:
        """Drop whatever has been sent and not yet played."""

    async def show(self, content: dict[str, Any]) -> None:
        """For a page, which gets it as JSON. A telephone ignores it."""

    async def transfer(self, number: str) -> bool:
        """Put the other side through. If that fails, the call is still connected."""

    async def hang_up(self) -> None:
        """Once what was sent has been played. None of these methods raises when the other side has gone."""


Answer = Callable[[Line], Awaitable[None]]
"""Conducts a call that has come in. The line is closed when it returns."""


class NotConnected(SigmaError):
    """A call that was dialled and not answered. The message holds no number and no password."""

    def __init__(self, outcome: Literal["busy", "no answer", "failed"], message: str) -> None:
        super().__init__(message)
        self.outcome = outcome
