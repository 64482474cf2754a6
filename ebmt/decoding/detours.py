"""Brings recombined hypotheses back into the n-best list, since reranking reads every word.

A detour puts one recombined hypothesis in the place of the one that beat it. The two have the same state, so
the detour costs just the difference of their scores.
"""

from operator import itemgetter

from ebmt.decoding.cube_pruning import BY_SCORE, Build, Cell
from ebmt.model.hypothesis import Hypothesis, Words
from ebmt.model.pattern import Layer

# What it costs, the index of the child to follow at each level, and the hypothesis to put there.
_Detour = tuple[float, tuple[int, ...], Hypothesis]

_MOST = 8  # for each hypothesis
_BY_COST, _SPAN = itemgetter(0), Layer.SPAN


def with_detours(finished: Cell, build: Build, build_finished: Build, size: int) -> Cell:
    """The `size` best of a sentence's translations and of those that differ from one by a detour."""
    known: dict[Hypothesis, list[_Detour]] = {}
    least = finished[size - 1].score if len(finished) >= size else float("-inf")
    options = [
        (cost - hypothesis.score, hypothesis, path, other)
        for hypothesis in finished[:size]
        for cost, path, other in _detours(hypothesis, known)
        if hypothesis.score - cost > least
    ]
    best: dict[Words, Hypothesis] = {hypothesis.words: hypothesis for hypothesis in finished}
    scores = [hypothesis.score for hypothesis in finished[:size]]
    added = 0
    for negated, hypothesis, path, other in sorted(options, key=_BY_COST)[:size]:
        last = size - 1 - added  # the place in `scores` of the one that it would push out
        if last < len(scores) and -negated <= scores[last]:
            break
        rebuilt = _rebuilt(hypothesis, path, other, build, build_finished)
        rival = best.get(rebuilt.words)
        if rival is None or rival.score < rebuilt.score:
            best[rebuilt.words] = rebuilt
            added += rival is None
    return sorted(best.values(), key=BY_SCORE, reverse=True)[:size]


def _detours(hypothesis: Hypothesis, known: dict[Hypothesis, list[_Detour]]) -> list[_Detour]:
    """The cheapest at this hypothesis or inside it. Each pass stays among its own hypotheses."""
    found = known.get(hypothesis)
    if found is None:
        found = []
        for other in hypothesis.recombined or ():
            found.append((hypothesis.score - other.score, (), other))
        is_span = hypothesis.edge.layer is _SPAN
        for place, child in enumerate(hypothesis.children):
            if (child.children or child.recombined) and (child.edge.layer is _SPAN) == is_span:
                for cost, path, other in _detours(child, known):
                    found.append((cost, (place, *path), other))
        if len(found) > _MOST:
            found = sorted(found, key=_BY_COST)[:_MOST]
        known[hypothesis] = found
    return found


def _rebuilt(
    hypothesis: Hypothesis, path: tuple[int, ...], other: Hypothesis, build: Build, build_top: Build
) -> Hypothesis:
    if not path:
        return other
    children = list(hypothesis.children)
    children[path[0]] = _rebuilt(children[path[0]], path[1:], other, build, build)
    return build_top(hypothesis.edge, children)
