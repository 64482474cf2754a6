"""Chooses the Japanese counter for an English noun."""

from ebmt.analysis.quantities.vocabulary import Unit, UnitKind
from ebmt.analysis.tree import Phrase
from ebmt.lexicon.semantics.thesaurus import Word
from ebmt.model import features as f
from ebmt.model.edge import Edge
from ebmt.model.pattern import Layer
from ebmt.model.target import read_target
from ebmt.rules.conditions import is_under
from ebmt.rules.proposals import rule_edge
from ebmt.text.language import Language
from ebmt.text.tables import read_table

_ROWS = read_table(__package__, "counters")
_UNITS = ("unit_of_measurement.n.01", "time_unit.n.01")


def counter_for(noun: Phrase) -> Unit | None:
    """The counter from `counters.tsv`, or else つ. None for a noun that is itself a unit: three knots is 3ノット."""
    word = Word(Language.EN, noun.lemma, noun.pos)
    listed = (row for row in _ROWS if noun.lemma in row["nouns"].split())
    classed = (row for row in _ROWS if row["classes"] and is_under(word, tuple(row["classes"].split())))
    row = next(listed, None) or next(classed, None)
    if row is None and is_under(word, _UNITS):
        return None
    return Unit(row["counter"] if row else "つ", "", "", UnitKind.COUNTER)


def how_many_edges(phrase: Phrase) -> list[Edge]:
    """An edge for `how many` with the counter of its noun: how many cats → 何匹の猫."""
    noun = phrase.parent
    if phrase.lemma != "many" or [child.lemma for child in phrase.children] != ["how"] or noun is None:
        return []
    if not noun.is_nominal or noun.lemma == "time" or not (counter := counter_for(noun)):
        return []
    target = read_target(f"@early {'いく つ' if counter.japanese == 'つ' else '何 ' + counter.japanese} の")
    edge = rule_edge(phrase, Layer.WHOLE, target, "quantity", "counter", 1.0, (), tuple(phrase.children))
    edge.features[f.CERTAIN] = 1.0
    return [edge]
