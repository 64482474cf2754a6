"""The value of a numeral in either language."""

import re
from decimal import Decimal

from ebmt.text.tables import read_table

_VALUES = {row["numeral"]: int(row["value"]) for row in read_table(__package__, "numerals")}
_PIECE = re.compile(r"\d+(?:,\d{3})*(?:\.\d+)?|[a-z]+|[^\s-]")
_ENGLISH = {value: word for word, value in _VALUES.items() if word.isascii()}
_KANJI_DIGITS = {ord(word): str(value) for word, value in _VALUES.items() if len(word) == 1 and value < 10}
_LONGEST = 24  # beyond this, Decimal arithmetic would round


def numeral_value(text: str) -> Decimal | None:
    """Read 二十五, 3万5千, 1,200 or twenty-five. None if the text is not one number."""
    digits = re.sub(
        "[〇一二三四五六七八九]{3,}", lambda run: run[0].translate(_KANJI_DIGITS), text
    )  # 二〇二四
    pieces = [piece for piece in _PIECE.findall(digits.lower()) if piece != "and"]
    if not pieces or sum(map(str.isdigit, digits)) > _LONGEST:
        return None
    total = group = Decimal(0)
    pending: Decimal | None = None
    for piece in pieces:
        if piece[0].isdecimal():
            value, is_unit = Decimal(piece.replace(",", "")), False
        elif piece in _VALUES:
            value = Decimal(_VALUES[piece])
            is_unit = value >= 100 or piece == "十"
        else:
            return None
        if not is_unit:
            if pending is not None and not (
                piece.isalpha() and piece.isascii() and pending >= 20 > 10 > value
            ):
                return None  # 二三 is "two or three"
            pending = value + (pending or 0)
        elif value >= 10_000 or piece == "thousand":
            total += ((group + (pending or 0)) if group or pending is not None else 1) * value
            group, pending = Decimal(0), None
        else:
            group += (1 if pending is None else pending) * value
            pending = None
    return total + group + (pending or 0)


def in_digits(value: Decimal) -> str:
    """1998 stays as a year is written; 25000 becomes 25,000."""
    return f"{value.normalize():,f}" if value >= 10_000 else f"{value.normalize():f}"


def in_english_words(value: Decimal) -> str | None:
    """Only what one word says: three, twelve, forty."""
    return _ENGLISH.get(int(value)) if value == int(value) and value < 100 else None
