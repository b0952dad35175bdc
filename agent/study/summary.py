"""An interview in brief: what `sigma list --json` prints, and what the index keeps."""

from typing import Any, Literal, TypedDict

from agent.interview import routing
from agent.interview.events import WHOLLY_HEARD
from agent.interview.scoring import score
from agent.interview.state import Alert, State, Status, Turn
from agent.supervision.case import Case
from agent.supervision.conversation import parts_of
from agent.supervision.speech_timing import NOTE, speech_timing
from agent.supervision.timeline import mark_counts


class Summary(TypedDict):
    id: str
    participant: str
    rater: str
    mode: str
    visit: str | None
    pair: str | None
    site: str | None
    setting: str
    dialogue: str
    scale: str
    wording: Literal["practice", "published"]
    wording_notice: str
    language: str
    interval_days: int
    status: Status
    started: str
    scores: dict[str, int | None]
    total: int | None
    totals: dict[str, int | None]
    severity: str | None
    complete: bool
    active_seconds: float | None
    paused_seconds: float | None
    review_seconds: float | None
    gap_seconds: float | None
    pauses: int
    interruptions: int
    item_seconds: dict[str, float | None]
    risk_alerts: int
    risk_open: bool
    withdrawal_open: bool
    withdrawn: bool
    reader_failures: int
    origin: str
    rating_of: str | None
    awaiting_rating: bool
    scored_by: str | None
    scores_from: str | None
    being_rerated: bool
    amended: dict[str, int | None]
    corrected: dict[str, str | None]
    voided: bool
    marks: int
    marks_by_kind: dict[str, int]
    verdict: str | None
    problem: str | None


def summarise(case: Case) -> Summary:
    state = case.state
    details, dialogue, timing = state.details, state.dialogue, state.timing
    scale = dialogue.scales[0]
    result = score(dialogue, scale, state.scores)
    marks = mark_counts(case)
    item_ids = dict.fromkeys([*scale.items, *dialogue.numbers])
    return Summary(
        id=state.id,
        participant=details.participant,
        rater=details.rater,
        mode=details.mode,
        visit=details.visit,
        pair=details.pair,
        site=details.site,
        setting=details.setting,
        dialogue=dialogue.id,
        scale=scale.id,
        wording=dialogue.wording.kind,
        wording_notice=state.header.wording_notice,
        language=dialogue.wording.language,
        interval_days=details.interval_days or dialogue.interval_days,
        status=state.status,
        started=state.header.at.isoformat(timespec="milliseconds"),
        scores={item: state.scores.get(item) for item in item_ids},
        total=result.total,
        totals={one.id: score(dialogue, one, state.scores).total for one in dialogue.scales},
        severity=result.severity,
        complete=result.complete,
        active_seconds=_seconds(state, timing.active),
        paused_seconds=_seconds(state, timing.paused),
        review_seconds=_seconds(state, timing.review),
        gap_seconds=_seconds(state, timing.gaps),
        pauses=timing.pauses,
        interruptions=timing.interruptions,
        item_seconds={item: _seconds(state, seconds) for item, seconds in timing.items.items()},
        risk_alerts=len(state.alerts),
        risk_open=bool(state.open_alerts),
        withdrawal_open=bool(state.open_withdrawals),
        withdrawn=state.stage == "withdrawn",
        reader_failures=len(state.reader_failures),
        origin=state.header.origin,
        rating_of=state.header.rating_of,
        awaiting_rating=case.awaiting_rating,
        scored_by=case.scored_by,
        scores_from=case.first_rating.id if case.first_rating else None,
        being_rerated=any(r.recorded.status == "interrupted" and not r.voiding for r in case.ratings),
        amended=case.original_scores,
        corrected=case.original_details,
        voided=case.voiding is not None,
        marks=sum(marks.values()),
        marks_by_kind=marks,
        verdict=case.assessment.verdict if case.assessment else None,
        problem=" ".join(case.problems) or None,
    )


def in_full(case: Case) -> dict[str, Any]:
    """What `sigma show --json` prints: the summary, and everything that holds free text."""
    state = case.state
    return {
        **summarise(case),
        "turns": [_turn(state, turn) for turn in state.settled_turns()],
        "passed": [
            {"item": t.item, "probe": t.probe, "question": t.question, "reply": t.reply}
            | {"words": t.passed_words, "answered_in": t.answered_in}
            for t in state.transcript_turns()
            if t.outcome == "passed"
        ],
        "conversation": [
            {"item": part.item, "speaker": line.speaker, "text": line.text, "seconds": round(line.elapsed, 3)}
            for part in (parts_of(case) if state.is_unattended else ())
            for line in part.lines
        ],
        "notes": [{"item": note.item, "text": note.text} for note in state.notes],
        "alerts": [_alert(alert) for alert in state.alerts],
        "rating_alerts": [_rating_alert(rating, alert) for rating, alert in case.rating_alerts],
        "rating_risk_open": any(rating.state.open_alerts for rating in case.ratings),
        "alert_failures": state.alert_failures,
        "withdrawals": [{"text": one.text, "action": one.action} for one in state.withdrawals],
        "keeps_sound": state.keeps_sound,
        "calls": [
            {"line": c.line, "encrypted": c.encrypted, "sound": c.sound, "ending": c.ending}
            | {"sound_dropped": c.sound in case.dropped_sounds}
            for c in state.calls
        ],
        "speech_timing": _speech_timing(case),
        "unrated": state.unrated,
        "closing_reason": state.closing_reason,
        "own_word": state.own_word,
        "last_well": state.last_well,
        "reviews": [
            entry.model_dump(mode="json", exclude={"seq", "elapsed", "format"}) for entry in case.entries
        ],
        "second_ratings": [summarise(rating) for rating in case.second_ratings],
    }


def _alert(alert: Alert) -> dict[str, Any]:
    return {"cause": alert.cause, "item": alert.item, "text": alert.text, "action": alert.action}


def _rating_alert(rating: Case, alert: Alert) -> dict[str, Any]:
    return _alert(alert) | {"text": "" if rating.hides_score_of(alert) else alert.text, "rating": rating.id}


def _speech_timing(case: Case) -> dict[str, Any] | None:
    timing = speech_timing(case)
    if timing is None:
        return None
    return {"note": NOTE, "automated": timing.is_automated, **timing.whole, "items": timing.items}


def _turn(state: State, turn: Turn) -> dict[str, Any]:
    return {
        "item": turn.item,
        "probe": turn.probe,
        "kind": turn.kind,
        "asked_by": turn.by,
        "question": turn.question,
        "answer": turn.answer,
        "reply": turn.reply,
        "required": turn.kind == "bold",
        "seconds": _seconds(state, turn.seconds),
        "applies": routing.applies(state, turn.probe),
        "reader_failure": turn.reader_failure,
        "spoken": turn.spoken,
        "heard": turn.heard,
        "call": turn.speech and turn.speech.call,
        "question_start": turn.question_speech and turn.question_speech.start,
        "question_end": turn.question_speech and turn.question_speech.end,
        "speech_start": turn.speech and turn.speech.start,
        "speech_end": turn.speech and turn.speech.end,
        "uncertain": turn.speech is not None and turn.speech.quality == "poor",
        "cut_off": turn.speech is not None and turn.speech.question_heard < WHOLLY_HEARD,
        "skip_reason": turn.reason,
        "earlier_answers": list(turn.earlier_answers),
    }


def _seconds(state: State, seconds: float) -> float | None:
    return round(seconds, 3) if state.header.timed else None
