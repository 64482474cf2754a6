"""Japanese constructions in English: the rows of `data/to_english.tsv`, each a head with some of its dependents."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.lexicon.bilingual import dictionary
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.model import features as f
from ebmt.model.edge import Edge
from ebmt.model.pattern import Layer
from ebmt.model.target import Kind, Target, WordClass, Zone, read_target
from ebmt.rules.conditions import PHRASE, PhraseCondition
from ebmt.rules.proposals import rule_edge
from ebmt.rules.punctuation import marks, with_marks, words
from ebmt.rules.words.markers import SURE
from ebmt.text.tables import read_rows


class _Row(NamedTuple):
    layer: Layer
    when: PhraseCondition
    dependents: tuple[PhraseCondition, ...] | None  # None if the slot is the phrase itself
    target: Target
    name: str


def _conditions(text: str) -> tuple[PhraseCondition, ...] | None:
    if text == "self":
        return None
    return tuple(PHRASE.compile(part.strip()) for part in text.split(";") if part)


def _rows_by_word() -> dict[str, list[_Row]]:
    rows = defaultdict(list)
    for row in read_rows(__package__, "to_english"):
        parsed = _Row(
            row.parsed("layer", Layer),
            row.parsed("when", PHRASE.compile),
            row.parsed("dependents", _conditions),
            row.parsed("target", read_target),
            f"as in {row['example']}",
        )
        for word in row["words"].split():
            rows[word].append(parsed)
    return dict(rows)


_ROWS = _rows_by_word()


def edges(tree: Tree, phrase: Phrase, layer: Layer) -> Iterator[Edge]:
    """The edge of the first row that fits the phrase at this layer, if any does."""
    if layer is Layer.CORE and phrase.pos is Pos.NAME and phrase.child(Role.APPOSITION):
        yield from _full_names(phrase)
    for row in (*(_ROWS.get(phrase.key) or _ROWS.get(phrase.lemma, [])), *_ROWS["*"]):
        if row.layer is layer and row.when.holds(tree, phrase) and (edge := _edge(tree, phrase, row)):
            yield edge
            return


def _full_names(name: Phrase) -> Iterator[Edge]:
    """A name before its abbreviation is written out: 世界保健機関(WHO), the World Health Organization (WHO)."""
    for entry in dictionary.to_english(name.lemma, Pos.NOUN):
        if " " in entry.text and entry.text[0].isupper():
            target = Target(tuple(words(Zone.HEAD, ["the", *entry.text.split()])), WordClass.NAME)
            yield rule_edge(
                name, Layer.CORE, target, "construction", "full name, as in 世界保健機関(WHO)", 1.0
            )
            return


def _edge(tree: Tree, phrase: Phrase, row: _Row) -> Edge | None:
    """The dependents fill the target's slots in order, and any beyond them are translated by its words."""
    found: list[Phrase] = [phrase] if row.dependents is None else []
    for wanted in row.dependents or ():
        child = next((c for c in phrase.children if c not in found and wanted.holds(tree, c)), None)
        if child is None:
            return None
        found.append(child)
    target = row.target
    if row.layer is not Layer.CORE:  # only a core can leave dependents to be translated on their own
        if row.dependents is not None and len(found) < len(phrase.children):
            return None
        opening, closing = marks(tree, phrase)
        if (opening or closing) and not found:
            return None
        target = with_marks(target, opening, closing) if row.layer is Layer.WHOLE else target
    count = sum(item.kind is Kind.SLOT for item in target.items)
    worded = tuple(below for child in found[count:] for below in child.subtree())
    edge = rule_edge(phrase, row.layer, target, "construction", row.name, 1.0, tuple(found[:count]), worded)
    replaces_marker = row.layer is Layer.WHOLE and count > 0  # whose own rule may be a certain one
    edge.features[f.CERTAIN] = 2 * SURE if replaces_marker else SURE
    return edge
