"""Reranking: adds the features that only a finished translation has, whichever pass made it."""

from typing import NamedTuple

import numpy as np

from ebmt.decoding.rerank import clauses, endings, lexical, neighbours
from ebmt.decoding.rerank.candidates import FUNCTIONS, Candidates
from ebmt.decoding.rerank.ngrams import Reals
from ebmt.model.features import Vector
from ebmt.model.weights import Weights

FEATURE_MODULES = (clauses, endings, lexical, neighbours)  # importing each registers its functions


class FeatureTable(NamedTuple):
    features: list[int]  # those that apply to the sentence
    values: Reals  # a row for each candidate, and a column for each of them

    def scores(self, weights: Weights) -> Reals:
        scores: Reals = self.values @ np.array([weights[feature] for feature in self.features])
        return scores

    def row(self, candidate: int) -> Vector:
        return dict(zip(self.features, self.values[candidate].tolist(), strict=True))


def reranking_features(candidates: Candidates) -> FeatureTable:
    """The values of every registered function."""
    columns = {
        feature: values
        for feature, function in FUNCTIONS.items()
        if (values := function(candidates)) is not None
    }
    values = np.array(list(columns.values()), np.float64).reshape(len(columns), len(candidates.words))
    return FeatureTable(list(columns), values.T)
