"""The numbers that the two sides of a pair disagree on."""

import re
from decimal import Decimal

from ebmt.text.numerals import numeral_value
from ebmt.text.tables import read_table

_DIGITS = r"\d+(?:,\d{3})*(?:\.\d+)?"
_JAPANESE = re.compile(rf"(?>(?:{_DIGITS}|[〇一二三四五六七八九十百千万億兆])+)(割?)")
_ENGLISH_PIECE = re.compile(rf"{_DIGITS}|[a-z]+|[^\s-]")
_LONGEST_ENGLISH = 8  # words
_IMPLIED = {  # May, third, twice
    row["word"]: Decimal(digits[0])
    for row in read_table("ebmt.alignment.links", "number_words")
    if (digits := re.match(r"\d+", row["value"]))
}
_TWO_OR_THREE = frozenset({"few", "couple", "several", "both", "pair", "double", "triple", "they", "them"})

Numbers = dict[Decimal, bool]  # whether each is written in digits


def differing_numbers(ja: str, en: str) -> tuple[set[Decimal], set[Decimal]]:
    """The numbers that only the Japanese has, and those that only the English has.

    A number in words counts only against another number, since 十分 is "enough" and "the two" is 両者.
    """
    pieces = _ENGLISH_PIECE.findall(en.lower())
    ours, theirs = _japanese(ja), _english(pieces)
    implied = {_IMPLIED[piece] for piece in pieces if piece in _IMPLIED}
    implied |= {
        value for piece in pieces if piece.endswith("ties") and (value := numeral_value(f"{piece[:-3]}y"))
    }
    if not theirs and not _TWO_OR_THREE.isdisjoint(pieces):
        implied |= {Decimal(2), Decimal(3)}
    only_ja, only_en = ours.keys() - theirs.keys() - implied - {0, 1}, theirs.keys() - ours.keys() - {0, 1}
    if "時" in ja:  # 15時半 is 3:30
        afternoon = {hour for hour in only_ja if hour - 12 in theirs}
        only_ja, only_en = only_ja - afternoon, only_en - {hour - 12 for hour in afternoon}
    if "半" in ja or "half" in pieces:
        only_ja, only_en = only_ja - {30}, only_en - {30}
    if (only_ja and only_en) or any(ours[n] for n in only_ja) or any(theirs[n] for n in only_en):
        return only_ja, only_en
    return set(), set()


def _japanese(text: str) -> Numbers:
    found: Numbers = {}
    for match in _JAPANESE.finditer(text):
        numeral = match[0].removesuffix("割")
        whole = numeral_value(numeral)
        for value in map(numeral_value, numeral) if whole is None else [whole]:  # 二三日 is two or three days
            if value is not None:
                found[value * (10 if match[1] else 1)] = numeral[0].isdecimal()
    return found


def _english(pieces: list[str]) -> Numbers:
    found: Numbers = {}
    start = 0
    while start < len(pieces):
        end = start + 1
        if (value := numeral_value(pieces[start])) is not None:
            for further in range(end + 1, min(start + _LONGEST_ENGLISH, len(pieces)) + 1):
                if (longer := numeral_value(" ".join(pieces[start:further]))) is None:
                    break
                value, end = longer, further
            found[value] = pieces[start][0].isdecimal()
        start = end
    return found
