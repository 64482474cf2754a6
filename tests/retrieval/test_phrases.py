"""Phrase pairs and fuzzy-match repair, on tiny corpora whose links are written out."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ebmt.alignment.completion import Text, complete
from ebmt.analysis.tokens import Token
from ebmt.retrieval.phrases.added_links import AlignedExample, complete_alone
from ebmt.retrieval.phrases.compiler import compile_phrases
from ebmt.retrieval.phrases.index import Matches, PhraseIndex
from ebmt.retrieval.phrases.suffix_array import Corpus, Side, load, save
from ebmt.store.links import completed_links

FUNCTION_WORDS = {
    "を",
    "は",
    "が",
    "の",
    "。",
    ".",
    ":",
    "the",
    "a",
    "of",
    "not",
    "ない",
    "でき",
    "could",
    "/",
}


def tokens(text):
    found, start = [], 0
    for word in text.replace("~", " ~").split():
        start -= word.startswith("~")  # no space before it
        word = word.lstrip("~")
        tag = "助詞" if word in FUNCTION_WORDS else "NN"
        shown = "\ue000" if "%" in word else word
        found.append(Token(shown, start, word.lower(), tag, 0, "", normal=word))
        start += len(shown) + 1
    return found


def columns(*examples):
    rows = [
        AlignedExample(
            n, tokens(ja), tokens(en), [tuple(map(int, link.split("-"))) for link in links.split()]
        )
        for n, (ja, en, links) in enumerate(examples, 1)
    ]
    return compile_phrases(
        row._replace(links=completed_links(row.links, complete_alone(row))) for row in rows
    )


def index_of(*examples):
    return PhraseIndex([Corpus(*map(Side, columns(*examples)))])


def phrases(index, text, span):
    found = index.find(Matches(index.corpora, tokens(text))).pairs
    return {pair.phrase for pair in found if (pair.start, pair.end) == span}


OPEN = ("ファイル %s を 開け ない", "could not open file %s", "0-3 3-2 4-0 4-1")


@pytest.mark.parametrize(
    ("example", "text", "span", "wanted"),
    [
        (OPEN, "開け ない", (0, 2), {("could", "not", "open")}),
        (OPEN, "ファイル %d", (0, 2), {("file", 1)}),
        (("3 冊", "3 books", "1-1"), "25 冊", (0, 2), {(0, "books")}),
        (("3 冊", "three books", "0-0 1-1"), "25 冊", (0, 1), set()),
        (("本 を", "the book", "0-1"), "本 が", (0, 1), {("book",), ("the", "book")}),
        (("三 冊", "four books", "0-0 1-1"), "三 冊", (0, 2), set()),
        (("「 %s 」", '"%s"', "0-0"), "「 %d 」", (1, 2), set()),
        (("「 %s 」 を", '"%s"', "1-0"), "「 %d 」", (0, 3), {('"', 1, '"')}),
        (("名前", "name %s", "0-0"), "名前", (0, 1), set()),
        # A negative that has no link stays with its word.
        (("認識 でき ない", "unrecognized", "0-0"), "認識 する", (0, 1), set()),
        (("認識 でき ない", "unrecognized", "0-0"), "認識 でき ない", (0, 3), {("unrecognized",)}),
        (("でき ない", "could", "0-0 1-0"), "でき ない", (0, 2), set()),
        (("赤い 本 を 読む", "read book", "1-1 3-0"), "赤い 本", (0, 2), set()),
    ],
)
def test_what_a_phrase_pair_may_say(example, text, span, wanted):
    assert phrases(index_of(example), text, span) == wanted


def test_a_near_example_has_a_gap_where_it_differs():
    index = index_of(OPEN)
    found = index.find(Matches(index.corpora, tokens("古い 設定 %s を 開け ない"))).pairs
    [whole] = [pair for pair in found if (pair.start, pair.end) == (0, 6)]
    assert (whole.phrase, whole.gaps, whole.example_id) == (("could", "not", "open", 0, 2), ((0, 2),), 1)


def test_a_word_that_the_input_lacks_is_taken_out():
    index = index_of(("その 古い 本 を 読む", "read that old book", "0-1 1-2 2-3 4-0"))
    assert ("read", "that", "book") in phrases(index, "その 本 を 読む", (0, 4))


def test_a_difference_in_negation_is_never_ignored():
    index = index_of(("本 を 読む 。", "read books .", "0-1 2-0 3-2"))
    assert ("read", "books", ".") in phrases(index, "本 は 読む 。", (0, 4))
    assert ("read", "books", ".") not in phrases(index, "本 を 読む ない 。", (0, 5))


def test_the_examples_say_where_translations_swap_places():
    index = index_of(*[OPEN] * 5)
    _, name, verb, *_ = index.find(Matches(index.corpora, tokens("ファイル %s を 開け"))).swaps
    assert max(name) < 0.2 < 0.8 < min(verb)


def test_spaces_and_capitals_follow_the_store():
    spelling = index_of(*[("入力 / 出力", "Input ~/ ~output", "0-0 1-1 2-2")] * 30).spelling
    assert spelling.space_between("read", "/") is False
    assert spelling.space_between("read", "write") is None
    assert spelling.capitalises_label(("open",))
    assert not index_of(*[OPEN] * 30).spelling.capitalises_label(("open",))
    assert not index_of(*[("本 。", "Books .", "0-0")] * 30).spelling.capitalises_label(("open",))


def test_a_function_word_is_linked_by_the_corpus():
    """A の B is B of A, with の and `of` as word 1 and new nouns each time."""
    count = 60
    nouns = np.arange(2, 2 + 2 * count).reshape(count, 2)
    ja, en = (
        np.array([0, *(w for a, b in pairs for w in (a, 1, b, 0))]) for pairs in (nouns, nouns[:, ::-1])
    )
    starts = np.arange(count + 1) * 4 + 1
    first = starts[:-1]
    anchors = np.concatenate([first, first + 2]), np.concatenate([first + 2, first])
    found = complete(*(Text(words, starts, words > 1, words < 0) for words in (ja, en)), anchors)
    assert [places.tolist() for places in found] == [(first + 1).tolist()] * 2


sentences = st.lists(st.sampled_from(["a", "b", "c"]), min_size=1, max_size=7)


@settings(max_examples=40)
@given(st.lists(sentences, max_size=6), sentences)
def test_a_phrase_is_found_wherever_it_stands(tmp_path_factory, corpus, phrase):
    path = tmp_path_factory.mktemp("index") / "index.npy"
    save(columns(*((" ".join(words), "x", "0-0") for words in corpus)), path)
    wanted = sum(
        words[start : start + len(phrase)] == phrase for words in corpus for start in range(len(words))
    )
    assert len(Side(load(path)[0]).occurrences(phrase)) == wanted
