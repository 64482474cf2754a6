"""Whole pairs through the analysers and the aligner."""

import random
from functools import cache

import pytest
from work import calls_in

from ebmt.alignment.aligner import align
from ebmt.alignment.ibm_model_1 import WordTranslations, words_of
from ebmt.alignment.links.user_words import UserWords
from ebmt.alignment.result import Alignment
from ebmt.analysis.analyser import Analyser, build_tree
from ebmt.analysis.tree import Tree
from ebmt.text.language import Language
from ebmt.text.normalisation import normalise

JAPANESE = "私 は 犬 が を に の です ない 行く 3 冊 東京 トム 。 「 ( %s すぎる する 々 X".split()  # noqa: SIM905
ENGLISH = "I the dog is not go to 3 Tokyo Tom . , ( %s too study and of 's kin-ji X İ".split()  # noqa: SIM905


@cache
def tree(text: str, language: Language) -> Tree:
    return build_tree(Analyser().parse([normalise(text)], language)[0], language)


def aligned(ja: str, en: str) -> Alignment:
    return align(tree(ja, Language.JA), tree(en, Language.EN), {})


def links(
    ja: str, en: str, translations: WordTranslations | None = None, user_words: UserWords | None = None
) -> dict[str, float]:
    ours, theirs = tree(ja, Language.JA), tree(en, Language.EN)
    return {
        f"{ours.tokens[link.ja].text}={theirs.tokens[link.en].text}": link.strength
        for link in align(ours, theirs, translations or {}, user_words).links
    }


@pytest.mark.parametrize(
    ("ja", "en", "wanted"),
    [
        ("私は犬が好きです。", "I like dogs.", "私=I 犬=dogs 好き=like"),
        ("これは私の本です。", "This is my book.", "これ=This 私=my 本=book です=is"),
        ("彼は夢を諦めた。", "He gave up his dream.", "彼=He 諦め=gave 諦め=up 夢=dream"),
        ("公園を散歩した。", "I took a walk in the park.", "散歩=took 散歩=walk 公園=park"),
        ("車に気をつけて。", "Be careful of cars.", "気=careful つけ=careful 車=cars"),
        ("彼の決定は正しい。", "He decided correctly.", "決定=decided"),
        ("本を二十五冊買った。", "I bought twenty-five books.", "本=books 買っ=bought"),
        ("3万円を払った。", "I paid 30,000 yen.", "円=yen 3万=30,000"),
        ("七月に来た。", "I came in July.", "月=July に=in"),
        ("PostgreSQLを使う。", "We use PostgreSQL.", "PostgreSQL=PostgreSQL"),
        ("ブランドンが来た。", "Brandon came.", "ブランドン=Brandon"),
        ("彼は鞍馬寺に行った。", "He went to Kuramadera.", "寺=Kuramadera に=to"),
        ("私は食べすぎた。", "I ate too much.", "食べすぎ=ate 食べすぎ=too"),
        ("この靴は高すぎる。", "These shoes are too expensive.", "高=expensive すぎる=too"),
        ("お腹がすいた。", "I am hungry.", "お腹=hungry すい=hungry"),
        ("私も行きたい。", "I also want to go.", "も=also たい=want 行き=go"),
        ("水だけ飲んだ。", "I drank only water.", "だけ=only"),
        ("雨なので行かない。", "I will not go because it is raining.", "で=because ない=not"),
        ("走ってはいけない。", "You must not run.", "いけ=must ない=not"),
        ("私は泳ぐことができる。", "I can swim.", "できる=can 泳ぐ=swim"),
        ("昨日雨が降った。", "It rained yesterday.", "雨=rained 降っ=rained"),
    ],
)
def test_links(ja: str, en: str, wanted: str) -> None:
    assert set(wanted.split()) <= links(ja, en).keys()


@pytest.mark.parametrize(
    ("ja", "en", "unlinked"),
    [
        ("今日は疲れた。", "I am tired today.", "I"),
        ("傘をなくした。", "I just lost my umbrella.", "I just my"),
        ("私は宿題をした。", "I did my homework.", "my"),
        ("猫が魚を食べた。", "But the cat ate the fish.", "But"),
    ],
)
def test_what_the_japanese_omits_has_no_link(ja: str, en: str, unlinked: str) -> None:
    assert not {link.partition("=")[2] for link in links(ja, en)} & set(unlinked.split())


def test_a_gloss_leaves_a_word_that_has_its_own_partner() -> None:
    found = links("彼は家に帰った。", "He went home.")
    assert {"家=home", "帰っ=went"} <= found.keys()
    assert "帰っ=home" not in found


def test_placeholders_follow_their_argument_numbers() -> None:
    assert {"\ue000=\ue001", "\ue001=\ue000"} <= links("%2$sの%1$sを開く", "open %s of %s").keys()


def test_the_neighbours_decide_between_equal_words() -> None:
    ja = tree("赤い車が青い車を追い越した。", Language.JA)
    en = tree("The blue car was overtaken by the red car.", Language.EN)
    cars = [link for link in align(ja, en, {}).links if ja.tokens[link.ja].text == "車"]
    assert [en.tokens[link.en - 1].text for link in cars] == ["red", "blue"]


def test_learned_translations_and_user_words_give_links() -> None:
    pair = "部長が納期を変えた。", "The boss changed the milestone."
    assert links(*pair).get("納期=milestone", 0) < 0.5
    assert links(*pair, {("納期", "milestone"): (0.7, 0.6)})["納期=milestone"] > 0.7
    assert links(*pair, user_words={"納期": ["milestone"]})["納期=milestone"] == 1


def test_keys_are_lemmas_and_all_placeholders_share_one() -> None:
    keys = words_of(tree("Dogs opened %s and %d", Language.EN))
    assert keys[:2] == ["dog", "open"]
    assert keys[2] == keys[4]


def test_quality_falls_as_the_translation_loosens() -> None:
    close, partial, wrong = (
        aligned("私は毎朝コーヒーを飲みます。", en).quality
        for en in ("I drink coffee every morning.", "I love the smell of coffee.", "I sold a red bicycle.")
    )
    assert close > 0.9 > partial > wrong
    assert wrong < 0.3


def test_a_changed_number_or_a_lost_negation_lowers_the_quality() -> None:
    right = aligned("本を3冊買った。", "I bought 3 books.").quality
    assert aligned("本を3冊買った。", "I bought 5 books.").quality < right
    assert aligned("本を3冊買った。", "I did not buy 3 books.").quality < right


def test_any_two_trees_give_a_well_formed_alignment() -> None:
    chance = random.Random(1)
    ours = [tree("".join(chance.choices(JAPANESE, k=chance.randint(1, 12))), Language.JA) for _ in range(25)]
    theirs = [
        tree(" ".join(chance.choices(ENGLISH, k=chance.randint(1, 12))), Language.EN) for _ in range(25)
    ]
    for ja in ours:
        for en in theirs:
            result = align(ja, en, {})
            assert result == align(ja, en, {})
            assert 0 <= result.quality <= 1
            for link in result.links:
                assert 0 < link.strength <= 1
                assert link.ja in range(len(ja.tokens))
                assert link.en in range(len(en.tokens))
            for side in ([one.ja for one in result.phrases], [one.en for one in result.phrases]):
                assert all(side)
                assert sum(map(len, side)) == len(set().union(*side))


def test_a_long_repetitive_pair_takes_no_more_than_quadratic_work() -> None:
    short, long = (
        (tree("犬が猫を見た。" * n, Language.JA), tree("The dog saw the cat. " * n, Language.EN))
        for n in (40, 80)
    )
    assert align(*long, {}).links
    assert calls_in(align, *long, {}) < 4.4 * calls_in(align, *short, {})
