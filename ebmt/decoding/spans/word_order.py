"""The reordering model: the features of joining two neighbouring spans, in their order or swapped."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from ebmt.analysis.tree import Tree
from ebmt.extraction.source_patterns import COMMAS
from ebmt.model import features as f
from ebmt.model.edge import Span
from ebmt.model.weights import Weights
from ebmt.retrieval.phrases.match_keys import WALLS
from ebmt.text.punctuation import BRACKETS, JAPANESE_QUOTES

Reals = NDArray[np.float64]
Places = NDArray[np.int64]

_SHORT = 12  # tokens; the examples can order a shorter sentence better than its parse does
_FORBIDDEN = -1e9
_BRACKETS = BRACKETS | JAPANESE_QUOTES | {"<": 1, ">": -1}


class WordOrder:
    """Each method takes arrays of joins: the start, the boundary and the end of each."""

    def __init__(
        self, tree: Tree, swaps: Sequence[tuple[float, float, float]], placed: Mapping[int, float]
    ) -> None:
        """`placed` is where the tree's best translation puts each token that it says."""
        texts = [token.text for token in tree.tokens]
        chances = np.clip(np.array(swaps).T, 0.01, 0.99)
        self._boundaries = np.log(1 - chances), np.log(chances)
        self._walls = np.cumsum([0, *(text in WALLS for text in texts)])
        self._commas = np.cumsum([0, *(text in COMMAS for text in texts)])
        quotes = np.cumsum([0, *(text == '"' for text in texts)])
        self._depth = np.cumsum([0, *(_BRACKETS.get(text, 0) for text in texts)]) + 100 * (quotes % 2)
        self._crossings, self._is_long = _crossings(tree), len(texts) > _SHORT
        positions = np.array([placed.get(index, np.nan) for index in range(len(texts))])
        nearness = 1 / np.sqrt(1 + np.abs(np.subtract.outer(np.arange(len(texts)), np.arange(len(texts)))))
        self._against_tree = [
            np.pad((nearness * compare.outer(positions, positions)).cumsum(0).cumsum(1), (1, 0))
            for compare in (np.greater, np.less)
        ]

    def features(self, i: Places, k: Places, j: Places, swaps: bool) -> dict[int, NDArray[np.generic]]:
        before, after, across = self._boundaries[swaps]
        totals = self._against_tree[swaps]
        found: dict[int, NDArray[np.generic]] = {
            f.ORDER_BEFORE: before[k],
            f.ORDER_AFTER: after[k],
            f.ORDER_ACROSS: across[k],
            f.ORDER_AGAINST_TREE: totals[k, j] - totals[i, j] - totals[k, k] + totals[i, k],
        }
        if swaps:
            depth = self._depth
            found |= {
                f.ORDER_SWAP: np.ones(len(k)),
                f.ORDER_DISTANCE: np.sqrt((k - i) * (j - k)),
                f.ORDER_WALL: self._walls[j] - self._walls[i],
                f.ORDER_COMMA: self._commas[j] - self._commas[i],
                f.ORDER_BRACKET: (depth[i] != depth[k]) | (depth[k] != depth[j]),
                f.ORDER_CROSSING: self._crossings[i, k] + self._crossings[k, j],
            }
        return found

    def of_gaps(self, gaps: Sequence[Span]) -> f.Vector:
        """The features of a repaired example's gaps."""
        return {
            f.REPAIR_CROSSING: sum([self._crossings.item(gap) for gap in gaps]),
            f.REPAIR_BRACKET: sum([self._depth.item(start) != self._depth.item(end) for start, end in gaps]),
        }

    def scores(self, weights: Weights, i: Places, k: Places, j: Places, swaps: bool) -> Reals:
        """Cohesion (Cherry, 2008): in a long sentence, no swap may interleave two constituents or part brackets."""
        total = np.zeros(len(k))
        features = self.features(i, k, j, swaps)
        for feature, values in features.items():
            total += weights[feature] * values.astype(np.float64)
        if swaps and self._is_long:
            total[np.logical_or(features[f.ORDER_CROSSING], features[f.ORDER_BRACKET])] = _FORBIDDEN
        return total


def _crossings(tree: Tree) -> Places:
    """For each span, whether its phrases hang from more than one phrase outside it."""
    size = len(tree.tokens)
    starts, ends = np.arange(size + 1)[:, None], np.arange(size + 1)[None, :]
    governors = np.zeros((size + 1, size + 1), np.int64)
    for phrase in tree.phrases:
        if phrase.children:
            below = np.cumsum(np.bincount([child.main + 1 for child in phrase.children], minlength=size + 1))
            governors += (below[ends] > below[starts]) & ((phrase.main < starts) | (phrase.main >= ends))
    governors += (starts <= tree.root.main) & (tree.root.main < ends)
    return (governors > 1).astype(np.int64)
