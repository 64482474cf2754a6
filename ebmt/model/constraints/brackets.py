"""Brackets and quotations: what a translation opens, it closes."""

import re
from collections.abc import Sequence
from itertools import accumulate

from ebmt.model.constraints.statement import Statement
from ebmt.text.punctuation import BRACKETS, JAPANESE_QUOTES, QUOTES

_PAIRED = QUOTES | BRACKETS.keys()
_MARK = re.compile(f"[{re.escape(''.join(sorted(_PAIRED)))}]")


def left_open(words: Sequence[str | int]) -> tuple[int, int]:
    """How many more brackets the words open than close, and 1 if they hold half a quotation."""
    if _PAIRED.isdisjoint(words):
        return 0, 0
    marks = [str(word) for word in words if word in _PAIRED]
    return sum(BRACKETS.get(mark, 0) for mark in marks), sum(mark in QUOTES for mark in marks) % 2


def is_nested(words: Sequence[str]) -> bool:
    """Whether every bracket and quotation is closed, and none before it is opened."""
    if _PAIRED.isdisjoint(words):
        return True
    for steps in (BRACKETS, JAPANESE_QUOTES):
        depths = list(accumulate(steps.get(word, 0) for word in words))
        if min(depths) < 0 or depths[-1]:
            return False
    return words.count('"') % 2 == 0


def broken_brackets(source: Statement, target: Statement) -> str | None:
    if is_nested(_MARK.findall(target.text)) or not is_nested(_MARK.findall(source.text)):
        return None
    return "a bracket or a quotation mark has no partner"
