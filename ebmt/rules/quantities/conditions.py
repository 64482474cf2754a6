"""What the quantity tables may ask of a quantity and its place in the sentence.

Terms with spaces between them must all hold, `a|b` is either, and `!` negates:

    value<100, precision>=0.3    the size of the number, and the paper's precision
    money, duration ...          the kind of its unit; `degree` is the paper's counter of degree
    range, ordinal ...           the form of the number; also `one`, `round`, `plain`, `digits` and `rate`
    date, day, clock             the finest part of a moment; also `decade`
    ago, within ...              an affix's meaning; `bound`, `position` ..., its class
    complement, root ...         its role; `link=に`, its marker; `past` and `negated`, of its clause
    estimate, spend ...          a row of `governors.tsv` that holds the word that it depends on
"""

import operator
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal

from ebmt.analysis.quantities import Placed
from ebmt.analysis.quantities.quantity import Quantity
from ebmt.analysis.quantities.vocabulary import UnitKind
from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.semantics.thesaurus import Word
from ebmt.rules.conditions import is_under
from ebmt.text.numerals import precision
from ebmt.text.tables import read_table

_COMPARISON = re.compile(r"(value|precision)([<>]=?)([\d.]+)")
_OPERATORS: dict[str, Callable[[Decimal, Decimal], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_DEGREES = (UnitKind.MONEY, UnitKind.MEASURE, UnitKind.BULK, UnitKind.PERCENT)
_GOVERNORS = read_table(__package__, "governors")


@dataclass(frozen=True, slots=True)
class Facts:
    names: frozenset[str]
    value: Decimal

    def hold(self, condition: str) -> bool:
        return all(any(map(self._holds, term.split("|"))) for term in condition.split())

    def fitting(self, rows: list[dict[str, str]]) -> list[dict[str, str]]:
        """The rows of a table whose `when` holds, or the first of them that has `only` for its prior."""
        rows = [row for row in rows if self.hold(row["when"])]
        return [row for row in rows if row["prior"] == "only"][:1] or rows

    def _holds(self, term: str) -> bool:
        if term.startswith("!"):
            return not self._holds(term[1:])
        if comparison := _COMPARISON.fullmatch(term):
            measured = self.value if comparison[1] == "value" else Decimal(str(precision(self.value)))
            return _OPERATORS[comparison[2]](measured, Decimal(comparison[3]))
        return term in self.names


def prior_of(row: dict[str, str]) -> float:
    return 1.0 if row["prior"] == "only" else float(row["prior"])


def facts_of(quantity: Quantity, *names: str) -> Facts:
    value = quantity.amounts[0].value if quantity.amounts else Decimal(0)
    return Facts(frozenset((*_own_names(quantity), *names)), value)


def facts_in(tree: Tree, placed: Placed) -> Facts:
    in_digits = any(phrase.lemma[0].isdigit() for phrase in (placed.head, *placed.parts))
    return facts_of(placed.quantity, *_names_of_place(tree, placed.head), *["digits"] * in_digits)


def _own_names(quantity: Quantity) -> Iterator[str]:
    yield from (quantity.kind, quantity.form)
    for affix in quantity.affixes:
        yield from (affix.meaning, affix.group)
    first, moment = next(iter(quantity.amounts), None), quantity.moment
    flags = {
        "degree": quantity.kind in _DEGREES,
        "plain": quantity.is_plain,
        "single": len(quantity.affixes) == 1,
        "rate": quantity.per,
        "one": first and first.is_one,
        "whole": first and first.is_whole,
        "round": first and first.is_whole and int(first.value) % 10 == 0,
    }
    yield from (name for name, holds in flags.items() if holds)
    if quantity.unit:
        yield f"unit={quantity.unit.japanese}"
    if moment:
        yield "clock" if moment.hour is not None else "day" if moment.day else "date"
        yield moment.period


def _names_of_place(tree: Tree, head: Phrase) -> Iterator[str]:
    yield from (head.role, f"link={head.link.replace(' ', '_')}")
    if tree.root.is_predicate:
        yield "sentence"
    if not (parent := head.parent):
        return
    yield "in-clause" if parent.is_predicate else "in-phrase"
    yield from parent.features.names()
    subject = parent.child(Role.SUBJECT) if parent.pos is Pos.COPULA else None
    noun = subject or parent
    word = Word(tree.language, noun.lemma, noun.pos)
    for row in _GOVERNORS:
        words, classes = row["words"].split(), tuple(row["classes"].split())
        is_listed = parent.lemma in words or parent.key in words
        if is_listed or (classes and noun.is_nominal and is_under(word, classes)):
            yield row["name"]
