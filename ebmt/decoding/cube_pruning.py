"""Cube pruning (Chiang, 2007; Huang and Chiang, 2007): the best few ways to fill the slots of some edges."""

import math
from collections.abc import Callable, Hashable, Iterable, Sequence
from heapq import heapify, heappop, heappush
from operator import attrgetter

from ebmt.model.edge import Edge
from ebmt.model.hypothesis import Hypothesis

Cell = list[Hypothesis]  # best first
# An edge, an estimate of what it adds to the score, and the cell that fills each of its slots.
Cube = tuple[Edge, float, Sequence[Cell]]
Build = Callable[[Edge, Sequence[Hypothesis]], Hypothesis]
Key = Callable[[Hypothesis], Hashable]

BY_SCORE = attrgetter("score")
_SPARE = 6  # places beyond the beam, for the best of each kind that it would lose


def explore(cubes: Sequence[Cube], build: Build, pops: int, margin: float = math.inf) -> list[Hypothesis]:
    """Build up to `pops` combinations, best estimate first and within `margin` of it."""
    heap = []
    for n, (_, estimate, cells) in enumerate(cubes):
        children = []
        for cell in cells:
            if not cell:
                break
            estimate += cell[0].score
            children.append(cell[0])
        else:
            heap.append((-estimate, n, (0,) * len(cells), 0, children))
    heapify(heap)
    built = []
    worst = heap[0][0] + margin if heap else 0.0
    while heap and pops and heap[0][0] <= worst:
        pops -= 1
        cost, n, corner, first_axis, children = heappop(heap)
        edge, _, cells = cubes[n]
        built.append(build(edge, children))
        for axis in range(first_axis, len(corner)):  # axes move in order, so a corner is reached only once
            cell, place = cells[axis], corner[axis] + 1
            if place < len(cell) and (dearer := cost + children[axis].score - cell[place].score) <= worst:
                others = children.copy()
                others[axis] = cell[place]
                heappush(heap, (dearer, n, (*corner[:axis], place, *corner[axis + 1 :]), axis, others))
    return built


def recombine(hypotheses: Iterable[Hypothesis], state: Key) -> Cell:
    """The best hypothesis for each state, best first. It keeps the others that have words of their own.

    Two hypotheses have the same state if nothing later in the search can tell them apart.
    """
    winners: dict[Hashable, Hypothesis] = {}
    for hypothesis in sorted(hypotheses, key=BY_SCORE, reverse=True):
        winner = winners.setdefault(state(hypothesis), hypothesis)
        if winner.words != hypothesis.words:
            if winner.recombined is None:
                winner.recombined = [hypothesis]
            elif all(other.words != hypothesis.words for other in winner.recombined):
                winner.recombined.append(hypothesis)
    return list(winners.values())


def pruned(cell: Cell, size: int, kind: Key) -> Cell:
    """The `size` best, and the best of a few kinds that are not among them."""
    if len(cell) <= size:
        return cell
    kept = cell[:size]
    kinds = set(map(kind, kept))
    for hypothesis in cell[size:]:
        if len(kept) < size + _SPARE and (own := kind(hypothesis)) not in kinds:
            kinds.add(own)
            kept.append(hypothesis)
    return kept
