"""Keeps the steps' spans true while a sentence's source and text are rewritten or joined with others."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher

from ebmt.decoding.explain.results import Step, Translation

Spans = list[tuple[int, int]]


def rewritten(result: Translation, source: str, text: str) -> Translation:
    """The result with a slightly changed source and text, as when marks are put in, and its steps' spans moved to match."""
    if (source, text) == (result.source, result.text):
        return result
    steps = _moved(result.steps, _mapping(result.source, source), _mapping(result.text, text))
    return replace(result, source=source, text=text, steps=steps)


def steps_within(source: str, text: str, parts: Sequence[Translation]) -> Iterator[Step]:
    """The steps of `parts`, with their spans moved into a larger source and text that hold the parts in order.

    A part that is not found there loses its spans.
    """
    read = written = 0
    for part in parts:
        first, second = source.find(part.source, read), text.find(part.text, written)
        read = first + len(part.source) if first >= 0 else read
        written = second + len(part.text) if second >= 0 else written
        yield from _moved(part.steps, _shift(first), _shift(second)) if first or second else part.steps


def _moved(
    steps: Sequence[Step], in_source: Callable[[Spans], Spans], in_text: Callable[[Spans], Spans]
) -> list[Step]:
    return [
        replace(step, source_spans=in_source(step.source_spans), target_spans=in_text(step.target_spans))
        for step in steps
    ]


def _shift(offset: int) -> Callable[[Spans], Spans]:
    return lambda spans: [(start + offset, end + offset) for start, end in spans if offset >= 0]


def _mapping(old: str, new: str) -> Callable[[Spans], Spans]:
    if (offset := new.find(old)) >= 0:
        return _shift(offset)
    blocks = SequenceMatcher(None, old, new).get_matching_blocks()
    places = {a + n: b + n for a, b, size in blocks for n in range(size)}

    def mapped(spans: Spans) -> Spans:
        found = ([places[n] for n in range(start, end) if n in places] for start, end in spans)
        return [(each[0], each[-1] + 1) for each in found if each]

    return mapped
