"""The features of joining two neighbouring spans, in their order or swapped."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from ebmt.analysis.tree import Tree
from ebmt.extraction.source_patterns import COMMAS
from ebmt.retrieval.phrases.match_keys import WALLS
from ebmt.text.punctuation import BRACKETS, JAPANESE_QUOTES

Reals = NDArray[np.float64]
Places = NDArray[np.int64]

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
        self._crossings = _crossings(tree)
        positions = np.array([placed.get(index, np.nan) for index in range(len(texts))])
        nearness = 1 / np.sqrt(1 + np.abs(np.subtract.outer(np.arange(len(texts)), np.arange(len(texts)))))
        self._against_tree = [
            np.pad((nearness * compare.outer(positions, positions)).cumsum(0).cumsum(1), (1, 0))
            for compare in (np.greater, np.less)
        ]

    def features(self, i: Places, k: Places, j: Places, swaps: bool) -> dict[str, NDArray[np.generic]]:
        before, after, across = self._boundaries[swaps]
        totals = self._against_tree[swaps]
        found: dict[str, NDArray[np.generic]] = {
            "order.before": before[k],
            "order.after": after[k],
            "order.across": across[k],
            "order.against-tree": totals[k, j] - totals[i, j] - totals[k, k] + totals[i, k],
        }
        if swaps:
            depth = self._depth
            found |= {
                "order.swap": np.ones(len(k)),
                "order.distance": np.sqrt((k - i) * (j - k)),
                "order.wall": self._walls[j] - self._walls[i],
                "order.comma": self._commas[j] - self._commas[i],
                "order.bracket": (depth[i] != depth[k]) | (depth[k] != depth[j]),
                "order.crossing": self._crossings[i, k] + self._crossings[k, j],
            }
        return found

    def of_gaps(self, gaps: Sequence[tuple[int, int]]) -> dict[str, float]:
        return {
            "mend.crossing": float(sum(self._crossings[gap] for gap in gaps)),
            "mend.bracket": float(sum(self._depth[start] != self._depth[end] for start, end in gaps)),
        }

    def scores(self, weights: Mapping[str, float], i: Places, k: Places, j: Places, swaps: bool) -> Reals:
        total = np.zeros(len(k))
        for name, values in self.features(i, k, j, swaps).items():
            total += weights.get(name, 0.0) * values.astype(np.float64)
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
