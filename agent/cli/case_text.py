"""A case as lines of plain text."""

from collections.abc import Iterator

from agent.base.text import clock_time, one_line
from agent.cli.options import print_json, say, warn
from agent.cli.tables import table
from agent.display import case_text, interview_text, speech_timing_text
from agent.display.corrections import correction_lines
from agent.display.rows import progress_of
from agent.study.study import Study
from agent.study.summary import in_full
from agent.supervision.case import Case
from agent.supervision.comparison import JOINT_NOTE, compare
from agent.supervision.conversation import parts_of
from agent.supervision.speech_timing import NOTE, speech_timing


def show_case(study: Study, case: Case, as_json: bool) -> None:
    if as_json:
        print_json(in_full(case))
    else:
        transcript = _conversation(case) if case.state.is_unattended else _transcript(case)
        say("\n".join([*_heading(case), *_scores(case), *_speech_timing(case), *transcript]))
        if case.recorded.header.rating_of and case.recorded.status == "finished":
            say(comparison_table(study.case(case.recorded.header.rating_of), case))
    for problem in case.problems:
        warn(problem)


def show_review(study: Study, case: Case, as_json: bool) -> None:
    """The case as it stands after a supervisor's entry."""
    if as_json:
        print_json(in_full(case))
        return
    saved = " ".join(filter(None, (f"Saved with {case.id}.", case_text.complete_totals(case))))
    say("\n".join([saved, *case_text.review_lines(case)]))
    if alerted := case.with_open_alert:
        where = "" if alerted is case else f" in the rating by {alerted.details.rater}"
        warn("\n".join([f"RISK ALERT{where}, still open.", *study.settings.risk.guidance()]))
        warn(f"Record what was done: sigma review {alerted.id} --by NAME --risk TEXT")


def comparison_table(interview: Case, rating: Case) -> str:
    if interview.first_rating and interview.first_rating.id == rating.id:
        return f"\nThese are now the scores of {interview.id}."
    rows = [
        ("", interview.scored_by or "", rating.scored_by or "", ""),
        *(c.cells for c in compare(interview, rating)),
    ]
    return f"\n{table(rows)}\n{JOINT_NOTE}"


def _heading(case: Case) -> Iterator[str]:
    state = case.state
    details, timing = state.details, state.timing
    extras = [f"{name} {value}" for name in ("visit", "pair", "site") if (value := getattr(details, name))]
    spells = {"active": timing.active, "paused": timing.paused, "gaps": timing.gaps, "review": timing.review}
    if state.is_unattended:
        del spells["review"]
    times = (
        ", ".join(f"{name} {clock_time(s)}" for name, s in spells.items())
        if state.header.timed
        else "times unknown"
    )
    yield f"{state.id}  {state.dialogue.title}, {progress_of(state)}{', VOID' * bool(case.voiding)}"
    mode = case_text.mode_of(state)
    yield ", ".join([f"Participant {details.participant}", f"rater {details.rater}", mode, *extras])
    yield f"Began {state.header.at:%Y-%m-%d %H:%M %z}; {times}."
    yield f"It rates the past {details.interval_days or state.dialogue.interval_days} days."
    yield from filter(None, (case_text.origin_line(case), state.header.wording_notice))
    if state.last_well:
        yield f"Last well: {one_line(state.last_well)}"


def _scores(case: Case) -> Iterator[str]:
    state = case.state
    yield ""
    for item in state.dialogue.scored_items:
        yield f"  {state.dialogue.heading(item.id):32} {one_line(case_text.score_of(case, item))}"
    yield f"  {case_text.total_line(case)}"
    if state.closing_reason:
        yield f"  Reason given on closing: {one_line(state.closing_reason)}"
    yield from case_text.review_lines(case)
    yield from correction_lines(case)
    for cause, action in case_text.alerts_of(case):
        yield f"\nRISK ALERT. {cause}"
        yield f"  Done: {one_line(action)}" if action else "  STILL OPEN"


def _speech_timing(case: Case) -> Iterator[str]:
    if timing := speech_timing(case):
        yield f"\nSpeech timing. {NOTE}"
        yield table(speech_timing_text.timing_rows(timing, case.state.dialogue))
        yield speech_timing_text.legend_of(timing)


def _conversation(case: Case) -> Iterator[str]:
    yield "\nAll that was said, in order. The participant's words follow >, and what happened follows --."
    for part in parts_of(case):
        yield f"\n{part.heading}" + (f"  ({clock_time(part.seconds)})" if part.seconds is not None else "")
        for line in part.lines:
            if line.speaker == "participant":
                yield f"        > {line.text}".replace("\n", "\n          ")
            elif line.speaker is None:
                yield f"      -- {one_line(line.text)}"
            else:
                is_bold = line.turn is not None and line.turn.kind == "bold"
                yield f"{line.number or '':4}{'*' if is_bold else ' '} {one_line(line.text)}"


def _transcript(case: Case) -> Iterator[str]:
    state = case.state
    numbers = {turn.probe: number for number, turn in enumerate(state.settled_turns(), 1)}
    for item_id in [*state.dialogue.items_by_id, None]:
        turns = state.transcript_turns(item_id) if item_id else []
        asides = [f"Note: {note.text}" for note in state.notes if note.item == item_id]
        asides += [
            f"Comment by {c.by}: {c.text}"
            for c in case.comments
            if c.item == item_id and c.probe not in numbers
        ]
        if unlisted := case_text.heard_under_no_question(state, item_id):
            asides.append(f"[heard under no question] {' / '.join(unlisted)}")
        if turns or asides:
            seconds = state.timing.items.get(item_id) if item_id and state.header.timed else None
            yield f"\n{state.dialogue.heading(item_id)}  ({clock_time(seconds)})" if item_id else ""
        for turn in turns:
            yield f"{numbers.get(turn.probe, ''):4}{'*' if turn.kind == 'bold' else ' '} {one_line(turn.question)}"
            if spoken := case_text.asked_as(turn):
                yield f"      [asked as] {one_line(spoken)}"
            yield from (f"        [at first] {one_line(text)}" for text in case_text.earlier_answers(turn))
            typed = "[typed] " * case_text.is_typed_beside_speech(state, turn)
            yield f"        {typed}" + interview_text.answer_of(state, turn).replace("\n", "\n        ")
            yield from (
                f"        Comment by {c.by}: {one_line(c.text)}"
                for c in case.comments
                if c.probe == turn.probe
            )
        yield from (f"      {one_line(aside)}" for aside in asides)
