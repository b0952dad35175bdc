import csv
import json
from contextlib import suppress
from datetime import date
from functools import reduce
from html.parser import HTMLParser

import polars as pl
import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from agent.analysis.choices import Choices
from agent.analysis.ratings import make_ratings
from agent.analysis.report import report_on
from agent.base.errors import SigmaError
from agent.base.folders import bundled
from agent.cli.report_summary import summary_of
from agent.dialogue.scales import known_scales
from agent.pages.report import report_page
from agent.pages.report_plots import item_time_bars
from agent.study.settings import Settings
from tests.support import saved_interview, sigma, sigma_json

MADRS = known_scales()["madrs"]


def report_of(*rows, choices=None):
    """Invented ratings, given by their totals."""
    rows = [
        {"participant": "1", "totals_only": True, "stated_total": row.get("total", 10)} | row for row in rows
    ]
    return report_on(make_ratings(MADRS, pl.DataFrame(rows, infer_schema_length=None)), Settings(), choices)


def figures_of(*rows):
    return report_of(*rows).figures


def pair(number, first, second, modes=("face-to-face", "video"), raters="AB", **both):
    return [
        {"participant": str(number), "pair": str(number), "rater": rater, "mode": mode, "total": total} | both
        for rater, mode, total in zip(raters, modes, (first, second), strict=True)
    ]


def test_every_figure_of_the_simulated_study_matches_r(shared):
    figures = sigma_json("report", shared / "data" / "simulated_study.csv")
    with (shared / "data" / "simulated_study_expected.csv").open() as file:
        expected = {row["key"]: float(row["value"]) for row in csv.DictReader(file)}
    assert len(expected) == 190
    assert {key: reduce(dict.get, key.split("."), figures) for key in expected} == pytest.approx(
        expected, abs=1e-6
    )


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ({"pair": "1"}, {"pair": "1"}),
        ({"visit": "v1"}, {"visit": "v1"}),
        ({"date": date(2026, 1, 5), "visit": "screen"}, {"date": date(2026, 1, 5)}),
    ],
)
def test_a_pair_comes_from_its_id_a_visit_or_a_day(first, second):
    figures = figures_of(
        first | {"rater": "A"}, {"participant": "2", "rater": "B"} | first, second | {"rater": "B"}
    )
    assert (figures["counts"]["pairs"], figures["left_out"]["reasons"]) == (1, {"unpaired": 1})


def test_sites_that_number_their_pairs_alike_are_kept_apart():
    assert figures_of(*pair(1, 5, 6, site="x"), *pair(1, 30, 31, site="y"))["counts"]["pairs"] == 2


def test_every_rating_in_no_pair_is_listed_with_its_reason():
    figures = figures_of(
        *pair(1, 5, 6),
        *pair(2, 5, None),
        *pair(3, 5, 6, raters="AA"),
        *pair(4, 5, 6),
        {"participant": "4", "pair": "4", "rater": "C"},
        {"participant": "1", "pair": "1", "rater": "C", "status": "abandoned"},
        {"participant": "5", "pair": "5", "rater": "A", "wording": "practice"},
        {"participant": "5", "pair": "5", "rater": "B", "wording": "published"},
    )
    assert figures["counts"]["pairs"] == 1
    assert figures["left_out"]["reasons"] == {
        "incomplete": 1,
        "its partner is incomplete": 1,
        "the same rater twice": 2,
        "three or more ratings": 3,
        "abandoned": 1,
        "practice wording mixed with published": 2,
    }
    assert len(figures["left_out"]["ratings"]) == 10


def test_practice_pairs_count_only_until_there_are_published_ones():
    practice, published = pair(1, 5, 6, wording="practice"), pair(2, 5, 6, wording="published")
    assert (
        figures_of(*practice)["counts"]["pairs"] == figures_of(*practice, *published)["counts"]["pairs"] == 1
    )


def test_order_follows_the_real_time_across_zones():
    late, early = pair(1, 30, 20)
    figures = figures_of(
        late | {"started": "2026-01-05T09:00:00-05:00"}, early | {"started": "2026-01-05T13:00:00+01:00"}
    )
    assert figures["order_effect"]["total"]["difference"] == -10


def test_a_start_time_that_cannot_be_read_counts_as_unknown_and_is_reported(tmp_path):
    (tmp_path / "t.csv").write_text(
        "participant,rater,started,madrs_total\nA,x,2026-03-04T09:30 about,5\nA,y,2026-03-04T08:30,6\n"
    )
    result = sigma("report", tmp_path / "t.csv")
    assert (result.returncode, "1 pair" in result.stdout) == (0, True)
    assert "take their order from the rows" in result.stdout
    unread = make_ratings(MADRS, pl.DataFrame({"started": ["2026-03-04T25:61", "2026-03-04T08:30", None]}))
    assert unread.frame["started"].to_list() == [None, "2026-03-04T08:30:00", None]
    assert "count as unknown: 1" in unread.notes[0]


def test_a_scale_with_no_thresholds_says_so_and_claims_no_remission():
    rows = {"participant": "1", "visit": ["1", "2"], "stated_total": [40, 5], "diagnosis": True}
    ratings = make_ratings(known_scales()["hamd24"], pl.DataFrame(rows | {"totals_only": True}))
    summary = summary_of(report_on(ratings, Settings()))
    assert "give one with --cutoff" in summary
    assert ("response in 1 of 1" in summary, "remission" in summary) == (True, False)


def test_a_mode_that_is_itself_called_remote_has_its_plot():
    rows = [row for n in range(3) for row in pair(n, 9 * n, 10 * n, ("face-to-face", "remote"))]
    assert "Remote minus face-to-face" in report_page([report_of(*rows)])


def test_the_methods_count_in_good_english_and_name_only_tests_that_were_made():
    page = report_page(
        [report_of(*pair(1, 5, 6), *pair(2, 5, 7, ("face-to-face", "telephone")), {"pair": "3"})]
    )
    assert "1 rating was in no pair" in page
    assert "Fisher" not in page


def test_the_page_says_why_its_items_are_in_two_orders(tmp_path):
    sigma("report", bundled("transcripts/example-study"), "-o", tmp_path / "page.html")
    page = (tmp_path / "page.html").read_text("utf-8")
    note = "Items are in the order of the MADRS. The interview asks Reported sadness before Apparent sadness."
    assert (
        page.index(note) < page.index("<td><bdi>Apparent sadness") < page.index("<td><bdi>Reported sadness")
    )
    assert "in the order of the interview" in page


def test_a_plot_keeps_both_ends_of_a_long_name():
    titles = {"a": "Somatic symptoms, general (H13)", "b": "Obsessional and compulsive symptoms (H21)"}
    plot = item_time_bars({item: {"median": 9} for item in titles}, titles)
    long, short = (label for _, label in plot.y.ticks)
    assert short == titles["a"] and long.startswith("Obsessional") and long.endswith("(H21)")


def test_bias_is_remote_minus_face_to_face_whichever_came_first():
    remote_first = ("video", "face-to-face")
    figures = figures_of(*pair(1, 10, 13), *pair(2, 25, 20, remote_first, "BA"), *pair(3, 30, 31))
    assert figures["agreement"]["video"]["bias"] == 3
    assert (figures["rater_lean"]["B"]["difference"], figures["rater_lean"]["A"]["difference"]) == (3, -3)
    assert [found["participant"] for found in figures["discrepant"]["pairs"]] == ["2"]


def test_two_way_forms_are_offered_only_when_two_raters_did_every_pair():
    rows = [*pair(1, 10, 13), *pair(2, 23, 20, raters="BA"), *pair(3, 30, 33)]
    assert figures_of(*rows)["reliability"]["all"]["total"]["forms"]["ICC(3,1)"]["icc"] == pytest.approx(1)
    rotating = figures_of(*rows, *pair(4, 5, 6, raters="AC"))["reliability"]["all"]["total"]["forms"]
    assert "raters differ" in rotating["ICC(3,1)"]["not_estimable"]


def test_chat_is_kept_apart():
    chat = pair(2, 5, 30, ("chat", "face-to-face"))
    figures = figures_of(
        *(row | {"minutes": 90 if row["mode"] == "chat" else 20} for row in [*pair(1, 5, 6), *chat])
    )
    assert [figures["reliability"][arm]["total"]["n"] for arm in ("all", "chat")] == [1, 1]
    assert (figures["minutes"]["mean"], figures["timing"]["by_mode"]["chat"]["mean"]) == (20, 90)


def test_response_and_remission_are_judged_from_baseline_to_the_last_visit():
    visits = {"1": (30, 15, 5, 40), "2": (30, 16, 5, 40), "3": (18, 10, 30, 40)}
    rows = [
        {"participant": who, "visit": visit, "total": total}
        for who, totals in visits.items()
        for visit, total in zip(("Baseline", "week 10", "week 2", "screening"), totals, strict=True)
    ]
    outcomes = [(c["response"], c["remission"]) for c in figures_of(*rows)["change"]["participants"]]
    assert outcomes == [(True, False), (False, False), (False, True)]


def test_records_give_item_times_and_keep_pauses_apart(study):
    saved_interview(study, "/pause", "/resume", scores={})
    timing = sigma_json("report")["timing"]
    assert timing["probe_seconds"]["tense"]["mean"] == 10  # each line of the invented rater takes ten seconds
    assert timing["item_seconds"]["inner_tension"]["mean"] == 30
    assert timing["breaks"]["pauses"]["minutes"]["mean"] == pytest.approx(10 / 60)
    assert timing["short"]["n"] == 1


def test_a_blind_second_rating_has_a_table_of_its_own():
    figures = sigma_json("report", bundled("transcripts/example-study"))
    assert (figures["reliability"]["all"]["total"]["n"], figures["second_ratings"]["n"]) == (5, 1)


def test_the_page_is_self_contained_and_users_text_stays_text():
    tags = []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.extend([tag, *dict(attributes)])
    rows = [row for n in range(4) for row in pair(n, 9 * n, 10 * n + 4, raters=("<script>", "B"), minutes=n)]
    page = report_page([report_of(*rows)])
    parser.feed(page)
    assert "svg" in tags
    assert not {"script", "link", "src", "href"} & set(tags)
    assert "&lt;script&gt;" in page


def test_an_empty_study_and_an_existing_page_are_refused(tmp_path):
    assert "no ratings" in sigma("report").stderr
    (tmp_path / "page.html").write_text("mine")
    assert sigma("report", bundled("transcripts/example-study"), "-o", tmp_path / "page.html").returncode == 2
    assert (tmp_path / "page.html").read_text() == "mine"


def some(*values):
    return st.sampled_from([None, *values])


ROW = st.fixed_dictionaries(
    {
        "participant": st.sampled_from("1234"),
        "rater": some("A", "B", "C"),
        "mode": some("video", "telephone", "face-to-face", "chat"),
        "visit": some("baseline", "2"),
        "pair": some("1"),
        "total": some(0, 0, 20),
        "minutes": some(0.0, 20.0, 500.0),
        "diagnosis": some(True, False),
    }
)


@seed(2008)
@settings(max_examples=150, deadline=None, database=None)
@given(st.lists(ROW, min_size=1, max_size=14))
def test_any_ratings_are_all_accounted_for_with_no_nan(rows):
    report = report_of(*rows)
    counts = report.figures["counts"]
    assert 2 * (counts["pairs"] + counts["chat_pairs"]) + counts["left_out"] == len(rows)
    assert_it_reads_well(report)


CHOICES = st.builds(
    Choices,
    some("mode", "diagnosis", "visit"),
    some(None, "baseline"),
    some(None, "2"),
    some(None, "A"),
    some(None, "participant"),
)


@seed(2008)
@settings(max_examples=60, deadline=None, database=None)
@given(st.lists(ROW, min_size=6, max_size=30), CHOICES)
def test_any_choices_give_a_report_with_no_nan_or_a_clear_error(rows, choices):
    with suppress(SigmaError):
        assert_it_reads_well(report_of(*rows, choices=choices))


def assert_it_reads_well(report):
    json.dumps(report.figures, allow_nan=False)
    words = f"{report_page([report])} {summary_of(report)}".replace("<", " ").replace(">", " ").split()
    assert not {"nan", "None", "inf"} & set(words)
