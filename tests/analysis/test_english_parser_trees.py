"""Whatever the text, the English parser gives one tree over it."""

from concurrent.futures import ThreadPoolExecutor
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from work import calls_in

from ebmt.analysis.english.parser import parse, split
from ebmt.analysis.english.parser.arcs import best_heads
from ebmt.analysis.tokens import Token

WORDS = """
the a his her that this what who which whose how when where why I he you it me there Tom dog dogs work works
book day ago today last is are was be been do did have had will not n't 's to go going gone think want give
make said tell very so too more than as old happy only even else here of for in by up out because if and but
both either please ten about , , . ? : ( ) " ' $ \ue000
""".split()  # noqa: SIM905


def ancestors(tokens: list[Token], index: int) -> list[int]:
    path = [index]
    while tokens[path[-1]].head != path[-1]:
        path.append(tokens[path[-1]].head)
        assert len(path) <= len(tokens)
    return path


def check_tree(text: str) -> None:
    tokens = parse(text)
    assert "".join(token.text for token in tokens) == "".join(text.split())
    assert all(text[token.start : token.end] == token.text for token in tokens)
    assert all(token.tag and token.lemma and token.relation for token in tokens)
    roots = [index for index, token in enumerate(tokens) if token.head == index]
    assert roots == [index for index, token in enumerate(tokens) if token.relation == "ROOT"]
    assert len(roots) == bool(tokens)
    paths = [ancestors(tokens, index) for index in range(len(tokens))]
    fronted = {token.head for token in tokens if token.tag.startswith("W")}
    for index, token in enumerate(tokens):
        between = range(min(index, token.head) + 1, max(index, token.head))
        if any(token.head not in paths[other] for other in between):
            assert token.tag.startswith("W") or index in fronted, token
            assert token.relation in {"dobj", "pobj", "attr", "oprd", "nsubj"}, token


@settings(max_examples=200, derandomize=True, deadline=None)
@given(st.text())
def test_any_text_gives_one_tree(text):
    check_tree(text)


@settings(max_examples=400, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(WORDS), max_size=20))
def test_any_order_of_words_gives_one_tree(words):
    check_tree(" ".join(words))


@pytest.mark.parametrize("text", ["", " ", "?", '"', "\ud800", "to", "'s", "((((", "a\nb", "İ", "猫が好き。"])
def test_odd_text_gives_one_tree(text):
    check_tree(text)


@pytest.mark.parametrize(
    "phrase",
    [
        "I think that ",
        "of the dog ",
        "and run ",
        "dog ",
        "very ",
        "( a ",
        "!",
        "to want ",
        "who is ",
        "Tom's ",
    ],
)
def test_long_text_is_parsed_in_linear_work_and_without_deep_recursion(phrase):
    assert sum(token.relation == "ROOT" for token in parse(phrase * 3000)) == 1
    assert calls_in(parse, phrase * 400) < 2.2 * calls_in(parse, phrase * 200)


def is_projective_tree(heads):
    paths = [[word] for word in range(len(heads))]
    for path in paths:
        for _ in heads:
            path.append(heads[path[-1]])
    spans = [(head, range(min(word, head), max(word, head))) for word, head in enumerate(heads)]
    has_one_root = len({path[-1] for path in paths}) == 1
    return has_one_root and all(head in paths[word] for head, span in spans for word in span)


@pytest.mark.parametrize("size", [1, 2, 3, 5])
def test_the_heads_are_those_of_the_best_projective_tree(size):
    trees = [list(heads) for heads in product(range(size), repeat=size) if is_projective_tree(heads)]
    for scores in np.random.default_rng(0).normal(size=(50, size, size)).astype(np.float32):
        assert best_heads(scores) == max(trees, key=lambda heads: scores[range(size), heads].sum())


def test_threads_get_the_same_trees():
    texts = [f"Tom's {number}th dog, they said, isn't here({number})." for number in range(200)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(parse, texts)) == [parse(text) for text in texts]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("I can't go.", "I ca n't go ."),
        ("a well-known e-mail", "a well-known e-mail"),
        ("_private max_wal_size_", "_private max_wal_size_"),
        ('file "\ue000": \ue001\ue002', 'file " \ue000 " : \ue001 \ue002'),
        ("\ue000's id", "\ue000 's id"),
        ("So am I.", "So am I ."),
        ("Mr. Smith paid $3.50—twice", "Mr. Smith paid $ 3.50 — twice"),
    ],
)
def test_splitting(text, expected):
    assert [token for token, _ in split(text)] == expected.split()
