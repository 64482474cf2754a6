"""What the text layer takes for a protected span, a mark or an argument."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ebmt.text.arguments import Numbering, all_numbered
from ebmt.text.language import Language, needs_translating
from ebmt.text.marked_text import Bare, MarkedText
from ebmt.text.marks import Kind, find_marks
from ebmt.text.normalisation import normalise
from ebmt.text.protection import PROTECTED, mask_token, numbered, restore
from ebmt.text.sentences import sentence_spans

JA, EN = Language.JA, Language.EN
SPANS = [
    *[
        "%s",
        "%2$-5d",
        "%.*s",
        "%*d",
        "%m",
        "%%",
        "%d%%",
        "100%%",
        "%jd",
        "%td",
        "%Lf",
        "%'lu",
        "%<PRIu64>",
        "%@",
        "%(name)s",
        "%1",
        "%L2",
        "%PATH%",
        "0x%08x",
    ],
    *[
        "{}",
        "{0}",
        "{0,number}",
        "{name}",
        "{名前}",
        "{{user.name}}",
        "${HOME}",
        "$HOME",
        "%{count}",
        "'%s'",
        "“%s”",
        "`%s'",
    ],
    *[
        "https://example.com/a_b?x=1",
        "https://example.com/wiki/Cat_(animal)",
        "https://example.com/wiki/東京",
    ],
    *[
        "www.example.com",
        "info@example.com",
        "<https://example.com>",
        "`ls`",
        "``a`b``",
        "<code>ls</code>",
        "<Enter>",
    ],
    *[
        "--force",
        "-t",
        "--file=NAME",
        "--color[=WHEN]",
        "-C/--create",
        "exit()",
        "Ctrl+Shift+S",
        "__init__",
        "snake\\_case",
        "\\dt",
    ],
    *[
        "/etc/hosts",
        "~/.config/app",
        "./run",
        "src/main.c",
        "README.md",
        "*.txt",
        "C:\\Temp\\a.txt",
        "&amp;",
        "&#x2014;",
        "&lt;b&gt;",
    ],
    *(
        "{{ user.name }}",
        "{% if x %}",
        "C:\\Program Files\\App\\app.exe",
        "👨‍👩‍👧",
        "👍🏽",
        "1️⃣",
        "🇯🇵",
        ":smile:",
    ),
]


@pytest.mark.parametrize("frame", ["Use {} here.", "See {}.", "これは{}です。"])
def test_protected_spans(frame):
    assert [span for span in SPANS if normalise(frame.replace("{}", span)).protected != (span,)] == []


@pytest.mark.parametrize(
    "text",
    [
        "100% sure, 50%off, 5 % of it, $5 and 3.5",
        "and/or, I/O, km/h, well-known, e.g. at 10:30:00, Node.js",
        "a<b and c>d, <no name>, 2*3*4, a_b_c, SELECT * FROM count(*)",
        "Q&A",
        "Tom&Jerry",
        "Run pg_dump",
        "The _id field is missing.",
    ],
)
def test_ordinary_text_is_neither_protected_nor_marked(text):
    assert normalise(text).text == text


@pytest.mark.parametrize(
    ("text", "bare"),
    [
        ("Click <b0>OK</b0>.<br24/>Done.", "Click OK. Done."),
        ('<a href="a>b">link</a><!-- note -->', "link"),
        (
            "**bold *both***, _it_, ~~gone~~, [link](a_(b).html) and [ref][1][^2]",
            "bold both, it, gone, link and ref",
        ),
        ("<p>one</p><p>two", "one two"),
        ("end</i1> of it", "end of it"),
        ("<x1/> was saved", "\ue000 was saved"),
        ("<x1/>Open it", "Open it"),
        ("don&#39;t &quot;go&quot;&nbsp;far", "don't go far"),
        ("Save _As...", "Save As..."),
        ("E&xit", "Exit"),
        ("ファイル(_F)", "ファイル"),
        ("<b></b>", "\ue000\ue001"),
    ],
)
def test_marks_are_not_parsed(text, bare):
    assert normalise(text).text == bare


def test_offsets_point_past_the_marks():
    text = "a <b>cat</b>&nbsp;sat"
    result = normalise(text)
    assert [text[slice(*result.original_span(*span))] for span in ((2, 5), (6, 9))] == ["cat", "sat"]


def test_bare_text_is_not_searched_for_marks_again():
    assert normalise(Bare("*a b*")).text == "*a b*"


@given(
    st.lists(
        st.sampled_from(
            [
                *[
                    "<b>",
                    "</b>",
                    "<i>",
                    "</i>",
                    "<br>",
                    "<p>",
                    "</p>",
                    "*",
                    "**",
                    "_",
                    "[",
                    "](a)",
                    "]",
                    "&quot;",
                    "a",
                    "猫",
                    "(_F)",
                ],
                " ",
                "\n",
            ]
        )
    )
)
def test_pairs_are_nested_and_nothing_is_lost(pieces):
    text = "".join(pieces)
    marked, opened = MarkedText(text, find_marks(text, is_wrapped=True)), []
    for index, mark in enumerate(marked.marks):
        if mark.kind is Kind.OPENING:
            opened.append(index)
        elif mark.kind is Kind.CLOSING:
            assert mark.partner == opened.pop()
    assert not opened
    assert len(marked.bare) + sum(m.end - m.start - len(m.filler) for m in marked.marks) == len(text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("%s %% %m %-*.*s %<PRIu64>", "%1$s %% %m %4$-*2$.*3$s %5$<PRIu64>"),
        ("%%s % d %zu", "%%s %1$ d %2$zu"),
        ("{} {:>4} {{}} {name}", "{0} {1:>4} {{}} {name}"),
        ("https://example.com/a%20dog %s https://%s/", "https://example.com/a%20dog %1$s https://%2$s/"),
        ("%(name)s %1 %2$s", "%(name)s %1 %2$s"),
    ],
)
def test_arguments_are_numbered_as_their_language_reads_them(text, expected):
    assert all_numbered(text) == expected


def test_a_part_is_numbered_as_in_the_whole_message():
    numbering = Numbering("%s. %d of %s")
    assert numbering.applied() == "%1$s. %2$d of %3$s"
    assert numbering.carried("%2$d of %3$s", "%2$sの%1$d") == "%3$sの%2$d"
    assert numbering.settled("%1$s。%2$d、%3$s") == "%s。%d、%s"


def test_the_sides_of_a_pair_may_quote_a_placeholder_differently():
    assert numbered(["“%s”", "`%d'"]) == numbered(['"%s"', "'%d'"])


def test_a_span_is_restored_exactly_once():
    assert restore(f"{mask_token(0)}と{mask_token(0)}。", ["{a}", "{b}"]) == "{a}と {b}。"


@given(st.text("%s{}`<a>\"'/\\.-=\n 1*$", max_size=60))
def test_no_protected_span_is_empty_or_holds_a_line_end(text):
    assert all(span and "\n" not in span for span in PROTECTED.findall(text))


@pytest.mark.parametrize(
    ("text", "language", "count"),
    [
        ("Done. 5 files were copied. %s is next.", EN, 3),
        ("See No. 5 in Vol. 2 by Acme Corp. today.", EN, 1),
        ("I said no. He left.", EN, 2),
        ("hello. how are you? fine", EN, 3),
        ("Open a.txt. Then close it.", EN, 2),
        ("行く！と言った。", JA, 1),
        ("a != bです。Hello. 猫です。", JA, 3),
    ],
)
def test_sentences_of_manuals(text, language, count):
    assert len(sentence_spans(text, language)) == count


@pytest.mark.parametrize(
    ("text", "source", "expected"),
    [
        ("これはPDFです。", EN, False),
        ("WALファイル", EN, False),
        ("I like 寿司", EN, True),
        ("What does the word ねこ mean?", EN, True),
        ("The word 猫 means a cat.", JA, False),
        ("could not open the file と出る", JA, True),
        ("vacuum_multixact_freeze_min_age 設定", JA, True),
    ],
)
def test_what_is_in_the_target_language_already(text, source, expected):
    assert needs_translating(text, source) is expected
