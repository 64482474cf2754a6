"""The edges of the quantity rules, and the prepositions and particles that a quantity decides."""

from collections.abc import Iterator
from functools import cache

from ebmt.analysis.quantities import Placed
from ebmt.analysis.quantities.quantity import Form, Quantity
from ebmt.analysis.tree import Phrase, Tree
from ebmt.rules.markers import TABLE_SUFFIX
from ebmt.rules.proposals import rule_edge
from ebmt.rules.punctuation import marks, with_marks, words
from ebmt.rules.quantities.affixes import Wording
from ebmt.rules.quantities.conditions import Facts
from ebmt.templates.cuts import Layer
from ebmt.templates.edges import Edge
from ebmt.templates.targets import Target, read_target
from ebmt.text.language import Language
from ebmt.text.tables import read_table

# Examples know more than the rules about `one day`, 一度 and 二人.
_EVERYDAY = "plain value<100 !degree !piece"


@cache
def _marker_rows(language: Language) -> list[dict[str, str]]:
    return read_table(__package__, f"markers_{TABLE_SUFFIX[language]}")


def _fitting_markers(tree: Tree, facts: Facts) -> list[dict[str, str]]:
    rows = [row for row in _marker_rows(tree.language) if facts.hold(row["when"])]
    return [row for row in rows if row["prior"] == "only"][:1] or rows


def rule_name(quantity: Quantity, wording: Wording) -> str:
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
    # A template for (num)時間 says "hours", whatever the number.
    is_singular = tree.language is Language.JA and facts.hold("one") and placed.parts
    if slots or is_singular or not facts.hold(_EVERYDAY):
        shares_bonus = any(row["prior"] == "only" for row in _fitting_markers(tree, facts))
        edge.features["certain"] = 0.5 if shares_bonus else 1.0
    return edge


def modifier_edge(
    tree: Tree, placed: Placed, wording: Wording, target: str, rule: str, certainty: float = 1.0
) -> Edge:
    """The whole of a quantity that modifies a noun. It outweighs its own core inside a general `A の B`."""
    name = "; ".join((rule, *wording.rules))
    marked = _with_own_marks(tree, placed.head, read_target(target))
    edge = rule_edge(placed.head, Layer.WHOLE, marked, "quantity", name, wording.prior, (), placed.parts)
    edge.features["certain"] = certainty
    return edge


def as_slot(edges: list[Edge]) -> list[Edge]:
    """A quantity that has a modifier edge earns its bonus there, and not in a template's slot."""
    for edge in edges:
        edge.features.pop("certain", None)
    return edges


def _with_own_marks(tree: Tree, phrase: Phrase, target: Target) -> Target:
    opening, closing = marks(tree, phrase)
    items = target.items
    return target._replace(items=(*words(items[0].zone, opening), *items, *words(items[-1].zone, closing)))


def marker_edges(tree: Tree, placed: Placed, facts: Facts) -> Iterator[Edge]:
    for row in _fitting_markers(tree, facts):
        target = with_marks(read_target(row["target"]), *marks(tree, placed.head))
        prior = 1.0 if row["prior"] == "only" else float(row["prior"])
        name = f"as in {row['example']}"
        edge = rule_edge(placed.head, Layer.WHOLE, target, "quantity", name, prior, (placed.head,))
        if row["prior"] == "only":
            edge.features["certain"] = 0.5
        yield edge


def is_alone(placed: Placed) -> bool:
    """Nothing but its own words depends on it."""
    return len(placed.head.subtree()) == len(placed.parts) + 1
