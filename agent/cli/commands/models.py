from pathlib import Path
from typing import Any

import click

from agent.cli.options import json_option, open_study, print_json, say, study_option, warn


@click.command("models")
@click.argument("action", type=click.Choice(["status", "install"]), default="status")
@click.option("--voice", is_flag=True, help="Include the speech recogniser and the voice, which calls need.")
@json_option
@study_option
@click.pass_context
def command(ctx: click.Context, action: str, voice: bool, as_json: bool, study_path: Path | None) -> None:
    """Check or install the models that read answers, hear and speak.

    They are kept in the folder that SIGMA_MODELS names, or in your cache folder. For a computer with no
    network, copy that folder from one that has them. The exit status is 1 if an installed model is damaged.

    \b
    Examples:
      sigma models
      sigma models install
    """
    from agent.base.errors import SigmaError
    from agent.cli.model import RULES_ALONE
    from agent.understanding.models import install
    from agent.understanding.models.neural import NeuralModel

    if action == "install":
        install.install(show_progress=True)
    try:
        NeuralModel().predict("", "a trial of the model")
        problem = None
    except SigmaError as error:
        problem = str(error)
    status = {"name": install.model_name(), "use": "understanding", "installed": problem is None}
    rows: list[dict[str, Any]] = [status | {"problem": problem, "folder": str(install.model_folder())}]
    if voice:
        rows += _speech_models(study_path, installs=action == "install")
    if as_json:
        print_json(rows)
    else:
        say(
            "\n".join(
                row["problem"] or f"{row['name']} ({row['use']}) is installed in {row['folder']}."
                for row in rows
            )
        )
        if problem:
            say(RULES_ALONE)
    ctx.exit(1 if any(row["problem"] and Path(row["folder"]).exists() for row in rows) else 0)


def _speech_models(study_path: Path | None, installs: bool) -> list[dict[str, Any]]:
    """Those that the study's settings name."""
    from agent.base.voice_extra import check_voice_is_installed, voice_extra_problem
    from agent.speech.install import DEFAULT_VOICE, speech_status
    from agent.understanding.models.install import models_folder
    from agent.voice.engines import install_engines

    settings = open_study(study_path, unlocks=False).settings.voice
    if installs:
        check_voice_is_installed()
        install_engines(settings)
    elif problem := voice_extra_problem():
        warn(problem)
    return speech_status(models_folder(), settings.recogniser, settings.voice or DEFAULT_VOICE)
