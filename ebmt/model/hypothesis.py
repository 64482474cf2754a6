"""The one kind of partial translation, in both passes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ebmt.model.edge import Edge
from ebmt.model.features import Vector
from ebmt.model.plan import Segment, Words
from ebmt.model.shape import Shape

__all__ = ["Boundary", "Hypothesis", "Words"]

# What the language models make of some words: their weighted score, then the state that each model is left in.
Boundary = tuple[float, int, int]


@dataclass(slots=True, eq=False)
class Hypothesis:
    """An edge with a hypothesis in each of its slots: a derivation of some words, and its score."""

    edge: Edge
    children: Sequence["Hypothesis"]  # the slots in order, then what else the edge takes
    words: Words
    base: float = 0.0  # the weighted features, but for those of the words alone
    score: float = 0.0  # with those too
    boundary: Boundary = (0.0, 0, 0)
    # These are for the tree pass.
    segments: Sequence[Segment] = ()  # its words by zone; a head that inflects is the last of the head zone
    agreement: str = ""  # first, third or plural
    features: Vector | None = None  # those that only show once the parts are joined
    negations: int = 0  # English negative words that nothing in the source accounts for yet
    parts: Sequence[Words] = ()  # a core's words, by `Part`
    shape: Shape | None = None  # a core's
    # Worse hypotheses with other words that were recombined into this one, kept for the n-best list.
    recombined: list["Hypothesis"] | None = None

    def derivation(self) -> Iterator["Hypothesis"]:
        """This hypothesis and all inside it, parents first."""
        pending = [self]
        while pending:
            yield (hypothesis := pending.pop())
            pending += reversed(hypothesis.children)
