"""Writes a quantity in Japanese, with spaces between the tokens."""

from dataclasses import replace
from decimal import Decimal

from ebmt.analysis.quantities.quantity import Amount, Form, Moment, Quantity
from ebmt.analysis.quantities.vocabulary import Unit, UnitKind, calendar_word
from ebmt.rules.quantities.affixes import Wording, affixed
from ebmt.rules.quantities.facts import Facts
from ebmt.text.language import Language
from ebmt.text.numerals import EXACT, in_japanese_figures
from ebmt.text.tables import read_table

_ROUGH = {int(row["value"]): row["japanese"] for row in read_table(__package__, "rough_numbers")}
_SIGNS = {"": "", "-": "マイナス ", "+": "プラス ", "±": "プラスマイナス "}
_PERIODS = {"": "{} 年", "fiscal": "{} 年度", "decade": "{} 年代", "BC": "紀元前 {} 年"}
_HALF = Decimal("0.5")


def japanese_wordings(quantity: Quantity, facts: Facts, counter: Unit | None = None) -> list[Wording]:
    """The quantity's Japanese wordings, likeliest first. `counter` is used for a number that has no unit."""
    if quantity.moment:
        ends = (quantity.moment, quantity.limit and quantity.limit.moment)
        return affixed(
            Wording(" 〜 ".join(_moment(end) for end in ends if end)), quantity, facts, Language.JA
        )
    text = " ".join(_amount(replace(amount, unit=amount.unit or counter)) for amount in quantity.amounts)
    wordings = affixed(Wording(text), quantity, facts, Language.JA)
    if among := quantity.among:
        whole = _amount(replace(among, unit=among.unit or counter))
        wordings = [wording._replace(text=f"{whole} 中 {wording.text}") for wording in wordings]
    if quantity.per:
        wordings = [
            wording._replace(text=f"{_per(quantity.per, quantity)} {wording.text}") for wording in wordings
        ]
    return wordings


def _amount(amount: Amount) -> str:
    unit = amount.unit.japanese if amount.unit else ""
    if unit == "つ" and not (amount.is_whole and 0 < amount.value < 10):
        unit = "個"
    if amount.form is Form.ORDINAL:
        return _ordinal(amount)
    if amount.half and amount.kind not in (UnitKind.DURATION, UnitKind.AGE):
        amount = replace(amount, value=EXACT.add(amount.value, _HALF), half=False)
    return f"{_SIGNS[amount.sign]}{_number(amount)} {unit} {'半' * amount.half}".strip()


def _number(amount: Amount) -> str:
    if amount.written:
        return amount.written
    value, other = in_japanese_figures(amount.value), in_japanese_figures(amount.other)
    if amount.form in (Form.SEVERAL, Form.MANY):
        return _ROUGH.get(int(amount.value)) or f"{value} の 数 倍"
    if amount.form is Form.EITHER:
        return f"{value} 、 {other}" if amount.other == amount.value + 1 else f"{value} か {other}"
    patterns = {Form.RANGE: "{0} 〜 {1}", Form.FRACTION: "{1} 分 の {0}", Form.ODD: "{0} 数"}
    return patterns.get(amount.form, "{0}").format(value, other)


def _ordinal(amount: Amount) -> str:
    unit = amount.unit
    if unit is None:
        pattern = "{n} 番目"
    else:
        pattern = unit.ordinal or (
            f"第 {{n}} {unit.japanese}" if unit.kind is UnitKind.LABEL else f"{{n}} {unit.japanese} 目"
        )
    return pattern.replace("{n}", in_japanese_figures(amount.value))


def _per(base: Amount, quantity: Quantity) -> str:
    if base.kind is not UnitKind.DURATION:
        return f"{_amount(base)} 当たり"
    name = base.unit.japanese if base.unit and base.is_one else ""
    if quantity.kind is UnitKind.MEASURE and name in ("時間", "分", "秒"):
        return f"{name[0]}速"
    return {"年": "年 に", "か月": "月 に", "週間": "週 に"}.get(name) or f"{_amount(base)} に"


def _moment(moment: Moment) -> str:
    pieces = [
        (moment.year, _PERIODS[moment.period]),
        (moment.month, "{} 月"),
        (moment.day, "{} 日"),
        (moment.weekday and calendar_word("weekday", moment.weekday, "japanese"), "{}"),
        ({"a.m.": "午前", "p.m.": "午後"}.get(moment.meridiem), "{}"),
        (0 if moment.meridiem and moment.hour == 12 else moment.hour, "{} 時"),
    ]
    if moment.minute == 30 and moment.second is None:
        pieces[-1] = (pieces[-1][0], "{} 時半")
    elif moment.minute or moment.second:
        pieces += [(moment.minute, "{} 分"), (moment.second, "{} 秒")]
    return " ".join(pattern.format(value) for value, pattern in pieces if value is not None)
