"""What headings mean, given the known scales and the user's --column overrides."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import groupby
from pathlib import Path

from agent.base.errors import SigmaError
from agent.dialogue.scales import known_scales, scale_named
from agent.importers.tables.columns.fields import FIELDS, RATING_FIELDS, field_named
from agent.importers.tables.columns.overrides import Overrides
from agent.importers.tables.columns.vocabulary import Meaning, Vocabulary, plain, spaced
from agent.importers.tables.options import TableOptions
from agent.importers.tables.table import Column, Table, brief
from agent.importers.tables.values.cells import score_labelled

OF_RATER = "rater:"
"""Stands, with its heading, in place of the visit of a column that holds one rater's totals."""
_BY_USER = -1000
_BY_VISIT = -200
_BY_LABEL = 100
_LEAST_NUMBERED_HEADINGS = 8
_BARE_NUMBER = re.compile(r"\s*(\d{1,3})(?:\.0?|\)|[aA])?\s*")
_BY_PREFIX = -100
"""Added to a rank, so that `x_date` beats a plain `date` as the date of scale x."""


class Headings:
    def __init__(self, options: TableOptions, path: Path) -> None:
        self.options, self.path = options, path
        known = known_scales(options.dialogue)
        self.vocabularies = [Vocabulary(info, known.values()) for info in known.values()]
        asked = scale_named(options.scale, known).id if options.scale else None
        self.asked = next((each for each in self.vocabularies if each.info.id == asked), None)
        self.overrides = Overrides(options.columns, self.vocabularies)
        self.inferred: dict[str, str] = {}
        """The field of each heading that was recognised by its cells."""
        self._meaning = cache(self._meaning_of)
        self._prefixed = cache(self._prefixed_field)

    def learn_prefixes(self, texts: Sequence[str]) -> None:
        """From all of a table's headings or test codes, before any of them is given a meaning."""
        if [each for each in self.vocabularies if each.learn_prefixes(texts)]:
            self._meaning.cache_clear()
            self._prefixed.cache_clear()

    def assign(self, scale: Vocabulary, items: dict[str, str]) -> None:
        """Read each heading as that item, unless --column names it."""
        self.overrides.add({heading: f"{scale.info.id}.{item}" for heading, item in items.items()})
        self.asked = scale
        self._meaning = cache(self._meaning_of)

    def meaning(
        self, vocabulary: Vocabulary, heading: str, subheadings: Sequence[str] = ()
    ) -> Meaning | None:
        """What a heading means for one scale. A name beats a number, even a name in a second header row."""
        meaning = self._meaning(vocabulary, heading)
        if self.is_overridden(heading):
            return meaning
        for named in filter(None, (self._meaning(vocabulary, text) for text in subheadings)):
            is_bare = named.name.isdecimal() if named.kind == "visit total" else not named.marked
            if meaning is None and not is_bare and not self.holds_scores(heading) and not self.field(heading):
                return replace(named, is_from_label=True)
            if named.by != "number" and named.kind != "visit total":
                if meaning is None and not self.holds_scores(heading):
                    return named
                is_item = meaning and named.kind == "item" and meaning.kind != "total"
                if meaning and (meaning.by == "number" or is_item):
                    return Meaning(named.kind, named.name, named.by, meaning.marked, meaning.number)
        return meaning

    def field(self, heading: str, scale: Vocabulary | None = None) -> tuple[str, int] | None:
        """The field and its rank. If `scale` is given, fields with another dialogue's prefix are ignored."""
        if (target := self.overrides.target(heading)[0]) is not None:
            return (target, _BY_USER) if target in FIELDS else None
        if heading in self.inferred:
            return self.inferred[heading], 0
        if found := field_named(heading):
            return found
        if (own := self._prefixed(heading)) and (not scale or scale.info.dialogue.id in own[2]):
            return own[:2]
        return None

    def fields_in(self, table: Table, scale: Vocabulary | None = None) -> dict[str, Column]:
        ranked: dict[str, list[tuple[int, Column]]] = {}
        for column in table.columns:
            if found := self.field(column.name, scale):
                ranked.setdefault(found[0], []).append(
                    (found[1] + _BY_VISIT * bool(column.without_visit), column)
                )
            elif column.subheadings and not self.is_overridden(column.heading):
                found = field_named(column.subheadings[0])
                if found and found[0] in ("participant", "visit", "rater"):
                    ranked.setdefault(found[0], []).append((found[1] + _BY_LABEL, column))
        fields = {}
        for field, entries in ranked.items():
            filled = [e for e in entries if e[0] == _BY_USER or e[1].cells.null_count() < len(table.rows)]
            (rank, column), *others = sorted(filled or entries, key=lambda entry: entry[0])
            # A tie between prefixed columns is no error until the scale is known: each scale may have its
            # own.
            is_tied = others and others[0][0] == rank and (scale or not _BY_USER < rank < 0)
            if is_tied and not others[0][1].cells.equals(column.cells):
                raise duplicate_columns_error(table, column, others[0][1], field)
            fields[field] = column
        # In our own export `id` is the record; elsewhere it is a person, or just counts the rows.
        if "participant" in fields and fields.keys() & {"dialogue", "wording", "rating_of"}:
            for rank, column in ranked["participant"]:
                if plain(column.heading) == "id" and rank != _BY_USER and column is not fields["participant"]:
                    fields.setdefault("id", column)
        return fields

    def is_overridden(self, heading: str) -> bool:
        return self.overrides.target(heading)[0] is not None

    def is_ignored(self, heading: str) -> bool:
        return self.overrides.target(heading)[0] == "ignore"

    def scale_in(self, text: str) -> Vocabulary | None:
        """The scale that a heading or a file's name mentions."""
        names = {each: each.name_in(text) for each in self.vocabularies}
        named = [each for each, name in names.items() if name and each.owns_total_under(name)]
        return named[0] if len(named) == 1 else None

    def names_scores(self, text: str) -> bool:
        """Whether a cell names a scale, or an item in a way that leaves no doubt of its scale."""
        return any(m and m.marked for m in (self._meaning(each, text) for each in self.vocabularies))

    def scale_called(self, text: str) -> Vocabulary | None:
        by_name = (each for each in self.vocabularies if each.is_called(text))
        by_prefix = (each for each in self.vocabularies if each.is_headline and each.is_prefix(text))
        return next(by_name, None) or next(by_prefix, None)

    def holds_scores(self, heading: str) -> bool:
        return any(self._meaning(each, heading) for each in self.vocabularies)

    def names_item(self, text: str) -> bool:
        meanings = (self._meaning(each, text) for each in self.vocabularies)
        return any(m and m.kind == "item" and m.by == "name" for m in meanings)

    def is_anchor(self, heading: str, text: str) -> bool:
        meanings = ((each.info, self._meaning(each, heading)) for each in self.vocabularies)
        return any(
            m and m.kind == "item" and score_labelled(info, m.name, text) is not None for info, m in meanings
        )

    def header_score(self, row: Sequence[str]) -> int:
        """How well a row serves as headings: the count of those that are recognised."""
        cells = {cell.strip() for cell in row}
        words = {cell for cell in cells if any(map(str.isalpha, cell[:200])) or self.is_overridden(cell)}
        fields = sum(self.field(cell) is not None for cell in words)
        return fields + sum(map(self.holds_scores, cells if is_numbered(row, fields > 0) else words))

    def _prefixed_field(self, heading: str) -> tuple[str, int, set[str]] | None:
        """The field and rank of a prefixed heading, and the dialogues that use that prefix.

        A prefix may be several words, such as `x 17`.
        """
        words = spaced(heading).split()
        for cut in range(1, min(len(words), 5)):
            rest = "".join(words[cut:])
            found = ("id", 0) if rest == "id" else field_named(rest)
            if found and found[0] in RATING_FIELDS:
                prefix = "".join(words[:cut])
                if owners := {each.info.dialogue.id for each in self.vocabularies if each.is_prefix(prefix)}:
                    return found[0], found[1] + _BY_PREFIX, owners
        return None

    def _meaning_of(self, vocabulary: Vocabulary, heading: str) -> Meaning | None:
        target, part = self.overrides.target(heading)
        if target is None:
            return vocabulary.meaning(heading)
        if target == "item":
            meaning = vocabulary.meaning(part)
            return Meaning(meaning.kind, meaning.name, "user", marked=False) if meaning else None
        scale, _, target = target.rpartition(".") if "@" not in target else ("", "", target)
        if scale and scale != vocabulary.info.id:
            return None
        if target in vocabulary.info.dialogue.numbers:
            return Meaning("item", target, "user", marked=bool(scale))
        kind, _, visit = target.partition("@")
        if kind == "total":
            # The heading may name the scale, even if it did not say that it is a total.
            named = None if scale or self.asked else self.scale_in(heading)
            if named and named is not vocabulary:
                return None
            is_marked = bool(scale or named)
            if visit.lower() == "rater":
                visit = OF_RATER + heading
            return Meaning("visit total" if visit else "total", visit, "user", marked=is_marked)
        return None


def is_numbered(row: Sequence[str], has_field: bool) -> bool:
    """Whether a row's bare numbers count the items from 1, which a row of scores hardly does for long."""
    numbers = [int(match[1]) for cell in row if (match := _BARE_NUMBER.fullmatch(cell))]
    # Side by side and in order, since a wide row of data holds every small number somewhere.
    counted = [number for number, _ in groupby(numbers)]
    run = list(range(1, _LEAST_NUMBERED_HEADINGS + 1))
    has_run = any(counted[at : at + len(run)] == run for at, number in enumerate(counted) if number == 1)
    return has_run or (has_field and len(numbers) > 2 and numbers == run[: len(numbers)])


def duplicate_columns_error(table: Table, first: Column, second: Column, meaning: str) -> SigmaError:
    return table.fault(
        f"columns {brief(first.heading)} and {brief(second.heading)} both mean {meaning}. Rename one, "
        f'or add --column "{brief(second.heading, 200)}=ignore". A * in it stands for any text.'
    )
