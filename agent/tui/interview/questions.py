"""The left of the page: the open question, the directions, what is coming and what has been said."""

from functools import lru_cache

from textual.content import Content

from agent.dialogue import conditions
from agent.dialogue.model import Item, Probe
from agent.display import interview_text
from agent.interview import routing
from agent.interview.phrasing import render_probe
from agent.interview.state import State, Turn
from agent.tui.pane import QUIET, WARNING, Lines, line, rule, wrapped

MARKS = {"bold": "■", "follow-up": "·", "optional": "○", "own": "+"}
_SHORTEST_QUESTION = 8
DIRECTION = f"italic {WARNING}"
DIRECTION_LEAD = Content.styled("Rater: ", DIRECTION)


def probe_mark(state: State, probe: Probe) -> str:
    turn = state.turns.get(probe.id)
    return "✓" if turn and turn.outcome == "answered" else MARKS[probe.kind]


def probe_text(state: State, probe: Probe) -> str:
    text = render_probe(state, probe, state.at)
    return f"({text})" if probe.kind == "optional" else text


def question_lines(state: State, width: int, height: int) -> Lines:
    if state.phase == "paused":
        return wrapped("Paused. The clock is stopped and the answers are hidden. Enter carries on.", width)
    if state.turn is None:
        return wrapped(interview_text.rating_prompt(state), width, DIRECTION, DIRECTION_LEAD)
    text = f"({state.question})" if state.turn.kind == "optional" else state.question
    if words := interview_text.already_answered(state, state.turn.probe):
        said = wrapped(f"“{words}”", width, "italic", Content.styled("Answered: ", "bold"), most=2)
        return [*wrapped(text, width, QUIET), *said]
    return wrapped(text, width, "bold" if state.turn.kind == "bold" else "")


def question_label(state: State) -> str:
    """The kind of probe, why it is offered, and any doubt about its words."""
    turn = state.turn
    if state.phase != "probe" or turn is None:
        return "score" if state.phase == "rating" else ""
    labels = [
        interview_text.KIND_NAMES[turn.kind].upper()
        if turn.kind == "bold"
        else interview_text.KIND_NAMES[turn.kind]
    ]
    if probe := state.dialogue.probes_by_id.get(turn.probe):
        if doubt := state.dialogue.doubt_about(probe.id):
            return f"{turn.kind}, {doubt} text"
        place = state.dialogue.rounds.get(probe.id)
        labels.append(f"round {place.number}" if place else interview_text.condition_label(probe))
    return ", ".join(filter(None, labels))


def context_lines(state: State, width: int, height: int) -> Lines:
    """Directions, then the coming probes and the answers so far, sharing what room is left."""
    item = state.item
    if item is None or state.phase == "paused":
        return []
    lines: list[Content] = []
    if state.turn and state.turn.outcome in ("answered", "skipped") and state.turn.speech is None:
        lines += wrapped(
            interview_text.answer_of(state, state.turn), width, "", Content.styled("Was: ", "bold"), 2
        )
    if item.scored and (directions := interview_text.directions(state)):
        lines += _direction_lines(" ".join(directions), width, max(3, height - 3))
    if state.phase == "rating":
        known = known_lines(state, item, width, most=2 if height > 16 else 1)
        lines += known if height - len(lines) >= len(known) + 3 else []
    room = height - len(lines)
    coming = _coming(state, item) if state.phase == "probe" else []
    said = _said(state, item, width, roomy=room > 16 or (room > 8 and not coming))
    coming_rows = min(len(coming) + 1, max(room // 2, room - len(said) - bool(said))) if coming else 0
    if coming_rows > 1:
        lines += [rule("Coming", width), *coming[: coming_rows - 1]]
    said_rows = height - len(lines) - 1
    if said and said_rows > 0:
        is_cut = len(said) > said_rows or any(row.cell_length > width or "…" in row.plain for row in said)
        lines += [rule("So far (in full: Page Down)" if is_cut else "So far", width), *said[-said_rows:]]
    return lines


def known_lines(state: State, item: Item, width: int, most: int | None) -> Lines:
    return [
        row
        for aspect, words in interview_text.known_lines(state, item)
        for row in wrapped(
            words,
            width,
            WARNING if words == interview_text.UNKNOWN else "",
            Content.styled(f"{aspect}: ", "bold"),
            most,
        )
    ]


def _direction_lines(text: str, width: int, most: int) -> Lines:
    if len(whole := wrapped(text, width, DIRECTION, DIRECTION_LEAD)) <= most:
        return whole
    shortened = wrapped(text, width, DIRECTION, DIRECTION_LEAD, most - 1)
    return [*shortened, Content(" " * DIRECTION_LEAD.cell_length) + line("(in full: Page Down)", QUIET)]


def context_in_full(state: State, width: int) -> Lines:
    """All that the page may have cut short, for the rater to page through beside the question."""
    item = state.item
    if item is None or state.phase == "paused":
        return []
    directions = " ".join(interview_text.directions(state)) if item.scored else ""
    coming = _coming(state, item) if state.phase == "probe" else []
    sections = {
        "What is known": known_lines(state, item, width, most=None) if item.scored else [],
        "So far": _said(state, item, width, roomy=True, most=None),
        "Coming": [part for row in coming for part in _unfolded(row, width)],
        "For the rater": wrapped(directions, width, DIRECTION) if directions else [],
        "Definition": wrapped(item.definition, width, QUIET) if item.definition else [],
    }
    return [row for title, rows in sections.items() if rows for row in (rule(title, width), *rows)]


def _unfolded(row: Content, width: int) -> Lines:
    """A line of `_coming`, wrapped under its mark."""
    return wrapped(row.plain[2:], width, str(row.spans[0].style), row[:2])


def _coming(state: State, item: Item) -> list[Content]:
    """Probes that are due, and those that still hang on an answer to come."""
    possible = {state.position.probe}
    lines = []
    for probe in routing.probes_in_sight(state, item):
        if probe.id in possible or routing.is_settled(state, probe.id):
            continue
        gates = conditions.expanded(probe.when, state.dialogue.conditions) if probe.when else ()
        is_due = routing.condition_holds(state, probe)
        if is_due or any(gate.subject in possible for gate in gates):
            possible.add(probe.id)
            condition = "" if is_due else f"[{conditions.label(probe.when or '')}] "
            style = "bold" if probe.kind == "bold" else QUIET
            if words := interview_text.already_answered(state, probe.id):
                lines.append(line(f"✓ “{words}” {probe_text(state, probe)}", f"{QUIET} italic"))
            else:
                lines.append(line(f"{MARKS[probe.kind]} {condition}{probe_text(state, probe)}", style))
    return lines


def _said(state: State, item: Item, width: int, roomy: bool, most: int | None = 3) -> list[Content]:
    lines: list[Content] = []
    recalled = interview_text.recalled_turns(state)
    own = [turn for turn in state.settled_turns(item.id) if turn not in recalled]
    # What the open probe refers to goes last, where it is never cut off.
    for turn in sorted(recalled + own, key=lambda turn: turn.item == item.id and turn in recalled):
        origin = "" if turn.item == item.id else f"{_origin_of(state, turn)}: "
        answer = (
            interview_text.answer_as_it_bears_on(state, turn, item.id)
            if most
            else interview_text.answer_of(state, turn)
        )
        lines += _turn_lines(state, turn, origin, answer, width, roomy, most)
    for note in state.notes:
        if note.item == item.id:
            lines += wrapped(note.text, width, "italic", "Note: ", most if roomy else 1)
    return lines


def _origin_of(state: State, turn: Turn) -> str:
    item = state.dialogue.items_by_id[turn.item]
    return f"Item {state.dialogue.label(item.id)}" if item.scored else item.title


def _turn_lines(
    state: State, turn: Turn, origin: str, answer: str, width: int, roomy: bool, most: int | None
) -> Lines:
    style = "" if routing.applies(state, turn.probe) else QUIET
    if roomy:
        question = line(f"{MARKS[turn.kind]} {origin}{turn.question}", QUIET)
        return [question, *wrapped(answer, width, style, "  ", most)]
    return [_on_one_line(origin, turn.question, answer, style, width)]


@lru_cache(maxsize=64)
def _on_one_line(origin: str, question: str, answer: str, style: str, width: int) -> Content:
    room = width - line(answer).cell_length - 1
    if origin and room < len(origin) + _SHORTEST_QUESTION:
        return line(origin, QUIET) + " " + line(answer, style)
    shortened = line(origin + question, QUIET).truncate(max(width // 3, room), ellipsis=True)
    return shortened + " " + line(answer, style)
