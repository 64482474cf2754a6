"""The translations of the pieces of a batch of texts. Each is looked up, or decoded, once."""

import gc
import logging
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from ebmt.analysis.terms.units import plain_tokens
from ebmt.decoding.decoder import Decoder, Parsed, Retrieved
from ebmt.decoding.explain.results import Step, Translation
from ebmt.pipeline.counts import with_counts
from ebmt.pipeline.frames.filling import by_frame
from ebmt.pipeline.near_examples import adapted, without_marks
from ebmt.pipeline.offsets import rewritten
from ebmt.pipeline.politeness import in_style
from ebmt.pipeline.smaller_parts import in_smaller_parts
from ebmt.pipeline.whole_examples import from_examples
from ebmt.rules.words import terms
from ebmt.store.examples import examples_by_id, examples_of
from ebmt.text.language import needs_translating
from ebmt.text.marked_text import Bare
from ebmt.text.marks import MAY_BE_MARKED
from ebmt.text.normalisation import comparable, normalise
from ebmt.text.passages import keeps_markup, words_of
from ebmt.text.protection import PROTECTED
from ebmt.text.sentences import LONGEST_SENTENCE, Span

_DECODED_AT_ONCE = 128
_ADAPTED = 0.95  # the most confidence in an example whose placeholders or marks were others
# A fault of the engine's on one odd sentence must not cost a whole document.
_FAULTS = (ArithmeticError, LookupError, RecursionError, StopIteration, ValueError)
_SENTENCE = re.compile(
    r"[A-Za-z'’,]+ [A-Za-z'’, ]{0,200}[a-z][.?!]?|[ぁ-ゖ]{4,20}|[^\s。]{2,100}(?:です|ます|ません|た|ない|だ|ください)"
)
_ARTICLE = re.compile("^(?:the|an?) (?=[^ ]+$)")
_log = logging.getLogger(__name__)


class Pieces:
    def __init__(self, decoder: Decoder, alternatives: int) -> None:
        self._decoder, self._alternatives = decoder, alternatives
        self._examples: dict[str, Translation | None] = {"": None}
        self._decoded: dict[str, Translation] = {}

    def look_up(self, texts: Iterable[str]) -> None:
        decoder = self._decoder
        if not (wanted := {text for text in texts if text not in self._examples}):
            return
        fuller = {text: sentence for text in wanted if (sentence := _as_sentence(text))}
        asked, wanted = wanted, wanted | (set(fuller.values()) - self._examples.keys())
        self._examples |= dict.fromkeys(wanted)
        found = {
            text: result
            for text, ranks in examples_of(decoder.connection, decoder.source, wanted).items()
            if (result := from_examples(decoder, text, ranks, self._alternatives))
        }
        self._quote_examples(found.values())
        self._examples |= found
        for text, sentence in fuller.items():
            if text not in found and (example := self._examples[sentence]):
                self._examples[text] = _loosely_written(text, example)
        for text in sorted(asked):
            if self._examples[text] is None and (framed := by_frame(decoder, text, self.decoded)):
                framed = in_style(framed, decoder.style) or framed
                self._examples[text] = replace(framed, alternatives=self._other_than(framed))

    def _other_than(self, framed: Translation) -> list[str]:
        """The alternatives to a frame's translation are those of the search."""
        if not self._alternatives:
            return []
        searched = self.decoded(framed.source)
        return [text for text in (searched.text, *searched.alternatives) if text != framed.text][
            : self._alternatives
        ]

    def example(self, text: str, is_strict: bool) -> Translation | None:
        """The example of all of a text that has been looked up."""
        found = self._examples.get(text)
        if found is None or not is_strict:
            return found
        if not keeps_markup(text, found.text):
            return None
        return replace(
            found, alternatives=[other for other in found.alternatives if keeps_markup(text, other)]
        )

    def decoded(self, text: str) -> Translation:
        if text not in self._decoded:
            self.decode([text])
        return self._decoded[text]

    def decode(self, texts: Iterable[str]) -> None:
        pending = []
        for text in dict.fromkeys(texts):
            if needs_translating(PROTECTED.sub(" ", text), self._decoder.source) or self.term_spans(text):
                pending.append(text)
            else:
                self._decoded[text] = self._copied(text)
        for start in range(0, len(pending), _DECODED_AT_ONCE):
            batch = pending[start : start + _DECODED_AT_ONCE]
            parsed = self._decoder.parse([Bare(text) for text in batch])
            with _without_collection():
                results = list(map(self._translated, batch, parsed, self._retrieved(parsed)))
            self._quote_examples(results)
            for text, result in zip(batch, results, strict=True):
                self._decoded[text] = self.near_example(text, result) or with_counts(result, self.decoded)

    def near_example(self, text: str, result: Translation) -> Translation | None:
        """An example that differs only in tags and protected spans is among those that the search cites."""
        is_plain = not PROTECTED.search(text) and not MAY_BE_MARKED.search(text)
        for source in dict.fromkeys(step.example_source for step in result.steps):
            if not source or source == text or (is_plain and not MAY_BE_MARKED.search(source)):
                continue
            if comparable(words_of(source)) != comparable(words_of(text)):
                continue
            self.look_up([source])
            if (example := self._examples[source]) and (
                target := adapted(text, source, example.text)
                or adapted(text, without_marks(source), without_marks(example.text))
            ):
                steps = [replace(rewritten(example, text, target).steps[0], source=text, target=target)]
                return Translation(text, target, example.to, min(example.confidence, _ADAPTED), [], steps)
        return None

    def _retrieved(self, parsed: Sequence[Parsed]) -> Sequence[Retrieved | None]:
        """Nothing if one sentence makes the batch fail. Each is then retrieved on its own."""
        try:
            return self._decoder.retrieve(parsed)
        except _FAULTS:
            return [None] * len(parsed)

    def _translated(self, text: str, parsed: Parsed, retrieved: Retrieved | None) -> Translation:
        try:
            retrieved = retrieved or self._decoder.retrieve([parsed])[0]
            result = self._in_style(text, retrieved)
            if result.warnings:
                result = in_smaller_parts(result, retrieved, self.decoded)
        except _FAULTS as error:
            _log.warning("%r could not be translated (%r), and is left as it is.", text, error)
            _log.debug("The cause", exc_info=True)
            return replace(self._copied(text), confidence=0.0, unknown=[text])
        return _without_article(result) if sum(map(len, parsed[1])) == 1 else result

    def _in_style(self, text: str, sentence: Retrieved) -> Translation:
        """The wording is chosen whatever its style, and then converted. Only failing that is the search restricted."""
        decoder = self._decoder
        result = replace(decoder, style=None).translate(text, sentence, self._alternatives)
        return in_style(result, decoder.style) or decoder.translate(text, sentence, self._alternatives)

    def _copied(self, text: str) -> Translation:
        return Translation(text, text, self._decoder.source.other.value, 1.0, [], [Step(text, text, "copy")])

    def term_spans(self, text: str) -> list[Span]:
        """Where the user's terms are. A Japanese term may be in Latin letters: ＧＳ for gas station."""
        glossary, language = self._decoder.glossary, self._decoder.source
        if not glossary or len(text) > 2 * LONGEST_SENTENCE[language]:
            return []
        normalised = normalise(Bare(text))
        tokens = plain_tokens(normalised.text, language)
        found = glossary.find(tokens, language)
        return [
            normalised.original_span(tokens[term.start].start, tokens[term.end - 1].end) for term in found
        ]

    def _quote_examples(self, results: Iterable[Translation]) -> None:
        listed, source = list(results), self._decoder.source
        ids = {step.example_id for result in listed for step in result.steps if step.example_id}
        examples = examples_by_id(self._decoder.connection, ids)
        for result in listed:
            for place, step in enumerate(result.steps):
                if example := examples.get(step.example_id or 0):
                    quoted = example.side(source), example.side(source.other)
                    result.steps[place] = replace(step, example_source=quoted[0], example_target=quoted[1])


@contextmanager
def _without_collection() -> Iterator[None]:
    """A search makes a great many objects and frees them itself, so looking for garbage meanwhile is wasted."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()


def _as_sentence(text: str) -> str | None:
    """As an example would spell it, if it differs: `thank you` is stored as `Thank you.`"""
    if not _SENTENCE.fullmatch(text):
        return None
    sentence = text[0].upper() + text[1:] + ("" if text[-1] in ".?!" else "." if text[-1].isascii() else "。")
    return sentence if sentence != text else None


def _loosely_written(text: str, example: Translation) -> Translation:
    def alike(target: str) -> str:
        return target if text[-1] in ".?!" else target.removesuffix("。").removesuffix(".") or target

    return replace(
        rewritten(example, text, alike(example.text)),
        confidence=min(example.confidence, _ADAPTED),
        alternatives=list(map(alike, example.alternatives)),
    )


def _without_article(result: Translation) -> Translation:
    """One word gives one word, although its examples have it in sentences: 電車 is `train`."""
    word = _ARTICLE.sub("", result.text)
    is_term = any(step.rule == terms.RULE for step in result.steps)
    if word == result.text or is_term or not word.islower():  # the Diet
        return result
    steps = [replace(step, target=word) if step.target == result.text else step for step in result.steps]
    result = rewritten(replace(result, steps=steps), result.source, word)
    others = [other for other in result.alternatives if other != word]
    return replace(result, alternatives=others)
