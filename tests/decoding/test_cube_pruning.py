"""Cube pruning, recombination and detours, on hypotheses whose scores simply add up."""

from itertools import product

from hypothesis import given
from hypothesis import strategies as st

from ebmt.decoding.cube_pruning import explore, pruned, recombine
from ebmt.decoding.detours import with_detours
from ebmt.model.edge import By, Edge
from ebmt.model.hypothesis import Hypothesis
from ebmt.model.pattern import Layer
from ebmt.model.target import Target

EDGE = Edge(None, Layer.SPAN, Target(()), {}, By.RULE)


def leaf(words, score):
    return Hypothesis(EDGE, (), words, score, score)


def build(edge, children):
    score = sum(child.score for child in children)
    return Hypothesis(edge, children, sum((child.words for child in children), ()), score, score)


def first_word(hypothesis):
    return hypothesis.words[0]


cells = st.lists(st.integers(-20, 0), min_size=1, max_size=4).map(lambda scores: sorted(scores, reverse=True))


@given(st.lists(cells, max_size=3), st.integers(1, 30), st.integers(0, 30))
def test_it_finds_the_best_combinations_within_the_margin(scores, pops, margin):
    sides = [[leaf((n,), score) for n, score in enumerate(cell)] for cell in scores]
    every = sorted(map(sum, product(*scores)), reverse=True)
    built = explore([(EDGE, 0.0, sides)], build, pops, margin)
    assert [one.score for one in built] == [score for score in every if score >= every[0] - margin][:pops]
    assert len({one.words for one in built}) == len(built)


def test_an_edge_with_an_empty_slot_builds_nothing():
    assert explore([(EDGE, 0.0, [[leaf((1,), 0)], []])], build, 5) == []


def test_recombination_keeps_the_best_of_each_state_and_remembers_other_words():
    cell = recombine([leaf((1, 2), -3), leaf((1, 3), -1), leaf((1, 3), -2), leaf((2, 2), -2)], first_word)
    assert [(one.words, one.score) for one in cell] == [((1, 3), -1), ((2, 2), -2)]
    assert [one.words for one in cell[0].recombined] == [(1, 2)]


def test_pruning_spares_the_best_of_another_kind():
    cell = [leaf((1, 1), 0), leaf((1, 2), -1), leaf((1, 3), -2), leaf((2, 1), -3), leaf((2, 2), -4)]
    assert [one.words for one in pruned(cell, 2, first_word)] == [(1, 1), (1, 2), (2, 1)]


def test_a_recombined_hypothesis_comes_back_in_the_n_best_list():
    inner = recombine([leaf((1, 2), 0), leaf((1, 3), -1), leaf((1, 4), -9), leaf((5, 5), -2)], first_word)
    middle = explore([(EDGE, 0.0, [inner, [leaf((6,), 0)]])], build, 9)
    finished = explore([(EDGE, 0.0, [[leaf((7,), 0)], middle])], build, 9)
    listed = with_detours(finished, build, build, 3)
    assert [(one.words, one.score) for one in listed] == [
        ((7, 1, 2, 6), 0),
        ((7, 1, 3, 6), -1),
        ((7, 5, 5, 6), -2),
    ]
