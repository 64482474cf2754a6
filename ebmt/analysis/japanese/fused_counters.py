"""Splits a counter from a numeral where Sudachi has read the two as another word.

Sudachi reads 二十分 as 二 and 十分, `enough`, which would turn twenty minutes into two.
"""

import re

from ebmt.analysis.japanese.whole_literals import NUMERAL_TAG
from ebmt.analysis.tokens import Token
from ebmt.text.tables import read_table

_BEFORE = {row["word"]: row["before"].split() for row in read_table(__package__, "fused_counters")}
_NUMERAL = re.compile("[一二三四五六七八九十百千万]+")
_COUNTER_TAG = "名詞-普通名詞-助数詞可能"


def with_counters_apart(tokens: list[Token]) -> list[Token]:
    """The tokens, with each such word made a numeral and a counter: 二十, 分."""
    mended: list[Token] = []
    for index, token in enumerate(tokens):
        if token.text not in _BEFORE:
            mended.append(token)
        elif mended and mended[-1].end == token.start and _NUMERAL.fullmatch(mended[-1].text):
            mended += _parted(mended.pop().text + token.text, token.end)
        elif any(after.normal in _BEFORE[token.text] for after in tokens[index + 1 : index + 2]):
            mended += _parted(token.text, token.end)
        else:
            mended.append(token)
    return mended


def _parted(text: str, end: int) -> list[Token]:
    parts = ((text[:-1], end - len(text), NUMERAL_TAG), (text[-1], end - 1, _COUNTER_TAG))
    return [Token(part, start, part, tag, 0, "", normal=part) for part, start, tag in parts]
