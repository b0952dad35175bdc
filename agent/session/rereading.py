"""The model's reading of a rater's words. It comes after they are saved, so that the rater never waits for it."""

import time
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import replace

from agent.interview import events as e
from agent.interview import risk
from agent.understanding.reader import TIME_LIMIT_SECONDS, read
from agent.understanding.types import Question, Reader, Utterance

HEAD_START_SECONDS = 0.025
"""For painting the next question, which would otherwise share the interpreter with the reading."""


def _model() -> Reader | None:
    from agent.understanding.models.reader import installed_reader

    return installed_reader(at_once=1)


class Rereader:
    def __init__(self) -> None:
        self._worker = ThreadPoolExecutor(1)
        self._pending: list[Future[e.AnswerReread | None]] = []
        self._done: list[Future[e.AnswerReread | None]] = []

    @property
    def is_busy(self) -> bool:
        return bool(self._pending)

    def load_model(self) -> None:
        self._worker.submit(_model)

    def add(self, event: e.TextEvent, text: str, item: str | None, question: Question) -> None:
        due = time.monotonic() + HEAD_START_SECONDS
        self._worker.submit(lambda: time.sleep(max(0.0, due - time.monotonic())))
        self._pending.append(self._worker.submit(_reread, event, text, item, question))

    def finished(self, waits: bool) -> list[e.AnswerReread]:
        """What it has found so far. They stay here until `forget`, in case they cannot be saved."""
        wait(self._pending, timeout=TIME_LIMIT_SECONDS if waits else 0)
        self._done = [future for future in self._pending if future.done()]
        return [found for future in self._done if not future.exception() and (found := future.result())]

    def forget(self) -> None:
        self._pending = [future for future in self._pending if future not in self._done]

    def close(self) -> None:
        self._worker.shutdown(wait=False, cancel_futures=True)


def _reread(event: e.TextEvent, text: str, item: str | None, question: Question) -> e.AnswerReread | None:
    """None if the model adds nothing."""
    model = _model()
    if model is None:
        return None
    found = read(Utterance(text, by_rater=event.speech is None), question, model)
    if event.alert in ("disclosure", "unchecked"):  # one alert for the same words is enough
        found = replace(found, risk=False, risk_unchecked=False)
    if not (risk.of_text(found) or found.covers or found.gives or found.failure):
        return None
    return e.AnswerReread(
        of=event.seq,
        item=item,
        probe=event.probe if isinstance(event, e.AnswerRecorded) else None,
        text=text if risk.of_text(found) else None,
        covers=found.covers,
        **risk.findings(found),
    )
