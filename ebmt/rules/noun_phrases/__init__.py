"""Noun phrases joined by の."""

from ebmt.analysis.tree import Phrase, Tree
from ebmt.templates.cuts import Layer
from ebmt.templates.edges import Edge


def noun_phrase_edges(tree: Tree, phrase: Phrase, layer: Layer) -> list[Edge]:
    """The table of markers covers a plain "A の B"."""
    return []
