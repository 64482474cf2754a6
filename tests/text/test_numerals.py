"""The value of a numeral, and that no spelling changes it."""

from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ebmt.text import numerals
from ebmt.text.numerals import numeral_value


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("二十五", "25"),
        ("二〇二四", "2024"),
        ("二〇万", "200000"),
        ("三億五百万二十", "305000020"),
        ("4,500百万", "4500000000"),
        ("3,200千", "3200000"),
        ("２万５千", "25000"),
        ("3.5万", "35000"),
        ("三・一四", "3.14"),
        ("一万億", "1000000000000"),
        ("twenty-five", "25"),
        ("a hundred and five", "105"),
        ("twenty-five hundred", "2500"),
        ("one thousand million", "1000000000"),
        ("1.5 billion", "1500000000"),
        ("1234567890123456789012345678901234567890", "1234567890123456789012345678901234567890"),
    ],
)
def test_value(text, value):
    assert numeral_value(text) == Decimal(value)


@pytest.mark.parametrize(
    "text", ["", "二三", "十十", "万万", "億万", "1,23", "1.2.3", "two three", "and", "a", "9" * 99]
)
def test_what_is_not_one_number(text):
    assert numeral_value(text) is None


@pytest.mark.parametrize(("value", "expected"), [(1234560000, 0.6), (1000000000, 0.1), (1000, 0.25), (15, 1)])
def test_precision_as_in_the_paper(value, expected):
    assert numerals.precision(Decimal(value)) == pytest.approx(expected)


@given(st.integers(0, 10**20), st.integers(0, 14), st.integers(0, 3))
def test_figures_keep_the_value(digits, zeros, decimals):
    value = Decimal(f"{digits}{'0' * zeros}e-{decimals}")
    assert numeral_value(numerals.in_english_figures(value)) == value
    assert numeral_value(numerals.in_japanese_figures(value)) == value


@given(st.integers(1, 2000), st.booleans())
def test_ordinals_keep_the_value(number, in_words):
    assert numerals.ordinal_value(numerals.in_english_ordinal(Decimal(number), in_words)) == number


def test_words_keep_the_value():
    assert all(numeral_value(numerals.in_english_words(Decimal(n))) == n for n in range(100))


@given(st.text("0123456789,.・〇一二三十百千万億 -"))
def test_any_text_is_read_or_refused(text):
    value = numeral_value(text)
    assert value is None or value >= 0
