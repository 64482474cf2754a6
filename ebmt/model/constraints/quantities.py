"""Quantities: a translation has the values of its source, with their units, their time of day and their order."""

import re
from itertools import pairwise

from ebmt.model.constraints.mentions import Mention, mentions
from ebmt.model.constraints.statement import Statement

_JOINS = re.compile(r"[^\d、,で]{0,4}? ?(?:[-–~〜:×対]|から| to | through | until )[^\d、,]{0,8}?")
_STARTS = re.compile(r"(?:from|since) [^\d]{0,10}$")
_ENDS = re.compile(r"(?:to|until|till|through) [^\d]{0,10}$")
_TIME_OF_DAY = re.compile(r"night|evening|afternoon|dinner|[夜晩夕]|午後|p\.?m\b", re.IGNORECASE)


def changed_quantity(source: Statement, target: Statement) -> str | None:
    ours, theirs = source.read(mentions), target.read(mentions)
    if not any(mention.is_sure for mention in (*ours, *theirs)):
        return None
    for sides, fault in (((source, target), "missing"), ((target, source), "added")):
        if lost := unmatched(*sides):
            return f"{lost[0].text} is {fault}"
    partners = _partners(ours, theirs)
    for mention, partner in partners.items():
        if change := _changed(mention, partner, target):
            return change
    return _reversed_range(source, target, partners)


def unmatched(one: Statement, other: Statement) -> list[Mention]:
    """The numbers of one side that the other has nothing for."""
    partners = _partners(one.read(mentions), other.read(mentions))
    return [mention for mention in one.read(mentions) if mention.is_sure and mention not in partners]


def _partners(ours: list[Mention], theirs: list[Mention]) -> dict[Mention, Mention]:
    """For each sure mention, one of the other side with its value. A sure one serves only once."""
    free, partners = list(theirs), {}
    for mention in sorted((one for one in ours if one.is_sure), key=lambda one: not one.units):
        alike = [other for other in free if not mention.values.isdisjoint(other.values)]
        if alike:
            partner = partners[mention] = max(alike, key=mention.likeness)
            if partner.is_sure:
                free.remove(partner)
    return partners


def _changed(ours: Mention, theirs: Mention, target: Statement) -> str | None:
    if ours.is_code and theirs.is_sure and theirs.value == ours.value and ours.text != theirs.text:
        return f"{ours.text} is respelled as {theirs.text}" if theirs.text[0].isdigit() else None
    if theirs.half_day and theirs.value > 12 and not (ours.half_day and ours.value > 12):
        return f"{theirs.text} cannot be {theirs.half_day}"
    if ours.hour is not None and theirs.is_clock:
        is_lost = theirs.hour is None and ours.hour > 12 and not _TIME_OF_DAY.search(target.text)
        if is_lost or theirs.hour not in (None, ours.hour):
            return f"the time of day of {ours.text} is changed"
    if ours.units and theirs.is_sure and ours.value == theirs.value and ours.units.isdisjoint(theirs.units):
        elsewhere = {unit for other in target.read(mentions) for unit in other.units}
        if ours.keeps_unit and (theirs.keeps_unit or ours.units.isdisjoint(elsewhere)) and ours.value != 1:
            return f"the unit of {ours.text} is {'changed' if theirs.units else 'missing'}"
    return None


def _reversed_range(source: Statement, target: Statement, partners: dict[Mention, Mention]) -> str | None:
    """The two ends may change places only if each says which it is: `to 950 from 800`."""
    for first, last in pairwise(sorted(partners, key=lambda mention: mention.start)):
        low, high = partners[first], partners[last]
        if low.start <= high.start or not (low.is_sure and high.is_sure) or first.value == last.value:
            continue
        unit = source.text[first.end]  # 4月から10% is no range
        if "一" <= unit <= "鿿" and unit != "対" and unit not in source.text[last.start : last.end + 4]:
            continue
        if _JOINS.fullmatch(source.text, first.end, last.start) and not (first.is_minute or last.is_minute):
            text = target.text
            starts = _STARTS.search(text[: low.start]) or re.match(r"[^\d、]{0,6}から", text[low.end :])
            ends = _ENDS.search(text[: high.start]) or re.match(
                r"[^\d、]{0,6}(?:まで|に|へ)", text[high.end :]
            )
            if not (starts and ends):
                return f"{first.text} and {last.text} have changed places"
    return None
