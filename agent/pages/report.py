"""A study's report as one self-contained page."""

from collections.abc import Sequence
from datetime import datetime
from itertools import pairwise
from pathlib import Path

from agent.analysis import formatting
from agent.analysis.reliability import against_face_to_face, without_automated
from agent.analysis.report import Report
from agent.analysis.speech_timing import medians
from agent.base.text import counted
from agent.dialogue.scales import ScaleInfo
from agent.display import speech_timing_text
from agent.pages import report_plots
from agent.pages.rendering import render_page

MOST_ROWS = 100
MOST_COURSES = 400


def report_page(reports: Sequence[Report]) -> str:
    title = f"{' and '.join(report.scale.scale.title for report in reports)} study report"
    sources = {
        source for report in reports for source in report.pairing.interviews["source"].drop_nulls().unique()
    }
    return render_page(
        "report",
        title,
        title,
        parts=[_part(report) for report in reports],
        sources=sorted(Path(source).name for source in sources),
        made=datetime.now().astimezone(),
        say=formatting,
        speech=speech_timing_text,
        medians=medians,
        counted=counted,
        plots=report_plots,
        most_rows=MOST_ROWS,
        most_courses=MOST_COURSES,
    )


def _part(report: Report) -> dict[str, object]:
    dialogue = report.scale.dialogue
    return {
        "scale": report.scale,
        "figures": report.figures,
        "titles": {item.id: item.title for item in dialogue.items} | {"total": "Total"},
        "order_note": _order_note(report.scale),
        "probe_items": {probe: item.title for probe, item in dialogue.item_of_probe.items()},
        "pairs": without_automated(report.pairing.pairs),
        "remote": against_face_to_face(report.pairing.pairs),
    }


def _order_note(scale: ScaleInfo) -> str:
    """Empty if the interview asks the items in the scale's own order."""
    asked = [item.id for item in scale.dialogue.items]
    swapped = [(a, b) for a, b in pairwise(scale.items) if asked.index(a.id) > asked.index(b.id)]
    if not swapped:
        return ""
    how = (
        f"{swapped[0][1].title} before {swapped[0][0].title}"
        if len(swapped) == 1
        else "them in another order"
    )
    return f"Items are in the order of the {scale.scale.title}. The interview asks {how}."
