"""Tables with one row per item, as in SDTM, turned into one row per rating."""

from dataclasses import replace

import polars as pl

from agent.analysis.ratings import Caveat
from agent.base.errors import SigmaError
from agent.base.text import counted
from agent.importers.tables.columns.fields import LONG_FIELDS
from agent.importers.tables.columns.headings import Headings
from agent.importers.tables.columns.vocabulary import plain, spaced
from agent.importers.tables.files.limits import MAX_COLUMNS
from agent.importers.tables.table import Column, Table, brief, listed

_ALWAYS_GIVEN = ("id", "participant", "visit", "pair", "order", "scale", "instance")
_SOMETIMES_BLANK = ("date", "rater", "mode")
"""A row for an item that was not done often lacks these."""


def is_long(table: Table, fields: dict[str, Column], headings: Headings) -> bool:
    has_tests = "result" in fields and ("test" in fields or "test_name" in fields)
    return has_tests and sum(headings.holds_scores(column.heading) for column in table.columns) < 3


def widened(table: Table, fields: dict[str, Column], headings: Headings, notes: list[str]) -> Table:
    test = fields.get("test") or fields["test_name"]
    frame = pl.DataFrame(
        {name: column.cells.str.strip_chars().replace("", None) for name, column in fields.items()}
    ).with_columns(row=table.rows, test=test.cells.str.strip_chars().fill_null(""))
    headings.learn_prefixes(frame["test"].unique().to_list())
    frame = _with_one_spelling(frame, headings)
    tests = _known_tests(table, frame, headings)
    if not tests:
        named = listed(filter(None, frame["test"].unique(maintain_order=True))) or "it is empty"
        raise table.fault(
            f"column {brief(test.heading)} names no item or total of a known scale: "
            f"{named}. Say what each means with --column CODE=ITEM or --column CODE=total."
        )
    is_known = pl.col("test").is_in(list(tests))
    if others := frame.filter(~is_known)["test"].to_list():
        notes.append(
            Caveat(f"Left out {counted(len(others), 'row')} of other tests: {listed(dict.fromkeys(others))}.")
        )
    known_rows = table.where(frame.select(is_known).to_series())
    frame = frame.filter(is_known)
    if "instance" in fields and plain(fields["instance"].heading).endswith("grpid"):
        frame = _without_parts_of_ratings(frame)
    frame = _with_first_rows(frame)
    _refuse_repeats(frame, test)
    details = [name for name in fields if name not in LONG_FIELDS]
    ratings = frame.group_by("first", maintain_order=True).agg(
        pl.col(n).drop_nulls().first() for n in details
    )
    rows = ratings["first"]
    columns = [replace(fields[name], cells=ratings[name], rows=rows) for name in details]
    columns += _constant_columns(known_rows, frame["first"], fields, rows)
    for (code,), part in frame.select("first", "test", "result", "row").group_by("test", maintain_order=True):
        found = ratings.select("first").join(part, on="first", how="left", maintain_order="left")
        columns.append(Column(table.origin, str(code), found["result"], found["row"], tests[str(code)]))
    notes.append(
        f"One row per item: {brief(test.heading)} names it, {brief(fields['result'].heading)} scores it."
    )
    return Table(table.origin, table.header_row, columns, rows)


def _with_one_spelling(frame: pl.DataFrame, headings: Headings) -> pl.DataFrame:
    """`HAM-D` in one row is `hamd` in another."""
    codes = frame["test"].unique(maintain_order=True).head(MAX_COLUMNS)
    firsts: dict[str, str] = {}
    respelt = {}
    for code in codes:
        key = plain(code) if headings.scale_called(code) else spaced(code)
        if not headings.is_overridden(code) and (first := firsts.setdefault(key, code)) != code:
            respelt[code] = first
    return frame.with_columns(pl.col("test").replace(respelt)) if respelt else frame


def _constant_columns(
    table: Table, first: pl.Series, fields: dict[str, Column], rows: pl.Series
) -> list[Column]:
    """The columns that describe a rating and not an item, such as the treatment arm, with a cell for each."""
    taken = {column.heading for column in fields.values()}
    spare = [column for column in table.columns if column.heading not in taken]
    cells = pl.DataFrame({"first": first, **{str(n): column.cells for n, column in enumerate(spare)}})
    groups = cells.group_by("first", maintain_order=True)
    counts, firsts = groups.agg(pl.all().drop_nulls().n_unique()), groups.agg(pl.all().drop_nulls().first())
    return [
        replace(column, cells=firsts[str(n)], rows=rows, is_detail=True)
        for n, column in enumerate(spare)
        if counts[str(n)].max() == 1
    ]


def _known_tests(table: Table, frame: pl.DataFrame, headings: Headings) -> dict[str, tuple[str, ...]]:
    """The recognised test codes, each with its names.

    A name is prefixed with its category, since many scales have an item such as sleep.
    """
    firsts = frame.unique("test", keep="first", maintain_order=True)
    if firsts.height > MAX_COLUMNS:
        raise table.fault(
            f"there are more than {MAX_COLUMNS:,} different items. Check the column that names them."
        )
    tests = {}
    for entry in firsts.iter_rows(named=True):
        code, name, category = entry["test"], entry.get("test_name") or "", entry.get("category") or ""
        lead, dash, rest = name.partition("-")
        if dash and lead.isupper() and lead[-1].isdigit():  # CDISC begins a name with its scale and version
            name, category = rest, category or lead[:-1]
        names: tuple[str, ...] = (f"{category} {name}",) if name else ()
        if name and headings.holds_scores(code):
            names += (name,)
        meanings = filter(None, (headings.meaning(each, code, names) for each in headings.vocabularies))
        # `X28` is a form of another length here, since visits have their own column.
        if any(meaning.kind != "visit total" or not meaning.name.isdecimal() for meaning in meanings):
            tests[code] = names
    return tests


def _without_parts_of_ratings(frame: pl.DataFrame) -> pl.DataFrame:
    """Drop the SDTM group id unless tests recur across groups.

    A sponsor may use it to group a scale's items, and then a group is only part of a rating.
    """
    recurs = frame.select("test", "instance").unique()["test"].is_duplicated().any()
    return frame if recurs else frame.drop("instance")


def _with_first_rows(frame: pl.DataFrame) -> pl.DataFrame:
    """`first` is the first row of the rating that a row belongs to."""
    keys = [name for name in _ALWAYS_GIVEN if name in frame.columns]
    frame = frame.with_columns(first=pl.col("row").min().over(keys) if keys else pl.col("row").min())
    for name in (name for name in _SOMETIMES_BLANK if name in frame.columns):
        value = pl.col(name).str.replace(r"[T ]\d\d?:\d\d.*", "") if name == "date" else pl.col(name)
        frame = frame.with_columns(key=value).with_columns(
            pl.col("key").forward_fill().backward_fill().over("first")
        )
        frame = frame.with_columns(first=pl.col("row").min().over("first", "key"))
    return frame


def _refuse_repeats(frame: pl.DataFrame, test: Column) -> None:
    repeats = frame.filter(~pl.struct("first", "test").is_first_distinct())
    if repeats.height:
        row, first, code = repeats.select("row", "first", "test").row(0)
        raise SigmaError(
            f"{test.origin}, row {row}, column {brief(test.heading)}: {brief(code)} is given twice for the rating "
            f"that begins in row {first}. Remove one, or tell the ratings apart by a visit, date or rater column, "
            "as in --column HEADING=visit."
        )
