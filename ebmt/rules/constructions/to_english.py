"""Japanese constructions in English: the rows of `data/to_english.tsv`, each a head with some of its dependents."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ebmt.analysis.tree import Phrase, Tree
from ebmt.model import features as f
from ebmt.model.edge import Edge
from ebmt.model.pattern import Layer
from ebmt.model.target import Kind, Target, read_target
from ebmt.rules.conditions import PHRASE, PhraseCondition
from ebmt.rules.proposals import rule_edge
from ebmt.rules.punctuation import marks, with_marks
from ebmt.rules.words.markers import SURE
from ebmt.text.tables import read_rows


class _Row(NamedTuple):
    layer: Layer
    when: PhraseCondition
    dependents: tuple[PhraseCondition, ...]
    target: Target
    name: str


def _conditions(text: str) -> tuple[PhraseCondition, ...]:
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
    for row in _ROWS.get(phrase.key) or _ROWS.get(phrase.lemma, ()):
        if row.layer is layer and row.when.holds(tree, phrase) and (edge := _edge(tree, phrase, row)):
            yield edge
            return


def _edge(tree: Tree, phrase: Phrase, row: _Row) -> Edge | None:
    """The dependents fill the target's slots in order, and any beyond them are translated by its words."""
    found: list[Phrase] = []
    for wanted in row.dependents:
        child = next((c for c in phrase.children if c not in found and wanted.holds(tree, c)), None)
        if child is None:
            return None
        found.append(child)
    target = row.target
    if row.layer is not Layer.CORE:  # only a core can leave dependents to be translated on their own
        if len(found) < len(phrase.children):
            return None
        opening, closing = marks(tree, phrase)
        if (opening or closing) and not found:
            return None
        target = with_marks(target, opening, closing) if row.layer is Layer.WHOLE else target
    count = sum(item.kind is Kind.SLOT for item in target.items)
    worded = tuple(below for child in found[count:] for below in child.subtree())
    edge = rule_edge(phrase, row.layer, target, "construction", row.name, 1.0, tuple(found[:count]), worded)
    edge.features[f.CERTAIN] = SURE
    return edge
