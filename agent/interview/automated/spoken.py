"""What a call says next, and what it then waits for. Like the view, it comes from the events alone."""

from dataclasses import dataclass
from typing import Literal

from agent.interview import events as e
from agent.interview import routing
from agent.interview.automated.machine import ASKING
from agent.interview.phrasing import question_of, render_probe
from agent.interview.state import State

Expected = Literal["yes-no", "amount", "open", "return"]
SAID_SLOWLY = ("help", "contact_again", "not_for_emergencies")
_BEFORE_THE_QUESTION = (
    "repeat",
    "no_right_answer",
    "progress",
    "help",
    "transfer_offer",
    "no_way_back",
    "call_again",
    "keys",
    "nothing_heard",
    "misheard",
    "slower",
    "finish_question",
)
_ENDINGS: dict[str | None, e.CallEnding] = {
    "finished": "finished",
    "stopped": "left",
    "declined": "left",
    "withdrawn": "left",
    "still_withdrawn": "left",
    "goodbye": "silence",
}
_QUESTIONS_AHEAD = 8


@dataclass(frozen=True)
class Sentence:
    text: str
    is_slow: bool = False


@dataclass(frozen=True)
class Prompt:
    turn: int
    sentences: tuple[Sentence, ...]
    """The last is the question, if there is one."""
    expects: Expected = "yes-no"
    about_risk: bool = False
    slowings: int = 0
    """How often the participant has asked for slower speech."""
    ending: e.CallEnding | None = None
    """The call ends once this has been said."""
    transfers: bool = False
    asks: bool = True
    """False if it only prompts for an answer to a question that was asked before."""
    coming: tuple[str, ...] = ()
    """Questions that may be asked soon, to render ahead."""


def asks_after(sentence: str | None, stage: e.Stage) -> bool:
    """Whether any open question is put after the last of what sigma says, which has this name."""
    only_waits = sentence in ("putting_through", "still_there")
    return not only_waits and (stage != "again" or sentence in _BEFORE_THE_QUESTION)


def prompt_of(state: State) -> Prompt:
    talk, stage = state.talk, state.stage
    sentences = [
        Sentence(text, name in SAID_SLOWLY) for text, name in zip(talk.said, talk.said_names, strict=True)
    ]
    last = talk.said_names[-1] if talk.said_names else None
    transfers, asks = last == "putting_through", asks_after(last, stage)
    if asks and stage in ASKING:
        sentences.append(Sentence(state.question))
    ending = (
        "finished" if stage == "done" else next((_ENDINGS[n] for n in talk.said_names if n in _ENDINGS), None)
    )
    return Prompt(
        len(talk.messages),
        tuple(sentences),
        _expected(state),
        stage == "safety" or (stage in ASKING and question_of(state, state.position.probe or "").about_risk),
        talk.slowings,
        None if transfers else ending,
        transfers,
        asks,
        _coming(state),
    )


def _expected(state: State) -> Expected:
    if state.stage not in ASKING:
        return "return" if state.stage == "away" else "yes-no"
    probe = state.dialogue.probes_by_id.get(state.position.probe or "")
    if probe and probe.expects == "yes-no":
        return "yes-no"
    return "amount" if probe and probe.asks_for not in (None, "example") else "open"


def _coming(state: State) -> tuple[str, ...]:
    probes = [probe for item in state.dialogue.items for probe in routing.probes_in_sight(state, item)]
    start = next((n for n, probe in enumerate(probes) if probe.id == state.position.probe), 0)
    unsettled = [probe for probe in probes[start:] if not routing.is_settled(state, probe.id)]
    return tuple(render_probe(state, probe, state.at) for probe in unsettled[:_QUESTIONS_AHEAD])
