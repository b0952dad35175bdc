from pathlib import Path
from typing import get_args

import pytest

from agent.base.folders import home_folder
from agent.session.rater import start_interview
from agent.storage.cases import read_case
from agent.supervision import reviewing
from agent.supervision.player import Player
from agent.supervision.timeline import timeline_of
from agent.supervision.timeline_entry import Mark
from agent.tui.app import SigmaApp
from agent.tui.home.screen import HomeScreen
from agent.tui.replay.screen import ReplayScreen
from agent.tui.replay.transcript import MARK_SIGNS, transcript_lines
from tests.chat.participant import Participant
from tests.chat.serving import DISCLOSURE
from tests.support import DETAILS, saved_interview, sigma
from tests.tui.driving import enter, on_screen, running, settle, write

EVENTFUL = ("a [b]grim[/] week", "/goto 3", "/skip no time", "/rate 4", "barely four hours")


@pytest.fixture
def signed(study):
    return saved_interview(study, *EVENTFUL, scores={"lassitude": 2})


def replay(study, record_id, follows=False):
    return SigmaApp(lambda: ReplayScreen(study, study.case(record_id), follows))


async def test_enter_at_home_replays_and_keys_find_marks_and_words(study, signed):
    app = SigmaApp(lambda: HomeScreen(study))
    async with running(app) as pilot:
        await pilot.press("enter", "space")
        assert "grim" not in on_screen(app)
        await pilot.press("right")
        assert "a [b]grim[/] week" in on_screen(app)
        await pilot.press("m")
        assert app.screen.player.entry.text == "Skipped: no time"
        assert "Calm, with no more" in on_screen(app)
        await pilot.press("slash")
        await enter(pilot, "FOUR hours")
        assert app.screen.player.entry.item == "reduced_sleep"
        await pilot.click("#timeline", offset=(78, 1))
        assert app.screen.player.at_end
        await pilot.press("d")
        assert "17 of 18 asked" in on_screen(app)


async def test_a_supervisor_comments_amends_and_gives_a_verdict(study, signed):
    before = study.path_of(signed).read_bytes()
    app = replay(study, signed)
    async with running(app) as pilot:
        await pilot.press("m", "c")
        await enter(pilot, "There was time", "CD")
        await pilot.press("e")
        await write(pilot, "1", "tab")
        await enter(pilot, "no evidence")
        assert "total 3, amended" in on_screen(app)
        await pilot.press("v", "f", "enter")
        assert "Choose a verdict" in on_screen(app)
        await pilot.press("n", "enter")  # the cursor has gone to the verdict
    case = study.case(signed)
    assert [(c.probe, c.text, c.by) for c in case.comments] == [("tense", "There was time", "CD")]
    assert case.state.scores["inner_tension"] == 1
    assert (case.assessment.verdict, case.assessment.performance) == (
        "needs-follow-up",
        {"adherence": "fair"},
    )
    assert study.path_of(signed).read_bytes() == before


async def test_following_shows_new_answers_while_the_rater_holds_the_record(study):
    session = start_interview(study, DETAILS, study.dialogue())
    app = replay(study, session.state.id, follows=True)
    async with running(app) as pilot:
        session.submit("I want to die")
        while "I want to die" not in on_screen(app):
            await pilot.pause(0.1)
        assert "LIVE" in on_screen(app)
        assert "RISK OPEN" in on_screen(app)
    session.close()


async def test_a_replay_needs_no_installed_wording(study, shared):
    sigma("wording", "import", shared / "sources" / "sigma-2008.txt")
    shown = study.dialogue().probes_by_id["sad"].text
    record_id = saved_interview(study, scores={})
    home_folder().rename(home_folder().with_name("gone"))
    app = replay(study, record_id)
    async with running(app, (200, 40)) as pilot:
        await pilot.press("a")
        assert shown in on_screen(app)


async def test_a_blind_rating_hides_the_first_scores_until_it_is_signed(study, signed):
    app = SigmaApp(lambda: HomeScreen(study))
    async with running(app) as pilot:
        await pilot.press("tab", "ctrl+r")
        await enter(pilot, "CD")
        assert "grim" in on_screen(app)
        await enter(pilot, "0", "0")
        assert "Tense ·" in on_screen(app)
        assert "◂" not in on_screen(app)
        await enter(pilot, "1", *"0000000")
        assert "total 6" not in on_screen(app)
        await pilot.press("f12", "enter")
        rows = [row.split() for row in on_screen(app).splitlines()]
        assert ["3.", "Inner", "tension", "4", "1", "≠", "-3"] in rows


async def test_the_queue_puts_risk_first_then_marks_and_can_be_filtered(study, signed):
    quiet = saved_interview(study, scores={}, rater="EF", mode="video")
    study.clock.run(86400)
    at_risk = saved_interview(study, "I want to kill myself")
    accepted = study.case(saved_interview(study, *EVENTFUL, scores={}))
    study.add_entry(accepted, reviewing.assess("CD", "accepted", {}))
    app = SigmaApp(lambda: HomeScreen(study))
    async with running(app) as pilot:
        await pilot.press("tab")
        for query, expected in [
            ("", [at_risk, signed, quiet]),
            ("rater:ef", [quiet]),
            ("mode:tel to:2026-03-04", [signed]),
            ("from:2026-03-05", [at_risk]),
        ]:
            await pilot.press("ctrl+u")
            await write(pilot, query)
            await settle(pilot)
            assert [row["id"] for row in app.screen.page.rows.rows] == expected


async def test_the_queue_shows_the_outlier_flags_as_advice(study):
    saved_interview(study, scores={})
    app = SigmaApp(lambda: HomeScreen(study))
    async with running(app) as pilot:
        await pilot.press("tab")
        assert "Advice only" not in on_screen(app)
        await pilot.press("ctrl+s")
        assert "Advice only: every item is 0" in on_screen(app)


async def test_the_cursor_stays_on_the_interview_that_was_opened_and_it_can_be_printed(
    study, signed, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    quiet = saved_interview(study, scores={})
    app = SigmaApp(lambda: HomeScreen(study))
    async with running(app) as pilot:
        await pilot.press("tab", "down", "enter", "w", "enter", "c")
        await enter(pilot, "Brisk", "CD")
        await pilot.press("q")
        await settle(pilot)
        assert app.screen.page.rows.current["id"] == quiet
        assert "Marks: 1 comment" in on_screen(app)
    assert quiet in (tmp_path / f"{quiet}.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("key", "refusal"),
    [
        ("x", "no open risk alert"),
        ("k", "not come from captions"),
        ("p", "not a chat"),
        ("e", "Only a signed"),
    ],
)
async def test_a_form_that_could_not_be_saved_says_so_before_anything_is_typed(study, key, refusal):
    case = study.case(saved_interview(study, "fine"))
    app = SigmaApp(lambda: ReplayScreen(study, case))
    async with running(app) as pilot:
        await pilot.press(key)
        assert isinstance(app.screen, ReplayScreen)
        assert refusal in on_screen(app)


async def test_an_interview_is_shown_as_live_only_while_its_rater_has_it_open(study):
    session = start_interview(study, DETAILS, study.dialogue())
    app = SigmaApp(lambda: ReplayScreen(study, study.case(session.state.id), follows=True))
    async with running(app) as pilot:
        assert "LIVE" in on_screen(app)
        session.close()
        while "LIVE" in on_screen(app):
            await pilot.pause(0.2)
        assert "interrupted · no total" in on_screen(app)


async def test_an_unsigned_interview_is_not_offered_for_rating(study):
    saved_interview(study, "fine")
    app = SigmaApp(lambda: HomeScreen(study))
    async with running(app) as pilot:
        await pilot.press("ctrl+r")
        assert isinstance(app.screen, HomeScreen)
        assert "not signed yet" in on_screen(app)


def test_every_mark_has_a_sign():
    assert MARK_SIGNS.keys() == set(get_args(Mark))


async def test_a_withdrawal_is_replayed_to_its_end_and_answered(study):
    Participant(study).says("yes", DISCLOSURE, "go on", "I withdraw my consent. Delete my answers.")
    app = SigmaApp(lambda: HomeScreen(study))
    async with running(app) as pilot:
        await pilot.press("tab", "enter")
        assert "W withdrawal" in on_screen(app)
        await pilot.press("x")
        assert "Answer all 2 risk alerts" in on_screen(app)
        assert "The participant withdrew" in on_screen(app)
        await write(pilot, "rang them", "tab")
        await enter(pilot, "CD")
        await pilot.press("u")
        await enter(pilot, "confirmed by telephone")
        await pilot.press("home")
        assert "Opening" in on_screen(app)
    state = study.case("invented").state
    assert (state.open_alerts, state.open_withdrawals) == ([], [])
    assert "withdrawn" in sigma("list").stdout


@pytest.mark.parametrize("name", ["chat/invented", "call/invented", "heard/20260304-0930-efa0824a"])
def test_every_line_of_a_released_record_can_be_drawn(name):
    case = read_case(Path(__file__).parents[1] / "released" / "format-2" / f"{name}.jsonl")
    player = Player(timeline_of(case), timed=True)
    for index, entry in enumerate(player.entries):
        player.go_to(index)
        drawn = transcript_lines(case.state, player, False, "", 400, 40)
        assert entry.text.split()[0] in " ".join(part.plain for part in drawn)
