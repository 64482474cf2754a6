"""Chooses among the rows of a quantity table, after Nobuhara et al., §3.1.

The paper's rules A and B settle on one translation, and its rule C offers several. A row whose prior is `only`
is of the first sort.
"""

from collections.abc import Iterable
from typing import NamedTuple

from ebmt.rules.conditions import Condition
from ebmt.rules.quantities.facts import QUANTITY, Facts
from ebmt.rules.tables import read_prior
from ebmt.text.tables import Row


class QuantityRule(NamedTuple):
    when: Condition[Facts]
    output: str  # an affix's wording, or a marker's target
    prior: float
    is_only: bool  # where it fits, no other row is proposed
    example: str


def quantity_rule(row: Row, output_column: str) -> QuantityRule:
    is_only = row["prior"] == "only"
    return QuantityRule(
        row.parsed("when", QUANTITY.compile),
        row[output_column],
        1.0 if is_only else row.parsed("prior", read_prior),
        is_only,
        row["example"],
    )


def fitting(rules: Iterable[QuantityRule], facts: Facts) -> list[QuantityRule]:
    """The first `only` rule whose condition holds, or else every rule whose condition holds."""
    found = []
    for rule in rules:
        if rule.when.holds(facts):
            if rule.is_only:
                return [rule]
            found.append(rule)
    return found
