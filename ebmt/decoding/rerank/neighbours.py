"""Features from the examples nearest the source: their translations' n-grams, and how far to trust the span pass."""

from functools import partial
from itertools import chain

import numpy as np

from ebmt.decoding.rerank.candidates import Candidates, Values, computes
from ebmt.decoding.rerank.lexical import word_tables
from ebmt.decoding.rerank.ngrams import Reals, counts_by_owner
from ebmt.model import features as f


def _matches(candidates: Candidates) -> dict[int, tuple[Reals, Reals]]:
    """For each length: which n-grams each candidate has, and each example's squared closeness where it has one."""
    words, near = candidates.shared(word_tables), candidates.matches.near if candidates.matches else []
    if not words or not near:
        return {}
    examples = [[words.numbers.get(key, -1) for key in example.translation()] for example in near]
    symbols = np.concatenate([np.array(list(chain.from_iterable(examples)), np.int64), words.symbols])
    owners = np.concatenate(
        [np.repeat(np.arange(len(near)), list(map(len, examples))), words.owners + len(near)]
    )
    closeness = np.array([[example.closeness**2] for example in near])
    tables = counts_by_owner(symbols, owners, len(near) + len(candidates.words), len(f.NEAREST_NGRAMS))
    return {
        length: ((table[len(near) :] > 0).astype(np.float64), closeness * (table[: len(near)] > 0))
        for length, table in enumerate(tables, 1)
    }


def nearest_ngrams(length: int, candidates: Candidates) -> Values:
    if not (matches := candidates.shared(_matches)):
        return None
    present, weights = matches[length]
    return np.asarray(present @ np.max(weights, 0))


def neighbours_ngrams(length: int, candidates: Candidates) -> Values:
    if not candidates.matches or not (matches := candidates.shared(_matches)):
        return None
    present, weights = matches[length]
    total = sum(example.closeness**2 for example in candidates.matches.near)
    return np.asarray(present @ (np.sum(weights, 0) / (total + 0.5)))


for _length in f.NEAREST_NGRAMS:
    computes(f.NEAREST_NGRAMS[_length])(partial(nearest_ngrams, _length))
    computes(f.NEIGHBOURS_NGRAMS[_length])(partial(neighbours_ngrams, _length))


@computes(f.SPANS)
def from_spans(candidates: Candidates) -> Values:
    return candidates.from_spans


@computes(f.SPANS_SIZE)
def size_from_spans(candidates: Candidates) -> Values:
    return [len(candidates.tree.tokens) * flag for flag in candidates.from_spans]


@computes(f.SPANS_NEAR)
def closeness_from_spans(candidates: Candidates) -> Values:
    matches = candidates.matches
    return [matches.closeness * flag for flag in candidates.from_spans] if matches else None
