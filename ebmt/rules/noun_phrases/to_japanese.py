"""Translates English modifiers that need a rule of their own: last summer → 去年の夏, Mr. Yamada → 山田さん."""

from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.proper_names import names
from ebmt.lexicon.semantics.derivation import place_of
from ebmt.model.edge import Edge
from ebmt.model.target import read_target
from ebmt.rules.conditions import condition
from ebmt.rules.noun_phrases.edges import HINT, SET_PRECISION, firm, whole_edge
from ebmt.rules.noun_phrases.positions import preposition_edges
from ebmt.text.tables import read_rows

_ROWS = [
    (row.parsed("modifier", condition), row.parsed("noun", condition), row)
    for row in read_rows(__package__, "to_japanese")
]
_OVER_GLOSSES = 1.0  # the dictionary glosses 雨 as `rainy day`, and 今夏 as `last summer`
_NATIONALITY = "nationality, as in a Japanese student"
# `an English teacher` and `a French lesson` more often speak of the language.
_OF_LANGUAGE = condition(
    "=teacher,lesson,class,word,sentence,grammar,dictionary,test,translation,speaker,novel,book,newspaper"
)


def whole_edges(tree: Tree, phrase: Phrase) -> list[Edge]:
    """Edges for a prepositional phrase, a modifier in `to_japanese.tsv`, or an adjective of nationality."""
    noun = phrase.parent
    if phrase.is_nominal and (edges := preposition_edges(tree, phrase)):
        return edges
    if noun and noun.is_nominal and phrase.role is not Role.ROOT:
        for is_modifier, is_noun, row in _ROWS:
            has_room = "(1)" in row["target"] or not phrase.children
            if has_room and is_modifier(tree, phrase) and is_noun(tree, noun):
                name = f"{row['name']}, as in {row['example']}"
                return [
                    firm(
                        whole_edge(tree, phrase, read_target(row["target"]), name, SET_PRECISION),
                        _OVER_GLOSSES,
                    )
                ]
        if phrase.pos is Pos.ADJECTIVE and not phrase.children and not _OF_LANGUAGE(tree, noun):
            return _nationality(tree, phrase)
    return []


def _nationality(tree: Tree, adjective: Phrase) -> list[Edge]:
    place = place_of(adjective.lemma) if tree.tokens[adjective.main].text[0].isupper() else None
    if place is None or adjective.role is not Role.MODIFIER or adjective.link:
        return []
    return [
        firm(whole_edge(tree, adjective, read_target(f"@close {entry.text} の"), _NATIONALITY, 0.7), HINT)
        for entry in names.name_to_japanese(place)[:1]
    ]
