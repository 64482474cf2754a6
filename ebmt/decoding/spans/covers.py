"""The translation of a span of the sentence: from the tree's chart, from a run, or two smaller ones joined."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from ebmt.model.hypothesis import Hypothesis, Words
from ebmt.retrieval.phrases.index import PhrasePair


@dataclass(slots=True, eq=False)
class Cover:
    start: int
    end: int
    words: Words
    base: float  # the weighted features, without those of the words alone
    score: float
    features: Mapping[str, float]  # its own, beside those of its hypothesis or its children
    children: Sequence["Cover"] = ()  # in the source's order
    hypothesis: Hypothesis | None = None
    run: PhrasePair | None = None
    swaps: bool = False  # of a join

    @property
    def is_join(self) -> bool:
        return self.run is None and bool(self.children)

    def parts(self) -> Iterator["Cover"]:
        """This cover and all inside it, parents first."""
        pending = [self]
        while pending:
            yield (cover := pending.pop())
            pending += reversed(cover.children)
