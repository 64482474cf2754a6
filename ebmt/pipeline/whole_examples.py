"""An example of the whole sentence is a constraint, not a proposal: it is returned as it is."""

from dataclasses import replace

from ebmt.analysis.terms.units import japanese_units
from ebmt.decoding.decoder import Decoder
from ebmt.decoding.explain.results import Step, Translation
from ebmt.decoding.rerank.lexical import fidelity
from ebmt.extraction.inflections import surface
from ebmt.generation.politeness import restyled
from ebmt.pipeline.politeness import in_style
from ebmt.retrieval.phrases.match_keys import key_of
from ebmt.rules.words.term_wording import contradicted
from ebmt.store.analyses import analyses_of
from ebmt.store.records import Example, Origin, Status
from ebmt.text.language import Language
from ebmt.text.normalisation import normalise

_PENDING_CONFIDENCE = 0.6


def from_examples(
    decoder: Decoder, source: str, ranks: list[list[Example]], alternatives: int
) -> Translation | None:
    """None if every example is outranked by a term. One in another style than was asked for is converted."""
    target, style = decoder.source.other, decoder.style
    ordered: list[Example] = []
    for rank in ranks:
        kept = [example for example in _best_first(decoder, rank) if not _is_outranked(decoder, example)]
        if style and target is Language.JA:
            kept.sort(key=lambda example: restyled(example.ja, style) != example.ja)
        ordered += kept
    if not ordered:
        return None
    best, text = ordered[0], ordered[0].side(target)
    certainty = 1.0 if best.status is Status.APPROVED else _PENDING_CONFIDENCE
    step = Step(source, text, "example", best.id, best.side(decoder.source), confidence=certainty)
    step = replace(step, source_spans=[(0, len(source))], target_spans=[(0, len(text))])
    others = [example.side(target) for example in ordered[1 : alternatives + 1]]
    result = Translation(source, text, target.value, certainty, [], [step], others)
    return in_style(result, style) or (result if best.origin is Origin.USER else None)


def _is_outranked(decoder: Decoder, example: Example) -> bool:
    """Only an example that a person gave or approved may contradict a term."""
    if decoder.glossary is None or (example.status is Status.APPROVED and example.origin is not Origin.SEED):
        return False
    source, target = (
        [token for tokens in analyses_of(decoder.connection, example.id, side) for token in tokens]
        for side in (decoder.source, decoder.source.other)
    )
    if decoder.source is Language.JA:
        source = japanese_units(normalise(example.ja).text, decoder.glossary)
    return bool(contradicted(decoder.glossary, source, decoder.source, target))


def _best_first(decoder: Decoder, examples: list[Example]) -> list[Example]:
    """Order one sentence's examples by the fluency of their average word, and by how closely they keep to it."""
    if len(examples) == 1:
        return examples
    connection, source = decoder.connection, decoder.source
    keys = [key_of(token) for tokens in analyses_of(connection, examples[0].id, source) for token in tokens]
    wordings = [
        tuple(
            surface(tokens, index)
            for tokens in analyses_of(connection, one.id, source.other)
            for index in range(len(tokens))
        )
        for one in examples
    ]
    scores = [decoder.context.model.score_sentence(words) / (len(words) + 1) for words in wordings]
    if keys and all(wordings):
        scores = (scores + fidelity(decoder.phrases, keys, wordings)).round(9).tolist()
    return [example for _, example in sorted(zip(scores, examples, strict=True), key=lambda pair: -pair[0])]
