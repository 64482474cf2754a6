"""The units, affixes and calendar words of quantities."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from enum import StrEnum
from typing import Generic, NamedTuple, TypeVar

from ebmt.text.tables import read_table

_Entry = TypeVar("_Entry")


class UnitKind(StrEnum):
    COUNTER = "counter"  # 冊, which English leaves unsaid beside its noun
    PEOPLE = "people"
    PORTION = "portion"  # 杯, cups of
    THING = "thing"  # 語, 試合: a noun that is its own counter
    TIMES = "times"
    DURATION = "duration"
    AGE = "age"
    MEASURE = "measure"
    BULK = "bulk"  # a weight or a volume, which can measure out a noun
    MONEY = "money"
    PERCENT = "percent"
    PIECE = "piece"  # 千円札, a noun that its value names
    RANK = "rank"  # 3階, which English says with an ordinal
    LABEL = "label"  # 第3章, Chapter 3
    MOMENT = "moment"
    NONE = "none"


class AffixClass(StrEnum):
    """The classes of affix, those that bind closest to the number first.

    They are those of Nobuhara, Ikehara and Murakami §2.3, without 第, and with `POSITION` for 前, 後 and their
    like.
    """

    APPROXIMATION = "approximation"
    BOUND = "bound"
    CHANGE = "change"
    POSITION = "position"
    PROPERTY = "property"
    RATE = "rate"

    @property
    def depth(self) -> int:
        return list(AffixClass).index(self)


class Unit(NamedTuple):
    """A counter or a unit of measure, from units.tsv. Its Japanese spelling identifies it."""

    japanese: str
    singular: str
    plural: str
    kind: UnitKind
    part_of: str = ""  # 分 continues 時間
    ordinal: str = ""  # how Japanese says "the nth", if not with 目
    context: str = ""  # a regular expression that a Japanese sentence must hold: キロ of a weight
    nouns: tuple[str, ...] = ()  # those that a portion measures out


class Affix(NamedTuple):
    """A prefix or suffix of quantities, from affixes.tsv. Its meaning identifies it."""

    meaning: str
    group: AffixClass
    kinds: frozenset[UnitKind]  # empty for every amount
    number: str  # `singular` or `plural`, for an affix that follows only one of them


class Spellings(Generic[_Entry]):
    """Finds the entries that are spelled at a place in a text, the longest first."""

    def __init__(self, entries: Iterable[tuple[str, _Entry]]) -> None:
        self._by_initial: dict[str, list[tuple[str, _Entry]]] = defaultdict(list)
        for spelling, entry in sorted(entries, key=lambda pair: -len(pair[0])):
            self._by_initial[spelling[0]].append((spelling, entry))

    def at(self, text: str, start: int) -> Iterator[tuple[int, _Entry]]:
        """Each entry that is spelled at `start`, with the offset of its end."""
        for spelling, entry in self._by_initial.get(text[start : start + 1], ()):
            if text.startswith(spelling, start):
                yield start + len(spelling), entry


def _listed(cell: str) -> list[str]:
    return [spelling for spelling in cell.split("|") if spelling]


def _unit(row: dict[str, str]) -> Unit:
    singular, _, plural = row["english"].partition("|")
    return Unit(
        _listed(row["japanese"])[0],
        singular,
        plural or singular,
        UnitKind(row["kind"]),
        row["part_of"],
        row["ordinal"],
        row["context"],
        tuple(_listed(row["nouns"])),
    )


def _affix(row: dict[str, str]) -> Affix:
    names = row["after"].split()
    kinds = frozenset(UnitKind(name) for name in names if name not in ("singular", "plural"))
    number = next((name for name in names if name in ("singular", "plural")), "")
    return Affix(row["meaning"], AffixClass(row["class"]), kinds, number)


_UNITS = [(row, _unit(row)) for row in read_table(__package__, "units")]
_AFFIXES = [(row, _affix(row)) for row in read_table(__package__, "affixes")]
_CALENDAR = read_table(__package__, "calendar")
UNITS = tuple(unit for _, unit in _UNITS)
AFFIXES = {affix.meaning: affix for _, affix in _AFFIXES}


def _affixes(column: str) -> Spellings[Affix]:
    return Spellings((spelling, affix) for row, affix in _AFFIXES for spelling in _listed(row[column]))


def _units(column: str) -> Spellings[Unit]:
    return Spellings((spelling, unit) for row, unit in _UNITS for spelling in _listed(row[column]))


JAPANESE_UNITS, ENGLISH_UNITS, CURRENCY_SIGNS = _units("japanese"), _units("read_from"), _units("sign")
JAPANESE_PREFIXES, JAPANESE_SUFFIXES = _affixes("japanese_prefix"), _affixes("japanese_suffix")
ENGLISH_PREFIXES, ENGLISH_SUFFIXES = _affixes("english_prefix"), _affixes("english_suffix")


def calendar(kind: str, column: str) -> dict[str, int]:
    """The spellings of the months, weekdays or eras, each with its number."""
    rows = (row for row in _CALENDAR if row["kind"] == kind)
    return {spelling: int(row["number"]) for row in rows for spelling in _listed(row[column])}


def calendar_word(kind: str, number: int, column: str) -> str:
    return next(spelling for spelling, value in calendar(kind, column).items() if value == number)


def any_of(spellings: Iterable[str]) -> str:
    """A regular expression that tries the longest first."""
    return "|".join(map(re.escape, sorted(spellings, key=len, reverse=True)))


def unit_named(japanese: str) -> Unit:
    return next(unit for unit in UNITS if unit.japanese == japanese)


def portion_of(counter: Unit | None, noun: str) -> Unit | None:
    """The English unit that a counter means with this noun, if any: sheets for 紙, bottles for ワイン."""
    fitting = (unit for unit in UNITS if counter and unit.japanese == counter.japanese and noun in unit.nouns)
    return next(fitting, None)
