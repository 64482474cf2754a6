"""What the aligner returns. Every number is the index of a token."""

from dataclasses import dataclass
from enum import StrEnum


class Kind(StrEnum):
    DICTIONARY = "dictionary"  # word links hold it together
    EXTENDED = "extended"  # a dictionary correspondence that took in an unaligned phrase
    NEW = "new"  # two unaligned phrases, paired by their places in the trees


@dataclass(frozen=True, slots=True)
class Link:
    ja: int
    en: int
    strength: float  # in (0, 1]: about 0.9 for a unique dictionary link, 0.4 or less for a guess


@dataclass(frozen=True, slots=True)
class Correspondence:
    ja: tuple[int, ...]
    en: tuple[int, ...]
    kind: Kind


@dataclass(frozen=True, slots=True)
class Alignment:
    links: tuple[Link, ...]
    phrases: tuple[Correspondence, ...]
    quality: float  # near 1 for a close translation, under 0.3 for a loose or wrong one
