"""Compiles a condition into a function, given the vocabulary of what it is about."""

import operator
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from difflib import get_close_matches
from typing import Any, Generic, TypeVarTuple

from ebmt.rules.conditions.syntax import (
    Comparison,
    ConditionError,
    Membership,
    Negation,
    Predicate,
    Relation,
    Test,
    parse,
)

# The arguments that a condition is tested on, such as a tree and one of its phrases.
Subject = TypeVarTuple("Subject")

_OPERATORS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


@dataclass(frozen=True, slots=True)
class Condition(Generic[*Subject]):
    text: str  # as the table has it
    holds: Callable[[*Subject], bool] = field(repr=False)


@dataclass(frozen=True, slots=True)
class Attribute(Generic[*Subject]):
    """What `name=value` tests."""

    values: Callable[[*Subject], Iterable[str]]  # those that the subject has
    possible: Collection[str] | None = None  # every value that a condition may name; None for any text


@dataclass(frozen=True, slots=True)
class Relative(Generic[*Subject]):
    """What `name~test` applies its test to."""

    find: Callable[[*Subject], tuple[Any, ...] | None]  # the relative as a test's arguments, if there is one
    vocabulary: "Vocabulary[*tuple[Any, ...]] | None" = None  # None if it is the same kind of subject


class Vocabulary(Generic[*Subject]):
    """The names that conditions may use about one kind of subject. Every vocabulary has the predicate `any`."""

    def __init__(
        self,
        kind: str,
        *predicates: Mapping[str, Callable[[*Subject], bool]],
        attributes: Mapping[str, Attribute[*Subject]] | None = None,
        measures: Mapping[str, Callable[[*Subject], Decimal]] | None = None,
        relatives: Mapping[str, Relative[*Subject]] | None = None,
    ) -> None:
        """`kind` names the subject in errors. `predicates` may come in several groups, which share no name."""
        self.kind = kind
        self.predicates: dict[str, Callable[[*Subject], bool]] = {"any": _always}
        for group in predicates:
            if taken := sorted(self.predicates.keys() & group.keys()):
                raise ConditionError(f"the predicate `{taken[0]}` of a {kind} is defined twice")
            self.predicates.update(group)
        self.attributes, self.measures, self.relatives = attributes or {}, measures or {}, relatives or {}
        self._compiled: dict[str, Condition[*Subject]] = {}

    def compile(self, text: str) -> Condition[*Subject]:
        """Each text is compiled once. An empty one always holds, and a faulty one raises ConditionError."""
        if text not in self._compiled:
            try:
                terms = [_any([self._test(test) for test in choices]) for choices in parse(text)]
            except ConditionError as error:
                raise ConditionError(f"{error}, in the condition `{text}`") from None
            self._compiled[text] = Condition(text, _all(terms))
        return self._compiled[text]

    def _test(self, test: Test) -> Callable[[*Subject], bool]:
        match test:
            case Predicate(name):
                _require(name, self.predicates, f"a predicate of a {self.kind}")
                return self.predicates[name]
            case Negation(inner):
                negated = self._test(inner)
                return lambda *subject: not negated(*subject)
            case Membership(name, wanted):
                _require(name, self.attributes, f"an attribute of a {self.kind}")
                attribute = self.attributes[name]
                if attribute.possible is not None:
                    for value in sorted(wanted):
                        _require(value, attribute.possible, f"a value of `{name}`")
                values = attribute.values
                return lambda *subject: not wanted.isdisjoint(values(*subject))
            case Comparison(name, symbol, limit):
                _require(name, self.measures, f"a measure of a {self.kind}")
                measure, compare = self.measures[name], _OPERATORS[symbol]
                return lambda *subject: compare(measure(*subject), limit)
            case Relation(name, inner):
                _require(name, self.relatives, f"a relative of a {self.kind}")
                relative = self.relatives[name]
                find = relative.find
                holds: Callable[..., bool] = (relative.vocabulary or self)._test(inner)
                return lambda *subject: (found := find(*subject)) is not None and holds(*found)


def _require(name: str, known: Collection[str], what: str) -> None:
    if name not in known:
        hint = "".join(f" (did you mean `{near}`?)" for near in get_close_matches(name, known, 1, 0.75))
        raise ConditionError(f"`{name or '-'}` is not {what}{hint}")


def _always(*subject: object) -> bool:
    return True


def _all(tests: Sequence[Callable[[*Subject], bool]]) -> Callable[[*Subject], bool]:
    """Nested `and`s, which run faster than `all` over a generator."""
    if len(tests) < 2:
        return tests[0] if tests else _always
    first, rest = tests[0], _all(tests[1:])
    return lambda *subject: first(*subject) and rest(*subject)


def _any(tests: Sequence[Callable[[*Subject], bool]]) -> Callable[[*Subject], bool]:
    if len(tests) == 1:
        return tests[0]
    first, rest = tests[0], _any(tests[1:])
    return lambda *subject: first(*subject) or rest(*subject)
