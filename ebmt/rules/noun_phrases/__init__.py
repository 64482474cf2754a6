"""Translates noun phrases joined by の, in both directions.

Into English it follows Ikehara, Murakami and Miyamoto (2002), Translation Rules for Japanese Noun Phrase "A
no B". The paper does not treat the other direction.
"""

from ebmt.analysis.tree import Phrase, Tree
from ebmt.model.edge import Edge
from ebmt.model.pattern import Layer
from ebmt.rules.noun_phrases import to_english, to_japanese
from ebmt.text.language import Language


def noun_phrase_edges(tree: Tree, phrase: Phrase, layer: Layer) -> list[Edge]:
    """The edges that the noun-phrase rules propose for a phrase at one layer."""
    is_japanese = tree.language is Language.JA
    if layer is Layer.WHOLE:
        return to_english.whole_edges(tree, phrase) if is_japanese else to_japanese.whole_edges(tree, phrase)
    if layer is Layer.CORE and is_japanese and phrase.is_nominal:
        return to_english.core_edges(tree, phrase)
    return []
