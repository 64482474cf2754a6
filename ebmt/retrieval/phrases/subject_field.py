"""Tells what a store's examples are about, by how often they have the cue words of each field."""

from collections import Counter
from collections.abc import Sequence

from ebmt.lexicon.bilingual.fields import CUES
from ebmt.retrieval.phrases.suffix_array import Side
from ebmt.text.language import Language

_LEAST_SHARE = 0.15  # cue words to an example


def subject_field(english: Sequence[Side], examples: int) -> str | None:
    """`english` are the English sides of the examples."""
    counts: Counter[str] = Counter()
    for word, field in CUES[Language.EN].items():
        counts[field] += sum(len(side.occurrences(word.split())) for side in english)
    field, count = counts.most_common(1)[0]
    return field if count > _LEAST_SHARE * examples else None
