"""The review: every score beside its evidence, and what is missing."""

from itertools import chain

from textual.content import Content

from agent.analysis.flags import advice
from agent.base.text import counted
from agent.dialogue.model import Item
from agent.display import interview_text
from agent.interview import routing
from agent.interview.state import State
from agent.study.settings import FlagSettings
from agent.tui.pane import ACCENT, QUIET, WARNING, Lines, cell, wrapped

_MOST_LINES_AN_ITEM = 6


def review_lines(
    state: State, transcript: State | None, limits: FlagSettings, width: int, height: int | None
) -> Lines:
    """With no height, nothing is cut. `transcript` is the interview being rated, if that is another record."""
    items = [
        item
        for item in state.dialogue.scored_items
        if interview_text.score_of(state, item) != interview_text.NOT_USED
    ]
    flags = advice(state.dialogue.scales[0], state.scores, limits)
    total = wrapped(interview_text.total_line(state), width, ACCENT)
    title_width = min(width // 3, max(len(item.title) for item in items))

    def drawn(most: int | None) -> list[Lines]:
        return [_item_lines(state, transcript, item, title_width, width, most) for item in items]

    if height is None:
        return [*total, *(wrapped(flags, width, QUIET) if flags else []), *chain(*drawn(None))]
    room = height - len(total) - len(items)
    # Advice gives way to the scores where there is no room for both, unless the list pages anyway.
    advised = wrapped(flags, width, QUIET, most=2 if room < 0 else min(2, room)) if flags else []
    room = height - len(total) - len(advised)
    # Items with little evidence leave their lines to the others.
    needs = [len(lines) for lines in drawn(_MOST_LINES_AN_ITEM)] if room > len(items) else []
    fitting = (
        n for n in range(_MOST_LINES_AN_ITEM, 1, -1) if needs and sum(min(n, need) for need in needs) <= room
    )
    return [*total, *advised, *chain(*drawn(next(fitting, 1)))]


def _item_lines(
    state: State, transcript: State | None, item: Item, title_width: int, width: int, most: int | None
) -> Lines:
    score = state.scores.get(item.id)
    gaps = [] if score is not None else [interview_text.score_of(state, item)]
    if score and (clash := interview_text.contradiction(state, item)):
        gaps.append(clash)
    if (
        transcript
        and transcript.header.origin != "typed"
        and transcript.dialogue.items_by_id[item.id].observed
    ):
        gaps.append("not observed")
    if skipped := [t for t in state.settled_turns(item.id) if t.outcome == "skipped" and t.kind == "bold"]:
        gaps.append(f"{counted(len(skipped), 'bold probe')} skipped")
    if unasked := routing.unasked_bold_probes(state, item):
        gaps.append(f"{counted(len(unasked), 'bold probe')} not asked")
    lead = Content.assemble(
        f"{state.dialogue.label(item.id):>3} ",
        cell(item.title, title_width),
        (f" {'–' if score is None else score}  ", "bold"),
    )
    evidence = (
        interview_text.evidence(state, item.id)
        if transcript is None
        else interview_text.answers(transcript, item.id)
    )
    text = f"! {'; '.join(gaps)}. " * bool(gaps) + evidence
    return wrapped(text, width, WARNING if gaps else QUIET, lead, most)
