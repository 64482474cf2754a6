"""A derivation, set out for a person to read."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ebmt.decoding.results import Step, Translation


def explanation(result: "Translation") -> Iterator[str]:
    for step in result.steps:
        indent = "  " * (step.depth + 1)
        yield f"{indent}{step.source} → {step.target or '(left unsaid)'}"
        yield from (f"{indent}  · {line}" for line in _grounds(step))
    if result.steps:
        yield f"  confidence {result.confidence:.2f}"
    if result.unknown:
        yield f"  unknown: {', '.join(result.unknown)}"


def _grounds(step: "Step") -> Iterator[str]:
    if step.by != "example":
        yield {"rule": f"rule for {step.rule}", "dictionary": "dictionary", "copy": "copied"}[step.by]
    elif step.example_id is None:
        yield f"template {step.template}, as many examples translate it"
    elif step.similarity is None:
        yield f"example {step.example_id}, which is this very sentence"
    else:
        yield f"template {step.template}"
        yield f"example {step.example_id}, similarity {step.similarity:.2f}: {step.example_source} → {step.example_target}"
