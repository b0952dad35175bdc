"""Scales that share columns: siblings, a short scale within a long one, and self-report forms."""

import pytest

from agent.base.errors import SigmaError
from agent.importers.tables.options import TableOptions
from agent.importers.tables.reader import read_table
from tests.importers.tables.invented import HEAD, ITEMS, ROW, read, written


def numbered(prefix, last):
    return ",".join(f"{prefix}{n}" for n in range(1, last + 1))


def ones(count):
    return ",".join("1" * count)


def totals(ratings):
    return ratings.scale.id, ratings.frame.select("total", "stated_total", "visit").rows()


# Items 5 and 18 count in both scales, and item 6 in the long one alone: 33 and 13.
IDS_ROW = ",".join("3" if n in (5, 18) else "2" if n == 6 else "1" for n in range(1, 31))


@pytest.mark.parametrize(
    "head", ["hamd17,hamd21,hamd24", "HDRS-17,HDRS-21,HDRS-24", "hamd17_total,hamd21_total,hamd24_total"]
)
@pytest.mark.parametrize(("scale", "total"), [(None, 2), ("hamd21", 3), ("hamd24", 4)])
def test_a_siblings_name_is_its_total(tmp_path, head, scale, total):
    ratings = read(tmp_path, head, "2,3,4", scale=scale)
    assert totals(ratings) == (scale or "hamd17", [(total, total, None)])
    assert scale or "--scale hamd24" in " ".join(ratings.notes)


@pytest.mark.parametrize("head", ["hamd24", "HRSD24 total"])
def test_a_sibling_alone_is_read_unasked(tmp_path, head):
    assert totals(read(tmp_path, f"id,{head}", "a,31")) == ("hamd24", [(31, 31, None)])


def test_a_siblings_name_beside_items(tmp_path):
    lines = (numbered("hamd_", 24) + ",hamd17,hamd21", ones(24) + ",17,21")
    assert totals(read(tmp_path, *lines)) == ("hamd17", [(17, 17, None)])
    assert totals(read(tmp_path, *lines, scale="hamd21")) == ("hamd21", [(21, 21, None)])
    assert totals(read(tmp_path, numbered("hamd", 24), ones(24), scale="hamd24"))[1] == [(24, None, None)]
    with pytest.raises(SigmaError, match='column hamd17: "7"'):
        read(tmp_path, numbered("hamd", 17), ones(16) + ",7")


def test_day_21_among_other_days_is_a_visit(tmp_path):
    frame = read(tmp_path, "hamd_7,hamd_14,hamd_21", "22,18,9").frame
    assert frame.select("visit", "total").rows() == [("7", 22), ("14", 18), ("21", 9)]


def test_a_long_scale_yields_the_short_one(tmp_path):
    lines = (numbered("ids_sr_", 30) + ",total,qids_total,ids_rater", IDS_ROW + ",33,13,AB")
    ratings = read(tmp_path, *lines, scale="qids")
    assert totals(ratings) == ("qids", [(13, 13, None)])
    assert ratings.frame.select("dialogue", "rater").row(0) == ("ids-sr", "AB")
    assert ratings.scale.scale.severity == read(tmp_path, "qids_total", "13").scale.scale.severity


def test_the_short_scales_own_columns_come_first(tmp_path):
    lines = (f"{numbered('ids', 30)},{numbered('qids', 16)}", f"{IDS_ROW},{ones(16)}")
    assert totals(read(tmp_path, *lines, scale="qids")) == ("qids", [(9, None, None)])


def test_rows_of_both_scales_give_the_short_one(tmp_path):
    lines = (f"scale,total,{numbered('q', 30)}", f"ids,33,{IDS_ROW}", f"QIDS-SR,9,{ones(16)}" + "," * 14)
    frame = read(tmp_path, *lines, scale="qids").frame
    assert frame.select("total", "stated_total", "dialogue").rows() == [(13, None, None), (9, 9, "qids-sr")]


@pytest.mark.parametrize(
    ("head", "dialogue", "mild_from"),
    [
        (numbered("IDS-SR ", 30), "ids-sr", 14),
        (",".join(f"IDSR1{n:02}" for n in range(1, 31)), "ids-sr", 14),
        (numbered("ids_", 30).replace("ids_24", "ids_restlessness"), None, 12),
    ],
)
def test_a_self_report_is_marked_and_has_its_own_bands(tmp_path, head, dialogue, mild_from):
    ratings = read(tmp_path, head, IDS_ROW)
    assert ratings.frame.select("total", "dialogue").row(0) == (33, dialogue)
    assert ratings.scale.scale.severity[1].range[0] == mild_from


def test_each_form_of_a_redcap_project_has_its_own_rows_and_details(tmp_path):
    path = written(
        tmp_path,
        f"record_id,redcap_repeat_instrument,madrs_id,madrs_status,{HEAD},hamd17_id,hamd17_status,hamd17_total",
        "a," + "," * 15,
        f"a,madrs,m1,finished,{ROW},,,",
        "a,hamd17" + "," * (3 + len(ITEMS)) + "h1,abandoned,12",
    )
    found = read_table(path, TableOptions())
    assert {r.scale.id: r.frame.select("participant", "id", "status", "total").rows() for r in found} == {
        "madrs": [("a", "m1", "finished", 27)],
        "hamd17": [("a", "h1", "abandoned", 12)],
    }
    assert "Left out 1 row of other forms" in " ".join(found[0].notes)


def test_a_prefixed_detail_leaves_totals_by_visit_alone(tmp_path):
    frame = read(tmp_path, "id,madrs_site,madrs_week6,madrs_visit2", "a,North,20,10").frame
    assert frame.select("site", "visit", "total").rows() == [("North", "week6", 20), ("North", "visit2", 10)]


@pytest.mark.parametrize("prefix", ["hamd21_", "HRSD-17 item ", "hamilton"])
def test_one_column_may_stand_for_a_lettered_pair(tmp_path, prefix):
    assert totals(read(tmp_path, numbered(prefix, 21), ones(21), scale="hamd21"))[1] == [(21, None, None)]


@pytest.mark.parametrize("code", ["3", "Not assessed"])
def test_a_half_coded_as_not_assessed_is_no_score(tmp_path, code):
    """CamCOPS (tasks/hamd.py) documents the code for both halves, after Guy's ECDEU manual of 1976."""
    head = numbered("hamd", 15) + ",hamd16a,hamd16b,hamd17"
    ratings = read(tmp_path, head, f"3,{ones(14)},1,3,1", f"3,{ones(14)},{code},3,1", f"3,{ones(14)},1,2,1")
    assert ratings.frame["total"].to_list() == [19, None, 20]
    assert "In hamd16b, 3 is read as not rated" in " ".join(ratings.notes)


def test_bare_numbers_with_some_to_spare_name_no_scale(tmp_path):
    with pytest.raises(SigmaError, match="Name the scale with --scale"):
        read(tmp_path, numbered("q", 21), ones(21))
    assert totals(read(tmp_path, numbered("q", 21), ones(21), scale="hamd21"))[1] == [(21, None, None)]


def test_a_star_names_many_columns_at_once(tmp_path):
    lines = (f"{numbered('qids_c_', 16)},{numbered('qids_sr_', 16)}", ones(16) + ",2" * 16)
    assert totals(read(tmp_path, *lines, columns=("qids_c*=ignore",)))[1] == [(18, None, None)]
    head = ",".join(f"madrs{n}_{visit}" for visit in ("bl", "w6") for n in range(1, 11))
    ratings = read(tmp_path, head, f"{ones(10)},{ROW}", columns=("madrs*_w6=item",))
    assert totals(ratings) == ("madrs", [(27, None, None)])
    assert "does not have" not in " ".join(ratings.notes)


@pytest.mark.parametrize("length", [17, 21, 24])
@pytest.mark.parametrize(
    "head", ["HAM{}", "HAM{}_Total", "ham_{}", "HAM-{} score", "HAMtot{}", "Total HAM{}"]
)
def test_ham_with_a_length_is_that_total(tmp_path, head, length):
    ratings = read(tmp_path, f"id,{head.format(length)},HAM_A,HAMA_total", "a,2,30,31")
    assert totals(ratings) == (f"hamd{length}", [(2, 2, None)])


def test_ham_totals_of_two_lengths_and_of_visits(tmp_path):
    lines = ("id,HAM17,HAM21_Total", "a,20,24")
    assert totals(read(tmp_path, *lines)) == ("hamd17", [(20, 20, None)])
    assert totals(read(tmp_path, *lines, scale="hamd21")) == ("hamd21", [(24, 24, None)])
    visits = read(tmp_path, "id,HAM21_baseline,HAM21_week6", "a,24,9")
    assert totals(visits) == ("hamd21", [(24, 24, "baseline"), (9, 9, "week6")])


def test_ham17_in_a_run_is_an_item(tmp_path):
    assert totals(read(tmp_path, numbered("HAM", 17), ones(17))) == ("hamd17", [(17, None, None)])
    lines = (numbered("ham_", 21) + ",HAM21_Total", ones(21) + ",21")
    assert totals(read(tmp_path, *lines, scale="hamd21")) == ("hamd21", [(21, 21, None)])
    head = ",".join(f"HAM{n}_{visit}" for visit in ("pre", "post") for n in range(1, 18))
    assert totals(read(tmp_path, f"id,{head}", f"a,{ones(34)}"))[1] == [(17, None, "pre"), (17, None, "post")]
    long = read(tmp_path, "id,item,score", *(f"a,HAM{n},1" for n in range(1, 18)))
    assert totals(long) == ("hamd17", [(17, None, None)])


@pytest.mark.parametrize("head", [numbered("HAM", 14), "HAM_total", "HAM14_Total", "graham17"])
def test_ham_without_such_a_length_may_be_the_anxiety_scale(tmp_path, head):
    with pytest.raises(SigmaError):
        read(tmp_path, f"id,{head}", f"a,{ones(head.count(',') + 1)}")
