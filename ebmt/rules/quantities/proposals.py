"""Builds the edges of the quantity rules, including the preposition or particle that a quantity selects."""

from collections.abc import Iterator

from ebmt.analysis.quantities import Placed
from ebmt.analysis.quantities.quantity import Form, Quantity
from ebmt.analysis.quantities.vocabulary import AffixClass
from ebmt.analysis.tree import Phrase, Tree
from ebmt.model import features as f
from ebmt.model.edge import Edge
from ebmt.model.pattern import Layer
from ebmt.model.target import Target, read_target
from ebmt.rules.proposals import rule_edge
from ebmt.rules.punctuation import marks, with_marks, words
from ebmt.rules.quantities.affixes import Wording
from ebmt.rules.quantities.facts import Facts
from ebmt.rules.quantities.selection import fitting, quantity_rule
from ebmt.rules.tables import TABLE_SUFFIX
from ebmt.text.language import Language
from ebmt.text.tables import read_rows

# Examples know more than the rules about `one day`, 一日 and 二人.
_EVERYDAY = "plain value<100 !degree !piece !times"
_MARKERS = {
    language: [quantity_rule(row, "target") for row in read_rows(__package__, f"markers_{suffix}")]
    for language, suffix in TABLE_SUFFIX.items()
}


def rule_name(quantity: Quantity, wording: Wording) -> str:
    """The name that an explanation shows for this wording."""
    if quantity.moment:
        own = "date or time"
    elif quantity.per or quantity.among:
        own = "rate" if quantity.per else "part of a whole"
    elif quantity.form is not Form.EXACT:
        own = (
            "rough number"
            if quantity.form in (Form.EITHER, Form.SEVERAL, Form.MANY, Form.ODD)
            else quantity.form
        )
    else:
        own = "" if wording.rules else "number and counter"
    return "; ".join(filter(None, (own, *wording.rules)))


def _certainty(quantity: Quantity) -> float:
    """`an increase of` and `from the previous year` take so many words that a small store would rather drop them."""
    wordy = (AffixClass.CHANGE, AffixClass.RATE)
    return 1.0 + sum(affix.group in wordy for affix in quantity.affixes)


def core_edge(
    tree: Tree,
    placed: Placed,
    facts: Facts,
    wording: Wording,
    target: str,
    slots: tuple[Phrase, ...] = (),
    worded: tuple[Phrase, ...] = (),
) -> Edge:
    name = rule_name(placed.quantity, wording)
    edge = rule_edge(
        placed.head,
        Layer.CORE,
        read_target(target),
        "quantity",
        name,
        wording.prior,
        slots,
        placed.parts + worded,
    )
    # Examples would give 1時間 the plural of their own numbers, and take `in a week` for any 週.
    is_singular = placed.parts and facts.hold("one" if tree.language is Language.JA else "one link=for,in")
    if slots or is_singular or not facts.hold(_EVERYDAY):
        edge.features[f.CERTAIN] = _certainty(placed.quantity)
    return edge


def modifier_edge(
    tree: Tree, placed: Placed, wording: Wording, target: str, rule: str, certainty: float = 1.0
) -> Edge:
    """The whole of a quantity that modifies a noun. It outweighs its own core inside a general `A の B`."""
    name = "; ".join((rule, *wording.rules))
    marked = _with_own_marks(tree, placed.head, read_target(target))
    edge = rule_edge(placed.head, Layer.WHOLE, marked, "quantity", name, wording.prior, (), placed.parts)
    edge.features[f.CERTAIN] = certainty * _certainty(placed.quantity)
    return edge


def as_slot(edges: list[Edge]) -> list[Edge]:
    """A quantity that has a modifier edge earns its bonus there, and not in a template's slot."""
    for edge in edges:
        edge.features.pop(f.CERTAIN, None)
    return edges


def _with_own_marks(tree: Tree, phrase: Phrase, target: Target) -> Target:
    opening, closing = marks(tree, phrase)
    items = target.items
    return target._replace(items=(*words(items[0].zone, opening), *items, *words(items[-1].zone, closing)))


def marker_edges(tree: Tree, placed: Placed, facts: Facts) -> Iterator[Edge]:
    """Edges for the rows of the quantity marker table that fit."""
    for row in fitting(_MARKERS[tree.language], facts):
        target = with_marks(read_target(row.output), *marks(tree, placed.head))
        name = f"as in {row.example}"
        edge = rule_edge(placed.head, Layer.WHOLE, target, "quantity", name, row.prior, (placed.head,))
        if row.is_only:
            edge.features[f.CERTAIN] = 0.5
        yield edge


def is_alone(placed: Placed) -> bool:
    """Whether the quantity's head has no dependents but the quantity's own parts."""
    return len(placed.head.subtree()) == len(placed.parts) + 1
