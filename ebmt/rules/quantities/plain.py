"""Plain numbers and their counters."""

from collections.abc import Iterator

from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.thesaurus import Word
from ebmt.rules.conditions import is_under
from ebmt.rules.proposals import rule_edge
from ebmt.templates.cuts import Layer
from ebmt.templates.edges import Edge
from ebmt.templates.targets import Item, Kind, Target, WordClass, Zone, read_target
from ebmt.text.language import Language
from ebmt.text.numerals import in_digits, in_english_words, numeral_value
from ebmt.text.tables import read_table

_COUNTERS = read_table(__package__, "counters")
_SILENT = frozenset(row["counter"] for row in _COUNTERS if row["silent"] == "yes")
_UNITS = ("measure.n.02", "unit_of_measurement.n.01")


def quantity_edges(tree: Tree, phrase: Phrase) -> Iterator[Edge]:
    """Core edges for a numeral, and for a counter that English does not say."""
    if phrase.pos is Pos.NUMBER and (value := numeral_value(phrase.lemma)) is not None:
        digits = phrase.lemma if phrase.lemma.isascii() and phrase.lemma[-1].isdigit() else in_digits(value)
        word = in_english_words(value) if tree.language is Language.JA and phrase.parent else None
        for text, prior in ((digits, 0.5 if word else 1.0), (word, 0.7)):
            if text:
                target = Target(
                    (Item(Zone.HEAD, Kind.WORD, text),), WordClass.NAME, "" if value == 1 else "plural"
                )
                yield rule_edge(phrase, Layer.CORE, target, "number", "numeral", prior)
    number = phrase.child(Role.NUMBER)
    if tree.language is Language.JA and number and phrase.lemma in _SILENT | {"人"}:
        stands_alone = phrase.lemma == "人" and phrase.role is not Role.POSSESSOR
        target = read_target(
            "class=plural @early (1:bare) @head *people" if stands_alone else "class=name (1:bare)"
        )
        yield rule_edge(phrase, Layer.CORE, target, "number", "counter", 1.0, (number,))


def counter_edges(tree: Tree, number: Phrase) -> Iterator[Edge]:
    """three dogs is 3匹の犬, and three years is 3年."""
    noun = number.parent
    if tree.language is Language.JA or number.role is not Role.NUMBER or noun is None:
        return
    word = Word(tree.language, noun.lemma, noun.pos)
    if is_under(word, _UNITS):
        text = "@close (1)"
    else:
        fitting = (row["counter"] for row in _COUNTERS if is_under(word, tuple(row["classes"].split())))
        is_small = (numeral_value(number.lemma) or 10) < 10
        text = f"@early (1) {next(fitting, 'つ' if is_small else '個')} の"
    yield rule_edge(number, Layer.WHOLE, read_target(text), "number", "counter", 1.0, (number,))
