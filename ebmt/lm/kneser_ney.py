"""Interpolated Kneser-Ney models of a language's words and word classes, from the store's own sentences.

The counts are compiled to one sorted array that is mapped into memory, so start-up does not grow with the
store. Sentences added since are counted in an overlay, which gives what compiling again would give.
"""

import math
from array import array
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from hashlib import blake2b
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ebmt.lm.word_classes import word_class
from ebmt.text.protection import is_mask_token

ORDER = 4
START, END = "<s>", "</s>"
_DISCOUNTS = (0.0, 0.6, 0.75, 0.85, 0.85)  # by order
_VOCABULARY = 30_000  # an unseen word is one of so many
_MULTIPLIER = 0x9E3779B97F4A7C15
_MASK = (1 << 64) - 1
_WORDS, _CLASSES = 1, 2  # the key of the empty context in each of the two models
_MOST_REMEMBERED = 120_000

Gram = tuple[str, ...]
Numbers = NDArray[np.uint64]
_Entry = tuple[int, int, int]  # an n-gram's key, its count, and what follows it
_UNSEEN = (0, 0, 0)


@lru_cache(maxsize=200_000)
def _word_key(word: str) -> int:
    """All mask tokens are one word, as are `a` and `an`, and all numbers in digits but 1."""
    if is_mask_token(word) or (word[0].isdigit() and word[-1].isdigit() and word != "1"):
        word = "\ue000" if len(word) == 1 and not word.isdigit() else "0"
    elif word == "an":
        word = "a"
    return int.from_bytes(blake2b(word.encode(errors="replace"), digest_size=8).digest())


def _key(gram: Gram, key: int) -> int:
    for word in gram:
        key = (key * _MULTIPLIER + _word_key(word)) & _MASK
    return key


def _padded(sentence: Sequence[str]) -> Gram:
    return (START,) * (ORDER - 1) + (*sentence, END)


def compile_counts(sentences: Iterable[Sequence[str]], path: Path) -> None:
    """Write three rows: each n-gram's key, its count, and what follows it (total << 32 | distinct)."""
    streams = {_WORDS: array("Q"), _CLASSES: array("Q")}
    for sentence in sentences:
        streams[_WORDS].extend(map(_word_key, _padded(sentence)))
        streams[_CLASSES].extend(map(_word_key, _padded(_classes(sentence))))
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
    ends = np.flatnonzero(words != np.uint64(_word_key(START)))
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


class Memo(dict[Any, Any]):
    def __init__(self, compute: Callable[[Any], Any]) -> None:
        self.compute = compute

    def __missing__(self, gram: Any) -> Any:
        if len(self) > _MOST_REMEMBERED:
            self.clear()
        value = self[gram] = self.compute(gram)
        return value


_CLASS_OF = Memo(word_class)


def _classes(words: Sequence[str]) -> Gram:
    return tuple(map(_CLASS_OF.__getitem__, words))


class _Ngrams:
    def __init__(self, table: Numbers, empty: int) -> None:
        self._empty = empty
        self._keys, self._counts, self._followers = (np.ascontiguousarray(row).data for row in table)
        self._overlay: dict[int, list[int]] = {}
        self._entries = Memo(self._entry)
        self._probabilities = Memo(self._probability)

    def add(self, sentence: Sequence[str]) -> None:
        words = _padded(sentence)
        for end in range(ORDER, len(words) + 1):
            for start in range(end - ORDER, end):
                gram = words[start:end]
                is_new = not self._counted(_key(gram, self._empty))[1]
                self._overlay.setdefault(_key(gram, self._empty), [0, 0])[0] += 1
                self._overlay.setdefault(_key(gram[:-1], self._empty), [0, 0])[1] += 1 << 32 | is_new
                if not is_new:
                    break
        self._entries.clear()
        self._probabilities.clear()

    def _counted(self, key: int) -> _Entry:
        keys = self._keys
        place = bisect_left(keys, key)
        count, followers = self._overlay.get(key) or (0, 0)
        if place < len(keys) and keys[place] == key:
            return key, count + self._counts[place], followers + self._followers[place]
        return (key, count, followers) if count or followers else _UNSEEN

    def _entry(self, gram: Gram) -> _Entry:
        """Most n-grams are known to be unseen from their shorter parts, without a search."""
        if not gram:
            return self._counted(self._empty)
        key, _, followers = self._entries[gram[:-1]]
        if not followers or self._entries[gram[1:]] is _UNSEEN:
            return _UNSEEN
        return self._counted((key * _MULTIPLIER + _word_key(gram[-1])) & _MASK)

    def _probability(self, gram: Gram) -> float:
        lower: float = self._probabilities[gram[1:]] if len(gram) > 1 else 1 / _VOCABULARY
        followers: int = self._entries[gram[:-1]][2]
        if not followers:
            return lower
        discount, count = _DISCOUNTS[len(gram)], self._entries[gram][1]
        mass = (count - discount if count else 0) + discount * (followers & 0xFFFFFFFF) * lower
        return mass / (followers >> 32)

    def lacks(self, gram: Gram) -> bool:
        return not self._entries[gram][1]

    def last_word(self, gram: Gram) -> float:
        return math.log(self._probabilities[gram])

    def score(self, words: Gram) -> float:
        """The log probability of a run of words, of which the first have only a short context."""
        return sum(self.last_word(words[max(end - ORDER, 0) : end]) for end in range(1, len(words) + 1))

    def sentences(self) -> int:
        return int(self._entries[(START,) * (ORDER - 1)][2] >> 32)

    def score_alone(self, words: Gram) -> float:
        return sum(map(self.last_word, zip(words, strict=False)))

    def score_sentence(self, words: Gram) -> float:
        words = _padded(words)
        return sum(map(self.last_word, zip(words, words[1:], words[2:], words[3:], strict=False)))


class LanguageModel:
    """The model of classes knows that 歩け ます is as good as 書け ます, though it has never seen it."""

    def __init__(self, path: Path) -> None:
        table = np.load(path, mmap_mode="r")
        self._words, self._classes = _Ngrams(table, _WORDS), _Ngrams(table, _CLASSES)

    def add(self, sentence: Sequence[str]) -> None:
        self._words.add(sentence)
        self._classes.add(_classes(sentence))

    def sentences(self) -> int:
        """How many it has counted."""
        return self._words.sentences()

    def last_word(self, gram: Gram) -> tuple[float, float]:
        """The log probability of the last word after the others, and that of its class."""
        return self._words.last_word(gram), self._classes.last_word(tuple(map(_CLASS_OF.__getitem__, gram)))

    def novelty(self, pair: Gram) -> tuple[bool, bool]:
        """Whether the two words never stand together in the store, and whether their classes never do."""
        return self._words.lacks(pair), self._classes.lacks(_classes(pair))

    def score(self, words: Gram) -> float:
        return self._words.score(words)

    def score_sentence(self, words: Gram) -> float:
        return self._words.score_sentence(words)

    def score_alone(self, words: Gram) -> float:
        """Each word without context. Taken from `score`, it leaves how well the words go together."""
        return self._words.score_alone(words)

    def score_classes(self, words: Gram, is_sentence: bool = False) -> float:
        classes = _classes(words)
        return self._classes.score_sentence(classes) if is_sentence else self._classes.score(classes)
