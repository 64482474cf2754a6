"""Takes the markup out of a text, and maps offsets in the bare text back to the text as it was written."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence

from ebmt.text.marks import Kind, Mark, find_marks
from ebmt.text.sentences import Span


class Bare(str):
    """Text whose markup has been taken out. Whatever in it still looks like markup is a word, and is kept."""

    __slots__ = ()


class MarkedText:
    """A text as written, its marks, and the `bare` text without them.

    Spans are offsets into `bare`, unless they are called written.
    """

    def __init__(self, text: str, marks: Sequence[Mark] | None = None) -> None:
        self.text, self.marks = text, find_marks(text) if marks is None else marks
        self.places: list[int] = []  # of each mark in the bare text
        self._shifts = [0]  # how much longer the written text is, after that many marks
        pieces, done = [], 0
        for mark in self.marks:
            pieces += [text[done : mark.start], mark.filler]
            done = mark.end
            self.places.append(mark.start - self._shifts[-1])
            self._shifts.append(self._shifts[-1] + mark.end - mark.start - len(mark.filler))
        self.bare = "".join([*pieces, text[done:]])

    def spelling(self, index: int) -> str:
        """The written text of the mark with this index."""
        return self.text[self.marks[index].start : self.marks[index].end]

    def held(self, start: int, end: int) -> range:
        """The indexes of the marks that belong to a span. A pair that encloses all of the span is left out."""
        first, last = bisect_right(self.places, start), bisect_left(self.places, end)

        def belongs(index: int, kind: Kind) -> bool:
            mark = self.marks[index]
            return mark.kind is Kind.KEY or (mark.kind is kind and start < self.places[mark.partner] < end)

        opening = range(bisect_left(self.places, start), first)
        closing = range(bisect_right(self.places, end) - 1, last - 1, -1)
        return range(
            next(
                (index for index in opening if self.marks[index].filler or belongs(index, Kind.OPENING)),
                first,
            ),
            next((index + 1 for index in closing if belongs(index, Kind.CLOSING)), last),
        )

    def written_span(self, start: int, end: int) -> Span:
        """The written span of a bare one, with the marks that belong to it."""
        held = self.held(start, end)
        return start + self._shifts[held.start], end + self._shifts[held.stop]

    def written(self, start: int, end: int) -> str:
        return self.text[slice(*self.written_span(start, end))] if self.marks else self.text[start:end]

    def origin(self, start: int, end: int) -> Span:
        """The written span of one character, without the marks around it."""
        first, last = bisect_right(self.places, start), bisect_left(self.places, end)
        if first and start < self.places[first - 1] + len(self.marks[first - 1].filler):
            return self.marks[first - 1].start, self.marks[first - 1].end
        return start + self._shifts[first], end + self._shifts[last]

    def pairs(self, held: range) -> Iterator[Span]:
        """The span that each pair among these marks encloses, without white space at its ends."""
        for index in held:
            if self.marks[index].kind is Kind.OPENING and self.marks[index].partner in held:
                yield trimmed(self.bare, self.places[index], self.places[self.marks[index].partner])


def trimmed(text: str, start: int, end: int) -> Span:
    """A span without the white space at its ends."""
    while start < end and text[start].isspace():
        start += 1
    while start < end and text[end - 1].isspace():
        end -= 1
    return start, end
