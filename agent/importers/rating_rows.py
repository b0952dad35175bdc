"""One record as a row of ratings. The processes that share the reading import this, so it needs no polars."""

import json
from typing import Any

from agent.supervision.case import Case
from agent.supervision.entries import DetailsCorrected, InterviewVoided
from agent.supervision.speech_timing import speech_timing

Row = dict[str, Any]


def rating_row(case: Case) -> Row:
    state = case.state
    details, header, timing = state.details, state.header, state.timing
    answered = [t for t in state.turns.values() if t.outcome == "answered" and t.kind != "own"]
    times = {
        "minutes": timing.active / 60,
        "paused_seconds": timing.paused,
        "gap_seconds": timing.gaps,
        "review_seconds": timing.review,
        # As text, which is far quicker to cache and to load than a hundred numbers a record.
        "item_times": " ".join(f"{item}:{seconds:.3f}" for item, seconds in timing.items.items()),
        "probe_times": " ".join(f"{turn.probe}:{turn.seconds:.3f}" for turn in answered),
    }
    return {
        **details.model_dump(),
        **(times if header.timed else dict.fromkeys(times)),
        "id": case.id,
        "rater": case.scored_by or details.rater,
        "started": header.at.isoformat(timespec="milliseconds"),
        "dialogue": state.dialogue.id,
        "scales": [scale.id for scale in state.dialogue.scales],
        "wording": state.dialogue.wording.kind,
        "language": state.dialogue.wording.language,
        "status": state.status,
        "risk_open": bool(state.open_alerts),
        "origin": header.origin,
        "led_by": header.origin,
        "rating_of": header.rating_of,
        "scores_from": case.first_rating.id if case.first_rating else None,
        "scores": state.scores,
        "amended": bool(case.amendments),
        "revision": len(case.events) + len(case.entries) + sum(len(rating.events) for rating in case.ratings),
        "voided": case.voiding is not None,
        "details_revision": len(case.inherited)
        + len(case.entries_of(DetailsCorrected) + case.entries_of(InterviewVoided)),
        "pauses": timing.pauses,
        "interruptions": timing.interruptions,
        "speech_timing": _speech_timing(case),
        "problem": " ".join(case.problems) or None,
    }


def _speech_timing(case: Case) -> str | None:
    """As text, like the times. Its rater led the call, and may not be the one who gave the scores."""
    timing, rater = speech_timing(case), case.state.details.rater
    if timing is None:
        return None
    return json.dumps([{"rater": rater, "item": item} | found for item, found in timing.rows()])
