import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click

from agent.base.errors import SigmaError
from agent.base.files import make_private_folder, write_whole
from agent.base.folders import bundled
from agent.base.voice_extra import check_voice_is_installed
from agent.cli.options import FOLDER, say

_DEMO_SETTINGS = """[chat]
crisis_contact = "a crisis line in your country"
clinician = "the demo's imaginary clinician"
read_when = "later. As this is only a demo, no real person will read them or be alerted"
[voice.sip]
port = 0
"""


@click.command("demo")
@click.option(
    "--into",
    type=FOLDER,
    metavar="DIR",
    help="Only copy the study into this new or empty folder, for use with other commands.",
)
@click.option(
    "--call", "calls", is_flag=True, help="Talk to the agent in your browser, about an invented week."
)
@click.option(
    "--chat", "chats", is_flag=True, help="Type to the agent in your browser, about an invented week."
)
@click.option("--listen", "listens", is_flag=True, help="Watch the rater's screen follow an invented call.")
def command(into: Path | None, calls: bool, chats: bool, listens: bool) -> None:
    """Try sigma on a study of invented interviews.

    Opens a scratch copy, which is removed when you leave, together with any interview made in it.
    Your own study and settings are not touched.

    \b
    Examples:
      sigma demo
      sigma demo --call
      sigma demo --into example && sigma list --study example
    """
    if calls + chats + listens + (into is not None) > 1:
        raise click.UsageError("Give only one of --call, --chat, --listen and --into.")
    if listens:
        _watch_a_call()
        return
    if calls or chats:
        _meet_the_agent(calls)
        return
    if into is None:
        _explore()
        return
    _copy_example_study(into)
    named = f'"{into}"' if " " in str(into) else into
    say(f"The example study is in {into}. Everything in it is invented. Try: sigma list --study {named}")


def _meet_the_agent(calls: bool) -> None:
    import webbrowser
    from tempfile import TemporaryDirectory
    from threading import Thread

    from agent.cli import calling, case_text, inviting
    from agent.cli.commands.chat import serve_chats
    from agent.study.settings import SETTINGS_FILE
    from agent.study.study import Study

    def open_page(link: str) -> None:
        how = "Choose “Talk instead”, and answer" if calls else "Answer"
        say(f"\nOpen that link if it has not opened. {how} as somebody invented.\nCtrl+C ends the demo.")
        if sys.platform != "linux" or os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"):
            Thread(target=webbrowser.open, args=(link,), daemon=True).start()

    if calls:
        check_voice_is_installed()
    with TemporaryDirectory(prefix="sigma-demo-", ignore_cleanup_errors=True) as scratch:
        Path(scratch, SETTINGS_FILE).write_text(_DEMO_SETTINGS, encoding="utf-8")
        study, typed = Study(Path(scratch)), {"participant": "invented", "rater": "demo"}
        invitation = inviting.new_invitation(study, "sigma", {**typed}, "voice" if calls else "chat")
        given: dict[str, Any] = dict.fromkeys(("to", "resume", "certificate", "key", "url", "behind_proxy"))
        (calling.serve_calls if calls else serve_chats)(
            study, invitation, given | {"host": "127.0.0.1", "port": 0}, False, open_page
        )
        if invitation.record_in(study.folder).exists():
            say("\nThis is what a rater would read:\n")
            case_text.show_case(study, study.case(invitation.id), as_json=False)
    say("\nThe demo's record and sound are removed.")


def _watch_a_call() -> None:
    from tempfile import TemporaryDirectory

    from agent.cli import launch
    from agent.interview.details import details_from
    from agent.listening.messages import Source
    from agent.session.rater import start_interview
    from agent.study.study import Study
    from agent.understanding.models.install import models_folder

    check_voice_is_installed()
    from agent.speech.install import install_recogniser
    from agent.speech.scripted_call import invented_call, render_call

    with TemporaryDirectory(prefix="sigma-demo-", ignore_cleanup_errors=True) as scratch:
        study, sound = Study(Path(scratch, "study")), Path(scratch, "invented-call.wav")
        install_recogniser(models_folder(), study.settings.voice.recogniser)
        say("Making an invented call with two synthetic voices. That takes about a minute.")
        render_call([(line["speaker"], line["text"]) for line in invented_call()], models_folder(), sound)
        with _home_in(Path(scratch, "home")):
            details = details_from(participant="invented", rater="demo", mode="telephone")
            session = start_interview(study, details, study.dialogue("sigma"))
            session.source = Source(str(sound))
            launch.conduct(study, session, plain=False, as_json=False, is_new=True, is_kept=False)
    say("The demo's record is removed.")


def _explore() -> None:
    from tempfile import TemporaryDirectory

    from agent.cli import launch
    from agent.study.study import Study

    if not launch.has_terminal():
        raise SigmaError("The demo needs a terminal. Without one, make a copy: `sigma demo --into DIR`.")
    with TemporaryDirectory(prefix="sigma-demo-", ignore_cleanup_errors=True) as scratch:
        folder = Path(scratch, "example-study")
        _copy_example_study(folder)
        with _home_in(Path(scratch, "home")):
            launch.open_home(Study(folder))
    say("The scratch copy is removed. For one to keep: sigma demo --into DIR")


def _copy_example_study(folder: Path) -> None:
    """File by file, since an installed copy may be read-only and its permissions must not come along."""
    source = bundled("transcripts/example-study")
    files = [path.relative_to(source) for path in source.rglob("*") if path.is_file()]
    if not files:
        raise SigmaError(f"The example study is missing from {source}. Install sigma again.")
    if folder.exists() and any(folder.iterdir()):
        raise SigmaError(f"{folder} is not empty. Name a new folder, to keep invented and real data apart.")
    make_private_folder(folder)
    for file in files:
        if not file.parts[0].startswith("."):
            make_private_folder((folder / file).parent)
            write_whole(folder / file, (source / file).read_bytes())


@contextmanager
def _home_in(folder: Path) -> Iterator[None]:
    """Keeps names typed in the demo from being remembered. Only the user's theme comes along."""
    from agent.tui.preferences import recall, remember

    theme, usual = recall().get("theme"), os.environ.get("SIGMA_HOME")
    os.environ["SIGMA_HOME"] = str(folder)
    try:
        if theme:
            remember(theme=theme)
        yield
    finally:
        if usual is None:
            del os.environ["SIGMA_HOME"]
        else:
            os.environ["SIGMA_HOME"] = usual
