import pytest

from ebmt.analysis.english.parser import split
from ebmt.analysis.japanese.ginza import tokenize
from ebmt.text.examples import example_texts
from ebmt.text.normalisation import normalise

LITERALS = [
    "10⁶",
    "10⁻³",
    "1½",
    "3-2",
    "16:9",
    "1920×1080",
    "2.10.3",
    "3.5M",
    "IPv6",
    "UTF-8",
    "C++",
    "os.path",
    "TCP/IP",
    "iPhone",
    "#48213",
]


@pytest.mark.parametrize("literal", LITERALS)
def test_a_literal_is_one_token_in_both_languages(literal):
    assert literal in [text for text, _ in split(normalise(f"It is {literal}.").text)]
    assert literal in [token.text for token in tokenize(normalise(f"それは{literal}です。").text)]


def test_a_circled_number_stays_apart_from_the_next():
    assert [token.text for token in tokenize(normalise("手順①3回").text)] == ["手順", "①", "3", "回"]


def test_a_squared_unit_keeps_its_power():
    assert normalise("２５㎡").text == "25m²"


@pytest.mark.parametrize("span", [":func:`len`", ":c:type:`PyObject`", "`the guide <https://example.com>`_"])
def test_a_role_or_a_link_is_set_aside_whole(span):
    assert normalise(f"See {span} first.").protected == (span,)


def test_an_example_loses_its_list_mark_and_keeps_the_names_that_both_sides_have():
    ja, en = example_texts("- *path* を*必ず*開く", "- *Always* open *path*")
    assert (ja.text, en.text) == ("\ue000 を必ず開く", "Always open \ue000")
    assert ja.protected == en.protected == ("*path*",)
