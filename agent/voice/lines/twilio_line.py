"""One call at Twilio. It outlives its stream when a transfer fails and a new stream brings the caller back."""

import asyncio
import json
from contextlib import suppress
from typing import Any

from twilio.twiml.voice_response import VoiceResponse  # type: ignore[import-untyped]

from agent.interview.events import LineKind
from agent.voice.lines.twilio_account import TwilioAccount
from agent.voice.lines.twilio_wire import Wire
from agent.voice.lines.types import Key, Sound
from agent.voice.lines.websocket import BadMessage, SocketLine

TRANSFER_RING_SECONDS = 30
TRANSFER_GRACE_SECONDS = 30.0


class TwilioLine(SocketLine):
    kind: LineKind = "twilio"

    def __init__(self, account: TwilioAccount, call_sid: str, wire: Wire) -> None:
        super().__init__()
        self.is_encrypted = account.public_url.startswith("https://")
        """As far as Twilio. The telephone network beyond it is not."""
        self._account, self._call_sid, self._wire = account, call_sid, wire
        self._has_stream = True
        self._transfer: asyncio.Future[bool] | None = None

    @property
    def is_transferring(self) -> bool:
        return self._transfer is not None and not self._transfer.done()

    async def show(self, content: dict[str, Any]) -> None:
        pass

    async def transfer(self, number: str) -> bool:
        """Returns when the other number has answered, or the caller is back or has gone."""
        await self._played()
        if self.has_ended or self.is_transferring:
            return False
        self._transfer = outcome = asyncio.get_running_loop().create_future()
        try:
            reply = await self._account.update_call(self._call_sid, Twiml=self._dialling(number))
            # If the stream has stopped, Twilio is acting on it, though its reply was lost.
            if not reply.problem or (reply.is_lost and not self._has_stream):
                await asyncio.wait([outcome], timeout=TRANSFER_RING_SECONDS + TRANSFER_GRACE_SECONDS)
            return outcome.done() and outcome.result()
        finally:
            self._settle_transfer(False)
            if not self._has_stream:
                self.end()

    def put_through(self) -> None:
        if self.is_transferring:
            self._settle_transfer(True)
            self.end()

    def resume(self, wire: Wire) -> None:
        self._wire, self._has_stream = wire, True
        self._drop_unsent()  # it names the old stream
        self._settle_transfer(False)

    def end(self) -> None:
        self._settle_transfer(False)
        super().end()

    def _settle_transfer(self, is_through: bool) -> None:
        if self._transfer and not self._transfer.done():
            self._transfer.set_result(is_through)

    def _dialling(self, number: str) -> str:
        response, account = VoiceResponse(), self._account
        dial = response.dial(
            action=account.address("dialled"), timeout=TRANSFER_RING_SECONDS, caller_id=account.number
        )
        dial.number(number, status_callback=account.address("through"), status_callback_event="answered")
        return str(response)

    def _lose_socket(self) -> None:
        self._has_stream = False
        if not self.is_transferring:
            self.end()

    async def _take(self, message: str | bytes) -> bool:
        with suppress(ValueError, LookupError, TypeError, AttributeError, RecursionError):
            content = json.loads(message)
            if content["event"] == "mark":
                self._reach_mark(content["mark"]["name"])
            match await self._wire.read(message):
                case Sound(data):
                    self._hear(data)
                case Key() as key:
                    self._deliver(key)
            return bool(content["event"] != "stop")
        raise BadMessage

    async def _sound_message(self, sound: bytes) -> str | bytes | None:
        return await self._wire.sound(sound)

    async def _clear_message(self) -> str:
        return await self._wire.clear()

    def _mark_message(self, name: str) -> str:
        return self._wire.mark(name)
