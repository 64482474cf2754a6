"""What the examples put opposite one word: the words that it is linked to, and those that come with it."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ebmt.retrieval.phrases.match_keys import CONTENT
from ebmt.retrieval.phrases.suffix_array import Corpus

_SAMPLE = 200
_MOST_REMEMBERED = 2000


class Partners(NamedTuple):
    total: int  # occurrences of the word
    sampled: int
    linked: dict[str, int]  # how many of the sample are linked to each word, or under "" to none
    is_content: bool


class CoOccurrence:
    """Each answer is counted over a sample of the word's occurrences, and remembered."""

    def __init__(self, corpora: Sequence[Corpus]) -> None:
        self._corpora = corpora
        self.partners = lru_cache(maxsize=5 * _MOST_REMEMBERED)(self._partners)
        self.co_occurring = lru_cache(maxsize=_MOST_REMEMBERED)(self._co_occurring)

    def _samples(self, key: str) -> Iterator[tuple[Corpus, NDArray[np.int32], int]]:
        found = [(corpus, corpus.source.occurrences((key,))) for corpus in self._corpora]
        step = math.ceil(sum(len(places) for _, places in found) / _SAMPLE)
        for corpus, places in found:
            if places:
                yield corpus, corpus.source.columns.suffixes[places.start : places.stop : step], len(places)

    def _partners(self, key: str) -> Partners:
        linked: Counter[str] = Counter()
        total = sampled = content = 0
        for (source, target), positions, count in self._samples(key):
            first, last = source.columns.first[positions], source.columns.last[positions]
            places = np.concatenate([last, first[first < last]])  # place 0 holds the empty word
            linked.update(map(target.vocabulary.__getitem__, target.columns.keys[places].tolist()))
            total, sampled = total + count, sampled + len(positions)
            content += source.flags[int(positions[0])] & CONTENT
        return Partners(total, sampled, linked, content > 0 or not total)

    def _co_occurring(self, key: str) -> dict[str, int]:
        """How often each word stands anywhere in the translations of the sample."""
        found: Counter[str] = Counter()
        for (source, target), positions, _ in self._samples(key):
            sentences = np.searchsorted(source.columns.starts, positions, "right")
            starts = target.columns.starts[sentences - 1]
            lengths = target.columns.starts[sentences] - starts
            places = np.repeat(starts - lengths.cumsum() + lengths, lengths) + np.arange(lengths.sum())
            words, counts = np.unique(target.columns.keys[places], return_counts=True)
            several = counts > (len(positions) > 20)
            keys = map(target.vocabulary.__getitem__, words[several].tolist())
            found.update(dict(zip(keys, counts[several].tolist(), strict=True)))
        return found
