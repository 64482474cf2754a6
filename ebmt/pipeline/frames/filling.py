"""Translates a sentence by the correction that it differs from only in slots."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from ebmt.analysis.terms.units import plain_tokens
from ebmt.analysis.tokens import Token
from ebmt.decoding.decoder import Decoder
from ebmt.decoding.explain.results import Step, Translation
from ebmt.generation import english
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.semantics.thesaurus import Word, similarity
from ebmt.model.constraints.glosses import translates
from ebmt.model.constraints.texts import text_violations
from ebmt.pipeline.frames.differences import Side, Slot, SlotKind, word_slots
from ebmt.pipeline.frames.nouns import image, in_form_of
from ebmt.pipeline.frames.numbers import Edit, number_edits
from ebmt.store.analyses import read_tokens
from ebmt.store.links import completed_links, read_links, stored_alignments
from ebmt.store.records import Example
from ebmt.text.examples import example_texts
from ebmt.text.language import Language
from ebmt.text.marked_text import MarkedText
from ebmt.text.normalisation import Normalised, normalise

Decode = Callable[[str], Translation]

_SAME_WORDS, _WITH_NUMBERS, _WITH_WORDS = 0.95, 0.9, 0.85  # the most confidence
_ALIKE = 0.5  # the similarity at which two nouns are taken to choose the same verb
_NUMBER = Step("", "", "rule", rule="quantity: as the example writes it")
_VERB = re.compile("動詞|名詞-普通名詞-サ変")
_ARTICLE_BEFORE = re.compile(r"\b([Aa])n? $")


def by_frame(decoder: Decoder, text: str, decode: Decode) -> Translation | None:
    """The translation by the nearest correction that fits, if one does and the result passes the checks."""
    near = decoder.corrections.nearest(decoder.connection, decoder.source, text)
    if not near or not text.replace("\u3000", " ").isprintable() or MarkedText(text).marks:
        return None
    normalised = normalise(text)
    sentence = Side(decoder.source, text, normalised, plain_tokens(normalised.text, decoder.source))
    results = (_Frame(decoder, example, decode).filled(sentence) for example in near)
    return next(filter(None, results), None)


class _Frame:
    """One correction, with its stored tokens and links."""

    def __init__(self, decoder: Decoder, example: Example, decode: Decode) -> None:
        self._example, self._decode, self._language = example, decode, decoder.source
        self._sides: list[Side] = []
        self._links: list[tuple[int, int]] = []
        for stored in stored_alignments(decoder.connection, example.id - 1, example.id):
            texts = example_texts(example.ja, example.en)
            ja = _side(Language.JA, example.ja, texts[0], stored.ja_tokens)
            en = _side(Language.EN, example.en, texts[1], stored.en_tokens)
            links = completed_links(read_links(stored.links), stored.completion)
            if ja and en:
                self._sides = [ja, en] if decoder.source is Language.JA else [en, ja]
                self._links = links if decoder.source is Language.JA else [(e, j) for j, e in links]

    def filled(self, sentence: Side) -> Translation | None:
        if not self._sides:
            return None
        source, target = self._sides
        slots = word_slots(source, sentence)
        if slots is None or (edits := number_edits(source, sentence, target)) is None:
            return None
        parts = []
        for slot in slots:
            old = image(slot, source, target, self._links)
            span = (slot.new[0].start, slot.new[-1].end)
            words = sentence.written(*span)
            if not old or self._needs_another_verb(slot, sentence):
                return None
            parts.append(part := self._decode(words))
            text = (
                part.text if target.language is Language.JA else in_form_of(old, part.text, words, slot.kind)
            )
            edits.append(Edit(old[0].start, old[-1].end, text, span))
        result = self._assembled(sentence, sorted(edits), parts)
        return result if result and self._is_faithful(result) else None

    def _needs_another_verb(self, slot: Slot, sentence: Side) -> bool:
        """`play the piano` is ピアノを弾く, but a game is not played so.

        Where the correction's verb is a dictionary's, and the new noun is unlike the old, the search has the last word.
        """
        source, target = self._sides
        old, new = (Word(self._language, tokens[-1].lemma, Pos.NOUN) for tokens in (slot.old, slot.new))
        if slot.kind is not SlotKind.NOUN or similarity(old, new) >= _ALIKE:
            return False
        ja, en = (source, target) if self._language is Language.JA else (target, source)
        pairs = [
            (verb, word)
            for verb in ja.tokens
            for word in en.tokens
            if _VERB.match(verb.tag) and word.tag.startswith("VB") and translates(verb, [word.text])
        ]
        if not pairs:
            return False
        searched = plain_tokens(normalise(self._decode(sentence.original).text).text, target.language)
        verbs = {pair[self._language is Language.JA].lemma for pair in pairs}
        return verbs.isdisjoint(token.lemma for token in searched)

    def _assembled(
        self, sentence: Side, edits: Sequence[Edit], parts: Sequence[Translation]
    ) -> Translation | None:
        target, example = self._sides[1], self._example
        done, text, steps = target.text.original_span(target.tokens[0].start, target.tokens[0].end)[0], "", []
        by_source = {part.source: part for part in parts}
        for edit in edits:
            start, end = target.text.original_span(edit.start, edit.end)
            if start < done:
                return None
            text += target.original[done:start]
            if target.language is Language.EN and (article := _ARTICLE_BEFORE.search(text)):
                text = f"{text[: article.end(1)]}{english.indefinite_article(edit.text)[1:]} "
            words, spans = sentence.written(*edit.source), [sentence.text.original_span(*edit.source)]
            inner = by_source[words].steps[-1] if words in by_source else _NUMBER
            place = [(len(text), len(text) + len(edit.text))]
            steps.append(
                replace(
                    inner, source=words, target=edit.text, depth=1, source_spans=spans, target_spans=place
                )
            )
            text, done = text + edit.text, end
        text += target.original[done:]
        most = _WITH_WORDS if parts else _WITH_NUMBERS if edits else _SAME_WORDS
        confidence = most * min((0.5 + part.confidence / 2 for part in parts), default=1.0)
        frame = Step(
            sentence.original,
            text,
            "example",
            example.id,
            _template(sentence.original, steps),
            round(1 - len(steps) / len(sentence.tokens), 2),
            example_source=example.side(self._language),
            example_target=example.side(target.language),
            source_spans=_around([step.source_spans[0] for step in steps], len(sentence.original)),
            target_spans=_around([step.target_spans[0] for step in steps], len(text)),
            confidence=most,
        )
        unknown = [word for part in parts for word in part.unknown]
        return Translation(
            sentence.original, text, target.language.value, confidence, unknown, [frame, *steps]
        )

    def _is_faithful(self, result: Translation) -> bool:
        """A free correction may fail a check itself, as `Remember your password` does. No other may fail."""
        source, target = self._sides
        allowed = {one.code for one in text_violations(source.original, target.original, self._language)}
        found = {one.code for one in text_violations(result.source, result.text, self._language)}
        return found <= allowed | {"omission"}


def _side(language: Language, original: str, text: Normalised, stored: str) -> Side | None:
    """None if the example has markup, or was tokenised in a way that no longer fits its text."""
    tokens: list[Token] = [token for sentence in read_tokens(stored) for token in sentence]
    if MarkedText(original).marks or any(
        text.text[token.start : token.end] != token.text for token in tokens
    ):
        return None
    return Side(language, original, text, tokens)


def _around(spans: Sequence[tuple[int, int]], length: int) -> list[tuple[int, int]]:
    bounds = [0, *(bound for span in sorted(set(spans)) for bound in span), length]
    return [(start, end) for start, end in zip(bounds[::2], bounds[1::2], strict=True) if start < end]


def _template(text: str, steps: Sequence[Step]) -> str:
    kinds = {step.source_spans[0]: "(num)" if step.rule == _NUMBER.rule else "(np)" for step in steps}
    for (start, end), kind in sorted(kinds.items(), reverse=True):
        text = text[:start] + kind + text[end:]
    return text
