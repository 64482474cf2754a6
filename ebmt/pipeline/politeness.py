"""One level of politeness for the Japanese sentences of a passage."""

from collections import Counter
from collections.abc import Sequence

from ebmt.decoding.explain.results import Translation
from ebmt.decoding.rerank.forms import level_of


def common_level(sentences: Sequence[Translation]) -> str | None:
    """The level of the sentences with the most confidence behind them, or None if they agree already."""
    votes: Counter[str] = Counter()
    for sentence in sentences:
        if level := level_of(sentence.text):
            votes[level] += round(100 * sentence.confidence)
    return votes.most_common(1)[0][0] if len(votes) > 1 else None
