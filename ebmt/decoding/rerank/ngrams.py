"""Counts of shared n-grams, for many candidate translations at once."""

import unicodedata
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]
Reals = NDArray[np.float64]

CHARACTER_ORDER = 6  # as in chrF
_MULTIPLIER = 1_000_003


def characters(texts: Sequence[str]) -> list[Integers]:
    """Without white space, as chrF reads a text."""
    encoded = ("".join(text.split()).encode("utf-32-le", "replace") for text in texts)
    return [np.frombuffer(each, np.int32).astype(np.int64) for each in encoded]


def gram_counts(sequences: Sequence[Integers], order: int) -> Iterator[Integers]:
    """For each length from 1, a table of how often each sequence has each n-gram."""
    owners = np.repeat(np.arange(len(sequences)), list(map(len, sequences)))
    return counts_by_owner(np.concatenate(sequences), owners, len(sequences), order)


def counts_by_owner(symbols: Integers, owners: Integers, count: int, order: int) -> Iterator[Integers]:
    """`gram_counts` for `count` sequences that stand end to end. `owners` has each symbol's sequence."""
    codes = symbols
    for length in range(order):
        if length:
            codes = codes[:-1] * _MULTIPLIER + symbols[length:]
        first = owners[: len(codes)]
        whole = first == owners[length:]
        distinct, grams = np.unique(codes[whole], return_inverse=True)
        cells = np.bincount(first[whole] * len(distinct) + grams, minlength=count * len(distinct))
        yield cells.reshape(count, len(distinct))


def overlaps(candidates: Sequence[Integers], reference: Integers, order: int) -> Integers:
    """For each candidate and length: its n-grams, the reference's, and those that they share."""
    rows = [
        np.broadcast_arrays(table[1:].sum(1), table[0].sum(), np.minimum(table[1:], table[0]).sum(1))
        for table in gram_counts([reference, *candidates], order)
    ]
    return np.array(rows).transpose(2, 0, 1)


def chrf(counts: NDArray[np.int64] | Reals) -> Reals:
    """From 0 to 1, of counts as `overlaps` gives them or of their sum."""
    ours, theirs, shared = np.moveaxis(counts, -1, 0)
    lengths = np.maximum(((ours > 0) & (theirs > 0)).sum(-1), 1)
    precision, recall = ((shared / (total + 1e-9)).sum(-1) / lengths for total in (ours, theirs))
    score: Reals = 5 * precision * recall / (4 * precision + recall + 1e-9)
    return score


def sentence_chrf(texts: Sequence[str], reference: str) -> Reals:
    wanted, *given = characters([unicodedata.normalize("NFKC", text) for text in (reference, *texts)])
    return chrf(overlaps(given, wanted, CHARACTER_ORDER))
