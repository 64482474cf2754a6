import multiprocessing
import random
import re
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import pytest
from spacy.strings import StringStore

from ebmt.errors import EbmtError
from ebmt.lexicon.bilingual import jmdict
from ebmt.lexicon.bilingual.dictionary import glosses, has_word, prepare, to_english, to_japanese
from ebmt.lexicon.bilingual.frequency import commonness, spacy_hash
from ebmt.lexicon.bilingual.gloss_cleaning import clean
from ebmt.lexicon.database import Database
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.proper_names.names import name_to_english, name_to_japanese, name_types


@pytest.mark.parametrize(
    ("word", "pos", "reading", "english", "english_pos"),
    [
        ("犬", Pos.NOUN, "", "dog", Pos.NOUN),
        ("手紙", Pos.NOUN, "", "letter", Pos.NOUN),
        ("りんご", Pos.NOUN, "", "apple", Pos.NOUN),
        ("本", Pos.NOUN, "ホン", "book", Pos.NOUN),
        ("本", Pos.NOUN, "モト", "origin", Pos.NOUN),
        ("辛い", Pos.ADJECTIVE, "カライ", "hot", Pos.ADJECTIVE),
        ("買う", Pos.VERB, "", "buy", Pos.VERB),
        ("なる", Pos.VERB, "", "become", Pos.VERB),
        ("驚く", Pos.VERB, "", "be surprised", Pos.VERB),
        ("気をつける", Pos.VERB, "", "take care", Pos.VERB),
        ("勉強する", Pos.VERB, "ベンキョウスル", "study", Pos.VERB),
        ("決定する", Pos.VERB, "", "decide", Pos.VERB),
        ("結婚する", Pos.VERB, "", "marry", Pos.VERB),
        ("電話する", Pos.VERB, "", "call", Pos.VERB),
        ("テニスする", Pos.VERB, "", "do tennis", Pos.VERB),
        ("決定", Pos.NOUN, "", "decision", Pos.NOUN),
        ("健康", Pos.NOUN, "", "health", Pos.NOUN),
        ("健康", Pos.ADJECTIVAL_NOUN, "", "healthy", Pos.ADJECTIVE),
        ("静か", Pos.ADJECTIVAL_NOUN, "", "quiet", Pos.ADJECTIVE),
        ("とても", Pos.ADVERB, "", "very", Pos.ADVERB),
        ("私", Pos.PRONOUN, "", "I", Pos.PRONOUN),
    ],
)
def test_to_english(word: str, pos: Pos, reading: str, english: str, english_pos: Pos) -> None:
    best = to_english(word, pos, reading)[0]
    assert (best.text, best.pos) == (english, english_pos)


@pytest.mark.parametrize(
    ("phrase", "pos", "japanese", "japanese_pos"),
    [
        ("dog", Pos.NOUN, "犬", Pos.NOUN),
        ("Hospital", Pos.NOUN, "病院", Pos.NOUN),
        ("letter", Pos.NOUN, "手紙", Pos.NOUN),
        ("watch", Pos.NOUN, "時計", Pos.NOUN),
        ("house", Pos.NOUN, "家", Pos.NOUN),
        ("apple", Pos.NOUN, "りんご", Pos.NOUN),
        ("boots", Pos.NOUN, "ブーツ", Pos.NOUN),
        ("boot", Pos.NOUN, "ブーツ", Pos.NOUN),
        ("helmet", Pos.NOUN, "ヘルメット", Pos.NOUN),
        ("sandal", Pos.NOUN, "サンダル", Pos.NOUN),
        ("post office", Pos.NOUN, "郵便局", Pos.NOUN),
        ("buy", Pos.VERB, "買う", Pos.VERB),
        ("give up", Pos.VERB, "諦める", Pos.VERB),
        ("explain", Pos.VERB, "説明する", Pos.VERB),
        ("big", Pos.ADJECTIVE, "大きい", Pos.ADJECTIVE),
        ("quiet", Pos.ADJECTIVE, "静か", Pos.ADJECTIVAL_NOUN),
        ("tired", Pos.ADJECTIVE, "疲れる", Pos.VERB),
        ("quietly", Pos.ADVERB, "静かに", Pos.ADVERB),
    ],
)
def test_to_japanese(phrase: str, pos: Pos, japanese: str, japanese_pos: Pos) -> None:
    best = to_japanese(phrase, pos)[0]
    assert (best.text, best.pos) == (japanese, japanese_pos)


def test_an_adverb_is_derived_from_its_adjective() -> None:
    assert "勇敢に" in [entry.text for entry in to_japanese("bravely", Pos.ADVERB)]


def test_another_part_of_speech_lowers_the_weight() -> None:
    assert 0 < to_english("病院", Pos.ADVERB)[0].weight < to_english("病院", Pos.NOUN)[0].weight
    assert 0 < to_japanese("hospital", Pos.VERB)[0].weight < to_japanese("hospital", Pos.NOUN)[0].weight


@pytest.mark.parametrize(
    ("gloss", "verb", "cleaned"),
    [
        ("to carry something around", True, "carry around"),
        ("to take (someone) out (for a walk, to lunch, etc.)", True, "take out"),
        ("to do ... completely", True, "do completely"),
        ("to pull someone's leg", True, "pull one's leg"),
        ("to the end", False, "to the end"),
        ("the moon", False, "moon"),
        ("a little", False, "a little"),
        ("something", False, "something"),
        ("prestigious school, organization, business, etc.", False, "prestigious school"),
        ("dog (Canis (lupus) familiaris)", False, "dog"),
    ],
)
def test_clean(gloss: str, verb: bool, cleaned: str) -> None:
    assert clean(gloss, verb=verb) == cleaned


def test_glosses_and_headwords() -> None:
    assert {"clock", "watch"} <= glosses("時計")
    assert {"decision", "decide"} <= glosses("決定する")
    assert "japan" in glosses("日本")
    assert has_word("気をつける")
    assert not has_word("気をつけるる")


@pytest.mark.parametrize(
    ("japanese", "english"),
    [
        ("トム", "Tom"),
        ("ジョン", "John"),
        ("メアリー", "Mary"),
        ("スミス", "Smith"),
        ("山田", "Yamada"),
        ("田中", "Tanaka"),
        ("佐藤", "Sato"),
        ("井上", "Inoue"),
        ("太郎", "Taro"),
        ("京都", "Kyoto"),
        ("大阪", "Osaka"),
        ("日本", "Japan"),
        ("ニューヨーク", "New York"),
    ],
)
def test_names_both_ways(japanese: str, english: str) -> None:
    assert name_to_english(japanese)[0].text == english
    assert name_to_japanese(english)[0].text == japanese


def test_a_name_that_jmnedict_spells_otherwise() -> None:
    assert name_to_japanese("Emma")[0].text == "エマ"


def test_the_reading_picks_among_names() -> None:
    assert name_to_english("河野", "カワノ")[0].text == "Kawano"
    assert name_to_english("河野", "コウノ")[0].text == "Kono"


@pytest.mark.parametrize(
    ("name", "kind"), [("トム", "person"), ("Smith", "person"), ("京都", "place"), ("トヨタ", "organization")]
)
def test_name_types(name: str, kind: str) -> None:
    assert kind in name_types(name)


@pytest.mark.parametrize(
    "word", ["", " ", "する", "ー", "%", "'", "\0", "\ud800", "ly", "ぬ" * 500, "o" * 500]
)
def test_odd_words_raise_nothing(word: str) -> None:
    for pos in Pos:
        to_english(word, pos, word)
        to_japanese(word, pos)
    for lookup in (glosses, has_word, name_to_english, name_to_japanese, name_types):
        lookup(word)


def test_entries_are_clean_and_in_order() -> None:
    chance = random.Random(1)
    words = [text for (text,) in jmdict.source.rows("SELECT text FROM Kanji WHERE ID % 500 = 0")]
    for word in words:
        pos = chance.choice(list(Pos))
        english = to_english(word, pos)
        for entries in (english, *(to_japanese(entry.text, pos) for entry in english[:1])):
            weights = [entry.weight for entry in entries]
            assert len(entries) <= 8
            assert weights == sorted(weights, reverse=True)
            assert all(weight > 0 for weight in weights)
            assert sum(weights) <= 1.0001
        for entry in english:
            assert not re.search(r"[()]|\.\.\.|\betc\b|^the |^ | $", entry.text)
            assert not (entry.pos is Pos.VERB and entry.text.startswith("to "))


def test_frequencies_are_found_by_spacys_hash() -> None:
    for word in ("犬", "郵便局", "12345678", "インターナショナル"):
        assert spacy_hash(word) == StringStore()[word]
    assert commonness("手紙") > commonness("書簡") > commonness("ぬぬぬ犬") == 0


def test_lookups_from_threads() -> None:
    words = [f"{day}日" for day in "一二三四五六七八九十"]
    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(jmdict.is_headword, words))


@pytest.mark.parametrize("method", sorted({"fork", "spawn"} & set(multiprocessing.get_all_start_methods())))
def test_lookups_from_worker_processes(method: str) -> None:
    assert jmdict.is_headword("犬")
    with ProcessPoolExecutor(1, multiprocessing.get_context(method)) as pool:
        assert pool.submit(to_english, "麒麟", Pos.NOUN).result() == to_english("麒麟", Pos.NOUN)


def test_a_compiled_lexicon_imports_no_heavy_library() -> None:
    prepare()
    program = (
        "import sys; from ebmt.lexicon.bilingual import dictionary; dictionary.prepare();"
        "from ebmt.lexicon.semantics import thesaurus, wordnet; assert wordnet.morphy('geese') == 'goose';"
        "dictionary.to_japanese('dog', dictionary.PartOfSpeech.NOUN);"
        "sys.exit(bool({'nltk', 'spacy', 'lemminflect'} & set(sys.modules)))"
    )
    subprocess.run([sys.executable, "-c", program], check=True)


def test_a_damaged_file_says_what_to_do(tmp_path: Path) -> None:
    path = tmp_path / "damaged.db"
    path.write_bytes(b"not a database" * 100)
    with pytest.raises(EbmtError, match="delete it"):
        Database(lambda: path).rows("SELECT * FROM headword")
