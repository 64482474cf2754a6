import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ebmt.lm.kneser_ney import END, LanguageModel, compile_counts

SENTENCES = [text.split() for text in ("the cat sat .", "the dog sat .", "a dog ran .", "the dog ran home .")]


def model_of(sentences, path):
    compile_counts(sentences, path)
    return LanguageModel(path)


def test_what_was_seen_is_likelier(tmp_path):
    model = model_of(SENTENCES, tmp_path / "model")
    assert model.score_sentence(("the", "dog", "sat", ".")) > model.score_sentence(("dog", "the", "sat", "."))


def test_classes_know_the_grammar_of_unseen_words(tmp_path):
    model = model_of(SENTENCES, tmp_path / "model")
    assert model.score_classes(("the", "horse", "slept")) > model.score_classes(("the", "slept", "horse"))


@pytest.mark.parametrize("context", [(), ("the",), ("the", "dog"), ("a", "cat", "ran")])
def test_probabilities_add_up(tmp_path, context):
    model = model_of(SENTENCES, tmp_path / "model")
    known = {word for sentence in SENTENCES for word in sentence} | {END}

    def probability(word):
        return math.exp(model.score((*context, word)) - model.score(context))

    assert sum(map(probability, known)) + (30_000 - len(known)) * probability("zebra") == pytest.approx(1)


sentences = st.lists(
    st.lists(st.sampled_from(["the", "cat", "sat", "."]), min_size=1, max_size=6), max_size=6
)


@settings(max_examples=40)
@given(sentences, sentences)
def test_adding_gives_what_compiling_gives(tmp_path_factory, old, new):
    folder = tmp_path_factory.mktemp("models")
    grown, compiled = model_of(old, folder / "old"), model_of(old + new, folder / "all")
    for sentence in new:
        grown.add(sentence)
    for words in map(tuple, old + new + SENTENCES):
        assert grown.score_sentence(words) == pytest.approx(compiled.score_sentence(words))
        assert grown.score_classes(words) == pytest.approx(compiled.score_classes(words))
