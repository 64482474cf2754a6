"""A translation stays the kind of thing that its source is, and keeps what must not change."""

import re

import pytest

from ebmt import Translation
from ebmt.decoding.beam import QUICK, THOROUGH, USUAL, beam_for
from ebmt.decoding.rerank.candidates import Candidates
from ebmt.decoding.rerank.reranker import reranking_features
from ebmt.model.features import named
from ebmt.pipeline.politeness import common_level, level_of
from ebmt.retrieval.phrases.index import PhraseIndex
from ebmt.retrieval.phrases.target_phrases import faithfulness
from ebmt.text.language import guess_language
from ebmt.text.protection import PROTECTED


def tree_of(translator, text):
    with translator._engine.decoder(guess_language(text).other) as decoder:
        return decoder.retrieve(decoder.parse([text]))[0].tree


def features_of(translator, source, words, prefix):
    """The reranking features of one family that a span-pass translation has."""
    candidates = Candidates(
        tree_of(translator, source), [tuple(words.split())], [True], PhraseIndex([]), None
    )
    values = named(reranking_features(candidates).row(0))
    return {name.removeprefix(prefix) for name, value in values.items() if value and name.startswith(prefix)}


@pytest.mark.parametrize(
    ("source", "words", "faults"),
    [
        ("車の値段", "the price of the car", []),
        ("車の値段", "the price of the car .", ["fragment"]),
        ("私は手紙を書かなければなりません。", "I have to write a letter .", []),
        ("私は手紙を書かなければなりません。", "do I have to write a letter .", ["type"]),
        ("このお茶は熱いですか。", "is this tea hot ?", []),
        ("このお茶は熱いですか。", "this tea is hot .", ["type"]),
        ("このお茶は熱いですか。", "this tea is hot ?", ["uninverted"]),
        ("Is it hot?", "熱い です か 。", []),
        ("Is it hot?", "熱い です 。", ["type"]),
        ("It is hot.", "熱い です か 。", ["type"]),
        ("It is hot.", "熱い です", ["lost"]),
        ("network tools", "ネットワーク ツール は", ["particle"]),
        ("package views", "「 パッケージ 画面", ["brackets"]),
        ("port (25) tools", "ポート ) 25 ( ツール", ["brackets"]),
    ],
)
def test_endings(seeded, source, words, faults):
    assert features_of(seeded, source, words, "ending.") == set(faults)


@pytest.mark.parametrize(
    ("source", "words", "faults"),
    [
        ("姉はコーヒーを飲みます。", "my sister drinks coffee .", []),
        ("姉はコーヒーを飲みます。", "my sister a cup of coffee .", ["verbless"]),
        ("姉はコーヒーを飲みます。", "she drank coffee .", ["past-added"]),
        ("姉はコーヒーを飲みます。", "she eat coffee .", ["agreement"]),
        ("ファイルを削除しました。", "delete the file .", ["subjectless", "past-lost"]),
        ("ファイルを削除してください。", "I delete the file .", ["mood"]),
        ("He came.", "彼 は 来 まし た 。", []),
        ("He came.", "彼 は 来 ます 。", ["past-lost"]),
        ("He swims.", "泳い で ください 。", ["mood"]),
    ],
)
def test_the_predicate_is_kept(seeded, source, words, faults):
    assert features_of(seeded, source, words, "clause.") == set(faults)


def test_a_run_may_not_bring_half_a_pair_of_brackets():
    assert faithfulness(["each"], [0], (")", "それぞれ"), [0, 0]) is None
    assert faithfulness(['"', "save"], [0, 0], ("「", "保存"), [0, 0]) == {}


@pytest.mark.parametrize(
    ("text", "kept"),
    [
        ("See sed(1) and exim4(8).", ["sed(1)", "exim4(8)"]),
        ("libm.so.6はlibm-2.7.soです。", ["libm.so.6", "libm-2.7.so"]),
        ("Enable pam_wheel.so.", ["pam_wheel.so"]),
        ("I ate.it was 9 a.m., e.g. the file(s)", []),
    ],
)
def test_names_of_programs_and_libraries_are_protected(text, kept):
    assert PROTECTED.findall(text) == kept


@pytest.mark.parametrize(
    ("text", "pattern"),
    [
        ("花が咲いた。", r"flowers? (bloomed|blossomed)"),
        ("Tomさんが来た。", r"^Tom came"),
        ("%d冊の本を%sで買った。", r"^I bought %d books (in|at) %s"),
        ("彼はりんごが大好きです。", r"apples\.$"),
        ("I don't eat fish.", "魚[をは]食べ"),
        ("Unable to save %s.", "%sを保存できません"),
        ("Open %s.", "^%sを開"),
        ("My Dog", "^私の犬$"),
        ("I met Mr. Baker.", "ベ[ーイ]カーさん"),
    ],
)
def test_nothing_is_lost_or_invented(seeded, text, pattern):
    assert re.search(pattern, seeded.translate(text).text)


@pytest.mark.parametrize(
    ("sentence", "level"),
    [
        ("彼は泳ぎますか。", "polite"),
        ("彼は毎日川で泳ぐ。", "plain"),
        ("ありがとう。", None),
        ("赤い花", None),
        ("彼は泳ぎますが、私は走る。", None),
    ],
)
def test_level_of_politeness(sentence, level):
    assert level_of(sentence) == level


def test_the_surer_sentence_sets_the_level():
    plain, polite = (
        Translation("", text, "ja", confidence, [], [])
        for text, confidence in (("彼は毎日川で泳ぐ。", 1.0), ("彼は走ります。", 0.6))
    )
    assert (common_level([polite, plain]), common_level([polite, polite])) == ("plain", None)


def test_a_passage_follows_the_politeness_of_its_example(empty):
    empty.add_example("外は雨が降っている。", "It is raining outside.")
    assert empty.translate("He bought a cat.").text == "彼は猫を買いました。"
    assert (
        empty.translate("It is raining outside. He bought a cat.").text
        == "外は雨が降っている。彼は猫を買った。"
    )


def test_only_prose_on_a_large_store_is_searched_quickly(seeded):
    prose, message = tree_of(seeded, "He bought a cat."), tree_of(seeded, "could not open %s")
    assert beam_for(prose, 2_000) == beam_for(message, 200_000) == THOROUGH
    assert beam_for(prose, 20_000) == USUAL
    assert beam_for(prose, 200_000) == pytest.approx(QUICK)
