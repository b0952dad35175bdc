"""The speech engines that a study's calls share."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date

from agent.base.folders import home_folder
from agent.dialogue.model import Dialogue
from agent.interview.automated.script import Script
from agent.interview.automated.spoken import SAID_SLOWLY, Sentence
from agent.interview.phrasing import WEEKDAYS, without_directions
from agent.speech import install
from agent.speech.types import Detector, Recogniser, Synthesiser
from agent.study.settings import VoiceSettings
from agent.understanding.models.install import models_folder

SLOW = 0.8
"""For a crisis number, and each time that a participant asks for slower speech."""
MOST_SLOWINGS = 2
_NEVER_SPOKEN = (
    "closed",
    "not_saved",
    "not_opened",
    "not_sent",
    "not_told",
    "passed_on",
    "too_long",
    "too_fast",
    "offline",
    "moved_on",
    "moved_on_no_draft",
    "no_microphone",
    "call_ended",
    "call_ended_at_break",
    "call_ended_at_choice",
    "call_over",
    "not_recognised",
    "full_in_browser",
)
_SAID_FIRST = (
    "pin",
    "opening",
    "not_for_emergencies",
    "how_it_works",
    "consent",
    "recording",
    "full",
    "safety",
    "help",
)


@dataclass(frozen=True)
class Engines:
    recogniser: Recogniser
    synthesiser: Synthesiser
    new_detector: Callable[[], Detector]
    speed: float = 1.0

    def speed_of(self, sentence: Sentence, slowings: int = 0) -> float:
        return speed_of(sentence, self.speed, slowings)


def speed_of(sentence: Sentence, usual: float, slowings: int = 0) -> float:
    return round(usual * SLOW ** max(min(slowings, MOST_SLOWINGS), sentence.is_slow), 2)


def install_engines(settings: VoiceSettings) -> None:
    install.install_speech(models_folder(), settings.recogniser, settings.voice or install.DEFAULT_VOICE)


def load_synthesiser(settings: VoiceSettings, is_encrypted: bool = False) -> Synthesiser:
    from agent.speech.synthesiser import PiperSynthesiser

    # In sigma's home, since it holds the published wording and the study's contacts.
    # A sentence can hold a participant's words, so an encrypted study keeps none on disk.
    cache = None if is_encrypted else home_folder() / "cache" / "speech"
    return PiperSynthesiser(models_folder(), settings.voice or install.DEFAULT_VOICE, cache)


def load_engines(settings: VoiceSettings, is_encrypted: bool = False) -> Engines:
    from agent.speech.detector import SileroDetector
    from agent.speech.recogniser import WhisperRecogniser

    SileroDetector()  # the first loads the model, which no call should wait for
    recogniser = WhisperRecogniser(models_folder(), settings.recogniser)
    return Engines(recogniser, load_synthesiser(settings, is_encrypted), SileroDetector, settings.speed)


def split_sentences(text: str) -> list[str]:
    return re.split(r"(?<=[a-z”][.?!]) (?=[A-Z])(?<!\bDr\. )(?<!\bMr\. )(?<!\bMs\. )(?<!\bSt\. )", text)


def every_sentence(
    script: Script, values: Mapping[str, str], dialogue: Dialogue, today: date
) -> Iterator[tuple[str, Sentence]]:
    """By name, all that a call can say, starting with what it says first."""
    says = script.says | script.spoken
    parts = str(sum(bool(item.probes) for item in dialogue.items))
    filled = {**values, "part": "1", "parts": parts, "paraphrase": "", "quoted": ""}

    def said(name: str) -> tuple[str, Sentence]:
        return name, Sentence(says[name].format(**filled), name in SAID_SLOWLY)

    def filling(name: str) -> str:
        placeholder = dialogue.placeholders[name]
        return (
            (dialogue.wording.weekdays or WEEKDAYS)[today.weekday()]
            if placeholder.fill == "weekday"
            else placeholder.default
        )

    yield from map(said, _SAID_FIRST)
    for kind, choices in script.acknowledgements.items():
        yield from ((kind, Sentence(text)) for text in choices)
    yield from (said(name) for name in says if name not in (*_SAID_FIRST, *_NEVER_SPOKEN))
    yield from ((f"{name}_in_browser", Sentence(text)) for name, text in script.in_browser.items())
    for probe in dialogue.probes_by_id.values():
        place = dialogue.rounds.get(probe.id)
        if place and place.is_repeat:
            continue
        yield probe.id, Sentence(without_directions(probe.filled(filling)))
