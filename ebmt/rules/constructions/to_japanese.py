"""English constructions in Japanese, from `data/to_japanese.tsv`. docs/structure-into-japanese.md describes them."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.model import features as f
from ebmt.model.edge import Edge
from ebmt.model.pattern import Layer
from ebmt.model.target import Ending, Item, Kind, Target, Zone, read_target
from ebmt.rules.conditions import PHRASE, PhraseCondition
from ebmt.rules.conditions.english_structure import is_bracketed, last_conjunct, preposition
from ebmt.rules.proposals import rule_edge
from ebmt.rules.punctuation import marks, with_marks, words
from ebmt.rules.tables import read_prior
from ebmt.rules.words.focus import with_particle
from ebmt.rules.words.markers import marker_edges
from ebmt.text.tables import read_rows

_OWN_MARKER = "+"
# No template asks a clause for this ending, so a construction never fills a slot that brings its own connective.
_CLOSED = "|construction|"
_LEAST_SHARE = 0.5  # of a marker, against the likeliest
_PER_WORD = (
    0.2  # of firmness. The language model charges for every word, and would favour leaving the meaning out
)


class _Row(NamedTuple):
    name: str
    layer: Layer
    when: PhraseCondition
    slots: tuple[PhraseCondition, ...]
    worded: tuple[PhraseCondition, ...]
    target: Target
    firmness: float
    example: str


def _conditions(text: str) -> tuple[PhraseCondition, ...]:
    return tuple(PHRASE.compile(part.strip()) for part in text.split(";") if part)


_ROWS = [
    _Row(
        row["name"],
        row.parsed("layer", Layer),
        row.parsed("when", PHRASE.compile),
        row.parsed("slots", _conditions),
        row.parsed("worded", _conditions),
        row.parsed("target", read_target),
        row.parsed("firmness", read_prior) if row["firmness"] else 0.0,
        row["example"],
    )
    for row in read_rows(__package__, "to_japanese")
]
_BY_LAYER = {layer: [row for row in _ROWS if row.layer is layer] for layer in Layer}


def edges(tree: Tree, phrase: Phrase, layer: Layer) -> Iterator[Edge]:
    """The edges of the first row that fits the phrase, and of the rows that fit and share its name."""
    if layer is Layer.WHOLE and phrase.role is Role.ROOT:
        return
    if layer is Layer.CORE and phrase.terms:
        return
    chosen = None
    for row in _BY_LAYER[layer]:
        if chosen not in (None, row.name):
            return
        if row.when.holds(tree, phrase) and (parts := _parts(tree, phrase, row)):
            chosen = row.name
            for target, prior in _targets(tree, phrase, row, parts[0]):
                name = f"{row.name}, as in {row.example}"
                edge = rule_edge(phrase, layer, target, "construction", name, prior, *parts)
                if row.firmness:
                    edge.features[f.CERTAIN] = row.firmness + _PER_WORD * _length(target)
                yield edge


def _length(target: Target) -> int:
    """How many words a target writes, with those that it asks its clauses to end in."""
    endings = [Ending.parse(item.form).after for item in target.items if item.kind is Kind.SLOT]
    return sum(item.kind is not Kind.SLOT for item in target.items) + len(" ".join(endings).split())


def _parts(tree: Tree, phrase: Phrase, row: _Row) -> tuple[tuple[Phrase, ...], tuple[Phrase, ...]] | None:
    """The phrases for a row's slots, and those that it words. None if one is missing, or any other would be lost."""
    has_slot = any(item.kind is Kind.SLOT for item in row.target.items)
    if row.layer is Layer.WHOLE and has_slot and not row.slots:
        return (phrase,), ()
    free, found = list(phrase.children), []
    for number, condition in enumerate((*row.worded, *row.slots)):
        part = next((child for child in free if condition.holds(tree, child)), None)
        if part is None:
            return None
        free.remove(part)
        found.append(part)
        if number < len(row.worded):
            free += part.children
    if any(row.layer is Layer.WHOLE or other.parent is not phrase for other in free):
        return None
    return tuple(found[len(row.worded) :]), tuple(found[: len(row.worded)])


def _targets(
    tree: Tree, phrase: Phrase, row: _Row, slots: tuple[Phrase, ...]
) -> Iterator[tuple[Target, float]]:
    """A row's target with the phrase's marker and punctuation, and its prior."""
    if row.layer is Layer.CORE or (phrase.is_predicate and slots == (phrase,)):  # its shell has the marks
        yield row.target._replace(ending=_CLOSED if row.layer is Layer.WHOLE else ""), 1.0
        return
    opening, closing = marks(tree, phrase)
    for target, prior in _with_own_marker(tree, phrase, row.target):
        if is_bracketed(tree, phrase) or not slots:
            zone = target.items[0].zone if target.items else Zone.CLOSE
            target = target._replace(items=(*words(zone, opening), *target.items, *words(zone, closing)))
        else:
            target = with_marks(target, opening, closing)
        yield target._replace(ending=_CLOSED if phrase.is_predicate else ""), prior


def _with_own_marker(tree: Tree, phrase: Phrase, target: Target) -> Iterator[tuple[Target, float]]:
    """Replace `+` by each marker that the rules give the phrase, and `+も` by the same with that particle."""
    place = next((n for n, item in enumerate(target.items) if item.text.startswith(_OWN_MARKER)), None)
    if place is None:
        yield target, 1.0
        return
    sign, link, last = target.items[place], preposition(phrase), last_conjunct(phrase)
    role = Role.OBLIQUE if last.role is Role.APPOSITION else last.role
    found = marker_edges(tree, replace(phrase, link=link, role=role, parent=last.parent, marker=[]))
    likeliest = max(edge.features[f.PRIOR["marker"]] for edge in found)
    for edge in found:
        items = edge.target.items
        prior = math.exp(edge.features[f.PRIOR["marker"]] - likeliest)
        if not items or prior < _LEAST_SHARE:
            continue
        marker = with_particle([item.text for item in items if item.kind is Kind.WORD], sign.text[1:])
        if is_bracketed(tree, phrase) and marker[-1:] in (["の"], ["な"]):  # (箱の裏)
            marker.pop()
        placed: list[Item] = [*target.items[:place], *words(sign.zone, marker), *target.items[place + 1 :]]
        if sign.zone is Zone.HEAD:
            placed = [item._replace(zone=items[0].zone) for item in placed]
        yield target._replace(items=tuple(placed)), prior
