"""An interview together with everything said of it since. Every view and total reads this."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeVar

from agent.interview.details import Details
from agent.interview.events import AUTOMATED_ORIGINS, AlertCause, Event
from agent.interview.state import Alert, State, Withdrawal
from agent.supervision.corrections import SpokenLine, probe_in_force, spoken_lines, with_corrections
from agent.supervision.entries import (
    CommentAdded,
    DetailsCorrected,
    Entry,
    InterviewAssessed,
    InterviewVoided,
    RiskFollowedUp,
    ScoreAmended,
    SoundDropped,
    WithdrawalFollowedUp,
    WordsCorrected,
)

Kind = TypeVar("Kind", bound=Entry)
UNSCORED_ORIGINS = ("captions", *AUTOMATED_ORIGINS)


@dataclass(frozen=True)
class Case:
    events: Sequence[Event]
    recorded: State
    """The interview's own file, as the rater left it."""
    ratings: Sequence["Case"] = ()
    """Ratings of its transcript, signed or not."""
    entries: Sequence[Entry] = ()
    problems: Sequence[str] = ()
    """What is wrong with its files."""
    other_copies: Mapping[str, State] = field(default_factory=dict)
    """By file name, the copies of its record that went on differently. Their alerts count too."""
    inherited: Sequence[Entry] = ()
    """For a rating, the corrections and voidings of the interview that it rates."""

    @property
    def id(self) -> str:
        return self.recorded.id

    @cached_property
    def detail_corrections(self) -> list[DetailsCorrected]:
        """A rating follows its interview in everything but the rater."""
        followed = (
            entry.model_copy(update={"new": {k: v for k, v in entry.new.items() if k != "rater"}})
            for entry in self.inherited
            if isinstance(entry, DetailsCorrected)
        )
        return [*(entry for entry in followed if entry.new), *self.entries_of(DetailsCorrected)]

    @cached_property
    def details(self) -> Details:
        changes = {str(name): new for entry in self.detail_corrections for name, new in entry.new.items()}
        return self.recorded.details.model_copy(update=changes) if changes else self.recorded.details

    @property
    def original_details(self) -> dict[str, str | None]:
        """What the record itself holds, for each detail that differs now."""
        recorded = vars(self.recorded.details)
        return {name: old for name, old in recorded.items() if getattr(self.details, name) != old}

    @property
    def participant_ids(self) -> set[str]:
        """Every id that it has been filed under."""
        changes = (values for entry in self.detail_corrections for values in (entry.old, entry.new))
        return {self.recorded.details.participant, *filter(None, (one.get("participant") for one in changes))}

    @property
    def own_voiding(self) -> InterviewVoided | None:
        return voiding_in(self.entries)

    @property
    def voiding(self) -> InterviewVoided | None:
        """Why it counts in no result, if that is so."""
        return self.own_voiding or voiding_in(self.inherited)

    @property
    def dropped_sounds(self) -> dict[str, SoundDropped]:
        return {name: entry for entry in reversed(self.entries_of(SoundDropped)) for name in entry.files}

    @cached_property
    def first_rating(self) -> "Case | None":
        """A transcript has no scores of its own, and takes those of the first rating to be signed."""
        if self.recorded.header.origin not in UNSCORED_ORIGINS:
            return None
        return min(self._signed_ratings, key=lambda rating: (rating.recorded.at, rating.id), default=None)

    @property
    def second_ratings(self) -> list["Case"]:
        return [rating for rating in self._signed_ratings if rating is not self.first_rating]

    @property
    def _signed_ratings(self) -> list["Case"]:
        return [r for r in self.ratings if r.recorded.status == "finished" and not r.own_voiding]

    @property
    def rating_alerts(self) -> list[tuple["Case", Alert]]:
        """Raised in ratings of its transcript. Unsigned and void ones count, since the risk is the same."""
        return [(rating, alert) for rating in self.ratings for alert in rating.state.alerts]

    def hides_score_of(self, alert: Alert) -> bool:
        """Until a rating is signed, others are not told the score that raised its alert."""
        return alert.cause == "score" and self.state.status != "finished"

    @property
    def with_open_alert(self) -> "Case | None":
        """Itself, or else one of its ratings."""
        return next((case for case in (self, *self.ratings) if case.state.open_alerts), None)

    @property
    def awaiting_rating(self) -> bool:
        return self.recorded.header.origin in UNSCORED_ORIGINS and self.first_rating is None

    @property
    def scored_by(self) -> str | None:
        return None if self.awaiting_rating else (self.first_rating or self).details.rater

    @cached_property
    def spoken_lines(self) -> list[SpokenLine]:
        return spoken_lines(self.events, self.recorded, self.corrections)

    @cached_property
    def corrected(self) -> State:
        """With the corrected words and speakers, and nothing else that came later."""
        if not self.corrections:
            return self.recorded
        return with_corrections(self.recorded, self.events, self.spoken_lines)

    @cached_property
    def state(self) -> State:
        """With the current details, words and scores, and with the alerts that others have answered."""
        scoring = self.first_rating.state if self.first_rating else self.recorded
        scores, unrated = dict(scoring.scores), dict(scoring.unrated)
        for amendment in self.amendments:
            for item in self.recorded.dialogue.group_of(amendment.item):
                scores.pop(item, None)
                unrated.pop(item, None)
            scores[amendment.item] = amendment.new
        header = self.recorded.header
        return replace(
            self.corrected,
            header=header.model_copy(update={"details": self.details}) if self.detail_corrections else header,
            scores=scores,
            unrated=unrated,
            alerts=self._alerts(),
            withdrawals=self._withdrawals(),
        )

    @property
    def amendments(self) -> list[ScoreAmended]:
        return self.entries_of(ScoreAmended)

    @property
    def corrections(self) -> list[WordsCorrected]:
        return self.entries_of(WordsCorrected)

    def alert_of(self, entry: WordsCorrected) -> Alert | None:
        return next((alert for alert in self.state.alerts if alert.key == _key_of(entry)), None)

    @property
    def original_scores(self) -> dict[str, int | None]:
        """What each amended item was when it was signed."""
        return {amendment.item: amendment.old for amendment in reversed(self.amendments)}

    @property
    def comments(self) -> list[CommentAdded]:
        return self.entries_of(CommentAdded)

    @property
    def assessment(self) -> InterviewAssessed | None:
        return next(reversed(self.entries_of(InterviewAssessed)), None)

    def entries_of(self, kind: type[Kind]) -> list[Kind]:
        return [entry for entry in self.entries if isinstance(entry, kind)]

    def _alerts(self) -> list[Alert]:
        """The record's own, then those of amendments and corrections, then those that only another copy holds."""
        recorded = {alert.key: replace(alert) for alert in self.recorded.alerts}
        for name, copy in self.other_copies.items():
            for alert in copy.alerts:
                known = recorded.setdefault(alert.key, replace(alert, copy=name, affirmed_probe=None))
                known.action = known.action or alert.action
        amended: list[Alert] = []
        for entry in self.entries:
            if isinstance(entry, ScoreAmended) and entry.alert:
                amended.append(Alert("score", entry.item, str(entry.new), self.recorded.elapsed))
            elif isinstance(entry, WordsCorrected) and entry.alert:
                amended.append(self._alert_from(entry, entry.alert))
            elif isinstance(entry, RiskFollowedUp):
                keys = entry.keys or ()
                later = (alert for alert in amended if not alert.key or alert.key in keys)
                for alert in (*(recorded[key] for key in keys if key in recorded), *later):
                    alert.action = alert.action or f"{entry.text} ({entry.by})"
        own, count = list(recorded.values()), len(self.recorded.alerts)
        return own[:count] + amended + own[count:]

    def _alert_from(self, entry: WordsCorrected, cause: AlertCause) -> Alert:
        alert = Alert(cause, entry.item, entry.text, self.recorded.elapsed, key=_key_of(entry))
        alert.words = entry.risk_words
        line = next((line for line in self.spoken_lines if line.seq == entry.of), None)
        probe = entry.probe or (line and probe_in_force(line, self.spoken_lines, self.events))
        if turn := self.corrected.turns.get(probe or ""):
            alert.item, alert.question, alert.probe = turn.item, turn.question, turn.probe
            alert.affirmed_probe = turn.probe if entry.reply == "yes" else None
            if not entry.risk_words:  # the whole answer may have raised it
                alert.text = next((t for t in (turn.heard, turn.answer) if t and entry.text in t), entry.text)
        return alert

    def _withdrawals(self) -> list[Withdrawal]:
        actions = {key: f"{e.text} ({e.by})" for e in self.entries_of(WithdrawalFollowedUp) for key in e.keys}
        copies = (self.recorded, *self.other_copies.values())
        requests = {request.key: request for copy in copies for request in copy.withdrawals}
        return [replace(request, action=actions.get(key)) for key, request in requests.items()]


def voiding_in(entries: Sequence[Entry]) -> InterviewVoided | None:
    latest = next((entry for entry in reversed(entries) if isinstance(entry, InterviewVoided)), None)
    return latest if latest and latest.type == "interview_voided" else None


def _key_of(entry: WordsCorrected) -> str:
    return f"entry {entry.number}@{entry.at.isoformat()}"
