"""At 80x24, what does not fit can always be reached, by the key that the screen names."""

import pytest

from agent.dialogue.model import Dialogue
from agent.session.rater import start_interview
from agent.tui.app import SigmaApp
from agent.tui.interview.screen import InterviewScreen
from agent.tui.replay.screen import ReplayScreen
from tests.support import DETAILS, type_lines
from tests.tui.driving import enter, interview_app, on_screen, running

FILLER = "and so on through the border " * 6
WEEDS = {
    "id": "weeds",
    "title": "Weeds",
    "range": [0, 4],
    "anchors": {step: f"Start{step} {FILLER} end{step}" for step in range(5)},
    "directions": [f"Look closely {FILLER * 4} lastly"],
    "probes": [{"id": "seen", "kind": "bold", "text": "Any weeds?"}],
}


@pytest.fixture
def session(study):
    scales = [{"id": "garden", "title": "Garden", "items": ["weeds"]}]
    return start_interview(
        study, DETAILS, Dialogue(id="garden", title="Garden", items=[WEEDS], scales=scales)
    )


async def test_page_down_reaches_the_last_anchor(session):
    app = SigmaApp(lambda: InterviewScreen(session))
    async with running(app) as pilot:
        assert ("Page Down" in on_screen(app), "end4" in on_screen(app)) == (True, False)
        await pilot.press("pagedown")
        assert "end4" in on_screen(app)


async def test_page_down_shows_a_shortened_direction_beside_the_question(session):
    app = SigmaApp(lambda: InterviewScreen(session))
    async with running(app) as pilot:
        assert ("(in full: Page Down)" in on_screen(app), "lastly" in on_screen(app)) == (True, False)
        await pilot.press("pagedown", "pagedown", "pagedown")
        assert ("lastly" in on_screen(app), "Any weeds?" in on_screen(app)) == (True, True)


async def test_an_answer_given_ahead_is_shown_from_where_it_bears_and_can_be_read_whole(study):
    app = interview_app(study, "oh well, where do I start, the dog was ill, I sleep 4 hrs a night", "/goto 4")
    async with running(app) as pilot:
        assert "I sleep 4 hrs a night" in on_screen(app)
        await pilot.press("pagedown")
        assert "oh well, where do I start" in on_screen(app)
        await pilot.press("pageup")
        assert "Coming" in on_screen(app)


async def test_the_answers_stay_in_view_for_scoring_under_an_alert(study):
    app = interview_app(study, "/goto 2", "wants to die", "/rate")
    async with running(app):
        assert on_screen(app).count("wants to die") == 2  # the alert quotes it too


async def test_a_replay_keeps_every_anchor_in_view(study, session):
    study.clock.run(3600)  # so that playing stays in the item
    type_lines(session, "yes", "4", "/finish")
    session.close()
    app = SigmaApp(lambda: ReplayScreen(study, study.case(session.state.id)))
    async with running(app):
        assert [step for step in range(5) if f"Start{step}" in on_screen(app)] == [0, 1, 2, 3, 4]


@pytest.mark.parametrize("desks", [2, 6])
async def test_the_number_to_call_is_never_what_an_alert_cuts(study, desks):
    study.folder.mkdir()
    contact = f"Duty psychiatrist {'or the ward desk ' * desks}on 5550100"
    (study.folder / "study.toml").write_text(f'[risk]\ncontact = "{contact}"\nprocedure = "{FILLER}"')
    app = interview_app(study, "I want to kill myself")
    async with running(app):
        assert "5550100" in on_screen(app)
        assert "F1 in full" in on_screen(app)


async def test_the_review_gives_spare_lines_to_the_item_that_has_the_evidence(study):
    app = interview_app(study, "/goto 1", f"low {FILLER} lastly", "/review")
    async with running(app):
        assert "lastly" in on_screen(app)
        assert "10 Suicidal thoughts" in on_screen(app)


async def test_page_down_shows_the_review_and_the_coming_probes_uncut(study):
    app = interview_app(
        study, "/goto 1", "yes, " + "on and off all week, " * 18 + "until Thursday", "/review"
    )
    async with running(app) as pilot:
        assert "Thursday" not in on_screen(app)
        await pilot.press("pagedown")
        assert "Thursday" in on_screen(app)
        await enter(pilot, "/goto 3")
        await pilot.press("pagedown")
        pane = app.screen.page.context.render().plain
        assert "Coming" in pane
        assert "…" not in pane
