"""A proposed link between a run of Japanese words and some English words."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ebmt.alignment.basic_phrases import Side


class Run(NamedTuple):
    """Rivalry is decided by characters, since the halves of one token, 京都大学, have different partners."""

    tokens: tuple[int, ...]
    characters: int
    phrases: int


@dataclass(slots=True, eq=False)
class WordLink:
    ja: Run
    en: Run
    strength: float
    ambiguous: bool = False
    parts: tuple["WordLink", ...] = ()  # finer links inside this one

    def overlaps(self, other: "WordLink") -> bool:
        return bool(self.ja.characters & other.ja.characters or self.en.characters & other.en.characters)

    def holds(self, other: "WordLink") -> bool:
        return not (other.ja.characters & ~self.ja.characters or other.en.characters & ~self.en.characters)


def run_of(side: Side, indexes: Sequence[int]) -> Run:
    characters = phrases = 0
    for index in indexes:
        token = side.tokens[index]
        characters |= ((1 << len(token.text)) - 1) << token.start
        phrases |= side.phrase_of[index].bit
    return Run(tuple(indexes), characters, phrases)


def part_of(side: Side, indexes: Sequence[int], start: int, end: int) -> Run:
    """The characters from `start` to `end` of the text, which lie in these tokens."""
    return Run(tuple(indexes), (1 << end) - (1 << start), run_of(side, indexes).phrases)


def compatible(links: Sequence[WordLink]) -> list[WordLink]:
    """Each link that no earlier one has taken a character from."""
    kept = []
    ja = en = 0
    for link in links:
        if not (link.ja.characters & ja or link.en.characters & en):
            kept.append(link)
            ja, en = ja | link.ja.characters, en | link.en.characters
    return kept
