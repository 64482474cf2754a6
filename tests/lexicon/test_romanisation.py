import random

import pytest

from ebmt.lexicon.romanisation import romanise, to_hiragana


@pytest.mark.parametrize(
    ("kana", "letters"),
    [
        ("やまだ", "yamada"),
        ("ふじ", "fuji"),
        ("つちや", "tsuchiya"),
        ("とうきょう", "tokyo"),
        ("おおさか", "osaka"),
        ("こうち", "kochi"),
        ("こういち", "koichi"),
        ("ゆうこ", "yuko"),
        ("にいがた", "niigata"),
        ("いのうえ", "inoue"),
        ("おおうち", "ouchi"),
        ("まつうら", "matsuura"),
        ("ほっかいどう", "hokkaido"),
        ("まっちゃ", "matcha"),
        ("あっ", "a"),
        ("しんいち", "shinichi"),
        ("いすゞ", "isuzu"),
        ("ラーメン", "ramen"),
        ("ティッシュ", "tisshu"),
        ("ヴァイオリン", "vaiorin"),
        ("ｶﾞｯｺｳ", "gakko"),
        ("東ねこ、book", "東neko、book"),
        ("", ""),
    ],
)
def test_romanise(kana: str, letters: str) -> None:
    assert romanise(kana) == letters


def test_any_kana_becomes_plain_letters_and_both_scripts_agree() -> None:
    chance = random.Random(1)
    katakana = [chr(code) for code in range(ord("ァ"), ord("ヺ") + 1)]
    for _ in range(500):
        word = "".join(chance.choices(katakana, k=chance.randint(1, 6)))
        assert romanise(word).isascii()
        assert romanise(word) == romanise(to_hiragana(word))
