"""A suffix array over the examples (Manber and Myers, 1993): where a phrase stands, and what it is aligned to."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ebmt.retrieval.phrases.compiler import LONGEST_PHRASE, Column, Columns

_COLUMNS = len(Columns._fields)


def save(sides: tuple[Columns, Columns], path: Path) -> None:
    """As one array, so that it can be mapped into memory: the columns' lengths, then the columns."""
    columns = [*sides[0], *sides[1]]
    with path.open("wb") as file:
        np.save(file, np.concatenate([np.array(list(map(len, columns)), np.int32), *columns]))


def load(path: Path) -> tuple[Columns, Columns]:
    whole: Column = np.asarray(np.load(path, mmap_mode="r"))
    columns = np.split(whole[2 * _COLUMNS :], np.cumsum(whole[: 2 * _COLUMNS - 1]))
    return Columns(*columns[:_COLUMNS]), Columns(*columns[_COLUMNS:])


class Side:
    """The columns as memory views, which Python indexes several times faster than arrays."""

    def __init__(self, columns: Columns) -> None:
        self.columns = columns
        self.vocabulary = columns.vocabulary.tobytes().decode().rstrip("\n").split("\n")
        self.numbers = {word: number for number, word in enumerate(self.vocabulary)}
        self.ids, self.starts, self.words, self.keys, self.flags, self.suffixes = (
            c.data for c in columns[1:7]
        )
        self.first, self.last, self.turns, self.lexical_costs, self.loose = (c.data for c in columns[7:])
        self._keys_at = [self.keys[depth:].__getitem__ for depth in range(LONGEST_PHRASE)]
        self._of_word: dict[int, tuple[int, int]] = {}

    def matches(self, keys: Sequence[str]) -> Iterator[range]:
        """The places in `suffixes` of the first key, of the first two, and so on while there are any."""
        suffixes, low, high = self.suffixes, 1, len(self.suffixes)  # the first is the end of the text
        for key, key_at in zip(keys, self._keys_at, strict=False):
            if (number := self.numbers.get(key)) is None:
                return
            is_first = key_at is self._keys_at[0]
            if is_first and number in self._of_word:
                low, high = self._of_word[number]
            else:
                low = bisect_left(suffixes, number, low, high, key=key_at)
                high = bisect_right(suffixes, number, low, high, key=key_at)
                if is_first:
                    self._of_word[number] = low, high
            if low == high:
                return
            yield range(low, high)

    def occurrences(self, keys: Sequence[str]) -> range:
        found = list(self.matches(keys))
        return found[-1] if found and len(found) == min(len(keys), LONGEST_PHRASE) else range(0)

    def sentence_at(self, position: int) -> int:
        return bisect_right(self.starts, position) - 1


class Corpus(NamedTuple):
    source: Side
    target: Side

    def image(self, start: int, end: int) -> tuple[int, int] | None:
        """The target span that translates a source span and nothing else. It is empty if no word has a link."""
        source, target = self
        high = max(source.last[start:end]) + 1
        if high == 1:
            return 0, 0
        low = min(source.first[start:end])
        if min(target.first[low:high]) < start or max(target.last[low:high]) >= end:
            return None
        return low, high

    def widenings(self, low: int, high: int, most: int) -> tuple[range, range]:
        """Where a target span may start and end if it takes in up to `most` unlinked words on each side."""
        words, last = self.target.words, self.target.last
        start, end = low, high
        while low - start < most and words[start - 1] and not last[start - 1]:
            start -= 1
        while end - high < most and words[end] and not last[end]:
            end += 1
        return range(low, start - 1, -1), range(high, end + 1)
