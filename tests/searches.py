"""Ways to look inside the search, for its tests."""

import pytest

from ebmt.text.language import guess_language


def ranking_of(translator, text, to=None):
    with translator._engine.decoder(to or guess_language(text).other) as decoder:
        return decoder.search(decoder.retrieve(decoder.parse([text]))[0])


def assert_scores_are_weighted_features(ranking):
    weighted = ranking.feature_values() @ ranking.scorer.weights.values
    assert weighted.tolist() == pytest.approx([candidate.score for candidate in ranking.candidates], abs=0.01)
