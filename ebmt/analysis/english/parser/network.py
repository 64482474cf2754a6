"""A small network that scores a sentence's tags, arcs and relations.

It is two bidirectional LSTM layers with a bilinear scorer of arcs, after Kiperwasser and Goldberg (2016) and Dozat and
Manning (2017). `benchmarks/english_training` makes its weights.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ebmt.analysis.english.parser.features import word_features

Floats = NDArray[np.float32]

WEIGHTS = Path(__file__).parent / "data" / "network.npz"
FARTHEST = 8  # heads that are further from their dependent count as this far


@dataclass(frozen=True, slots=True)
class Scores:
    """The network's judgement of one sentence. Each array has a row for each word."""

    tags: Floats  # a column for each of the network's tags
    arcs: Floats  # a column for each possible head; a word's own column is its score as the root
    as_dependent: Floats  # these two are the input of `Network.relation_scores`
    as_head: Floats


class Network:
    """The trained weights, and the arithmetic over them."""

    def __init__(self, path: Path) -> None:
        with np.load(path) as file:
            stored = dict(file)
        own, shared, self.tags, self.relations = (
            stored.pop(f"{kind}.names").tobytes().decode().split("\n")
            for kind in ("own", "shared", "tags", "relations")
        )
        weights = {
            name: values.astype(np.float32) * stored.get(f"{name}.scale", np.float32(1))
            for name, values in stored.items()
        }
        self._embeddings = [
            ({name: row for row, name in enumerate(names)}, weights[f"{kind}.weight"])
            for kind, names in (("own", own), ("shared", shared))
        ]
        self._layers = [_Lstm(weights, f"l{number}") for number in range(2)]
        self._linear = {
            name: (np.ascontiguousarray(weights[f"{name}.weight"].T), weights[f"{name}.bias"])
            for name in ("tags", "roles", "arcs", "relations")
        }
        self._vector = lru_cache(maxsize=20_000)(self._embed)

    def score(self, words: Sequence[str]) -> Scores:
        states = np.array([self._vector(word) for word in words])
        for layer in self._layers:
            states = layer.read(states)
        dependent, head, as_dependent, as_head = (
            self._apply("roles", states).reshape(len(words), 4, -1).transpose(1, 0, 2)
        )
        query = self._apply("arcs", np.maximum(dependent, 0))
        width = head.shape[1]
        arcs = query[:, :width] @ head.T + query[:, width:][_distances(len(words))]
        return Scores(self._apply("tags", states), arcs, as_dependent, as_head)

    def relation_scores(self, scores: Scores, heads: list[int]) -> Floats:
        """For each word, the score of each relation to its chosen head."""
        return self._apply("relations", np.maximum(scores.as_dependent + scores.as_head[heads], 0))

    def _apply(self, name: str, inputs: Floats) -> Floats:
        matrix, bias = self._linear[name]
        outputs: Floats = inputs @ matrix + bias
        return outputs

    def _embed(self, word: str) -> Floats:
        sums = [
            vectors[[rows[name] for name in names if name in rows]].sum(axis=0)
            for (rows, vectors), names in zip(self._embeddings, word_features(word), strict=True)
        ]
        return np.concatenate(sums)


class _Lstm:
    """One LSTM layer, whose two directions advance together to halve the number of NumPy calls."""

    def __init__(self, weights: dict[str, Floats], layer: str) -> None:
        def both(name: str) -> Floats:
            # A sigmoid is (1 + tanh(x / 2)) / 2, so with three gates halved one tanh serves all four.
            stacked = np.stack([weights[f"lstm.{name}_{layer}{side}"].T for side in ("", "_reverse")])
            entry, forget, candidate, output = np.split(stacked, 4, axis=-1)
            return np.ascontiguousarray(
                np.concatenate([entry / 2, forget / 2, output / 2, candidate], axis=-1)
            )

        self._input, self._recurrent = both("weight_ih"), both("weight_hh")
        self._bias = (both("bias_ih") + both("bias_hh"))[:, None]

    def read(self, inputs: Floats) -> Floats:
        size = self._recurrent.shape[1]
        driven = np.array([inputs, inputs[::-1]]) @ self._input + self._bias
        states = np.empty((len(inputs), 2, 1, size), np.float32)
        hidden, cell = np.zeros((2, 2, 1, size), np.float32)
        product = np.empty((2, 1, 4 * size), np.float32)
        gates = np.empty((4, 2, 1, size), np.float32)
        by_gate = product.reshape(2, 1, 4, size).transpose(2, 0, 1, 3)
        sigmoids, half = gates[:3], np.full((3, 2, 1, size), 0.5, np.float32)
        entry, forget, output, candidate = gates
        for drive, state in zip(
            driven.reshape(2, 1, -1, 4, size).transpose(2, 3, 0, 1, 4).copy(), states, strict=True
        ):
            np.matmul(hidden, self._recurrent, product)
            gates[...] = by_gate
            gates += drive
            np.tanh(gates, gates)
            sigmoids *= half
            sigmoids += half
            cell *= forget
            candidate *= entry
            cell += candidate
            hidden = np.tanh(cell, state)
            hidden *= output
        return np.concatenate([states[:, 0, 0], states[::-1, 1, 0]], axis=1)


@cache
def _distances(length: int) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """For each dependent and head, the row and the column that hold the score of their distance."""
    places = np.arange(length)
    return places[:, None], np.clip(places - places[:, None], -FARTHEST, FARTHEST) + FARTHEST


@cache
def network() -> Network:
    return Network(WEIGHTS)
