"""Puts a sentence's numbers into a correction's translation, converting them as the correction did.

15時 = `3 p.m.` makes 16時 `4 p.m.`, 2割 = `20%` makes 3割 `30%`, and 令和5年 = `2023` makes 令和2年 `2020`.
"""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from ebmt.analysis.quantities.vocabulary import any_of, calendar, calendar_word
from ebmt.generation import english
from ebmt.model.constraints.mentions import Mention, mentions
from ebmt.pipeline.frames.differences import Side
from ebmt.text.language import Language
from ebmt.text.numerals import (
    EXACT,
    in_digits,
    in_english_figures,
    in_english_ordinal,
    in_english_words,
    in_japanese_figures,
    ordinal_value,
    trimmed,
)
from ebmt.text.tables import read_table

_ERAS = calendar("era", "japanese")
_ERA = re.compile(rf"({any_of(_ERAS)})$")
_HALF = re.compile(r"\w{0,2}半|(?: \w+)? and a half")
_HALF_DAY = {
    Language.EN: re.compile(r"(?::\d\d)?(?: o'clock)? ?([ap](?=\.?m\b)|in the (?:morning|afternoon))", re.I),
    Language.JA: re.compile("午([前後])の? ?$"),
}
_SIZES = {row["unit"]: (row["measures"], Decimal(row["size"])) for row in read_table(__package__, "sizes")}
_CLOSE = Decimal("0.08")  # how far a converted measure may have been rounded


class Edit(NamedTuple):
    """New text for a span of the correction's normalised translation."""

    start: int
    end: int
    text: str
    source: tuple[int, int]  # the span of the normalised sentence that it translates


def number_edits(example: Side, sentence: Side, target: Side) -> list[Edit] | None:
    """None if a number differs, and the translation has nothing that it was converted to."""
    edits: list[Edit] = []
    free = list(target.statement.read(mentions))
    for old, new in zip(example.numbers, sentence.numbers, strict=True):
        partner = _partner(old, free)
        if partner:
            free.remove(partner)
        if (old.value, old.half_day) == (new.value, new.half_day):
            continue
        value = _converted(old, new, partner, example, target) if partner else None
        if partner is None or value is None or (text := _spelled(value, new, partner, target)) is None:
            return None
        source = (new.start, new.end)
        edits.append(Edit(partner.start, partner.end, text, source))
        edits += _agreeing(new, value, partner, target, source)
    return edits


def _partner(old: Mention, free: list[Mention]) -> Mention | None:
    alike = [
        one
        for one in free
        if not old.values.isdisjoint(one.values)
        and (one.is_sure or one.text.isdigit() or one.value == old.value)
    ]
    alike = alike or [one for one in free if one.is_sure and _ratio(old, one)]
    return max(alike, key=old.likeness, default=None)


def _ratio(old: Mention, partner: Mention) -> Decimal | None:
    """How many of the partner's unit make one of the old number's, if they are different units of one measure."""
    for ours in filter(None, map(_SIZES.get, sorted(old.units))):
        for theirs in filter(None, map(_SIZES.get, sorted(partner.units))):
            ratio = ours[1] / theirs[1]
            is_near = abs(old.value * ratio - partner.value) <= _CLOSE * partner.value
            if ours[0] == theirs[0] and ratio != 1 and (is_near or ours[0] == "time"):
                return ratio
    return None


def _converted(old: Mention, new: Mention, partner: Mention, example: Side, target: Side) -> Decimal | None:
    if old.is_clock and partner.is_clock and not old.is_minute:
        hour = _hour(old, new, partner)
        is_twelve_hour = bool(partner.half_day) or (partner.value <= 12 and (old.hour or 0) > 12)
        return Decimal((hour - 1) % 12 + 1 if is_twelve_hour else hour)
    if old.value == partner.value:
        return new.value
    for side, number, sign in ((example, old, 1), (target, partner, -1)):
        if era := _ERA.search(side.text.text[: number.start]):
            year = new.value + sign * (_ERAS[era[1]] - 1)
            later = [first for first in _ERAS.values() if first > _ERAS[era[1]]]
            return year if year > 0 and (sign > 0 or new.value <= min(later, default=9999)) else None
    ours, theirs = _half(example, old), _half(target, partner)
    if not old.value:
        return None
    ratio = _ratio(old, partner) or EXACT.divide(partner.value + theirs, old.value + ours)
    value = (new.value + ours) * ratio - theirs
    places = max(-int(partner.value.as_tuple().exponent), 0)
    rounded = round(
        value, places + (not places and value < 10 and abs(round(value) - value) > _CLOSE * value)
    )
    is_exact = abs((old.value + ours) * ratio - theirs - partner.value) < Decimal("1e-9")
    is_whole = abs(round(value, places) - value) < Decimal("1e-9")
    return trimmed(rounded) if value > 0 and (is_whole or not is_exact) else None


def _half(side: Side, number: Mention) -> Decimal:
    return Decimal("0.5" if _HALF.match(side.text.text, number.end) else 0)


def _hour(old: Mention, new: Mention, partner: Mention) -> int:
    """The new time's hour of the 24. Where the text leaves it open, it is in the correction's half of the day."""
    if new.half_day:
        return int(new.value) % 12 + 12 * (new.half_day == "p.m.")
    is_afternoon = old.value <= 12 and (partner.hour or 0) > 12 and new.value < 12
    return int(new.value) + 12 * is_afternoon


def _spelled(value: Decimal, new: Mention, partner: Mention, target: Side) -> str | None:
    """A value in the style of the number that it replaces."""
    text, is_same = partner.text, value == new.value and new.text.isascii() and new.text[0].isdigit()
    if partner.is_minute:
        return f"{value:02}"
    if target.language is Language.JA:
        if "," in text or (is_same and "," in new.text):
            return in_digits(value)
        return new.text if is_same and " " not in new.text else in_japanese_figures(value)
    if text in calendar("month", "english"):
        return calendar_word("month", int(value), "english") if 1 <= value <= 12 else None
    if ordinal_value(text.lower()) is not None:
        return in_english_ordinal(value, in_words=True)
    if not text[0].isdigit():
        is_numeral = partner.is_sure or text.lower() in ("a", "an", "one")
        return (in_english_words(value) or in_english_figures(value)) if is_numeral else None
    if is_same and (new.is_code or "," in new.text):
        return new.text
    return in_digits(value, grouped=False) if len(text) > 3 and text.isdigit() else in_english_figures(value)


def _agreeing(
    new: Mention, value: Decimal, partner: Mention, target: Side, source: tuple[int, int]
) -> Iterator[Edit]:
    """The edits that a new value calls for beside it: a.m. or p.m., an ordinal's ending, a noun's number."""
    text = target.text.text
    if partner.half_day and (new.half_day or new.value != value or new.value <= 12):
        is_late = new.half_day == "p.m." if new.half_day else new.value >= 12
        if target.language is Language.JA and (half := _HALF_DAY[Language.JA].search(text, 0, partner.start)):
            yield Edit(*half.span(1), "前後"[is_late], source)
        elif (half := _HALF_DAY[Language.EN].match(text, partner.end)) and (new.half_day or new.is_clock):
            words = (
                ("in the morning", "in the afternoon")
                if " " in half[1]
                else "ap"
                if half[1].islower()
                else "AP"
            )
            yield Edit(*half.span(1), words[is_late], source)
    if target.language is Language.JA:
        return
    if partner.text[-1].isdigit() and re.match(r"(?:st|nd|rd|th)\b", text[partner.end :]):
        yield Edit(partner.end, partner.end + 2, in_english_ordinal(value, in_words=False)[-2:], source)
    elif (value == 1) != (partner.value == 1) and text[partner.end : partner.end + 1] == " ":
        after = [token for token in target.tokens if token.start > partner.end][:3]
        noun = next((token for token in after if not token.tag.startswith("JJ")), None)
        if noun and noun.tag in ("NN", "NNS") and noun.text != "dozen" and not partner.is_clock:
            yield Edit(noun.start, noun.end, noun.lemma if value == 1 else english.plural(noun.lemma), source)
