"""Ratings from a user's table: find the headings, map the columns, then read the cells."""

from dataclasses import dataclass, replace
from pathlib import Path

import polars as pl

from agent.analysis.ratings import OTHER, Caveat, Ratings, make_ratings
from agent.importers.tables.columns.by_visit import tables_by_visit
from agent.importers.tables.columns.fields import LONG_FIELDS
from agent.importers.tables.columns.forms import with_form
from agent.importers.tables.columns.headings import Headings
from agent.importers.tables.columns.inferred import fields_by_content
from agent.importers.tables.columns.item_lists import no_scale_error
from agent.importers.tables.columns.mapping import Mapping
from agent.importers.tables.columns.notes import blanked_notes, column_notes, mapping_notes
from agent.importers.tables.columns.unread import unread_visit_notes
from agent.importers.tables.columns.vocabulary import Vocabulary
from agent.importers.tables.files.opening import read_grid
from agent.importers.tables.options import TableOptions
from agent.importers.tables.rows.baselines import adopt_baseline, with_visit_totals
from agent.importers.tables.rows.by_scale import parts_of
from agent.importers.tables.rows.header import table_in
from agent.importers.tables.rows.lone_baseline import refuse_lone_baseline
from agent.importers.tables.rows.long_form import is_long, widened
from agent.importers.tables.rows.supplement import supplement_beside, supplied_fields
from agent.importers.tables.table import Column, Table, listed
from agent.importers.tables.unmet_options import OptionUse
from agent.importers.tables.values.cells import Missing
from agent.importers.tables.values.details import details_of
from agent.importers.tables.values.others import other_columns
from agent.importers.tables.values.scores import with_scores


def read_table(path: Path, options: TableOptions, use: OptionUse | None = None) -> list[Ratings]:
    """One entry for each scale in the table. The column `position` keeps the file's order across them.

    An option that cannot be honoured is an error, unless the caller passes `use` and checks that itself.
    """
    reading = _Reading(path, options, Headings(options, path), Missing(options.missing), use or OptionUse())
    found = reading.ratings()
    if use is None:
        reading.use.check(options)
    return found


@dataclass
class _Reading:
    path: Path
    options: TableOptions
    headings: Headings
    missing: Missing
    use: OptionUse

    def ratings(self) -> list[Ratings]:
        notes: list[str] = []
        whole = self._one_row_per_rating(notes)
        tables = tables_by_visit(whole, self.headings, notes)
        read = [ratings for table in tables for ratings in self._ratings_in(table, [*notes])]
        if not read:
            raise no_scale_error(whole, self.headings)
        self.headings.overrides.record_use(self.use, self.path.name)
        return _by_scale(_positioned(read))

    def _one_row_per_rating(self, notes: list[str]) -> Table:
        path, options, headings = self.path, self.options, self.headings
        grid = read_grid(path, options, headings.header_score, notes)
        self.use.met |= {"items", "sheet"} if grid.has_sheets else {"items"}
        table = table_in(grid, headings, self.missing, notes)
        headings.learn_prefixes([column.heading for column in table.columns])
        fields_by_content(table, headings, notes)
        fields = headings.fields_in(table)
        headings.overrides.present += [column.heading for column in table.columns]
        if not is_long(table, fields, headings):
            return table
        if supplement := supplement_beside(path):
            grid = read_grid(supplement, replace(options, sheet=None), len, notes)
            supplied = supplied_fields(table, grid.cells, grid.origin, headings)
            others = [supplied.pop(name) for name in list(supplied) if name.startswith(OTHER)]
            table = replace(table, columns=[*table.columns, *others])
            notes.append(
                f"From {supplement.name}: {listed(n for n in supplied if n not in fields) or 'nothing'}."
            )
            fields = supplied | fields
        headings.overrides.used |= {column.heading for name, column in fields.items() if name in LONG_FIELDS}
        notes += blanked_notes(column for name, column in fields.items() if name in LONG_FIELDS)
        table = widened(table, fields, headings, notes)
        headings.overrides.present += [column.heading for column in table.columns]
        return table

    def _ratings_in(self, table: Table, notes: list[str]) -> list[Ratings]:
        headings = self.headings
        parts = parts_of(table, self._fields(table), headings, self.missing, notes)
        for mapping, keep in parts:
            own = table.where(keep)
            refuse_lone_baseline(own, mapping, headings)
            adopt_baseline(own, mapping, headings, self.missing, len(parts) == 1)
        mappings = [mapping for mapping, _ in parts]
        headings.overrides.used |= {column.heading for mapping in mappings for column in mapping.columns}
        headings.overrides.read_scales += [mapping.vocabulary for mapping in mappings]
        return [self._rated(table, mapping, keep, mappings, [*notes]) for mapping, keep in parts]

    def _rated(
        self, table: Table, mapping: Mapping, keep: pl.Series, mappings: list[Mapping], notes: list[str]
    ) -> Ratings:
        own = self._fields(table, mapping.source or mapping.vocabulary)
        self.headings.overrides.used |= {column.heading for column in own.values()}
        found = details_of(table, own, self.headings, self.options, notes)
        others = other_columns(table, own, found, mappings, self.headings)
        read = {name: c for name, c in own.items() if name in found or name in ("scale", "seconds")}
        notes += blanked_notes([*mapping.columns, *read.values()])
        notes += column_notes(table, read, mappings)
        notes += unread_visit_notes(table, mapping, mappings, found.get("visit"), self.headings)
        frame = pl.DataFrame({"row": table.rows, **found, **others}).filter(keep)
        frame = frame.with_columns(source=pl.lit(str(self.path)))
        if table.visit is not None:
            visits = [*(["visit"] if "visit" in found else []), pl.lit(table.visit)]
            frame = frame.with_columns(visit=pl.concat_str(visits, separator=" ", ignore_nulls=True))
        frame = with_scores(frame, mapping, self.options, self.missing, self.use)
        scales = own["scale"].cells.filter(keep) if "scale" in own else None
        info, frame = with_form(mapping, frame, scales)
        frame = with_visit_totals(frame, mapping, self.missing)
        name = self.path.name + table.origin.removeprefix(str(self.path))
        named = [
            Caveat(f"{name}: {note}") if isinstance(note, Caveat) else f"{name}: {note}"
            for note in (*mapping_notes(mapping), *notes)
        ]
        fields = {own[field].heading: field for field in own if field in found}
        return replace(make_ratings(info, frame, named), headings=fields)

    def _fields(self, table: Table, scale: Vocabulary | None = None) -> dict[str, Column]:
        found = self.headings.fields_in(table, scale)
        return {name: column for name, column in found.items() if name not in LONG_FIELDS}


def _by_scale(read: list[Ratings]) -> list[Ratings]:
    """Merge the ratings of each scale, whether of several visits or derived from a longer scale."""
    joined: dict[str, Ratings] = {}
    for ratings in read:
        if first := joined.get(ratings.scale.id):
            frame = pl.concat([first.frame, ratings.frame], how="diagonal").sort("position")
            ratings = replace(first, frame=frame, notes=tuple(dict.fromkeys(first.notes + ratings.notes)))
        joined[ratings.scale.id] = ratings
    return list(joined.values())


def _positioned(read: list[Ratings]) -> list[Ratings]:
    ranks = pl.concat([ratings.frame["row"] for ratings in read]).rank("ordinal").cast(pl.Int64) - 1
    placed, start = [], 0
    for ratings in read:
        frame = ratings.frame.with_columns(position=ranks.slice(start, ratings.frame.height))
        placed.append(replace(ratings, frame=frame))
        start += frame.height
    return placed
