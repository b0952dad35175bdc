"""Speaking with a Piper voice, one sentence at a time."""

import threading
from collections import OrderedDict
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

import numpy as np

from agent.base.errors import SigmaError
from agent.base.voice_extra import voice_extra_remedy
from agent.speech.install import voice_file, voice_problem
from agent.speech.piper_process import PiperError, PiperProcess
from agent.speech.pronunciation import sentences_of, speakable
from agent.speech.sentence_cache import SentenceCache
from agent.speech.types import RATE
from agent.speech.wav import samples_of, sound_of

PAUSE_SECONDS = 0.35
LEVEL = 0.1
"""Of the loud parts: 20 dB below full scale, as is usual on a telephone line."""
PEAK = 0.9
SLOWEST, FASTEST = 0.5, 2.0
MOST_AHEAD = 2000
EDITION = 1
"""Raise it when sentences are rendered differently, so that cached ones are not reused."""


class PiperSynthesiser:
    def __init__(self, folder: Path, voice: str, cache_folder: Path | None) -> None:
        if problem := voice_problem(folder, voice):
            raise SigmaError(problem)
        if find_spec("piper") is None:
            raise SigmaError(f"piper-tts is not installed. {voice_extra_remedy()}")
        self._model = voice_file(folder, voice)
        status = self._model.stat()
        # A user's own voice may be replaced under the same name.
        identity = f"{EDITION} {self._model.name} {status.st_size} {status.st_mtime_ns}"
        self._cache = SentenceCache(cache_folder, identity)
        self._changed = threading.Condition()
        self._ahead: OrderedDict[tuple[str, float], None] = OrderedDict()
        self._says_waiting = 0
        self._is_closed = False
        self._piper = PiperProcess(self._model)
        self._thread = threading.Thread(target=self._work_ahead, name="render ahead", daemon=True)
        self._thread.start()

    def say(self, text: str, speed: float = 1.0) -> bytes:
        speed = _within_limits(speed)
        pause = bytes(2 * round(RATE * PAUSE_SECONDS / speed))
        sentences = sentences_of(speakable(text))
        return pause.join(self._cache.get(one, speed) or self._render_now(one, speed) for one in sentences)

    def render_ahead(self, texts: list[str], speed: float = 1.0) -> None:
        """These go before any that earlier calls asked for."""
        speed = _within_limits(speed)
        wanted = [(sentence, speed) for text in texts for sentence in sentences_of(speakable(text))]
        with self._changed:
            for key in reversed(wanted):
                self._ahead[key] = None
                self._ahead.move_to_end(key, last=False)
            while len(self._ahead) > MOST_AHEAD:
                self._ahead.popitem()
            self._changed.notify_all()

    def close(self) -> None:
        with self._changed:
            self._is_closed = True
            self._changed.notify_all()
        self._piper.close()
        self._thread.join()

    def _render_now(self, sentence: str, speed: float) -> bytes:
        """It never waits for the same sentence being rendered ahead: on a busy machine that has no end."""
        with self._changed:
            self._says_waiting += 1
        try:
            with suppress(PiperError):
                return self._render(sentence, speed, is_urgent=True)
            return self._render(sentence, speed, is_urgent=True)
        except PiperError as error:
            raise SigmaError(
                f"Cannot speak with the voice {self._model}: {error}. "
                "Check that it is a Piper voice, or delete it and install it again."
            ) from None
        finally:
            with self._changed:
                self._says_waiting -= 1
                self._changed.notify_all()

    def _work_ahead(self) -> None:
        while True:
            with self._changed:
                self._changed.wait_for(lambda: self._is_closed or (self._ahead and not self._says_waiting))
                if self._is_closed:
                    return
                (sentence, speed), _ = self._ahead.popitem(last=False)
            try:
                if not self._cache.has(sentence, speed):
                    self._render(sentence, speed, is_urgent=False)
            except (
                PiperError
            ):  # `say` will report it. Going on would restart a broken voice for each sentence
                with self._changed:
                    self._ahead.clear()

    def _render(self, sentence: str, speed: float, is_urgent: bool) -> bytes:
        with self._changed:
            if self._is_closed:
                raise PiperError("it has been closed")
            if self._piper.has_ended:
                try:
                    self._piper = PiperProcess(self._model)
                except OSError as error:
                    raise PiperError(f"Piper could not start ({error.strerror})") from None
            piper = self._piper
        sound = _trimmed_and_levelled(piper.render(sentence, speed, is_urgent))
        self._cache.put(sentence, speed, sound)
        return sound


def _within_limits(speed: float) -> float:
    return round(min(max(speed, SLOWEST), FASTEST), 2)


def _trimmed_and_levelled(sound: bytes) -> bytes:
    samples, block = samples_of(sound), RATE // 100
    power = np.square(samples[: len(samples) // block * block]).reshape(-1, block).mean(axis=1)
    if not power.any():
        return b""
    audible = np.flatnonzero(power > power.max() * 1e-4)
    gain = LEVEL / np.sqrt(power[power > power.max() * 1e-2].mean())
    # The margins keep a soft first or last consonant.
    samples = samples[max(audible[0] - 2, 0) * block : (audible[-1] + 5) * block]
    return sound_of(samples * min(gain, PEAK / np.abs(samples).max()))
