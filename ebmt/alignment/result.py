"""What the aligner returns. Every number is the index of a token."""

from dataclasses import dataclass
from enum import StrEnum


class Kind(StrEnum):
    """How a correspondence was found (Aramaki §3.2)."""

    DICTIONARY = "dictionary"  # word links hold it together
    EXTENDED = "extended"  # a dictionary correspondence that took in an unaligned phrase
    NEW = "new"  # two unaligned phrases, paired by their places in the trees


@dataclass(frozen=True, slots=True)
class Link:
    """Two tokens that translate each other."""

    ja: int  # the Japanese token
    en: int  # the English token
    strength: float  # in (0, 1]: about 0.9 for a unique dictionary link, 0.4 or less for a guess


@dataclass(frozen=True, slots=True)
class Correspondence:
    """Basic phrases that translate each other."""

    ja: tuple[int, ...]  # the tokens of the Japanese phrases
    en: tuple[int, ...]  # those of the English ones
    kind: Kind  # how it was found


@dataclass(frozen=True, slots=True)
class Alignment:
    """The alignment of one pair, by words and by phrases."""

    links: tuple[Link, ...]  # in the order of the Japanese
    phrases: tuple[Correspondence, ...]  # in the same order
    quality: float  # near 1 for a close translation, under 0.3 for a loose or wrong one
