"""Translates whole texts: the largest parts that examples have, and otherwise sentence by sentence."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

from ebmt.analysis.terms.units import sentences_around_terms
from ebmt.decoding.decoder import Decoder
from ebmt.decoding.explain.results import Translation
from ebmt.decoding.rerank.forms import level_of
from ebmt.pipeline.casing import unshouted
from ebmt.pipeline.embedded import EmbeddedSegment, around_embedded, embedded_segments
from ebmt.pipeline.markup import placement
from ebmt.pipeline.offsets import rewritten, steps_within
from ebmt.pipeline.pieces import Pieces
from ebmt.pipeline.politeness import common_level
from ebmt.pipeline.units import Units
from ebmt.text.arguments import all_numbered
from ebmt.text.language import Language
from ebmt.text.marks import Kind
from ebmt.text.passages import Passage
from ebmt.text.protection import PROTECTED
from ebmt.text.sentences import Span

# A short text is translated with its remarks in place if the store has a close match for the whole of it.
_LONGEST_MESSAGE = 80  # characters
_CLOSE_MATCH = 0.6  # confidence
_WITH_MARKS_PLACED = 0.9  # the most confidence: the words may be an example's, but the places are guessed
_CANDIDATES = 8  # translations of marked words to look for in the sentence


def translate_texts(decoder: Decoder, texts: Sequence[str], alternatives: int) -> list[Translation]:
    """Translate plain strings in the decoder's direction, each with up to so many `alternatives`."""
    return translate_passages(decoder, [Passage(text) for text in texts], alternatives)


def translate_passages(decoder: Decoder, passages: Sequence[Passage], alternatives: int) -> list[Translation]:
    """Translate passages as one batch, keeping their layout, marks and placeholders."""
    return _Batch(decoder, alternatives).translate(passages)


def combined(source: str, to: str, texts: Sequence[str], parts: Sequence[Translation]) -> Translation:
    """One result from those of its parts. `texts` are the translation and its alternatives."""
    return Translation(
        source,
        texts[0],
        to,
        round(min((part.confidence for part in parts), default=1.0), 3),
        list(dict.fromkeys(word for part in parts for word in part.unknown)),
        list(steps_within(source, texts[0], parts)),
        list(texts[1:]),
        list(dict.fromkeys(warning for part in parts for warning in part.warnings)),
    )


def choices(parts: Sequence[Translation]) -> list[list[str]]:
    """The best text of each part, then the second best of each that has one, and so on."""
    options = [[part.text, *part.alternatives] for part in parts]
    ranks = range(max(map(len, options), default=1))
    return [[texts[rank if rank < len(texts) else 0] for texts in options] for rank in ranks]


class _Batch:
    """Divides passages into units, translates each distinct unit once, and joins the results."""

    def __init__(self, decoder: Decoder, alternatives: int) -> None:
        self._decoder, self._alternatives = decoder, alternatives
        self._to = decoder.source.other
        self._pieces = Pieces(decoder, alternatives)

    def translate(self, passages: Sequence[Passage]) -> list[Translation]:
        pieces = self._pieces
        pieces.look_up(passage.text.strip() for passage in passages)
        wholes = [pieces.example(passage.text.strip(), passage.is_strict) for passage in passages]
        divided = {
            passage: Units(passage, self._decoder.source, self._decoder.is_name)
            for passage, whole in zip(passages, wholes, strict=True)
            if whole is None
        }
        self._divide(list(divided.values()))
        pieces.decode(
            self._usual(units.bare(span))
            for units in divided.values()
            for span in units.spans
            if not self._has_example(units, span) and not self._embedded(units, span)
        )
        return [
            self._joined(divided[passage]) if whole is None else self._whole(passage.text, whole)
            for passage, whole in zip(passages, wholes, strict=True)
        ]

    def _divide(self, passages: list[Units]) -> None:
        """Divide each passage until every part has an example or cannot be divided.

        All passages go down one level at a time, so that each level costs one query.
        """
        decoder = self._decoder

        def sentences(text: str) -> list[Span]:
            return sentences_around_terms(text, decoder.source, decoder.glossary)

        level = [(units, span) for units in passages for span in units.whole]
        while level:
            self._pieces.look_up(text for units, span in level for text in self._spellings(units, span))
            below = []
            for units, span in level:
                parts = None if self._has_example(units, span) else units.divided(span, sentences)
                if parts is None:
                    units.spans.append(span)
                below += [(units, part) for part in parts or ()]
            level = below
        for units in passages:
            units.spans.sort()

    def _usual(self, text: str) -> str:
        return unshouted(text) if self._to is Language.JA else text

    def _spellings(self, units: Units, span: Span) -> list[str]:
        bare = units.bare(span)
        if units.marked.marks and "\n" in bare:  # an example of the bare text has no place for a <br>
            return [units.written(span)]
        return [units.written(span), bare, self._usual(bare)]

    def _has_example(self, units: Units, span: Span) -> bool:
        return any(
            self._pieces.example(text, units.passage.is_strict) for text in self._spellings(units, span)
        )

    def _whole(self, text: str, example: Translation) -> Translation:
        before, after = text[: len(text) - len(text.lstrip())], text[len(text.rstrip()) :]
        texts = [before + option.strip() + after for [option] in choices([example])]
        return combined(text, self._to.value, texts, [example])

    def _joined(self, units: Units) -> Translation:
        text, parts = units.passage.text, [self._unit(units, span) for span in units.spans]
        if self._to is Language.JA and not self._decoder.style and (level := common_level(parts)):
            levelled = _Batch(replace(self._decoder, style=level), self._alternatives)
            parts = [
                part
                if part.confidence == 1 or level_of(part.text) in (level, None)
                else levelled._unit(units, span)
                for part, span in zip(parts, units.spans, strict=True)
            ]
        if all(
            part.text == units.marked.written(*span) for part, span in zip(parts, units.spans, strict=True)
        ):
            return combined(text, self._to.value, [text], parts)
        return combined(text, self._to.value, [units.joined(texts) for texts in choices(parts)], parts)

    def _unit(self, units: Units, span: Span) -> Translation:
        """Translate one unit, with its marks put back and its arguments numbered as in the whole passage."""
        marked, written, bare = units.marked, units.written(span), units.bare(span)
        whole = self._pieces.example(written, units.passage.is_strict)
        result = whole or self._bare(units, span)
        if not whole and written != bare:
            whole = self._pieces.near_example(written, result)
        if not whole and result.text == bare:
            return replace(result, text=marked.written(*span), alternatives=[])
        result = whole or result
        numbered = marked.written(*span) if whole else marked.bare[slice(*span)]
        texts = [units.numbering.carried(numbered, text.strip()) for [text] in choices([result])]
        if units.passage.has_fixed_order and units.numbering.is_reordered(texts[0]) and "\n" not in bare:
            whole, result = None, self._in_order(bare)
            texts = [units.numbering.carried(marked.bare[slice(*span)], result.text)]
        if not whole and (held := marked.held(*span)):
            texts = [
                placement.with_marks(marked, span, text, result.steps, self._alone, self._to)
                for text in texts
            ]
            if any(marked.marks[index].kind is Kind.OPENING for index in held):
                result = replace(result, confidence=min(result.confidence, _WITH_MARKS_PLACED))
        return replace(rewritten(result, written, texts[0]), alternatives=texts[1:])

    def _bare(self, units: Units, span: Span) -> Translation:
        bare, is_strict = units.bare(span), units.passage.is_strict
        if example := self._pieces.example(bare, is_strict) or self._pieces.example(
            self._usual(bare), is_strict
        ):
            return example
        if found := self._embedded(units, span):
            if len(bare) <= _LONGEST_MESSAGE and all(segment.is_remark for segment in found):
                whole = self._pieces.decoded(self._usual(bare))
                if whole.confidence >= _CLOSE_MATCH and not whole.warnings:
                    return whole
            return around_embedded(bare, found, self._alone, self._alternatives)
        return self._pieces.decoded(self._usual(bare))

    def _embedded(self, units: Units, span: Span) -> list[EmbeddedSegment]:
        """A unit's embedded segments, but for those that would divide one of the user's terms: Wi-Fi接続."""
        marked, bare = units.marked, units.bare(span)
        pairs = [
            (len(units.bare((span[0], start))), len(units.bare((span[0], end))))
            for start, end in marked.pairs(marked.held(*span))
        ]
        found = embedded_segments(bare, pairs, self._decoder.source)
        terms = self._pieces.term_spans(bare) if found else []
        return [one for one in found if not any(a < bound < b for a, b in terms for bound in one[:2])]

    def _alone(self, words: str) -> Translation:
        return self._phrases.translate([Passage(words.strip(), is_strict=True)])[0]

    @cached_property
    def _phrases(self) -> "_Batch":
        return _Batch(self._decoder, _CANDIDATES)

    def _in_order(self, sentence: str) -> Translation:
        """Translate in parts of one format argument each, so that the arguments keep their order.

        That reads badly, but each value is still where it belongs.
        """
        starts = [span.start() for span in PROTECTED.finditer(sentence) if all_numbered(span[0]) != span[0]]
        bounds = [0, *starts[1:], len(sentence)]
        parts = [self._alone(sentence[start:end]) for start, end in pairwise(bounds)]
        return combined(sentence, self._to.value, [" ".join(part.text for part in parts)], parts)
