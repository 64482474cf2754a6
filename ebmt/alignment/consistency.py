"""Internal and external consistency, which make up the score of a candidate (Aramaki §2.3.2)."""

from collections.abc import Iterable
from math import log

INTERNAL_WEIGHT = 0.2  # the paper's C


def internal_consistency(linked_words: int, words: int) -> float:
    """The share of a candidate's content words that are linked, times the log of their number.

    Both sides count together.
    """
    return linked_words / words * log(linked_words) if linked_words else 0.0


def external_consistency(near_ja: int, near_en: int, adopted: Iterable[tuple[int, int]]) -> float:
    """The share of a candidate's neighbouring phrases that correspond to its neighbours on the other side.

    `near_ja` and `near_en` are the sets of neighbours, and `adopted` has the two sets of each correspondence so far.
    """
    support = sum(
        (ja & near_ja).bit_count() + (en & near_en).bit_count()
        for ja, en in adopted
        if ja & near_ja and en & near_en
    )
    return support / (near_ja.bit_count() + near_en.bit_count()) if support else 0.0


def score(internal: float, external: float) -> float:
    """The paper's weighted sum of the two consistencies."""
    return INTERNAL_WEIGHT * internal + (1 - INTERNAL_WEIGHT) * external
