"""The compiled WordNet, held to NLTK's reader and to facts of WordNet's own files."""

import socket

import nltk.data
import pytest

from ebmt.lexicon.semantics import wordnet
from ebmt.lexicon.semantics.wordnet_reader import open_reader


@pytest.fixture(scope="module")
def reader(tmp_path_factory):
    with open_reader(tmp_path_factory.mktemp("wordnet")) as opened:
        yield opened


@pytest.mark.parametrize("kind", "nv")
def test_synsets_are_nltks(reader, kind):
    lemmas = sorted(reader.all_lemma_names(kind))[::100]
    assert len(lemmas) > 100
    for lemma in lemmas:
        ours = [wordnet.synset(sense.synset) for sense in wordnet.senses(lemma.replace("_", " "), kind)]
        theirs = list(dict.fromkeys(found.synset() for found in reader.lemmas(lemma, kind)))
        assert [synset.name for synset in ours] == [synset.name() for synset in theirs]
        for own, other in zip(ours, theirs, strict=True):
            assert [name.replace(" ", "_") for name in own.lemmas] == other.lemma_names()
            above = {synset.name() for synset, _ in other.hypernym_distances()} - {own.name}
            assert {wordnet.synset(ancestor).name for ancestor in own.ancestors} == above


def test_morphy_is_nltks(reader):
    nouns = sorted(reader.all_lemma_names("n"))[::50]
    forms = [form for noun in nouns for form in (noun, f"{noun}s", f"{noun}es", f"{noun[:-1]}ies")]
    for form in [*forms, *reader.raw("noun.exc").split()]:
        expected = reader.morphy(form, "n")
        assert wordnet.morphy(form.replace("_", " ")) == (expected and expected.replace("_", " "))


@pytest.mark.parametrize(
    ("form", "lemma"),
    [
        ("geese", "goose"),
        ("criteria", "criterion"),
        ("libraries", "library"),
        ("leaves", "leaf"),
        ("post offices", "post office"),
        ("glasses", "glasses"),
        ("his", None),
        ("zumbaras", None),
        ("", None),
    ],
)
def test_morphy(form, lemma):
    assert wordnet.morphy(form) == lemma


@pytest.mark.parametrize(
    ("name", "parents"),
    [
        ("belch.n.01", ["reflex.n.01", "expulsion.n.03"]),
        ("athletic_game.n.01", ["sport.n.01", "game.n.01"]),
        ("professional_boxing.n.01", ["boxing.n.01", "sport.n.02"]),
        ("ice_hockey.n.01", ["athletic_game.n.01", "contact_sport.n.01"]),
    ],
)
def test_hypernyms_keep_wordnets_order(name, parents):
    above = wordnet.synset(wordnet.synset_named(name)).ancestors
    assert [wordnet.synset(ancestor).name for ancestor in above[:2]] == parents


def test_tag_counts_include_those_that_cntlist_has_under_outdated_keys():
    assert (wordnet.tag_count("each", "a"), wordnet.senses("several", "a")[0].tags) == (64, 112)


def test_a_satellite_is_named_by_its_place_among_all_the_senses():
    names = [wordnet.synset(sense.synset).name for sense in wordnet.senses("hot", "a")]
    assert (names[0], names[3]) == ("hot.a.01", "hot.s.04")


def test_reading_needs_no_download_and_leaves_nothing_behind(tmp_path, monkeypatch):
    monkeypatch.setattr(nltk.data, "path", [])
    monkeypatch.setattr(socket, "socket", None)
    with open_reader(tmp_path) as opened:
        assert opened.synset("guitar.n.01").hypernyms()[0].name() == "stringed_instrument.n.01"
    assert nltk.data.path == []
    assert list(tmp_path.iterdir()) == []
