"""Every sentence that sigma says besides the probes."""

from functools import cache

from pydantic import BaseModel

from agent.base.folders import bundled
from agent.base.yaml_files import read_yaml


class Script(BaseModel):
    says: dict[str, str]
    spoken: dict[str, str]
    """What a call says in place of the sentence of the same name."""
    in_browser: dict[str, str]
    """The same again, for a call that has no keys to press."""
    acknowledgements: dict[str, list[str]]
    buttons: dict[str, str]
    page: dict[str, str]

    def sentences_on(self, line: str | None) -> dict[str, str]:
        """`line` is that of the call, or None while the participant types."""
        return self.says | (self.spoken if line else {}) | (self.in_browser if line == "browser" else {})


@cache
def load_script() -> Script:
    return Script.model_validate(read_yaml(bundled("dialogues") / "chat" / "en.yaml"))
