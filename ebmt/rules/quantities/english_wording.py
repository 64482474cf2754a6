"""Writes a quantity in English. Ordinals and labels with 第 follow Nobuhara et al., §3.5."""

from dataclasses import replace
from decimal import Decimal

from ebmt.analysis.quantities.quantity import Amount, Form, Moment, Quantity
from ebmt.analysis.quantities.vocabulary import Unit, UnitKind, calendar_word
from ebmt.generation.english import plural
from ebmt.lexicon.bilingual import dictionary
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.rules.quantities.affixes import Wording, affixed
from ebmt.rules.quantities.facts import QUANTITY, Facts, facts_of
from ebmt.text.language import Language
from ebmt.text.numerals import in_digits, in_english_figures, in_english_ordinal, in_english_words
from ebmt.text.tables import read_table

_ROUGH = {
    (row["form"], int(row["value"])): row["english"] for row in read_table(__package__, "rough_numbers")
}
_SIGNS = {"": "", "-": "minus ", "+": "plus ", "±": "plus or minus "}
_IN_WORDS = (
    QUANTITY.compile(
        "!symbol !percent !money !piece !label !range value<=10 !degree|sentence !age|!affix=bound"
    ),
    QUANTITY.compile("!symbol sentence plain value<100 value<=12|!digits !degree !piece !label"),
)


def english_wordings(quantity: Quantity, facts: Facts, counted: bool = False) -> list[Wording]:
    """The quantity's English wordings, likeliest first.

    With `counted`, the counter is left out, because the noun that follows takes its place.
    """
    if quantity.moment:
        ends = (quantity.moment, quantity.limit and quantity.limit.moment)
        text = " to ".join(_moment(end) for end in ends if end)
        return affixed(Wording(text), quantity, facts, Language.EN)
    in_words = spells_out(facts)
    amounts = [replace(amount, unit=None) if counted else amount for amount in quantity.amounts]
    joint = " and " if quantity.unit and quantity.unit.japanese == "泊" else " "  # 3泊4日
    inner = Wording(joint.join(_amount(amount, in_words) for amount in amounts))
    if quantity.among:
        part, whole = _number(amounts[0], in_words), replace(quantity.among, unit=amounts[0].unit)
        inner = Wording(f"{part} out of {_amount(whole, in_words and whole.value <= 10)}")
    if quantity.per:
        inner = inner._replace(tail=_per(quantity.per, quantity))
    wordings = affixed(inner, quantity, facts, Language.EN)
    if limit := quantity.limit:
        upper = english_wordings(limit, facts_of(limit), counted)[0]
        return [wording._replace(text=f"{wording.text} and {upper}") for wording in wordings]
    return wordings


def spells_out(facts: Facts) -> bool:
    """Whether the number is written in words: `three books` and `thirty years`, but `3%` and `18 or over`."""
    return any(condition.holds(facts) for condition in _IN_WORDS)


def attributive(amount: Amount, facts: Facts) -> str:
    """The amount as a hyphenated modifier: five-year-old, 1,000-yen."""
    number = _number(amount, spells_out(facts))
    unit = _unit_word(amount.unit, is_one=True)
    return f"{number} %" if unit == "%" else f"{number} {unit}".strip().replace(" ", "-")


def _unit_word(unit: Unit | None, is_one: bool) -> str:
    if unit is None:
        return ""
    if unit.singular or unit.kind is not UnitKind.THING:
        return unit.singular if is_one else unit.plural
    entries = dictionary.to_english(unit.japanese, Pos.NOUN)
    if not entries:
        return unit.japanese
    *words, last = entries[0].text.split()
    return " ".join([*words, last if is_one else plural(last)])


def _amount(amount: Amount, in_words: bool) -> str:
    number, kind = _number(amount, in_words), amount.kind
    if amount.form is Form.ORDINAL:
        if kind is UnitKind.LABEL:
            return f"{_unit_word(amount.unit, True)} {in_digits(amount.value, grouped=False)}"
        return f"{number} {_unit_word(amount.unit, True)}".strip()
    if kind is UnitKind.TIMES and amount.is_whole and amount.value in (1, 2):
        return "once" if amount.is_one else "twice"
    if amount.form is Form.FRACTION and amount.unit:
        return f"{number} of a {_unit_word(amount.unit, True)}"
    unit = _unit_word(amount.unit, amount.is_one or (bool(amount.written) and amount.value < 1))
    if amount.unit and amount.unit.japanese == "倍" and amount.is_whole and amount.value == 2:
        return "twice"
    return f"{number} {unit}" if unit else number


def _number(amount: Amount, in_words: bool) -> str:
    def spelled(value: Decimal) -> str:
        fits = in_words and (amount.other <= 10 or amount.form is Form.FRACTION)
        return (in_english_words(value) if fits else None) or in_english_figures(value)

    value, sign = amount.value, _SIGNS[amount.sign]
    if amount.written:
        return sign + amount.written
    if amount.form is Form.ORDINAL:
        return in_english_ordinal(value, in_words=value <= 10)
    if amount.form is Form.FRACTION:
        return sign + _fraction(value, amount.other)
    if amount.form in (Form.SEVERAL, Form.MANY):
        return _ROUGH.get((amount.form, int(value))) or f"several times {in_english_figures(value)}"
    if amount.form is Form.ODD:
        return f"{spelled(value)}-odd"
    if amount.form in (Form.RANGE, Form.EITHER):
        return f"{sign}{spelled(value)} {'to' if amount.form is Form.RANGE else 'or'} {spelled(amount.other)}"
    if amount.half:
        return f"{sign}{(in_english_words(value) if value <= 10 else None) or spelled(value)} and a half"
    return sign + spelled(value)


def _fraction(top: Decimal, bottom: Decimal) -> str:
    if bottom > 10:
        return f"{top:f}/{bottom:f}"
    part = {2: "half", 4: "quarter"}.get(int(bottom)) or in_english_ordinal(bottom, in_words=True)
    return f"{in_english_words(top)}-{part}{'s' * (top > 1)}"


def _per(base: Amount, quantity: Quantity) -> str:
    if not base.is_one:
        return f"{'every' if base.kind is UnitKind.DURATION else 'per'} {_amount(base, base.value <= 10)}"
    unit = _unit_word(base.unit, is_one=True)
    if base.kind is UnitKind.COUNTER or not unit:
        return "each"
    return (
        f"{'a' if base.kind is UnitKind.DURATION and quantity.kind is not UnitKind.MONEY else 'per'} {unit}"
    )


def _moment(moment: Moment) -> str:
    year = "" if moment.year is None else str(moment.year)
    year = {"": year, "fiscal": f"fiscal {year}", "decade": f"the {year}s", "BC": f"{year} BC"}[moment.period]
    date = year
    if moment.month:
        month = calendar_word("month", moment.month, "english")
        date = f"{month} {moment.day}{' ,' * bool(year)} {year}" if moment.day else f"{month} {year}"
    if moment.weekday:
        date = f"{calendar_word('weekday', moment.weekday, 'english')} , {date}"
    if moment.hour is None:
        return date.strip()
    return f"{_clock(moment, moment.hour)} on {date.strip()}" if date else _clock(moment, moment.hour)


def _clock(moment: Moment, hour: int) -> str:
    hour = hour or (12 if moment.meridiem else 0)
    if moment.minute is None and not moment.meridiem and 1 <= hour <= 12:
        return f"{in_english_words(Decimal(hour))} o'clock"
    digits = str(hour) if moment.minute is None and moment.meridiem else f"{hour}:{moment.minute or 0:02}"
    seconds = "" if moment.second is None else f":{moment.second:02}"
    return f"{digits}{seconds} {moment.meridiem}".strip()
