"""The one kind of proposal, in both passes: from a template, a phrase pair, the dictionary or a rule."""

from dataclasses import dataclass, field
from enum import StrEnum

from ebmt.analysis.tree import Phrase
from ebmt.model.features import Vector
from ebmt.model.pattern import Layer, SourcePattern
from ebmt.model.plan import NO_PLAN, Plan
from ebmt.model.target import Target

Span = tuple[int, int]  # the index of its first token, and the one after its last


class By(StrEnum):
    """Where an edge comes from."""

    EXAMPLE = "example"
    RULE = "rule"
    DICTIONARY = "dictionary"
    COPY = "copy"


@dataclass(slots=True, eq=False)
class Edge:
    """A way to translate a part of the sentence, given translations of some smaller parts: a hyperedge.

    In the tree pass it translates `phrase` up to `layer`. A core edge leaves the dependents that are neither
    `slots` nor `worded` to be translated on their own. A marker has the phrase itself as its slot, and a shell
    wraps the phrase's core.

    In the span pass its layer is SPAN and its phrase is the root. It translates `span`, and its slots are `gaps`.
    """

    phrase: Phrase
    layer: Layer
    target: Target
    features: Vector
    by: By
    slots: tuple[Phrase, ...] = ()  # the dependents whose translations fill slot 1, slot 2 ...
    worded: tuple[Phrase, ...] = ()  # the dependents that the target's own words translate
    rule: str | None = None  # what an explanation calls it; a rule's edge with none is not shown
    pattern: SourcePattern | None = None  # the source side of its template
    example_id: int | None = None  # the example that it is cited to
    similarity: float | None = None  # of that example
    unknown: str | None = None  # a source word that nothing could translate
    span: Span = (0, 0)
    gaps: tuple[Span, ...] = ()
    # The scorer fills these in when the edge enters the chart. Until then, the rules may change it.
    plan: Plan = field(default=NO_PLAN, init=False)
    score: float = field(default=0.0, init=False)  # its weighted features
    negations: int = field(default=0, init=False)  # its negative words, less the source's that it covers
