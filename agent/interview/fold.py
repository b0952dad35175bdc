"""State from events. The live interview, resuming and replay all go through `apply`."""

from collections.abc import Callable, Sequence
from typing import Any

from agent.interview import events as e
from agent.interview.state import (
    LAST_WELL,
    REVIEW,
    Alert,
    CallRecord,
    Note,
    Position,
    State,
    Turn,
    Withdrawal,
)


def fold(events: Sequence[e.Event]) -> State:
    header = events[0]
    if not isinstance(header, e.InterviewStarted):
        raise ValueError("the first event does not start an interview")
    state = State(header, header.seq, header.at, header.elapsed, Position(header.dialogue.items[0].id))
    for event in events[1:]:
        apply(state, event)
    return state


def apply(state: State, event: e.Event) -> None:
    if event.type == "answer_recorded":
        state.reviewing = False  # an answer shows that the call went on
    if state.status == "interrupted":
        _spend(state, event.elapsed - state.elapsed)
    state.seq, state.at, state.elapsed = event.seq, event.at, event.elapsed
    _CHANGES[event.type](state, event)
    if failure := event.__dict__.get("reader_failure"):
        state.reader_failures.append(failure)


def _spend(state: State, seconds: float) -> None:
    timing, item = state.timing, state.position.item
    if state.paused and state.is_unattended:
        timing.away += seconds
    elif state.paused:
        timing.paused += seconds
    elif (state.reviewing or item is None) and not state.is_unattended:
        timing.review += seconds
    elif item and (state.turns or not state.is_unattended):  # sigma's opening and goodbye are not timed
        timing.items[item] = timing.items.get(item, 0.0) + seconds
        if state.position.probe:
            state.turns[state.position.probe].seconds += seconds


def _arrive(state: State, position: Position, question: str = "") -> None:
    if position != state.position:
        state.talk.pressing = None
        is_jump = (
            not state.moving_on and position.item != state.position.item and position != state.jumped_from
        )
        state.jumped_from = (
            state.position if is_jump and state.turn and position.probe not in state.trail else None
        )
    state.position, state.question, state.moving_on = position, question, False


def _raise_alert(state: State, event: Any, item: str | None, text: str, turn: Turn | None = None) -> None:
    if event.alert:
        alert = Alert(event.alert, item, text, state.elapsed, key=_key_of(event))
        alert.words = getattr(event, "risk_words", None)
        if turn:
            alert.question, alert.probe = turn.question, turn.probe
            alert.affirmed_probe = turn.probe if turn.reply == "yes" else None
        state.alerts.append(alert)
        state.talk.offer_is_due |= event.alert == "disclosure"


def _key_of(event: e.Event) -> str:
    return f"{event.seq}@{event.at.isoformat()}"


def _take_message(state: State, event: e.AnswerRecorded | e.ParticipantWrote) -> None:
    talk = state.talk
    talk.messages.append(event.text)
    talk.stage, talk.said, talk.said_names, talk.silences = "question", [], [], 0
    talk.last_intent = event.intent if isinstance(event, e.ParticipantWrote) else "answer"
    speech = event.speech
    talk.cut_ins = talk.cut_ins + (speech.question_heard > 0) if speech and speech.goes_on else 0
    talk.slowings += talk.last_intent == "slower"
    talk.last_message_at, talk.last_message_alerted = event.at, event.alert is not None


def _settle(state: State, probe: str) -> Turn:
    turn = state.turns[probe]
    if turn.outcome == "open":
        state.trail.append(probe)
    if probe == state.position.probe:  # heard words can arrive after the rater has moved on
        turn.question, state.moving_on = state.question, True
    return turn


def _probe_shown(state: State, event: e.ProbeShown) -> None:
    if event.kind == "own" and not (state.turn and state.turn.kind == "own"):
        state.before_own_probe = state.position
    if event.probe not in state.turns:
        state.turns[event.probe] = Turn(event.item, event.probe, event.kind, event.text, event.elapsed)
    turn = state.turns[event.probe]
    turn.forced |= event.forced
    turn.by = turn.by or event.by
    if event.match or event.speech:
        turn.match, turn.spoken, turn.question_speech = event.match, event.spoken, event.speech
    _arrive(state, Position(event.item, event.probe), event.text)


def _answer_recorded(state: State, event: e.AnswerRecorded) -> None:
    turn = _settle(state, event.probe)
    is_heard = event.speech is not None and not state.is_unattended
    text = (" " if is_heard else "\n").join([turn.answer or "", event.text]) if event.adds else event.text
    turn.is_reply_stated = event.stated or (turn.is_reply_stated and event.adds)
    if turn.outcome == "skipped":
        _reopen_probes_answered_in(state, event.probe)
    if turn.answer is not None and not event.adds:
        turn.earlier_answers += (turn.answer,)
        _reopen_probes_answered_in(state, event.probe)
    turn.outcome, turn.answer, turn.reply, turn.reason = "answered", text, event.reply, None
    turn.reader_failure = event.reader_failure or turn.reader_failure
    turn.reports_well = bool(event.reports_well) and (turn.reports_well or not event.adds)
    turn.gives = (*(turn.gives if event.adds else ()), *(event.gives or ()))
    goes_on = event.adds and event.speech is not None and event.speech.goes_on
    if goes_on:  # the whole answer has been read again
        _reopen_probes_answered_in(state, event.probe)
    turn.speech = _joined(turn.speech if event.adds else None, event.speech)
    kept = turn.covers if event.adds and not goes_on else None
    turn.covers = kept if event.covers is None else (*(kept or ()), *event.covers)
    turn.non_answer, turn.answer_seq = bool(event.non_answer), event.seq
    turn.passed_words = turn.answered_in = None
    state.last_answered = event.probe
    if state.is_unattended and event.probe == LAST_WELL:
        state.last_well = text
    if state.is_unattended:
        _take_message(state, event)
        state.talk.pressing = None
    _raise_alert(state, event, turn.item, event.text, turn)


def _reply_flipped(state: State, event: e.ReplyFlipped) -> None:
    turn = state.turns[event.probe]
    turn.reply, turn.is_reply_stated = event.reply, True
    _raise_alert(state, event, turn.item, turn.answer or "", turn)


def _joined(earlier: e.Speech | None, later: e.Speech | None) -> e.Speech | None:
    if earlier is None or later is None or earlier.call != later.call:
        return later or earlier
    worse = min(earlier, later, key=lambda speech: speech.confidence)
    heard = earlier.question_heard if later.goes_on else max(earlier.question_heard, later.question_heard)
    return worse.model_copy(update={"start": earlier.start, "end": later.end, "question_heard": heard})


def _answer_reread(state: State, event: e.AnswerReread) -> None:
    turn = state.turns.get(event.probe or "")
    if turn and turn.answer_seq == event.of:
        turn.covers = event.covers
    _raise_alert(state, event, event.item, event.text or "", turn)


def _probe_passed(state: State, event: e.ProbePassed) -> None:
    turn = _settle(state, event.probe)
    turn.outcome, turn.passed_words, turn.answered_in = "passed", event.words, event.answered_in
    turn.reply = event.reply


def _reopen_probes_answered_in(state: State, probe: str) -> None:
    """The words for which they were passed have been taken back."""
    for turn in state.turns.values():
        if turn.answered_in == probe:
            turn.outcome, turn.reply, turn.passed_words, turn.answered_in = "open", None, None, None
            state.trail.remove(turn.probe)


def _probe_skipped(state: State, event: e.ProbeSkipped) -> None:
    turn = _settle(state, event.probe)
    if turn.answer is None:  # a participant who will say no more has still said that much
        turn.outcome, turn.reason = "skipped", event.reason
    _raise_alert(state, event, turn.item, event.reason, turn)


def _note_added(state: State, event: e.NoteAdded) -> None:
    state.notes.append(Note(event.item, event.text, event.elapsed))
    _raise_alert(state, event, event.item, event.text)


def _own_word_noted(state: State, event: e.OwnWordNoted) -> None:
    state.own_word = event.text
    _raise_alert(state, event, state.position.item, event.text)


def _last_well_noted(state: State, event: e.LastWellNoted) -> None:
    state.last_well = event.text
    _raise_alert(state, event, state.position.item, event.text)


def _rating_opened(state: State, event: e.RatingOpened) -> None:
    _arrive(state, Position(event.item))


def _undecide(state: State, item_id: str) -> None:
    """A new decision replaces the item's last, and that of any alternative to it."""
    for one in state.dialogue.group_of(item_id):
        state.scores.pop(one, None)
        state.unrated.pop(one, None)


def _item_rated(state: State, event: e.ItemRated) -> None:
    _undecide(state, event.item)
    state.scores[event.item] = event.score
    state.position, state.moving_on = Position(event.item), True
    _raise_alert(state, event, event.item, str(event.score))


def _item_left_unrated(state: State, event: e.ItemLeftUnrated) -> None:
    _undecide(state, event.item)
    state.unrated[event.item] = event.reason
    state.moving_on = True
    _raise_alert(state, event, event.item, event.reason)


def _risk_answered(state: State, event: e.RiskAnswered) -> None:
    for alert in state.open_alerts:
        alert.action = event.text


def _review_opened(state: State, event: e.ReviewOpened) -> None:
    _arrive(state, REVIEW)
    state.reviewing = True


def _paused(state: State, event: e.InterviewPaused) -> None:
    state.paused = True
    state.timing.pauses += 1


def _pause_ended(state: State, event: e.PauseEnded) -> None:
    state.paused, timing = False, state.timing
    timing.paused, timing.away = timing.paused + timing.away, 0.0


def _gap(state: State, event: e.InterviewResumed | e.SleepNoticed) -> None:
    if state.is_unattended and not (state.talk.messages or state.calls):
        return  # the link had only been looked at
    state.timing.gaps += event.gap_seconds
    state.timing.interruptions += 1
    # A restart of the server does not end a participant's break.
    if isinstance(event, e.InterviewResumed) and not state.is_unattended:
        state.paused = False


def _closed(state: State, event: e.InterviewSigned | e.InterviewAbandoned) -> None:
    state.status = "finished" if isinstance(event, e.InterviewSigned) else "abandoned"
    state.closing_reason = event.reason


def _transcript_ended(state: State, event: e.TranscriptEnded) -> None:
    state.status = "finished"


def _agent_spoke(state: State, event: e.AgentSpoke) -> None:
    talk = state.talk
    talk.stage = event.stage
    talk.said.append(event.text)
    talk.said_names.append(event.name)
    if event.name:
        talk.last_said[event.name] = len(talk.messages)
        talk.offer_is_due &= event.name != "offer"
    if event.stage == "again":  # the probe has an answer, and stays open for more
        talk.pressing, state.moving_on = talk.pressing or event.text, False
    elif event.stage == "question":
        talk.pressing = None


def _participant_wrote(state: State, event: e.ParticipantWrote) -> None:
    item = state.position.item or state.dialogue.items[-1].id
    turn = state.turn or state.turns.get(state.last_answered or "")
    has_agreed, had_withdrawn = state.talk.stage not in ("consent", "recording"), state.talk.has_withdrawn
    _take_message(state, event)
    # A request that long may hold an answer too, which the rater should see.
    may_be_evidence = has_agreed and (event.intent == "aside" or len(event.text.split()) > 8)
    if may_be_evidence or event.intent == "withdraw" or event.alert in ("disclosure", "reply"):
        state.notes.append(
            Note(item, f"The participant {'said' if event.speech else 'wrote'}: {event.text}", event.elapsed)
        )
    elif event.intent == "misheard" and has_agreed:
        state.notes.append(Note(item, f"Heard poorly, and asked again: {event.text}", event.elapsed))
    if event.intent == "withdraw":
        state.keeps_sound = state.keeps_sound and None  # it is asked for again if they come back
        is_news = event.alert is None and not had_withdrawn
        state.withdrawals.append(Withdrawal(event.text, _key_of(event), is_news=is_news))
    _raise_alert(state, event, item, event.text, turn if event.alert in ("unanswered", "reply") else None)


def _call_began(state: State, event: e.CallBegan) -> None:
    state.calls.append(CallRecord(event.line, event.elapsed, event.encrypted, event.can_transfer))
    state.talk.said, state.talk.said_names, state.talk.silences = [], [], 0


def _call_ended(state: State, event: e.CallEnded) -> None:
    state.calls[-1].ending = event.reason
    _raise_alert(state, event, state.position.item, event.reason)


def _silence_noticed(state: State, event: e.SilenceNoticed) -> None:
    state.talk.said, state.talk.said_names = [], []
    state.talk.silences += 1


def _sound_consent_answered(state: State, event: e.SoundConsentAnswered) -> None:
    state.keeps_sound = event.given


def _sound_kept(state: State, event: e.SoundKept) -> None:
    state.calls[-1].sound = event.file


def _listening_began(state: State, event: e.ListeningBegan) -> None:
    state.calls.append(CallRecord(event.source, event.elapsed))


def _listening_ended(state: State, event: e.ListeningEnded) -> None:
    state.calls[-1].ending = "dropped" if event.failure else "finished"


def _speech_heard(state: State, event: e.SpeechHeard) -> None:
    state.heard.append(event)
    turn = state.turns.get(event.probe or "")
    if turn and event.speaker == "participant":
        turn.heard = f"{turn.heard} {event.text}" if turn.heard else event.text
    _raise_alert(state, event, event.item, event.text, turn)


def _alert_raised(state: State, event: e.AlertRaised) -> None:
    turn = state.turns[event.probe]
    _raise_alert(state, event, turn.item, turn.answer or "", turn)


def _alert_sent(state: State, event: e.AlertSent) -> None:
    number = event.withdrawal or event.number or 0
    subjects: Sequence[Alert | Withdrawal] = state.withdrawals if event.withdrawal else state.alerts
    for subject in subjects[number - 1 : number]:
        subject.attempts += 1
        subject.is_sent, subject.failure = event.has_command and not event.failure, event.failure
    if event.failure:
        state.alert_failures.append(event.failure)


_CHANGES: dict[str, Callable[[State, Any], None]] = {
    "probe_shown": _probe_shown,
    "answer_recorded": _answer_recorded,
    "answer_reread": _answer_reread,
    "reply_flipped": _reply_flipped,
    "probe_passed": _probe_passed,
    "probe_skipped": _probe_skipped,
    "note_added": _note_added,
    "own_word_noted": _own_word_noted,
    "last_well_noted": _last_well_noted,
    "rating_opened": _rating_opened,
    "item_rated": _item_rated,
    "item_left_unrated": _item_left_unrated,
    "risk_answered": _risk_answered,
    "review_opened": _review_opened,
    "interview_paused": _paused,
    "pause_ended": _pause_ended,
    "interview_left": lambda state, event: None,
    "interview_resumed": _gap,
    "sleep_noticed": _gap,
    "interview_signed": _closed,
    "interview_abandoned": _closed,
    "transcript_ended": _transcript_ended,
    "agent_spoke": _agent_spoke,
    "participant_wrote": _participant_wrote,
    "call_began": _call_began,
    "call_ended": _call_ended,
    "silence_noticed": _silence_noticed,
    "sound_consent_answered": _sound_consent_answered,
    "sound_kept": _sound_kept,
    "listening_began": _listening_began,
    "listening_ended": _listening_ended,
    "speech_heard": _speech_heard,
    "alert_raised": _alert_raised,
    "alert_sent": _alert_sent,
}
