"""What a heading means for one scale."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from agent.analysis.visit_names import is_visit, timing_of
from agent.base.text import without_accents
from agent.dialogue.scales import ScaleInfo
from agent.importers.tables.columns.naming import names_of

_WORD = re.compile(r"[^\W\d_]+|\d+")
_BREAK = re.compile(r"\s[-–—]\s|[:(\[\n]|\.\s")
_FIRST_WORD = re.compile(r"([^\W_]+)[\W_]+(.+)")
_LENGTH = re.compile(r"\d+$")
_RANGE = re.compile(r"[(\[]\s*\d ?(?:-|–|to) ?\d+\s*[)\]]")
_NUMBERED = re.compile(r"(?:(?:item|question|q|i) ?)?(?:(\d{1,3})(?: ([a-z]))?(?: |$))?(.*)")
_NOT_A_SCORE = re.compile(
    r"\W*(notes?|comments?|remarks?|seconds|minutes|time|specify|reason|change|percent|difference)\b",
    re.IGNORECASE,
)
_TOTAL = (
    "totalscore|sumscore|scoretotal|total|tot|sum|score|gesamt|gesamtwert|gesamtscore|summe|summenwert|"
    "summenscore|totale|totaal|totalt|totalen|suma|somme|soma|puntuaciontotal|合计|总分|总计|合計|總分|총점|toplam|итого"
)
_SHORT_TOTAL = f"{_TOTAL}|totl|ttl|tl|ts|ges|scr"
"""These mean a total only beside the name of a scale."""
_AROUND_A_VISIT = re.compile(f"(?:(?:{_TOTAL}) ?)*(.+?)(?: ?(?:{_TOTAL}))*")
_VISIT = (
    # Three bare digits are a test code, such as CDISC's HAMD201, and no visit.
    r"(?:visit|v|week|wk|w|day|d|month|m|time|t|fu|followup)\d{1,3}|\d{1,2}"
    "|baseline|base|bl|screening|pre|post|end|endpoint|final|followup|fu"
)
_VISIT_TOTAL = re.compile(f"(?:{_TOTAL})?({_VISIT})(?:{_TOTAL})?")


@dataclass(frozen=True)
class Meaning:
    kind: Literal["item", "total", "visit total"]
    name: str = ""
    """The item's id, or the visit."""
    by: Literal["name", "number", "user"] = "name"
    marked: bool = True
    """Whether the heading also names the scale, and so cannot belong to another."""
    number: str = ""
    """The number in the heading, if there is one."""
    is_from_label: bool = False
    """Whether only a label or a second header row says so, and not the heading."""


@lru_cache(maxsize=4096)
def spaced(text: str) -> str:
    """`MADRS_03a` becomes `madrs 03 a`, and `Pré` becomes `pre`."""
    return " ".join(_WORD.findall(without_accents(text[:200]).casefold()))


def plain(text: str) -> str:
    return spaced(text).replace(" ", "")


class Vocabulary:
    def __init__(self, info: ScaleInfo, known: Iterable[ScaleInfo]) -> None:
        """Scales of the same dialogue share their item names and prefixes."""
        self.info = info
        self.is_headline = info.dialogue.scales[0].id == info.id
        own = names_of(info)
        siblings = [other for other in known if other.dialogue.id == info.dialogue.id and other.id != info.id]
        family = [*map(names_of, siblings), own]
        entries = {item: entry for names in family for item, entry in names.items.items()}
        self.missing = [code for names in family for code in names.missing]
        self.missing_on = {item: entry.missing for item, entry in entries.items() if entry.missing}
        self.skippable = {item for names in family for item in names.skipped_if_unchanged}
        shared = {plain(prefix) for names in family for prefix in names.prefixes}
        self._own_names = _names_of_scale(info, shared)
        self._sibling_names = {name for other in siblings for name in _names_of_scale(other, shared)}
        self._sibling_names -= self._own_names
        prefixes = self._own_names | self._sibling_names | shared
        self._prefixes = _longest_first(prefixes)
        self._codes = {plain(code): Meaning("total") for code in own.total.every_code}
        self._totals = {*_TOTAL.split("|"), *map(plain, own.total.names)}
        self._names = {
            plain(n): item.id for item in info.dialogue.scored_items for n in (item.id, item.title)
        }
        self._numbers = {
            str(place): item
            for place, item in enumerate(info.scale.items, 1)
            if item not in entries or not entries[item].number
        }
        for item, entry in entries.items():
            self._codes |= {plain(code): Meaning("item", item) for code in entry.every_code}
            self._names |= {plain(name): item for name in entry.names}
            if entry.number:
                self._numbers[entry.number.lower().lstrip("0")] = item
            if entry.also_numbered:
                self._numbers[str(entry.also_numbered)] = item

    def learn_prefixes(self, texts: Sequence[str]) -> bool:
        """Where only `x17` is a prefix, `x` becomes one if it numbers a run, so that `x17` can be an item.

        Returns whether any was added.
        """
        stems = {_LENGTH.sub("", prefix) for prefix in self._prefixes} - {"", *self._prefixes}
        added = []
        for stem in stems:
            numbered = re.compile(rf"\b{stem} (?:(?:item|question|q|i) )?(\d+)\b")
            names = {stem + match[1] for text in texts if (match := numbered.search(spaced(text)))}
            if any(map(self.is_prefix, names)) and len(names.difference(self._prefixes)) > 1:
                added.append(stem)
        self._prefixes = _longest_first([*self._prefixes, *added])
        return bool(added)

    def is_called(self, text: str) -> bool:
        return plain(text) in self._own_names

    def owns_total_under(self, prefix: str) -> bool:
        return self.is_called(prefix) or (self.is_headline and plain(prefix) not in self._sibling_names)

    def is_yielded_by(self, other: "Vocabulary") -> bool:
        """Whether another dialogue's items also give this scale, under that dialogue's numbering."""
        theirs = other.info.dialogue
        return theirs.id != self.info.dialogue.id and any(scale.id == self.info.id for scale in theirs.scales)

    def coverage(self, meanings: Iterable[Meaning]) -> float:
        items = {meaning.name for meaning in meanings if meaning.kind == "item"}
        terms = self.info.scale.groups
        return sum(not items.isdisjoint(term) for term in terms) / len(terms)

    def is_prefix(self, text: str) -> bool:
        return plain(text) in self._prefixes

    def name_in(self, text: str) -> str:
        """The longest of the scale's names in a text, with any length that follows it: `x17` in `XTL17`."""
        words = spaced(text)
        for prefix in self._prefixes:
            if match := re.search(rf"\b{' ?'.join(prefix)}(?:\b|(?={_SHORT_TOTAL}))", words):
                length = re.match(rf" ?(?:(?:{_SHORT_TOTAL}) ?)?(\d+)\b", words[match.end() :])
                longer = prefix + (length[1] if length else "")
                return longer if longer in self._prefixes else prefix
        return ""

    def is_mentioned_in(self, text: str) -> bool:
        """Also where the name runs into the next word, unless it is short enough to do so by chance."""
        return bool(self.name_in(text)) or any(len(p) > 3 and p in plain(text) for p in self._prefixes)

    @property
    def last_number(self) -> int:
        return max((int(number) for number in self._numbers if number.isdecimal()), default=0)

    def item_numbered(self, number: str) -> str | None:
        return self._numbers.get(number)

    def meaning(self, heading: str) -> Meaning | None:
        heading = self.without_form(_RANGE.sub("", heading[:200]))
        if re.fullmatch(r"\d+\.0", heading):
            heading = heading.removesuffix(".0")
        # Two numbers must not run together: `x_1_01` is not the code X101.
        if (code := self._codes.get(plain(heading))) and not re.search(r"\d \d", spaced(heading)):
            return code
        if match := re.fullmatch(rf"(\D+?)(?:{_SHORT_TOTAL})(\d\d)", plain(heading)):  # as in XTL17
            name = match[1] + match[2]
            if name in self._prefixes:
                return Meaning("total") if self.owns_total_under(name) else None
        for text, is_whole in _leading_parts(heading):
            splits = list(self._splits(spaced(text)))
            found = [m for prefix, rest in splits if (m := self._after(prefix, rest))]
            if any(prefix in self._sibling_names for prefix, _ in splits):
                found = [m for m in found if m.kind == "item"]  # `x21_total` is not visit 21 of x17
            # An item first: with the prefixes `x` and `x17`, the heading `x_17` is item 17.
            for meaning in sorted(found, key=lambda meaning: meaning.kind != "item"):
                if is_whole or meaning.by == "name" or meaning.marked:
                    return meaning
        return None

    def without_form(self, heading: str) -> str:
        """A database may put the form's name before a heading that has it already, as in `x_x17_score`."""
        match = _FIRST_WORD.fullmatch(heading)
        is_twice = match and self.is_prefix(match[1]) and plain(match[2]).startswith(tuple(self._prefixes))
        return match[2] if match and is_twice else heading

    def _splits(self, words: str) -> Iterator[tuple[str, str]]:
        joined = words.replace(" ", "")
        present = [prefix for prefix in self._prefixes if prefix in joined]
        for prefix in present:
            if match := re.match(" ?".join(prefix) + (r"(?!\d) ?" if prefix[-1].isdigit() else " ?"), words):
                yield prefix, words[match.end() :]
        yield "", words
        for prefix in present:  # as in `baseline_x` and `total_x`
            match = re.fullmatch(f"(.+?) ?{' ?'.join(prefix)} ?((?:total ?)?(?:score)?|tot|sum)", words)
            if match and not match[1].isdigit():
                yield prefix, f"{match[1]} {match[2]}".strip()

    def _after(self, prefix: str, words: str) -> Meaning | None:
        marked, joined = bool(prefix), words.replace(" ", "")
        if item := self._item_named(joined):
            return Meaning("item", item, marked=marked)
        match = _NUMBERED.fullmatch(words)
        if match and match[1]:
            number, rest = str(int(match[1])) + (match[2] or ""), match[3].replace(" ", "")
            if item := self._item_named(rest):
                return Meaning("item", item, marked=marked, number=number)
            if rest in ("", "score", "rating") and number in self._numbers:
                return Meaning("item", self._numbers[number], "number", marked, number)
        if marked and not self.is_headline and prefix not in self._own_names:
            return None  # a total with the shared prefix belongs to the dialogue's first scale
        if joined in self._totals or (marked and not joined):
            return Meaning("total", marked=marked) if marked or joined != "score" else None
        if marked and re.fullmatch(_SHORT_TOTAL, joined):
            return Meaning("total")
        if marked and not re.search(r"\d \d", words) and (visit := _VISIT_TOTAL.fullmatch(joined)):
            return Meaning("visit total", visit[1])
        if marked and (visit := _AROUND_A_VISIT.fullmatch(words)) and is_visit(visit[1]):
            # In `x_3_pre` and `x28_pre` the number is an item or the length of a form.
            is_numbered = visit[1][0].isdecimal() and timing_of(visit[1]).numbers
            return None if is_numbered else Meaning("visit total", visit[1].replace("ses ", "ses-"))
        return None

    def _item_named(self, joined: str) -> str | None:
        return self._names.get(joined) or self._names.get(joined.removesuffix("score").removesuffix("rating"))


def _longest_first(prefixes: Iterable[str]) -> list[str]:
    return sorted(filter(None, prefixes), key=lambda prefix: (-len(prefix), prefix))


def _names_of_scale(info: ScaleInfo, prefixes: set[str]) -> set[str]:
    """The scale's id and title.

    If the id ends in a number, as `x17` does, also each prefix plus that number, or that ends in it.
    """
    length = _LENGTH.search(info.id)
    ended = (prefix + length[0] * prefix[-1:].isalpha() for prefix in prefixes) if length else ()
    lengthened = {name for name in ended if length and _LENGTH.findall(name) == [length[0]]}
    return {plain(info.id), plain(info.scale.title), *lengthened}


def _leading_parts(heading: str) -> Iterator[tuple[str, bool]]:
    """Yield the heading, then ever shorter starts of it: a label often ends in a range or a definition."""
    yield heading, True
    for match in reversed(list(_BREAK.finditer(heading[:200]))[:4]):
        tail = heading[match.end() :]
        if _NOT_A_SCORE.match(tail):
            return
        yield heading[: match.start()], False
