"""Cube pruning: the best few combinations of edges with the hypotheses of their slots."""

import heapq
from collections.abc import Callable, Hashable, Sequence
from operator import attrgetter
from typing import NamedTuple

from ebmt.decoding.hypotheses import Hypothesis
from ebmt.templates.edges import Edge

_SPARE = 6  # places beyond the beam, for the best of each kind that it would lose


class Cube(NamedTuple):
    edge: Edge
    estimate: float  # the edge's own score, with its words under the language model
    sides: Sequence[Sequence[Hypothesis]]  # each sorted best first


def best_hypotheses(
    cubes: Sequence[Cube],
    build: Callable[[Edge, list[Hypothesis]], Hypothesis],
    kind: Callable[[Hypothesis], Hashable],
    pops: int,
    beam: int,
) -> list[Hypothesis]:
    """Try `pops` combinations in the order of their estimates, and keep the `beam` best."""
    heap = [
        (-cube.estimate - sum(side[0].score for side in cube.sides), n, (0,) * len(cube.sides))
        for n, cube in enumerate(cubes)
        if all(cube.sides)
    ]
    heapq.heapify(heap)
    seen: set[tuple[int, tuple[int, ...]]] = set()
    found: dict[Hashable, Hypothesis] = {}
    for _ in range(pops):
        if not heap:
            break
        cost, n, corner = heapq.heappop(heap)
        edge, _, sides = cubes[n]
        hypothesis = build(edge, [side[place] for side, place in zip(sides, corner, strict=True)])
        key = (hypothesis.words, kind(hypothesis))
        if key not in found or found[key].score < hypothesis.score:
            found[key] = hypothesis
        for axis, place in enumerate(corner):
            side = sides[axis]
            if place + 1 < len(side):
                neighbour = (*corner[:axis], place + 1, *corner[axis + 1 :])
                if (n, neighbour) not in seen:
                    seen.add((n, neighbour))
                    heapq.heappush(heap, (cost + side[place].score - side[place + 1].score, n, neighbour))
    ranked = sorted(found.values(), key=attrgetter("score"), reverse=True)
    kept = ranked[:beam]
    kinds = set(map(kind, kept))
    for hypothesis in ranked[beam:]:
        if len(kept) < beam + _SPARE and kind(hypothesis) not in kinds:
            kinds.add(kind(hypothesis))
            kept.append(hypothesis)
    return kept
