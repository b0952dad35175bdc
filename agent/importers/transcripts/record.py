"""Runs a call's turns through the interview's controller, on a clock that follows the recording."""

import math
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime, timedelta

from agent.importers.transcripts.answers import answers_to
from agent.importers.transcripts.heard import HeardSpeech, Sound
from agent.importers.transcripts.segments import Exchange
from agent.importers.transcripts.turns import SpokenTurn
from agent.interview import events as e
from agent.interview.clock import Moment
from agent.interview.commands import Command, Observed
from agent.interview.controller import Interview
from agent.understanding.types import Reader

BEFORE_ANY_QUESTION = "[before the interviewer spoke]"


class _RecordingClock:
    """Time runs from the first caption, or from the start of the sound. Overlaps never make it run backward."""

    def __init__(self, began: datetime, first_cue: float) -> None:
        self._began, self._first_cue, self._elapsed = began, first_cue, 0.0

    def move_to(self, seconds: float) -> None:
        self._elapsed = max(self._elapsed, round(seconds - self._first_cue, 3))

    def now(self) -> Moment:
        return Moment(self._began + timedelta(seconds=self._elapsed), self._elapsed, 0.0)


class _NoJournal:
    """The record is saved whole afterwards, so that a refused file leaves nothing behind."""

    def append(self, events: Sequence[e.Event]) -> None:
        pass


def events_of(
    header: e.InterviewStarted,
    exchanges: Sequence[Exchange],
    turns: Sequence[SpokenTurn],
    participant: str,
    model: Reader | None,
    sound: Sound | None = None,
) -> list[e.Event]:
    cues = [cue for x in exchanges for cue in (*x.asking, *x.answering, *x.back_channels)]
    clock = _RecordingClock(header.at, 0.0 if sound else cues[0].start or 0.0)
    end = max(cue.end or 0.0 for cue in cues)
    heard = HeardSpeech(exchanges, turns, sound, model) if sound else None
    interview = Interview([header], _NoJournal(), clock, saved=False)

    def submit(command: Command, seconds: float) -> None:
        clock.move_to(seconds)
        interview.submit(command)

    def record(events: Sequence[e.Event], seconds: float) -> None:
        clock.move_to(seconds)
        with interview.transaction():
            for event in events:
                interview.record(event)

    if sound:
        record(sound.opening(), 0.0)
    starts = [exchanges[turn.begins[0]].time_at(turn.begins[1]) for turn in turns]
    items = _items_of(turns, header.dialogue.items[0].id)
    answers = answers_to(turns, items, header.dialogue, participant, model)
    for turn, item, answer, start, next_start in zip(
        turns, items, answers, starts, [*starts[1:], end], strict=True
    ):
        line = turn.line
        asked = Observed(item, line.probe.id, turn.match) if line and turn.is_probe else Observed(item)
        speech = heard.question_of(turn, start, next_start) if heard else None
        submit(Command("observe", turn.text or BEFORE_ANY_QUESTION, observed=asked, speech=speech), start)
        if heard:
            heard.file_under(turn, item, interview.state.position.probe)
        # Even an empty answer is recorded: a probe that is left open appears in no transcript.
        answered = max((cue.end or 0.0 for x in turn.answered_in for cue in x.answering), default=next_start)
        if heard:
            answer = replace(answer, speech=heard.answer_of(turn))
            for event in heard.begun_before(math.inf if turn is turns[-1] else next_start):
                record([event], min(event.speech.end, answered, next_start))
        submit(answer, min(answered, next_start))
    if sound:
        record([e.ListeningEnded()], end)
    submit(Command("end"), end)
    return list(interview.events)


def _items_of(turns: Sequence[SpokenTurn], item: str) -> list[str]:
    """The item that each turn belongs to, starting from `item`."""
    items = []
    for turn in turns:
        if turn.line and (turn.is_probe or (turn.line.bold and turn.certain)):
            item = turn.line.item.id
        items.append(item)
    return items
