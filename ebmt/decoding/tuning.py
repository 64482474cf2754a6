"""Fits weights to lists of candidate translations, by raising the score that they are expected to get.

Each sentence's candidates are weighted by the softmax of their model scores. chrF and BLEU are smooth
functions of the expected n-gram counts, so plain gradient ascent works, and is the same on every run.
"""

import unicodedata
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from ebmt.decoding.features import Weights
from ebmt.decoding.sentences import Search
from ebmt.text.language import Language

Reals = NDArray[np.float64]

# These stand for constraints, which a reference translation cannot be trusted to show.
FIXED = frozenset(
    {
        "certain",
        "negation",
        "pending",
        "term",
        "unknown",
        "user",
        "clash.subject",
        "sense.marker",
        "shift.modality",
        "shift.type",
    }
)
_CHRF_COUNTS = 18  # hypothesis, reference and matching n-grams for each of six orders
_BLEU_SHARE = 0.6  # chrF alone rewards saying too much
_SHARPNESS = 2.0
_NUDGE = 0.001  # of a count, to measure the slope of the scores
_STEPS = 150
_RATE = 0.03
_PULL = 0.04  # towards the starting weights, in chrF points for each squared unit


@dataclass
class Candidates:
    """Every candidate seen so far for one set of sentences, with its n-gram counts against the reference."""

    language: Language
    references: Sequence[str]
    importance: float = 1.0
    seen: list[dict[tuple[str, tuple[tuple[str, float], ...]], list[int]]] = field(default_factory=list)

    def __post_init__(self) -> None:
        from sacrebleu.metrics.bleu import BLEU
        from sacrebleu.metrics.chrf import CHRF

        self.seen = [{} for _ in self.references]
        self._metrics = (
            CHRF(),
            BLEU(tokenize="ja-mecab" if self.language is Language.JA else "13a", force=True),
        )

    def add(self, number: int, search: Search) -> None:
        seen = self.seen[number]
        counts = {text: row for (text, _), row in seen.items()}
        keys = [(search.text(h), tuple(sorted(search.scorer.features(h).items()))) for h in search.hypotheses]
        fresh = [text for text in dict.fromkeys(text for text, _ in keys) if text not in counts]
        counts.update(zip(fresh, self._counts(fresh, self.references[number]), strict=True))
        seen.update((key, counts[key[0]]) for key in keys)

    def _counts(self, texts: list[str], reference: str) -> list[list[int]]:
        rows: list[list[int]] = [[] for _ in texts]
        for metric in self._metrics:
            wanted = metric._extract_reference_info([metric._preprocess_segment(_folded(reference))])
            for row, text in zip(rows, texts, strict=True):
                row += metric._compute_segment_statistics(metric._preprocess_segment(_folded(text)), wanted)
        return rows


def _folded(text: str) -> str:
    return unicodedata.normalize("NFKC", text)


def _objective(totals: Reals) -> float:
    ours, theirs, matches = totals[:_CHRF_COUNTS].reshape(6, 3).T
    precision, recall = np.mean(matches / (ours + 1e-9)), np.mean(matches / (theirs + 1e-9))
    chrf = 5 * precision * recall / (4 * precision + recall + 1e-9)
    length, reference_length, *grams = totals[_CHRF_COUNTS:]
    logs = np.log((np.array(grams[:4]) + 1e-3) / (np.array(grams[4:]) + 1e-3))
    bleu = np.exp(np.mean(logs) + min(0.0, 1 - reference_length / (length + 1e-9)))
    return float(100 * (chrf + _BLEU_SHARE * bleu))


class _Table:
    def __init__(self, candidates: Candidates, names: Sequence[str]) -> None:
        column = {name: n for n, name in enumerate(names)}
        lists = [seen for seen in candidates.seen if seen]
        self.importance = candidates.importance
        self.sizes = np.array([len(seen) for seen in lists])
        self.starts = np.cumsum(self.sizes) - self.sizes
        self.counts = np.array([row for seen in lists for row in seen.values()], dtype=np.float32)
        self.features = np.zeros((len(self.counts), len(names)), dtype=np.float32)
        for row, (_, features) in enumerate(key for seen in lists for key in seen):
            for name, value in features:
                self.features[row, column[name]] = value

    def gradient(self, weights: Reals) -> Reals:
        scores = self.features @ (_SHARPNESS * weights).astype(np.float32)
        shares = np.exp(scores - np.repeat(np.maximum.reduceat(scores, self.starts), self.sizes))
        shares /= np.repeat(np.add.reduceat(shares, self.starts), self.sizes)
        totals = (shares @ self.counts).astype(np.float64)
        nudges = _NUDGE * np.eye(len(totals))
        slope = (np.array([_objective(totals + nudge) for nudge in nudges]) - _objective(totals)) / _NUDGE
        gains = self.counts @ slope.astype(np.float32)
        gains -= np.repeat(np.add.reduceat(shares * gains, self.starts), self.sizes)
        gradient: Reals = self.importance * _SHARPNESS * ((shares * gains) @ self.features).astype(np.float64)
        return gradient


def fit(sets: Collection[Candidates], start: Weights, anchor: Mapping[str, float]) -> dict[str, float]:
    """Climb from `start`, held loosely to `anchor`. The language model's weight sets the scale, and stays."""
    seen = {name for each in sets for found in each.seen for _, features in found for name, _ in features}
    names = sorted(seen | set(start))
    tables = [_Table(candidates, names) for candidates in sets]
    weights, home = (np.array([source.get(name, 0.0) for name in names]) for source in (start, anchor))
    is_free = np.array([name not in FIXED and name != "language-model" for name in names])
    mean, square = np.zeros_like(weights), np.zeros_like(weights)
    for step in range(1, _STEPS + 1):  # Adam
        gradient = sum(table.gradient(weights) for table in tables) - 2 * _PULL * (weights - home)
        mean, square = 0.9 * mean + 0.1 * gradient, 0.99 * square + 0.01 * gradient**2
        change = mean / (1 - 0.9**step) / (np.sqrt(square / (1 - 0.99**step)) + 1e-3)
        weights += is_free * _RATE * (1 - step / (_STEPS + 1)) * change
    return {name: round(float(weight), 3) for name, weight in zip(names, weights, strict=True)}
