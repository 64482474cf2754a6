"""Cube pruning: the best few combinations of edges with the hypotheses of their slots."""

import math
from collections.abc import Callable, Hashable, Sequence
from heapq import heapify, heappop, heappush
from operator import attrgetter, getitem
from typing import Generic, NamedTuple, Protocol, TypeVar

_SPARE = 6  # places beyond the beam, for the best of each kind that it would lose


class Scored(Protocol):
    score: float
    words: tuple[str, ...]


Way = TypeVar("Way")
Result = TypeVar("Result", bound=Scored)


class Cube(NamedTuple, Generic[Way, Result]):
    edge: Way
    estimate: float  # the edge's own score, with its words under the language model
    sides: Sequence[Sequence[Result]]  # each sorted best first


def best_hypotheses(
    cubes: Sequence[Cube[Way, Result]],
    build: Callable[[Way, list[Result]], Result],
    kind: Callable[[Result], Hashable] | None,
    pops: int,
    beam: int,
    margin: float = math.inf,
) -> list[Result]:
    """Try up to `pops` combinations, best estimate first and within `margin` of it, and keep the `beam` best."""
    heap = []
    for n, (_, estimate, sides) in enumerate(cubes):
        for side in sides:
            if not side:
                break
            estimate += side[0].score
        else:
            heap.append((-estimate, n, (0,) * len(sides), 0))
    heapify(heap)
    found: dict[tuple[tuple[str, ...], Hashable], Result] = {}
    worst = heap[0][0] + margin if heap else 0.0
    while heap and pops and heap[0][0] <= worst:
        pops -= 1
        cost, n, corner, first_axis = heappop(heap)
        edge, _, sides = cubes[n]
        hypothesis = build(edge, list(map(getitem, sides, corner)))
        key = (hypothesis.words, kind and kind(hypothesis))
        if (rival := found.get(key)) is None or rival.score < hypothesis.score:
            found[key] = hypothesis
        for axis in range(first_axis, len(corner)):  # axes move in order, so a corner is reached only once
            side, place = sides[axis], corner[axis]
            if place + 1 < len(side):
                neighbour = (*corner[:axis], place + 1, *corner[axis + 1 :])
                heappush(heap, (cost + side[place].score - side[place + 1].score, n, neighbour, axis))
    kept = sorted(found.values(), key=attrgetter("score"), reverse=True)
    if kind is None or len(kept) <= beam:
        return kept[:beam]
    kept, rest = kept[:beam], kept[beam:]
    kinds = set(map(kind, kept))
    for hypothesis in rest:
        if len(kept) < beam + _SPARE and kind(hypothesis) not in kinds:
            kinds.add(kind(hypothesis))
            kept.append(hypothesis)
    return kept
