"""Translates an English quantity in its context: as a noun phrase, as a modifier, or with a particle."""

from collections.abc import Iterator
from dataclasses import replace

from ebmt.analysis.quantities import Placed
from ebmt.analysis.quantities.quantity import Form
from ebmt.analysis.quantities.vocabulary import UnitKind, unit_named
from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.model import features as f
from ebmt.model.edge import Edge
from ebmt.model.target import read_target
from ebmt.rules.quantities.affixes import Wording
from ebmt.rules.quantities.counters import counter_for
from ebmt.rules.quantities.facts import Facts, facts_in
from ebmt.rules.quantities.japanese_wording import japanese_wordings
from ebmt.rules.quantities.proposals import as_slot, core_edge, is_alone, marker_edges, modifier_edge
from ebmt.text.numerals import in_japanese_figures


def core_edges(tree: Tree, placed: Placed) -> list[Edge]:
    edges = list(_cores(tree, placed, facts_in(tree, placed)))
    return as_slot(edges) if _modified_noun(placed) else edges


def whole_edges(tree: Tree, placed: Placed) -> Iterator[Edge]:
    facts = facts_in(tree, placed)
    if noun := _modified_noun(placed):
        return _modifiers(tree, placed, facts, noun)
    is_bare_number = placed.quantity.kind is UnitKind.NONE
    if is_bare_number and not is_alone(placed):  # at one of the stations
        return iter(())
    edges = marker_edges(tree, placed, facts)
    return (_with_numeral(edge, placed) for edge in edges) if facts.hold("none plain") else edges


def _with_numeral(edge: Edge, placed: Placed) -> Edge:
    """Replace the edge's slot by the numeral itself.

    The rule supplies the unit, such as 時, so the slot must not be filled by an example that says 六時 for
    `six`.
    """
    numeral = in_japanese_figures(placed.quantity.amounts[0].value)
    if placed.quantity.amounts[0].value != 1:
        edge.features[f.CERTAIN] = edge.features.get(f.CERTAIN, 0.0) + 0.5  # what the numeral's own edge has
    edge.target, edge.slots = read_target(str(edge.target).replace("(1)", numeral)), ()
    edge.worded = placed.parts
    return edge


def _modified_noun(placed: Placed) -> Phrase | None:
    head, noun = placed.head, placed.head.parent
    if noun and noun.is_nominal and noun.index > head.index and not head.link and is_alone(placed):
        return noun if head.role in (Role.NUMBER, Role.MODIFIER) else None
    return None


def _cores(tree: Tree, placed: Placed, facts: Facts) -> Iterator[Edge]:
    quantity = placed.quantity
    noun = next((child for child in placed.head.children if child.link == "of" and child.is_nominal), None)
    counter = counter_for(noun) if noun and quantity.counts else None
    if (
        facts.hold("none affix=bound governor=person value<120 role=complement,oblique") and not noun
    ):  # children under 12
        counter = unit_named("歳")
        facts = replace(facts, kind=UnitKind.AGE)
    for wording in japanese_wordings(quantity, facts, counter):
        if noun and (quantity.is_share or quantity.counts or quantity.kind is UnitKind.LABEL):
            yield core_edge(tree, placed, facts, wording, f"@early (1) の @head {wording}", (noun,))
        elif (
            noun and quantity.kind in (UnitKind.PORTION, UnitKind.BULK) and quantity.form is not Form.ORDINAL
        ):
            yield core_edge(tree, placed, facts, wording, f"@early {wording} の @head (1)", (noun,))
        else:
            yield core_edge(tree, placed, facts, wording, str(wording))


def _before_noun(wording: Wording) -> str:
    """`more than 100` does not include 100, as 100以上 would, and is 100を超える."""
    return f"@early {wording} の".replace(" 超 の", " を 超える")


def _modifiers(tree: Tree, placed: Placed, facts: Facts, noun: Phrase) -> Iterator[Edge]:
    quantity = placed.quantity
    if not quantity.counts or quantity.unit:
        for wording in japanese_wordings(quantity, facts):
            yield modifier_edge(tree, placed, wording, _before_noun(wording), "measure before its noun")
        return
    counter = counter_for(noun)
    is_guess = quantity.is_plain and (counter is None or (counter.japanese == "つ" and facts.hold("one")))
    for wording in japanese_wordings(quantity, facts, counter):
        target = _before_noun(wording) if counter or not quantity.is_plain else f"@close {wording}"
        yield modifier_edge(tree, placed, wording, target, "counter", 0.3 if is_guess else 1.0)
