"""The journal's bytes: one JSON event a line, each sealed with a hash of itself and the line before."""

import re
from binascii import hexlify
from collections.abc import Iterable
from dataclasses import dataclass, field
from hashlib import sha256

from agent.interview.events import Event

_SEAL_START = b',"hash":"'
_SEAL = _SEAL_START + b'%b"}'
_SEAL_LENGTH = len(_SEAL % bytes(64))
_SEQ = re.compile(rb'\{\s*"seq":\s*(\d{1,9})')
_BYTE_ORDER_MARK = b"\xef\xbb\xbf"


@dataclass
class Chain:
    """A file's lines, up to the first that breaks the chain."""

    lines: list[bytes] = field(default_factory=list)
    last_hash: bytes = b""
    size: int = 0
    """The size in bytes of the valid lines."""
    torn: bytes = b""
    """A last line that a crash cut short."""
    fault: str | None = None


def seal(events: Iterable[Event], last_hash: bytes) -> tuple[bytes, bytes]:
    """The lines to append, and the hash that the next line must follow."""
    lines = []
    for event in events:
        body = event.model_dump_json(exclude_none=True).encode()[:-1]
        # Escape these: they are valid in JSON, but some readers treat them as line ends.
        for separator in ("\x85", "\u2028", "\u2029"):
            body = body.replace(separator.encode(), b"\\u%04x" % ord(separator))
        last_hash = sha256(last_hash + body).hexdigest().encode()
        lines.append(body + _SEAL % last_hash + b"\n")
    return b"".join(lines), last_hash


def unseal(data: bytes) -> Chain:
    """Verify the lines.

    Line ends, blank lines and a byte-order mark are not hashed: copying may change them.
    """
    size = len(_BYTE_ORDER_MARK) if data.startswith(_BYTE_ORDER_MARK) else 0
    raw_lines = data[size:].split(b"\n")
    lines, last_hash = list[bytes](), b""
    for number, raw in enumerate(raw_lines, 1):
        if line := raw.rstrip():
            digest = hexlify(sha256(last_hash + line[:-_SEAL_LENGTH]).digest())
            if not line.endswith(_SEAL % digest):
                size += sum(map(len, raw_lines[: number - 1])) + number - 1
                if not _is_sealed(line) and not any(rest.strip() for rest in raw_lines[number:]):
                    return Chain(lines, last_hash, size, torn=data[size:])
                return Chain(lines, last_hash, size, fault=_fault(line, number, len(lines) + 1))
            lines.append(line)
            last_hash = digest
    return Chain(lines, last_hash, len(data))


def _is_sealed(line: bytes) -> bool:
    return line[-_SEAL_LENGTH:].startswith(_SEAL_START) and line.endswith(b'"}')


def _fault(line: bytes, number: int, expected: int) -> str:
    match = _SEQ.match(line)
    if match is None:
        return f"line {number} is not an event"
    if int(match[1]) != expected:
        return f"line {number} holds event {int(match[1])} where {expected} belongs: events were removed or moved"
    return f"line {number} (event {expected}) was changed after it was written"
