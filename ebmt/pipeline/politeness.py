"""One level of politeness for the Japanese sentences of a passage."""

from collections import Counter
from collections.abc import Sequence

from ebmt.decoding.explain.results import Translation
from ebmt.decoding.rerank.forms import has_form


def level_of(sentence: str) -> str | None:
    """None for a phrase, a mixture, or a greeting such as ありがとう, which is too short to count as plain."""
    if has_form(sentence, "polite"):
        return "polite"
    return "plain" if has_form(sentence, "plain") and not has_form(sentence, "polite-clause") else None


def common_level(sentences: Sequence[Translation]) -> str | None:
    """That of the sentences with the most confidence behind them, or None if they agree already."""
    votes: Counter[str] = Counter()
    for sentence in sentences:
        if level := level_of(sentence.text):
            votes[level] += round(100 * sentence.confidence)
    return votes.most_common(1)[0][0] if len(votes) > 1 else None
