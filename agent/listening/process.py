"""The interview's end of the process that listens. Nothing here waits for it, unless asked to."""

import json
import queue
import subprocess
import sys
import threading
from contextlib import suppress
from dataclasses import asdict
from typing import Any

from agent.base.errors import SigmaError
from agent.base.voice_extra import check_voice_is_installed
from agent.listening.messages import Source
from agent.understanding.models.install import models_folder

check_listening_is_installed = check_voice_is_installed  # its released name


class ListeningProcess:
    def __init__(self, source: Source, recogniser: str) -> None:
        check_voice_is_installed()
        settings = {"source": asdict(source), "models": str(models_folder()), "recogniser": recogniser}
        try:
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", "agent.listening.worker", json.dumps(settings)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,  # it would write over the screen
            )
        except OSError as error:
            raise SigmaError(f"Cannot start listening: {error.strerror}. Carry on by keyboard.") from None
        self._reports: queue.SimpleQueue[dict[str, Any]] = queue.SimpleQueue()
        self._orders: queue.SimpleQueue[dict[str, Any] | None] = queue.SimpleQueue()
        for work in (self._read_reports, self._write_orders):
            threading.Thread(target=work, daemon=True).start()

    def order(self, do: str, **content: Any) -> None:
        self._orders.put({"do": do, **content})

    def report(self, seconds: float = 0.0) -> dict[str, Any] | None:
        try:
            return self._reports.get(seconds > 0, seconds or None)
        except queue.Empty:
            return None

    def close(self) -> None:
        self._orders.put(None)
        self._process.kill()

    def _read_reports(self) -> None:
        assert self._process.stdout
        with self._process.stdout as lines, suppress(OSError, ValueError):
            for line in lines:
                self._reports.put(json.loads(line))
        self._process.kill()
        self._process.wait()
        self._reports.put({"kind": "failed", "cause": "The recogniser stopped."})

    def _write_orders(self) -> None:
        assert self._process.stdin
        with suppress(OSError), self._process.stdin as pipe:
            while order := self._orders.get():
                pipe.write(json.dumps(order).encode() + b"\n")
                pipe.flush()
