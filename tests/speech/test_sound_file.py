"""Recordings as people have them. The sound is invented: two tones that take turns."""

import numpy as np
import pytest

from agent.base.errors import SigmaError
from agent.speech.decoding import Track
from agent.speech.sound_file import Recording, check_has_sound
from agent.speech.spans import Span, sounds_of
from agent.speech.types import RATE
from tests.speech.conversations import conversation, save


def tone(hertz):
    return (0.2 * np.sin(2 * np.pi * hertz * np.arange(RATE) / RATE)).astype(np.float32)


ROWS, TIMES = conversation([(0, tone(300)), (1, tone(700))] * 3)
MIX, SECONDS = ROWS.sum(axis=0), ROWS.shape[1] / RATE


def strongest_hertz(recording):
    sides = np.concatenate(list(recording.blocks()), axis=1)
    return [round(np.abs(np.fft.rfft(side)).argmax() * RATE / len(side), -1) for side in sides]


@pytest.mark.parametrize(
    ("name", "rate"),
    [
        ("a.wav", 8000),
        ("a.wav", 96_000),
        ("a.mp3", 44_100),
        ("a.m4a", 32_000),
        ("a.mp4", 48_000),
        ("a.ogg", 24_000),
        ("a.webm", 48_000),
    ],
)
def test_each_format_keeps_its_length_its_pitch_and_its_sides(tmp_path, name, rate):
    recording = Recording([save(tmp_path / name, ROWS, rate)])
    assert recording.seconds == pytest.approx(SECONDS, abs=0.1)
    assert (strongest_hertz(recording), recording.notes) == ([300, 700], [])


def test_a_file_for_each_speaker_may_differ_in_format_and_length(tmp_path):
    files = [
        save(tmp_path / "a.mp3", ROWS[0, : -2 * RATE], 22_050),
        save(tmp_path / "b.wav", ROWS[[1, 1]], 8000),
    ]
    assert strongest_hertz(Recording(files)) == [300, 700]


@pytest.mark.parametrize("other", [MIX, MIX / 3, -MIX, np.roll(MIX, 80), 0 * MIX])
def test_a_stereo_file_of_one_mix_has_one_side(tmp_path, other):
    recording = Recording([save(tmp_path / "a.wav", [MIX, other])])
    assert recording.sides == 1
    assert max(np.abs(block).max() for block in recording.blocks()) > 0.05


def test_a_voice_that_leaks_into_the_other_channel_stays_its_own(tmp_path):
    is_own = Recording([save(tmp_path / "a.wav", ROWS + ROWS[::-1] / 8)]).own_frames()
    for start, end, side in TIMES:
        middle = round((start + end) / 2 * RATE / 512)
        assert (is_own[side, middle], is_own[1 - side, middle]) == (True, False)


@pytest.mark.parametrize("name", ["a.wav", "a.mp3", "a.ogg", "a.webm"])
def test_a_file_that_is_cut_short_gives_what_it_has_and_says_so(tmp_path, name):
    path = save(tmp_path / name, ROWS, 48_000)
    path.write_bytes(path.read_bytes()[: path.stat().st_size * 2 // 3])
    recording = Recording([path])
    assert SECONDS / 3 < recording.seconds < SECONDS - 1
    assert "is cut short" in recording.notes[0]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda data: b"", "is empty"),
        (lambda data: b"Notes from the call.\n" * 200, "is not a sound file"),
        (lambda data: data[: len(data) // 2], "is cut short or damaged"),
    ],
)
def test_a_file_with_no_sound_to_read_is_refused(tmp_path, change, message):
    path = save(tmp_path / "a.m4a", ROWS)
    path.write_bytes(change(path.read_bytes()))
    with pytest.raises(SigmaError, match=message):
        Recording([path])


def test_a_silent_file_is_refused(tmp_path):
    with pytest.raises(SigmaError, match="is silent"):
        Recording([save(tmp_path / "a.mp3", 0 * ROWS)])


def test_spans_that_overlap_each_get_their_own_sound(tmp_path):
    recording = Recording([save(tmp_path / "a.wav", ROWS)])
    whole = np.concatenate(list(recording.blocks()), axis=1)
    places = [(0, 20, 200), (1, 25, 40), (1, 60, 90), (0, 260, 280)]
    spans = [Span(side, start, end, start - 7, end + 7, np.ones(end - start)) for side, start, end in places]
    found = [sound.tolist() for _, sound in sounds_of(spans, recording)]
    assert found == [whole[span.side, span.first * 512 : span.last * 512].tolist() for span in spans]


def test_a_check_decodes_only_as_far_as_the_first_sound(tmp_path, monkeypatch):
    quiet = np.zeros((2, 3 * RATE), np.float32)
    with pytest.raises(SigmaError, match="is silent"):
        check_has_sound(save(tmp_path / "quiet.wav", quiet, RATE))
    late = save(tmp_path / "late.wav", np.concatenate([quiet, *[ROWS] * 5], axis=1), RATE)
    decoded, blocks = [], Track.blocks
    monkeypatch.setattr(Track, "blocks", lambda *given: (decoded.append(b) or b for b in blocks(*given)))
    check_has_sound(late)
    assert 3 < sum(block.shape[1] for block in decoded) / RATE < 6
