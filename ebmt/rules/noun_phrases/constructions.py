"""Pairs of nouns with a fixed translation: 去年の夏, 娘の恵美, 私のもの, and compounds such as 田中教授.

Time expressions and apposition are from Ikehara et al. (2002): row 1 of table 4 (§3.2), and row 3 of table 5
(§3.3).
"""

from functools import lru_cache
from typing import NamedTuple

from ebmt.analysis.tree import Phrase, Tree
from ebmt.model.edge import Edge
from ebmt.model.pattern import Layer
from ebmt.model.target import Kind, Target, read_target
from ebmt.rules.noun_phrases.edges import SET_PRECISION, firm, whole_edge
from ebmt.rules.noun_phrases.nouns import NOUN, Labels, NounCondition
from ebmt.rules.proposals import rule_edge
from ebmt.rules.tables import one_of
from ebmt.text.tables import read_rows


class Construction(NamedTuple):
    """A row of `constructions.tsv` or `compounds.tsv`."""

    name: str
    a: NounCondition
    b: NounCondition
    replaces_both: bool
    target: Target

    def edge(self, tree: Tree, a: Phrase, b: Phrase) -> Edge:
        """A core edge for B if the target replaces both nouns, or else a whole edge for A."""
        if not self.replaces_both:
            return firm(whole_edge(tree, a, self.target, self.name, SET_PRECISION))
        has_slot = any(item.kind is Kind.SLOT for item in self.target.items)
        slots, worded = ((a,), ()) if has_slot else ((), tuple(a.subtree()))
        edge = rule_edge(b, Layer.CORE, self.target, "noun-phrase", self.name, SET_PRECISION, slots, worded)
        return firm(edge)


_TABLES = {
    link: [
        Construction(
            f"{row['name']}, as in {row['example']}",
            row.parsed("a", NOUN.compile),
            row.parsed("b", NOUN.compile),
            row.parsed("replaces", one_of("A", "both")) == "both",
            row.parsed("target", read_target),
        )
        for row in read_rows(__package__, name)
    ]
    for link, name in (("の", "constructions"), ("", "compounds"))
}


@lru_cache(maxsize=10_000)
def construction(a: Labels, b: Labels, link: str = "の") -> Construction | None:
    """The first row that fits the two nouns. An empty `link` means that they form a compound."""
    return next((row for row in _TABLES[link] if row.a.holds(a) and row.b.holds(b)), None)
