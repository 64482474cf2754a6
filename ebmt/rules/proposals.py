"""The edge that a rule proposes."""

import math

from ebmt.analysis.tree import Phrase
from ebmt.model import features as f
from ebmt.model.edge import By, Edge
from ebmt.model.pattern import Layer
from ebmt.model.target import Target


def rule_edge(
    phrase: Phrase,
    layer: Layer,
    target: Target,
    family: str,
    name: str | None,
    prior: float,
    slots: tuple[Phrase, ...] = (),
    worded: tuple[Phrase, ...] = (),
) -> Edge:
    """`family` picks the weights. `name` is what an explanation shows; None hides the step."""
    features = {f.RULE[family]: 1.0, f.PRIOR[family]: math.log(prior)}
    if worded:
        features[f.SIZE_RULE] = len(worded)
    return Edge(phrase, layer, target, features, By.RULE, slots, worded, name and f"{family}: {name}")
