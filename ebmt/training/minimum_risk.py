"""Minimum-risk training (Smith and Eisner, 2006): fits weights by raising the expected score of n-best lists.

Each sentence's candidates are weighted by the softmax of their model scores. chrF and BLEU are smooth
functions of the expected n-gram counts, so plain gradient ascent works, and is the same on every run.
"""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ebmt.model.features import REGISTRY
from ebmt.model.weights import Weights
from ebmt.training.n_best import NBest, objective

Reals = NDArray[np.float64]

_SHARPNESS = 2.0
_NUDGE = 0.001  # of a count, to measure the slope of the scores
_STEPS = 100
_RATE = 0.04
_PULLS = (3.0, 1.0, 0.3, 0.1)  # towards the anchor, in points of the objective for each squared unit
_FOLDS = 3


class TuningSet(NamedTuple):
    lists: Sequence[NBest]
    importance: float = 1.0


class _Table:
    def __init__(self, lists: Sequence[NBest], importance: float) -> None:
        self.importance = importance
        self.sizes = np.array([len(each.texts) for each in lists])
        self.starts = np.cumsum(self.sizes) - self.sizes
        self.counts = np.concatenate([each.counts for each in lists])
        self.features = np.concatenate([each.features - each.features[0] for each in lists])

    def gradient(self, weights: Reals) -> Reals:
        scores = self.features @ (_SHARPNESS * weights).astype(np.float32)
        scores -= np.repeat(np.maximum.reduceat(scores, self.starts), self.sizes)
        shares = np.exp(np.maximum(scores, -30))  # smaller numbers would slow the arithmetic
        shares /= np.repeat(np.add.reduceat(shares, self.starts), self.sizes)
        totals = (shares @ self.counts).astype(np.float64)
        slope = (objective(totals + _NUDGE * np.eye(len(totals))) - objective(totals)) / _NUDGE
        gains = self.counts @ slope.astype(np.float32)
        gains -= np.repeat(np.add.reduceat(shares * gains, self.starts), self.sizes)
        gradient: Reals = self.importance * _SHARPNESS * ((shares * gains) @ self.features).astype(np.float64)
        return gradient


def fit(sets: Collection[TuningSet], start: Weights, anchor: Weights, pull: float) -> Weights:
    """Climb from `start`, held to `anchor` by `pull`. Only the tunable features move."""
    tables = [_Table(*each) for each in sets]
    weights, home = np.array(start.values), np.array(anchor.values)
    is_free = np.array([feature.tunable for feature in REGISTRY])
    mean, square = np.zeros_like(weights), np.zeros_like(weights)
    for step in range(1, _STEPS + 1):  # Adam
        gradient = sum(table.gradient(weights) for table in tables) - 2 * pull * (weights - home)
        mean, square = 0.9 * mean + 0.1 * gradient, 0.99 * square + 0.01 * gradient**2
        change = mean / (1 - 0.9**step) / (np.sqrt(square / (1 - 0.99**step)) + 1e-3)
        weights += is_free * _RATE * (1 - step / (_STEPS + 1)) * change
    return Weights(round(float(weight), 3) for weight in weights)


def winners(lists: Sequence[NBest], weights: Weights | None = None) -> Reals:
    """The summed counts of the best of each list under `weights`, or of the first."""
    places = (0 if weights is None else np.argmax(each.features @ weights.values) for each in lists)
    totals: Reals = np.sum(
        [each.counts[place] for each, place in zip(lists, places, strict=True)], 0, np.float64
    )
    return totals


def best_pull(lists: Sequence[NBest], start: Weights, anchor: Weights) -> float:
    """The pull whose fit does best on sentences that it was not fitted to. 0 if none beats `start` there."""
    best, highest = 0.0, objective(winners(lists, start))
    for pull in _PULLS:
        totals = []
        for fold in range(_FOLDS):
            rest = TuningSet([each for n, each in enumerate(lists) if n % _FOLDS != fold])
            totals.append(winners(lists[fold::_FOLDS], fit([rest], start, anchor, pull)))
        if (score := objective(np.sum(totals, 0))) > highest:
            best, highest = pull, score
    return best
