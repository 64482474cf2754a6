import re

import pytest

from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.semantics.derivation import suffixed
from ebmt.rules.affixes.built_words import base_of
from ebmt.rules.affixes.to_english import built_in_english
from ebmt.rules.affixes.to_japanese import built_in_japanese
from ebmt.text.tables import read_table

INTO_ENGLISH = [
    ("再暗号化", Pos.NOUN, "re-encryption"),
    ("再暗号化", Pos.VERB, "re-encrypt"),
    ("未暗号化", Pos.ADJECTIVE, "unencrypted"),
    ("各部屋", Pos.NOUN, "each room"),
    ("両チーム", Pos.NOUN, "both teams"),
    ("元大統領", Pos.NOUN, "former president"),
    ("猫用", Pos.ADJECTIVE, "for cats"),
    ("子供向け", Pos.ADJECTIVE, "for children"),
    ("ペルー製", Pos.ADJECTIVE, "made in Peru"),
    ("チタン製", Pos.ADJECTIVE, "made of titanium"),
    ("仮想化", Pos.NOUN, "conversion to .*|virtualization"),
    ("検査者", Pos.NOUN, "inspector"),
    ("予算的", Pos.ADVERB, "in terms of budget"),
    ("乗り方", Pos.NOUN, "how to .*"),
    ("ペンギン博物館", Pos.NOUN, "penguin museum"),
]
INTO_JAPANESE = [
    ("re-encrypt", Pos.VERB, "再暗号化する"),
    ("unencrypted", Pos.ADJECTIVE, "暗号化されていない"),
    ("non-printable", Pos.ADJECTIVE, "印刷不可能"),
    ("windowless", Pos.ADJECTIVE, "窓のない"),
    ("approver", Pos.NOUN, "(承認|賛成)者"),
    ("cutely", Pos.ADVERB, "かわいく"),
    ("ex-pilot", Pos.NOUN, "元パイロット"),
    ("penguin-museum", Pos.NOUN, "ペンギン(博物館|美術館)"),
]
IN_SENTENCES = [
    ("データを再暗号化した。", "re-encrypted the data"),
    ("山田さんたち", "^Mr. Yamada and the others$"),
    ("恵子さん", "^Keiko$"),
    ("猫たち", "cats$"),
    ("He re-encrypted the file.", "再暗号化し"),
]


@pytest.mark.parametrize(("word", "pos", "pattern"), INTO_ENGLISH)
def test_built_in_english(word, pos, pattern):
    assert any(re.fullmatch(pattern, built.text) for built in built_in_english(word, pos)[:2])


@pytest.mark.parametrize(("word", "pos", "pattern"), INTO_JAPANESE)
def test_built_in_japanese(word, pos, pattern):
    assert any(re.fullmatch(pattern, built.text) for built in built_in_japanese(word, pos)[:2])


@pytest.mark.parametrize(("source", "pattern"), IN_SENTENCES)
def test_translation(seeded, source, pattern):
    result = seeded.translate(source)
    assert re.search(pattern, result.text)
    assert not result.unknown


@pytest.mark.parametrize("word", ["ゾルバックス", "再ゾルバックス", "再", "再" * 200])
def test_nothing_is_built_on_an_unknown_japanese_base(word):
    assert not built_in_english(word, Pos.NOUN)


@pytest.mark.parametrize("word", ["reflurb", "unzorblaxable", "un-", "-", "re" * 200])
def test_nothing_is_built_on_an_unknown_english_base(word):
    assert not built_in_japanese(word, Pos.NOUN)


@pytest.mark.parametrize("table", ["to_english", "to_japanese"])
def test_each_example_has_its_affix(table):
    for row in read_table("ebmt.rules.affixes", table):
        assert base_of(re.sub("(する|に)$", "", row["example"]), row["affix"]), row


@pytest.mark.parametrize(
    ("word", "suffix", "result"),
    [
        ("portable", "ity", "portability"),
        ("happy", "ness", "happiness"),
        ("run", "er", "runner"),
        ("cat", "ize", None),
    ],
)
def test_suffixed(word, suffix, result):
    assert suffixed(word, suffix) == result
