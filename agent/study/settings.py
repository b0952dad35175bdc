"""A study's settings, from `study.toml` in its folder. Every one has a default."""

import tomllib
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from agent.base.decoding import read_exact_text
from agent.base.errors import SigmaError
from agent.base.files import MIB
from agent.base.text import normalise_id
from agent.base.validation import faults_of
from agent.dialogue.model import Dialogue

FLAGGED_SCALE = "madrs"
SETTINGS_FILE = "study.toml"
MAX_DOTS_A_LINE = 100  # the parser's time and memory grow with the square of a dotted key's length
USUAL_PROCEDURE = "Stay with the person, ask if they are safe, and follow your site's procedure."
TEMPLATE = Path(__file__).with_name("settings_template.toml")


class Section(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", coerce_numbers_to_str=True, allow_inf_nan=False)


class RiskSettings(Section):
    threshold: dict[str, int] = {}
    """By scale. A scale that is not named keeps its dialogue's threshold."""
    procedure: str = USUAL_PROCEDURE
    contact: str = ""

    def guidance(self) -> list[str]:
        contact = self.contact.strip() or f"none is set in {SETTINGS_FILE}"
        return [self.procedure.strip() or USUAL_PROCEDURE, f"Contact: {contact}"]


class Markers(Section):
    """What deserves a second look. They advise, and never block."""

    short_interview_minutes: float = Field(12, ge=0)
    short_item_seconds: float = Field(10, ge=0)
    discrepant_points: int = Field(4, ge=1)


class FlagSettings(Section):
    """Thresholds of the MADRS outlier flags. The defaults come from trials of depressed patients."""

    many_1: int = 6
    many_2: int = 7
    many_3: int = 7
    many_4: int = 7
    many_5: int = 4
    any_6: int = 1
    many_odd: int = 8
    long_string: int = 5
    high_sd: float = 1.8
    multivariate: float = 27.6
    item_outlier: dict[str, int] = {}
    """The lowest outlying score, for items that should differ from the published rule."""


class AnalysisSettings(Section):
    """Those that depend on the scale are by scale, and default to the scale's own, where it has one."""

    cutoff: dict[str, int] = {}
    remission: dict[str, int] = {}
    equivalence_margin: float = Field(2, gt=0)
    visits: tuple[str, ...] = ()
    """In order, baseline first, where neither dates nor names show it."""


class TableSettings(Section):
    """How a table is read. Each is the command line's option of the same name."""

    scale: str | None = None
    dialogue: str | None = None
    columns: tuple[str, ...] = ()
    items: str | None = None
    sheet: str | None = None
    dates: Literal["day-first", "month-first"] | None = None
    encoding: str | None = None
    missing: tuple[str, ...] = ()
    recode: tuple[str, ...] = ()
    coded_from: int | None = None
    skipped_as_zero: bool = False


class ChatSettings(Section):
    crisis_contact: str = ""
    """Shown to the participant, unlike the risk contact, which is for raters."""
    clinician: str = ""
    read_when: str = "later, not straight away"
    link_hours: float = Field(72, gt=0, le=24 * 365)
    alert_command: tuple[str, ...] = ()


class SipSettings(Section):
    """The password is SIGMA_SIP_PASSWORD, since this file is shared."""

    address: str = ""
    user: str = ""
    host: str = "127.0.0.1"
    port: int = Field(5060, ge=0, le=65535)
    transport: Literal["udp", "tcp", "tls"] = "udp"
    srtp: bool = False


class TwilioSettings(Section):
    """The token is SIGMA_TWILIO_TOKEN."""

    account_sid: str = ""
    number: str = ""
    api_url: str = ""


class VoiceSettings(Section):
    voice: str = ""
    speed: float = Field(1, ge=0.5, le=1.5)
    recogniser: str = "small"
    max_calls: int = Field(2, ge=1)
    transfer_to: str = ""
    sip: SipSettings = SipSettings()
    twilio: TwilioSettings = TwilioSettings()


class Settings(Section):
    site: str | None = None
    require_published_wording: bool = False
    use_model: bool = True
    """False keeps to the word rules, and downloads nothing."""
    ask_only: dict[str, str] = {}
    """By dialogue, the one scale whose items are asked."""
    keep_sound_days: int | None = Field(None, ge=1, le=36_500, strict=True)
    """After that many days a call's sound is deleted. None keeps it."""
    risk: RiskSettings = RiskSettings()
    markers: Markers = Markers()
    chat: ChatSettings = ChatSettings()
    voice: VoiceSettings = VoiceSettings()
    flags: FlagSettings = FlagSettings()
    analysis: AnalysisSettings = AnalysisSettings()
    tables: dict[str, TableSettings] = {}
    """By the table's file name, in which * stands for any text."""

    def with_visits(self, typed: str, present: Collection[str]) -> "Settings":
        """With the order that the command line gives, which may name only visits that are present."""
        visits, known = tuple(name.strip() for name in typed.split(",")), set(map(normalise_id, present))
        if unknown := [name for name in visits if normalise_id(name) not in known]:
            remedy = f"Use {', '.join(sorted(present)[:20])}" if present else "Add --column HEADING=visit"
            raise SigmaError(f'--visits names "{unknown[0]}", and no rating has that visit. {remedy}.')
        return self.model_copy(update={"analysis": self.analysis.model_copy(update={"visits": visits})})

    def with_analysis(
        self, scale: str, cutoff: int | None, remission: int | None, margin: float | None
    ) -> "Settings":
        """With whichever of these the command line gives."""
        analysis = self.analysis
        given = {
            "cutoff": analysis.cutoff if cutoff is None else {scale: cutoff},
            "remission": analysis.remission if remission is None else {scale: remission},
            "equivalence_margin": margin or analysis.equivalence_margin,
        }
        return self.model_copy(update={"analysis": analysis.model_copy(update=given)})

    def applied_to(self, dialogue: Dialogue) -> Dialogue:
        """The dialogue with this study's risk threshold, which the record then carries."""
        threshold = next(
            (self.risk.threshold[s.id] for s in dialogue.scales if s.id in self.risk.threshold), None
        )
        if threshold is None:
            return dialogue
        items = []
        for item in dialogue.items:
            if item.risk_at is not None and threshold not in item.steps:
                raise SigmaError(
                    f"{SETTINGS_FILE}: the risk threshold {threshold} is not a possible score for {item.title}. "
                    f"Choose one from {item.steps[0]} to {item.steps[-1]}."
                )
            items.append(item if item.risk_at is None else item.model_copy(update={"risk_at": threshold}))
        return dialogue.with_changes(items=tuple(items))


def load_settings(folder: Path) -> Settings:
    path = folder / SETTINGS_FILE
    if not path.exists():
        return Settings()
    text = read_exact_text(path, MIB)
    for number, line in enumerate(text.split("\n"), 1):
        if line.count(".") > MAX_DOTS_A_LINE:
            raise SigmaError(
                f"{path}, line {number}: more than {MAX_DOTS_A_LINE} full stops. Shorten the line."
            )
    try:
        data = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise SigmaError(
            f'{path} is not valid TOML: {error}. Write `name = "text"`, with straight quotes, '
            "and / in place of each backslash in a path."
        ) from None
    for section, name in (("risk", "threshold"), ("analysis", "cutoff"), ("analysis", "remission")):
        values = data.get(section)
        if isinstance(values, dict) and not isinstance(values.get(name, {}), dict):
            values[name] = {"madrs": values[name]}  # the short form, for the usual scale
    try:
        return Settings.model_validate(data)
    except ValidationError as error:
        faults = [*faults_of(error, data), *_misplaced(error)]
        raise SigmaError("\n".join(f"{path}: {fault}" for fault in faults)) from None


def _misplaced(error: ValidationError) -> Iterator[str]:
    """A line that is added at the file's end falls under the last section."""
    for finding in error.errors():
        *section, name = finding["loc"]
        if finding["type"] == "extra_forbidden" and section and name in Settings.model_fields:
            yield f"Move {name} to the top of the file, above the first line in square brackets."


def examples_left_in(settings: Settings) -> list[str]:
    """A sentence on each example of the template that a participant would be told as if it were real."""
    template = TEMPLATE.read_text("utf-8")
    values = {"crisis_contact": settings.chat.crisis_contact, "clinician": settings.chat.clinician}
    return [
        f"{name} in {SETTINGS_FILE} is still the example, and participants would be told it. Put in the real one."
        for name, value in values.items()
        if f'# {name} = "{value}"' in template
    ]
