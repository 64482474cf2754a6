"""The one kind of proposal that examples, the dictionary and the rules all add to the chart."""

from dataclasses import dataclass
from enum import StrEnum

from ebmt.analysis.tree import Phrase
from ebmt.model.pattern import Layer, SourcePattern
from ebmt.model.target import Target


class By(StrEnum):
    EXAMPLE = "example"
    RULE = "rule"
    DICTIONARY = "dictionary"
    COPY = "copy"


@dataclass(slots=True, eq=False)
class Edge:
    """A way to translate `phrase` up to `layer`.

    A core edge leaves the dependents that are neither `slots` nor `worded` to be translated on their own.
    A marker has the phrase itself as its slot, and a shell wraps the phrase's core.
    """

    phrase: Phrase
    layer: Layer
    target: Target
    features: dict[str, float]
    by: By
    slots: tuple[Phrase, ...] = ()
    worded: tuple[Phrase, ...] = ()
    rule: str | None = None
    pattern: SourcePattern | None = None
    example_id: int | None = None
    similarity: float | None = None
    unknown: str | None = None  # a source word that nothing could translate
