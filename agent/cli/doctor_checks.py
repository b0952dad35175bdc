"""What is wrong with the set-up, if anything."""

import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from agent.base.errors import SigmaError, cause_of, did_you_mean
from agent.base.files import MIB
from agent.base.folders import home_folder
from agent.base.text import counted
from agent.base.voice_extra import voice_extra_problem
from agent.dialogue.loader import DEFAULT_DIALOGUE, bundled_dialogues, load_dialogue
from agent.dialogue.scales import known_scales
from agent.planning.plan_file import study_plan
from agent.session.alerts import run_alert_command, why_it_cannot_start
from agent.session.erasing import alerts_since_erasure
from agent.storage.belongings import copies_of_erased
from agent.storage.encrypting import protection_check
from agent.storage.erasures import CAME_BACK, erasures_in
from agent.storage.index import Progress
from agent.storage.inventory import private_files
from agent.storage.keys import key_files, unlock
from agent.storage.locks import lock_record
from agent.study.listing import list_interviews
from agent.study.old_sound import dropping_old_sound
from agent.study.settings import FLAGGED_SCALE, SETTINGS_FILE, Settings, examples_left_in
from agent.study.study import Study
from agent.understanding.models import install
from agent.wording.installed import with_installed_wording

LOW_SPACE_MIB = 50
TEST_ID = "TEST"
Level = Literal["ok", "advice", "problem"]


@dataclass(frozen=True)
class Check:
    level: Level
    topic: str
    text: str


def check_up(study: Study, progress: Progress | None = None, tests_alert: bool = False) -> list[Check]:
    examinations: dict[str, Callable[[], Iterator[tuple[Level, str]]]] = {
        "study": lambda: _folder(study.folder),
        "home": lambda: _folder(home_folder()),
        "settings": lambda: _settings(study),
        "alerts": lambda: _alerts(study.settings, tests_alert),
        "wording": lambda: _wording(study),
        "model": lambda: _model(study.settings),
        "voice": _voice,
        "keys": lambda: _encryption(study.folder),
        "records": lambda: _records(study, progress),
        "erased": lambda: _erased(study.folder),
        "sound": lambda: _sound(study),
        "plan": lambda: _plan(study),
    }
    checks: list[Check] = []
    for topic, examine in examinations.items():
        try:
            checks += (Check(level, topic, text) for level, text in examine())
        except SigmaError as error:
            if all(check.text != str(error) for check in checks):  # faulty settings fail several topics
                checks.append(Check("problem", topic, str(error)))
    return checks


def _folder(folder: Path) -> Iterator[tuple[Level, str]]:
    nearest = next(path for path in (folder, *folder.absolute().parents) if path.exists())
    yield "ok", f"{folder}{'' if folder == nearest else ' (made when first needed)'}"
    try:
        with tempfile.TemporaryDirectory(prefix=".sigma-", dir=nearest) as scratch:
            lock_record(Path(scratch, "trial.jsonl")).release()  # some network drives have no locks
    except OSError as error:
        yield (
            "problem",
            f"Cannot write and lock files in {nearest}: {cause_of(error)}. Mend that, or choose another folder.",
        )
        return
    if (free := shutil.disk_usage(nearest).free // MIB) < LOW_SPACE_MIB:
        yield "problem", f"Only {free} MiB are free there. Make room before an interview."
    if sys.platform != "win32" and folder == nearest and folder.stat().st_mode & 0o007:
        yield "advice", "Other accounts can list this folder. `chmod o-rwx` on it stops that."


def _settings(study: Study) -> Iterator[tuple[Level, str]]:
    settings, path = study.settings, study.folder / SETTINGS_FILE
    yield ("ok", str(path)) if path.exists() else ("advice", "There are none. `sigma init` writes them.")
    if not path.exists() and path.with_name(f"{SETTINGS_FILE}.txt").exists():
        yield "problem", f"{SETTINGS_FILE}.txt is not read. Rename it to {SETTINGS_FILE}."
    yield from (("problem", fault) for fault in (*_senseless(settings), *examples_left_in(settings)))
    if not settings.risk.contact:
        yield "advice", "No risk contact is set, so an alert cannot tell a rater whom to call."
    if not (settings.chat.crisis_contact and settings.chat.clinician):
        yield "ok", "Chat is off until [chat] has a crisis_contact and a clinician."
    named = {*settings.risk.threshold, *settings.analysis.cutoff, *settings.analysis.remission}
    for scale in sorted(named - known_scales().keys()):
        yield (
            "advice",
            f"A threshold is set for “{scale}”, which is none of sigma's scales. Check its spelling.",
        )


def _alerts(settings: Settings, sends_test: bool) -> Iterator[tuple[Level, str]]:
    chat = settings.chat
    if not chat.alert_command:
        if sends_test or (chat.crisis_contact and chat.clinician):
            text = "No alert_command is set under [chat], so an alert reaches only somebody who is looking at sigma."
            yield "problem" if sends_test else "advice", text
    elif cause := why_it_cannot_start(chat.alert_command[0]):
        yield "problem", f"The alert command {chat.alert_command[0]} cannot be run. {cause}"
    elif not sends_test:
        yield (
            "advice",
            "This check did not run the alert command. `sigma doctor --test-alert` sends a test alert.",
        )
    elif failure := run_alert_command(chat.alert_command, TEST_ID, TEST_ID):
        yield "problem", f"The test alert failed: {failure}. Run the command by hand to see why."
    else:
        yield "ok", f"A test alert was sent, with both ids as {TEST_ID}. Check that it arrived."


def _senseless(settings: Settings) -> Iterator[str]:
    """Settings that name nothing, or lie outside their scale."""
    scales = known_scales()
    for name in bundled_dialogues():
        dialogue = settings.applied_to(load_dialogue(name))
        if settings.ask_only.get(name, dialogue.scales[0].id) not in (scale.id for scale in dialogue.scales):
            yield f"ask_only: {name} has no scale {settings.ask_only[name]}. See `sigma dialogue list`."
    for name in settings.ask_only.keys() - bundled_dialogues().keys():
        if hint := did_you_mean(name, bundled_dialogues()):  # any other may be the study's own
            yield f"ask_only: there is no dialogue {name}.{hint}"
    items = scales[FLAGGED_SCALE].scale.items
    for name in settings.flags.item_outlier.keys() - set(items):
        yield f"item_outlier: there is no item {name}.{did_you_mean(name, items)} Correct it."
    for name, total in (*settings.analysis.cutoff.items(), *settings.analysis.remission.items()):
        if name in scales and not 0 <= total <= scales[name].highest_total:
            yield f"{total} is not a possible {name} total. Choose one from 0 to {scales[name].highest_total}."


def _wording(study: Study) -> Iterator[tuple[Level, str]]:
    kinds = {name: with_installed_wording(load_dialogue(name)).wording.kind for name in bundled_dialogues()}
    yield "ok", ", ".join(f"{name} {kind}" for name, kind in kinds.items())
    if "published" not in kinds.values():
        yield "advice", "Only practice wording is here. Install yours with `sigma wording import FILE`."
    study.dialogue(next((name for name, kind in kinds.items() if kind == "published"), DEFAULT_DIALOGUE))


def _model(settings: Settings) -> Iterator[tuple[Level, str]]:
    if not settings.use_model:
        yield "ok", f"It is turned off in {SETTINGS_FILE}, so answers are read by the word rules alone."
    elif problem := install.check():
        yield (
            "problem" if install.model_folder().exists() else "advice",
            f"{problem} Until then the word rules work alone.",
        )
    else:
        yield "ok", f"{install.model_name()} in {install.models_folder()}"


def _voice() -> Iterator[tuple[Level, str]]:
    if problem := voice_extra_problem():
        yield "advice", problem


def _encryption(folder: Path) -> Iterator[tuple[Level, str]]:
    if not (opened := unlock(folder)):
        yield "ok", "The study is not encrypted. `sigma encrypt --by NAME` does that."
        return
    yield "ok", f"The study is encrypted. {', '.join(opened[0].file.names)} can open it."
    copies = [file for file in key_files(folder).values() if file.study == opened[0].file.study]
    if len(copies) > 1:
        lists = " and ".join(f"[{', '.join(file.names)}]" for file in copies)
        yield "problem", f"Two sites changed the keys at once, and let in {lists}. Run `sigma keys replace`."
    if plain := list(filter(protection_check(folder), private_files(folder))):
        which = f"{counted(len(plain), 'file')}, such as {plain[0].name}"
        yield "problem", f"Not encrypted with the study's key: {which}. Run `sigma encrypt`."


def _records(study: Study, progress: Progress | None) -> Iterator[tuple[Level, str]]:
    listing = list_interviews(study.folder, progress)
    yield "ok", counted(len(listing.summaries), "record")
    yield from (("problem", problem) for problem in listing.problems if problem != CAME_BACK)
    for summary in listing.summaries:
        if summary["risk_open"]:
            yield (
                "problem",
                f"{summary['id']} has an open risk alert. See `sigma show {summary['id']}`.",
            )
        if summary["withdrawal_open"]:
            yield (
                "problem",
                f"The participant of {summary['id']} asks to withdraw. See `sigma show {summary['id']}`.",
            )


def _erased(folder: Path) -> Iterator[tuple[Level, str]]:
    if notes := erasures_in(folder).notes:
        yield "ok", f"{counted(len(notes), 'erasure')}, of {counted(sum(n.records for n in notes), 'record')}"
    copies = copies_of_erased(folder)
    yield from (("problem", alert) for alert in alerts_since_erasure(folder, copies))
    for path in (path.relative_to(folder) for holding in copies.values() for path in holding.files):
        yield (
            "problem",
            f"{path} belongs to an erased record, and is left out. `sigma erase --copies` removes it.",
        )


def _sound(study: Study) -> Iterator[tuple[Level, str]]:
    if days := study.settings.keep_sound_days:
        yield "ok", f"It is dropped after {counted(days, 'day')}."
        yield from (("problem", reason) for reason in dropping_old_sound(study) if reason)


def _plan(study: Study) -> Iterator[tuple[Level, str]]:
    if pairs := study_plan(study.folder):
        yield "ok", counted(len(pairs), "pair")
