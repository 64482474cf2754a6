"""The numbers that a text mentions, each with the values that a true translation may give it.

The grammar of `ebmt.analysis.quantities` chooses one reading. Here every reading is kept, since a check must accept
whatever a translator may rightly write: 15時 is 15:00 or 3 p.m., and 2割 is 20%.
"""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal

from ebmt.analysis.quantities.vocabulary import (
    CURRENCY_SIGNS,
    ENGLISH_UNITS,
    JAPANESE_UNITS,
    Unit,
    UnitKind,
    any_of,
    calendar,
)
from ebmt.model.constraints.statement import Statement
from ebmt.text.language import Language
from ebmt.text.literals import FRACTIONS, POWER, literals
from ebmt.text.numerals import EXACT, NUMBER_WORDS, ORDINAL_WORDS, SCALE_LETTERS, numeral_value, ordinal_value
from ebmt.text.tables import read_table

_DIGITS = r"\d+(?:[,、]\d{3}(?!\d))*(?:\.\d+)?"
_WORD = rf"(?:{any_of(NUMBER_WORDS)})\b"
_SCALE = r"(?:hundred|thousand|million|billion|trillion)\b"
_NUMERALS = {
    Language.JA: re.compile(
        rf"(?>(?:{_DIGITS}|[〇一二三四五六七八九](?:・(?=[〇一二三四五六七八九]))?|[十百千万億兆])+)"
    ),
    Language.EN: re.compile(
        rf"{_DIGITS}(?: {_SCALE})*|\b(?=[efhmnostz]|bi)(?:(?:[a-z]+ty-)?(?:{any_of(ORDINAL_WORDS)})(?=s?\b)"
        rf"|{_WORD}(?:(?:(?<=ty)[ -]|(?:(?<=hundred)|(?<=thousand)|(?<=illion)) (?:and )?){_WORD}|[ -]{_SCALE})*)"
    ),
}
_IMPLYING = {
    language: {
        word: frozenset(map(Decimal, row["values"].split()))
        for row in read_table(__package__, "implied_numbers")
        if row["language"] == language
        for word in row["words"].replace("_", " ").split("|")
    }
    for language in Language
}
_IMPLIED = {
    Language.JA: re.compile(any_of(_IMPLYING[Language.JA])),
    Language.EN: re.compile(rf"\b(?:{any_of(_IMPLYING[Language.EN])})\b"),
}
_MONTHS = calendar("month", "english")
_MONTH = re.compile(rf"\b(?:{any_of(_MONTHS)})(?![a-z])")
_ERAS = calendar("era", "japanese")
_ERA = re.compile(rf"({any_of(_ERAS)}) ?$")
_SMALL_FRACTION = re.compile(f"[{FRACTIONS}]")
_LETTERS = re.compile("[a-z]{2}")
_POWER = re.compile(POWER)
_SCALE_LETTER = re.compile(r"([bmt]n|[kmb])(?![a-z])")
_SHARED_SCALE = re.compile(
    rf"(?:[〜~–、か-]|から| to | or | and )[$¥€£]?(?:{_DIGITS}|[一二三四五六七八九]|{_WORD})"
    rf"((?: {_SCALE})+|[十百千万億兆]+|割)"
)
_CLOCK = re.compile(r" ?時(?![間代期点])|:\d\d|(?: o'clock| ?[ap]\.?m\b| in the (?:mor|aft|eve)| at night)")
_HALF_DAY_AFTER = re.compile(
    r"(?::\d\d){0,2}(?: o'clock)? ?(?:(a\.?m\b|in the morning)|p\.?m\b|in the (?:aft|eve))"
)
_HALF_DAY_BEFORE = re.compile(r"(?:(午前|朝)|午後|夕方)の? ?$")
_BEFORE_THE_HOUR = re.compile(r"(?: minutes)? (?:to|before) |時.{1,3}分前|分前")
_HOUR_AFTER_MINUTES = re.compile(r"(?:quarter|minutes|five|ten|twenty|\d) (?:to|before) $")
_COUNTED_WORD = re.compile("[一二三四五六七八九十]+(?:人|日|月|つ|歳|日間|年|時間|週間)")
_KEPT_UNITS = (UnitKind.MONEY, UnitKind.PERCENT, UnitKind.MEASURE, UnitKind.BULK, UnitKind.DURATION)
_LOOSE_UNITS = frozenset(
    {"年", "日", "分", "度", "倍", "ポイント", "晩", "階建て", "元"}
)  # 3日 may be `the 3rd`
_SMALLER_UNIT = {"hour": 60, "minute": 60, "year": 12, "day": 24, "week": 7, "dozen": 12}


@dataclass(slots=True, eq=False)
class Mention:
    """A number in a text."""

    text: str
    start: int
    end: int
    value: Decimal
    is_sure: bool  # it is certainly a number, which the other side must have too; 十分 and `one` may not be
    values: set[Decimal] = field(default_factory=set)  # what may stand for it
    units: frozenset[str] = frozenset()  # the English names of the units that may follow it
    keeps_unit: bool = False  # the other side must have that unit too
    is_code: bool = False  # no separators may be added: a PIN, a year
    is_clock: bool = False
    is_minute: bool = False  # of a clock time
    half_day: str = ""  # a.m. or p.m.

    @property
    def hour(self) -> int | None:
        """The hour of the 24, if the text settles it."""
        if not self.is_clock or self.value == 12:
            return None
        if self.value > 12:
            return int(self.value)
        return int(self.value) + 12 * (self.half_day == "p.m.") if self.half_day else None

    def likeness(self, other: "Mention") -> tuple[bool, ...]:
        return (
            other.is_sure,
            self.hour == other.hour,
            not self.units.isdisjoint(other.units),
            self.is_clock == other.is_clock,
            self.text == other.text,
        )


def mentions(statement: Statement) -> list[Mention]:
    """The numbers of a statement, and the words that may imply one. Codes and powers are left to `identifiers`."""
    text = _without_codes(statement.text)
    lower = text.lower() if text.isascii() else "".join(character.lower()[0] for character in text)
    found = [*_numerals(statement, lower), *_implied(statement.language, text, lower)]
    for mention in found:
        mention.values.add(mention.value)
    return found


def _without_codes(text: str) -> str:
    for literal in literals(text):
        word = literal[0]
        is_code = literal.lastgroup != "figure" and not word.startswith(("#", "m", "km", "cm"))
        if is_code or _POWER.fullmatch(word) or re.search(r"\.\d+\.", word):
            text = text[: literal.start()] + "_" * len(word) + text[literal.end() :]
    return text


def _implied(language: Language, text: str, lower: str) -> Iterator[Mention]:
    for found in _IMPLIED[language].finditer(lower):
        values = set(_IMPLYING[language][found[0]])
        yield Mention(found[0], *found.span(), min(values), False, values)
    for found in _SMALL_FRACTION.finditer(text):
        for part in unicodedata.normalize("NFKC", found[0]).split("⁄"):
            yield Mention(found[0], *found.span(), Decimal(part), part != "1")
    for found in _MONTH.finditer(text) if language is Language.EN else ():
        is_sure = len(found[0]) > 3 and found[0] != "March"
        yield Mention(found[0], *found.span(), Decimal(_MONTHS[found[0]]), is_sure)


def _numerals(statement: Statement, text: str) -> Iterator[Mention]:
    language = statement.language
    for found in _NUMERALS[language].finditer(text):
        numeral, (start, end) = found[0], found.span()
        value = numeral_value(numeral.replace("、", ","))
        is_ordinal = value is None and (value := ordinal_value(numeral)) is not None
        if value is None:  # 二三日 is two or three days
            values = (numeral_value(part) for part in (*numeral, numeral[:-1], numeral[:-2] + numeral[-1]))
            yield from (Mention(numeral, start, end, one, False) for one in values if one is not None)
            continue
        mention = Mention(statement.text[start:end], start, end, value, False)
        units = list(_units(text, mention, language))
        mention.units = frozenset(unit.singular for unit in units if unit.singular)
        mention.keeps_unit = bool(units) and all(
            unit.kind in _KEPT_UNITS and (language is Language.EN or unit.japanese not in _LOOSE_UNITS)
            for unit in units
        )
        if numeral[0].isdigit():
            mention.is_sure = value != 1 or not (units or re.match(" ?[一-鿿つ]|st", text[end:]))
            mention.is_code = numeral.isdigit() and _is_code(numeral, text[end:], units)
        elif value > 1 and not is_ordinal:
            mention.is_sure = _is_numeral(statement, text, mention)
        _read_clock(text, mention)
        yield from _conversions(text, mention)
        yield mention


def _units(text: str, mention: Mention, language: Language) -> Iterator[Unit]:
    if mention.start:
        yield from (unit for _, unit in CURRENCY_SIGNS.at(text, mention.start - 1))
    start = mention.end + text.startswith((" ", "-"), mention.end)
    for spellings in (JAPANESE_UNITS, ENGLISH_UNITS)[language is Language.EN :]:  # Japanese has MB and kW too
        found = [(end, unit) for end, unit in spellings.at(text, start) if not _LETTERS.match(text, end - 1)]
        yield from (unit for end, unit in found if end == found[0][0])
        if found:
            return


def _is_code(numeral: str, following: str, units: list[Unit]) -> bool:
    if numeral.startswith("0"):
        return len(numeral) > 2
    is_year = (
        len(numeral) == 4
        and following.startswith("年")
        and not following.startswith(("年間", "年前", "年以"))
    )
    counts = (
        bool(units) or re.match(r"[一-鿿]|の|(?: [a-z]+)? (?!is |was |has )[a-z]+s\b", following) is not None
    )
    return len(numeral) > 3 and (is_year or not counts)


def _is_numeral(statement: Statement, text: str, mention: Mention) -> bool:
    """Whether a number in words is meant as one: not the 千 of 千葉, the 百 of 数百, nor `the two`."""
    before = text[: mention.start]
    if statement.language is Language.EN:
        is_loose = (
            mention.value == 2 and not mention.units and before.endswith(("the ", "you ", "these ", "those "))
        )
        is_name = mention.start > 0 and statement.text[mention.start].isupper()
        return not (is_loose or is_name or before.endswith(("several ", "few ", "many ", "half a ")))
    if before.endswith(("数", "何", "幾", "第")) or mention.text in ("万", "万一", "千万", "十二分"):
        return False
    token = next((token for token in statement.tokens if token.start == mention.start), None)
    if token is None or (mention.value == 2 and text.startswith(("人", "度と", "重"), mention.end)):
        return False
    return token.tag == "名詞-数詞" or _COUNTED_WORD.fullmatch(token.text) is not None


def _read_clock(text: str, mention: Mention) -> None:
    before, value = text[: mention.start], mention.value
    if len(mention.text) == 2 and re.search(r"\d:$", before):
        mention.is_minute, mention.is_sure = True, value != 0
    elif value <= 24 and (_CLOCK.match(text, mention.end) or before.endswith(("at ", "past "))):
        mention.is_clock = bool(_CLOCK.match(text, mention.end)) or not mention.units
        mention.values |= {value + 12, value - 12} if mention.is_clock else set()
        if half := _HALF_DAY_AFTER.match(text, mention.end) or _HALF_DAY_BEFORE.search(before):
            mention.half_day = "a.m." if half[1] else "p.m."
        mention.is_sure |= bool(mention.half_day)
    if value < 60 and (_BEFORE_THE_HOUR.match(text, mention.end) or _HOUR_AFTER_MINUTES.search(before)):
        mention.values |= {60 - value, value - 1 or Decimal(12)}  # ten to five is 4時50分


def _conversions(text: str, mention: Mention) -> Iterator[Mention]:
    """Add the values that a mention has in other units. Yield the parts that it may be divided into."""
    value, values, after = mention.value, mention.values, text[mention.end :]
    if letter := _SCALE_LETTER.match(after):
        values.add(EXACT.multiply(value, SCALE_LETTERS[letter[1]]))
    if shared := _SHARED_SCALE.match(after):  # 2〜3万
        values.add(EXACT.multiply(value, 10 if shared[1] == "割" else numeral_value(shared[1]) or 1))
    if era := _ERA.search(text[: mention.start]):
        values.add(value + _ERAS[era[1]] - 1)
    if tenths := re.match("割(?:(.)分(?:(.)厘)?)?", after):
        parts = [numeral_value(digit or "0") or Decimal(0) for digit in tenths.groups()]
        values.add(EXACT.fma(value, 10, parts[0] + parts[1] / 10))
    elif re.search("割(?:.分)?$", text[: mention.start]) or re.fullmatch("[〇0]+", mention.text):
        mention.is_sure = False
    if value > 1000 and re.match("'?s|年代", after):  # the 1990s are the '90s
        values.add(value % 100)
    is_half = re.match(r"\w{0,2}半|(?: \w+)? and a half", after) is not None
    whole = EXACT.add(value, Decimal("0.5")) if is_half else value
    values.add(whole)
    if scale := re.match(rf" and a half((?: {_SCALE})+)", after):
        values.add(EXACT.multiply(whole, numeral_value(scale[1]) or 1))
    for unit in mention.units | ({"dozen"} if after.startswith(" dozen") else set()):
        if ratio := _SMALLER_UNIT.get(unit):
            values.add(EXACT.multiply(whole, ratio))
        if unit == "minute" and 60 <= value < 10**6:
            for part in divmod(value, 60):
                yield Mention(mention.text, mention.start, mention.end, part, False)
            values.add(value // 60)
