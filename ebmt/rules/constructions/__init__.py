"""Translates constructions that take more than one phrase's marker or ending: `not only A but also B`, AではなくB."""

from ebmt.analysis.tree import Phrase, Tree
from ebmt.model.edge import Edge
from ebmt.model.pattern import Layer
from ebmt.rules.constructions import to_english, to_japanese
from ebmt.text.language import Language


def construction_edges(tree: Tree, phrase: Phrase, layer: Layer) -> list[Edge]:
    """The edges for the constructions that a phrase heads, at one layer."""
    rules = to_english if tree.language is Language.JA else to_japanese
    return list(rules.edges(tree, phrase, layer))
