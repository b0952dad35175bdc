"""One pass of the encoder over a question and its answer, and the heads that score it."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import ctranslate2  # type: ignore[import-untyped]
import numpy as np
from numpy.typing import NDArray
from safetensors import safe_open

from agent.understanding.models.base import PARALLEL_READINGS, pieces_in
from agent.understanding.models.tokens import WINDOW_TOKENS, Vocabulary

Floats = NDArray[np.float32]
WINDOW_STEP = 96
MAX_WINDOWS = 8
"""About 600 words. Of a longer answer, the first four windows and the last four are read."""
LEAST_COVER = 0.02


@dataclass(frozen=True)
class CoverScore:
    probe: str
    chance: float
    yes: float | None
    """The chance that the implied reply is yes. None for an open probe."""
    same_item: bool
    token: int
    """The place in the answer of the token that matched best."""


@dataclass(frozen=True)
class Scores:
    """Probabilities, before any threshold."""

    reply: dict[str, float]
    request: dict[str, float]
    non_answer: float
    risk: float
    covers: tuple[CoverScore, ...]
    """In interview order, without those that are less likely than LEAST_COVER."""
    tokens: int


class Scorer:
    def __init__(self, converted: Path, weights: Path, at_once: int = PARALLEL_READINGS) -> None:
        with safe_open(weights, "numpy") as file:
            self.about: dict[str, Any] = json.loads(file.metadata()["about"])
            names = [name for name in file.keys() if not name.startswith("encoder.")]  # noqa: SIM118
            self._heads: dict[str, Floats] = {
                name: file.get_tensor(name).astype(np.float32) for name in names
            }
        self.vocabulary = Vocabulary(pieces_in(converted))
        self._encoder = ctranslate2.Encoder(
            str(converted), compute_type="int8", intra_threads=1, inter_threads=at_once
        )

    def score(self, question: str, answer: str, dialogue: str | None, probe: str | None) -> Scores | None:
        """None when the answer has no words, or mostly words that the base cannot spell."""
        tokens = self.vocabulary.tokens(answer)
        if 2 * tokens.count(self.vocabulary.unknown) >= len(tokens):
            return None
        known = self.about["dialogues"].get(dialogue)
        asked = known["probes"].get(probe) if known else None
        topic, practice = (asked["topic"], asked["text"]) if asked else ("", "")
        opening = self.vocabulary.opening(topic, question or practice)
        starts = list(range(0, max(1, len(tokens) - WINDOW_TOKENS + WINDOW_STEP), WINDOW_STEP))
        if len(starts) > MAX_WINDOWS:
            starts = starts[: MAX_WINDOWS // 2] + starts[-MAX_WINDOWS // 2 :]
        windows = [self._states(opening, tokens[start : start + WINDOW_TOKENS]) for start in starts]
        answers = [states[len(opening) : -1] for states in windows]
        whole = self._linear("whole", np.concatenate([windows[0][0], answers[0].mean(0)])[None])[0]
        replies, requests = self.about["replies"], self.about["requests"]
        risk = max(float(np.logaddexp.reduce(self._linear("risk", said)[:, 0])) for said in answers)
        found = [
            cover
            for start, said in zip(starts, answers, strict=True)
            for cover in (self._covers(said, start, known, asked) if known else ())
        ]
        best = {cover.probe: cover for cover in sorted(found, key=lambda cover: cover.chance)}
        return Scores(
            dict(zip(replies, _softmax(whole[: len(replies)]).tolist(), strict=True)),
            dict(zip(requests, _softmax(whole[len(replies) : -1]).tolist(), strict=True)),
            _sigmoid(whole[-1]),
            _sigmoid(risk),
            tuple(sorted(best.values(), key=lambda cover: known["probes"][cover.probe]["row"])),
            len(tokens),
        )

    def _states(self, opening: list[int], answer: list[int]) -> Floats:
        tokens, segments = self.vocabulary.pair(opening, answer)
        output = self._encoder.forward_batch([tokens], token_type_ids=[segments])
        states: Floats = (np.array(output.last_hidden_state)[0] - self._heads["centre"]) / self._heads[
            "spread"
        ]
        return states

    def _linear(self, name: str, inputs: Floats) -> Floats:
        return _products(inputs, self._heads[f"{name}.weight"]) + self._heads[f"{name}.bias"]

    def _covers(
        self, said: Floats, start: int, dialogue: dict[str, Any], asked: dict[str, Any] | None
    ) -> list[CoverScore]:
        table, asked_row = dialogue["table"], asked["row"] if asked else -1
        features = _gelu(self._linear("token", said))
        matches = _products(features, self._heads[f"{table}.match"])
        highest = matches.max(0)
        logits = highest + np.log(np.exp(matches - highest).sum(0)) + self._heads[f"{table}.bias"][asked_row]
        likely = set(np.flatnonzero(logits > np.log(LEAST_COVER / (1 - LEAST_COVER))).tolist())
        covers = []
        for name, probe in dialogue["probes"].items():
            row = probe["row"]
            if row > asked_row and row in likely and not probe["suicide"]:
                leanings = np.vecdot(features, self._heads[f"{table}.polarity"][row])
                yes = _softmax(matches[:, row]) @ leanings + self._heads[f"{table}.polarity_bias"][row]
                covers.append(
                    CoverScore(
                        name,
                        _sigmoid(logits[row]),
                        _sigmoid(yes) if probe["yes_no"] else None,
                        asked is not None and asked["item"] == probe["item"],
                        start + int(matches[:, row].argmax()),
                    )
                )
        return covers


def _products(left: Floats, right: Floats) -> Floats:
    """`left @ right.T`, without waking the BLAS threads, which would spin on every core."""
    products: Floats = np.vecdot(left[:, None, :], right[None, :, :])
    return products


def _gelu(values: Floats) -> Floats:
    result: Floats = 0.5 * values * (1 + np.tanh(0.7978846 * values * (1 + 0.044715 * values * values)))
    return result


def _softmax(logits: Floats) -> Floats:
    raised: Floats = np.exp(logits - logits.max())
    return raised / float(raised.sum())


def _sigmoid(logit: Any) -> float:
    return float(0.5 + 0.5 * np.tanh(float(logit) / 2))
