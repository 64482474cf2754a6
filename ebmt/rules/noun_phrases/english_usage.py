"""Evidence from English usage for "B of A" against the compound "A B", counted in JMdict's glosses.

It supplements the semantic attributes of Ikehara et al. (2002), who use no such counts.
"""

import math
from collections.abc import Callable
from functools import lru_cache

from ebmt.lexicon.bilingual import dictionary
from ebmt.lexicon.bilingual.dictionary import Entry
from ebmt.lexicon.bilingual.usage import Uses, continuations, is_attested, uses
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos

# Ranges of the log odds of "B of A" against "A B". Glosses are mostly compounds, so the middle is below zero.
_LEANINGS = {
    "favours-of": (-2.4, math.inf),
    "leans-to-of": (-3.8, math.inf),
    "leans-to-compound": (-math.inf, -4.5),
    "favours-compound": (-math.inf, -5.4),
}
LABELS = frozenset({*_LEANINGS, "known-compound", "known-of"})  # water pollution, speed of light
_MOST_GLOSSES = 3
_PRIOR_OF, _PRIOR_COMPOUND = 1, 5


def _glosses(word: str) -> tuple[Entry, ...]:
    return dictionary.to_english(word, Pos.NOUN)[:_MOST_GLOSSES]


@lru_cache(maxsize=20_000)
def pair_labels(a: str, b: str) -> frozenset[str]:
    """The `LABELS` that hold for the glosses of two Japanese nouns."""
    pairs = [(first.text.lower(), last.text.lower()) for first in _glosses(a) for last in _glosses(b)]
    if not pairs:
        return frozenset()
    odds = _log_odds(a, lambda n: (n.after_of, n.modifier)) + _log_odds(b, lambda n: (n.before_of, n.head))
    found = {label for label, (low, high) in _LEANINGS.items() if low <= odds < high}
    if is_attested([f"{first} {last}" for first, last in pairs]):
        found.add("known-compound")
    if is_attested(
        [f"{last} of {article}{first}" for first, last in pairs for article in ("", "a ", "the ")]
    ):
        found.add("known-of")
    return frozenset(found)


def _log_odds(word: str, counts: Callable[[Uses], tuple[int, int]]) -> float:
    """The smoothed log odds that the word's glosses occur with `of` and not in a compound, averaged by weight."""
    total = 0.0
    for entry in _glosses(word):
        with_of, in_compound = counts(uses(entry.text.lower().split()[-1]))
        total += entry.weight * math.log((with_of + _PRIOR_OF) / (in_compound + _PRIOR_COMPOUND))
    return total / sum(entry.weight for entry in _glosses(word))


@lru_cache(maxsize=5_000)
def known_modifier(a: str, b: str) -> str | None:
    """The gloss of A that forms a known compound with B. 梨 is `nashi` or `Asian pear`, so 梨の木 has `pear`."""
    texts = [entry.text for entry in _glosses(a)]
    heads = [text.split()[-1] for text in texts]
    for first in [*texts, *(head for head in heads if heads.count(head) > 1)]:
        if is_attested([f"{first} {last.text}".lower() for last in _glosses(b)[:1]]):
            return first
    return None


@lru_cache(maxsize=5_000)
def taking_preposition(word: str, preposition: str) -> Entry | None:
    """The word's likeliest noun gloss that is attested with the preposition: `responsibility for`, not `duty for`."""
    nouns = (entry for entry in _glosses(word) if entry.pos is Pos.NOUN)
    return next((entry for entry in nouns if continuations(f"{entry.text} {preposition}")), None)
