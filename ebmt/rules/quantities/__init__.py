"""Translates numbers with their counters and affixes, dates and times.

The affixes follow Nobuhara, Ikehara and Murakami, Translation Rules for Numerical Expressions with Prefix and
Suffix. The paper treats only Japanese into English.
"""

from ebmt.analysis.quantities import placed_quantities
from ebmt.analysis.tree import Phrase, Tree
from ebmt.model.edge import Edge
from ebmt.model.pattern import Layer
from ebmt.rules.quantities import to_english, to_japanese
from ebmt.rules.quantities.counters import how_many_edges
from ebmt.rules.quantities.numbers import numeral_edges
from ebmt.text.language import Language


def quantity_edges(tree: Tree, phrase: Phrase, layer: Layer) -> list[Edge]:
    """The edges that the quantity rules propose for a phrase at one layer."""
    if layer is Layer.WHOLE and phrase.is_predicate:
        return how_many_edges(phrase)
    if layer is Layer.BARE or not phrase.is_nominal:
        return []
    placed = placed_quantities(tree).get(phrase)
    rules = to_english if tree.language is Language.JA else to_japanese
    if layer is Layer.WHOLE:
        return list(rules.whole_edges(tree, placed)) if placed else []
    if placed and (placed.quantity.unit or not placed.quantity.is_plain):
        return list(rules.core_edges(tree, placed))
    return list(numeral_edges(tree, phrase))


def keeping_quantity_whole(tree: Tree, head: Phrase, examples: list[Edge]) -> list[Edge]:
    """The edges that place every part of the head's quantity. `April` alone would leave its 15 to go anywhere."""
    placed = placed_quantities(tree).get(head)
    if placed is None or (placed.quantity.is_plain and not placed.quantity.unit):
        return examples
    parts = [part for part in placed.parts if part.parent is head]
    return [edge for edge in examples if all(part in edge.slots or part in edge.worded for part in parts)]
