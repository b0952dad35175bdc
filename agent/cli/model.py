"""Getting the model for a command, and saying so when there is none."""

from agent.base.errors import SigmaError
from agent.cli.options import warn
from agent.study.settings import SETTINGS_FILE, Settings
from agent.understanding.models import install
from agent.understanding.models.neural import NeuralModel
from agent.understanding.models.reader import ModelReader
from agent.understanding.types import Reader

RULES_ALONE = "The word rules alone read the answers. They miss more disclosures."


def model_for(settings: Settings, installs: bool) -> Reader | None:
    if not settings.use_model:
        warn(f"{SETTINGS_FILE} turns the model off.\n{RULES_ALONE}")
        return None
    try:
        if installs and install.check():
            warn("Installing the model that reads answers. This is done once.")
            install.install(show_progress=True)
        return ModelReader(NeuralModel())
    except SigmaError as error:
        warn(f"{error}\n{RULES_ALONE}")
        return None
