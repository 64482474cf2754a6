"""How far a derivation can be trusted, from 0 to 1."""

import math

from ebmt.decoding.derivation import walk
from ebmt.decoding.hypotheses import Hypothesis
from ebmt.templates.edges import By, Edge

_HIGHEST = 0.97  # only an example of the whole sentence is certain
_PER_UNKNOWN_WORD = 0.5


def _trust(edge: Edge) -> float:
    features = edge.features
    if edge.by is By.COPY:
        return 0.1 if edge.unknown else 1.0
    share = math.exp(
        sum(value for name, value in features.items() if name.startswith(("context.", "prior.")))
    )
    if edge.by is not By.EXAMPLE:
        return 0.25 + 0.5 * share
    closeness = sum(value for name, value in features.items() if name.startswith("similarity."))
    return (0.35 + 0.4 * share + 0.25 * closeness) * math.pow(
        0.8, features["added"] + features.get("dropped", 0)
    )


def confidence(hypothesis: Hypothesis) -> float:
    """The geometric mean of the trust in each step, which falls slowly with the number of steps."""
    edges = [current.edge for current, _ in walk(hypothesis)]
    total = sum(math.log(min(_trust(edge), 1.0)) for edge in edges)
    unknown = sum(edge.unknown is not None for edge in edges)
    return _HIGHEST * math.exp(total / max(len(edges), 1) ** 0.8) * _PER_UNKNOWN_WORD**unknown
