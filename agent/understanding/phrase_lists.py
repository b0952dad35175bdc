"""The phrases that sigma listens for when it asks the questions. They are data, beside its sentences."""

import re
from functools import cache

from pydantic import BaseModel

from agent.base.folders import bundled
from agent.base.yaml_files import read_yaml


class PhraseLists(BaseModel):
    hears: dict[str, list[str]]
    politeness: list[str]
    addresses: list[str]
    clauses: dict[str, str]
    topics_in_doubt: list[str]
    withdrawal: str
    non_answers: list[str]
    own_words: list[str]
    own_word_topics: list[str]
    details: dict[str, str]
    distress: dict[str, str]


@cache
def phrase_lists() -> PhraseLists:
    return PhraseLists.model_validate(read_yaml(bundled("dialogues") / "chat" / "en-phrases.yaml"))


def plain_words(text: str) -> str:
    """The form in which the lists are written: lower case, with no punctuation, fillers or repeats."""
    words = " ".join(re.findall(r"\w+", re.sub("['’]", "", text.casefold())))
    words = " ".join(re.sub(r"\b(?:u+[mh]+|e+r+m*|ah+|hm+)\b", "", words).split()) or words
    return re.sub(r"\b(\w+(?: \w+){0,2})(?: \1\b)+", r"\1", words)


def with_politeness_removed(words: str) -> list[str]:
    """The words as they are, then without each polite phrase or "dear" at their start or end in turn."""
    lists = phrase_lists()
    polite = "|".join(sorted([*lists.politeness, *lists.addresses], key=len, reverse=True))
    forms = [words]
    while (shorter := re.sub(rf"^(?:{polite}) | (?:{polite})$", "", forms[-1], count=1)) != forms[-1]:
        forms.append(shorter)
    return forms
