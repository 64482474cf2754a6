"""The outcome of a search: a sentence's finished translations, best first, and the features of each."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ebmt.analysis.tree import Tree
from ebmt.decoding.rerank.reranker import FeatureTable
from ebmt.decoding.scorer import Scorer
from ebmt.decoding.spans.proposers import join_of
from ebmt.decoding.spans.word_order import WordOrder
from ebmt.decoding.surface import written
from ebmt.model.features import REGISTRY, Vector
from ebmt.model.hypothesis import Hypothesis
from ebmt.retrieval.phrases.spelling import Spelling


class Candidate(NamedTuple):
    hypothesis: Hypothesis
    words: tuple[str, ...]
    score: float  # the hypothesis's, with the reranking features
    row: int  # in the table of those features


class Ranking(NamedTuple):
    tree: Tree
    scorer: Scorer
    candidates: list[Candidate]
    reranking: FeatureTable
    order: WordOrder | None  # None if the span pass did not run
    protected: tuple[str, ...]  # the text behind each mask token
    spelling: Spelling

    def best(self) -> Candidate:
        """The first that has any words."""
        return next((candidate for candidate in self.candidates if candidate.words), self.candidates[0])

    def text(self, candidate: Candidate) -> str:
        return written(self.tree, candidate.words, self.spelling, self.protected)

    def feature_values(self) -> NDArray[np.float32]:
        """A row for each candidate and a column for each feature. A row's weighted sum is the candidate's score."""

        @cache
        def total(part: Hypothesis) -> NDArray[np.float32]:
            return sum(map(total, part.children), _dense(part.edge.features, part.features or {}))

        fluency, is_sentence = self.scorer.fluency, self.scorer.is_sentence
        table = np.array(
            [
                total(one.hypothesis) + _dense(fluency.features(one.words, is_sentence))
                for one in self.candidates
            ]
        )
        table[:, self.reranking.features] += self.reranking.values[[one.row for one in self.candidates]]
        if self.order:
            _add_joins(table, self.order, self.candidates)
        return table


def _dense(*vectors: Vector) -> NDArray[np.float32]:
    row = np.zeros(len(REGISTRY), np.float32)
    for vector in vectors:
        for feature, value in vector.items():
            row[feature] += value
    return row


def _add_joins(table: NDArray[np.float32], order: WordOrder, candidates: Sequence[Candidate]) -> None:
    joins = [
        (row, join)
        for row, candidate in enumerate(candidates)
        for part in candidate.hypothesis.derivation()
        if (join := join_of(part.edge))
    ]
    for swaps in (False, True):
        if own := [(row, join.start, join.boundary, join.end) for row, join in joins if join.swaps == swaps]:
            rows, i, k, j = np.array(own).T
            for feature, values in order.features(i, k, j, swaps).items():
                table[:, feature] += np.bincount(rows, values.astype(np.float64), len(table))
