"""Translates a numeral without its counter, to fill a template's slot."""

from collections.abc import Iterator
from decimal import Decimal

from ebmt.analysis.quantities import placed_quantities
from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.model import features as f
from ebmt.model.edge import Edge
from ebmt.model.pattern import Layer
from ebmt.model.target import Item, Kind, Target, WordClass, Zone
from ebmt.rules.proposals import rule_edge
from ebmt.rules.quantities.english_wording import spells_out
from ebmt.rules.quantities.facts import facts_in
from ebmt.text.language import Language
from ebmt.text.numerals import in_english_figures, in_english_words, in_japanese_figures, numeral_value


def numeral_edges(tree: Tree, phrase: Phrase) -> Iterator[Edge]:
    if phrase.pos is not Pos.NUMBER or (value := numeral_value(phrase.lemma)) is None:
        return
    text = _english(tree, phrase, value) if tree.language is Language.JA else in_japanese_figures(value)
    if _is_code(tree, phrase):
        text = phrase.lemma
    items = tuple(Item(Zone.HEAD, Kind.WORD, word) for word in text.split())
    edge = rule_edge(
        phrase,
        Layer.CORE,
        Target(items, WordClass.NAME, "" if value == 1 else "plural"),
        "quantity",
        "numeral",
        1.0,
    )
    if certainty := _certainty(tree, phrase, value):
        edge.features[f.CERTAIN] = certainty
    yield edge


def _certainty(tree: Tree, phrase: Phrase, value: Decimal) -> float:
    found = placed_quantities(tree)
    if tree.language is Language.JA:  # a template for (num)時間 says "hours", whatever the number
        placed = found.get(phrase.parent) if phrase.parent else None
        return -1.0 if value == 1 and placed and not placed.quantity.moment else 0.0
    stands_alone = phrase in found and phrase.role is not Role.NUMBER and value != 1
    return 0.5 if stands_alone else 0.0  # `at six` teaches 六時 for the word `six`


def _is_code(tree: Tree, phrase: Phrase) -> bool:
    """Whether the digits are an identifier to be copied: 007, or 12345 with nothing to count."""
    if not (phrase.lemma.isascii() and phrase.lemma.isdigit()) or len(phrase.lemma) == 1:
        return False
    noun = phrase.parent
    counts = noun is not None and noun.is_nominal and noun.index == phrase.index + 1 and not phrase.marker
    return phrase.lemma.startswith("0") or (len(phrase.lemma) > 3 and not counts)


def _english(tree: Tree, phrase: Phrase, value: Decimal) -> str:
    found = placed_quantities(tree)
    placed = found.get(phrase) or next((placed for placed in found.values() if phrase in placed.parts), None)
    if placed and placed.quantity.moment:
        return f"{value:f}"
    in_words = placed is not None and phrase.parent is not None and spells_out(facts_in(tree, placed))
    is_digits = (
        phrase.lemma.isascii() and placed is not None and placed.head is phrase and bool(phrase.marker)
    )
    return (in_english_words(value) if in_words and not is_digits else None) or in_english_figures(value)
