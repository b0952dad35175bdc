"""Correcting, voiding and dropping old sound in an encrypted study. Everything said is invented."""

import json

import pytest

from agent.storage import keys
from agent.storage.encryption import is_encrypted
from agent.storage.inventory import private_files
from tests.study.filled import run, with_sound
from tests.support import saved_interview, sigma

DAY = 24 * 3600


@pytest.fixture(autouse=True)
def encrypted(study, monkeypatch):
    monkeypatch.setenv("SIGMA_PASSPHRASE", "four plain invented words")
    for name in ("_keys", "_identities", "_studies"):
        monkeypatch.setattr(keys, name, {})
    study.folder.mkdir()
    (study.folder / "study.toml").write_text("keep_sound_days = 30\n")
    assert run("encrypt", "--by", "AB").exit_code == 0


def assert_all_is_protected(study, *words):
    assert all(is_encrypted(path.read_bytes()) for path in private_files(study.folder))
    files = (path for path in study.folder.rglob("*") if path.is_file())
    everything = b"".join(path.name.encode() + path.read_bytes() for path in files)
    assert not [word for word in words if word.encode() in everything]
    assert run("verify").exit_code == 0


def test_a_correction_and_a_voiding_count_and_are_encrypted(study):
    record_id, signed = saved_interview(study, scores={}), ("--by", "CD", "--reason", "marmalade")
    run("correct", record_id, "--participant", "Zebulon77", *signed)
    run("void", record_id, *signed)
    (listed,) = json.loads(run("list", "--json").stdout)
    assert (listed["participant"], listed["voided"]) == ("Zebulon77", True)
    assert not json.loads(run("void", record_id, "--undo", *signed, "--json").stdout)["voided"]
    assert_all_is_protected(study, "Zebulon77", "marmalade")


def test_old_sound_is_dropped_only_with_the_key(study, monkeypatch):
    study.clock.run(-3650 * DAY)  # the command's clock is the real one
    record_id, sound = with_sound(study, "tired")
    with monkeypatch.context() as patch:
        patch.delenv("SIGMA_PASSPHRASE")
        refused = sigma("list")
    assert (refused.returncode, sound.exists()) == (2, True)
    run("list")
    assert not sound.exists()
    assert json.loads(run("show", record_id, "--json").stdout)["calls"][0]["sound_dropped"]
    assert_all_is_protected(study, "sound_dropped")
