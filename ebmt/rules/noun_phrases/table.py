"""The ordered rules that choose the English form of "A の B", after Ikehara et al. (2002), §3.3 and table 5."""

from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from ebmt.rules.noun_phrases.nouns import NOUN, Labels, NounCondition
from ebmt.rules.tables import read_prior
from ebmt.text.tables import read_rows


class Form(StrEnum):
    """The English forms of the paper's table 2, and five more prepositions.

    Its single-word form is not here, since it comes from the dictionary.
    """

    POSSESSIVE = "possessive"
    COMPOUND = "compound"
    ADJECTIVE = "adjective"
    OF = "of"
    IN = "in"
    FOR = "for"
    ON = "on"
    FROM = "from"
    AT = "at"
    TO = "to"
    ABOUT = "about"
    BY = "by"


class Rule(NamedTuple):
    """A row of `rules.tsv`. `precision` is the measured share of the phrases that it takes which have its form."""

    name: str
    a: NounCondition
    b: NounCondition
    form: Form
    example: str
    precision: float

    def fits(self, a: Labels, b: Labels) -> bool:
        return self.a.holds(a) and self.b.holds(b)


RULES = tuple(
    Rule(
        row["name"],
        row.parsed("a", NOUN.compile),
        row.parsed("b", NOUN.compile),
        row.parsed("form", Form),
        row["example"],
        row.parsed("precision", read_prior) if row["precision"] else 0.5,
    )
    for row in read_rows(__package__, "rules")
)


@lru_cache(maxsize=10_000)
def fitting_rules(a: Labels, b: Labels) -> tuple[Rule, ...]:
    """The first rule that fits for each form, in the table's order. There is always one for `of`."""
    first: dict[Form, Rule] = {}
    for rule in RULES:
        if rule.form not in first and rule.fits(a, b):
            first[rule.form] = rule
    return tuple(first.values())
