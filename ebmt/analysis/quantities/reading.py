"""Finds the quantities of a sentence, given a grammar that reads them from its characters.

The grammars work on characters because tokenizers cut quantities unevenly: 3|時半, but 1日 whole.
"""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from ebmt.analysis.quantities.quantity import Amount, Form, Quantity
from ebmt.analysis.tokens import Token
from ebmt.text.literals import FRACTION, FRACTIONS, POWER
from ebmt.text.numerals import EXACT, trimmed

_FIGURE = re.compile(f"{POWER}|{FRACTION}")
_PART_OF_ONE = re.compile(rf"[{FRACTIONS}]|\d+/\d+")


class Parse(NamedTuple):
    """One way to read a quantity, which ends at the character `end`."""

    end: int
    quantity: Quantity
    anchor: range = range(0)  # the characters of the head word, if that is not the last word


class Reading(NamedTuple):
    """A quantity that was found in a sentence, with the indexes of its tokens."""

    tokens: range
    quantity: Quantity
    anchor: tuple[int, ...]  # the tokens of the head word, if that is not the last word


class Reader(ABC):
    """Joins a sentence's tokens into `text`, which a subclass's grammar reads."""

    def __init__(self, tokens: Sequence[Token], indexes: range) -> None:
        self.tokens, self.indexes, self.text = tokens, indexes, ""
        self.starts: dict[int, int] = {}  # from a place in the text to a token
        self.ends: dict[int, int] = {}
        for index in indexes:
            self.text += self.gap(index) if index > indexes.start else ""
            self.starts[len(self.text)] = index
            self.text += self.spelling(tokens[index])
            self.ends[len(self.text)] = index

    @abstractmethod
    def gap(self, index: int) -> str: ...

    @abstractmethod
    def spelling(self, token: Token) -> str: ...

    @abstractmethod
    def parses(self, start: int) -> Iterator[Parse]:
        """Every quantity that begins here, the likeliest first."""

    def readings(self) -> Iterator[Reading]:
        """The sentence's quantities, from left to right. Each is the longest parse that ends where a token does."""
        taken = 0
        for start, first in self.starts.items():
            if start < taken:
                continue
            whole = (parse for parse in self.parses(start) if parse.end in self.ends)
            if best := max(whole, key=lambda parse: parse.end, default=None):
                taken = best.end
                anchor = tuple(self.starts[place] for place in best.anchor if place in self.starts)
                yield Reading(range(first, self.ends[best.end] + 1), best.quantity, anchor)


def figure_at(text: str, start: int) -> Iterator[tuple[int, Amount]]:
    """The power or the fraction in figures that begins at `start`, with the offset of its end."""
    if found := _FIGURE.match(text, start):
        is_part = _PART_OF_ONE.fullmatch(found[0]) is not None
        yield found.end(), Amount(Decimal("0.5" if is_part else 2), Form.FIGURE, written=found[0])


def spanning(low: Amount, high: Amount, form: Form, multiplier: Decimal) -> Amount | None:
    """Join two amounts into a range or a choice, or return None if they make neither.

    The ends share the multiplier: 2〜3万 begins at 2万, and `2 to 3 million` at 2 million.
    """
    scaled = trimmed(EXACT.multiply(low.value, multiplier))
    value = scaled if multiplier > 1 and scaled < high.value else low.value
    if low.form is not Form.EXACT or high.form is not Form.EXACT or high.sign or low.half:
        return None
    return (
        replace(high, value=value, other=high.value, form=form, sign=low.sign) if value < high.value else None
    )


def continues(larger: Amount, smaller: Amount) -> bool:
    """Whether the second amount is in a subunit of the first: 1時間30分, `five feet six inches`."""
    if not (larger.unit and smaller.unit and larger.is_whole and smaller.form is Form.EXACT):
        return False
    return smaller.unit.part_of == larger.unit.japanese and not smaller.sign
