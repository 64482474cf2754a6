"""Links for the words that phrase alignment leaves over, learned from a whole corpus at once.

A word without a link picks a partner by how often the two meet, and by where the partners of its linked
neighbours stand: the `of` for a の comes just before the translation of the noun before it.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]
Reals = NDArray[np.float64]
Flags = NDArray[np.bool_]
Links = tuple[Integers, Integers]  # Japanese and English positions

_ITERATIONS = 5
_BLOCK_CELLS = 3_000_000  # a cell is one Japanese word against one English word of the same pair
_REACH = 4  # offsets beyond this are all alike
_OFFSETS = 2 * _REACH + 2  # with one for "no linked neighbour"
_UNSEEN = 0.002
_MUTUAL, _ONE_SIDED = 0.3, 0.6  # the least probability of a link between two free words, and to a linked one
_LEAST_ASSOCIATION = 0.06  # or `the` would be tied to every noun that follows it


class Text(NamedTuple):
    """One language of a corpus, its sentences end to end with a separator before and after each."""

    words: Integers  # 0 is the separator
    starts: Integers  # of each sentence, and of one more
    content: Flags
    closed: Flags  # takes no further link: a placeholder or a number


def complete(ja: Text, en: Text, anchors: Links) -> Links:
    """The links to add to the given ones, the `anchors`. Each block of sentences is learned on its own."""
    sides = _Side(ja, *anchors), _Side(en, *anchors[::-1])
    cells = np.cumsum((np.diff(ja.starts) - 1) * (np.diff(en.starts) - 1))
    blocks = np.array_split(np.arange(len(cells)), 1 + int(cells[-1]) // _BLOCK_CELLS)
    found = [_complete_block(*sides, anchors, block) for block in blocks if len(block)]
    return np.concatenate([links[0] for links in found]), np.concatenate([links[1] for links in found])


def linked_neighbours(words: Integers, linked: Flags) -> tuple[Integers, Integers]:
    """For each position, the nearest linked word or separator at or before it, and at or after it."""
    stops, places = linked | (words == 0), np.arange(len(words))
    before = np.maximum.accumulate(np.where(stops, places, 0))
    return before, np.minimum.accumulate(np.where(stops, places, len(words) - 1)[::-1])[::-1]


class _Side:
    """One language's text, with which words are free of links and the partners of their linked neighbours."""

    def __init__(self, text: Text, own: Integers, other: Integers) -> None:
        self.text = text
        partners = np.zeros(len(text.words), np.int64)
        partners[own] = other
        self.free = partners == 0
        self._neighbours = [partners[nearest] for nearest in linked_neighbours(text.words, ~self.free)]

    def placements(self, own: Integers, other: Integers) -> Integers:
        """Where each partner would stand, against those of the two linked neighbours."""
        placement: Integers = self.text.content[own].astype(np.int64)
        for partners in self._neighbours:
            offset = np.clip(other - partners[own], -_REACH, _REACH) + _REACH
            placement = placement * _OFFSETS + np.where(partners[own] == 0, _OFFSETS - 1, offset)
        return placement


class _Choosers:
    """The free words of one side in one block, each choosing among its cells or no partner at all."""

    def __init__(self, side: _Side, own: Integers, other: Integers, block: Integers) -> None:
        first, last = side.text.starts[block[0]], side.text.starts[block[-1] + 1]
        self.words, self.sentences = side.text.words[first:last], len(block)
        self.frequency = np.bincount(self.words)
        self.cells = np.flatnonzero(side.free[own])
        self.choosers = own[self.cells] - first
        self.placements = side.placements(own[self.cells], other[self.cells])
        self._offered = np.bincount(self.placements, minlength=2 * _OFFSETS**2)
        self._choices = np.bincount(self.choosers, minlength=len(self.words))
        self.alone = 0.5 * (self._choices > 0)
        distance = np.abs(np.arange(_OFFSETS) - _REACH)
        self._placing = np.tile(1 / (1 + np.minimum.outer(distance, distance)).ravel(), 2)

    def choose(self, affinity: Reals | None, size: int) -> Reals:
        """The probability of each of `size` cells."""
        weights = self._placing[self.placements]
        usual = np.bincount(self.choosers, weights, len(self.words)) / np.maximum(self._choices, 1)
        weights /= usual[self.choosers]
        if affinity is None:
            nothing = self._choices + 1e-9
        else:
            weights *= affinity[self.cells]
            others = np.bincount(self.words, self.alone)[self.words] - self.alone
            nothing = (others + 0.3) / self.sentences
        totals = np.bincount(self.choosers, weights, len(self.words)) + nothing
        shares = np.zeros(size)
        shares[self.cells] = weights / totals[self.choosers]
        return shares

    def learn(self, shares: Reals) -> None:
        own = shares[self.cells]
        self._placing = (np.bincount(self.placements, own, len(self._offered)) + 0.1) / (self._offered + 5)
        taken = np.bincount(self.choosers, own, len(self.words))
        self.alone = np.maximum(1 - taken, 0) * (self._choices > 0)


def _cells(ja: _Side, en: _Side, block: Integers) -> Links:
    """The pairs of positions that could be linked: in one example, with a free word and no closed one."""
    rows, columns = (side.text.starts[block + 1] - side.text.starts[block] - 1 for side in (ja, en))
    sizes = rows * columns
    within = np.arange(sizes.sum()) - np.repeat(np.cumsum(sizes) - sizes, sizes)
    i, j = np.divmod(within, np.repeat(columns, sizes))
    i += np.repeat(ja.text.starts[block], sizes)
    j += np.repeat(en.text.starts[block], sizes)
    is_open = (ja.free[i] | en.free[j]) & ~ja.text.closed[i] & ~en.text.closed[j]
    return i[is_open], j[is_open]


def _complete_block(ja: _Side, en: _Side, anchors: Links, block: Integers) -> Links:
    """Expectation maximisation in both directions. A cell's own share is left out of its word pair's count."""
    i, j = _cells(ja, en, block)
    if not len(i):
        return i, j
    inside = (anchors[0] >= ja.text.starts[block[0]]) & (anchors[0] < ja.text.starts[block[-1] + 1])
    ja_words, en_words = ja.text.words[i], en.text.words[j]
    anchored = ja.text.words[anchors[0][inside]] << 32 | en.text.words[anchors[1][inside]]
    distinct, pairs = np.unique(np.concatenate([ja_words << 32 | en_words, anchored]), return_inverse=True)
    known, pairs = np.bincount(pairs[len(i) :], minlength=len(distinct)), pairs[: len(i)]
    ours, theirs = _Choosers(ja, i, j, block), _Choosers(en, j, i, block)
    ja_counts, en_counts = ours.frequency[ja_words] + 1.0, theirs.frequency[en_words] + 1.0
    is_mutual = ja.free[i] & en.free[j]
    elsewhere = None  # how often the two words are linked in other places
    for _ in range(_ITERATIONS):
        first = ours.choose(None if elsewhere is None else elsewhere / en_counts, len(i))
        second = theirs.choose(None if elsewhere is None else elsewhere / ja_counts, len(i))
        shares = np.where(is_mutual, np.sqrt(first * second), first + second)
        ours.learn(shares)
        theirs.learn(shares)
        elsewhere = (known + np.bincount(pairs, shares, len(distinct)))[pairs] - shares + _UNSEEN
    free_counts = np.where(ja.free[i], ja_counts, en_counts)
    is_associated = (known + np.bincount(pairs, shares, len(distinct)))[
        pairs
    ] >= _LEAST_ASSOCIATION * free_counts
    kept = np.where(is_mutual, shares > _MUTUAL, (shares > _ONE_SIDED) & is_associated)
    return i[kept], j[kept]
