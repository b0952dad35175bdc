"""An interview as one row of a list, alike on the home screen and in `sigma list`."""

from agent.base.text import clock_time, one_line
from agent.interview.state import State
from agent.study.summary import Summary

COLUMNS = ("Began", "Participant", "Visit", "Rater", "Mode", "Time", "Total", "Status", "")


def row_of(
    summary: Summary, in_place_of_total: str | None = None, under_way: bool = False
) -> tuple[str, ...]:
    total = "–" if summary["total"] is None else f"{summary['total']}{'*' * bool(summary['amended'])}"
    notes = {
        "void": summary["voided"] and (summary["risk_open"] or summary["withdrawal_open"]),
        _progress_of(summary, under_way): summary["risk_open"],
        "WITHDRAWING": summary["withdrawal_open"] and summary["risk_open"],
        "a rating": summary["rating_of"] and summary["status"] != "finished",
        "*amended": summary["amended"],
        "corrected": summary["corrected"],
        summary["origin"]: summary["origin"] in ("captions", "voice"),
        "damaged": summary["problem"],
        "practice": summary["wording"] == "practice",
    }
    return (
        summary["started"][:16].replace("T", " "),
        one_line(summary["participant"]),
        one_line(summary["visit"] or ""),
        one_line(summary["rater"]),
        "call" if (summary["origin"], summary["mode"]) == ("voice", "telephone") else summary["mode"],
        clock_time(summary["active_seconds"]),
        "–" if summary["voided"] else in_place_of_total or total,
        status_of(summary, under_way),
        ", ".join(note for note, holds in notes.items() if holds),
    )


def status_of(summary: Summary, under_way: bool = False) -> str:
    if summary["risk_open"]:
        return "RISK OPEN"
    if summary["withdrawal_open"]:
        return "WITHDRAWING"
    if summary["voided"]:
        return "void"
    if summary["rating_of"] and summary["status"] == "finished":
        return "2nd rating"
    return (
        "to rate"
        if summary["awaiting_rating"] and summary["status"] == "finished"
        else _progress_of(summary, under_way)
    )


def _progress_of(summary: Summary, under_way: bool) -> str:
    if summary["withdrawn"]:
        return "withdrawn"
    return progress_in_words(summary["status"], summary["origin"], under_way)


def progress_of(state: State) -> str:
    """How far one interview has got, in the words of the lists."""
    return "withdrawn" if state.stage == "withdrawn" else progress_in_words(state.status, state.header.origin)


def progress_in_a_sentence(state: State) -> str:
    """To follow "The interview is"."""
    words = progress_of(state)
    return words if words in (state.status, "withdrawn") else f"an {words}"


def progress_in_words(status: str, origin: str, under_way: bool = False) -> str:
    """A record's status is "interrupted" from its first line until it is closed."""
    if status != "interrupted":
        return status
    unfinished = {"chat": "open chat", "voice": "open call"}
    return unfinished.get(origin, "under way" if under_way else "interrupted")
