"""The staff hear of every withdrawal. Every answer here is invented."""

import json
import sys

import pytest

from agent.interview import events as e
from agent.session import alerts
from agent.session.manager import SessionManager
from agent.storage.journal import FileJournal, SaveFailed
from tests.chat.participant import Participant
from tests.chat.serving import DISCLOSURE, eventually
from tests.support import sigma

WITHDRAWAL = "I withdraw my consent"
PAGER = """import os, sys
if os.path.exists(sys.argv[1] + '.broken'):
    sys.exit(3)
print(os.environ.get('SIGMA_ALERT'), *sys.argv[2:], file=open(sys.argv[1], 'a'))
"""


@pytest.fixture
def chat(study, tmp_path):
    pages = tmp_path / "pages"
    pages.touch()
    command = json.dumps([sys.executable, "-S", "-c", PAGER, str(pages)])
    made = Participant(study, settings=f"alert_command = {command}\n")

    def paged():
        made.sessions.close()
        return pages.read_text().splitlines()

    made.paged = paged
    yield made
    made.sessions.close()


def test_a_withdrawal_runs_the_command_once_and_is_no_risk_alert(chat):
    chat.says("yes", WITHDRAWAL, WITHDRAWAL)
    assert chat.paged() == ["withdrawal invented 007"]
    assert chat.state.alerts == []


def test_a_withdrawal_during_the_suicide_item_is_a_risk_alert(chat):
    chat.reaches("better_off_dead").says(WITHDRAWAL, WITHDRAWAL)
    assert chat.paged() == ["risk invented 007"]
    assert "RISK ALERT" in chat.staff_heard[0]
    assert "ASKS TO WITHDRAW" in chat.staff_heard[1]
    assert "RISK ALERT. The participant withdrew under Suicidal thoughts" in sigma("show", "invented").stdout
    for listing in (["list"], ["chat", "--list"]):
        listed = sigma(*listing).stdout
        assert ("RISK OPEN" in listed, "WITHDRAWING" in listed) == (True, True)


def test_a_withdrawal_after_an_alert_is_another(chat):
    chat.says("yes", DISCLOSURE, "not now", WITHDRAWAL)
    assert chat.paged() == ["risk invented 007"] * 2


def test_a_withdrawal_that_could_not_be_sent_is_sent_after_a_restart(chat, tmp_path, monkeypatch):
    monkeypatch.setattr(alerts, "RETRY_SECONDS", (600,))
    (tmp_path / "pages.broken").touch()
    chat.says("yes", WITHDRAWAL)
    assert chat.paged() == []
    assert "THE ALERT COMMAND FAILED: it exited with status 3" in sigma("show", "invented").stdout
    (tmp_path / "pages.broken").unlink()
    for _ in range(2):
        chat.sessions = SessionManager(chat.study, chat.staff_heard.append)
        chat.sessions.send_overdue_alerts()
        assert chat.paged() == ["withdrawal invented 007"]
    sent = [event for event in chat.study.case("invented").events if isinstance(event, e.AlertSent)]
    assert [(one.withdrawal, bool(one.failure)) for one in sent] == [(1, True), (1, False)]


def test_a_withdrawal_that_cannot_be_saved_still_reaches_the_staff(chat, monkeypatch):
    def full(*_):
        raise SaveFailed("The disk is full.")

    chat.says("yes")
    monkeypatch.setattr(FileJournal, "append", full)
    with pytest.raises(SaveFailed):
        chat.says(WITHDRAWAL)
    assert eventually(chat.paged) == ["withdrawal invented 007"]
    assert "ASKS TO WITHDRAW, NOT SAVED" in chat.staff_heard[0]
