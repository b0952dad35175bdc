"""What a participant asks for in place of answering: to stop, to hear the question again, and so on."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from agent.understanding.phrase_lists import phrase_lists, plain_words, with_politeness_removed
from agent.understanding.types import Question, Remark

_LONGEST_REQUEST = 120
_NEAR_ENOUGH = 91
_SHORTEST_FUZZY = 10  # "step" is not "stop", nor "black" "back"
_LONGEST_LEAD_IN = 200
"""In characters: how far back a sentence is searched for a sign that its words are only quoted."""


@dataclass(frozen=True)
class Request:
    name: str
    rest: str = ""
    """What else the message says. It may be an answer, or a disclosure."""


@dataclass(frozen=True)
class _Clause:
    text: str
    words: str
    """In the form of the phrase lists, without a closing "dear" or "love"."""
    before: str
    """The words of its sentence that lead up to it."""


def request_in(text: str, among: tuple[str, ...]) -> str | None:
    found = find_request(text, Question(requests=among))
    return found.name if found else None


def find_request(text: str, question: Question) -> Request | None:
    """A plain wish to withdraw, leave or skip counts anywhere. Any other must be all of the text."""
    among = question.requests
    if "withdraw" in among and re.search(phrase_lists().withdrawal, plain_words(text), re.VERBOSE):
        return Request("withdraw", text)
    if len(text) <= _LONGEST_REQUEST and (name := _listed_request(text, among)):
        return Request(name)
    clauses = list(_clauses_of(text))
    could_be_an_answer = question.topic in phrase_lists().topics_in_doubt or _says(
        "pastimes_and_habits", text
    )
    for name in filter(among.__contains__, ("withdraw", "pause", "stop", "decline")):
        if name == "decline" and (question.about_risk or _says("affirms", text)):
            continue  # skipping would lose the answer
        forms = [name] + [f"{name}_unless_an_answer"] * (not could_be_an_answer)
        if all(_is_aside(one) or _asks(f"{name}_alone", one) for one in clauses):
            forms.append(f"{name}_alone")
        if any(_asks(form, one) for form in forms for one in clauses):
            return Request(name, _rest_of(clauses, forms))
    return None


def remark_in(text: str) -> tuple[Remark | None, bool]:
    """What calls for a sentence from sigma though it is no request, and whether the text says nothing else."""
    clauses = list(_clauses_of(text))
    if _says("who_is_told", text):
        return "who_is_told", not _rest_of([one for one in clauses if not _is_tag(one)], ["who_is_told"])
    if any(_asks("hurry", one) for one in clauses):
        return "ways_to_leave", not _rest_of([one for one in clauses if not _is_aside(one)], ["hurry"])
    in_doubt = ("withdraw_unless_an_answer", "stop_unless_an_answer")
    return ("ways_to_leave" if any(_asks(form, one) for form in in_doubt for one in clauses) else None), False


def _listed_request(text: str, among: tuple[str, ...]) -> str | None:
    from rapidfuzz import fuzz, process

    phrases = {phrase: name for name in reversed(among) for phrase in phrase_lists().hears.get(name, ())}
    for words in with_politeness_removed(plain_words(text)):
        if words in phrases:
            return phrases[words]
        near = process.extractOne(words, phrases.keys(), scorer=fuzz.ratio, score_cutoff=_NEAR_ENOUGH)
        if near and len(words) >= _SHORTEST_FUZZY and len(near[0].split()) == len(words.split()):
            return phrases[near[0]]
    return None


def _clauses_of(text: str) -> Iterator[_Clause]:
    address = rf"(?:^| )(?:{'|'.join(phrase_lists().addresses)})$"
    for sentence in re.split(r"[.?!\n]", text):
        before = ""
        for part in re.split(r"[,;]", sentence):
            if words := re.sub(address, "", plain_words(part)):
                yield _Clause(part.strip(), words, before)
                before = f"{before}{words} "[-_LONGEST_LEAD_IN:]


def _search(form: str, words: str) -> re.Match[str] | None:
    pattern = phrase_lists().clauses.get(form)
    return re.search(pattern, words, re.VERBOSE) if pattern else None


def _says(form: str, text: str) -> bool:
    return _search(form, plain_words(text)) is not None


def _asks(form: str, clause: _Clause) -> bool:
    found = _search(form, clause.words)
    if found is None:
        return False
    lead_in = clause.words[: found.start()]
    if form in ("pause", "stop", "who_is_told"):  # these name what they ask for, whatever came before
        return not re.search(r"\b(?:how|when|why|where) $", lead_in)
    return not _search("quoting", clause.before + lead_in)


def _is_polite(words: str) -> bool:
    return len(words) <= _LONGEST_REQUEST and with_politeness_removed(words)[-1] in phrase_lists().politeness


def _is_tag(clause: _Clause) -> bool:
    return _search("tag", clause.words) is not None


def _is_aside(clause: _Clause) -> bool:
    return _is_polite(clause.words) or _search("aside", clause.words) is not None


def _rest_of(clauses: list[_Clause], forms: list[str]) -> str:
    """Speech often has no commas, so the words on each side of a request within its clause count too."""
    parts = []
    for clause in clauses:
        found = next((_search(form, clause.words) for form in forms if _asks(form, clause)), None)
        around = [clause.words[: found.start()], clause.words[found.end() :]] if found else [clause.text]
        parts += [part.strip() for part in around if part.strip() and not _is_polite(plain_words(part))]
    return ", ".join(parts)
