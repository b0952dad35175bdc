"""The model as a reader: it adds to what the rules found, within limits that keep it safe."""

import re
from dataclasses import replace
from functools import cache

from agent.base.errors import SigmaError
from agent.understanding.models import install
from agent.understanding.models.base import PARALLEL_READINGS
from agent.understanding.models.neural import NeuralModel
from agent.understanding.models.prediction import Prediction, combined_reply
from agent.understanding.models.tokens import model_text
from agent.understanding.types import Cover, Question, Reader, Reply, Understanding, Utterance

_POINTS_BACK = re.compile(
    r"back|previous|last|earlier|before|chang|mistak|wrong|meant|correct|undo|redo|rewind", re.I
)


class ModelReader:
    def __init__(self, model: NeuralModel) -> None:
        self._model = model
        self.name = model.name

    def read(self, utterance: Utterance, question: Question, so_far: Understanding) -> Understanding:
        text = utterance.text
        if not any(map(str.isalnum, text)):
            return replace(so_far, covers=())
        found = self._model.predict(question.text, text, question.dialogue, question.probe)
        # A listed request, such as a button's words, is known to be harmless.
        risk = so_far.risk or (found.risk and (so_far.request in (None, "withdraw") or so_far.says_more))
        non_answer = question.expects == "open" and (so_far.non_answer or (found.non_answer and not risk))
        request = so_far.request or _request(found.request, text, question)
        may_reply = request is None or (so_far.says_more and request != "withdraw")
        return replace(
            so_far,
            reply=_reply(so_far.reply, found, question, risk) if may_reply else so_far.reply,
            risk=risk,
            request=request,
            non_answer=non_answer,
            covers=tuple(Cover(c.probe, c.words, c.reply, c.sure) for c in found.covers if question.dialogue),
        )


def _request(guess: str | None, text: str, question: Question) -> str | None:
    """A wrong guess must not trap a person, replace an answer or skip a suicide question."""
    if guess not in question.requests or (guess == "decline" and question.about_risk):
        return None
    if model_text(text) in map(model_text, question.just_sent) and guess not in ("stop", "pause", "withdraw"):
        return None  # they said it again, so they meant it as their answer
    return None if guess == "back" and not _POINTS_BACK.search(text) else guess


def _reply(by_rules: Reply, found: Prediction, question: Question, risk: bool) -> Reply:
    if question.expects == "open":
        return by_rules
    reply = combined_reply(by_rules, found)
    if not (question.about_risk or risk) or reply == by_rules:
        return reply
    # Here a reading of "well" would close questions or withdraw an alert, so the model may only move away from it.
    if by_rules == question.healthy:
        return "unclear"
    return by_rules if by_rules != "unclear" or reply == question.healthy else reply


@cache
def installed_reader(at_once: int = PARALLEL_READINGS) -> Reader | None:
    """None if the model is absent or damaged, in which case the rules work alone. It never downloads."""
    try:
        return ModelReader(NeuralModel(at_once)) if install.is_installed() else None
    except SigmaError:
        return None
