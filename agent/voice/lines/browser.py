"""The line to the participant's page, whose end of it is talk.js.

The page's first message is the link's secret. After that, binary messages are sound, and text is JSON.
"""

import asyncio
import json
import time
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import Any

from starlette.routing import BaseRoute, WebSocketRoute
from starlette.websockets import WebSocket

from agent.interview.events import LineKind
from agent.speech.types import BYTES_PER_SECOND
from agent.voice.lines.websocket import (
    FIRST_MESSAGE_SECONDS,
    BadMessage,
    SocketLine,
    close_socket,
    next_message,
)

STATIC_FILES = ("talk.js", "talk-worklet.js")
"""To be served as JavaScript, beside the page."""
MAX_SECRET_CHARACTERS = 256
MAX_BURST_SECONDS = 20.0
"""Sound may come this far ahead of the clock, as it does when a stalled connection recovers."""
_MAX_PACE = 1.1
_LEAST_MESSAGE_SECONDS = 0.01  # so that tiny messages are limited too


class BrowserLine(SocketLine):
    kind: LineKind = "browser"

    def __init__(self, is_encrypted: bool) -> None:
        super().__init__()
        self.is_encrypted = is_encrypted
        self.left_to_type = False
        """They chose to type, so the call did not drop. It is set before `HungUp` is delivered."""
        self._allowance, self._allowed_at = MAX_BURST_SECONDS, time.monotonic()

    async def show(self, content: dict[str, Any]) -> None:
        self._post(json.dumps(content))

    async def transfer(self, number: str) -> bool:
        return False

    async def _take(self, message: str | bytes) -> bool:
        self._spend(max(len(message) / BYTES_PER_SECOND, _LEAST_MESSAGE_SECONDS))
        if isinstance(message, bytes):
            if not message or len(message) % 2:
                raise BadMessage
            self._hear(message)
            return True
        try:
            content = json.loads(message)
            self._reach_mark(content.get("mark"))
        except (ValueError, AttributeError, RecursionError):
            raise BadMessage from None
        self.left_to_type = content.get("typing") is True
        return not self.left_to_type

    def _spend(self, seconds: float) -> None:
        now = time.monotonic()
        self._allowance = (
            min(self._allowance + (now - self._allowed_at) * _MAX_PACE, MAX_BURST_SECONDS) - seconds
        )
        self._allowed_at = now
        if self._allowance < 0:
            raise BadMessage

    async def _sound_message(self, sound: bytes) -> bytes:
        return sound

    async def _clear_message(self) -> str:
        return json.dumps({"clear": True})

    def _mark_message(self, name: str) -> str:
        return json.dumps({"mark": name})


def browser_routes(answer: Callable[[BrowserLine, str], Awaitable[None]]) -> list[BaseRoute]:
    """`answer` is given the line and the secret, which it must check."""

    async def talk(socket: WebSocket) -> None:
        await socket.accept()
        if secret := await _secret_from(socket):
            line = BrowserLine(_is_encrypted(socket))
            await line.conduct(socket, answer(line, secret))
        else:
            await close_socket(socket)

    return [WebSocketRoute("/talk", talk)]


async def _secret_from(socket: WebSocket) -> str | None:
    with suppress(TimeoutError, BadMessage):
        async with asyncio.timeout(FIRST_MESSAGE_SECONDS):
            message = await next_message(socket)
        if isinstance(message, str) and len(message) <= MAX_SECRET_CHARACTERS:
            return message
    return None


def _is_encrypted(socket: WebSocket) -> bool:
    # Behind a proxy only the origin tells: a browser lets an https page open no plain socket.
    return socket.scope["scheme"] == "wss" or socket.headers.get("origin", "").startswith("https://")
