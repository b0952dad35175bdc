import shutil

import pytest

from agent.base.errors import SigmaError
from agent.display.blind import blind_passages
from agent.session.rater import resume_interview
from agent.session.rerating import open_rating
from agent.study.listing import list_interviews
from agent.supervision import reviewing
from tests.support import complete, saved_interview, sigma, sigma_json


@pytest.fixture
def signed(study):
    return saved_interview(study, scores={"reduced_sleep": 2, "lassitude": 3})


def test_an_amendment_changes_every_total_and_not_a_byte_of_the_raters_file(study, signed):
    before = study.path_of(signed).read_bytes()
    assert sigma_json("list")[0]["total"] == 5
    for score in (5, 4):
        result = sigma("amend", signed, "reduced_sleep", score, "--by", "CD", "--reason", "loses three hours")
        assert result.returncode == 0
    for view in (sigma_json("list")[0], sigma_json("show", signed)):
        assert (view["scores"]["reduced_sleep"], view["total"], view["amended"]) == (
            4,
            7,
            {"reduced_sleep": 2},
        )
    assert "4 (amended; was 2)" in sigma("show", signed).stdout
    assert "7*" in sigma("list").stdout
    assert study.path_of(signed).read_bytes() == before


@pytest.mark.parametrize(
    ("item", "score", "reason", "message"),
    [
        ("sleep", "7", "why", "from 0 to 6"),
        ("sleep", "2", "why", "2 already"),
        ("slepe", "3", "why", "no item slepe"),
        ("overview", "3", "why", "has no score"),
        ("sleep", "3", " ", "Give the reason"),
    ],
)
def test_a_senseless_amendment_is_refused(study, signed, item, score, reason, message):
    with pytest.raises(SigmaError, match=message):
        reviewing.amend(study.case(signed), "CD", item, score, reason)


def test_an_unsigned_score_cannot_be_amended(study):
    with pytest.raises(SigmaError, match="Only a signed score"):
        reviewing.amend(study.case(saved_interview(study, "fine")), "CD", "sleep", "3", "why")


def test_amending_up_to_the_threshold_opens_an_alert_until_it_is_followed_up(study, signed):
    result = sigma("amend", signed, "10", "5", "--by", "CD", "--reason", "described a plan")
    assert "RISK ALERT" in result.stderr
    assert sigma_json("list")[0]["risk_open"]
    shown = sigma_json("review", signed, "--by", "CD", "--risk", "rang them")
    assert (shown["risk_open"], shown["alerts"][0]["action"]) == (False, "rang them (CD)")


def test_a_follow_up_does_not_answer_an_alert_that_comes_later(study):
    record_id = saved_interview(study, "I want to kill myself")
    study.add_entry(study.case(record_id), reviewing.follow_up_risk(study.case(record_id), "CD", "rang"))
    session = resume_interview(study, record_id)
    session.submit("/note has written a suicide note")
    session.close()
    assert [alert.action for alert in study.case(record_id).state.alerts] == ["rang (CD)", None]


def test_comments_and_a_verdict_are_kept_and_verified(study, signed):
    options = [
        "--comment",
        "Leading",
        "--turn",
        "2",
        "--verdict",
        "accepted",
        "--performance",
        "rapport=good",
    ]
    comment, assessment = sigma_json("review", signed, "--by", "CD", *options)["reviews"]
    assert (comment["item"], comment["probe"], comment["text"]) == ("reported_sadness", "sad", "Leading")
    assert (assessment["verdict"], assessment["performance"]) == ("accepted", {"rapport": "good"})
    entry = min((study.folder / "reviews").iterdir())
    shutil.copy(entry, entry.with_stem(f"{entry.stem} (copy)"))
    assert len(study.case(signed).comments) == 1
    assert sigma("verify").returncode == 0
    entry.write_bytes(entry.read_bytes().replace(b"Leading", b"Perfect"))
    assert sigma("verify", signed).returncode == 1
    assert entry.name in list_interviews(study.folder).problems[0]


def test_a_second_rating_is_blind_resumable_and_a_record_of_its_own(study):
    lines = (
        "/goto 10",
        "no",
        "",
        "no",
        "no",
        "/note scored 5 as he hesitated",
        "5",
        "/risk paged the doctor",
    )
    first = saved_interview(study, *lines, scores={"lassitude": 6})
    before = study.path_of(first).read_bytes()
    begun = sigma("rerate", first, "--rater", "CD", "--plain", typed="1\n/back\n2\n/goto 10\n")
    assert "Q: At any time this week" in begun.stdout
    for giveaway in ("total 11", "scored 5", "RISK", "paged"):
        assert giveaway not in begun.stdout + begun.stderr
    ended = sigma("rerate", first, "--rater", "CD", "--plain", typed="0\n" * 9 + "/finish\n")
    assert ["MADRS", "total", "11", "2", "≠", "-9"] in [line.split() for line in ended.stdout.splitlines()]
    interview, rating = sigma_json("list")
    assert (interview["total"], rating["total"], rating["rating_of"]) == (11, 2, first)
    assert study.path_of(first[:-2]).read_bytes() == before


def test_the_first_rater_cannot_be_the_blind_one(study, signed):
    with pytest.raises(SigmaError, match="cannot rate blind"):
        open_rating(study, study.case(signed), "ab")


def test_a_blind_rater_sees_the_overview_and_what_item_nine_draws_on(study):
    record_id = saved_interview(study, "a grim week", "/goto 1", "no", "", "no future", scores={})
    source = study.case(record_id).recorded
    assert ("answer", "a grim week") in blind_passages(source, "reported_sadness")
    assert ("answer", "no future") in blind_passages(source, "pessimistic_thoughts")


def test_a_transcript_takes_the_scores_of_its_first_rating(study, tmp_path):
    captions = tmp_path / "call.txt"
    probes = [probe for item in study.dialogue().scored_items for probe in item.bold_probes]
    captions.write_text("".join(f"Ann: {probe.text}\nBo: Not really.\n" for probe in probes))
    who = ["--participant", "1", "--rater", "AB", "--mode", "video", "--practice-wording"]
    record_id = sigma_json("align", captions, *who)["id"]
    assert sigma_json("list")[0]["awaiting_rating"]
    for rater, score in (("AB", 1), ("CD", 3)):
        study.clock.run(60)
        complete(open_rating(study, study.case(record_id), rater), {"lassitude": score}).close()
    rows = {row["scored_by"]: (row["total"], row["rating_of"]) for row in sigma_json("list")}
    assert rows == {"AB": (1, None), "CD": (3, record_id)}
    sigma("review", record_id, "--by", "CD", "--match", "18=missed")
    assert [bold["asked"] for bold in sigma_json("adherence", record_id)["bold"]] == ["verbatim"] * 17 + [
        "missed"
    ]


@pytest.mark.parametrize(
    "typed", ["correct --visit 2 --reason typo", "void --reason training", "review --comment fine"]
)
def test_saving_an_entry_gives_a_total_only_where_there_is_one(study, signed, typed):
    command, *options = typed.split()
    unfinished = saved_interview(study, "fine", participant="other")
    said = sigma(command, unfinished, "--by", "CD", *options).stdout
    assert said.splitlines()[0] == f"Saved with {unfinished}."
    assert "MADRS total 5" in sigma(command, signed, "--by", "CD", *options).stdout


def test_a_ratings_alert_is_in_the_json_and_after_an_entry(study, signed):
    rating = complete(open_rating(study, study.case(signed), "EF"), {"suicidal_thoughts": 4}, until="review")
    shown = sigma_json("show", signed)
    blind = {"cause": "score", "item": "suicidal_thoughts", "text": "", "action": None}
    assert (shown["alerts"], shown["rating_alerts"]) == ([], [blind | {"rating": rating.state.id}])
    assert (shown["risk_open"], shown["rating_risk_open"]) == (False, True)
    remedy = f"sigma review {rating.state.id} --by NAME --risk TEXT"
    assert remedy in sigma("review", signed, "--by", "CD", "--comment", "fine").stderr
    assert remedy in sigma("review", signed, "--by", "CD", "--risk", "rang them").stderr
    complete(rating).close()
    shown = sigma_json("amend", signed, "10", "5", "--by", "CD", "--reason", "described a plan")
    assert [(alert["text"], alert["action"]) for alert in shown["alerts"]] == [("5", None)]
    assert [(a["text"], a["action"]) for a in shown["rating_alerts"]] == [("4", "called the duty doctor")]
    assert not shown["rating_risk_open"]
