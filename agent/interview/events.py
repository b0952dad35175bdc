"""What can happen in an interview. The `type` names are the record format: never rename one."""

from datetime import UTC, datetime
from typing import Annotated, Literal

from pydantic import AwareDatetime, BaseModel, ConfigDict, Field

from agent.dialogue.model import Dialogue
from agent.interview.details import Details
from agent.understanding.types import Cover, Reply

FORMAT_VERSION = 2
TurnKind = Literal["bold", "follow-up", "optional", "own"]
Origin = Literal["typed", "captions", "chat", "voice", "rating"]
AUTOMATED_ORIGINS = ("chat", "voice")
"""sigma asked the questions, with no rater on the line."""
Match = Literal["verbatim", "reworded"]
Speaker = Literal["rater", "participant"]
SoundSource = Literal["devices", "microphone", "file", "recording"]
"""A microphone and what the computer plays; one microphone; a file played live; a file transcribed afterwards."""
# An alert travels in the event that causes it, so a crash cannot keep the one and lose the other.
AlertCause = Literal["disclosure", "reply", "score", "unanswered", "unchecked", "dropped"]
# What sigma waits for as the interviewer: agreement, an answer, more of one, whether to go on, a return, or nothing.
Stage = Literal["consent", "recording", "question", "again", "safety", "away", "withdrawn", "done"]


class Event(BaseModel):
    """The first three fields are stamped when the event is recorded."""

    model_config = ConfigDict(frozen=True, defer_build=True, allow_inf_nan=False)

    seq: int = 0
    at: AwareDatetime = datetime.fromtimestamp(0, UTC)
    elapsed: float = 0.0
    type: str


LineKind = Literal["browser", "sip", "twilio"]
CallEnding = Literal["finished", "left", "typing", "transferred", "silence", "dropped", "server stopped"]
LOST_ENDINGS: tuple[CallEnding, ...] = ("silence", "dropped", "server stopped")


WHOLLY_HEARD = 0.95
"""The share of a spoken question from which it counts as asked word for word."""


class Speech(BaseModel):
    """How a message was heard on a call. Times are seconds into that call, and into its sound file."""

    model_config = ConfigDict(frozen=True, defer_build=True, allow_inf_nan=False)

    call: int
    start: float
    end: float
    keyed: bool = False
    confidence: float = 1.0
    quality: Literal["clear", "doubtful", "poor"] = "clear"
    question_heard: float = 1.0  # the share of the question that had been played when sigma stopped
    goes_on: bool = False  # it came so soon after the last answer that it continues that


class TextEvent(Event):
    """Holds words that were checked for risk."""

    alert: AlertCause | None = None
    risk_words: str | None = None  # in a long text, the part that raised the alert
    reader: str | None = None
    reader_failure: str | None = None
    speech: Speech | None = None


class InterviewStarted(Event):
    type: Literal["interview_started"] = "interview_started"
    format: int = FORMAT_VERSION
    id: str
    software: str
    details: Details
    origin: Origin = "typed"
    timed: bool = True  # false for a transcript with no timestamps, whose times are unknown
    rating_of: str | None = None  # the interview whose transcript this record rates
    rated_hash: str | None = None  # the last hash of that interview when the rating began
    wording_notice: str
    dialogue: Dialogue  # stays last: the reader finds it by that


class ProbeShown(Event):
    type: Literal["probe_shown"] = "probe_shown"
    item: str
    probe: str
    kind: TurnKind
    text: str
    forced: bool = False  # the rater chose it although its condition did not hold
    match: Match | None = None  # how the rater's words compare with the probe
    by: str | None = None  # the rater who put it into a chat
    spoken: str | None = None  # the rater's words, if heard live. From a transcript, `text` holds them
    speech: Speech | None = None


class AnswerRecorded(TextEvent):
    """A second answer to the same probe amends the first."""

    type: Literal["answer_recorded"] = "answer_recorded"
    probe: str
    text: str
    reply: Reply
    stated: bool = False  # the rater said what it meant
    adds: bool = False  # it continues the last answer, and does not amend it
    reports_well: bool | None = None
    gives: tuple[str, ...] | None = None
    non_answer: bool | None = None
    covers: tuple[Cover, ...] | None = None


class AnswerReread(TextEvent):
    """What the model found in a rater's words after they were saved, since the rater never waits for it."""

    type: Literal["answer_reread"] = "answer_reread"
    of: int  # the `seq` of the event that holds the words
    item: str | None = None
    probe: str | None = None
    text: str | None = None  # only with an alert
    covers: tuple[Cover, ...] | None = None


class ReplyFlipped(Event):
    type: Literal["reply_flipped"] = "reply_flipped"
    probe: str
    reply: Reply
    alert: AlertCause | None = None


class ProbePassed(Event):
    type: Literal["probe_passed"] = "probe_passed"
    probe: str
    words: str | None = None  # the earlier words that answered it
    answered_in: str | None = None  # the probe under which they were said
    reply: Reply | None = None  # what they imply


class ProbeSkipped(TextEvent):
    type: Literal["probe_skipped"] = "probe_skipped"
    probe: str
    reason: str


class NoteAdded(TextEvent):
    type: Literal["note_added"] = "note_added"
    item: str | None = None
    text: str


class OwnWordNoted(TextEvent):
    type: Literal["own_word_noted"] = "own_word_noted"
    text: str


class LastWellNoted(TextEvent):
    type: Literal["last_well_noted"] = "last_well_noted"
    text: str


class RatingOpened(Event):
    type: Literal["rating_opened"] = "rating_opened"
    item: str


class ItemRated(Event):
    type: Literal["item_rated"] = "item_rated"
    item: str
    score: int
    alert: AlertCause | None = None


class ItemLeftUnrated(TextEvent):
    type: Literal["item_left_unrated"] = "item_left_unrated"
    item: str
    reason: str


class RiskAnswered(Event):
    """Answers every alert that was open."""

    type: Literal["risk_answered"] = "risk_answered"
    text: str


class ReviewOpened(Event):
    type: Literal["review_opened"] = "review_opened"


class InterviewPaused(Event):
    type: Literal["interview_paused"] = "interview_paused"


class PauseEnded(Event):
    type: Literal["pause_ended"] = "pause_ended"


class InterviewLeft(Event):
    type: Literal["interview_left"] = "interview_left"


class InterviewResumed(Event):
    type: Literal["interview_resumed"] = "interview_resumed"
    gap_seconds: float
    format: int | None = None  # of the events from here on, where that is newer than the record's start
    set_aside: str | None = None  # the file that holds a torn last line


class SleepNoticed(Event):
    type: Literal["sleep_noticed"] = "sleep_noticed"
    gap_seconds: float


class InterviewSigned(Event):
    type: Literal["interview_signed"] = "interview_signed"
    reason: str | None = None  # why items were never reached


class InterviewAbandoned(Event):
    type: Literal["interview_abandoned"] = "interview_abandoned"
    reason: str


class TranscriptEnded(Event):
    """Closes a record that has no rater at its screen. Its scores come from a rating of its own."""

    type: Literal["transcript_ended"] = "transcript_ended"


class AgentSpoke(Event):
    type: Literal["agent_spoke"] = "agent_spoke"
    text: str
    stage: Stage = "question"
    name: str | None = None  # of the sentence in the script


class ParticipantWrote(TextEvent):
    """A chat message that is no answer: agreement, a request, or an aside."""

    type: Literal["participant_wrote"] = "participant_wrote"
    text: str
    intent: str


class CallBegan(Event):
    """Once the PIN or the link has shown who is there. It never holds a number."""

    type: Literal["call_began"] = "call_began"
    line: LineKind
    encrypted: bool
    can_transfer: bool = False


class CallEnded(Event):
    type: Literal["call_ended"] = "call_ended"
    reason: CallEnding
    alert: AlertCause | None = None


class SilenceNoticed(Event):
    type: Literal["silence_noticed"] = "silence_noticed"


class SoundConsentAnswered(Event):
    type: Literal["sound_consent_answered"] = "sound_consent_answered"
    given: bool


class SoundKept(Event):
    type: Literal["sound_kept"] = "sound_kept"
    file: str  # of the present call, beside the record


class ListeningBegan(Event):
    """sigma hears a rater's call. It is numbered with the calls, and its times start at 0."""

    type: Literal["listening_began"] = "listening_began"
    source: SoundSource
    agreed: bool | None = None  # to transcription, as the rater recorded it; unknown for a recording


class ListeningEnded(Event):
    type: Literal["listening_ended"] = "listening_ended"
    failure: str | None = None


class SpeechHeard(TextEvent):
    """One speaker's words between two pauses, as the recogniser gave them. It settles no probe."""

    type: Literal["speech_heard"] = "speech_heard"
    speaker: Speaker
    text: str
    speech: Speech
    item: str | None = None
    probe: str | None = None  # the turn under which it was filed
    pauses: tuple[float, ...] | None = None  # the lengths of any silences of 0.3 s or more inside it


class AlertRaised(Event):
    """An alert that no message caused: the participant left a question about self-harm unclear."""

    type: Literal["alert_raised"] = "alert_raised"
    probe: str
    alert: AlertCause


class AlertSent(Event):
    """One for each attempt to run the study's alert command."""

    type: Literal["alert_sent"] = "alert_sent"
    number: int | None = None  # which alert, from 1
    withdrawal: int | None = None  # or which request to withdraw, from 1
    has_command: bool
    failure: str | None = None


InterviewEvent = Annotated[
    InterviewStarted
    | ProbeShown
    | AnswerRecorded
    | AnswerReread
    | ReplyFlipped
    | ProbePassed
    | ProbeSkipped
    | NoteAdded
    | OwnWordNoted
    | LastWellNoted
    | RatingOpened
    | ItemRated
    | ItemLeftUnrated
    | RiskAnswered
    | ReviewOpened
    | InterviewPaused
    | PauseEnded
    | InterviewLeft
    | InterviewResumed
    | SleepNoticed
    | InterviewSigned
    | InterviewAbandoned
    | TranscriptEnded
    | AgentSpoke
    | ParticipantWrote
    | CallBegan
    | CallEnded
    | SilenceNoticed
    | SoundConsentAnswered
    | SoundKept
    | ListeningBegan
    | ListeningEnded
    | SpeechHeard
    | AlertRaised
    | AlertSent,
    Field(discriminator="type"),
]
