"""Starting the server that takes calls, and dialling through it."""

import asyncio
import re
from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Any

from agent.base.errors import SigmaError
from agent.base.voice_extra import check_voice_is_installed as check_voice_is_installed
from agent.cli import serving
from agent.cli.options import print_json, say, warn

if TYPE_CHECKING:
    from agent.storage.invitations import Invitation
    from agent.study.study import Study
    from agent.voice.service import CallService


def checked_address(to: str) -> str:
    """A number may be typed with spaces, dashes and brackets. No message repeats it."""
    if re.match("sips?:", to.strip(), re.IGNORECASE):
        return to.strip()
    number = re.sub(r"[\s().\-\u2010-\u2015\u202a-\u202e]", "", to.replace("(0)", ""))
    if not re.fullmatch(r"\+[0-9]{6,15}", number):
        raise SigmaError("--to takes sip:NAME@HOST, or a number with + and its country code.")
    return number


def serve_calls(
    study: "Study",
    invitation: "Invitation | None",
    given: dict[str, Any],
    as_json: bool,
    with_link: Callable[[str], object] = str,
) -> bool:
    """Until it is stopped or, with --to, until that call is over. False if that call did not reach the interview."""
    from agent.chat.web.server import Hooks, serve
    from agent.cli.model import model_for
    from agent.session.manager import SessionManager
    from agent.storage.invitations import new_pin
    from agent.voice import dial_requests

    to, pin = given["to"], new_pin(study.folder) if invitation else None
    invitation = invitation.with_pin(pin) if invitation and pin else None
    services: list[CallService] = []
    outcomes: list[str] = []

    def prepare() -> "CallService":
        from agent.storage.keys import is_encrypted_study
        from agent.voice.engines import install_engines, load_engines
        from agent.voice.service import CallService

        dial_requests.forget_server(study.folder)  # a killed server's
        sessions.model = model_for(study.settings, installs=True)
        install_engines(study.settings.voice)
        dialogue = invitation.dialogue if invitation else given["dialogue"]
        engines = load_engines(study.settings.voice, is_encrypted_study(study.folder))
        services.append(CallService(sessions, engines, dialogue, given["url"]))
        return services[0]

    def announce(address: str, is_ours: bool) -> None:
        if not is_ours:
            dial_requests.ask_server(study.folder)
        sip = services[0].sip_address if services else None
        link = serving.announce_link(
            study, invitation, address, given["resume"] is None, as_json, pin=pin, sip=sip
        )
        warn("\n".join(["No study has validated this agent.", *(services[0].notices() if services else ())]))
        serving.announce_server(address, is_ours)
        with_link(link or address)
        if to and invitation and not is_ours:
            report(*dial_requests.ask_server(study.folder, invitation.id, to))

    def report(outcome: str, sentence: str) -> None:
        assert invitation
        outcomes.append(outcome)
        is_finished = (
            invitation.record_in(study.folder).exists() and study.read(invitation.id).state.phase == "done"
        )
        again = f"To ring again: sigma call --resume {invitation.id} --to ..."
        sentence += " The interview is finished." if is_finished else f" {again}"
        if as_json:
            print_json({"id": invitation.id, "outcome": outcome, "finished": is_finished}, indent=None)
        (warn if as_json else say)(sentence)

    async def dial() -> None:
        assert invitation
        report(*await services[0].dial(invitation, to))
        while (
            not services[0].switchboard.is_idle
            or sessions.is_sending_alerts
            or sessions.has_visitors(invitation)
        ):
            await asyncio.sleep(0.5)

    with serving.telling_staff() as tell_staff:
        sessions = SessionManager(study, tell_staff)
        serve(sessions, serving.listener_from(given), Hooks(announce, prepare, dial if to else None))
    return outcomes in ([], ["answered"])


def write_preview(study: "Study", dialogue: str, folder: Path) -> None:
    """Every sentence that a call can say, as sound files with a list of their words."""
    from agent.interview.automated.script import load_script
    from agent.session.manager import SessionManager
    from agent.speech.wav import wav_bytes
    from agent.voice.engines import every_sentence, install_engines, load_synthesiser, speed_of

    if folder.exists() and any(folder.iterdir()):
        raise SigmaError(f"{folder} is not empty. Name a new folder.")
    sessions, voice = SessionManager(study, warn), study.settings.voice
    sentences = list(
        every_sentence(load_script(), sessions.template_values, sessions.dialogue(dialogue), date.today())
    )
    install_engines(voice)
    folder.mkdir(parents=True, exist_ok=True)
    synthesiser, listed = load_synthesiser(voice), ["file\ttext"]
    warn(f"Rendering {len(sentences)} sentences.")
    for number, (name, sentence) in enumerate(sentences, 1):
        sound = synthesiser.say(sentence.text, speed_of(sentence, voice.speed))
        (folder / f"{number:03}-{name}.wav").write_bytes(wav_bytes(sound))
        listed.append(f"{number:03}-{name}.wav\t{' '.join(sentence.text.split())}")
    (folder / "sentences.tsv").write_text("\n".join(listed) + "\n", encoding="utf-8")
    say(f"Wrote {len(sentences)} sound files to {folder}. sentences.tsv has their words.")
