"""Reading an answer with the installed model. It never touches the network."""

from functools import cache

from agent.base.errors import SigmaError
from agent.understanding.models import install
from agent.understanding.models.base import PARALLEL_READINGS
from agent.understanding.models.prediction import Cover, Prediction, combined_reply
from agent.understanding.models.quoting import quotes_by_token
from agent.understanding.models.tokens import model_text

__all__ = ["Cover", "NeuralModel", "Prediction", "combined_reply"]

LONGEST_TEXT = 10_000
"""In characters. Only the two ends of a longer text are looked at."""


class NeuralModel:
    """Threads may share one. The encoder releases the interpreter's lock while it works."""

    def __init__(self, at_once: int = PARALLEL_READINGS) -> None:
        if problem := install.check():
            raise SigmaError(problem)
        self.name = install.model_name()
        try:
            from agent.understanding.models.decisions import Thresholds, decide
            from agent.understanding.models.scores import Scorer

            self._scorer = Scorer(install.model_folder(), install.WEIGHTS, at_once)
        except (ImportError, OSError, RuntimeError, ValueError) as error:
            raise SigmaError(f"Cannot load the model {self.name}: {error}. Install sigma again.") from None
        self._thresholds = Thresholds(**self._scorer.about["thresholds"])
        self._decide = decide

    def predict(
        self, question: str, answer: str, dialogue: str | None = None, probe: str | None = None
    ) -> Prediction:
        """An empty question stands for the probe's practice wording, where the probe is known.

        Only probes after the asked one can be covered. With no known probe, all of the dialogue's can.
        """
        if len(answer) > LONGEST_TEXT:
            answer = f"{answer[: LONGEST_TEXT // 2]}\n{answer[-LONGEST_TEXT // 2 :]}"
        scores = self._scorer.score(question[-LONGEST_TEXT:], answer, dialogue, probe)
        if scores is None:
            return Prediction(non_answer=not model_text(answer))
        quotes = cache(lambda: quotes_by_token(answer, self._scorer.vocabulary) or [answer.strip()])
        return self._decide(scores, self._thresholds, lambda token: quotes()[min(token, len(quotes()) - 1)])
