"""Numbers and their counters."""

from ebmt.analysis.tree import Phrase, Tree
from ebmt.rules.quantities import plain
from ebmt.templates.cuts import Layer
from ebmt.templates.edges import Edge


def quantity_edges(tree: Tree, phrase: Phrase, layer: Layer) -> list[Edge]:
    if layer is Layer.BARE:
        return []
    return list((plain.quantity_edges if layer is Layer.CORE else plain.counter_edges)(tree, phrase))
