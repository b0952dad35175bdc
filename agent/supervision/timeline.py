"""An interview as a timeline of one-line entries, with marks on those that deserve a look."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate

from agent.base.text import clock_time
from agent.interview import events as e
from agent.interview import routing
from agent.interview.coverage import why_not_asked
from agent.interview.state import Alert
from agent.supervision.adherence import bold_probes
from agent.supervision.case import Case
from agent.supervision.corrections import SpokenLine, bare_words, is_in_question, question_words
from agent.supervision.entries import CommentAdded
from agent.supervision.heard_timeline import NOTHING_SAID, POORLY_HEARD, with_heard_speech
from agent.supervision.timeline_automated import as_experienced
from agent.supervision.timeline_entry import NOT_ASKED, SIGMA_SAYS, EntryKind, Mark, TimelineEntry, times_of

__all__ = ["TimelineEntry", "mark_counts", "timeline_of"]

_MATCHES = {"verbatim": " [word for word]", "reworded": " [reworded]", None: ""}
_LINES = {"browser": "in a browser", "sip": "by telephone (SIP)", "twilio": "by telephone (Twilio)"}
_SOURCES = {
    "devices": "Listening began, to the microphone and the computer's sound.",
    "microphone": "Listening began, with one microphone.",
    "file": "Listening began, to a file.",
    "recording": "The recording began.",
}


def timeline_of(case: Case) -> list[TimelineEntry]:
    return _entries_for(case, as_experienced(case.events) if case.recorded.is_unattended else case.events)


def _entries_for(case: Case, events: Iterable[e.Event]) -> list[TimelineEntry]:
    writer, state = _EntryWriter(case), case.recorded
    entries = [entry for event in events for entry in writer.tell(event)]
    if state.heard:
        entries = with_heard_speech(case, entries)
    elif state.calls:
        entries = _in_step_with_the_call(entries)
    for line in case.spoken_lines if case.corrections else ():
        _add_corrections(entries, case, line)
    for later in _afterwards(case):
        _pin(entries, later)
    return entries


def mark_counts(case: Case) -> dict[str, int]:
    is_spoken = case.recorded.calls or case.corrections
    entries = timeline_of(case) if is_spoken else _entries_for(case, _without_plain_turns(case))
    return dict(Counter(entry.mark for entry in entries if entry.mark))


def _without_plain_turns(case: Case) -> list[e.Event]:
    """Questions and first answers are nearly all of a record, and writing them out would slow every list."""
    amended = {turn.probe for turn in case.recorded.turns.values() if turn.earlier_answers}
    return [
        event
        for event in case.events
        if (fields := event.__dict__)["type"] not in ("probe_shown", "answer_recorded", "rating_opened")
        or fields.get("probe") in amended
        or fields.get("alert")
        or fields.get("reader_failure")
    ]


def _in_step_with_the_call(entries: Sequence[TimelineEntry]) -> list[TimelineEntry]:
    """For the agent's calls. It is not known when its own sentences end, so each lasts until the next entry."""
    times = list(accumulate((entry.elapsed for entry in entries), max))
    return [
        replace(entry, elapsed=time, until=entry.until or following)
        for entry, time, following in zip(entries, times, [*times[1:], *times[-1:]], strict=True)
    ]


class _EntryWriter:
    def __init__(self, case: Case) -> None:
        self._state = case.state
        self._item: str | None = None
        self._question: e.ProbeShown | None = None
        self._answered: set[str] = set()
        self._scores: dict[str, int | None] = {}
        self._paused_at = 0.0
        self._has_begun = not case.state.is_unattended
        self._actions_in_the_call = {alert.action for alert in case.recorded.alerts if alert.action}
        self._alerts = iter(case.state.alerts)
        self._lines = {line.seq: line for line in case.spoken_lines}
        self._raters_lines = [line for line in case.spoken_lines if line.recorded_speaker == "rater"]
        self._heard_answers = {one.probe for one in case.state.heard if one.speaker == "participant"}
        self._spoken_until = 0.0
        # A question that is spoken in parts is saved again with each. The last has all of it.
        asked = (
            (event for event in case.events if isinstance(event, e.ProbeShown)) if self._state.heard else ()
        )
        self._askings = {(one.probe, one.speech): one for one in asked if one.speech}
        self._spoken_probes = {probe for probe, _ in self._askings}

    def tell(self, event: e.Event) -> Iterator[TimelineEntry]:
        self._has_begun |= isinstance(event, e.ParticipantWrote | e.CallBegan)
        if self._is_interruption(event):
            yield self._at(event, "event", "The participant spoke before sigma had finished.")
        if entry := self._entry(event):
            yield entry
        if self._lines:
            yield from self._given_to_the_other(event)
        if speech := event.__dict__.get("speech"):
            self._spoken_until = max(self._spoken_until, times_of(self._state, speech)[1])
        if failure := event.__dict__.get("reader_failure"):
            yield self._at(event, "event", f"Please read that yourself: {failure}.", mark="unread")
        if event.__dict__.get("alert"):
            alert = next(self._alerts)
            outcome = "Answered below." if alert.action in self._actions_in_the_call else _outcome_of(alert)
            yield self._at(event, "risk", f"Risk alert. {outcome}", getattr(event, "probe", None), "risk")

    def _is_interruption(self, event: e.Event) -> bool:
        speech = event.__dict__.get("speech")
        return speech is not None and self._state.is_unattended and speech.question_heard < e.WHOLLY_HEARD

    def _entry(self, event: e.Event) -> TimelineEntry | None:
        if isinstance(event, e.ProbeShown):
            return self._shown(event)
        if isinstance(event, e.AnswerRecorded):
            return self._answer(event)
        if isinstance(event, e.ReviewOpened) and self._state.is_unattended:
            return None  # no more than the end of the questions
        if isinstance(event, e.RatingOpened | e.ReviewOpened):
            self._item, self._question = getattr(event, "item", None), None
            return None if self._item else self._at(event, "event", "The review opened.")
        if isinstance(event, e.ItemRated | e.ItemLeftUnrated):
            return self._score(event)
        return self._aside(event)

    def _shown(self, event: e.ProbeShown) -> TimelineEntry | None:
        before, self._item, self._question = self._question, event.item, event
        if event.probe in self._spoken_probes:  # it stands where it was spoken, not where it was on show
            asked = self._askings.pop((event.probe, event.speech), None) if event.speech else None
            return self._spoken_question(asked) if asked else None
        is_same = before and (before.probe, before.text) == (event.probe, event.text)
        if is_same and not self._state.is_unattended:  # a rater's screen was only drawn again
            return None
        line = self._lines.get(event.seq)
        text = question_words(event, [line]) if line else event.text
        return self._at(event, "question", f"[{event.by} asks] {text}" if event.by else text, event.probe)

    def _spoken_question(self, event: e.ProbeShown) -> TimelineEntry:
        lines = [line for line in self._raters_lines if is_in_question(line, event)]
        if event.spoken and lines:  # the probe as it is written; other words get an entry of their own
            entry = self._at(event, "question", event.text + _MATCHES[event.match], event.probe)
            is_same = bare_words(" ".join(line.text for line in lines)) == bare_words(event.text)
            is_quoted = is_same and all(line.speaker == "rater" for line in lines)
            return replace(entry, lines=tuple(line.seq for line in lines) * is_quoted)
        words = question_words(event, lines)
        text = f"{event.text} [spoken: {words}]" if event.spoken else words
        seqs = tuple(line.seq for line in lines if line.speaker == "rater")
        return replace(self._at(event, "question", text, event.probe), lines=seqs)

    def _answer(self, event: e.AnswerRecorded) -> TimelineEntry | None:
        state, text = self._state, self._words_of(event)
        is_typed = state.header.origin == "typed" and bool(state.calls) and event.speech is None
        if state.heard and not is_typed and event.probe in self._heard_answers:
            return None  # it is put together from the heard lines
        if state.heard and event.speech and not state.turns[event.probe].answer:
            text = "" if event.adds else NOTHING_SAID  # all of it has been given to the rater
        if not text and event.adds:
            return None
        is_change = event.probe in self._answered and not event.adds
        self._answered.add(event.probe)
        text = f"[amends the earlier answer] {text}" if is_change else text
        has_moved_on = self._question is not None and self._question.probe != event.probe
        if event.adds and state.is_unattended and (has_moved_on or (event.speech and event.speech.goes_on)):
            text = f"[goes on with the last answer] {text}"
        line = self._lines.get(event.seq)
        if event.speech and event.speech.quality == "poor" and not (line and line.is_changed):
            text = POORLY_HEARD + text
        if not routing.applies(state, event.probe):
            text = f"[no longer applies] {text}"
        entry = self._at(event, "answer", text, event.probe, "changed" if is_change else None)
        if is_typed:
            return replace(entry, item=state.turns[event.probe].item, text=f"[typed] {text}", is_typed=True)
        return entry

    def _words_of(self, event: e.AnswerRecorded | e.ParticipantWrote) -> str:
        line = self._lines.get(event.seq)
        if line is None or not line.is_changed:
            return event.text
        return line.text if line.speaker == "participant" and line.text else NOTHING_SAID

    def _given_to_the_other(self, event: e.Event) -> Iterator[TimelineEntry]:
        """A caption's question that was the participant's, or its answer that was the rater's."""
        line = self._lines.get(event.seq)
        if line and line.speaker != line.recorded_speaker and not isinstance(event, e.SpeechHeard):
            is_answer = line.speaker == "participant"
            kind: EntryKind = "answer" if is_answer else "speech"
            yield self._at(event, kind, line.text if is_answer else f"Rater: {line.text}", line.probe)

    def _score(self, event: e.ItemRated | e.ItemLeftUnrated) -> TimelineEntry:
        score = event.score if isinstance(event, e.ItemRated) else None
        text = f"Scored {score}" if isinstance(event, e.ItemRated) else f"Left unrated: {event.reason}"
        before = self._scores.get(event.item, score)
        self._scores[event.item] = score
        if before == score:
            return TimelineEntry(event.elapsed, event.item, "score", text, score=score)
        text += f" (changed from {'unrated' if before is None else before})"
        return TimelineEntry(event.elapsed, event.item, "score", text, mark="changed", score=score)

    def _aside(self, event: e.Event) -> TimelineEntry | None:
        match event:
            case e.ProbePassed(words=str(words)):
                why = why_not_asked(self._state)
                if self._state.is_unattended:  # the question has no entry of its own, as it was never put
                    question = self._state.turns[event.probe].question
                    return self._at(event, "event", f"{question} [{why}] {words}", event.probe)
                return self._at(event, "event", f"{why.capitalize()}: {words}", event.probe)
            case e.ProbePassed():
                return self._at(
                    event, "event", NOT_ASKED if self._state.is_unattended else "Passed over.", event.probe
                )
            case e.ProbeSkipped():
                mark: Mark | None = "skipped" if self._state.turns[event.probe].kind == "bold" else None
                return self._at(event, "event", f"Skipped: {event.reason}", event.probe, mark)
            case e.ReplyFlipped():
                return self._at(event, "event", f"The rater took that as {event.reply}.", event.probe)
            case e.AgentSpoke():
                return self._at(event, "event", SIGMA_SAYS + event.text)
            case e.ParticipantWrote():
                mark = "withdrawal" if event.intent == "withdraw" else None
                doubt = POORLY_HEARD * (event.intent == "misheard")
                return self._at(event, "answer", doubt + self._words_of(event), mark=mark)
            case e.ListeningBegan():
                return replace(self._at(event, "event", _SOURCES[event.source]), item=self._item_now())
            case e.ListeningEnded(failure=str(failure)):
                return self._at(event, "event", f"The listening failed: {failure}", mark="interruption")
            case e.ListeningEnded():
                is_live = self._state.header.origin == "typed"
                return self._at(event, "event", "Listening ended." if is_live else "The recording ended.")
            case e.CallBegan():
                return self._at(event, "event", f"A call began, {_LINES.get(event.line, 'by telephone')}.")
            case e.CallEnded():
                mark = "interruption" if event.reason not in ("finished", "typing") else None
                return self._at(event, "event", f"The call ended: {event.reason}.", mark=mark)
            case e.AlertSent(failure=str(failure)):
                return self._at(event, "risk", f"THE ALERT COMMAND FAILED: {failure}.", mark="risk")
            case e.NoteAdded():
                return self._at(event, "note", f"Note: {event.text}")
            case e.OwnWordNoted():
                return self._at(event, "note", f"Their own word: {event.text}")
            case e.LastWellNoted():
                return self._at(event, "note", f"Last well: {event.text}")
            case e.RiskAnswered():
                return self._at(event, "event", f"Recorded about the risk: {event.text}")
            case e.InterviewPaused():
                self._paused_at = event.elapsed
                return self._at(event, "event", "Paused.", mark="interruption")
            case e.PauseEnded():
                return self._at(
                    event, "event", f"Carried on after {clock_time(event.elapsed - self._paused_at)}."
                )
            case e.InterviewResumed() | e.SleepNoticed() if self._has_begun:
                return self._at(
                    event, "event", f"Interrupted for {clock_time(event.gap_seconds)}.", mark="interruption"
                )
            case e.InterviewSigned():
                return self._at(event, "event", f"Signed: {event.reason}" if event.reason else "Signed.")
            case e.InterviewAbandoned():
                return self._at(event, "event", f"Abandoned: {event.reason}", mark="interruption")
        return None

    def _at(
        self, event: e.Event, kind: EntryKind, text: str, probe: str | None = None, mark: Mark | None = None
    ) -> TimelineEntry:
        speech = event.__dict__.get("speech")
        start, until = times_of(self._state, speech) if speech else (self._time_of(event), None)
        item = self._item
        if speech and self._state.heard:  # the screen may have moved on since
            item = self._state.turns[probe].item if probe in self._state.turns else vars(event).get("item")
        lines = (event.seq,) if event.seq in self._lines and kind in ("question", "answer", "speech") else ()
        return TimelineEntry(start, item, kind, text, probe, mark, until=until, lines=lines)

    def _time_of(self, event: e.Event) -> float:
        """It cannot have happened before the end of the words that were recorded ahead of it."""
        return max(event.elapsed, self._spoken_until)

    def _item_now(self) -> str | None:
        """Before the first question, the first item is still to come, and the review is not open."""
        return (
            self._item if self._item or self._answered or self._scores else self._state.dialogue.items[0].id
        )


def _add_corrections(entries: list[TimelineEntry], case: Case, line: SpokenLine) -> None:
    """After the entry that shows the line: who corrected it, from what, and any alert that this raised."""
    position = max(
        (n for n, entry in enumerate(entries) if line.seq in entry.lines), default=len(entries) - 1
    )
    shown, speaker, text = entries[position], line.recorded_speaker, line.recorded_text
    added = []
    for change in line.corrections:
        told = f"Corrected by {change.by}, {change.at:%Y-%m-%d}. It was the {speaker}'s: “{text}”"
        added.append(TimelineEntry(shown.elapsed, shown.item, "event", told, mark="changed"))
        speaker, text = change.speaker, change.text
        if alert := case.alert_of(change):
            told = f"Risk alert, from that correction. {_outcome_of(alert)}"
            added.append(TimelineEntry(shown.elapsed, shown.item, "risk", told, mark="risk"))
    entries[position + 1 : position + 1] = added


def _afterwards(case: Case) -> Iterator[TimelineEntry]:
    """What has no moment of its own in the call. `_pin` finds each its place."""
    state = case.state
    if state.status == "finished":
        for bold in bold_probes(case):
            if bold.asked == "missed" and bold.reason is None:
                yield TimelineEntry(
                    0, bold.item, "event", f"Bold probe missed: {bold.question}", mark="skipped"
                )
    if rating := case.first_rating:
        for item, score in rating.state.scores.items():
            yield TimelineEntry(
                0, item, "score", f"Scored {score} by {case.scored_by}, from the transcript", score=score
            )
    amendment_alerts = (alert for alert in state.alerts if not alert.key)
    for change in case.amendments:
        old = "unrated" if change.old is None else change.old
        text = f"Amended from {old} to {change.new} by {change.by}, {change.at:%Y-%m-%d}: {change.reason}"
        yield TimelineEntry(0, change.item, "score", text, mark="changed", score=change.new)
        if change.alert:
            outcome = _outcome_of(next(amendment_alerts))
            yield TimelineEntry(0, change.item, "risk", f"Risk alert. {outcome}", mark="risk")
    for alert in state.alerts:
        if alert.copy:
            text = f"Risk alert in the copy {alert.copy}: {alert.text}. {_outcome_of(alert)}"
            yield TimelineEntry(0, alert.item, "risk", text, mark="risk")
    for rating, alert in case.rating_alerts:
        cause = "for its score" if alert.cause == "score" else f"for “{alert.text}”"
        text = f"Risk alert in the rating by {rating.details.rater}, {cause}. {_outcome_of(alert)}"
        yield TimelineEntry(0, alert.item, "risk", text, mark="risk")
    yield from map(_comment, case.comments)


def _outcome_of(alert: Alert) -> str:
    return f"Done: {alert.action}" if alert.action else "STILL OPEN."


def _comment(comment: CommentAdded) -> TimelineEntry:
    return TimelineEntry(
        0, comment.item, "comment", f"{comment.by}: {comment.text}", comment.probe, "comment"
    )


def _pin(entries: list[TimelineEntry], entry: TimelineEntry) -> None:
    """After the last entry of its turn, else of its item, else at the very end."""
    same_turn = [n for n, other in enumerate(entries) if entry.probe and other.probe == entry.probe]
    same_item = [n for n, other in enumerate(entries) if entry.item and other.item == entry.item]
    position = (same_turn or same_item or [len(entries) - 1])[-1]
    elapsed = entries[position].elapsed if entries else 0.0
    entries.insert(position + 1, replace(entry, elapsed=elapsed))
