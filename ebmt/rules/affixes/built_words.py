"""The record of a word translated from its parts, and functions that both directions share."""

from collections.abc import Iterable
from typing import NamedTuple

from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos

MOST_AFFIXES = 3  # 非 + 再 + 暗号 + 化
LONGEST_WORD = 40
_MOST_WORDS = 4


class Built(NamedTuple):
    """One candidate translation of a derived or compound word."""

    text: str
    pos: Pos
    weight: float
    rule: str = ""  # empty for a word straight from the dictionary
    is_plural: bool = False
    unknown: str | None = None  # a part that was only guessed at


def best(words: Iterable[Built]) -> tuple[Built, ...]:
    """The few highest-weighted candidates, each text once."""
    found: dict[str, Built] = {}
    for word in sorted(words, key=lambda word: -word.weight):
        found.setdefault(word.text, word)
    return tuple(found.values())[:_MOST_WORDS]


def base_of(word: str, affix: str) -> str:
    """What `-` stands for in an affix such as 再-, -的 or un-able. Empty if the word lacks the affix."""
    prefix, _, suffix = affix.partition("-")
    fits = word.startswith(prefix) and word.endswith(suffix)
    return word[len(prefix) : len(word) - len(suffix)] if fits else ""
