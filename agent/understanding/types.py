"""What was said, what was asked, and what was understood."""

from dataclasses import dataclass
from typing import Literal, Protocol

Reply = Literal["yes", "no", "unclear"]
Remark = Literal["who_is_told", "ways_to_leave"]
"""The name of a sentence in the script."""


@dataclass(frozen=True)
class Utterance:
    text: str
    by_rater: bool = False
    """A rater's notes may use shorthand, such as "-" for no. A participant's own words may not."""


@dataclass(frozen=True)
class Question:
    expects: Literal["yes-no", "open"] = "yes-no"
    healthy: Literal["yes", "no"] = "no"
    """The reply that a well person gives."""
    topic: str | None = None
    """Chooses the vocabulary for indirect answers. An unknown topic gets the general rules."""
    text: str = ""
    dialogue: str | None = None
    probe: str | None = None
    requests: tuple[str, ...] = ()
    """What a participant can ask for here in place of answering, such as `stop`."""
    about_risk: bool = False
    """It belongs to the suicide item, where no model may close a question."""
    just_sent: tuple[str, ...] = ()
    """The participant's last two messages at this question."""


@dataclass(frozen=True)
class Cover:
    """A later probe that an answer has answered already, or made senseless."""

    probe: str
    words: str
    """The part of the answer that did so."""
    reply: Literal["yes", "no"] | None = None
    """What that implies, for a yes-no probe."""
    sure: bool = True


@dataclass(frozen=True)
class Understanding:
    reply: Reply = "unclear"
    """The literal answer to the question as it was asked."""
    risk: bool = False
    """The words themselves disclose suicidal thinking or self-harm. A bare yes never does."""
    risk_words: str | None = None
    """In a long text, the part that discloses it."""
    risk_unchecked: bool = False
    """The risk check failed, so a person must read the text."""
    request: str | None = None
    non_answer: bool = False
    """It gives nothing to rate, such as a bare yes to an open question."""
    reports_well: bool = False
    """An answer to an open question says that nothing is wrong."""
    gives: tuple[str, ...] = ()
    """The kinds of detail that it holds: `severity`, `frequency` or `duration`."""
    covers: tuple[Cover, ...] | None = None
    """None if no reader could tell."""
    distress: Literal["loss", "hardship"] | None = None
    """It tells of something that a bare thank-you would pass over."""
    own_word: str | None = None
    """The participant's word for their mood."""
    reader: str | None = None
    """The names and versions of the readers that read it."""
    failure: str | None = None
    """What went wrong in reading it. It holds none of the participant's words."""
    says_more: bool = False
    """The rules found a request, and other words beside it."""
    remark: Remark | None = None
    """What sigma should say to it, such as who will read the answers."""
    is_only_remark: bool = False
    names_means: bool = False
    """It names something with which people harm themselves, in whatever sense."""
    adds_risk: bool = False
    """For an answer that went on after a pause: the new words disclose by themselves."""


class Reader(Protocol):
    @property
    def name(self) -> str: ...

    def read(self, utterance: Utterance, question: Question, so_far: Understanding) -> Understanding:
        """`so_far` with this reader's findings added. It may raise; it cannot cancel a risk."""
