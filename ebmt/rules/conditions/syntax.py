"""Parses a condition into tests. What the names mean is left to a vocabulary.

condition = { term }                         with spaces between: all must hold
term      = test { "|" test }                at least one must hold
test      = "!" test                         !person
          | name "~" test                    parent~clause
          | [name] "=" value { "," value }   role=subject,object
          | name operator number             value<100
          | name                             person
"""

import re
from dataclasses import dataclass
from decimal import Decimal

from ebmt.errors import InputError

_NAME = "[A-Za-z][A-Za-z-]*"
_PREDICATE = re.compile(_NAME)
_RELATION = re.compile(rf"({_NAME})~(.*)")
_MEMBERSHIP = re.compile(rf"({_NAME})?=(.*)")
_COMPARISON = re.compile(rf"({_NAME})([<>]=?)(.*)")
_NUMBER = re.compile(r"[0-9]+(\.[0-9]+)?")
_RESERVED = re.compile("[!~=<>]")


class ConditionError(InputError):
    """A condition has bad syntax, or uses a name that its vocabulary lacks."""


@dataclass(frozen=True, slots=True)
class Predicate:
    """`person`"""

    name: str


@dataclass(frozen=True, slots=True)
class Membership:
    """`role=subject,object`: the attribute has one of the values. `=行く` is short for `word=行く`."""

    attribute: str
    values: frozenset[str]


@dataclass(frozen=True, slots=True)
class Comparison:
    """`value<100`"""

    measure: str
    operator: str
    limit: Decimal


@dataclass(frozen=True, slots=True)
class Relation:
    """`parent~clause`: the relative exists, and passes the test."""

    relative: str
    test: "Test"


@dataclass(frozen=True, slots=True)
class Negation:
    """`!person`"""

    test: "Test"


Test = Predicate | Membership | Comparison | Relation | Negation


def parse(text: str) -> list[list[Test]]:
    """The condition's terms, each as a list of alternatives."""
    return [[_test(choice) for choice in term.split("|")] for term in text.split()]


def _test(text: str) -> Test:
    if not text:
        raise ConditionError("a test is missing beside `|`, or after `!` or `~`")
    if text.startswith("!"):
        return Negation(_test(text[1:]))
    if found := _RELATION.fullmatch(text):
        return Relation(found[1], _test(found[2]))
    if found := _MEMBERSHIP.fullmatch(text):
        return Membership(found[1] or "word", frozenset(map(_value, found[2].split(","))))
    if found := _COMPARISON.fullmatch(text):
        if not _NUMBER.fullmatch(found[3]):
            raise ConditionError(f"`{found[1]}{found[2]}` must be followed by a number")
        return Comparison(found[1], found[2], Decimal(found[3]))
    if _PREDICATE.fullmatch(text):
        return Predicate(text)
    raise ConditionError(f"`{text}` is not a test (a word is written `=word`, and several `=one,two`)")


def _value(text: str) -> str:
    """`-` stands for the empty value, and `_` for a space."""
    if not text:
        raise ConditionError("a value is missing after `=` or beside `,` (the empty value is written `-`)")
    if reserved := _RESERVED.search(text):
        raise ConditionError(f"the value `{text}` contains `{reserved[0]}`")
    return "" if text == "-" else text.replace("_", " ")
