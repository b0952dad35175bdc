"""Choosing between the full screen and the line modes."""

import sys
from typing import TYPE_CHECKING

import click

from agent.base.errors import SigmaError
from agent.base.text import one_line
from agent.cli.options import say, warn
from agent.cli.tuning import resume_collecting
from agent.display.interview_text import parting_line
from agent.session.rater import RaterSession
from agent.storage import keys
from agent.study.study import Study

if TYPE_CHECKING:
    from agent.supervision.case import Case
    from agent.tui.app import SigmaApp


def has_terminal() -> bool:
    return all(stream is not None and stream.isatty() for stream in (sys.stdin, sys.stdout))


def check_one_mode(plain: bool, as_json: bool) -> None:
    if plain and as_json:
        raise click.UsageError("Give --plain or --json, not both.")


def open_home(study: Study, new_interview: dict[str, str] | None = None) -> None:
    if not has_terminal():
        raise SigmaError("The home screen needs a terminal. For other uses, see `sigma --help`.")
    from agent.tui.app import SigmaApp
    from agent.tui.home.screen import HomeScreen

    _run(SigmaApp(lambda: HomeScreen(study, new_interview), study.folder))


def open_replay(study: Study, case: "Case", follows: bool) -> None:
    if not has_terminal():
        raise SigmaError(f"A replay needs a terminal. `sigma show {case.id}` prints the transcript.")
    from agent.tui.app import SigmaApp
    from agent.tui.replay.screen import ReplayScreen

    _run(SigmaApp(lambda: ReplayScreen(study, case, follows), study.folder))


def conduct(
    study: Study,
    session: RaterSession,
    plain: bool,
    as_json: bool,
    is_new: bool = False,
    is_kept: bool = True,
) -> None:
    def find_warning() -> str | None:
        from agent.session.id_warnings import warnings_on

        return warnings_on(study.folder, session.state) if is_new else None

    try:
        if plain or as_json or not has_terminal():
            from agent.cli.line_mode import JsonPrinter, PlainPrinter, converse

            for notice in filter(None, (*session.notices, find_warning())):
                warn(notice)
            for place, text in session.drafts.items():
                warn(f"Typed and not sent, at {place}: {text}")
            if as_json:
                warn(session.state.header.wording_notice)
            resume_collecting()
            converse(session, JsonPrinter(session) if as_json else PlainPrinter(session))
        else:
            from agent.tui.app import SigmaApp
            from agent.tui.interview.screen import InterviewScreen

            _run(SigmaApp(lambda: InterviewScreen(session, find_warning), study.folder))
    finally:
        session.close()
        if session.unsaved_line:
            warn(f"This line was never saved: {session.unsaved_line}")
        for stretch in session.listener.unsaved if session.listener else ():
            warn(f"This was heard and never saved: {one_line(stretch.text)}")
        if is_kept:
            (warn if as_json else say)(parting_line(session.state, session.journal.path))
    if session.rated and session.state.status == "finished":
        from agent.cli.case_text import comparison_table
        from agent.supervision.case import Case

        (warn if as_json else say)(comparison_table(study.case(session.rated.id), Case((), session.state)))


def _run(app: "SigmaApp") -> None:
    keys.ask = None  # the terminal is the screen's from here on
    app.when_ready = resume_collecting
    app.run()
    if app.failure:
        raise SigmaError(f"The screen stopped ({app.failure}). Every accepted line is saved; resume it.")
