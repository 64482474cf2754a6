"""The score of a candidate (Aramaki §2.3.2)."""

from collections.abc import Iterable
from math import log

INTERNAL_WEIGHT = 0.2  # the paper's C


def internal_consistency(linked_words: int, words: int) -> float:
    """Both counts are of content words, on both sides together."""
    return linked_words / words * log(linked_words) if linked_words else 0.0


def external_consistency(near_ja: int, near_en: int, adopted: Iterable[tuple[int, int]]) -> float:
    """The share of the neighbours that correspond to neighbours. The arguments are sets of phrases."""
    support = sum(
        (ja & near_ja).bit_count() + (en & near_en).bit_count()
        for ja, en in adopted
        if ja & near_ja and en & near_en
    )
    return support / (near_ja.bit_count() + near_en.bit_count()) if support else 0.0


def score(internal: float, external: float) -> float:
    return INTERNAL_WEIGHT * internal + (1 - INTERNAL_WEIGHT) * external
