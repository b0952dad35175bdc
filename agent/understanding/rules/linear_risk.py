"""A linear risk score over stems, pairs of stems and concepts, for wordings that no rule foresees."""

from functools import cache
from itertools import pairwise
from pathlib import Path

from agent.understanding.normalise import BREAKS
from agent.understanding.rules.lexicon import concepts, hints
from agent.understanding.rules.lexicon.everyday import EVERYDAY
from agent.understanding.rules.lexicon.themes import GRAVE, THEMES
from agent.understanding.rules.mentions import Mentions
from agent.understanding.rules.negation import cancelled, death_of_another
from agent.understanding.rules.phrases import Phrases, Span

_CONCEPTS = {
    name.lower(): phrases
    for name, phrases in (*vars(concepts).items(), ("WELCOME", hints.WELCOME), ("INTENT", hints.INTENT))
    if isinstance(phrases, Phrases)
}


def features_of(mentions: Mentions) -> set[str]:
    words = mentions.words
    stems = [_stem(word) if _stands(mentions, at) else "" for at, word in enumerate(words)]
    themes = sorted(name for name, phrases in THEMES.items() if _is_own(mentions, name, phrases))
    return {
        *(stem for stem in stems if stem and stem not in _EMPTY),
        *(" ".join(pair) for pair in pairwise(stems) if all(pair) and not _EMPTY.issuperset(pair)),
        *(f"@{name}" for name, phrases in _CONCEPTS.items() if mentions.of(phrases)),
        *(f"#{name}" for name in themes),
        *(f"#{first} #{second}" for first in themes for second in themes if first < second),
    }


def _stands(mentions: Mentions, at: int) -> bool:
    words = mentions.words
    return words[at] not in BREAKS and at not in mentions.harmless and not cancelled(words, Span(at, at + 1))


def _is_own(mentions: Mentions, name: str, phrases: Phrases) -> bool:
    return any(name != "death" or not death_of_another(mentions.words, span) for span in mentions.of(phrases))


def _stem(word: str) -> str:
    for ending in ("ing", "ed", "es", "s", "e"):
        if word.endswith(ending) and len(word) - len(ending) >= 3:
            return word.removesuffix(ending)
    return word


# Left out, so that nothing is learnt from grammar or from the words of ordinary low mood.
_EMPTY = frozenset(map(_stem, EVERYDAY))


WEIGHTS = Path(__file__).parent / "lexicon" / "weights.tsv"
BIAS = "(bias)"
LONGEST_WEIGHED = 60
"""In words. The weights were learnt on short answers, and a long one would pass by its length alone."""


def seems_risky(mentions: Mentions) -> bool:
    if len(mentions.words) > LONGEST_WEIGHED:
        return False
    # Without a grave theme, a high score is an accident of wording.
    if not any(_is_own(mentions, theme, THEMES[theme]) for theme in GRAVE):
        return False
    known, features = weights(), features_of(mentions)
    return known[BIAS] + sum(known.get(feature, 0.0) for feature in features) > 0


@cache
def weights() -> dict[str, float]:
    lines = WEIGHTS.read_text(encoding="utf-8").splitlines()
    return {feature: float(weight) for weight, feature in (line.split("\t") for line in lines[1:])}
