"""How near two words are in meaning, and what classes they belong to, by WordNet's hierarchy."""

import math
from collections import defaultdict
from functools import lru_cache

from ebmt.lexicon import prepared
from ebmt.lexicon.parts_of_speech import PartOfSpeech
from ebmt.lexicon.semantics import wordnet
from ebmt.lexicon.semantics.word_senses import Word, is_pronoun, named_classes, weighted_senses

__all__ = ["Word", "ancestors", "membership", "senses", "similarity", "synset_similarity", "word_class"]

# Synonyms stay below the same word, so that an example with the very word always wins.
_SYNONYMS = 0.95
# Brings the cosine to the scale of Takeda's similarities, on which piano and guitar are 0.8.
_SCALE = 0.75
# A rare sense would count for too much under the square root.
_SHARPNESS = 1.4
# Pronouns, names and numbers each share a node of their own, and each word keeps a part to itself.
_CLOSED_NODES = {PartOfSpeech.PRONOUN: -1, PartOfSpeech.NAME: -2, PartOfSpeech.NUMBER: -3}
_CLOSED_SHARE = 0.04
_OWN_SHARE = 0.2
_LEAST_COMPONENT = 0.04
_LATER_CLASS = 0.5


def similarity(a: Word, b: Word) -> float:
    """The similarity of two words, from 0 to 1: the rescaled cosine of their profiles.

    Only two words with the same lemma get 1.
    """
    if a.lemma == b.lemma:
        return 1.0
    if "." in a.lemma or "." in b.lemma:
        cosine = max(
            x * y * _cosine(first, second) for x, first in _readings(a) for y, second in _readings(b)
        )
    else:
        cosine = _cosine(_profile(a), _profile(b))
    return _SYNONYMS * math.pow(cosine, _SCALE)


def synset_similarity(a: int, b: int) -> float:
    """The cosine of the profiles of two synsets, from 0 to 1."""
    return 1.0 if a == b else _cosine(_synset_profile(a), _synset_profile(b))


def _cosine(first: dict[int, float], second: dict[int, float]) -> float:
    # fsum does not depend on the order of its terms, which makes the result exactly symmetric.
    return math.fsum([first[node] * second[node] for node in first.keys() & second.keys()])


def _readings(word: Word) -> list[tuple[float, dict[int, float]]]:
    """The profiles that a word may be compared by, each with a weight.

    An ordinary word has one. A user's term has one for each of its classes, and later classes weigh less.
    """
    classes = [wordnet.synset(synset).name for synset in named_classes(word.lemma)] or [word.lemma]
    return [(_LATER_CLASS**n, _profile(word._replace(lemma=name))) for n, name in enumerate(classes)]


@lru_cache(maxsize=20_000)
def _synset_profile(synset: int) -> dict[int, float]:
    gains = wordnet.synset(synset).gains
    total = sum(gain for _, gain in gains)
    return {node: math.sqrt(gain / total) for node, gain in gains}


@lru_cache(maxsize=50_000)
def word_class(word: Word) -> int:
    """The number of the word's likeliest class, such as footwear or beverage, or 0 if it is unknown."""
    if known := prepared.recalled(prepared_key(word)):
        return int(known[0])
    shares: dict[int, float] = defaultdict(float)
    for synset, weight in weighted_senses(word):
        shares[wordnet.synset(synset).word_class] += weight
    return max(shares, key=shares.__getitem__, default=0)


def membership(word: Word, synset: str) -> float:
    """The share of the word's senses at or under a synset. An unknown synset name is a KeyError."""
    top = wordnet.synset_named(synset)
    under = (
        weight
        for sense, weight in weighted_senses(word)
        if sense == top or top in wordnet.synset(sense).ancestors
    )
    return min(math.fsum(under), 1.0)


def senses(word: Word) -> tuple[tuple[str, float], ...]:
    """The names of the word's synsets with their weights, likeliest first."""
    return tuple((wordnet.synset(synset).name, weight) for synset, weight in weighted_senses(word))


def ancestors(synset: str) -> tuple[str, ...]:
    """The synsets above this one, nearest first, without itself."""
    above = wordnet.synset(wordnet.synset_named(synset)).ancestors
    return tuple(wordnet.synset(ancestor).name for ancestor in above)


def prepared_key(word: Word) -> str:
    """The key of a word's class and profile in the `prepared` cache."""
    return " ".join(word)


def to_prepare(word: Word) -> tuple[str, tuple[int, dict[int, float]]]:
    """The key and the value to save in the `prepared` cache for a word."""
    return prepared_key(word), (word_class(word), _profile(word))


@lru_cache(maxsize=40_000)
def _profile(word: Word) -> dict[int, float]:
    """A vector of length at most 1 over the nodes above the word's senses.

    For two words of one sense each, the dot product is the information that they share over the
    geometric mean of the information in each.
    """
    if known := prepared.recalled(prepared_key(word)):
        profile: dict[int, float] = known[1]
        return profile
    squares: dict[int, float] = defaultdict(float)
    for synset, weight in weighted_senses(word):
        share = weight**_SHARPNESS
        for node, gain in wordnet.synset(synset).gains:
            squares[node] += share * gain
    total = sum(squares.values())
    closed = _CLOSED_NODES.get(PartOfSpeech.PRONOUN if is_pronoun(word) else word.pos)
    if closed and total:
        total /= 1 - _CLOSED_SHARE - _OWN_SHARE
        squares[closed] = total * _CLOSED_SHARE
    least = total * _LEAST_COMPONENT**2
    return {node: math.sqrt(square / total) for node, square in squares.items() if square > least}
