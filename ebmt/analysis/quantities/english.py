"""The grammar of English quantities."""

import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from ebmt.analysis.quantities.moments import english_moments
from ebmt.analysis.quantities.quantity import Amount, Form, Moment, Quantity
from ebmt.analysis.quantities.reading import Parse, Reader, continues, figure_at, spanning
from ebmt.analysis.quantities.vocabulary import (
    CURRENCY_SIGNS,
    ENGLISH_PREFIXES,
    ENGLISH_SUFFIXES,
    ENGLISH_UNITS,
    Affix,
    AffixClass,
    Unit,
    UnitKind,
    any_of,
    unit_named,
)
from ebmt.analysis.tokens import Token
from ebmt.text.literals import FRACTIONS, is_figure
from ebmt.text.numerals import (
    EXACT,
    NUMBER_WORDS,
    ORDINAL_WORDS,
    SCALE_LETTERS,
    numeral_value,
    ordinal_value,
    trimmed,
)

Amounts = Iterator[tuple[int, Amount, range]]  # with the characters of the head word

_WORD = rf"(?:{any_of(NUMBER_WORDS)})\b"
_ORDINAL_WORD = rf"(?:{any_of(ORDINAL_WORDS)})"
_SCALE = r"(?:hundred|thousand|million|billion|trillion)"
HAS_NUMERAL = re.compile(
    rf"[\d{FRACTIONS}]|\b(?:{any_of(NUMBER_WORDS)}|{_ORDINAL_WORD}"
    r"|half|quarter|dozen|twice|once an?|several|few|hour|minute)s?\b"
    r"|\ban? (?:(?:year|month|week|day)\b|(?:cup|glass|bottle) of)",
    re.IGNORECASE,
)
_NUMERAL = re.compile(
    rf"\d+(?:,\d{{3}}(?!\d))*(?:\.\d+)?(?![.,:/]?\d)(?: {_SCALE}\b)*"
    rf"|(?:a (?={_SCALE}\b))?{_WORD}(?:(?:[ -]|(?:(?<=hundred)|(?<=thousand)) and ){_WORD})*"
)
_LAST_SCALES = re.compile(rf"(?: {_SCALE})+$")
_ORDINAL = re.compile(rf"\d+(?:st|nd|rd|th)\b|(?:[a-z]+ty-)?{_ORDINAL_WORD}\b")
_FRACTION = re.compile(rf"(a|{_WORD})[ -](half|quarter|{_ORDINAL_WORD})s?\b")
_SCALED = re.compile(r"(\d+(?:\.\d+)?)([bmt]n|[kmMb])\b")
_SEVERAL = re.compile(rf"(?:several|a few)((?: {_SCALE}\b)*)")
_MANY = re.compile(rf"(?:(ten|hundred)s of )?(dozen|{_SCALE})s of\b")
_DOZENS = re.compile(rf"(half a|a|{_WORD}|\d+) dozen\b")
_SIGN = re.compile(r"minus |negative |[-−+±](?=\d)")
_TO = re.compile(r" to | ?[-–~] ?|( or )| and ")
_DASH = re.compile(" ?[-–~] ?")
_AMONG = re.compile(" out of (?:every )?| in (?:every )?")
_PER = re.compile(r" (?:per|an?|each|every) |/")
_LABEL = re.compile(r" ?(\d+|[a-z-]+)\b(?![.,:]\d)")
_PAGES = re.compile(r" (\d{1,5})(?: ?[-–~] ?| to | through )(\d{1,5})\b")
_CLOCK_PREPOSITIONS = ("at ", "until ", "till ", "it's ", "it is ")
_NOT_A_UNIT = re.compile(r"[\d.]*[GHM]")  # 5G
_COMPARISON = re.compile(r" (?:as|more|the|\w+er than)\b")
_UPWARD = frozenset({"go", "come", "add", "climb", "move", "get", "rise", "shoot", "count"})
_AFTER_ARTICLE = (UnitKind.DURATION, UnitKind.PORTION)
_MOST_AFFIXES = 3


def is_numeral(token: Token) -> bool:
    return numeral_value(token.text) is not None or is_figure(token.text)


class EnglishReader(Reader):
    """Reads English quantities. Each rule yields every way to parse the text from a position."""

    def gap(self, index: int) -> str:
        return " " if self.tokens[index].start > self.tokens[index - 1].end else ""

    def spelling(self, token: Token) -> str:
        return token.text if _NOT_A_UNIT.fullmatch(token.text) else token.text.lower()

    def parses(self, start: int) -> Iterator[Parse]:
        for parse in self._prefixed(start, self.text.endswith(_CLOCK_PREPOSITIONS, 0, start)):
            if self._is_quantity(start, parse):
                yield parse

    def _is_quantity(self, start: int, parse: Parse) -> bool:
        """Whether a parse is a quantity in its context, since `a day`, `first` and `one` are often plain words."""
        quantity, text = parse.quantity, self.text[start : parse.end]
        if re.fullmatch(r"an? \w+", text) and quantity.kind is UnitKind.PORTION:
            return self.text.startswith(" of ", parse.end)  # a glass of water
        if re.fullmatch(r"an? \w+", text) and quantity.unit:
            return self.text.endswith((" in ", " for "), 0, start)
        if text.startswith("up to") and start and self.tokens[self.starts[start] - 1].lemma in _UPWARD:
            return False  # went up to 5%
        if quantity.unit or quantity.moment:
            return text != "once"
        if text == "one" and self.tokens[self.starts[start]].tag == "NN":
            return False  # that one
        if quantity.affixes and text.endswith(" one"):
            return self._precedes_noun(parse.end)  # the only one
        if quantity.form is Form.ORDINAL:
            return self._precedes_noun(parse.end) and (quantity.amounts[0].value > 1 or text == "1st")
        if quantity.form is Form.FRACTION:
            return not self._precedes_noun(parse.end) and text != "a second"  # a third man
        first = self.tokens[self.starts[start]]
        if (
            first.relation == "prep"
            and self.tokens[first.head].lemma != "be"
            and first.head < self.starts[start]
        ):
            return not self._precedes_noun(parse.end) or text.startswith("between")  # talk about three books
        return quantity.form is not Form.SEVERAL or quantity.amounts[0].value > 1

    def _precedes_noun(self, end: int) -> bool:
        following = self.starts.get(end + 1)
        return following is not None and self.tokens[following].tag.startswith(("NN", "JJ"))

    def _prefixed(self, start: int, after_at: bool, depth: int = 0) -> Iterator[Parse]:
        is_modal = start in self.starts and self.tokens[self.starts[start]].text in ("may", "march")
        for end, moment in () if is_modal else english_moments(self.text, start, after_at):
            yield from self._suffixed(Parse(end, Quantity(moment=moment), self._word_in(start, end)))
            if dash := _DASH.match(self.text, end):  # 9:00-17:30
                for stop, last in english_moments(self.text, dash.end(), after_at):
                    period = Quantity(moment=moment, limit=Quantity(moment=last))
                    yield Parse(stop, period, self._word_in(start, end))
        for end, amount, anchor in self._amounts(start):
            is_hour = amount.is_whole and not amount.unit and 1 <= amount.value <= 12
            if depth and after_at and is_hour and not self._precedes_noun(end):  # at about six
                yield Parse(end, Quantity(moment=Moment(hour=int(amount.value))), range(start, end))
            for parse in self._continued(Parse(end, Quantity((amount,)), anchor)):
                yield from self._suffixed(parse)
        for after, affix in ENGLISH_PREFIXES.at(self.text, start) if depth < _MOST_AFFIXES else ():
            if self.text.startswith(" ", after):
                for parse in self._prefixed(after + 1, after_at, depth + 1):
                    if parse.quantity.admits(affix):
                        yield parse._replace(quantity=parse.quantity.with_affixes(affix))

    def _word_in(self, start: int, end: int) -> range:
        """The characters of the word that heads a date or a time: the month, `o'clock` or `7:30`."""
        places = [place for place in self.starts if start <= place < end]
        tokens = {place: self.tokens[self.starts[place]] for place in places}
        words = [p for p in places if not is_numeral(tokens[p]) and tokens[p].tag[:2] in ("NN", "CD")]
        return range(words[0], words[0] + 1) if words else range(start, end)

    def _continued(self, parse: Parse) -> Iterator[Parse]:
        yield parse
        quantity, last = parse.quantity, parse.quantity.amounts[-1]
        if last.unit and (joint := re.compile(" (?:and )?").match(self.text, parse.end)):
            for end, amount, _ in self._counted(joint.end()):
                if continues(last, amount):
                    longer = replace(quantity, amounts=(*quantity.amounts, amount))
                    yield from self._continued(Parse(end, longer, parse.anchor))
        if quantity.is_plain and (among := _AMONG.match(self.text, parse.end)):
            for end, whole, anchor in self._counted(among.end()):
                is_year = among[0] == " in " and (whole.value > 1000 or whole.kind is UnitKind.DURATION)
                if (
                    whole.is_whole
                    and whole.value > last.value
                    and last.unit in (None, whole.unit or last.unit)
                    and not is_year
                ):
                    unit = last.unit or whole.unit
                    part = Quantity((replace(last, unit=unit),), among=replace(whole, unit=unit))
                    yield Parse(end, part, parse.anchor if last.unit else anchor)

    def _suffixed(self, parse: Parse, depth: int = 0) -> Iterator[Parse]:
        yield parse
        quantity = parse.quantity
        if depth == _MOST_AFFIXES:
            return
        for end, affix in self._suffixes(parse.end):
            if quantity.admits(affix):
                affixed = Parse(end, quantity.with_affixes(affix), parse.anchor)
                yield from self._suffixed(affixed, depth + 1)
                if (
                    quantity.kind is UnitKind.NONE and affix.group is not AffixClass.CHANGE
                ):  # ten or more years
                    for after, unit, anchor in self._units(end):
                        amounts = (replace(quantity.amounts[0], unit=unit),)
                        counted = Parse(after, replace(affixed.quantity, amounts=amounts), anchor)
                        yield from self._suffixed(counted, depth + 1)
        if quantity.unit and not quantity.per and (per := _PER.match(self.text, parse.end)):
            for end, base in self._bases(per):
                yield from self._suffixed(Parse(end, replace(quantity, per=base), parse.anchor), depth + 1)

    def _suffixes(self, start: int) -> Iterator[tuple[int, Affix]]:
        return ENGLISH_SUFFIXES.at(self.text, start + 1) if self.text.startswith(" ", start) else iter(())

    def _bases(self, per: re.Match[str]) -> Iterator[tuple[int, Amount]]:
        for end, unit in ENGLISH_UNITS.at(self.text, per.end()):
            yield end, Amount(Decimal(1), unit=unit)
        if per[0] in (" per ", " every "):
            yield from (
                (end, base) for end, base, _ in self._counted(per.end()) if base.unit and base.is_whole
            )

    def _amounts(self, start: int) -> Amounts:
        for after, unit in ENGLISH_UNITS.at(self.text, start):
            label = (
                _LABEL.match(self.text, after)
                if unit.kind is UnitKind.LABEL or unit.singular == "page"
                else None
            )
            pages = _PAGES.match(self.text, after) if unit.singular == "page" else None
            if pages and int(pages[1]) < int(pages[2]):
                yield (
                    pages.end(),
                    Amount(Decimal(pages[1]), Form.RANGE, Decimal(pages[2]), unit),
                    range(start, after),
                )
            if label and (label[1].isdigit() or label[0][0] == " ") and (value := numeral_value(label[1])):
                form = Form.ORDINAL if unit.kind is UnitKind.LABEL else Form.EXACT
                if not (self.text[start:after] == "no" or self._precedes_noun(label.end())):
                    yield label.end(), Amount(value, form, unit=unit), range(start, after)
        if (ordinal := _ORDINAL.match(self.text, start)) and (value := ordinal_value(ordinal[0])):
            amount = Amount(value, Form.ORDINAL)
            for end, unit, anchor in self._units(ordinal.end(), ranks=True):
                if self.text[start:end] != "first time":
                    yield end, replace(amount, unit=unit), anchor
            yield ordinal.end(), amount, range(start, ordinal.end())
        is_between = self.text.startswith("between ", start)
        for end, low, anchor in self._signed(start + len("between ") * is_between):
            if not is_between:
                yield end, low, anchor
            to = _TO.match(self.text, end)
            if to and is_between == (to[0] == " and ") and not self.text.endswith("from ", 0, start):
                yield from self._ranges(low, to)

    def _ranges(self, low: Amount, to: re.Match[str]) -> Amounts:
        numeral = _NUMERAL.search(self.text, to.end())
        scales = _LAST_SCALES.search(numeral[0]) if numeral else None
        multiplier = (numeral_value(scales[0]) if scales else None) or Decimal(1)
        for end, high, anchor in self._signed(to.end()):
            if low.unit in (None, high.unit or low.unit) and (
                high.unit or low.unit or to[1] or to[0] == " and " or self._precedes_noun(end)
            ):
                high = replace(high, unit=high.unit or low.unit)
                if joined := spanning(low, high, Form.EITHER if to[1] else Form.RANGE, multiplier):
                    yield end, joined, anchor

    def _signed(self, start: int) -> Amounts:
        if (sign := _SIGN.match(self.text, start)) and (not start or self.text[start - 1] in " ("):
            for end, amount, anchor in self._counted(sign.end()):
                yield end, replace(amount, sign=sign[0] if sign[0] in "+±" else "-"), anchor
        for after, unit in CURRENCY_SIGNS.at(self.text, start):
            for end, amount in self._numbers(after):
                yield end, replace(amount, unit=unit), range(start, after)
        yield from self._counted(start)

    def _counted(self, start: int) -> Amounts:
        for word, value, name in (("once", 1, "回"), ("twice", 2, "回"), ("half an hour", 30, "分")):
            if self.text.startswith(word, start):
                yield (
                    start + len(word),
                    Amount(Decimal(value), unit=unit_named(name)),
                    range(start, start + len(word)),
                )
        numbers = list(self._numbers(start))
        yield from ((after, amount, range(start, after)) for after, amount in numbers)
        if article := re.compile("an?(?= )").match(self.text, start):
            numbers.append((article.end(), Amount(Decimal(1))))
        for after, amount in numbers:
            for end, unit, anchor in self._units(after):
                if article and after == article.end() and unit.kind not in _AFTER_ARTICLE:
                    continue
                yield end, replace(amount, unit=unit), anchor
                if amount.is_whole and self.text.startswith(" and a half", end):
                    yield end + len(" and a half"), replace(amount, unit=unit, half=True), anchor

    def _units(self, start: int, ranks: bool = False) -> Iterator[tuple[int, Unit, range]]:
        first = start + self.text.startswith((" ", "-"), start)
        found = list(ENGLISH_UNITS.at(self.text, first))
        for end, unit in (
            sorted(found, key=lambda pair: pair[1].kind is not UnitKind.RANK) if ranks else found
        ):
            if unit.kind is UnitKind.TIMES and not ranks and _COMPARISON.match(self.text, end):
                yield end, unit_named("倍"), range(first, end)  # three times as many
            elif ranks or unit.kind not in (UnitKind.RANK, UnitKind.LABEL):
                yield end, unit, range(first, end)

    def _is_scaled(self, number: re.Match[str]) -> bool:
        """Whether a letter multiplies the number: `$5m` and `40K users`, but not `5m long` or `a 4K screen`."""
        start, following = number.start(), self.starts.get(number.end() + 1)
        if start and any(CURRENCY_SIGNS.at(self.text, start - 1)):
            return True
        if following is None or number[2] in ("m", "b") or number[0] in ("4k", "8k"):
            return len(number[2]) > 1
        return self.tokens[following].tag == "NNS" or any(ENGLISH_UNITS.at(self.text, number.end() + 1))

    def _numbers(self, start: int) -> Iterator[tuple[int, Amount]]:
        text = self.text
        if several := _SEVERAL.match(text, start):
            yield several.end(), Amount(numeral_value(several[1]) or Decimal(1), Form.SEVERAL)
        if many := _MANY.match(text, start):
            yield many.end(), Amount(numeral_value(f"{many[1] or ''} {many[2]}") or Decimal(10), Form.MANY)
        if half := re.compile(rf"half a ({_SCALE})\b").match(text, start):
            yield half.end(), Amount((numeral_value(half[1]) or Decimal(0)) / 2)
        if dozens := _DOZENS.match(text, start):
            count = numeral_value(dozens[1]) or Decimal("0.5" if dozens[1] == "half a" else dozens[1] == "a")
            yield dozens.end(), Amount(trimmed(EXACT.multiply(count, 12)))
        yield from figure_at(text, start)
        if (scaled := _SCALED.match(text, start)) and self._is_scaled(scaled):
            yield (
                scaled.end(),
                Amount(trimmed(EXACT.multiply(Decimal(scaled[1]), SCALE_LETTERS[scaled[2].lower()]))),
            )
        if (fraction := _FRACTION.match(text, start)) and (share := _fraction(fraction)):
            yield fraction.end(), share
        if (numeral := _NUMERAL.match(text, start)) and (value := numeral_value(numeral[0])) is not None:
            yield numeral.end(), Amount(value)
            if text.startswith(" and a half", numeral.end()) and Amount(value).is_whole:
                end = numeral.end() + len(" and a half")
                scales = re.compile(rf"(?: {_SCALE}\b)+").match(text, end)
                if scales and (multiplier := numeral_value(scales[0])):
                    yield scales.end(), Amount(trimmed(EXACT.fma(value, multiplier, multiplier / 2)))
                else:
                    yield end, Amount(value, half=True)


def _fraction(match: re.Match[str]) -> Amount | None:
    top = Decimal(1) if match[1] == "a" else numeral_value(match[1])
    named = {"half": Decimal(2), "quarter": Decimal(4)}.get(match[2])
    bottom = named or ordinal_value(match[2])
    is_proper = top and bottom and top < bottom and match[2] != "second"
    return Amount(top, Form.FRACTION, bottom) if is_proper and top and bottom else None
