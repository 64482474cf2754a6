"""Reuses a whole example that differs from a sentence only in its tags and protected spans."""

from collections import defaultdict, deque
from collections.abc import Iterator

from ebmt.text.arguments import Numbering, all_numbered
from ebmt.text.marked_text import MarkedText
from ebmt.text.marks import Kind
from ebmt.text.normalisation import comparable
from ebmt.text.passages import keeps_markup
from ebmt.text.protection import PROTECTED, numbered


def without_marks(text: str) -> str:
    """The text without its tags and other marks, and with single spaces."""
    return " ".join(MarkedText(text).bare.split())


def adapted(sentence: str, example_source: str, example_target: str) -> str | None:
    """The example's translation with the sentence's own tags and spans, if nothing else differs."""
    ours, theirs = _pieces(all_numbered(sentence)), _pieces(all_numbered(example_source))
    if _shape(ours) != _shape(theirs):
        return None
    counterparts: defaultdict[str, deque[str]] = defaultdict(deque)
    for old, new in zip(*([text for text, kind in side if kind] for side in (theirs, ours)), strict=True):
        counterparts[_unquoted(old)].append(new)
    written = []
    for text, kind in _pieces(all_numbered(example_target)):
        if kind and counterparts[_unquoted(text)]:
            text = text.replace(_unquoted(text), _unquoted(counterparts[_unquoted(text)].popleft()))
        written.append(text)
    target = "".join(written)
    if any(new != old for old, left in counterparts.items() for new in map(_unquoted, left)):
        return None
    if not keeps_markup(sentence, target):
        return None
    return target if all_numbered(sentence) == sentence else Numbering(sentence, fewest=1).settled(target)


def _unquoted(span: str) -> str:
    return span[1:-1] if numbered([span])[0].startswith('"') else span


def _pieces(text: str) -> list[tuple[str, str]]:
    """A text split into words, marks and protected spans, each with its kind. That of words is empty."""

    def between(start: int, end: int) -> Iterator[tuple[str, str]]:
        for span in PROTECTED.finditer(text, start, end):
            yield from (
                (text[start : span.start()], ""),
                (span[0], "span" if _unquoted(span[0]) == span[0] else "quoted"),
            )
            start = span.end()
        yield text[start:end], ""

    pieces: list[tuple[str, str]] = []
    done = 0
    for mark in MarkedText(text).marks:
        if mark.kind is not Kind.KEY:
            pieces += [*between(done, mark.start), (text[mark.start : mark.end], mark.kind.name)]
            done = mark.end
    return [*pieces, *between(done, len(text))]


def _shape(pieces: list[tuple[str, str]]) -> list[str]:
    return [kind or comparable(text) for text, kind in pieces]
