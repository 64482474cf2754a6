"""The value of a numeral in either language, and its spellings. No arithmetic here rounds."""

import re
from decimal import Context, Decimal, localcontext
from functools import lru_cache

from ebmt.text.tables import read_table

EXACT = Context(prec=200)
_LONGEST = 80  # characters, so that no sum of parts outgrows that precision

_ROWS = read_table(__package__, "numerals")
_VALUES = {row["numeral"]: int(row["value"]) for row in _ROWS}
_ENGLISH = {value: word for word, value in _VALUES.items() if word.isascii()}
_ORDINALS = {row["numeral"]: row["ordinal"] for row in _ROWS if row["ordinal"]}
_CARDINALS = {ordinal: cardinal for cardinal, ordinal in _ORDINALS.items()}
NUMBER_WORDS = tuple(_ENGLISH.values())
ORDINAL_WORDS = tuple(_CARDINALS)

SCALE_LETTERS = {"k": 10**3, "m": 10**6, "mn": 10**6, "b": 10**9, "bn": 10**9, "tn": 10**12}  # $3.5M
_PIECE = re.compile(r"\d+(?:,\d{3})*(?:\.\d+)?|[a-z]+|[^\s-]")
_KANJI_DIGITS = {ord(word): str(value) for word, value in _VALUES.items() if len(word) == 1 and value < 10}
_KANJI_RUN = re.compile(
    "[〇一二三四五六七八九]{2,}|(?<=[・.])[〇一二三四五六七八九]|[〇一二三四五六七八九](?=[・.])"
)
_MYRIADS = (("兆", 10**12), ("億", 10**8), ("万", 10**4))
_THOUSANDS = (("trillion", 10**12, 4), ("billion", 10**9, 4), ("million", 10**6, 2))  # with the most decimals


@lru_cache(maxsize=20_000)
def numeral_value(text: str) -> Decimal | None:
    """Read 二十五, 3万5千, 二〇二四, 1,200 or twenty-five. None if the text is not one number."""
    if len(text) > _LONGEST:
        return None
    digits = _KANJI_RUN.sub(_positional, text).replace("・", ".")
    pieces = [piece for piece in _PIECE.findall(digits.lower()) if piece != "and"]
    if pieces[:1] == ["a"] and len(pieces) > 1 and _VALUES.get(pieces[1], 0) >= 100:
        del pieces[0]
    with localcontext(EXACT):
        return _sum(pieces) if pieces else None


def _positional(run: re.Match[str]) -> str:
    """Turn a series of kanji digits into figures: 二〇 is 20. 二三, `two or three`, is left as it is."""
    digits = run[0].translate(_KANJI_DIGITS)
    is_pair = len(digits) == 2 and int(digits[1]) == int(digits[0]) + 1 and not re.search("[・.]", run.string)
    return run[0] if is_pair else digits


def _sum(pieces: list[str]) -> Decimal | None:
    total = group = Decimal(0)
    pending: Decimal | None = None
    small = large = 0  # the last multipliers below and above a group: 百 and 万, hundred and million
    for before, piece in zip(["", *pieces], pieces, strict=False):
        if piece[0].isdecimal():
            value = Decimal(piece.replace(",", ""))
        elif piece in _VALUES:
            value = Decimal(_VALUES[piece])
        else:
            return None
        if piece[0].isdecimal() or (value < 100 and piece != "十"):
            if pending is not None and not (
                before.endswith("ty") and piece in NUMBER_WORDS and 0 < value < 10
            ):
                return None
            pending = value + (pending or 0)
        elif value >= 10_000 or piece == "thousand":
            count = group + (pending or 0) if group or pending is not None else None
            if value == large or (value < large and count is None):
                return None
            if 0 < large < value:  # one thousand million
                total = (total + (count or 0)) * value
            else:
                total += (1 if count is None else count) * value
            group, pending, small, large = Decimal(0), None, 0, int(value)
        elif 0 < small <= value:
            return None
        else:
            group += (1 if pending is None else pending) * value
            pending, small = None, int(value)
    return total + group + (pending or 0)


def ordinal_value(text: str) -> Decimal | None:
    """Read 21st or twenty-first."""
    if found := re.fullmatch(r"([\d,]+)(st|nd|rd|th)", text):
        return numeral_value(found[1])
    last = re.split("[ -]", text)[-1]
    return numeral_value(text.removesuffix(last) + _CARDINALS[last]) if last in _CARDINALS else None


def precision(value: Decimal) -> float:
    """The precision of a number (Nobuhara, Ikehara and Murakami §3): the share of its digits that are not zero.

    1234560000 has 0.6, and 1000000000 has 0.1.
    """
    digits = in_digits(value, grouped=False).replace(".", "")
    return 1 - digits.count("0") / len(digits)


def in_digits(value: Decimal, grouped: bool = True) -> str:
    """Write a number in digits, with `grouped` in thousands. Trailing zeros stay: 1.50 says more than 1.5."""
    return f"{value:,f}" if grouped else f"{value:f}"


def trimmed(value: Decimal) -> Decimal:
    """A value without zeros after its decimal point: 3.5万 is 35000, not 35000.0."""
    return Decimal(f"{value.normalize(EXACT):f}")


def in_english_words(value: Decimal) -> str | None:
    """Spell a whole number below 100: `three`, `forty-two`. None for any other."""
    if value != int(value) or not 0 <= value < 100:
        return None
    number = int(value)
    return _ENGLISH.get(number) or f"{_ENGLISH[number - number % 10]}-{_ENGLISH[number % 10]}"


def in_english_figures(value: Decimal) -> str:
    """Write a number in figures, with a word for millions and up where that is short: `1.2 trillion`, `305,020`."""
    for word, size, decimals in _THOUSANDS:
        if value >= size:
            count = in_digits(trimmed(EXACT.divide(value, size)))
            if len(count.partition(".")[2]) <= decimals:
                return f"{count} {word}"
            break
    return in_digits(trimmed(value) if value >= 1000 else value)


def in_english_ordinal(value: Decimal, in_words: bool) -> str:
    """Write an ordinal: `112th`, or below 100 and with `in_words`, `twenty-first`."""
    if in_words and value and (words := in_english_words(value)):
        tens, hyphen, last = words.rpartition("-")
        return tens + hyphen + _ORDINALS[last]
    number = int(value)
    ending = "th" if 10 <= number % 100 <= 20 else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return in_digits(value) + ending


def in_japanese_figures(value: Decimal) -> str:
    """Write a number in figures, grouped by 万, 億 and 兆: 15億, 2万5000, 3億500万20."""
    text = ""
    for word, size in _MYRIADS:
        count, value = EXACT.divmod(value, size)
        text += f"{count:f}{word}" if count else ""
    return text + (in_digits(value, grouped=False) if value or not text else "")
