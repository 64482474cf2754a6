"""The automata and their boundary states give what the plain definition of the models gives."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ebmt.lm import fluency as module
from ebmt.lm.fluency import Fluency
from ebmt.lm.kneser_ney import LanguageModel, compile_counts
from ebmt.model.weights import default_weights

WEIGHTS = default_weights("en")
KNOWN = ["the", "a", "cat", "dog", "sat", "12", "."]
corpora = st.lists(st.lists(st.sampled_from(KNOWN), min_size=1, max_size=7), max_size=12)
phrases = st.lists(st.sampled_from([*KNOWN, "an", "zebra", "99", "Tom"]), max_size=9).map(tuple)


def fluency_of(folder, compiled, added=()):
    compile_counts(compiled, folder / "model")
    model = LanguageModel(folder / "model")
    for sentence in added:
        model.add(sentence)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(module, "_ENOUGH_SENTENCES", 8)
        return Fluency(model, WEIGHTS)


@settings(max_examples=60)
@given(corpora, corpora, phrases, phrases)
def test_joining_boundaries_scores_the_whole_string(tmp_path_factory, compiled, added, first, second):
    fluency = fluency_of(tmp_path_factory.mktemp("models"), compiled, added)
    left, right = map(fluency.vocabulary.ids_of, (first, second))
    joined = fluency.appended(fluency.of_phrase(left), right, fluency.of_phrase(right))
    assert joined[0] == pytest.approx(WEIGHTS.dot(fluency.features(first + second, is_sentence=False)))
    assert joined[1:] == fluency.of_phrase(left + right)[1:]
    whole = WEIGHTS.dot(fluency.features(first + second, is_sentence=True))
    assert fluency.of_sentence(left + right, joined) == pytest.approx(whole)


def test_contexts_that_the_model_cannot_tell_apart_are_one_state(tmp_path):
    fluency = fluency_of(tmp_path, [["the", "cat", "sat"], ["a", "dog", "sat"]])

    def state(text):
        return fluency.of_phrase(fluency.vocabulary.ids_of(text.split()))[1]

    assert state("dog cat") == state("zebra cat") == state("cat") != state("the cat")


def test_forgetting_changes_no_score(tmp_path, monkeypatch):
    fluency = fluency_of(tmp_path, [["the", "cat", "sat"]])
    words = fluency.vocabulary.ids_of(["the", "cat", "sat", "the", "cat"])
    before = fluency.of_sentence(words)
    monkeypatch.setattr(module, "_MOST_REMEMBERED", 0)
    fluency.limit_memory()
    assert not fluency._word_arcs
    assert fluency.of_sentence(words) == before
