"""Renders a derivation for `--explain`: a tree with one line for each step, then each example once."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from rich.cells import cell_len

from ebmt.cli.output import columns, visible

if TYPE_CHECKING:
    from ebmt.decoding.explain.results import Step, Translation

_WIDEST_STEP = 44  # a wider one has its grounds on the next line


def explanation(result: "Translation") -> Iterator[str]:
    """The lines that explain a translation. There are none if it has no steps."""
    if not result.steps:
        return
    steps = result.steps
    guides = [_guides(steps, place) for place in range(len(steps))]
    heads = [
        visible(f"{own}{step.source} → {step.target or '(left unsaid)'}")
        for step, (own, _) in zip(steps, guides, strict=True)
    ]
    width = max((size for size in map(cell_len, heads) if size <= _WIDEST_STEP), default=2)
    for step, head, (_, below) in zip(steps, heads, guides, strict=True):
        if cell_len(head) > width:
            yield f"  {head}"
            head = below
        yield f"  {head}{' ' * (width - cell_len(head))}  {visible(_grounds(step))}"
    quoted = {step.example_id: step for step in steps if step.example_id and step.similarity is not None}
    if quoted:
        yield "  examples:"
        yield from columns(
            ([f"#{n}", f"{s.example_source} → {s.example_target}"] for n, s in quoted.items()), "    "
        )
    yield f"  confidence {result.confidence:.2f}"
    for warning in result.warnings:
        yield visible(f"  warning: {warning.code}: {warning.detail}")
    if result.unknown:
        yield visible(f"  unknown: {', '.join(result.unknown)}")


def _guides(steps: Sequence["Step"], place: int) -> tuple[str, str]:
    """The tree-drawing characters that go before a step, and those before a line that continues it."""

    def goes_on(depth: int) -> bool:
        later = (steps[n].depth for n in range(place + 1, len(steps)))
        return next((own for own in later if own <= depth), -1) == depth

    depth = steps[place].depth
    below = "".join("│ " if goes_on(level) else "  " for level in range(1, depth + 1))
    own = below[:-2] + ("├ " if goes_on(depth) else "└ ") if depth else ""
    has_children = place + 1 < len(steps) and steps[place + 1].depth > depth
    return own, below + ("│" if has_children else "")


def _grounds(step: "Step") -> str:
    if step.by != "example":
        return {"rule": f"rule: {step.rule}", "dictionary": step.rule or "dictionary", "copy": "copied"}[
            step.by
        ]
    if step.example_id is None:
        return f"template {step.template}, as many examples translate it"
    if step.similarity is None:
        return f"example #{step.example_id}, which is this very sentence"
    is_the_source = (step.template or "").lower() == step.source.lower()
    return f"#{step.example_id} similarity {step.similarity:.2f}" + (
        "" if is_the_source else f", template {step.template}"
    )
