"""An encrypted study, as its users meet it. Everything said is invented."""

import json
import os
import re
import shutil
import sys

import pexpect
import pytest

from agent.base.errors import SigmaError
from agent.session.rater import resume_interview, start_interview
from agent.storage import encrypting, keys
from agent.storage.calls import SoundFile, open_sound, save_attempt
from agent.storage.drafts import save_drafts
from agent.storage.encryption import is_encrypted
from agent.storage.inventory import private_files
from agent.storage.key_file import KeyFile, Person
from agent.study.study import Study
from tests.docs import blocks
from tests.support import DETAILS, SIGMA, WHO, saved_interview, sigma, sigma_json

PASSPHRASE, OTHER = "four plain invented words", "another long passphrase é"
WHO_IT_IS, WORDS = "Zebulon77", "the marmalade has gone mouldy"
CHAT = '[chat]\ncrisis_contact = "a line"\nclinician = "Dr Invented"\n'


@pytest.fixture(autouse=True)
def passphrase(monkeypatch):
    monkeypatch.setenv("SIGMA_PASSPHRASE", PASSPHRASE)
    for name in ("_keys", "_identities", "_studies"):
        monkeypatch.setattr(keys, name, {})


@pytest.fixture
def record(study):
    """A plain study with a file of each kind."""
    signed = saved_interview(study, WORDS, scores={}, participant=WHO_IT_IS)
    path = study.folder / f"{signed}.jsonl"
    save_drafts(path, {"opening": WORDS})
    path.with_suffix(".torn-3.txt").write_text(WORDS)
    sound = SoundFile(study.folder, signed, 1)
    sound.write(b"OggS" + WORDS.encode())
    sound.close()
    save_attempt(study.folder, signed, "out", "busy")
    return signed


def run(*arguments, status=0, **variables):
    with pytest.MonkeyPatch.context() as patch:
        for name, value in variables.items():
            patch.setenv(f"SIGMA_{name}", str(value))
        result = sigma(*arguments)
    assert result.returncode == status, result.stdout + result.stderr
    return result.stdout + result.stderr


def encrypt(*arguments):
    return re.search(r"Recovery key: (\S+)", run("encrypt", "--by", "AB", *arguments))[1]


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in private_files(folder)}


def files_holding(text, folder):
    return [path for path in folder.rglob("*") if path.is_file() and text.encode() in path.read_bytes()]


def key_file(study):
    (path,) = (study.folder / "keys").iterdir()
    return path


def test_nothing_about_a_participant_stays_plain_and_all_reads_as_before(study, record, tmp_path):
    run("review", record, "--by", "CD", "--comment", WORDS)
    run("plan", "--participants", f"{WHO_IT_IS},B", "--raters", "AB,CD")
    commands = [("list",), ("show", record), ("report",), ("verify",)]
    before, files = [sigma_json(*command) for command in commands], contents(study.folder)
    assert len(files) == 7 and files_holding(WHO_IT_IS, tmp_path / "home")
    encrypt()
    assert [sigma_json(*command) for command in commands] == before
    assert not files_holding(WHO_IT_IS, tmp_path) + files_holding("marmalade", tmp_path)
    assert all(map(is_encrypted, contents(study.folder).values()))
    run("decrypt", "-o", tmp_path / "archive")
    assert contents(tmp_path / "archive") == files


def test_what_is_written_afterwards_is_encrypted_too(study, tmp_path):
    run("init", "--encrypt", "--by", "AB")
    (study.folder / "study.toml").write_text(CHAT)
    chat = ("chat", "--participant", WHO_IT_IS, "--terminal", "--json")
    assert sigma(*chat, typed=f"yes\n{WORDS}\nI want to kill myself\n").returncode == 0
    run("plan", "--participants", f"{WHO_IT_IS},B", "--raters", "AB,CD")
    sound = SoundFile(study.folder, "invented", 1)
    for part in (b"OggS", WORDS.encode()):
        sound.write(part)
    assert open_sound(study.folder, sound.path.name).read() == b"OggS" + WORDS.encode()
    sound.close()
    (listed,) = sigma_json("list")
    assert listed["risk_open"] and WORDS in run("show", listed["id"])
    assert not files_holding(WHO_IT_IS, tmp_path) + files_holding("marmalade", tmp_path)


def test_the_docs_are_enough_to_decrypt_without_sigma(study, record):
    before, recovery_key = contents(study.folder), encrypt()
    run("keys", "replace")
    program = {}
    exec(blocks("encryption.md", "python")[0], program)
    for name, passphrase in (("AB", PASSPHRASE), ("recovery key", recovery_key.replace("-", ""))):
        found = program["study_keys"](key_file(study), name, passphrase)
        assert {path: program["plain_file"](study.folder / path, found) for path in before} == before


@pytest.mark.parametrize("given", ["", "wrong"])
def test_without_the_passphrase_nothing_opens_and_nothing_is_written(study, record, given, tmp_path):
    encrypt()
    before = contents(study.folder)
    for command in (("list",), ("interview", *WHO, "--json"), ("report", study.folder), ("verify",)):
        assert "SIGMA_PASSPHRASE" in run(*command, status=2, PASSPHRASE=given)
    assert contents(study.folder) == before


def test_people_come_and_go_and_a_forgotten_passphrase_loses_nothing(study, record, tmp_path):
    recovery_key = encrypt()
    run("keys", "add", "CD", NEW_PASSPHRASE=OTHER)
    (tmp_path / "secret.txt").write_bytes(f"\ufeff{OTHER}\r\n".encode())
    assert WORDS in run("show", record, PASSPHRASE="", PASSPHRASE_FILE=tmp_path / "secret.txt")
    kept_by_them = key_file(study).read_bytes()
    run("keys", "remove", "cd")
    run("list", status=2, PASSPHRASE=OTHER)
    copy = shutil.copytree(study.folder, tmp_path / "copy")
    (copy / "keys" / key_file(study).name).write_bytes(kept_by_them)
    assert WORDS not in run("show", record, "--study", copy, status=2, PASSPHRASE=OTHER)
    run(
        "keys",
        "change",
        "AB",
        PASSPHRASE=recovery_key.lower().replace("-", " "),
        NEW_PASSPHRASE="a wholly new one",
    )
    run("list", status=2)
    assert WORDS in run("show", record, PASSPHRASE="a wholly new one")


def test_a_torn_line_is_set_aside_and_the_interview_goes_on(study):
    record = saved_interview(study, WORDS)
    encrypt()
    path = study.folder / f"{record}.jsonl"
    path.write_bytes(path.read_bytes()[:-30])
    session = resume_interview(study, record)
    session.submit("second answer")
    session.close()
    assert "only partly saved" in session.notices[-1]
    answers = [turn["answer"] for turn in sigma_json("show", record)["turns"]]
    assert answers == [WORDS, "second answer"]
    run("verify")


def test_changed_line_ends_do_no_harm(study):
    record = saved_interview(study, WORDS)
    encrypt()
    path = study.folder / f"{record}.jsonl"
    path.write_bytes(b"\xef\xbb\xbf" + path.read_bytes().replace(b"\n", b"\r\n").rstrip())
    session = resume_interview(study, record)
    session.submit("yes")
    session.close()
    assert study.read(record).problem is None and len(study.read(record).state.settled_turns("overview")) == 2


@pytest.mark.parametrize("damage", ["changed", "removed", "swapped", "rewritten"])
def test_verify_catches(study, record, damage):
    path = study.folder / f"{record}.jsonl"
    plain = path.read_bytes()
    encrypt()
    lines = path.read_bytes().splitlines(keepends=True)
    lines[4:6] = {"changed": [lines[4].swapcase(), lines[5]], "removed": [lines[5]]}.get(
        damage, lines[5:3:-1]
    )
    path.write_bytes(plain if damage == "rewritten" else b"".join(lines))
    assert path.name in run("verify", status=1)


class Killed(BaseException):
    pass


@pytest.mark.parametrize("command", [("encrypt", "--by", "AB"), ("keys", "replace")])
def test_stopping_before_any_step_loses_nothing(study, record, tmp_path, monkeypatch, command):
    """Every change is a rename, so these are all the states that a kill can leave."""
    from agent.cli.main import sigma as program
    from agent.storage import key_file

    monkeypatch.setattr(key_file, "MEMORY_KIB", 1024)
    before, rename = contents(study.folder), os.replace
    if command[0] == "keys":
        program.main(["encrypt", "--by", "AB"], standalone_mode=False)
    for steps in range(100):
        folder, renames = shutil.copytree(study.folder, tmp_path / f"try-{steps}"), iter(range(steps))

        def replace(source, target, renames=renames):
            if next(renames, None) is None:
                raise Killed
            rename(source, target)

        with monkeypatch.context() as patch:
            patch.setattr("agent.base.files.replace_file", replace)
            try:
                program.main([*command, "--study", str(folder)], standalone_mode=False)
            except Killed:
                pass
            else:
                break
        for name in ("_keys", "_identities", "_studies"):
            monkeypatch.setattr(keys, name, {})
        assert Study(folder).read(record).state.status == "finished"
        program.main(["encrypt", "--by", "AB", "--study", str(folder)], standalone_mode=False)
        assert not any(encrypting.why_not_protected(path, folder) for path in private_files(folder))
        encrypting.copy_in_plain(folder, tmp_path / f"plain-{steps}")
        assert contents(tmp_path / f"plain-{steps}") == before
    assert len(before) < steps < 99


def test_sites_merge_by_copying_whatever_their_keys(study, record, tmp_path):
    encrypt()
    plain, foreign = Study(tmp_path / "plain"), Study(tmp_path / "foreign")
    ids = {record, saved_interview(plain, scores={}), saved_interview(foreign, scores={})}
    run("encrypt", "--by", "EF", "--study", foreign.folder, PASSPHRASE=OTHER)
    for site in (plain, foreign):
        shutil.copytree(site.folder, study.folder, dirs_exist_ok=True)
    assert "sigma keys adopt" in run("verify", status=1)
    run("keys", "adopt", OTHER_PASSPHRASE=OTHER)
    assert {row["id"] for row in sigma_json("list")} == ids
    run("verify")


def test_a_copy_under_a_replaced_key_still_opens(study, record):
    encrypt()
    path = study.folder / f"{record}.jsonl"
    earlier = path.read_bytes()
    run("keys", "replace")
    path.write_bytes(earlier)
    assert WORDS in run("show", record)
    assert "present key" in run("verify", status=1)


def test_a_vanished_folder_is_written_anew_with_its_keys(study, tmp_path):
    run("init", "--encrypt", "--by", "AB")
    session = start_interview(study, DETAILS, study.dialogue())
    shutil.rmtree(study.folder)
    with pytest.raises(SigmaError):
        session.submit(WORDS)
    session.submit(f"/folder {tmp_path / 'rescue'}")
    session.close()
    assert not files_holding("marmalade", tmp_path)
    assert WORDS in run("show", session.state.id, "--study", tmp_path / "rescue")


def test_a_lost_key_file_is_named_with_its_spare_and_nothing_is_written_in_plain(study, record):
    encrypt()
    shutil.rmtree(study.folder / "keys")
    spare = re.search(r"Copy (\S+) into", run("interview", *WHO, "--json", status=2))[1]
    (study.folder / "keys").mkdir()
    shutil.copy(spare, study.folder / "keys")
    assert WORDS in run("show", record)


def test_somebody_who_can_only_write_files_gets_no_key(study, record):
    encrypt()
    file, their_keys = KeyFile.model_validate_json(key_file(study).read_bytes()), (os.urandom(32),)
    added = file.with_person(Person.new("XY", OTHER, their_keys), "AB", "added XY")
    keys.save_key_file(study.folder, added, key_file(study))
    assert "sigma keys remove" in run("keys", "replace", status=2)
    swapped = file.with_person(file.person("AB").given(their_keys), "AB", "")
    keys.save_key_file(study.folder, swapped, key_file(study))
    assert "did not hold the key" in run("list", status=2)


def test_copying_an_older_folder_over_the_study_undoes_no_change_of_keys(study, record, tmp_path):
    encrypt()
    run("keys", "add", "CD", NEW_PASSPHRASE=OTHER)
    york = shutil.copytree(study.folder, tmp_path / "york")
    run("keys", "remove", "CD")
    run("keys", "add", "GH", NEW_PASSPHRASE="a third passphrase")
    run("keys", "replace", "--study", york)
    run("keys", "add", "IJ", "--study", york, NEW_PASSPHRASE="a fourth passphrase")
    later = saved_interview(study, WORDS)
    run("list", "--study", shutil.copytree(york, tmp_path / "opened with the same home"))
    shutil.copytree(york, study.folder, dirs_exist_ok=True)
    assert WORDS in run("show", later, PASSPHRASE="a third passphrase")
    assert WORDS not in run("show", later, status=2, PASSPHRASE=OTHER)
    assert "CD" in run("doctor", status=1)
    run("keys", "remove", "CD")
    run("list", status=2, PASSPHRASE=OTHER)
    run("verify")
    assert {row["id"] for row in sigma_json("list")} == {record, later}


def test_an_older_key_file_that_is_copied_back_is_ignored(study, tmp_path):
    run("init", "--encrypt", "--by", "AB")
    older = shutil.copytree(study.folder, tmp_path / "older")
    run("keys", "change", NEW_PASSPHRASE=OTHER)
    shutil.copytree(older, study.folder, dirs_exist_ok=True)
    run("list", status=2)
    run("list", PASSPHRASE=OTHER)


def test_it_waits_for_an_interview_that_is_under_way(study):
    session = start_interview(study, DETAILS, study.dialogue())
    assert "under way" in run("encrypt", "--by", "AB", status=2)
    session.close()
    assert not keys.is_encrypted_study(study.folder)


KEYRING = """
import json, os, pathlib, keyring.backend
FILE = pathlib.Path(os.environ["SIGMA_HOME"], "..", "keyring.json")
class Keyring(keyring.backend.KeyringBackend):
    priority = 1
    def get_password(self, *name): return json.loads(FILE.read_text()).get(str(name))
    def set_password(self, service, user, secret): FILE.write_text(json.dumps({str((service, user)): secret}))
    def delete_password(self, *name): FILE.write_text("{}")
"""


def test_the_keyring_remembers_it_through_a_change_of_key(study, record, tmp_path, monkeypatch):
    encrypt()
    monkeypatch.setenv("PYTHON_KEYRING_BACKEND", "keyring.backends.fail.Keyring")
    assert "no keyring" in run("keys", "remember", status=2)
    (tmp_path / "invented_keyring.py").write_text(KEYRING)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    monkeypatch.setenv("PYTHON_KEYRING_BACKEND", "invented_keyring.Keyring")
    run("keys", "remember")
    assert PASSPHRASE not in json.dumps(json.loads((tmp_path / "keyring.json").read_text()))
    run("keys", "replace", PASSPHRASE="")
    assert WORDS in run("show", record, PASSPHRASE="")
    with monkeypatch.context() as locked:
        locked.setenv("PYTHON_KEYRING_BACKEND", "keyring.backends.fail.Keyring")
        assert "Unlock the keyring" in run("list", status=2, PASSPHRASE="")
    run("keys", "forget", PASSPHRASE="")
    run("list", status=2, PASSPHRASE="")


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_init_offers_it_in_a_terminal_and_commands_then_ask(study, monkeypatch):
    monkeypatch.delenv("SIGMA_PASSPHRASE")

    def converse(command, *exchanges):
        child = pexpect.spawn(SIGMA[0], [*SIGMA[1:], command], encoding="utf-8", timeout=60)
        for expected, typed in exchanges:
            child.expect(expected)
            child.sendline(typed)
        return child.read()

    asked = [("Encrypt this", "y"), ("name", "AB"), ("New passphrase", "short")]
    asked += [("(?s)at least 12.*New passphrase", PASSPHRASE), ("again", PASSPHRASE)]
    assert "Recovery key" in converse("init", *asked)
    assert "AB can open" in converse(
        "keys", ("Passphrase", "wrong"), ("(?s)does not.*Passphrase", PASSPHRASE)
    )
