"""Interpolated Kneser-Ney models of words and of word classes (Kneser and Ney, 1995; Chen and Goodman, 1998).

They are counted from the store's own sentences. The counts are compiled to one sorted array that is mapped into
memory, so start-up does not grow with the store. Sentences added since are counted in an overlay, which gives what
compiling again would give. This module defines the probabilities; the search reads them through `automaton`.
"""

import math
from array import array
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, reduce
from hashlib import blake2b
from itertools import pairwise
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ebmt.lm.word_classes import word_class
from ebmt.text.protection import is_mask_token

ORDER = 4
START, END = "<s>", "</s>"
_DISCOUNTS = (0.0, 0.6, 0.75, 0.85, 0.85)  # by order
UNSEEN_WORD = 1 / 30_000  # the probability that the shortest context backs off to
_MULTIPLIER = 0x9E3779B97F4A7C15
_MASK = (1 << 64) - 1
_WORDS, _CLASSES = 1, 2  # the key of the empty context in each of the two models
_MOST_REMEMBERED = 50_000
_MOST_DIRECTORY_BITS = 16

Gram = tuple[str, ...]
Numbers = NDArray[np.uint64]


@lru_cache(maxsize=200_000)
def word_key(word: str) -> int:
    """The language model's 64-bit key for a word.

    Every mask token shares one key, as do `a` and `an`, and all numbers in digits but 1.
    """
    if is_mask_token(word) or (word[0].isdigit() and word[-1].isdigit() and word != "1"):
        word = "\ue000" if len(word) == 1 and not word.isdigit() else "0"
    elif word == "an":
        word = "a"
    return int.from_bytes(blake2b(word.encode(errors="replace"), digest_size=8).digest())


def extended_key(context: int, word: int) -> int:
    """The key of an n-gram, from those of its context and its last word."""
    return (context * _MULTIPLIER + word) & _MASK


def interpolated(count: int, followers: int, order: int, lower: float) -> float:
    """An n-gram's probability, from its count, its context's followers and the probability one order lower."""
    if not followers:
        return lower
    discount = _DISCOUNTS[order]
    mass = (count - discount if count else 0) + discount * (followers & 0xFFFFFFFF) * lower
    return mass / (followers >> 32)


def _padded(sentence: Sequence[str]) -> Gram:
    return (START,) * (ORDER - 1) + (*sentence, END)


def compile_counts(sentences: Iterable[Sequence[str]], path: Path) -> None:
    """Write three rows: each n-gram's key, its count, and what follows it (total << 32 | distinct)."""
    streams = {_WORDS: array("Q"), _CLASSES: array("Q")}
    for sentence in sentences:
        streams[_WORDS].extend(map(word_key, _padded(sentence)))
        streams[_CLASSES].extend(map(word_key, _padded(_classes(sentence))))
    columns = [column for empty, stream in streams.items() for column in _counted(stream, empty)]
    keys, counts, followers = map(np.concatenate, zip(*columns, strict=True))
    distinct, places = np.unique(keys, return_inverse=True)
    table = np.zeros((3, len(distinct)), dtype=np.uint64)
    table[0] = distinct
    np.add.at(table[1], places, counts)
    np.add.at(table[2], places, followers)
    with path.open("wb") as file:
        np.save(file, table)


def _counted(stream: "array[int]", empty: int) -> Iterator[tuple[Numbers, Numbers, Numbers]]:
    words = np.frombuffer(stream, dtype=np.uint64)
    ends = np.flatnonzero(words != np.uint64(word_key(START)))
    for order in range(ORDER, 0, -1):  # `ends` has one place for each distinct n-gram of the order above
        contexts = np.full(len(ends), empty, dtype=np.uint64)
        for back in range(order - 1, 0, -1):
            contexts = contexts * np.uint64(_MULTIPLIER) + words[ends - back]
        grams, first, count = np.unique(
            contexts * np.uint64(_MULTIPLIER) + words[ends], return_index=True, return_counts=True
        )
        tally = count.astype(np.uint64)
        yield grams, tally, np.zeros_like(tally)
        yield contexts[first], np.zeros_like(tally), tally << np.uint64(32) | np.uint64(1)
        ends = ends[first]


def _classes(words: Sequence[str]) -> Gram:
    return tuple(map(word_class, words))


class Ngrams:
    """One model: of words, or of their classes."""

    def __init__(self, table: Numbers, empty: int) -> None:
        self.empty = empty  # the key of the empty context
        self._keys, self._counts, self._followers = (np.ascontiguousarray(row).data for row in table)
        # Keys are spread evenly, so their first bits tell where to search.
        self._shift = 64 - min(len(table[0]).bit_length(), _MOST_DIRECTORY_BITS)
        firsts = np.arange(1 << (64 - self._shift), dtype=np.uint64) << np.uint64(self._shift % 64)
        self._directory = np.append(np.searchsorted(table[0], firsts), len(table[0])).data
        self._overlay: dict[int, list[int]] = {}
        self._probabilities: dict[Gram, float] = {}

    def add(self, sentence: Sequence[str]) -> None:
        """Count one more sentence. A lower order counts only the n-grams that are new to the order above."""
        words = _padded(sentence)
        for end in range(ORDER, len(words) + 1):
            for start in range(end - ORDER, end):
                key, context = self._key(words[start:end]), self._key(words[start : end - 1])
                is_new = not self.counted(key)[0]
                self._overlay.setdefault(key, [0, 0])[0] += 1
                self._overlay.setdefault(context, [0, 0])[1] += 1 << 32 | is_new
                if not is_new:
                    break
        self._probabilities.clear()

    def counted(self, key: int) -> tuple[int, int]:
        """An n-gram's count, and its followers: their total count << 32 | how many distinct ones there are."""
        keys, bucket = self._keys, key >> self._shift
        end = self._directory[bucket + 1]
        place = bisect_left(keys, key, self._directory[bucket], end)
        count, followers = self._overlay.get(key) or (0, 0)
        if place < end and keys[place] == key:
            return count + self._counts[place], followers + self._followers[place]
        return count, followers

    def sentences(self) -> int:
        """How many it has counted."""
        return self.counted(self._key((START,) * (ORDER - 1)))[1] >> 32

    def probability(self, gram: Gram) -> float:
        """That of the last word after the others."""
        if gram not in self._probabilities:
            if len(self._probabilities) > _MOST_REMEMBERED:
                self._probabilities.clear()
            lower = self.probability(gram[1:]) if len(gram) > 1 else UNSEEN_WORD
            context = self._key(gram[:-1])
            followers = self.counted(context)[1]
            count = self.counted(extended_key(context, word_key(gram[-1])))[0] if followers else 0
            self._probabilities[gram] = interpolated(count, followers, len(gram), lower)
        return self._probabilities[gram]

    def score(self, words: Gram, is_sentence: bool) -> float:
        """The log probability of a sentence, or of a phrase, whose first words have only a short context."""
        first, words = (ORDER, _padded(words)) if is_sentence else (1, words)
        grams = (words[max(end - ORDER, 0) : end] for end in range(first, len(words) + 1))
        return sum(map(math.log, map(self.probability, grams)))

    def novel_pairs(self, words: Gram, is_sentence: bool) -> int:
        """How many pairs of neighbours the model has never seen."""
        pairs = pairwise((START, *words, END) if is_sentence else words)
        return sum(not self.counted(self._key(pair))[0] for pair in pairs)

    def _key(self, gram: Gram) -> int:
        return reduce(extended_key, map(word_key, gram), self.empty)


class LanguageModel:
    """A language's two models. That of classes knows that 歩け ます is as good as 書け ます, unseen as it is."""

    def __init__(self, path: Path) -> None:
        table = np.load(path, mmap_mode="r")
        self.words, self.classes = Ngrams(table, _WORDS), Ngrams(table, _CLASSES)

    def add(self, sentence: Sequence[str]) -> None:
        self.words.add(sentence)
        self.classes.add(_classes(sentence))

    def sentences(self) -> int:
        """How many it has counted."""
        return self.words.sentences()

    def score(self, words: Gram) -> float:
        """The log probability of a phrase."""
        return self.words.score(words, is_sentence=False)

    def score_sentence(self, words: Gram) -> float:
        """The log probability of a sentence, with its start and its end."""
        return self.words.score(words, is_sentence=True)

    def score_alone(self, words: Gram) -> float:
        """The summed log probability of each word without context."""
        return sum(math.log(self.words.probability((word,))) for word in words)

    def score_classes(self, words: Gram, is_sentence: bool = False) -> float:
        """The log probability of the words' classes."""
        return self.classes.score(_classes(words), is_sentence)

    def novel_pairs(self, words: Gram, is_sentence: bool) -> tuple[int, int]:
        """How many pairs of neighbouring words the store never has, and how many pairs of their classes."""
        return self.words.novel_pairs(words, is_sentence), self.classes.novel_pairs(
            _classes(words), is_sentence
        )
