"""Puts a sentence's marks into its translation: each pair around the words that it marked, and well nested."""

import re
from collections.abc import Iterator, Sequence

from ebmt.decoding.explain.results import Step
from ebmt.pipeline.markup.correspondence import Correspondence, Translate
from ebmt.text.accelerators import with_accelerator
from ebmt.text.language import Language
from ebmt.text.marked_text import MarkedText, trimmed
from ebmt.text.marks import Kind
from ebmt.text.sentences import Span
from ebmt.text.wrapping import with_breaks

_STOPS = " .。?？!！"
_EMPHASIS = frozenset("*_~")


def with_marks(
    marked: MarkedText, span: Span, target: str, steps: Sequence[Step], translate: Translate, to: Language
) -> str:
    """`target` with the marks of a `span` of the source put in.

    `steps` are the derivation that made it from that span.
    """
    held = marked.held(*span)
    kinds = {index: marked.marks[index].kind for index in held}
    correspondence = Correspondence(target, steps if Kind.OPENING in kinds.values() else (), translate)
    pieces = _Placer(marked, span, target, correspondence).pieces(held, (0, len(target)))
    text = _with_emphasis_intact(list(pieces))
    for index in (index for index, kind in kinds.items() if kind is Kind.KEY):
        text = with_accelerator(text, marked.spelling(index), marked.bare[marked.places[index] :][:1], to)
    spaces = [marked.spelling(index) for index, kind in kinds.items() if kind is Kind.SPACE]
    return with_breaks(text, spaces) if spaces else text


class _Placer:
    def __init__(self, marked: MarkedText, span: Span, target: str, correspondence: Correspondence) -> None:
        self._marked, self._span = marked, span
        self._target, self._correspondence = target, correspondence

    def pieces(self, held: range, bounds: Span) -> Iterator[tuple[str, Kind | None]]:
        """The target within `bounds` as pieces of text and the `held` marks, in order, each mark with its kind.

        A mark whose partner is not among them goes to the start or the end.
        """
        marked, pairs, single = self._marked, [], []
        index = held.start
        while index < held.stop:
            mark = marked.marks[index]
            if mark.kind is Kind.OPENING and mark.partner in held:
                pairs.append(index)
                index = mark.partner
            elif mark.kind in (Kind.OPENING, Kind.CLOSING, Kind.LOOSE):
                single.append(index)
            index += 1
        ends = [(marked.spelling(index), marked.marks[index].kind) for index in single]
        all_open = all(kind is Kind.OPENING or re.match("<[^/!]", text) for text, kind in ends)
        yield from ends if all_open else ()
        done = bounds[0]
        for (start, end), index in sorted(self._located(pairs, bounds)):
            partner = marked.marks[index].partner
            yield from ((self._target[done:start], None), (marked.spelling(index), Kind.OPENING))
            yield from self.pieces(range(index + 1, partner), (start, end))
            yield marked.spelling(partner), Kind.CLOSING
            done = end
        yield self._target[done : bounds[1]], None
        yield from () if all_open else ends

    def _located(self, pairs: list[int], bounds: Span) -> Iterator[tuple[Span, int]]:
        """The target span for each pair of marks. A pair whose words are not found takes the longest free stretch."""
        marked, free, lost = self._marked, [bounds], []
        for index in pairs:
            start, end = trimmed(
                marked.bare, marked.places[index], marked.places[marked.marks[index].partner]
            )
            words = marked.bare[start:end]
            if not words:
                edge = bounds[start > self._span[0]]
                yield (edge, edge), index
            elif found := self._correspondence.find(
                words, free, marked.bare.count(words, self._span[0], start)
            ):
                found = self._with_punctuation(found, words, free)
                free = _without(free, found)
                yield found, index
            else:
                lost.append(index)
        for index in lost:
            start, end = max(free, key=lambda span: span[1] - span[0])
            start, end = trimmed(self._target, start, start + len(self._target[start:end].rstrip(_STOPS)))
            free = _without(free, (start, end))
            yield (start, end), index

    def _with_punctuation(self, found: Span, words: str, free: Sequence[Span]) -> Span:
        """Extend a span over the punctuation that its source had: <b>Note:</b> keeps its colon, <b>Save...</b> its dots."""
        start, end = found
        limit = max(span[1] for span in free if span[0] <= start)
        if words[-1] in ".。:：!！?？…":
            end = limit - len(self._target[end:limit].lstrip(".。:：!！?？…"))
        return start, end


def _without(free: Sequence[Span], taken: Span) -> list[Span]:
    index = next(n for n, (start, end) in enumerate(free) if start <= taken[0] and taken[1] <= end)
    return [*free[:index], (free[index][0], taken[0]), (taken[1], free[index][1]), *free[index + 1 :]]


def _with_emphasis_intact(pieces: list[tuple[str, Kind | None]]) -> str:
    """Join the pieces, with a space wherever Markdown would otherwise see no emphasis: _重要_です, **「猫」**が."""
    pieces = [piece for piece in pieces if piece[0]]
    texts = [text for text, _ in pieces]
    for place, (text, kind) in enumerate(pieces):
        if kind and text[0] in _EMPHASIS and 0 < place < len(pieces) - 1:
            before, after = pieces[place - 1][0][-1], pieces[place + 1][0][0]
            outer, inner = (before, after) if kind is Kind.OPENING else (after, before)
            if outer.isalnum() and (text[0] == "_" or not inner.isalnum()):
                texts[place] = f" {text}" if kind is Kind.OPENING else f"{text} "
    return "".join(texts)
