"""The articles, prepositions and particles that stand at the edges of a phrase."""

import re

from ebmt.text.tables import read_table

_ROWS = read_table(__package__, "function_words")
_ENGLISH, PARTICLES = (
    "|".join(word for row in _ROWS if row["language"] == language for word in row["words"].split())
    for language in ("en", "ja")
)
LAST = re.compile(rf"(?:\b(?:{_ENGLISH})|(?<![ぁ-ゖ])(?:{PARTICLES})|を)$", re.IGNORECASE)
_FIRST = re.compile(rf"^(?:(?:{_ENGLISH}) )+|^(?:{PARTICLES})(?![ぁ-ゖ])", re.IGNORECASE)
_MARKS = " .,;:!?\"'()[]。、！？「」『』"


def content_of(phrase: str) -> str:
    """Strip a phrase's outer function words and marks: `to the station.` gives `station`, and 駅に gives 駅."""
    return LAST.sub("", _FIRST.sub("", phrase.strip(_MARKS))).strip(_MARKS)
