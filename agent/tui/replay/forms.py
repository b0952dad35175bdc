"""The forms of the replay screen. A form that adds to a case does not open if its entry would be refused."""

from collections.abc import Callable, Iterable
from pathlib import Path
from textwrap import shorten
from typing import get_args

from textual.widget import Widget

from agent.base.output import check_page_output, write_output
from agent.base.paths import typed_path
from agent.display.interview_text import alert_line
from agent.interview.details import Mode
from agent.session.rater import RaterSession
from agent.session.rerating import check_rateable, open_rating
from agent.study.study import Study
from agent.supervision import reviewing
from agent.supervision.adherence import bold_probes
from agent.supervision.case import Case
from agent.supervision.entries import DIMENSIONS, Asked, Correctable, Entry, Step, Verdict
from agent.supervision.timeline import TimelineEntry
from agent.tui import preferences
from agent.tui.form import Choice, FormScreen, text_field

Fields = list[tuple[str, Widget]]
NOT_JUDGED = "–"
_MOST_CAUSES, _LONGEST_CAUSE = 4, 130  # so that the form fits a small window


class EntryForm(FormScreen[Case]):
    def __init__(
        self,
        study: Study,
        case: Case,
        heading: str,
        fields: Fields,
        make: Callable[[Case, dict[str, str]], Entry],
        adds_to: Case | None = None,
    ) -> None:
        """`adds_to` is the rating of `case` that the entry is about, if it is about one."""
        super().__init__()
        self._target_id = (adds_to or case).id
        self._study, self._case, self._fields, self._make = study, case, fields, make
        self.heading = heading

    def fields(self) -> Iterable[tuple[str, Widget]]:
        return [*self._fields, ("Your name", text_field("by", preferences.recall().get("supervisor", "")))]

    def submit(self, values: dict[str, str]) -> None:
        if not values["by"].strip():
            self.query_one("#by").focus()
        case = self._study.case(self._target_id)  # another supervisor may have added to it meanwhile
        entry = self._make(case, values)
        case = self._study.add_entry(case, entry)
        preferences.remember(supervisor=entry.by)
        self.dismiss(case if case.id == self._case.id else self._study.case(self._case.id))


def comment_form(study: Study, case: Case, entry: TimelineEntry) -> EntryForm:
    targets = [
        name for name, known in (("turn", entry.probe), ("item", entry.item), ("interview", True)) if known
    ]

    def make(case: Case, values: dict[str, str]) -> Entry:
        item = entry.item if values["place"] != "interview" else None
        return reviewing.comment(
            case, values["by"], values["text"], item, entry.probe if values["place"] == "turn" else None
        )

    fields: Fields = [("Comment", text_field("text")), ("On this", Choice(targets, None, "place"))]
    return EntryForm(study, case, "Comment", fields, make)


def assessment_form(study: Study, case: Case, entry: TimelineEntry) -> EntryForm:
    earlier = case.assessment
    given = earlier.performance if earlier else {}

    def make(case: Case, values: dict[str, str]) -> Entry:
        if values["verdict"] == NOT_JUDGED:
            verdict.focus()
        judged = {name: values[name] for name in DIMENSIONS if values[name] != NOT_JUDGED}
        return reviewing.assess(values["by"], values["verdict"], judged)

    fields: Fields = [
        (name.capitalize(), Choice((NOT_JUDGED, *get_args(Step)), given.get(name), name, meaning))
        for name, meaning in DIMENSIONS.items()
    ]
    verdict = Choice((NOT_JUDGED, *get_args(Verdict)), earlier.verdict if earlier else None, "verdict")
    return EntryForm(study, case, "Performance and verdict", [*fields, ("Verdict", verdict)], make)


def amendment_form(study: Study, case: Case, entry: TimelineEntry) -> EntryForm:
    reviewing.check_amendable(case)

    def make(case: Case, values: dict[str, str]) -> Entry:
        return reviewing.amend(case, values["by"], values["item"], values["score"], values["reason"])

    item = entry.item if entry.item in case.state.dialogue.numbers else ""
    now = case.state.scores.get(item or "")
    fields: Fields = [
        ("New score", text_field("score", placeholder="" if now is None else f"now {now}")),
        ("Reason", text_field("reason")),
        (
            "Item",
            text_field(
                "item", case.state.dialogue.items_by_id[item].title if item else "", "its name or number"
            ),
        ),
    ]
    return EntryForm(study, case, "Amend a signed score", fields, make)


def details_form(study: Study, case: Case, entry: TimelineEntry) -> EntryForm:
    shown = {name: getattr(case.details, name) or "" for name in get_args(Correctable)}

    def make(case: Case, values: dict[str, str]) -> Entry:
        # Only what was changed here, since somebody else may have corrected another detail meanwhile.
        typed = {name: values[name] for name in shown if values[name] != shown[name]}
        return reviewing.correct_details(case, values["by"], typed, values["reason"])

    fields: Fields = [
        (name.capitalize(), Choice(get_args(Mode), now, name) if name == "mode" else text_field(name, now))
        for name, now in shown.items()
    ]
    return EntryForm(study, case, "Correct the details", [*fields, ("Reason", text_field("reason"))], make)


def void_form(study: Study, case: Case, entry: TimelineEntry) -> EntryForm:
    undoes = case.own_voiding is not None

    def make(case: Case, values: dict[str, str]) -> Entry:
        return reviewing.void(case, values["by"], values["reason"], undoes)

    heading = "Undo the voiding" if undoes else "Void this interview"
    form = EntryForm(study, case, heading, [("Reason", text_field("reason"))], make)
    effect = "It will count again." if undoes else "It will count in no result. Nothing is deleted."
    form.hint = f"{effect}\n{form.hint}"
    return form


def risk_form(study: Study, case: Case, entry: TimelineEntry) -> EntryForm:
    alerted = case.with_open_alert or case
    reviewing.check_has_open_alert(alerted)

    def make(case: Case, values: dict[str, str]) -> Entry:
        return reviewing.follow_up_risk(case, values["by"], values["text"])

    alerts = alerted.state.open_alerts
    heading = "Answer the risk alert" if len(alerts) == 1 else f"Answer all {len(alerts)} risk alerts"
    heading += f" in the rating by {alerted.details.rater}" * (alerted is not case)
    form = EntryForm(study, case, heading, [("What was done", text_field("text"))], make, alerted)
    causes = [
        "A score in that rating"
        if alerted is not case and alerted.hides_score_of(alert)
        else alert_line(alerted.state, alert, briefly=True)
        for alert in alerts
    ]
    listed = [f"! {shorten(cause, _LONGEST_CAUSE, placeholder='…')}" for cause in causes[:_MOST_CAUSES]]
    more = [f"There are {len(causes) - _MOST_CAUSES} more in the replay."] * (len(causes) > _MOST_CAUSES)
    form.hint = "\n".join([*listed, *more, *study.settings.risk.guidance(), form.hint])
    return form


def withdrawal_form(study: Study, case: Case, entry: TimelineEntry) -> EntryForm:
    reviewing.check_has_open_withdrawal(case)

    def make(case: Case, values: dict[str, str]) -> Entry:
        return reviewing.follow_up_withdrawal(case, values["by"], values["text"])

    return EntryForm(
        study, case, "Answer the request to withdraw", [("What was done", text_field("text"))], make
    )


def question_form(study: Study, case: Case, entry: TimelineEntry) -> EntryForm:
    reviewing.check_is_open_chat(case)

    def make(case: Case, values: dict[str, str]) -> Entry:
        return reviewing.put_question(case, values["by"], values["text"])

    form = EntryForm(study, case, "Put a question into the chat", [("Question", text_field("text"))], make)
    form.hint = f"It is asked after their next answer, as a question from the study team.\n{form.hint}"
    return form


def match_form(study: Study, case: Case, entry: TimelineEntry) -> EntryForm:
    reviewing.check_has_matches(case)

    def make(case: Case, values: dict[str, str]) -> Entry:
        turn = entry.probe if values["asked"] != "missed" else None
        return reviewing.correct_match(case, values["by"], values["probe"].strip(), values["asked"], turn)

    bold = list(enumerate(bold_probes(case), 1))
    nearby = [(number, probe) for number, probe in bold if probe.item == entry.item]
    likely = [number for number, probe in bold if probe.probe == entry.probe]
    fields: Fields = [
        ("Bold probe", text_field("probe", str(likely[0]) if likely else "", "its number")),
        ("Was", Choice(get_args(Asked), None, "asked")),
    ]
    form = EntryForm(study, case, "Correct a match, at this turn", fields, make)
    form.hint = "\n".join(
        [*(f"{number}. {probe.question} ({probe.asked})" for number, probe in nearby), form.hint]
    )
    return form


class RerateForm(FormScreen[RaterSession]):
    heading = "Rate this transcript blind"
    hint = "Any earlier scores stay hidden until you sign. Enter starts; Escape leaves."

    def __init__(self, study: Study, record_id: str) -> None:
        check_rateable(study.case(record_id))
        super().__init__()
        self._study, self._record_id = study, record_id

    def fields(self) -> Iterable[tuple[str, Widget]]:
        yield "Rater", text_field("by", preferences.recall().get("supervisor", ""), "your own id")

    def submit(self, values: dict[str, str]) -> None:
        session = open_rating(self._study, self._study.case(self._record_id), values["by"])
        preferences.remember(supervisor=session.state.details.rater)
        self.dismiss(session)


class SearchForm(FormScreen[str]):
    heading = "Search the transcript"
    hint = "Enter finds it; n then finds the next. Escape leaves."

    def fields(self) -> Iterable[tuple[str, Widget]]:
        yield "Text", text_field("text")

    def submit(self, values: dict[str, str]) -> None:
        self.dismiss(values["text"].strip())


class PrintForm(FormScreen[Path]):
    """Asks where to write an interview's printable page, and writes it."""

    heading = "Write a page to print"
    hint = "Enter writes it; open it in a browser to print. Escape leaves."

    def __init__(self, case: Case) -> None:
        super().__init__()
        self._case = case

    def fields(self) -> Iterable[tuple[str, Widget]]:
        yield "File", text_field("file", f"{self._case.id}.html")

    def submit(self, values: dict[str, str]) -> None:
        from agent.pages.interview import interview_page

        path = typed_path(values["file"]).absolute()
        check_page_output(path, force=False)
        write_output(path, interview_page(self._case, None).encode(), force=False)
        self.dismiss(path)
