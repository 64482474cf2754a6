"""An example of the whole sentence is a constraint, not a proposal: it is returned as it is."""

import re
from dataclasses import replace

from ebmt.analysis.analyser import build_tree
from ebmt.decoding.decoder import Decoder
from ebmt.decoding.explain.results import Step, Translation
from ebmt.decoding.rerank.lexical import fidelity
from ebmt.extraction.inflections import surface
from ebmt.retrieval.phrases.match_keys import key_of
from ebmt.rules.words.term_wording import contradicted
from ebmt.store.analyses import analyses_of
from ebmt.store.records import Example, Origin, Status
from ebmt.text.language import Language

_PENDING_CONFIDENCE = 0.6
_SENTENCE_END = re.compile(r"[。！？!?]\s*$")


def from_examples(
    decoder: Decoder, source: str, ranks: list[list[Example]], alternatives: int
) -> Translation | None:
    """None if every example is in another style than the one asked for, or is outranked by a term."""
    target = decoder.source.other
    ordered = [example for rank in ranks for example in _best_first(decoder, rank)]
    ordered = [example for example in ordered if not _is_outranked(decoder, example)]
    if decoder.style and target is Language.JA:
        ordered = [example for example in ordered if _style(decoder, example) in (decoder.style, None)]
    if not ordered:
        return None
    best, text = ordered[0], ordered[0].side(target)
    certainty = 1.0 if best.status is Status.APPROVED else _PENDING_CONFIDENCE
    step = Step(source, text, "example", best.id, best.side(decoder.source), confidence=certainty)
    step = replace(step, source_spans=[(0, len(source))], target_spans=[(0, len(text))])
    others = [example.side(target) for example in ordered[1 : alternatives + 1]]
    return Translation(source, text, target.value, certainty, [], [step], others)


def _is_outranked(decoder: Decoder, example: Example) -> bool:
    """Only an example that a person gave or approved may contradict a term."""
    if decoder.glossary is None or (example.status is Status.APPROVED and example.origin is not Origin.SEED):
        return False
    source, target = (
        [token for tokens in analyses_of(decoder.connection, example.id, side) for token in tokens]
        for side in (decoder.source, decoder.source.other)
    )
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


def _style(decoder: Decoder, example: Example) -> str | None:
    """An example's style, `polite` or `plain`. None for a phrase or a greeting."""
    root = build_tree(analyses_of(decoder.connection, example.id, Language.JA), Language.JA).root
    if not root.is_predicate or not (root.features.polite or _SENTENCE_END.search(example.ja)):
        return None
    return "polite" if root.features.polite else "plain"
