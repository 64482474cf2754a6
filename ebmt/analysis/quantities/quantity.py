"""The meaning of a quantity, in terms that both languages share.

Its parts are those of Nobuhara, Ikehara and Murakami §2.1: (prefix)(sign)(number)(counter)(suffix).
"""

from dataclasses import dataclass, replace
from decimal import Decimal
from enum import StrEnum

from ebmt.analysis.quantities.vocabulary import Affix, AffixClass, Unit, UnitKind


class Form(StrEnum):
    """What kind of number an amount has."""

    EXACT = "exact"
    RANGE = "range"  # 20〜30
    EITHER = "either"  # 二、三
    SEVERAL = "several"  # 数百: the value is the multiplier
    MANY = "many"  # 何百, hundreds of
    ODD = "odd"  # 二十数, twenty-odd
    FRACTION = "fraction"
    ORDINAL = "ordinal"
    FIGURE = "figure"  # 10⁶, 1½: both languages write it as it stands


@dataclass(frozen=True, slots=True)
class Amount:
    """A number with its sign and its unit."""

    value: Decimal
    form: Form = Form.EXACT
    other: Decimal = Decimal(0)  # the end of a range, or a denominator
    unit: Unit | None = None
    sign: str = ""  # +, - or ±
    half: bool = False  # 2時間半: a half on top of the value
    written: str = ""  # a figure's own spelling; its `value` only tells whether it is more than one

    @property
    def is_one(self) -> bool:
        return self.value == 1 and self.form is Form.EXACT and not self.half

    @property
    def is_whole(self) -> bool:
        return self.form is Form.EXACT and self.value == int(self.value) and not self.sign and not self.half

    @property
    def kind(self) -> UnitKind:
        return self.unit.kind if self.unit else UnitKind.NONE


@dataclass(frozen=True, slots=True)
class Moment:
    """A date, a time of day or both. An era's year is kept as the year of the common era."""

    year: int | None = None
    month: int | None = None
    day: int | None = None
    weekday: int | None = None  # Monday is 1
    hour: int | None = None
    minute: int | None = None
    second: int | None = None
    meridiem: str = ""  # a.m. or p.m.
    period: str = ""  # what the year stands for, if not itself: fiscal, decade or BC


@dataclass(frozen=True, slots=True)
class Quantity:
    """An amount, or a date or time, with its affixes."""

    amounts: tuple[Amount, ...] = ()  # several for 1時間30分, none for a moment
    moment: Moment | None = None
    affixes: tuple[Affix, ...] = ()  # innermost first
    per: Amount | None = None  # 一人当たり
    among: Amount | None = None  # 10人中
    limit: "Quantity | None" = None  # the other end: 65歳未満 in 18歳以上65歳未満, and 5時 in 3〜5時

    @property
    def kind(self) -> UnitKind:
        return self.amounts[0].kind if self.amounts else UnitKind.MOMENT

    @property
    def unit(self) -> Unit | None:
        return self.amounts[0].unit if self.amounts else None

    @property
    def form(self) -> Form:
        return self.amounts[0].form if self.amounts else Form.EXACT

    @property
    def is_plain(self) -> bool:
        """Whether the quantity is one exact number, with at most a unit or a counter."""
        first = self.amounts[0] if len(self.amounts) == 1 else None
        if first is None or self.affixes or self.per or self.among:
            return False
        return first.form is Form.EXACT and not first.sign and not first.half

    @property
    def is_share(self) -> bool:
        """Whether the quantity is a percentage, or a fraction without a unit."""
        return self.kind is UnitKind.PERCENT or (self.form is Form.FRACTION and not self.unit)

    @property
    def counts(self) -> bool:
        """Whether it can say how many of a noun there are."""
        counters = (UnitKind.COUNTER, UnitKind.PEOPLE, UnitKind.NONE)
        changes = any(a.group in (AffixClass.CHANGE, AffixClass.POSITION) for a in self.affixes)
        return self.kind in counters and self.form not in (Form.ORDINAL, Form.FRACTION) and not changes

    def with_affixes(self, *affixes: Affix) -> "Quantity":
        """A copy with these affixes too, innermost first, and no meaning twice.

        およそ50ドルぐらい says `about` once, and 約8%増 is an increase of about 8%.
        """
        kept = list(self.affixes)
        for affix in affixes:
            is_repeated = affix.group is AffixClass.APPROXIMATION and any(
                a.group is affix.group for a in kept
            )
            if not is_repeated and all(other.meaning != affix.meaning for other in kept):
                kept.append(affix)
        return replace(self, affixes=tuple(sorted(kept, key=lambda affix: affix.group.depth)))

    def admits(self, affix: Affix) -> bool:
        """Whether the affix may go with this quantity: 台 is `the range of` after 2000円, but not after 3人."""
        if affix.number and self.amounts and self.amounts[0].is_one != (affix.number == "singular"):
            return False
        if self.form is Form.ORDINAL and affix.group is not AffixClass.BOUND:
            return self.kind is UnitKind.RANK and self.kind in affix.kinds
        return self.kind in affix.kinds if affix.kinds else self.moment is None
