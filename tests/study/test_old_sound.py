import json
import shutil
import time

import pytest

from agent.base.errors import SigmaError
from agent.session import manager
from agent.session.rater import resume_interview
from agent.session.rerating import open_rating
from agent.storage.calls import open_sound
from agent.study.old_sound import drop_old_sound, dropping_old_sound
from agent.study.settings import load_settings
from agent.tui.app import SigmaApp
from agent.tui.home.screen import HomeScreen
from tests.study.filled import run, with_sound
from tests.support import WHO, complete
from tests.tui.driving import on_screen, running

DAY = 24 * 3600


@pytest.fixture(autouse=True)
def settings(study):
    study.folder.mkdir()
    (study.folder / "study.toml").write_text(
        'keep_sound_days = 30\n[chat]\ncrisis_contact = "x"\nclinician = "y"'
    )


def test_sound_goes_on_its_day_with_its_copies_and_the_record_stays(study):
    record_id, sound = with_sound(study, "tired")
    copy = shutil.copy(sound, sound.with_name(f"{sound.stem} (conflicted copy).ogg"))
    record = study.path_of(record_id).read_bytes()
    study.clock.run(30 * DAY - 60)
    drop_old_sound(study)
    assert sound.exists()
    study.clock.run(60)
    drop_old_sound(study)
    assert not sound.exists() and not copy.exists()
    assert study.path_of(record_id).read_bytes() == record
    sound.write_bytes(b"synced back")
    drop_old_sound(study)
    assert not sound.exists() and len(study.case(record_id).entries) == 1
    with pytest.raises(SigmaError, match="dropped on 2026-04-03: the study keeps it for 30 days"):
        open_sound(study.folder, sound.name)


def test_sound_stays_while_an_alert_is_open_or_the_interview_is(study):
    record_id, sound = with_sound(study, "I want to kill myself")
    study.clock.run(40 * DAY)
    assert "open risk alert" in next(dropping_old_sound(study))
    session = resume_interview(study, record_id)
    session.submit("/risk rang the duty doctor")
    drop_old_sound(study)
    assert sound.exists()
    session.close()
    drop_old_sound(study)
    assert not sound.exists()


def test_sound_stays_while_a_ratings_alert_is_open(study):
    record_id, sound = with_sound(study, "tired")
    complete(resume_interview(study, record_id)).close()
    rating = open_rating(study, study.case(record_id), "CD")
    complete(rating, {"suicidal_thoughts": 4}, until="review").close()
    study.clock.run(40 * DAY)
    drop_old_sound(study)
    assert sound.exists()


@pytest.mark.parametrize("command", [["list"], ["score"], ["interview", *WHO, "--json"]])
def test_ordinary_use_drops_it(study, command):
    study.clock.run(-3650 * DAY)  # the command's clock is the real one
    _, sound = with_sound(study, "tired")
    assert run(*command).exit_code == 0
    assert not sound.exists()


def test_a_server_drops_it(study, monkeypatch):
    monkeypatch.setattr(manager, "WATCH_SECONDS", 0.01)
    monkeypatch.setattr(manager, "SWEEP_SECONDS", 0)
    _, sound = with_sound(study)
    study.clock.run(31 * DAY)
    sessions, deadline = manager.SessionManager(study, print), time.monotonic() + 30
    sessions.watch(serves_pages=True)
    while sound.exists() and time.monotonic() < deadline:
        time.sleep(0.01)
    sessions.close()
    assert not sound.exists()


async def test_the_home_screen_drops_it_and_the_replay_says_so(study):
    _, sound = with_sound(study, "tired")
    study.clock.run(31 * DAY)
    app = SigmaApp(lambda: HomeScreen(study))
    async with running(app) as pilot:
        assert not sound.exists()
        await pilot.press("ctrl+l")
        assert "sound dropped" in on_screen(app)


def test_every_view_says_that_it_was_dropped(study, tmp_path):
    record_id, _ = with_sound(study, "tired")
    study.clock.run(31 * DAY)
    drop_old_sound(study)
    assert "sound was dropped" in run("show", record_id).stdout
    assert json.loads(run("show", record_id, "--json").stdout)["calls"][0]["sound_dropped"]
    assert "sound was dropped" in run("export", "--format", "csv", "--sound", "-o", tmp_path / "out").stderr
    run("print", record_id, "-o", tmp_path / "page.html")
    assert "sound was dropped" in (tmp_path / "page.html").read_text("utf-8")
    with pytest.raises(SigmaError, match="sound was dropped"):
        run("print", record_id, "--sound", "-o", tmp_path / "other.html")


@pytest.mark.parametrize("value", ["0", "-1", "true", '"soon"'])
def test_a_senseless_number_of_days_deletes_nothing(study, value):
    _, sound = with_sound(study)
    (study.folder / "study.toml").write_text(f"keep_sound_days = {value}")
    study.clock.run(40 * DAY)
    drop_old_sound(study)
    assert sound.exists()
    with pytest.raises(SigmaError, match="keep_sound_days"):
        load_settings(study.folder)
