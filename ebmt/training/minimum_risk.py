"""Fits weights to lists of candidate translations, by raising the score that they are expected to get.

Each sentence's candidates are weighted by the softmax of their model scores. chrF and BLEU are smooth
functions of the expected n-gram counts, so plain gradient ascent works, and is the same on every run.
"""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ebmt.decoding.scorer import Weights
from ebmt.training.n_best import NBest, objective

Reals = NDArray[np.float64]

# These stand for constraints, which a reference translation cannot be trusted to show.
FIXED = frozenset(
    {
        "certain",
        "clash.modifier",
        "clash.stative",
        "clause.agreement",
        "clause.subjectless",
        "clause.verbless",
        "misfit",
        "ending.brackets",
        "ending.fragment",
        "ending.type",
        "ending.uninverted",
        "padded.light",
        "padded.name",
        "solecism",
        "padded.voice",
        "sense.connective",
        "whole.meant-content",
        "whole.said-content",
        "language-model",  # which sets the scale
        "negation",
        "pending",
        "term",
        "unknown",
        "user",
        "clash.subject",
        "sense.marker",
        "shift.modality",
        "shift.type",
    }
)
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


def fit(
    sets: Collection[TuningSet], names: Sequence[str], start: Weights, anchor: Weights, pull: float
) -> dict[str, float]:
    """Climb from `start`, held to `anchor` by `pull`. `names` are those of the lists' columns."""
    tables = [_Table(*each) for each in sets]
    weights, home = _vector(start, names), _vector(anchor, names)
    is_free = np.array([name not in FIXED for name in names])
    mean, square = np.zeros_like(weights), np.zeros_like(weights)
    for step in range(1, _STEPS + 1):  # Adam
        gradient = sum(table.gradient(weights) for table in tables) - 2 * pull * (weights - home)
        mean, square = 0.9 * mean + 0.1 * gradient, 0.99 * square + 0.01 * gradient**2
        change = mean / (1 - 0.9**step) / (np.sqrt(square / (1 - 0.99**step)) + 1e-3)
        weights += is_free * _RATE * (1 - step / (_STEPS + 1)) * change
    return {name: round(float(weight), 3) for name, weight in zip(names, weights, strict=True)}


def _vector(weights: Weights, names: Sequence[str]) -> Reals:
    return np.array([weights.get(name, 0.0) for name in names])


def winners(lists: Sequence[NBest], weights: Reals | None = None) -> Reals:
    """The summed counts of the best of each list under `weights`, or of the first."""
    places = (0 if weights is None else np.argmax(each.features @ weights) for each in lists)
    totals: Reals = np.sum(
        [each.counts[place] for each, place in zip(lists, places, strict=True)], 0, np.float64
    )
    return totals


def best_pull(lists: Sequence[NBest], names: Sequence[str], start: Weights, anchor: Weights) -> float:
    """The one whose fit does best on sentences that it was not fitted to. 0 if none beats `start` there."""
    best, highest = 0.0, objective(winners(lists, _vector(start, names)))
    for pull in _PULLS:
        totals = []
        for fold in range(_FOLDS):
            rest = TuningSet([each for n, each in enumerate(lists) if n % _FOLDS != fold])
            totals.append(
                winners(lists[fold::_FOLDS], _vector(fit([rest], names, start, anchor, pull), names))
            )
        if (score := objective(np.sum(totals, 0))) > highest:
            best, highest = pull, score
    return best
