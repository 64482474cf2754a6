"""What a translation returns."""

from dataclasses import asdict, dataclass, field
from typing import Any

from ebmt.model.constraints.checks import Violation


@dataclass(frozen=True, slots=True)
class Step:
    """One edge of the derivation. Steps are listed from the outside in."""

    source: str
    target: str
    by: str  # example, rule, dictionary or copy
    example_id: int | None = None
    template: str | None = None
    similarity: float | None = None  # Σ Wᵢ·Sᵢ between the sentence's keywords and the example's
    rule: str | None = None
    depth: int = 0  # how many steps enclose this one
    example_source: str | None = None
    example_target: str | None = None
    # What this step itself read and wrote, without the steps inside it: offsets into the source and the text.
    source_spans: list[tuple[int, int]] = field(default_factory=list)
    target_spans: list[tuple[int, int]] = field(default_factory=list)
    confidence: float = 1.0


@dataclass(frozen=True, slots=True)
class Translation:
    source: str
    text: str
    to: str
    confidence: float  # from 0 to 1
    unknown: list[str] = field(default_factory=list)  # source words that nothing could translate
    steps: list[Step] = field(default_factory=list)
    alternatives: list[str] = field(default_factory=list)  # other translations, best first
    warnings: list[Violation] = field(default_factory=list)  # the checks that no candidate passed

    def to_dict(self) -> dict[str, Any]:
        """As `ebmt translate --json` prints it."""
        return asdict(self)
