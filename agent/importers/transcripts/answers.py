"""What was said in reply to a turn, and what it meant."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import groupby

from agent.dialogue.model import Dialogue
from agent.importers.transcripts.matching.probes import Line
from agent.importers.transcripts.matching.words import plain_words
from agent.importers.transcripts.segments import Exchange
from agent.importers.transcripts.turns import SpokenTurn
from agent.interview.commands import Command, Observed
from agent.interview.phrasing import question_for
from agent.understanding.models.base import PARALLEL_READINGS
from agent.understanding.reader import read
from agent.understanding.types import Question, Reader, Reply, Understanding, Utterance


def answers_to(
    turns: Sequence[SpokenTurn],
    items: Sequence[str],
    dialogue: Dialogue,
    participant: str,
    model: Reader | None,
) -> list[Command]:
    """The command for each turn's answer. The model reads several at once."""
    pool = ThreadPoolExecutor(PARALLEL_READINGS + 1 if model else 1)  # one more, to run the rules meanwhile
    try:
        answers, unanswered = [], list[Line]()
        for turn, item in zip(turns, items, strict=True):
            answers.append(pool.submit(answer_to, turn, dialogue, item, participant, unanswered, model))
            unanswered = [] if _text(turn, participant) else [*unanswered, *filter(None, [turn.line])][-3:]
        return [answer.result() for answer in answers]
    finally:
        pool.shutdown(cancel_futures=True)


def answer_to(
    turn: SpokenTurn,
    dialogue: Dialogue,
    item: str,
    participant: str,
    unanswered: Sequence[Line],
    model: Reader | None,
) -> Command:
    """The command that records a turn's answer.

    `unanswered` holds the probes asked just before with no answer in between. This answer covers them too.
    """

    def question(line: Line | None) -> Question:
        return question_for(dialogue, item, line.probe.id if line else None, turn.text)

    parts = [_own_words(exchange, participant) for exchange in turn.answered_in if exchange.answering]
    readings = [read(Utterance(part), question(turn.line), model) for part in parts]
    reply = _reply(readings, parts)
    # The interviewer may have talked over a disclosure, and somebody else in the room may report one.
    if len(parts) > 1 and not any(reading.risk for reading in readings):
        readings.append(read(Utterance(" ".join(parts)), Question("open"), model))
    if others := [c.text for e in turn.answered_in for c in e.answering if c.speaker != participant]:
        readings.append(read(Utterance(" ".join(others)), Question("open"), model))
    affirmed = [turn.line.probe.id] if turn.line and reply == "yes" else []
    affirmed += (
        line.probe.id
        for line in unanswered
        if line.probe.risk
        and any(read(Utterance(part), question(line), model).reply == "yes" for part in parts)
    )
    whole = Understanding(
        reply,
        risk=any(reading.risk for reading in readings),
        risk_words=next((reading.risk_words for reading in readings if reading.risk_words), None),
        risk_unchecked=any(reading.risk_unchecked for reading in readings),
        reader=readings[0].reader if readings else None,
        failure=next((reading.failure for reading in readings if reading.failure), None),
    )
    observed = Observed(item, also_affirms=tuple(affirmed))
    return Command("observe_answer", _text(turn, participant), understanding=whole, observed=observed)


def _own_words(exchange: Exchange, participant: str) -> str:
    """The participant's words or, if there are none, other speakers': they may be on a second device."""
    own = [cue for cue in exchange.answering if cue.speaker == participant]
    return " ".join(cue.text for cue in own or exchange.answering)


def _reply(readings: Sequence[Understanding], parts: Sequence[str]) -> Reply:
    """Combine the replies to a probe's parts: any yes is a yes. An "mm-hm" between the parts is ignored."""
    replies = {h.reply for h, part in zip(readings[:-1], parts, strict=False) if plain_words(part)}
    replies.update(last.reply for last in readings[-1:])
    return "yes" if "yes" in replies else "no" if replies == {"no"} else "unclear"


def _text(turn: SpokenTurn, participant: str) -> str:
    """The answer as text. Words of anyone but the participant go in brackets, with the speaker's name."""
    answering = [cue for exchange in turn.answered_in for cue in exchange.answering]
    back_channels = [cue for exchange in turn.answered_in for cue in exchange.back_channels]
    parts = []
    for speaker, cues in groupby([*answering, *back_channels], lambda cue: cue.speaker):
        words = " ".join(cue.text for cue in cues)
        parts.append(words if speaker == participant else f"[{speaker}: {words}]")
    return " ".join(parts)
