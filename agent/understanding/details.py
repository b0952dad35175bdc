"""What an answer holds besides yes or no, as far as lists of words can tell."""

import re
from collections.abc import Mapping
from functools import cache
from itertools import pairwise
from typing import Literal

from agent.understanding.normalise import word_set
from agent.understanding.phrase_lists import phrase_lists, plain_words, with_politeness_removed

_NEGATIONS = word_set("not no never nor dont havent wasnt isnt wouldnt hardly than")
_END_OF_CLAUSE = re.compile(r"[,;.!?]\s|\n|\s[-–—]\s|\bbut\b")
_MORE_OR_LESS_THAN = re.compile(r"\b(?:no |not )?(?:more|less|fewer) than\b", re.IGNORECASE)
_LONGEST_SHOWN_WHOLE = 30
_BEFORE_A_MOOD = word_set("feel feeling felt been im am very really so pretty quite bit just")


def is_non_answer(text: str) -> bool:
    return not set(with_politeness_removed(plain_words(text))).isdisjoint(phrase_lists().non_answers)


def kinds_given(text: str) -> tuple[str, ...]:
    """A denial ends with its clause, as in "not hungry, most days". "More than" denies no amount."""
    text, patterns = _MORE_OR_LESS_THAN.sub("", text), phrase_lists().details
    found = {kind for part in {text, *_END_OF_CLAUSE.split(text)} for kind in _found_in(part, patterns)}
    return tuple(kind for kind in patterns if kind in found)


def from_the_detail(text: str, kind: str) -> str:
    """A long answer from the clause that gives `kind`, since a screen cuts the end of it."""
    ends = list(_END_OF_CLAUSE.finditer(text)) if len(text) > _LONGEST_SHOWN_WHOLE else []
    for start, stop in pairwise([0, *(end.end() for end in ends), len(text)]):
        if kind in kinds_given(text[start:stop]):
            return f"…{text[start:].lstrip()}" if start else text
    return text


def distress_in(text: str) -> Literal["loss", "hardship"] | None:
    found = _found_in(text, phrase_lists().distress)
    return "loss" if "loss" in found else "hardship" if found else None


def _found_in(text: str, patterns: Mapping[str, str]) -> list[str]:
    """The names of the patterns that occur, and are not denied."""
    plain = plain_words(text)
    return [
        name
        for name, pattern in patterns.items()
        if any(
            _NEGATIONS.isdisjoint(plain[max(0, match.start() - 40) : match.start()].split()[-3:])
            for match in _whole_words(pattern).finditer(plain)
        )
    ]


@cache
def _whole_words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{pattern.replace('| ', '|')})\b")


def own_word_in(text: str, topic: str | None) -> str | None:
    """The word in "I've been feeling flat", but not in "not low" or "broke down"."""
    lists = phrase_lists()
    if topic is not None and topic not in lists.own_word_topics:
        return None
    words = plain_words(text).split()
    for index, word in enumerate(words):
        before = words[max(0, index - 4) : index]
        names_a_mood = not before or before[-1] in _BEFORE_A_MOOD
        if word in lists.own_words and names_a_mood and _NEGATIONS.isdisjoint(before):
            return word
    return None
