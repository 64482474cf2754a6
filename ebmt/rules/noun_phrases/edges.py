"""Builds the edges of the noun-phrase rules, and sets how strongly they compete with stored examples."""

from ebmt.analysis.tree import Phrase, Tree
from ebmt.model import features as f
from ebmt.model.edge import Edge
from ebmt.model.pattern import Layer
from ebmt.model.target import Kind, Target, Zone
from ebmt.rules.proposals import rule_edge
from ebmt.rules.punctuation import marks, with_marks, words

SET_PRECISION = 0.9  # of a wording that is not one choice among forms, and so is not measured
# Values of the feature `certain`. A set wording yields only to an example of its very words.
SET, HINT = 0.7, 0.15


def measured_firmness(precision: float) -> float:
    """Enough to outvote examples that share only the の with the phrase."""
    return 0.4 + 0.15 * precision


def firm(edge: Edge, firmness: float = SET) -> Edge:
    edge.features[f.CERTAIN] = firmness
    return edge


def whole_edge(
    tree: Tree, phrase: Phrase, target: Target, name: str, prior: float, slot: Phrase | None = None
) -> Edge:
    """An edge that translates the phrase with its marker and dependents.

    A slot in the target is filled by `slot`, or else by the phrase itself. A target without a slot replaces
    the whole subtree.
    """
    opening, closing = marks(tree, phrase)
    if any(item.kind is Kind.SLOT for item in target.items):
        target, slots = with_marks(target, opening, closing), (slot or phrase,)
        return rule_edge(phrase, Layer.WHOLE, target, "noun-phrase", name, prior, slots)
    zone = target.items[0].zone if target.items else Zone.NEAR
    target = target._replace(items=(*words(zone, opening), *target.items, *words(zone, closing)))
    return rule_edge(phrase, Layer.WHOLE, target, "noun-phrase", name, prior, (), tuple(phrase.subtree()[1:]))
