"""The options with which `interview` and `resume` listen."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import click

if TYPE_CHECKING:
    from agent.listening.messages import Source
    from agent.study.study import Study

DEVICES = ""
OPTIONS = ("listen", "microphone", "call_sound", "one_microphone")


def listening_options(command: Callable[..., Any]) -> Callable[..., Any]:
    for option in (
        click.option(
            "--one-microphone",
            is_flag=True,
            help="One microphone hears both people. This is the default for face-to-face.",
        ),
        click.option(
            "--call-sound",
            metavar="NAME",
            help="The device that the call plays on, if it is not the default one.",
        ),
        click.option("--microphone", metavar="NAME", help="Your microphone, if it is not the default one."),
        click.option(
            "--listen",
            is_flag=False,
            flag_value=DEVICES,
            metavar="[FILE]",
            help="Let sigma transcribe the call and follow your questions. To practise, name a recording.",
        ),
    ):
        command = option(command)
    return command


def checked_source(study: "Study", given: dict[str, Any]) -> Callable[[str], "Source | None"]:
    """Takes its options out of `given`, and installs the recogniser. The result wants the interview's mode."""
    listen, microphone, call_sound, one_microphone = (given.pop(name) for name in OPTIONS)
    names_devices = bool(microphone or call_sound or one_microphone)
    if listen is None and not names_devices:
        return lambda mode: None
    if (listen and names_devices) or (call_sound and one_microphone):
        raise click.UsageError("Give one source of sound: a file, two devices, or one microphone.")
    from agent.base.paths import typed_path
    from agent.base.voice_extra import check_voice_is_installed
    from agent.listening.messages import Source
    from agent.speech.install import install_recogniser
    from agent.understanding.models.install import models_folder

    check_voice_is_installed()
    file = typed_path(listen).absolute() if listen else None
    if file:
        from agent.speech.sound_file import check_has_sound

        check_has_sound(file)  # a file that is no sound is refused before any record is made
    install_recogniser(models_folder(), study.settings.voice.recogniser)

    def source(mode: str) -> Source:
        is_in_one_room = one_microphone or (mode == "face-to-face" and not call_sound and not file)
        return Source(str(file) if file else None, microphone, call_sound, is_in_one_room)

    return source
