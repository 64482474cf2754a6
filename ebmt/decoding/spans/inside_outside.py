"""Inside-outside pruning of a bracketing grammar (Wu, 1997; Charniak and Johnson, 2005).

A coarse Viterbi pass, without the language model across joins, scores each join and each phrase pair with gaps
by the best whole translation that could hold it. The span pass tries only the best of them. Consecutive joins in
the same order are bracketed from the left only, so that one order of the words is one derivation.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ebmt.decoding.spans.word_order import Places, Reals, WordOrder
from ebmt.model.edge import Span
from ebmt.model.weights import Weights

_IMPOSSIBLE = -1e9
_CONTEXT_BONUS = 0.8  # what the language model usually gives back when two pieces meet


class Join(NamedTuple):
    """Two spans that meet at `boundary`, translated in their order or swapped."""

    start: int
    boundary: int
    end: int
    swaps: bool
    score: float


class Gapped(NamedTuple):
    """A phrase pair with gaps, and an estimate of its own score."""

    span: Span
    gaps: Sequence[Span]
    score: float


class Survivors(NamedTuple):
    joins: list[Join]
    gapped: list[int]  # indexes into those that were given
    spans: list[Span]  # shortest first


@lru_cache(maxsize=48)
def _all_joins(size: int) -> tuple[Places, Places, Places, list[slice]]:
    """The start, boundary and end of every join, shortest first, with the slice for each length from 2."""
    starts, boundaries, ends, slices, count = [], [], [], [], 0
    for length in range(2, size + 1):
        i = np.repeat(np.arange(size - length + 1), length - 1)
        starts.append(i)
        boundaries.append(i + np.tile(np.arange(1, length), size - length + 1))
        ends.append(i + length)
        slices.append(slice(count, count := count + len(i)))
    return np.concatenate(starts), np.concatenate(boundaries), np.concatenate(ends), slices


class _Chart:
    """Viterbi scores by span. `inside[s]` and `outside[s]` are for one whose last join has not `swaps == s`."""

    def __init__(self, size: int, order: WordOrder, weights: Weights) -> None:
        self.size, self.width = size, size + 1
        self.i, self.k, self.j, self.slices = _all_joins(size)
        self.order = np.array([order.scores(weights, self.i, self.k, self.j, s) for s in (False, True)])
        self.left, self.right = self.i * self.width + self.k, self.k * self.width + self.j
        self.best = np.full(self.width**2, _IMPOSSIBLE)
        self.inside = np.full((2, self.width**2), _IMPOSSIBLE)
        self.around = np.full(self.width**2, _IMPOSSIBLE)  # outside, where any kind of span may stand
        self.outside = np.full((2, self.width**2), _IMPOSSIBLE)
        self.joins = np.empty_like(self.order)

    def place(self, span: Span) -> int:
        return span[0] * self.width + span[1]

    def spans(self, length: int) -> slice:
        return slice(length, (self.size - length) * self.width + self.size + 1, self.width + 1)

    def filled(self, gapped: Gapped) -> float:
        return gapped.score + sum(self.best[self.place(gap)] + _CONTEXT_BONUS for gap in gapped.gaps)

    def fill_inside(self, leaves: Mapping[Span, float], gapped: Mapping[int, Sequence[Gapped]]) -> None:
        best, inside = self.best, self.inside
        for span, score in leaves.items():
            best[self.place(span)] = score
        inside[:, self.spans(1)] = best[self.spans(1)]
        for length, part in enumerate(self.slices, 2):
            for each in gapped.get(length, ()):
                best[self.place(each.span)] = max(best[self.place(each.span)], self.filled(each))
            scores = (
                self.order[:, part] + _CONTEXT_BONUS + best[self.left[part]] + inside[:, self.right[part]]
            )
            self.joins[:, part] = scores
            spans = self.spans(length)
            inside[:, spans] = np.maximum(scores.reshape(2, -1, length - 1).max(2)[::-1], best[spans])
            best[spans] = inside[:, spans].max(0)

    def fill_outside(self, gapped: Mapping[int, Sequence[Gapped]]) -> None:
        """Turns each join's score into that of the best whole translation with it."""
        around, outside = self.around, self.outside
        around[self.place((0, self.size))] = 0.0
        for length in range(self.size, 1, -1):
            part, spans = self.slices[length - 2], self.spans(length)
            left, right = self.left[part], self.right[part]
            context = np.repeat(np.maximum(outside[::-1, spans], around[spans]), length - 1, axis=1)
            self.joins[:, part] += context
            whole = self.joins[:, part]
            around[left] = np.maximum(
                around[left], whole.max(0) - np.maximum(self.best[left], _IMPOSSIBLE / 2)
            )
            outside[:, right] = np.maximum(
                outside[:, right], whole - np.maximum(self.inside[:, right], _IMPOSSIBLE / 2)
            )
            for each in gapped.get(length, ()):
                total = self.whole_with(each)
                for gap in map(self.place, each.gaps):
                    around[gap] = max(around[gap], total - max(self.best[gap], _IMPOSSIBLE / 2))

    def whole_with(self, gapped: Gapped) -> float:
        place = self.place(gapped.span)
        return float(max(self.around[place], self.outside[0, place], self.outside[1, place])) + self.filled(
            gapped
        )


def prune(
    size: int,
    leaves: Mapping[Span, float],
    gapped: Sequence[Gapped],
    order: WordOrder,
    weights: Weights,
    most: int,
) -> Survivors:
    """The `most` best joins and phrase pairs with gaps, for a sentence of two tokens or more."""
    chart = _Chart(size, order, weights)
    by_length: dict[int, list[Gapped]] = defaultdict(list)
    for each in gapped:
        by_length[each.span[1] - each.span[0]].append(each)
    chart.fill_inside(leaves, by_length)
    chart.fill_outside(by_length)
    wholes: Reals = np.array([chart.whole_with(each) for each in gapped])
    everything = np.concatenate([chart.joins.ravel(), wholes])
    least = np.partition(everything, -most)[-most] if most < len(everything) else _IMPOSSIBLE
    least = max(least - 1e-6, _IMPOSSIBLE / 4)
    swaps, places = np.nonzero(chart.joins >= least)
    columns = (chart.i[places], chart.k[places], chart.j[places], swaps > 0, chart.order[swaps, places])
    joins = list(map(Join._make, zip(*(column.tolist() for column in columns), strict=True)))
    kept: list[int] = np.flatnonzero(wholes >= least).tolist()
    spans = {(0, size), *(span for i, k, j, _, _ in joins for span in ((i, k), (k, j), (i, j)))}
    spans.update(span for n in kept for span in (gapped[n].span, *gapped[n].gaps))
    return Survivors(joins, kept, sorted(spans, key=lambda span: (span[1] - span[0], span)))
