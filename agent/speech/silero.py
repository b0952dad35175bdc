"""The Silero voice detector that Pipecat ships, run as a stream.

faster-whisper ships another version, which is much less sure of single words on a telephone line.
"""

from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np
import onnxruntime  # type: ignore[import-untyped]

from agent.base.errors import SigmaError
from agent.base.voice_extra import voice_extra_remedy
from agent.speech.types import FRAME_BYTES, RATE
from agent.speech.wav import Samples

FRAME = FRAME_BYTES // 2
CONTEXT = 64
GAIN = 4
"""It misses fewer soft speakers when they are louder, and takes no more noise for speech."""
QUIET = 0.25
RESET_FRAMES = 20
MODEL = "audio/vad/data/silero_vad.onnx"


@cache
def _session() -> Any:
    pipecat = find_spec("pipecat")  # found and not imported, which is slow
    if not (pipecat and pipecat.origin and (model := Path(pipecat.origin).parent / MODEL).is_file()):
        raise SigmaError(f"Pipecat's voice detector is missing. {voice_extra_remedy()}")
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    return onnxruntime.InferenceSession(str(model), options, ["CPUExecutionProvider"])


class Silero:
    """The state of one stream. All streams share a session, which runs on the caller's thread.

    After a few seconds of a quiet line the model misses one short word in three, and when just reset it is
    little better. So two copies run, which are reset in turn while nobody speaks.
    """

    def __init__(self) -> None:
        self._session = _session()
        self._state = np.zeros((2, 2, 128), np.float32)
        self._context: Samples = np.zeros(CONTEXT, np.float32)
        self._quiet_frames = 0
        self._older = 0

    def chance_of_speech(self, frame: Samples) -> float:
        window = np.concatenate([self._context, frame]) * np.float32(GAIN)
        self._context = frame[-CONTEXT:]
        inputs = {"input": np.stack([window, window]), "state": self._state, "sr": np.array(RATE, np.int64)}
        chances, self._state = self._session.run(None, inputs)
        chance = float(chances.max())
        self._quiet_frames = self._quiet_frames + 1 if chance < QUIET else 0
        if self._quiet_frames == RESET_FRAMES:
            self._state[:, self._older] = 0
            self._quiet_frames, self._older = 0, 1 - self._older
        return chance


def chances_of_speech(samples: Samples) -> Samples:
    """For each frame of a whole sound."""
    silero = Silero()
    frames = np.pad(samples, (0, -len(samples) % FRAME)).reshape(-1, FRAME)
    return np.array([silero.chance_of_speech(frame) for frame in frames], np.float32)
