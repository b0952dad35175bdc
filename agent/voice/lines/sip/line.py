"""One connected SIP call."""

import asyncio
import time
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from agent.base.errors import SigmaError
from agent.interview.events import LineKind
from agent.speech.types import RATE
from agent.voice.lines.sip import stack
from agent.voice.lines.sip.account import SipAccount
from agent.voice.lines.sip.progress import Progress
from agent.voice.lines.sip.sound import LINE_RATE, Resampler, SteadySound
from agent.voice.lines.types import HungUp, Key, Sound

if TYPE_CHECKING:
    from baresip import Call

TICK_SECONDS = 0.01
TRANSFER_SECONDS = 60
HELD_SECONDS = 600
"""The longest time without any sound. The library's own limit does not apply to a call on hold."""
TAIL_SECONDS = 0.3
"""The other phone drops what is still in its jitter buffer when the call ends."""


class SipLine:
    kind: LineKind = "sip"

    def __init__(self, call: "Call", progress: Progress, account: SipAccount) -> None:
        self.is_encrypted = account.is_encrypted
        self._call = call
        self._progress = progress
        self._account = account
        self._resampler = Resampler(RATE, LINE_RATE)
        self._unsent = bytearray()
        self._is_clearing = False
        self._has_ended = False
        self.carrying = asyncio.create_task(self._carry())

    async def receive(self) -> Sound | Key | HungUp:
        if self._has_ended:
            return HungUp()
        event = await self._progress.received.get()
        self._has_ended = isinstance(event, HungUp)
        return event

    async def send(self, sound: bytes) -> None:
        if not self._progress.is_over:
            self._unsent += self._resampler.convert(sound)
            self._write()

    async def clear(self) -> None:
        from baresip import BaresipError

        self._unsent.clear()
        self._resampler = Resampler(RATE, LINE_RATE)
        with suppress(BaresipError):
            if self._call.audio.info().tx_buffered:
                self._call.audio.flush_tx()
                self._is_clearing = True

    async def show(self, content: dict[str, Any]) -> None:
        pass

    async def transfer(self, number: str) -> bool:
        from baresip import BaresipError

        try:
            target = self._account.transfer_target(number)
            await self._play_out()
            await self._call.transfer(target, timeout=TRANSFER_SECONDS)
        except (BaresipError, SigmaError):
            return False
        return True

    async def hang_up(self) -> None:
        try:
            await self._play_out()
        finally:
            await self.drop()

    async def drop(self) -> None:
        """Hang up without waiting."""
        from baresip import BaresipError

        if not self._progress.is_over:
            self._progress.end()
            with suppress(BaresipError):
                await self._call.hangup()

    async def _play_out(self) -> None:
        # A call on hold plays nothing, so the wait has a limit.
        deadline = time.monotonic() + self._unplayed_bytes() / (2 * LINE_RATE) + 2
        while self._unplayed_bytes() and not self._progress.is_over and time.monotonic() < deadline:
            await asyncio.sleep(TICK_SECONDS)
        if not self._progress.is_over:
            await asyncio.sleep(TAIL_SECONDS)

    def _unplayed_bytes(self) -> int:
        from baresip import BaresipError

        try:
            return len(self._unsent) + int(self._call.audio.info().tx_buffered)
        except BaresipError:
            return len(self._unsent)

    async def _carry(self) -> None:
        steady = SteadySound(time.monotonic())
        # The library's limit starts only with the first packet.
        deadline = time.monotonic() + stack.VANISHED_SECONDS
        try:
            while not self._progress.is_over and time.monotonic() < deadline:
                arrived, now = self._read(), time.monotonic()
                if arrived:
                    deadline = now + HELD_SECONDS
                for packet in steady.packets(arrived, now):
                    self._progress.received.put_nowait(Sound(packet))
                self._write()
                await asyncio.sleep(TICK_SECONDS)
        finally:
            await self.drop()

    def _read(self) -> bytes:
        from baresip import BaresipError

        try:
            return bytes(self._call.audio.read(4 * LINE_RATE))
        except BaresipError:  # the sound has not started, or is being negotiated again
            return b""

    def _write(self) -> None:
        from baresip import BaresipError

        if not self._unsent and not self._is_clearing:
            return
        with suppress(BaresipError):
            # The library flushes at its next packet, and would take new sound along with the old.
            if self._is_clearing and self._call.audio.info().tx_buffered:
                return
            self._is_clearing = False
            del self._unsent[: self._call.audio.write(bytes(self._unsent[: 4 * LINE_RATE]))]
