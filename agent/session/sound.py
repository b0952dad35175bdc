"""Plays clips of a study's sound in the background. Nothing here waits, and no failure is raised."""

import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from importlib.util import find_spec
from pathlib import Path
from queue import SimpleQueue

from agent.base.errors import SigmaError
from agent.speech.loudspeaker import (
    BLOCK_SECONDS,
    BLOCKS_AHEAD,
    NO_DEVICE,
    SILENT_BLOCK,
    Loudspeaker,
)
from agent.storage.calls import open_sound
from agent.supervision.clips import Clip

SOUND_SPEEDS = (1, 1.25, 1.5, 2)
STALLED_SECONDS = 8.0
LOST_UNNOTICED_SECONDS = 0.5
NO_EXTRA = "No sound: “voice” is not installed. `sigma doctor` says how to add it."


@dataclass
class Playback:
    """One request to play. The background thread fills it in."""

    clips: Sequence[Clip]
    speed: float
    position: float
    """Seconds into the file of what is being heard now."""
    clip_number: int = 0
    is_over: bool = False
    has_failed: bool = False
    notice: str = ""
    moved_at: float = field(default_factory=time.monotonic)

    def rest(self) -> list[Clip]:
        first, *later = self.clips[self.clip_number :]
        return [replace(first, start=min(max(self.position, first.start), first.end)), *later]

    def fail(self, notice: str) -> None:
        if not self.has_failed:
            self.notice, self.has_failed, self.is_over = notice, True, True


class SoundPlayer:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._requests: SimpleQueue[Playback | None] = SimpleQueue()
        self._thread: threading.Thread | None = None
        self._loudspeaker: Loudspeaker | None = None
        self._playback: Playback | None = None

    def play(self, clips: Sequence[Clip], speed: float) -> Playback:
        """In place of whatever is playing."""
        self.stop()
        self._playback = Playback(clips, speed, clips[0].start)
        self._requests.put(self._playback)
        if self._thread is None:
            self._thread = threading.Thread(target=self._serve, daemon=True)
            self._thread.start()
        return self._playback

    def stop(self) -> None:
        if self._playback:
            self._playback.is_over = True

    def end_if_stalled(self) -> None:
        """Call it now and then, since a device or a network drive can hang without an error."""
        playback = self._playback
        if playback and not playback.is_over and time.monotonic() - playback.moved_at > STALLED_SECONDS:
            playback.fail("No sound: the device or the drive does not answer.")
            self._interrupt()

    def close(self) -> None:
        self.stop()
        self._requests.put(None)
        self._interrupt()

    def _interrupt(self) -> None:
        if loudspeaker := self._loudspeaker:
            loudspeaker.interrupt()

    def _serve(self) -> None:
        while playback := self._requests.get():
            try:
                self._play(playback)
            except SigmaError as error:
                playback.fail(str(error))
                self._close_loudspeaker()
            except ImportError:
                playback.fail(NO_EXTRA)
            finally:
                playback.is_over = True
        self._close_loudspeaker()

    def _play(self, playback: Playback) -> None:
        if find_spec("soundcard") is None:
            raise SigmaError(NO_EXTRA)
        for number, clip in enumerate(playback.clips):
            if not playback.is_over:
                playback.position, playback.clip_number = clip.start, number
                self._play_clip(playback, clip)
        for _ in range(BLOCKS_AHEAD):  # so that the last of the sound is heard
            if self._loudspeaker and not playback.is_over:
                self._send(SILENT_BLOCK)

    def _play_clip(self, playback: Playback, clip: Clip) -> None:
        from agent.speech.excerpts import blocks_of

        def notice_damage() -> None:
            playback.notice = f"Part of the sound is damaged: {clip.file}"

        step, sent = BLOCK_SECONDS * playback.speed, 0
        try:
            with open_sound(self._folder, clip.file) as file:
                for block in blocks_of(
                    file, clip.start, clip.end, playback.speed, clip.channel, notice_damage
                ):
                    if playback.is_over:
                        return
                    self._send(block)
                    sent += 1
                    playback.position = clip.start + max(0, sent - BLOCKS_AHEAD) * step
                    playback.moved_at = time.monotonic()
        except (ValueError, OSError):
            raise SigmaError(f"The sound is damaged. Restore it from a backup: {clip.file}") from None
        if clip.start + sent * step < clip.spoken_until - LOST_UNNOTICED_SECONDS:
            playback.notice = f"The sound is cut short: {clip.file}"

    def _send(self, block: bytes) -> None:
        try:
            self._loudspeaker = self._loudspeaker or Loudspeaker()
        except OSError:
            raise SigmaError(NO_DEVICE) from None
        self._loudspeaker.play(block)

    def _close_loudspeaker(self) -> None:
        loudspeaker, self._loudspeaker = self._loudspeaker, None
        if loudspeaker:
            loudspeaker.close()
