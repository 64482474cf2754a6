"""The counter that Japanese needs for an English noun."""

from ebmt.analysis.quantities.vocabulary import Unit, UnitKind
from ebmt.analysis.tree import Phrase
from ebmt.lexicon.thesaurus import Word
from ebmt.rules.conditions import is_under
from ebmt.text.language import Language
from ebmt.text.tables import read_table

_ROWS = read_table(__package__, "counters")
_UNITS = ("unit_of_measurement.n.01", "time_unit.n.01")


def counter_for(noun: Phrase) -> Unit | None:
    """None for a noun that is a unit itself: three knots is 3ノット."""
    word = Word(Language.EN, noun.lemma, noun.pos)
    listed = (row for row in _ROWS if noun.lemma in row["nouns"].split())
    classed = (row for row in _ROWS if row["classes"] and is_under(word, tuple(row["classes"].split())))
    row = next(listed, None) or next(classed, None)
    if row is None and is_under(word, _UNITS):
        return None
    return Unit(row["counter"] if row else "つ", "", "", UnitKind.COUNTER)
