"""Sentences that hold a study's settings read as English, however the settings were written."""

import re
import tomllib

import pytest

from agent.cli.commands.demo import _DEMO_SETTINGS
from agent.interview.automated.script import load_script
from agent.session.manager import template_values
from agent.study.settings import Settings


def sentences(settings, line=None):
    values = template_values(Settings.model_validate(tomllib.loads(settings)))
    blanks = {"part": 1, "parts": 2, "paraphrase": "x", "quoted": "x"}
    return {name: text.format(**values, **blanks) for name, text in load_script().sentences_on(line).items()}


@pytest.mark.parametrize("line", [None, "sip"])
def test_the_demo_speaks_of_its_clinician_as_somebody_else(line):
    said = sentences(_DEMO_SETTINGS, line)
    assert not re.search(r"\b(marked \w+ for|read by) you\b", " ".join(said.values()))
    assert "no real person will read them" in said["opening"]


def test_settings_that_were_written_as_sentences_fit_in():
    said = sentences(
        '[chat]\ncrisis_contact = """The Night Line,\n  on 01632 960999."""\n'
        'clinician = "The duty doctor."\nread_when = "Within 24 hours."'
    )
    assert "contact The Night Line, on 01632 960999, or your local" in said["help"]
    assert "marked this for the duty doctor, but they" in said["safety"]
    assert said["finished"].endswith("will be read within 24 hours.")


@pytest.mark.parametrize("read_when", ["", 'read_when = " "'])
def test_with_no_promised_time_the_goodbye_still_makes_sense(read_when):
    said = sentences(f'[chat]\ncrisis_contact = "a line"\nclinician = "An Nguyen"\n{read_when}')
    assert said["finished"].endswith("will be read later, not straight away.")
    assert "read by An Nguyen and" in said["opening"]
