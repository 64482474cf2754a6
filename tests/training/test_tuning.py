from searches import ranking_of

from ebmt.model import features as f
from ebmt.training.minimum_risk import TuningSet, fit
from ebmt.training.n_best import n_best_of


def test_fitting_moves_the_reference_to_the_top(empty):
    reference = "彼は泳ぐことができます。"
    ranking = ranking_of(empty, "He can swim.")
    candidates, before = n_best_of(ranking, reference), ranking.scorer.weights
    weights = fit([TuningSet([candidates])], before, before, pull=0.1)
    assert candidates.texts[0] != reference
    assert candidates.texts[(candidates.features @ weights.values).argmax()] == reference
    assert all(weights[n] == before[n] for n, feature in enumerate(f.REGISTRY) if not feature.tunable)
