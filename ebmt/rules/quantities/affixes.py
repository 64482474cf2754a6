"""Words the prefixes and suffixes of a quantity, after Nobuhara et al., §3.1 to §3.4 and §3.6."""

from collections import defaultdict
from typing import NamedTuple

from ebmt.analysis.quantities.quantity import Quantity
from ebmt.analysis.quantities.vocabulary import AFFIXES
from ebmt.rules.quantities.facts import Facts
from ebmt.rules.quantities.selection import QuantityRule, fitting, quantity_rule
from ebmt.rules.tables import TABLE_SUFFIX
from ebmt.text.language import Language
from ebmt.text.tables import read_rows

_MOST_WORDINGS = 6


class Wording(NamedTuple):
    """A quantity in the other language. A noun that it counts goes between `text` and `tail`."""

    text: str
    tail: str = ""
    prior: float = 1.0
    rules: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"{self.text} {self.tail}".strip()


def _rules_by_meaning(source: Language) -> dict[str, list[QuantityRule]]:
    rules = defaultdict(list)
    for row in read_rows(__package__, f"affixes_{TABLE_SUFFIX[source]}"):
        for affix in row.parsed("meanings", lambda text: [AFFIXES[name] for name in text.split()]):
            rules[affix.meaning].append(quantity_rule(row, "wording"))
    return dict(rules)


_RULES = {target: _rules_by_meaning(target.other) for target in Language}


def affixed(wording: Wording, quantity: Quantity, facts: Facts, target: Language) -> list[Wording]:
    """Apply the quantity's affixes to `wording`, innermost first. Returns the best few results, likeliest first."""
    wordings = [wording]
    for affix in quantity.affixes:
        rules = fitting(_RULES[target][affix.meaning], facts)
        wordings = [_applied(rule, inner, affix.group) for inner in wordings for rule in rules]
        wordings = sorted(wordings, key=lambda wording: -wording.prior)[:_MOST_WORDINGS]
    return wordings


def _applied(rule: QuantityRule, inner: Wording, group: str) -> Wording:
    text, _, tail = rule.output.partition("|")
    return Wording(
        text.replace("{q}", inner.text).replace("{u}", inner.text.partition(" ")[2]).strip(),
        f"{inner.tail} {tail}".strip(),
        inner.prior * rule.prior,
        (*inner.rules, f"{group}, as in {rule.example}"),
    )
