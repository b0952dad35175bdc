"""A recording as its sides: one for each speaker where the files keep them apart, else one for all."""

from collections.abc import Iterator, Sequence
from itertools import permutations, zip_longest
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import maximum_filter1d, uniform_filter1d

from agent.base.errors import SigmaError
from agent.speech.decoding import tracks_of
from agent.speech.types import FRAME_BYTES
from agent.speech.wav import Samples

FRAME = FRAME_BYTES // 2
BLOCK = 32 * FRAME
SILENT_DB, FLOOR_DB = -70, -90
ABOVE_NOISE_DB = 10
SPEECH_RANGE_DB = 18
"""Sound further below a channel's loudest than this says little of who is speaking."""
APART_DB = 14
"""How far the balance of two channels must swing for them to hold different speakers."""
FEWEST_FRAMES = 10
ECHO_FRAMES = 12
LEAK_MARGIN_DB = 6
RINGING_DB = 2.5
"""How much a room's sound fades in a frame."""
USUAL_DB, MOST_GAIN_DB = -20, 40


class Recording:
    """Several files, or several tracks of one file, start together and hold a speaker each.

    Opening it reads it through once, to compare its channels. Raises SigmaError if it is not sound, or silent.
    """

    def __init__(self, paths: Sequence[Path]) -> None:
        self._tracks = [track for path in paths for track in tracks_of(path)]
        self.paths, self.name = paths, " and ".join(map(str, paths))
        blocks, products = [], np.zeros((1, 1))
        for block in self._channel_blocks():
            blocks.append(_power(block))
            products = products + block @ block.T
        power = np.concatenate(blocks, axis=1)
        self.seconds = max(track.seconds for track in self._tracks)
        levels = _levels(power)
        heard = [channel for channel, level in enumerate(levels) if level.max() > SILENT_DB]
        if not heard:
            raise _silent(self.name)
        groups = _grouped(heard, levels)
        self.sides = len(groups)
        """1 where all the voices are in one channel, or in channels that carry the same mix."""
        self.channels = [group[0] for group in groups]
        """The channel, track or file that each side comes from, counted from 0."""
        self._levels = levels[self.channels]
        self._mix = np.zeros((self.sides, len(levels)), np.float32)
        for side, group in enumerate(groups):
            gain_db = np.clip(USUAL_DB - max(map(_loudest, levels[group])), 0, MOST_GAIN_DB)
            # A channel that is wired the wrong way round would cancel the other.
            signs = np.where(products[group[0], group] < 0, -1, 1)
            self._mix[side, group] = signs * 10 ** (gain_db / 20) / len(group)
        self.notes = list(dict.fromkeys(self._notes(heard)))
        """What the user should know of the files."""

    @property
    def is_separate(self) -> bool:
        return self.sides > 1

    def blocks(self) -> Iterator[Samples]:
        """About a second each, at `RATE`, with a row for each side. A faint side is made louder."""
        for block in self._channel_blocks():
            yield np.clip(self._mix @ block, -1, 1)

    def own_frames(self) -> NDArray[np.bool_]:
        """For each side and each `FRAME` samples: whether it holds more than what leaks from the others."""
        is_own = np.ones(self._levels.shape, bool)
        for side, other in permutations(range(self.sides), 2):
            here, there = self._levels[side], self._levels[other]
            leads = _nearby(there) - _nearby(here) > np.mean(_swing(there, here))
            if (is_theirs := leads & _is_loud(there)).sum() > ECHO_FRAMES + FEWEST_FRAMES:
                echo = _echo_of(there, here, is_theirs)
                leak = np.percentile((here - echo)[is_theirs], 75)
                # A faint echo hides in the noise, where the voice detector still hears it.
                noise = np.where(_nearby(_is_loud(there)), np.percentile(here, 20), FLOOR_DB)
                is_own[side] &= here > np.maximum(echo + leak, noise) + LEAK_MARGIN_DB
        return is_own

    def _channel_blocks(self) -> Iterator[Samples]:
        if len(self._tracks) == 1:
            yield from self._tracks[0].blocks(BLOCK)
            return
        for parts in zip_longest(*(track.blocks(BLOCK) for track in self._tracks)):
            block = np.zeros((len(parts), max(p.shape[1] for p in parts if p is not None)), np.float32)
            for row, part in zip(block, parts, strict=True):
                if part is not None:
                    row[: part.shape[1]] = part.mean(axis=0)
            yield block

    def _notes(self, heard: Sequence[int]) -> Iterator[str]:
        for number, track in enumerate(self._tracks):
            minutes, seconds = divmod(int(track.seconds), 60)
            if track.is_cut_short:
                yield f"{track.path} is cut short. Its sound was read up to {minutes}:{seconds:02}."
            elif track.is_damaged:
                yield f"{track.path} is damaged in places, so some of its words may be missing."
            if len(self._tracks) > 1 and number not in heard:
                shares_file = sum(other.path == track.path for other in self._tracks) > 1
                yield f"{'A track of ' if shares_file else ''}{track.path} is silent."


def check_has_sound(path: Path) -> None:
    """Refuses what `Recording` would, but decodes only as far as the first sound."""
    blocks = (block for track in tracks_of(path) for block in track.blocks(BLOCK))
    if not any(_levels(_power(block)).max() > SILENT_DB for block in blocks):
        raise _silent(str(path))


def _silent(name: str) -> SigmaError:
    return SigmaError(f"{name} is silent. Check that it is the right file, and that it plays.")


def _power(block: Samples) -> Samples:
    return np.asarray(_padded(block).reshape(len(block), -1, FRAME).var(axis=2))


def _levels(power: Samples) -> Samples:
    return _decibels(uniform_filter1d(power, 3, axis=1))


def _padded(block: Samples) -> Samples:
    return np.pad(block, ((0, 0), (0, -block.shape[1] % FRAME)))


def _decibels(power: Samples) -> Samples:
    return np.asarray(10 * np.log10(np.maximum(power, 10 ** (FLOOR_DB / 10))), np.float32)


def _loudest(level: Samples) -> float:
    """Apart from a click or a bang."""
    return float(np.sort(level)[-min(len(level), max(FEWEST_FRAMES, len(level) // 200))])


def _is_loud(level: Samples) -> NDArray[np.bool_]:
    noise = float(np.percentile(level, 5))
    return np.asarray(level > max(_loudest(level) - SPEECH_RANGE_DB, noise + ABOVE_NOISE_DB, SILENT_DB))


def _nearby(level: Samples | NDArray[np.bool_]) -> Samples:
    return np.asarray(maximum_filter1d(level, 2 * ECHO_FRAMES + 1))


def _echo_of(source: Samples, here: Samples, is_source: NDArray[np.bool_]) -> Samples:
    """The source's level as it would arrive here: late, and ringing on in a room."""
    frames = np.flatnonzero(is_source[:-ECHO_FRAMES])
    delay = min(range(ECHO_FRAMES + 1), key=lambda late: np.var(here[frames + late] - source[frames]))
    arriving = maximum_filter1d(np.pad(source, (delay, 0), "edge")[: len(source)], 3)
    fading = RINGING_DB * np.arange(len(source))
    return np.asarray(np.maximum.accumulate(arriving + fading) - fading, np.float32)


def _swing(first: Samples, second: Samples) -> tuple[float, float]:
    """How far the first is above the second when it leads, and when the second does."""

    def lead(one: Samples, other: Samples) -> float:
        # Against the other's loudest nearby, so that a delayed copy never leads.
        leads = (one - maximum_filter1d(other, ECHO_FRAMES + 1))[_is_loud(one)]
        return _loudest(leads) if len(leads) >= FEWEST_FRAMES else -np.inf

    return lead(first, second), -lead(second, first)


def _grouped(channels: Sequence[int], levels: Samples) -> list[list[int]]:
    """Channels that carry the same speakers go together. So does one with nothing but steady noise."""
    groups: list[list[int]] = []
    for channel in channels:
        for group in groups:
            high, low = _swing(levels[group[0]], levels[channel])
            if high - low < APART_DB:
                group.append(channel)
                break
        else:
            groups.append([channel])
    return groups
