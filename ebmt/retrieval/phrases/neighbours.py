"""The examples whose words are nearest a sentence's, and the stretches that each shares with it."""

from collections.abc import Sequence
from difflib import Match, SequenceMatcher
from typing import NamedTuple

import numpy as np

from ebmt.retrieval.phrases.suffix_array import Corpus

_COMMONEST_CLUE = 150  # a phrase that stands in more places than this points to no example
_SHORTLIST = 24
_MOST = 8
_LEAST_CLOSENESS = 0.35


class Neighbour(NamedTuple):
    corpus: Corpus
    start: int
    end: int
    closeness: float  # the share of the two sentences' words that they have in common, in order

    def blocks(self, keys: Sequence[str]) -> list[Match]:
        """The stretches that it shares with a sentence: their places there and in the example, and their sizes."""
        source = self.corpus.source
        ours, theirs = [source.numbers.get(key, -1) for key in keys], list(source.keys[self.start : self.end])
        return SequenceMatcher(None, ours, theirs, autojunk=False).get_matching_blocks()[:-1]

    def translation(self) -> list[str]:
        """The example's other side, as match keys."""
        source, target = self.corpus
        sentence = source.sentence_at(self.start)
        keys = target.keys[target.starts[sentence] : target.starts[sentence + 1] - 1]
        return list(map(target.vocabulary.__getitem__, keys))


def neighbours(corpus: Corpus, keys: Sequence[str], matches: Sequence[Sequence[range]]) -> list[Neighbour]:
    """`matches` are the corpus's for the keys from each place on."""
    source = corpus.source
    clues = [clue for found in matches for clue in found if len(clue) <= _COMMONEST_CLUE]
    if not clues:
        return []
    positions = np.concatenate([source.columns.suffixes[clue.start : clue.stop] for clue in clues])
    sentences, places = np.unique(
        np.searchsorted(source.columns.starts, positions, "right") - 1, return_inverse=True
    )
    lengths = source.columns.starts[sentences + 1] - source.columns.starts[sentences]
    votes = np.bincount(places) / (lengths + len(keys))
    numbers = [source.numbers.get(key, -1) for key in keys]
    masks = dict.fromkeys(numbers, 0)
    for place, number in enumerate(numbers):
        masks[number] |= 1 << place
    ranked = []
    for sentence in sentences[np.argsort(-votes, kind="stable")[:_SHORTLIST]].tolist():
        start, end = source.starts[sentence], source.starts[sentence + 1] - 1
        closeness = 2 * _common_length(masks, len(keys), source.keys[start:end]) / (len(keys) + end - start)
        if closeness >= _LEAST_CLOSENESS:
            ranked.append((closeness, start, end))
    return [
        Neighbour(corpus, start, end, closeness)
        for closeness, start, end in sorted(ranked, reverse=True)[:_MOST]
    ]


def _common_length(masks: dict[int, int], length: int, other: Sequence[int]) -> int:
    """The length of the longest common subsequence, computed with one bit for each word of the input."""
    everything = row = (1 << length) - 1
    for number in other:
        matched = row & masks.get(number, 0)
        row = (row + matched | row - matched) & everything
    return length - row.bit_count()
