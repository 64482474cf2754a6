"""The tables of the quantity grammar, and that a quantity keeps its value there and back."""

from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ebmt import Translator
from ebmt.analysis.analyser import Analyser, build_tree
from ebmt.analysis.quantities import placed_quantities
from ebmt.text.language import Language
from ebmt.text.normalisation import normalise
from ebmt.text.tables import read_table

PAPER = {
    "approximation": "約100人 100人前後 100人程度 およそ100人 100人ぐらい 100人くらい 100人ほど 3人とも",
    "bound": "10個以上 10個以下 15語以内 1000円強 1000円弱 50円高 50円安 18歳未満 最大5件 最大限10日 最高9円 最低3回",
    "change": "8%増 8%減",
    "rate": "月間100台 月産100台 月5万円 年間100台 年産100台 年2回 年率3% 日量200万バレル",
    "order": "第3章",
    "property": "平均5% 合計200人 計200人 同5% 2000円台 1人当たり 10人中 3日分 100人余り",
}
JAPANESE_WORDS = "3 二 十 万 0.5 約 第 人 冊 円 年 月 時 分 の を が と も 、 〜 以上 中 割 本 学生 だ 買った"
ENGLISH_WORDS = "3 two a half of to or is years old about % $ third May , dogs not more than per"
WHOLE = st.builds(lambda digits, zeros: digits * 10**zeros, st.integers(2, 99_999), st.integers(0, 10))


def tree_of(text, language):
    return build_tree(Analyser().parse([normalise(text)], language)[0], language)


def quantity_of(text, language):
    """The one quantity that the whole text is."""
    tree = tree_of(text, language)
    placed = placed_quantities(tree)[tree.root]
    assert len(placed.parts) + 1 == len(tree.phrases)
    return placed.quantity


def in_kanji(number):
    text = ""
    for myriad, size in (("兆", 10**12), ("億", 10**8), ("万", 10**4), ("", 1)):
        group, number = divmod(number, size)
        for unit, digit in zip(("千", "百", "十", ""), f"{group:04}", strict=True):
            text += (
                ""
                if digit == "0"
                else ("" if digit == "1" and unit else "〇一二三四五六七八九"[int(digit)]) + unit
            )
        text += myriad if group else ""
    return text


@pytest.fixture(scope="module")
def translator(tmp_path_factory):
    with Translator.create(tmp_path_factory.mktemp("grammar") / "empty.db", empty=True) as translator:
        yield translator


@pytest.mark.parametrize("text", " ".join(PAPER.values()).split())
def test_each_affix_of_the_paper_is_read_and_said(translator, text):
    assert not quantity_of(text, Language.JA).is_plain
    result = translator.translate(text, "en")
    assert result.text.isascii()
    assert {step.by for step in result.steps} == {"rule"}


@pytest.mark.parametrize(
    ("language", "table"), [("japanese", "affixes_to_english"), ("english", "affixes_to_japanese")]
)
def test_every_affix_that_is_read_has_a_wording_without_conditions(language, table):
    rows = read_table("ebmt.analysis.quantities", "affixes")
    read = {row["meaning"] for row in rows if row[f"{language}_prefix"] or row[f"{language}_suffix"]}
    wordings = read_table("ebmt.rules.quantities", table)
    worded = {meaning for row in wordings if not row["when"] for meaning in row["meanings"].split()}
    assert read - worded <= {"or-more", "or-less"}  # their conditions divide all numbers among them


@settings(max_examples=60)
@given(
    WHOLE,
    st.sampled_from([str, "{:,}".format, in_kanji]),
    st.sampled_from(["{}円", "約{}人", "{}ドル以上", "{}円以下", "最大{}トン", "{}メートル未満", "合計{}円"]),
)
def test_a_number_keeps_its_value_there_and_back(translator, number, spelled, pattern):
    english = translator.translate(pattern.format(spelled(number)), "en").text
    assert quantity_of(english, Language.EN).amounts[0].value == number
    japanese = translator.translate(english, "ja").text
    assert quantity_of(japanese, Language.JA).amounts[0].value == number


@settings(max_examples=30)
@given(
    st.decimals("0.01", "999", places=2), st.sampled_from([("million", 6), ("billion", 9), ("trillion", 12)])
)
def test_decimals_keep_their_value_between_thousands_and_myriads(translator, count, scale):
    japanese = translator.translate(f"{count} {scale[0]} yen", "ja").text
    english = translator.translate(japanese, "en").text
    assert quantity_of(english, Language.EN).amounts[0].value == count * Decimal(10) ** scale[1]


@settings(max_examples=30)
@given(st.dates().filter(lambda date: date.year >= 1000), st.integers(1, 11), st.integers(1, 59))
def test_a_moment_stays_the_same_there_and_back(translator, date, hour, minute):
    for text in (f"{date.year}年{date.month}月{date.day}日", f"午後{hour}時{minute}分"):
        japanese = translator.translate(translator.translate(text, "en").text, "ja").text
        assert quantity_of(japanese, Language.JA) == quantity_of(text, Language.JA)


def runs_of(words, space):
    return st.lists(st.sampled_from(words.split()), min_size=1, max_size=9).map(space.join)


@settings(max_examples=100)
@given(runs_of(JAPANESE_WORDS, "") | runs_of(ENGLISH_WORDS, " "))
def test_any_run_of_quantity_words_makes_a_tree_and_a_translation(translator, text):
    language = Language.EN if text.isascii() else Language.JA
    tree = tree_of(text, language)
    assert sorted(index for phrase in tree.phrases for index in phrase.tokens) == list(
        range(len(tree.tokens))
    )
    assert len(tree.root.subtree()) == len(tree.phrases)
    assert translator.translate(text, language.other.value).text
