"""Hearing a recording, for `transcribe` and `align`."""

import math
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

import click

from agent.base.text import clock_time
from agent.base.voice_extra import check_voice_is_installed

if TYPE_CHECKING:
    from agent.dialogue.model import Dialogue
    from agent.importers.transcripts.recordings import RecordedCall
    from agent.study.study import Study

SECONDS_BETWEEN_LINES = 10


def hear(
    files: Sequence[Path],
    study: "Study",
    dialogue: "Dialogue",
    practice: "Dialogue",
    interviewers: Sequence[str] = (),
) -> "RecordedCall":
    """Whatever can be refused is refused before the model is fetched or run."""
    check_voice_is_installed()
    from agent.importers.transcripts.recordings import RecordedCall, sides_numbered
    from agent.speech.install import install_recogniser
    from agent.speech.sound_file import Recording
    from agent.speech.transcription import Transcription
    from agent.understanding.models.install import models_folder

    recording, recogniser = Recording(files), study.settings.voice.recogniser
    rater_sides = sides_numbered(interviewers, recording)
    install_recogniser(models_folder(), recogniser)
    with closing(TimeLeft()) as progress:
        phrases = Transcription(models_folder(), recogniser).phrases_in(recording, progress)
    return RecordedCall(recording, phrases, dialogue, practice, rater_sides)


class TimeLeft:
    """Progress on stderr: one line that changes in a terminal, and a line now and then in a log."""

    def __init__(self, now: Callable[[], float] = time.monotonic) -> None:
        self._now, self._is_terminal = now, sys.stderr.isatty()
        self._step, self._began, self._shown_at = "", 0.0, 0.0
        self._width = 0

    def __call__(self, step: str, share: float) -> None:
        now = self._now()
        if step != self._step:
            self._step, self._began = step, now
            self._show(f"{step}...")
            self._shown_at = now if share else -math.inf
        elif share and now - self._shown_at >= (0.5 if self._is_terminal else SECONDS_BETWEEN_LINES):
            share, self._shown_at = min(share, 1), now
            left = (now - self._began) * (1 - share) / share
            self._show(f"{step}: {share:.0%}, about {clock_time(math.ceil(left))} left")

    def close(self) -> None:
        if self._is_terminal:
            click.echo(f"\r{'':{self._width}}\r", err=True, nl=False)

    def _show(self, text: str) -> None:
        self._width = max(self._width, len(text))
        click.echo(
            f"\r{text:{self._width}}" if self._is_terminal else text, err=True, nl=not self._is_terminal
        )
