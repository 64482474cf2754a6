"""The parts of one passage that are translated, and how their translations are joined again."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence

from ebmt.pipeline.casing import is_english_word
from ebmt.text.arguments import Numbering
from ebmt.text.emphasised_names import IsName, as_code
from ebmt.text.language import Language, has_letters
from ebmt.text.layout import FACE, divisions
from ebmt.text.marked_text import MarkedText, trimmed
from ebmt.text.marks import Kind, find_marks
from ebmt.text.passages import Passage
from ebmt.text.sentences import LONGEST_SENTENCE, Span

_ENGLISH_MARKS = {"：": ":", "（": "(", "）": ")", "。": ".", "！": "!", "？": "?", "・・・": "..."}
_ENGLISH_JOINTS = {"　": " ", "／": " / ", "＆": " & ", "→": " → ", "⇒": " ⇒ "}
_GOES_ON = re.compile(r"\.|,? [a-z]| ?[ぁ-ゖ]")  # after <b>Save...</b>, the sentence does
_RUNS_ON = re.compile(r"\w(?:[:：…]|\.\.)|[?？][!！?？]")  # a full stop would be one mark too many
_JAPANESE_MARK = re.compile("|".join(("（[^（）]{1,4}）", *_ENGLISH_MARKS)))  # （１） is a list mark


class Units:
    """One passage, and its division into units: the spans that are each translated as a whole.

    Spans are of the text without its marks, with its format arguments numbered. `whole` holds the span to start from,
    and the caller collects the final units in `spans`.
    """

    def __init__(self, passage: Passage, source: Language, is_name: IsName) -> None:
        self.passage, self._source = passage, source
        self.numbering = Numbering(passage.text)
        text = self.numbering.applied()
        self.marked = MarkedText(
            text, find_marks(as_code(text, is_name), passage.is_wrapped, is_english_word)
        )
        start, end = trimmed(self.marked.bare, 0, len(self.marked.bare))
        self.whole = [(start, end)] if start < end else []
        self.spans: list[Span] = []

    def written(self, span: Span) -> str:
        """A span's text as the passage has it, with its marks."""
        return self.numbering.removed(self.marked.written(*span))

    def bare(self, span: Span) -> str:
        """A span's text without its marks."""
        return self.numbering.removed(self.marked.bare[slice(*span)])

    def divided(self, span: Span, sentences: Callable[[str], list[Span]]) -> list[Span] | None:
        """A span's parts at the next finer level of layout, or None if it has none."""
        bare, first = self.marked.bare, span[0]
        text = bare[first : span[1]]
        if len(text) > LONGEST_SENTENCE[self._source] and not has_letters(text, self._source):
            return None
        for division in divisions(text, sentences):
            parts = [trimmed(bare, first + start, first + end) for start, end in division]
            parts = [(start, end) for start, end in parts if start < end]
            if parts != [span] and (parts := self._around_pairs(span, parts)) != [span]:
                return parts
        return None

    def _around_pairs(self, whole: Span, parts: list[Span]) -> list[Span]:
        """Merge the parts that a pair of tags would straddle, so that its words stay together: Click <b>Save...</b>"""
        longest, starts = LONGEST_SENTENCE[self._source], [start for start, _ in parts]

        def is_inside(place: int) -> bool:
            index = bisect_left(starts, place) - 1
            return index >= 0 and place < parts[index][1]

        pairs = [
            (start, goes_on.end() if (goes_on := _GOES_ON.match(self.marked.bare, end, whole[1])) else end)
            for start, end in self.marked.pairs(self.marked.held(*whole))
            if 0 < end - start <= longest // 2
            and "\n" not in self.marked.bare[start:end]
            and (is_inside(start) or is_inside(end))
        ]
        merged: list[Span] = []
        for start, end in sorted(parts + pairs):
            if merged and start < merged[-1][1]:
                start, before = merged.pop()
                if end > before and end - start > longest:
                    return parts
                end = max(end, before)
            merged.append((start, end))
        return merged

    def joined(self, translations: Sequence[str]) -> str:
        """The passage with these translations in place of its units. They have their marks and numbers already."""
        marked, pieces, done, before = self.marked, [], 0, ""
        starts = [mark.start for mark in marked.marks]
        for span, translation in zip(self.spans, translations, strict=True):
            start, end = marked.written_span(*span)
            if _RUNS_ON.match(marked.bare, span[1] - 1):
                translation = translation.removesuffix("。").removesuffix(".")
            pieces += [self._gap(starts, done, start, before, translation), translation]
            done, before = end, translation
        text = "".join([*pieces, self._gap(starts, done, len(marked.text), before, "")])
        passage, numbering = self.passage, self.numbering
        if passage.has_fixed_order or (not passage.is_format_string and numbering.is_only_shown()):
            return numbering.removed(text)
        return numbering.settled(text)

    def _gap(self, starts: list[int], start: int, end: int, before: str, after: str) -> str:
        """The text between two units, as the target language writes it.

        English has a space between sentences; Japanese, none.
        """
        if self._source is Language.EN:
            gap = self.marked.text[start:end]
            if gap == " " and after and before[-1:].isalpha() and self.marked.text[start - 1] == ".":
                return "。"  # the stop of `9 a.m.` ended the sentence too
            if gap == " (" and not before[-1:].isascii():
                return "("
            return "" if gap == " " and after and before.endswith(("。", "？", "！", "」")) else gap
        if before and (gap := self.marked.text[start:end]) in _ENGLISH_JOINTS:
            return _ENGLISH_JOINTS[gap]
        if before and FACE.fullmatch(gap := self.marked.text[start:end].strip()):
            return f" {gap} " if after else f" {gap}"
        pieces = list(self._pieces(starts, start, end))
        if not after or any(
            re.search(r"\s", text) or kind is Kind.BREAK
            for text, kind in pieces
            if kind in (None, Kind.BREAK)
        ):
            return "".join(text for text, _ in pieces)
        if before or any(text.endswith(("）", "】", "．")) for text, _ in pieces):
            opening = (
                n for n, (text, kind) in enumerate(pieces) if kind is Kind.OPENING or text[:1] in ("(", "【")
            )
            pieces.insert(next(opening, len(pieces)), (" ", None))
        return "".join(text for text, _ in pieces)

    def _pieces(self, starts: list[int], start: int, end: int) -> Iterator[tuple[str, Kind | None]]:
        """The marks of a written span as they are, and the punctuation between them as English has it."""
        text = self.marked.text
        for mark in self.marked.marks[bisect_left(starts, start) : bisect_right(starts, end - 1)]:
            yield _in_english(text[start : mark.start]), None
            yield text[mark.start : mark.end], mark.kind
            start = mark.end
        yield _in_english(text[start:end]), None


def _in_english(punctuation: str) -> str:
    return _JAPANESE_MARK.sub(lambda mark: _ENGLISH_MARKS.get(mark[0], mark[0]), punctuation)
