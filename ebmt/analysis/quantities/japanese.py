"""The grammar of Japanese quantities, after Nobuhara, Ikehara and Murakami §2.1."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from ebmt.analysis.quantities.moments import japanese_moments
from ebmt.analysis.quantities.quantity import Amount, Form, Moment, Quantity
from ebmt.analysis.quantities.reading import Parse, Reader, continues, figure_at, spanning
from ebmt.analysis.quantities.vocabulary import (
    AFFIXES,
    CURRENCY_SIGNS,
    JAPANESE_PREFIXES,
    JAPANESE_SUFFIXES,
    JAPANESE_UNITS,
    AffixClass,
    Unit,
    UnitKind,
    unit_named,
)
from ebmt.analysis.tokens import Token
from ebmt.text.literals import FRACTIONS
from ebmt.text.numerals import EXACT, numeral_value, trimmed

Amounts = Iterator[tuple[int, Amount]]

HAS_NUMERAL = re.compile(rf"[\d〇零一二三四五六七八九十百千万億兆数元{FRACTIONS}]")
_DIGIT = "[〇零一二三四五六七八九]"
_NUMERAL = re.compile(rf"(?:\d+(?:,\d{{3}}(?!\d))*(?:\.\d+)?|{_DIGIT}(?:・(?={_DIGIT}))?|[十百千万億兆])+")
_MULTIPLIER = re.compile("[十百千]?[万億兆]?$")
_ROUGH = re.compile("([数何])([十百千]?[万億兆]?)")
_NEIGHBOURS = re.compile(
    rf"({_DIGIT}?十)?(\d|{_DIGIT})[、,]?(\d|{_DIGIT})(?![\d,.]|{_DIGIT})([十百千]?[万億兆]?)"
)
_SIGN = re.compile("マイナス|プラスマイナス|プラス|氷点下|零下|[-−+±▲]")
_SIGNS = {"プラス": "+", "+": "+", "プラスマイナス": "±", "±": "±"}
_TO = re.compile("[〜~–-]|から|ないし|(か|、)")
_SHORT_PERIOD = re.compile(r"(\d+)[〜~-]\d+([年月時])(?!間)")
_THOUSANDS = re.compile(r"(?<=\d)、(?=0\d\d(?!\d))|(?:(?<=^\d)|(?<=\D\d))、(?=\d{3}(?!\d))")  # 3、000
_AGO = re.compile("前(?![後半])")  # 2000年前 is a length of time
_TENTHS = re.compile(rf"割(?:(\d|{_DIGIT})分(?:(\d|{_DIGIT})厘)?)?")
_PER = re.compile("(当たり|あたり|当り|につき)の?、?|に|")
_AMONG = re.compile("中、?|のうちの?、?|に")
_COUNTED_WORD = re.compile("[一二]人|[一二三四五六七八九十]+(日|月|つ|歳|日間|年|時間|週間)")
_MOST_AFFIXES = 3
_RECENT = 1800  # a later year is a year even after a prefix: 少なくとも2009年の


def is_numeral(token: Token) -> bool:
    """Whether a token is a numeral, by its tag or its characters. Sudachi tags the 七 of 七百 as an adverb."""
    return token.tag == "名詞-数詞" or _NUMERAL.fullmatch(token.text) is not None


class JapaneseReader(Reader):
    """Reads Japanese quantities. Each rule yields every way to parse the text from a position."""

    def __init__(self, tokens: Sequence[Token], indexes: range) -> None:
        super().__init__(tokens, indexes)
        self.text = _THOUSANDS.sub(",", self.text)

    def gap(self, index: int) -> str:
        """A space only where it parts two numbers: `3 個` is one quantity, but `3 5` is two."""
        before, token = self.tokens[index - 1], self.tokens[index]
        return (
            " " if token.start > before.end and before.text[-1].isascii() and token.text[0].isdigit() else ""
        )

    def spelling(self, token: Token) -> str:
        return token.text

    def parses(self, start: int) -> Iterator[Parse]:
        for end, first, _ in self._prefixed(start):
            yield Parse(end, first)
            yield from self._pairs(end, first)

    def _pairs(self, start: int, first: Quantity) -> Iterator[Parse]:
        """Two quantities that make one: a rate, a part of a whole, or both bounds."""
        if [affix.meaning for affix in first.affixes] == ["or-more"]:
            for end, second, _ in self._prefixed(start):
                if second.unit == first.unit and [affix.group for affix in second.affixes] == [
                    AffixClass.BOUND
                ]:
                    yield Parse(end, replace(first, limit=second))
        if not first.is_plain or not first.unit:
            return
        base = first.amounts[0]
        if among := _AMONG.match(self.text, start):
            for end, part, _ in self._prefixed(among.end()):
                if (
                    part.unit == base.unit
                    and part.counts | (among[0] != "に")
                    and part.amounts[0].value <= base.value
                ):
                    yield Parse(end, replace(part, among=base))
        if per := _PER.match(self.text, start):
            for end, rate, _ in self._prefixed(per.end()):
                if rate.unit and (per[1] or _is_rate(base, rate, per[0])):
                    yield Parse(end, replace(rate, per=base))

    def _prefixed(self, start: int, depth: int = 0) -> Iterator[Parse]:
        moments = [
            found for found in japanese_moments(self.text, start) if self._begins_number(start, found[0])
        ]
        for end, moment in moments:
            if moment.hour is not None or not _AGO.match(self.text, end):
                yield from self._suffixed(end, Quantity(moment=moment))
        yield from self._periods(start, moments)
        for end, amount in self._amounts(start):
            quantity = Quantity((amount,))
            parses = [*self._suffixed(end, quantity), *self._continued(end, quantity)]
            is_dated = bool(moments) and moments[0][0] == end
            if is_dated and (
                not depth or (moments[0][1].year or 0) > _RECENT
            ):  # 2020年も is a year, but not 2020年前
                parses = [parse for parse in parses if _is_length_of_time(parse.quantity)]
            yield from (parse for parse in parses if depth or self._begins_number(start, parse.end))
        if depth == _MOST_AFFIXES or start not in self.starts:
            return
        is_determined = start in self.ends and self.tokens[self.ends[start]].tag == "連体詞"  # この年3人が
        for after, affix in JAPANESE_PREFIXES.at(self.text, start):
            if not (is_determined and affix.group is AffixClass.RATE):
                for end, quantity, _ in self._prefixed(after, depth + 1):
                    if quantity.admits(affix):
                        yield Parse(end, quantity.with_affixes(affix))

    def _periods(self, start: int, moments: list[tuple[int, Moment]]) -> Iterator[Parse]:
        """Parse a range of dates or times: 3時〜5時, or 3〜5時, where the two share one 時."""
        if short := _SHORT_PERIOD.match(self.text, start):
            moments = [(short.end(1), moment) for _, moment in japanese_moments(short[1] + short[2], 0)]
        for middle, first in moments:
            if self.text.startswith(("〜", "~", "-"), middle):
                for end, last in japanese_moments(self.text, middle + 1):
                    yield Parse(end, Quantity(moment=first, limit=Quantity(moment=last)))

    def _begins_number(self, start: int, end: int) -> bool:
        """Whether these characters are a number and no ordinary word: 十分後 is, but not 一体, 十分 or 千葉."""
        if start not in self.starts or not HAS_NUMERAL.match(self.text, start):
            return True
        token = self.tokens[self.starts[start]]
        if is_numeral(token) or token.text[0].isdigit() or _COUNTED_WORD.fullmatch(token.text):
            is_word = self.text[start:end] == token.text and not token.tag.startswith("名詞-")
            return self.text[start:end] not in ("一番", "一時", "万", "数") and not is_word
        is_extended = self.text.startswith(
            ("後", "前", "間", "ほど", "以内", "おき"), start + len(token.text)
        )
        return (token.text[0] == "数" and token.text != "数字") or (
            is_extended and end > start + len(token.text)
        )

    def _continued(self, start: int, quantity: Quantity) -> Iterator[Parse]:
        last = quantity.amounts[-1]
        for end, amount in self._counted(start) if last.unit else ():
            if continues(last, amount):
                longer = replace(quantity, amounts=(*quantity.amounts, amount))
                yield from self._suffixed(end, longer)
                yield from self._continued(end, longer)

    def _suffixed(self, start: int, quantity: Quantity, depth: int = 0) -> Iterator[Parse]:
        if depth or not quantity.unit or quantity.unit.singular or quantity.kind is not UnitKind.THING:
            yield Parse(start, quantity)  # a noun that no table lists is a counter only before a suffix
        for end, affix in JAPANESE_SUFFIXES.at(self.text, start) if depth < _MOST_AFFIXES else ():
            if quantity.admits(affix):
                yield from self._suffixed(end, quantity.with_affixes(affix), depth + 1)

    def _amounts(self, start: int) -> Amounts:
        if self.text.startswith("第", start):
            for end, amount in self._counted(start + 1):
                is_listed = not amount.unit or amount.unit.singular or amount.kind is not UnitKind.THING
                if amount.form is Form.ORDINAL or (amount.is_whole and is_listed):
                    yield end, replace(amount, form=Form.ORDINAL)
            return
        for end, low in self._signed(start):
            yield end, low
            if to := _TO.match(self.text, end):
                yield from self._ranges(low, to)

    def _ranges(self, low: Amount, to: re.Match[str]) -> Amounts:
        numeral = _NUMERAL.match(self.text, to.end())
        multiplier = _multiplier(numeral[0]) if numeral and not low.unit else Decimal(1)
        dates = {end for end, _ in japanese_moments(self.text, to.end())}
        for end, high in self._counted(to.end()):
            is_dated = end in dates or (dates and not high.unit)
            if is_dated or (low.unit and self.text.startswith("日まで", end - 1)):
                continue  # 1990年から2000年, 3日から5日まで
            if (
                low.unit is None
                and high.kind is UnitKind.PERCENT
                and numeral
                and self.text.startswith("割", numeral.end())
            ):
                multiplier = Decimal(10)
            is_change = to[0] == "から" and self.text.startswith(("に", "へ"), end)  # 3人から5人に増えた
            if (
                (low.unit and low.unit != high.unit)
                or is_change
                or (to[0] in ("-", "、", "か") and not high.unit)
            ):
                continue
            joined = spanning(low, high, Form.EITHER if to[1] else Form.RANGE, multiplier)
            if joined and (to[0] != "、" or (not low.unit and _are_neighbours(joined))):
                yield end, joined
                if to[0] == "から" and self.text.startswith("まで", end):
                    yield end + 2, joined

    def _signed(self, start: int) -> Amounts:
        sign = _SIGN.match(self.text, start)
        if sign and not (start and self.text[start - 1].isascii() and self.text[start - 1].isalnum()):
            for end, amount in self._counted(sign.end()):
                is_angle = amount.unit is not None and amount.unit.japanese == "度"
                unit = unit_named("度") if is_angle else amount.unit
                yield end, replace(amount, sign=_SIGNS.get(sign[0], "-"), unit=unit)
        for after, unit in CURRENCY_SIGNS.at(self.text, start):
            yield from ((end, replace(amount, unit=unit)) for end, amount in self._numbers(after))
        yield from self._counted(start)

    def _counted(self, start: int) -> Amounts:
        for after, amount in self._numbers(start):
            if tenths := _TENTHS.match(self.text, after):
                yield tenths.end(), _percentage(amount, tenths)
            for end, unit in self._units(after):
                counted = replace(amount, unit=unit)
                if unit.kind in (UnitKind.RANK, UnitKind.LABEL):
                    if amount.is_whole:
                        yield end, replace(counted, form=Form.ORDINAL)
                    continue
                yield end, counted
                if amount.is_whole and self.text.startswith("目", end):
                    yield end + 1, replace(counted, form=Form.ORDINAL)
                elif amount.is_whole and self.text.startswith("半", end):
                    yield end + 1, replace(counted, half=True)
            if amount.form not in (Form.SEVERAL, Form.MANY) or amount.value > 1:
                yield after, amount

    def _units(self, start: int) -> Iterator[tuple[int, Unit]]:
        ends = set()
        for end, unit in JAPANESE_UNITS.at(self.text, start):
            if end not in ends and re.search(unit.context, self.text):
                ends.add(end)
                yield end, unit
        if start in self.starts and (token := self.tokens[self.starts[start]]).tag.startswith(
            "名詞-普通名詞"
        ):
            end = start + len(token.text)
            if end not in ends and not any(JAPANESE_SUFFIXES.at(self.text, start)):
                yield end, Unit(token.text, "", "", UnitKind.THING)

    def _numeral(self, start: int) -> re.Match[str] | None:
        """Match the numeral at `start`, stopping before a unit that begins like a number: the 2 of 第2四半期."""
        numeral = _NUMERAL.match(self.text, start)
        for place in range(start + 1, numeral.end() if numeral else 0):
            if any(JAPANESE_UNITS.at(self.text, place)):
                return _NUMERAL.match(self.text, start, place)
        return numeral

    def _numbers(self, start: int) -> Amounts:
        if (rough := _ROUGH.match(self.text, start)) and (rough[1] == "数" or rough[2]):
            is_many = rough[1] == "何"
            if not is_many or "も" in self.text[rough.end() : rough.end() + 5]:  # 何百人も, but 何百人ですか
                yield rough.end(), Amount(_multiplier(rough[2]), Form.MANY if is_many else Form.SEVERAL)
        if (pair := _NEIGHBOURS.match(self.text, start)) and (either := _either(pair)):
            yield pair.end(), either
        yield from figure_at(self.text, start)
        numeral = self._numeral(start)
        if not numeral or (value := numeral_value(numeral[0])) is None:
            return
        end = numeral.end()
        if re.match(r"[.,]\d", self.text[end : end + 2]) or re.fullmatch(
            r"\d[.,]", self.text[max(start - 2, 0) : start]
        ):
            return  # 1.2.3
        yield end, Amount(value)
        if self.text.startswith("数", end) and value % 10 == 0 and (odd := _ROUGH.match(self.text, end)):
            yield odd.end(), Amount(EXACT.multiply(value, _multiplier(odd[2])), Form.ODD)
        if self.text.startswith("分の", end) and (top := _NUMERAL.match(self.text, end + 2)):
            numerator = numeral_value(top[0])
            if numerator and numerator < value and Amount(numerator).is_whole and Amount(value).is_whole:
                yield top.end(), Amount(numerator, Form.FRACTION, value)


def _is_length_of_time(quantity: Quantity) -> bool:
    bounds = (affix for affix in quantity.affixes if affix.group in (AffixClass.BOUND, AffixClass.POSITION))
    return any(affix.meaning != "only" for affix in bounds)


def _multiplier(numeral: str) -> Decimal:
    found = _MULTIPLIER.search(numeral)
    return (numeral_value(found[0]) if found else None) or Decimal(1)


def _either(pair: re.Match[str]) -> Amount | None:
    """The amount of two consecutive numbers, `two or three`: 二、三, 十五六, 二、三百.

    Digits need their comma, since 23 is one number.
    """
    tens, first, second, multiplier = pair.groups("")
    if first.isdigit() and not re.search("[、,]", pair[0]):
        return None
    low, high = numeral_value(tens + first + multiplier), numeral_value(tens + second + multiplier)
    if not low or not high or high - low != _multiplier(multiplier):
        return None
    return Amount(low, Form.EITHER, high)


def _are_neighbours(amount: Amount) -> bool:
    """Whether two numbers are one step apart, and so one rough number: 20、30キロ is, while 3、8人 is a list."""
    step = amount.other - amount.value
    return str(step).rstrip("0") == "1" and amount.value % step == 0


def _percentage(amount: Amount, tenths: re.Match[str]) -> Amount:
    """Convert tenths and hundredths to a percentage: 3割5分 is 35%."""
    hundredths, thousandths = (numeral_value(digit or "0") or Decimal(0) for digit in tenths.groups())
    value = EXACT.fma(amount.value, 10, hundredths + thousandths / 10)
    other = EXACT.multiply(amount.other, 10)
    return replace(amount, value=trimmed(value), other=trimmed(other), unit=unit_named("%"))


def _is_rate(base: Amount, rate: Quantity, particle: str) -> bool:
    """Whether two quantities make a rate although they lack 当たり: 1日3回, 3年に1度, 1個100円."""
    if rate.unit == base.unit or rate.form is Form.ORDINAL or AFFIXES["ago"] in rate.affixes:
        return False
    if base.kind is UnitKind.DURATION:
        return rate.kind is UnitKind.TIMES or (base.is_one and not continues(base, rate.amounts[0]))
    is_price = rate.kind is UnitKind.MONEY and not particle
    return base.is_one and (is_price or (base.kind is UnitKind.PEOPLE and rate.counts and not particle))
