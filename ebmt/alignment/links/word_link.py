"""A proposed link between a run of Japanese words and some English words."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from ebmt.alignment.basic_phrases import Side, TokenGroup

_WINDOW = 150
_Item = TypeVar("_Item")


@dataclass(slots=True, eq=False)
class WordLink:
    """A claim that some Japanese words and some English words translate each other."""

    ja: TokenGroup  # the Japanese words
    en: TokenGroup  # the English words
    strength: float  # how sure the link is, in (0, 1]
    ambiguous: bool = False  # another link of about the same strength claims one of its words
    parts: tuple["WordLink", ...] = ()  # finer links inside this one

    def overlaps(self, other: "WordLink") -> bool:
        """Whether the two links share a character on either side."""
        return bool(self.ja.characters & other.ja.characters or self.en.characters & other.en.characters)

    def holds(self, other: "WordLink") -> bool:
        """Whether the other link lies wholly inside this one, on both sides."""
        return not (other.ja.characters & ~self.ja.characters or other.en.characters & ~self.en.characters)


def run_of(side: Side, indexes: Sequence[int]) -> TokenGroup:
    """These whole tokens, as one end of a link."""
    if len(indexes) == 1:
        return side.runs[indexes[0]]
    characters = phrases = 0
    for index in indexes:
        _, own_characters, own_phrase = side.runs[index]
        characters, phrases = characters | own_characters, phrases | own_phrase
    return TokenGroup(tuple(indexes), characters, phrases)


def part_of(side: Side, indexes: Sequence[int], start: int, end: int) -> TokenGroup:
    """The characters from `start` to `end` of the text, which lie in these tokens."""
    return TokenGroup(tuple(indexes), (1 << end) - (1 << start), run_of(side, indexes).phrases)


def compatible(links: Sequence[WordLink]) -> list[WordLink]:
    """A subset of the links in which none overlap. Earlier ones win."""
    kept = []
    ja = en = 0
    for link in links:
        if not (link.ja.characters & ja or link.en.characters & en):
            kept.append(link)
            ja, en = ja | link.ja.characters, en | link.en.characters
    return kept


def characters_of(links: Iterable[WordLink]) -> tuple[int, int]:
    """The sets of Japanese and of English characters that the links cover."""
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
