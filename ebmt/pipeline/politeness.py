"""The level of politeness of Japanese results: the one asked for, or else one for all of a passage."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from ebmt.decoding.explain.results import Translation
from ebmt.decoding.rerank.forms import level_of
from ebmt.generation.politeness import restyled
from ebmt.pipeline.offsets import rewritten
from ebmt.text.language import Language


def common_level(sentences: Sequence[Translation]) -> str | None:
    """The level of the sentences with the most confidence behind them, or None if they agree already."""
    votes: Counter[str] = Counter()
    for sentence in sentences:
        if level := level_of(sentence.text):
            votes[level] += round(100 * sentence.confidence)
    return votes.most_common(1)[0][0] if len(votes) > 1 else None


def in_style(result: Translation, style: str | None) -> Translation | None:
    """The result with its Japanese in the style that was asked for, or None if that cannot be converted."""
    if style is None or result.to != Language.JA:
        return result
    text = restyled(result.text, style)
    if text is None:
        return None
    others = dict.fromkeys(restyled(other, style) for other in result.alternatives)
    alternatives = [other for other in others if other and other != text]
    return replace(rewritten(result, result.source, text), alternatives=alternatives)
