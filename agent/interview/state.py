"""What is known about an interview at one moment. `fold` builds it from events."""

import re
from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal

from agent.dialogue.model import Dialogue, Item
from agent.interview.details import Details
from agent.interview.events import (
    AUTOMATED_ORIGINS,
    AlertCause,
    CallEnding,
    InterviewStarted,
    Match,
    Speech,
    SpeechHeard,
    Stage,
    TurnKind,
)
from agent.understanding.types import Cover, Reply

Phase = Literal["probe", "rating", "review", "paused", "done"]
Status = Literal["interrupted", "abandoned", "finished"]


@dataclass(frozen=True, slots=True)
class Position:
    """A probe; with no probe, an item's rating; with neither, the review."""

    item: str | None = None
    probe: str | None = None


REVIEW = Position()
LAST_WELL = "last_well"  # the probe that asks when the participant last felt well


@dataclass(slots=True)
class Turn:
    """One probe, and what became of it."""

    item: str
    probe: str
    kind: TurnKind
    question: str
    shown_at: float
    forced: bool = False
    match: Match | None = None
    by: str | None = None
    outcome: Literal["open", "answered", "passed", "skipped"] = "open"
    answer: str | None = None
    reply: Reply | None = None
    reason: str | None = None
    earlier_answers: tuple[str, ...] = ()
    seconds: float = 0.0
    reports_well: bool = False
    gives: tuple[str, ...] = ()
    non_answer: bool = False
    covers: tuple[Cover, ...] | None = None
    answer_seq: int = 0
    passed_words: str | None = None
    """For a probe that was passed because it was answered already: those words, and where they were said."""
    answered_in: str | None = None
    speech: Speech | None = None
    """On a call: from the start of the answer to its end, with the worst that any part of it was heard."""
    reader_failure: str | None = None
    spoken: str | None = None
    """The rater's words, where sigma listened live."""
    question_speech: Speech | None = None
    heard: str | None = None
    """The participant's words as sigma heard them on a rater's call. They are the answer, unless one was typed."""
    is_reply_stated: bool = False


@dataclass(frozen=True, slots=True)
class Note:
    item: str | None
    text: str
    elapsed: float


@dataclass(slots=True)
class Alert:
    cause: AlertCause
    item: str | None
    text: str
    elapsed: float
    question: str | None = None
    action: str | None = None
    affirmed_probe: str | None = None  # the probe that stood answered yes when the alert was raised
    probe: str | None = None
    words: str | None = None  # in a long text, the part that raised it
    key: str = ""  # the same in every copy of the record that holds this alert
    attempts: int = 0
    is_sent: bool = False  # the alert command has run and succeeded
    failure: str | None = None  # of the latest attempt
    copy: str | None = None  # the other copy of the record that alone holds it


@dataclass(slots=True)
class Withdrawal:
    """A participant's request to withdraw, or to have their answers deleted."""

    text: str
    key: str
    action: str | None = None
    is_news: bool = True  # false if it is sent as an alert, or only repeats the last request
    attempts: int = 0
    is_sent: bool = False
    failure: str | None = None


@dataclass(slots=True)
class CallRecord:
    """A call of sigma's own, or a spell of listening to a rater's, whose `line` is the source of its sound."""

    line: str
    began: float
    encrypted: bool | None = None
    can_transfer: bool = False
    sound: str | None = None
    ending: CallEnding | None = None


@dataclass(slots=True)
class Talk:
    """Where a conversation that sigma leads stands."""

    stage: Stage = "question"
    messages: list[str] = field(default_factory=list)
    """All that the participant has sent."""
    said: list[str] = field(default_factory=list)
    """What sigma has said since the last of them, apart from the question."""
    said_names: list[str | None] = field(default_factory=list)
    pressing: str | None = None
    """The sentence that asked for more of the open probe's answer."""
    last_said: dict[str, int] = field(default_factory=dict)
    """By a sentence's name, how many messages had been sent when sigma last said it."""
    offer_is_due: bool = False
    """There has been a disclosure since sigma last offered to go to the suicide questions."""
    silences: int = 0
    """How often sigma has spoken into silence since the last message."""
    slowings: int = 0
    last_intent: str | None = None
    """Of the last message: `answer`, or what it asked for."""
    last_message_at: datetime | None = None
    last_message_alerted: bool = False
    cut_ins: int = 0
    """How often running the participant has gone on with an answer over the next question."""

    @property
    def has_withdrawn(self) -> bool:
        """A finished interview keeps its stage."""
        return self.stage == "withdrawn" or self.last_intent == "withdraw"


@dataclass(slots=True)
class Timing:
    items: dict[str, float] = field(default_factory=dict)
    paused: float = 0.0
    away: float = 0.0
    """Of a participant's break so far. It counts as paused only if they come back."""
    review: float = 0.0
    gaps: float = 0.0
    pauses: int = 0
    interruptions: int = 0

    @property
    def active(self) -> float:
        return sum(self.items.values())


@dataclass(slots=True)
class State:
    header: InterviewStarted
    seq: int
    at: datetime
    elapsed: float
    position: Position
    question: str = ""
    """The open probe, as it was shown."""
    moving_on: bool = True
    """The place is dealt with and the next is not shown yet; only a crash leaves this set."""
    before_own_probe: Position | None = None
    jumped_from: Position | None = None
    paused: bool = False
    reviewing: bool = False
    """The review has opened and no answer has come since, so the call counts as over."""
    status: Status = "interrupted"
    closing_reason: str | None = None
    turns: dict[str, Turn] = field(default_factory=dict)
    trail: list[str] = field(default_factory=list)
    """Probes in the order in which they were first dealt with."""
    last_answered: str | None = None
    scores: dict[str, int] = field(default_factory=dict)
    unrated: dict[str, str] = field(default_factory=dict)
    """Items left without a score on purpose, with the reason."""
    notes: list[Note] = field(default_factory=list)
    alerts: list[Alert] = field(default_factory=list)
    alert_failures: list[str] = field(default_factory=list)
    reader_failures: list[str] = field(default_factory=list)
    withdrawals: list[Withdrawal] = field(default_factory=list)
    talk: Talk = field(default_factory=Talk)
    calls: list[CallRecord] = field(default_factory=list)
    heard: list[SpeechHeard] = field(default_factory=list)
    keeps_sound: bool | None = None
    """None until the participant has been asked."""
    own_word: str | None = None
    last_well: str | None = None
    timing: Timing = field(default_factory=Timing)

    @property
    def id(self) -> str:
        return self.header.id

    @property
    def dialogue(self) -> Dialogue:
        return self.header.dialogue

    @property
    def details(self) -> Details:
        return self.header.details

    @property
    def is_unattended(self) -> bool:
        """The machine asks, and nobody is there to score or to correct a misreading."""
        return self.header.origin in AUTOMATED_ORIGINS

    @property
    def phase(self) -> Phase:
        if self.status != "interrupted":
            return "done"
        if self.paused:
            return "paused"
        return "probe" if self.position.probe else "rating" if self.position.item else "review"

    @property
    def stage(self) -> Stage:
        return "done" if self.status != "interrupted" else self.talk.stage

    @property
    def item(self) -> Item | None:
        return self.dialogue.items_by_id[self.position.item] if self.position.item else None

    @property
    def turn(self) -> Turn | None:
        return self.turns[self.position.probe] if self.position.probe else None

    @property
    def open_alerts(self) -> list[Alert]:
        return [alert for alert in self.alerts if alert.action is None]

    @property
    def open_call(self) -> CallRecord | None:
        is_open = self.is_unattended and self.calls and self.calls[-1].ending is None
        return self.calls[-1] if is_open else None

    @property
    def has_disclosure(self) -> bool:
        return any(alert.cause == "disclosure" for alert in self.alerts)

    @property
    def open_withdrawals(self) -> list[Withdrawal]:
        return [request for request in self.withdrawals if request.action is None]

    def settled_turns(self, item_id: str | None = None) -> list[Turn]:
        """Answered and skipped probes, in the order of the conversation."""
        turns = (self.turns[probe] for probe in self.trail)
        return [t for t in turns if t.outcome != "passed" and item_id in (None, t.item)]

    def transcript_turns(self, item_id: str | None = None) -> list[Turn]:
        """The settled turns, and the probes that were passed because earlier words answered them."""
        turns = (self.turns[probe] for probe in self.trail)
        return [t for t in turns if (t.outcome != "passed" or t.passed_words) and item_id in (None, t.item)]

    def evidence_turns(self, item_id: str) -> list[Turn]:
        """The item's own turns, then those of other items that it draws on."""
        group, recalled = self.dialogue.group_of(item_id), self.dialogue.items_by_id[item_id].recall
        borrowed = [
            t for t in self.settled_turns() if t.item != item_id and (t.item in group or t.probe in recalled)
        ]
        return self.settled_turns(item_id) + borrowed

    def mentioning_turns(self, item_id: str) -> list[Turn]:
        """Answers under other items that speak of this one. To "sleep and not wake" is not about sleep."""
        item = self.dialogue.items_by_id[item_id]
        if not item.mentions:
            return []
        evidence = {turn.probe for turn in self.evidence_turns(item_id)}
        words = self.mention_pattern(item_id)
        found = [t for t in self.settled_turns() if t.probe not in evidence and words.search(t.answer or "")]
        return [turn for turn in found if item.risk_at is not None or not self.speaks_of_risk(turn)]

    def speaks_of_risk(self, turn: Turn) -> bool:
        """Whether it was said under the suicide item, or raised an alert."""
        return self.dialogue.items_by_id[turn.item].risk_at is not None or any(
            alert.probe == turn.probe and alert.cause in ("disclosure", "reply") for alert in self.alerts
        )

    def mention_pattern(self, item_id: str) -> re.Pattern[str]:
        starts = "|".join(map(re.escape, self.dialogue.items_by_id[item_id].mentions))
        return re.compile(rf"\b(?:{starts})" if starts else "(?!)", re.IGNORECASE)
