"""The finished translations of one sentence, and the register of the functions that give their features."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from ebmt.analysis.tree import Tree
from ebmt.decoding.rerank.ngrams import Reals
from ebmt.retrieval.phrases.index import Matches, PhraseIndex
from ebmt.text.language import Language

Sentence = tuple[str, ...]
Values = Sequence[float] | Reals | None  # one for each candidate; None where the feature does not apply
_Shared = TypeVar("_Shared")


@dataclass(slots=True)
class Candidates:
    """What a reranking feature may look at."""

    tree: Tree  # the source
    words: Sequence[Sentence]  # of each candidate
    from_spans: Sequence[bool]  # whether the span pass made it
    phrases: PhraseIndex
    matches: Matches | None  # the source in the examples; None where they are too few or of another kind
    _shared: dict[object, Any] = field(default_factory=dict)

    @property
    def into_english(self) -> bool:
        return self.tree.language is Language.JA

    def shared(self, make: Callable[["Candidates"], _Shared]) -> _Shared:
        """What `make` returns for these candidates. It is called once, however many features ask."""
        if make not in self._shared:
            self._shared[make] = make(self)
        found: _Shared = self._shared[make]
        return found


FeatureFunction = Callable[[Candidates], Values]
FUNCTIONS: dict[int, FeatureFunction] = {}


def computes(feature: int) -> Callable[[FeatureFunction], FeatureFunction]:
    """Register the decorated function as the one that gives a feature's values."""

    def register(function: FeatureFunction) -> FeatureFunction:
        if FUNCTIONS.setdefault(feature, function) is not function:
            raise ValueError(f"{function} computes a feature that has a function already.")
        return function

    return register
