"""From a text to the rules' findings."""

from functools import lru_cache

from agent.understanding.normalise import Words, is_english, split_words
from agent.understanding.rules.breaks import with_breaks
from agent.understanding.rules.disfluency import fluent, without_doubtful_fillers
from agent.understanding.rules.reply import read_reply
from agent.understanding.rules.risk import finds_risk, states_more
from agent.understanding.rules.spelling import corrected
from agent.understanding.types import Question, Reply

LONGEST_READABLE = 250
"""In words. A longer answer holds too much to come down to yes or no; it is still searched for risk."""
SECOND_GUESS = -2.5
"""In log-odds: how far the search for risk leans towards fewer clause breaks on its second look."""


@lru_cache(maxsize=8)
def words_of(text: str) -> Words:
    """The words as the rules read them: spelling mended, hesitations removed and clause breaks restored."""
    return with_breaks(_fluent_words(text))


def discloses_risk(text: str, topic: str | None) -> bool:
    words = words_of(text)
    if finds_risk(words, topic):
        return True
    # Fillers and breaks are guessed, and a wrong guess must not hide a plain statement.
    said = without_doubtful_fillers(_fluent_words(text))
    if said == words:  # no filler was doubtful, and no break was added
        return False
    guess = with_breaks(said, SECOND_GUESS)
    return guess != words and states_more(guess, words)


def reply_in(text: str, question: Question, risk: bool) -> Reply:
    typed = _typed_words(text)
    if len(typed) > LONGEST_READABLE or not _fluent_words(text) or not is_english(typed):
        return "unclear"
    return read_reply(words_of(text), question, risk)


# One answer is read several times over: for risk, for its reply and for what it reports.
_typed_words = lru_cache(maxsize=8)(split_words)


@lru_cache(maxsize=8)
def _fluent_words(text: str) -> Words:
    return fluent(corrected(_typed_words(text)))
