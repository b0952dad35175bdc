"""Finding phrases in a list of words, with no backtracking, so that no answer can make it hang.

Phrases are separated by `;` or a new line. Within one:

    a|b_c    "a", or "b c"          a?     optional            !a     "a" does not come next
    walk~    any regular ending     @name  a class of words    ^ $    start and end of a clause
    ..       up to three words, none of them a negation or punctuation
    ...      up to ten words of any kind
"""

from collections.abc import Iterator
from functools import cache, cached_property
from typing import ClassVar, NamedTuple

from agent.understanding.normalise import BREAKS, NEGATIONS, Words
from agent.understanding.rules.lexicon.classes import CLASSES

Choices = dict[str, list[Words]]
"""The alternatives at one place in a phrase, by their first word."""


class Span(NamedTuple):
    start: int
    end: int


class Phrases:
    every: ClassVar[list["Phrases"]] = []
    """Together they are the vocabulary that spelling is corrected to."""

    def __init__(self, source: str) -> None:
        self._source = source
        self.every.append(self)

    @cached_property
    def _by_first_word(self) -> dict[str, list[list[str]]]:
        index: dict[str, list[list[str]]] = {}
        for phrase in self._source.replace(";", "\n").splitlines():
            if places := phrase.split():
                for word in _first_words(places):
                    index.setdefault(word, []).append(places)
        return index

    def vocabulary(self) -> set[str]:
        places = {place for found in self._by_first_word.values() for phrase in found for place in phrase}
        return {word for place in places for word in _words_at(place)}

    def end_from(self, words: Words, start: int) -> int | None:
        """Where the longest phrase that begins at `start` ends."""
        phrases = self._by_first_word.get(words[start], []) if start < len(words) else []
        return _longest(phrases, words, start)

    def spans(self, words: Words) -> Iterator[Span]:
        if self._by_first_word.keys().isdisjoint(words):
            return
        present = set(words)
        # Ruling phrases out once per answer, not once per word, keeps a huge paste quick.
        possible = {
            word: [places for places in self._by_first_word[word] if _could_occur(places, present)]
            for word in present & self._by_first_word.keys()
        }
        for start, word in enumerate(words):
            if (phrases := possible.get(word)) and (end := _longest(phrases, words, start)):
                yield Span(start, end)

    def occur_in(self, words: Words) -> bool:
        return any(self.spans(words))


def _first_words(places: list[str]) -> set[str]:
    first: set[str] = set()
    for place in places:
        if place != "^":
            first.update(_choices(place))
            if not place.endswith("?"):
                break
    return first


def _could_occur(places: list[str], present: set[str]) -> bool:
    required = (place for place in places if place[0] not in ".^$!" and place[-1] != "?")
    return not any(_choices(place).keys().isdisjoint(present) for place in required)


def _longest(phrases: list[list[str]], words: Words, start: int) -> int | None:
    return max((min(ends) for places in phrases if (ends := _ends(places, words, start))), default=None)


def _ends(places: list[str], words: Words, start: int) -> set[int]:
    positions = {start}
    for place in places:
        positions = {after for at in positions for after in _steps(place, words, at)}
        if not positions:
            break
    return positions


def _steps(place: str, words: Words, at: int) -> list[int]:
    if place == "..":
        last = at
        while last < min(at + 3, len(words)) and words[last] not in BREAKS and words[last] not in NEGATIONS:
            last += 1
        return list(range(at, last + 1))
    if place == "...":
        return list(range(at, min(at + 10, len(words)) + 1))
    if place == "^":
        return [at] if at == 0 or words[at - 1] in BREAKS else []
    if place == "$":
        return [at] if at == len(words) or words[at] in BREAKS else []
    choices = _choices(place).get(words[at], ()) if at < len(words) else ()
    ends = [at + len(choice) for choice in choices if words[at : at + len(choice)] == choice]
    if place[0] == "!":
        return [] if ends else [at]
    if place[-1] == "?":
        return [at, *ends]
    return [max(ends)] if ends else []


@cache
def _words_at(place: str) -> set[str]:
    return {word for choices in _choices(place).values() for choice in choices for word in choice}


@cache
def _choices(place: str) -> Choices:
    choices: Choices = {}
    for alternative in place.strip("!?").split("|"):
        for choice in _spelled_out(alternative):
            choices.setdefault(choice[0], []).append(choice)
    return choices


@cache
def _spelled_out(alternative: str) -> list[Words]:
    choices: list[Words] = [()]
    for part in alternative.split("_"):
        if part.startswith("@"):
            forms = [form for member in CLASSES[part[1:]].split() for form in _spelled_out(member)]
        else:
            forms = [(form,) for form in (_inflected(part[:-1]) if part.endswith("~") else [part])]
        choices = [choice + form for choice in choices for form in forms]
    return choices


def _inflected(word: str) -> list[str]:
    if word[-1] == "e":
        return [word, word + "s", word + "d", word[:-1] + "ing"]
    if word[-1] == "y" and word[-2] not in "aeiou":
        return [word, word[:-1] + "ies", word[:-1] + "ied", word + "ing"]
    plural = word + ("es" if word.endswith(("s", "sh", "ch", "x")) else "s")
    short = len(word) <= 4 and word[-1] in "bdgmnpt" and word[-2] in "aeiou" and word[-3] not in "aeiou"
    stem = word + word[-1] if short else word
    return [word, plural, stem + "ed", stem + "ing"]
