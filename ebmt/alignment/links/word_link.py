"""A proposed link between a run of Japanese words and some English words."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from ebmt.alignment.basic_phrases import PhrasePair, Side

_WINDOW = 150
_Item = TypeVar("_Item")


@dataclass(slots=True, eq=False)
class WordLink:
    ja: PhrasePair
    en: PhrasePair
    strength: float
    ambiguous: bool = False
    parts: tuple["WordLink", ...] = ()  # finer links inside this one

    def overlaps(self, other: "WordLink") -> bool:
        return bool(self.ja.characters & other.ja.characters or self.en.characters & other.en.characters)

    def holds(self, other: "WordLink") -> bool:
        return not (other.ja.characters & ~self.ja.characters or other.en.characters & ~self.en.characters)


def run_of(side: Side, indexes: Sequence[int]) -> PhrasePair:
    if len(indexes) == 1:
        return side.runs[indexes[0]]
    characters = phrases = 0
    for index in indexes:
        _, own_characters, own_phrase = side.runs[index]
        characters, phrases = characters | own_characters, phrases | own_phrase
    return PhrasePair(tuple(indexes), characters, phrases)


def part_of(side: Side, indexes: Sequence[int], start: int, end: int) -> PhrasePair:
    """The characters from `start` to `end` of the text, which lie in these tokens."""
    return PhrasePair(tuple(indexes), (1 << end) - (1 << start), run_of(side, indexes).phrases)


def compatible(links: Sequence[WordLink]) -> list[WordLink]:
    """Each link that no earlier one has taken a character from."""
    kept = []
    ja = en = 0
    for link in links:
        if not (link.ja.characters & ja or link.en.characters & en):
            kept.append(link)
            ja, en = ja | link.ja.characters, en | link.en.characters
    return kept


def characters_of(links: Iterable[WordLink]) -> tuple[int, int]:
    ja = en = 0
    for link in links:
        ja, en = ja | link.ja.characters, en | link.en.characters
    return ja, en


def within_reach(english: Sequence[_Item], index: int, ja: Side) -> Sequence[_Item]:
    """The English items that a Japanese token is compared with: all, unless the text is very long."""
    if len(english) <= _WINDOW:
        return english
    start = max(min(index * len(english) // len(ja.tokens) - _WINDOW // 2, len(english) - _WINDOW), 0)
    return english[start : start + _WINDOW]
