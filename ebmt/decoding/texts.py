"""Translates whole texts: line by line and sentence by sentence, keeping the layout."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ebmt.analysis.term_units import plain_tokens, sentences_around_terms
from ebmt.decoding.results import Step, Translation
from ebmt.decoding.sentences import Decoder
from ebmt.decoding.whole_examples import from_examples
from ebmt.store.examples import examples_by_id, examples_of
from ebmt.text.language import Language, has_letters
from ebmt.text.normalisation import normalise
from ebmt.text.protection import PROTECTED
from ebmt.text.sentences import Span

_LINE = re.compile(r"\S(?:[^\n\r]*\S)?")
_PARSED_AT_ONCE = 256


def translate_texts(decoder: Decoder, texts: Sequence[str], alternatives: int) -> list[Translation]:
    wholes = {text.strip() for text in texts} | {line for text in texts for line in _LINE.findall(text)}
    done = _look_up(decoder, wholes - {""}, alternatives)
    spans = [list(_units(decoder, text, done)) for text in texts]
    pieces = dict.fromkeys(
        text[start:end] for text, own in zip(texts, spans, strict=True) for start, end in own
    )
    done |= _look_up(decoder, pieces.keys() - wholes, alternatives)
    pending = []
    for piece in pieces:
        if piece in done:
            continue
        if has_letters(PROTECTED.sub("", piece), decoder.source) or _has_term(decoder, piece):
            pending.append(piece)
        else:
            done[piece] = Translation(
                piece, piece, decoder.source.other.value, 1.0, [], [Step(piece, piece, "copy")]
            )
    for start in range(0, len(pending), _PARSED_AT_ONCE):
        batch = pending[start : start + _PARSED_AT_ONCE]
        for piece, (normalised, sentences) in zip(batch, decoder.parse(batch), strict=True):
            done[piece] = decoder.translate(piece, normalised, sentences, alternatives)
    _quote_examples(decoder, done)
    return [
        _joined(decoder.source.other, text, own, done, alternatives)
        for text, own in zip(texts, spans, strict=True)
    ]


def _has_term(decoder: Decoder, text: str) -> bool:
    """A Japanese term may be in Latin letters: ＧＳ for gas station."""
    glossary, language = decoder.glossary, decoder.source
    return bool(glossary and glossary.find(plain_tokens(normalise(text).text, language), language))


def _look_up(decoder: Decoder, texts: set[str], alternatives: int) -> dict[str, Translation]:
    found = examples_of(decoder.connection, decoder.source, texts)
    return {
        text: result
        for text, ranks in found.items()
        if (result := from_examples(decoder, text, ranks, alternatives))
    }


def _units(decoder: Decoder, text: str, known: dict[str, Translation]) -> Iterator[Span]:
    """The largest pieces that an example has whole, and otherwise sentences."""
    if text.strip() in known:
        yield len(text) - len(text.lstrip()), len(text.rstrip())
        return
    for line in _LINE.finditer(text):
        spans = [(0, len(line[0]))]
        if line[0] not in known:
            spans = sentences_around_terms(line[0], decoder.source, decoder.glossary)
        yield from ((line.start() + start, line.start() + end) for start, end in spans)


def _quote_examples(decoder: Decoder, done: dict[str, Translation]) -> None:
    ids = {step.example_id for result in done.values() for step in result.steps if step.example_id}
    examples, source = examples_by_id(decoder.connection, ids), decoder.source
    for result in done.values():
        for place, step in enumerate(result.steps):
            if example := examples.get(step.example_id or 0):
                quoted = example.side(source), example.side(source.other)
                result.steps[place] = replace(step, example_source=quoted[0], example_target=quoted[1])


def _joined(
    to: Language, text: str, spans: list[Span], done: dict[str, Translation], alternatives: int
) -> Translation:
    results = [done[text[start:end]] for start, end in spans]
    bounds = [0, *(bound for span in spans for bound in span), len(text)]
    gaps = [text[start:end] for start, end in zip(bounds[::2], bounds[1::2], strict=True)]
    for place in range(1, len(results)):  # English has a space between sentences, and Japanese has none
        if to is Language.EN and not gaps[place]:
            gaps[place] = " "
        elif to is Language.JA and gaps[place] == " " and results[place - 1].text[-1] in "。？！」":
            gaps[place] = ""

    def assembled(rank: int) -> str:
        choices = ([result.text, *result.alternatives] for result in results)
        pieces = [options[rank] if rank < len(options) else options[0] for options in choices]
        return "".join(gap + piece for gap, piece in zip(gaps, [*pieces, ""], strict=True))

    others = min(alternatives, max((len(result.alternatives) for result in results), default=0))
    return Translation(
        text,
        assembled(0),
        to.value,
        round(min((result.confidence for result in results), default=1.0), 3),
        list(dict.fromkeys(word for result in results for word in result.unknown)),
        [step for result in results for step in result.steps],
        [assembled(rank) for rank in range(1, others + 1)],
    )
