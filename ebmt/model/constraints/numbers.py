"""Numbers: a part of a translation has the values of its source."""

import re
from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache

from ebmt.analysis.tree import Phrase
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.model.pattern import Grade, SourcePattern
from ebmt.model.target import Target
from ebmt.text.numerals import numeral_value

_LARGEST_SPELLED = 12
_WITHOUT_WORDS = (Grade.MARKER, Grade.SHELL, Grade.FEATURES, Grade.HEAD_SLOTTED)


@lru_cache(maxsize=200_000)
def value_to_keep(word: str) -> Decimal | None:
    """A numeral's value. None for any other word, and for 1, which may be `a` or go unsaid."""
    value = numeral_value(word)
    return None if value == 1 else value


def numbers_in(words: Iterable[str]) -> list[Decimal]:
    """The values that a translation of the words must have, in rising order."""
    return sorted(value for word in words if (value := value_to_keep(word)) is not None)


def numbers_of(phrases: Iterable[Phrase]) -> set[Decimal]:
    """The values that a translation of the phrases must have."""
    return set(numbers_in(p.lemma for p in phrases if p.pos is Pos.NUMBER or re.match(r"\d", p.lemma)))


def digits_to_keep(pattern: SourcePattern) -> list[str]:
    """A pattern's numbers that are in digits and too large for prose to spell: 30分 is not `half an hour`."""
    if pattern.grade in _WITHOUT_WORDS:
        return []
    numbers = (p.lemma.replace(",", "") for p in (pattern.phrase, *pattern.worded) if p.pos is Pos.NUMBER)
    return [text for text in numbers if text.isdecimal() and (numeral_value(text) or 0) > _LARGEST_SPELLED]


def has_digits(target: Target, numbers: Iterable[str]) -> bool:
    """Whether a target has each of the numbers in digits."""
    return {"".join(filter(str.isdecimal, item.text)) for item in target.items}.issuperset(numbers)
