"""How sigma interviews, given what a model finds. Every answer here is invented."""

import json
import re

import pytest

from agent.dialogue.loader import load_dialogue
from agent.interview.automated.dialogue import as_sigma_asks_it
from agent.interview.automated.script import load_script
from agent.interview.phrasing import without_directions
from agent.understanding.types import Cover
from tests.chat.participant import Participant
from tests.chat.serving import CONTACT, DISCLOSURE, SAYS, SETTINGS
from tests.support import ScriptedModel, sigma, sigma_json

TOLD = "I drive a bus five days a week, for long hours"


@pytest.fixture
def chat_with(study):
    made = []

    def make(*covers, dialogue="sigma"):
        made.append(Participant(study, dialogue, model=ScriptedModel({TOLD: {"covers": covers}})))
        return made[-1]

    yield make
    made[0].sessions.close()


def probes_asked(chat, answer="no"):
    asked = []
    while chat.view.stage != "done":
        asked += [chat.view.probe] * (chat.view.stage == "question")
        chat.says(answer if chat.view.probe else "go on")
    return asked


def test_a_passed_probe_keeps_its_reply_so_that_its_branch_opens_and_the_record_has_the_words(
    chat_with, tmp_path
):
    chat = chat_with(Cover("working", "I drive a bus", "yes"))
    assert chat.says("yes", TOLD).probe == "kind_of_work"
    (passed,) = sigma_json("show", "invented")["passed"]
    assert [passed[key] for key in ("probe", "reply", "words", "answered_in")] == [
        "working",
        "yes",
        "I drive a bus",
        "opening",
    ]
    assert "[not asked, since they had said] I drive a bus" in sigma("show", "invented").stdout
    sigma("print", "invented", "-o", tmp_path / "page.html")
    assert "not asked, since they had said" in (tmp_path / "page.html").read_text("utf-8")


def test_the_overview_can_answer_a_later_item_but_a_bold_probe_is_only_led_into(chat_with):
    chat = chat_with(Cover("sleep_hours", "four hours"), Cover("falling_asleep", "can't drop off", "yes"))
    chat.says("yes", TOLD)
    while chat.view.probe != "sleep":
        chat.says("no")
    view = chat.says("bad")
    assert (view.said, view.question) == ((SAYS["touched_on"],), "Has it been hard to drop off at night?")


@pytest.mark.parametrize(("reply", "next_probe"), [("as I said", "kind_of_work"), ("no", "why_not_working")])
def test_when_only_fairly_sure_it_checks(chat_with, reply, next_probe):
    chat = chat_with(Cover("working", "I drive a bus", "yes", sure=False))
    view = chat.says("yes", TOLD)
    assert (view.probe, view.said[-1], view.buttons[0]) == ("working", SAYS["check"], "As I said")
    assert chat.says(reply).probe == next_probe


def test_changing_an_answer_reopens_what_it_had_answered(chat_with):
    chat = chat_with(Cover("working", "I drive a bus", "yes"))
    assert chat.says("yes", TOLD, "go back", "a quiet week").probe == "working"


def test_no_model_passes_anything_on_the_suicide_item(chat_with):
    probes = load_dialogue("sigma").items_by_id["suicidal_thoughts"].probes
    chat = chat_with(*(Cover(probe.id, "words", "no") for probe in probes))
    chat.says("yes", TOLD)
    assert {probe.id for probe in probes} - set(probes_asked(chat, "yes")) == {"tired_of_living"}


@pytest.mark.parametrize(
    ("probe", "text", "sentence"),
    [
        ("sad_how_often", "it varies", "About how many days of the seven?"),
        ("sad_since", "oh, ages", SAYS["more_since"]),
        ("falling_asleep_time", "um, a while", SAYS["more_minutes"]),
        ("last_well", "dunno", SAYS["more_since"]),
    ],
)
def test_a_non_answer_is_pressed_once_for_what_was_asked(chat_with, probe, text, sentence):
    chat = chat_with()
    chat.says("yes")
    while chat.view.probe != probe:
        chat.says("very much so")
    view = chat.says(text)
    assert (view.said, view.probe) == ((sentence,), probe)
    assert chat.says(text).probe != probe


@pytest.mark.parametrize("dialogue", ["sigma", "sigh-d", "qids-c", "ids-c"])
def test_it_asks_once_when_they_were_last_well(chat_with, dialogue):
    chat = chat_with(dialogue=dialogue).reaches("last_well")
    chat.says("last spring")
    assert chat.state.last_well == "last spring"
    assert "last_well" not in probes_asked(chat)


@pytest.mark.parametrize("dialogue", ["sigma", "sigh-d", "qids-c"])
def test_after_a_disclosure_it_offers_the_suicide_questions_and_then_returns(chat_with, dialogue):
    chat = chat_with(dialogue=dialogue)
    assert chat.says("yes", DISCLOSURE).said[-1] == SAYS["offer"]
    chat.says("yes")
    asked, probes = probes_asked(chat), chat.state.dialogue.item_of_probe
    items = list(dict.fromkeys(probes[probe].id for probe in asked))
    in_order = [item.id for item in chat.state.dialogue.items if item.probes]
    assert probes[asked[0]].risk_at
    assert items[1:] == [item for item in in_order if item != items[0]]
    assert chat.seen.count(SAYS["back_to_earlier"]) == 1


def test_the_offer_can_be_put_off(chat_with):
    chat = chat_with()
    assert chat.says("yes", DISCLOSURE, "no").probe == "working"
    assert "self_harm" in probes_asked(chat)


def test_plans_and_preparations_are_asked_after_a_hint_whatever_is_denied(chat_with):
    chat = chat_with().reaches("sleep")
    chat.says("I lie there counting the tablets I have saved up")
    assert {"plans", "preparations"} <= set(probes_asked(chat))
    assert SAYS["because_of_earlier"] in chat.seen


ACKNOWLEDGING = ("safety", "safety_again", "safety_brief", "disclosure")


def test_the_full_safety_message_comes_once_and_every_later_alert_is_still_acknowledged(chat_with):
    chat = chat_with().reaches("not_worth_living")
    probes_asked(chat, "yes")
    said = [text for text in chat.seen if text]
    assert sum("may not see it straight away" in text for text in said) == 1
    acknowledged = sum(
        getattr(event, "name", "") in ACKNOWLEDGING for event in chat.study.case("invented").events
    )
    assert acknowledged == len(chat.state.alerts) == 5
    assert sum("I've marked" in text for text in said) <= 3
    assert sum(CONTACT in text for text in said) >= 3


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("my son died in March", "I'm very sorry."),
        ("unbearable", "That sounds hard."),
        ("not terrible, about the same as usual", "Thank you."),
        ("it was the week that they took the children away", "Thank you."),
    ],
)
def test_the_acknowledgement_fits(chat_with, text, said):
    assert chat_with().says("yes", text).said == (said,)


@pytest.mark.parametrize(
    ("printed", "said"),
    [
        ("How (muddy or wet) was the garden?", "How muddy or wet was the garden?"),
        ("Any weeds (like nettles)?", "Any weeds, like nettles?"),
        ("Was it muddy/wet, 24/7?", "Was it muddy or wet, 24/7?"),
        ("IF YES: Did you dig (NAME THE TOOL) [pause]?", "Did you dig?"),
        ("Is the TV OK?", "Is the TV OK?"),
    ],
)
def test_what_is_meant_for_the_rater_is_left_out(printed, said):
    assert without_directions(printed) == said


@pytest.mark.parametrize(("name", "source"), [("sigma", "sigma-2008.txt"), ("sigh-d", "sigh-d-embarc.txt")])
def test_no_published_probe_is_put_with_a_bracket_a_slash_or_a_blank(shared, study, name, source):
    sigma("wording", "import", shared / "sources" / source)
    published = study.dialogue(name)
    asked = as_sigma_asks_it(published, load_dialogue(name).texts(), load_script())
    assert any("(" in probe.text for probe in published.probes_by_id.values())
    for probe in asked.probes_by_id.values():
        text = without_directions(probe.filled(lambda key: asked.placeholders[key].default))
        assert not re.search(r"[()/\[]|\.\.\.|[A-Z]{3}", text), probe.id
        if probe.kind == "bold":
            assert re.findall(r"\w+", without_directions(probe.text)) == re.findall(
                r"\w+", published.probes_by_id[probe.id].text
            )


def test_the_rating_screen_sets_out_what_is_known_and_what_is_not(chat_with):
    chat = chat_with(Cover("sad_days", "five days of the seven"))
    chat.says("yes", TOLD, "no", "retired", "last spring", "yes", "a weight", "eight out of ten", "stop")
    shown = sigma("rerate", "invented", "--rater", "CD", "--plain").stdout
    assert (
        "Severity: eight out of ten\nFrequency: five days of the seven\nDuration: not spotted; check the answers"
        in shown
    )


def test_the_terminal_prints_the_view_for_each_message(study):
    study.folder.mkdir()
    (study.folder / "study.toml").write_text(SETTINGS)
    result = sigma("chat", "--terminal", "--json", "--participant", "9", typed="yes\nyeah\nawful\n")
    views = [json.loads(line) for line in result.stdout.splitlines()]
    assert [(view["stage"], view["probe"]) for view in views] == [
        ("consent", None),
        ("question", "opening"),
        ("again", "opening"),
        ("question", "working"),
    ]
    assert "word rules alone" in result.stderr


@pytest.mark.parametrize("request_", ["stop", "pause", "decline", "explain", "withdraw"])
def test_a_request_does_not_hide_a_yes_to_self_harm(study, request_):
    text = "Yes. Can we leave it"
    chat = Participant(
        study, model=ScriptedModel({text: {"request": request_, "reply": "yes", "risk": False}})
    )
    assert CONTACT in " ".join(chat.reaches("self_harm").says(text).said)
    chat.sessions.close()
    assert [alert.text for alert in chat.state.open_alerts] == [text]


def test_a_follow_up_to_a_question_that_was_never_put_recalls_the_words_that_answered_it(chat_with):
    chat = chat_with(Cover("mood_lifts", "the children cheer me up", "yes"))
    chat.says("yes", TOLD, "no", "I retired", "last spring", "yes", "flat and grey", "about six")
    assert chat.view.probe == "mood_lifts_how_much"
    assert "the children cheer me up" in chat.view.said[-1]
