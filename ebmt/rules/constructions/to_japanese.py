"""English constructions in Japanese."""

from collections.abc import Iterator

from ebmt.analysis.tree import Phrase, Tree
from ebmt.model.edge import Edge
from ebmt.model.pattern import Layer


def edges(tree: Tree, phrase: Phrase, layer: Layer) -> Iterator[Edge]:
    return iter(())
