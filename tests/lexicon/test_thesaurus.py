import random

import pytest

from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.semantics import wordnet
from ebmt.lexicon.semantics.derivation import adjective_form, derived_forms, synonyms
from ebmt.lexicon.semantics.thesaurus import Word, ancestors, membership, senses, similarity, word_class
from ebmt.text.language import Language
from ebmt.text.tables import read_table


def word(text: str) -> Word:
    """Read `lemma`, `lemma/part of speech` or `lemma/part of speech/translation`."""
    lemma, pos, translation, *_ = [*text.split("/"), "", ""]
    return Word(Language.EN if lemma.isascii() else Language.JA, lemma, Pos(pos or "noun"), translation)


@pytest.mark.parametrize(
    ("first", "second", "least", "most"),
    [
        ("piano", "guitar", 0.7, 0.9),
        ("piano", "tennis", 0, 0.3),
        ("tea", "coffee", 0.7, 0.95),
        ("bus", "train", 0.7, 0.95),
        ("ピアノ", "ギター", 0.7, 0.9),
        ("ピアノ", "テニス", 0, 0.3),
        ("寺", "神社", 0.7, 0.95),
        ("犬", "dog", 0.85, 0.96),
        ("京都/name", "奈良/name", 0.7, 0.95),
        ("Tom/name", "mother", 0.5, 0.8),
        ("Zorblat/name", "teacher", 0.5, 0.8),
        ("田中/name", "先生", 0.5, 0.8),
        ("Tom/name", "apple", 0, 0.1),
        ("Tom/name", "table", 0, 0.1),
        ("Tom/name", "Boston/name", 0, 0.2),
        ("I/pronoun", "he/pronoun", 0.75, 0.85),
        ("私/pronoun", "彼/pronoun", 0.75, 0.85),
        ("this/pronoun", "it/pronoun", 0.75, 0.85),
        ("this/pronoun", "he/pronoun", 0, 0.2),
        ("3/number", "five/number", 0.75, 0.95),
        ("eat/verb", "drink/verb", 0.5, 0.9),
        ("eat/verb", "run/verb", 0, 0.2),
        ("hot/adjective", "cold/adjective", 0.5, 0.9),
        ("red/adjective", "happy/adjective", 0, 0.35),
        ("qwxz", "zxwq", 0, 0),
    ],
)
def test_similarity(first: str, second: str, least: float, most: float) -> None:
    assert least <= similarity(word(first), word(second)) <= most


@pytest.mark.parametrize(
    ("subject", "near", "far"),
    [
        ("boot", "shoe", "hat"),
        ("sandal", "shoe", "hat"),
        ("helmet", "hat", "shoe"),
        ("apple", "table", "Tom/name"),
        ("ブーツ", "靴", "帽子"),
        ("bank//銀行", "company", "hill"),
        ("bank//土手", "hill", "company"),
    ],
)
def test_nearer(subject: str, near: str, far: str) -> None:
    assert similarity(word(subject), word(near)) > similarity(word(subject), word(far))


def test_similarity_is_symmetric_and_one_only_for_the_same_lemma() -> None:
    chance = random.Random(1)
    lemmas = [
        "",
        " ",
        "-",
        "car",
        "automobile",
        "run",
        "Tom",
        "it",
        "5",
        "車",
        "走る",
        "彼",
        "東京",
        "良い",
        "ぬ",
    ]
    words = [word(f"{lemma}/{pos}") for lemma in lemmas for pos in Pos]
    for _ in range(2000):
        a, b = chance.choices(words, k=2)
        assert 0 <= similarity(a, b) == similarity(b, a) <= 1
        assert (similarity(a, b) == 1) == (a.lemma == b.lemma)
    for each in words:
        assert not senses(each) or sum(weight for _, weight in senses(each)) == pytest.approx(1)


def test_classes() -> None:
    groups = [
        ("piano", "guitar", "ピアノ"),
        ("boot", "sandal", "靴"),
        ("tea", "coffee", "お茶"),
        ("teacher", "Tom/name", "彼/pronoun"),
    ]
    classes = [{word_class(word(text)) for text in group} for group in groups]
    assert all(len(found) == 1 for found in classes)
    assert len(set.union(*classes) - {0}) == len(groups)
    assert word_class(word("qwxz")) == 0


def test_class_numbers_stay_as_stores_have_them() -> None:
    assert [word_class(word(text)) for text in ("teacher", "guitar", "twenty/adjective")] == [46, 73, 217]


def test_each_row_of_the_tables_covers_its_example() -> None:
    for row in read_table("ebmt.lexicon.semantics", "word_classes") + read_table(
        "ebmt.lexicon.semantics", "realms"
    ):
        top = wordnet.synset_named(row["synset"])
        known = wordnet.senses(row["example"].lower(), row["synset"].split(".")[1])
        assert any(top in (sense.synset, *wordnet.synset(sense.synset).ancestors) for sense in known), row


@pytest.mark.parametrize(
    ("text", "synset", "least", "most"),
    [
        ("teacher", "person.n.01", 0.9, 1),
        ("医者", "person.n.01", 0.9, 1),
        ("she/pronoun", "person.n.01", 1, 1),
        ("Nancy/name", "person.n.01", 1, 1),
        ("大阪/name", "location.n.01", 0.9, 1),
        ("電子ピアノ", "musical_instrument.n.01", 0.7, 1),
        ("落ち葉", "leaf.n.01", 0.5, 1),  # "fallen leaves" are not leave of absence
        ("国々", "state.n.04", 0.3, 1),  # "countries"
        ("piano", "person.n.01", 0, 0),
        ("qwxz", "entity.n.01", 0, 0),
    ],
)
def test_membership(text: str, synset: str, least: float, most: float) -> None:
    assert least <= membership(word(text), synset) <= most


@pytest.mark.parametrize("name", ["person.n.99", "person.n.00", "qwxz.n.01", "person", ""])
def test_an_unknown_synset_is_a_key_error(name: str) -> None:
    with pytest.raises(KeyError):
        membership(word("teacher"), name)


def test_senses_and_ancestors() -> None:
    assert senses(word("時計"))[0][0] == "clock.n.01"
    assert senses(word("時計//watch"))[0][0] == "watch.n.01"
    assert ancestors("guitar.n.01")[:2] == ("stringed_instrument.n.01", "musical_instrument.n.01")
    assert ancestors("guitar.n.01")[-1] == "entity.n.01"


@pytest.mark.parametrize(
    ("first", "second"), [("decide", "decision"), ("Japan", "Japanese"), ("quick", "quickly")]
)
def test_derived_forms(first: str, second: str) -> None:
    assert second in derived_forms(first)
    assert first in derived_forms(second)


@pytest.mark.parametrize(
    ("noun", "adjective"),
    [("rain", "rainy"), ("sun", "sunny"), ("Japan", "Japanese"), ("beauty", "beautiful"), ("guitar", None)],
)
def test_adjective_form(noun: str, adjective: str | None) -> None:
    assert adjective_form(noun) == adjective


def test_synonyms_are_of_common_senses() -> None:
    assert "purchase" in synonyms("buy")
    assert "bribe" not in synonyms("buy")
