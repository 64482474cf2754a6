"""Negation: a translation has the polarity of its source."""

from collections.abc import Iterable

from ebmt.analysis.clause_features import SentenceType
from ebmt.analysis.english.clauses import NEGATIVE_WORDS
from ebmt.analysis.tree import Phrase
from ebmt.text.tables import read_table

_NEGATIVES = read_table(__package__, "negatives")
ENGLISH_NEGATIVES = NEGATIVE_WORDS | {row["word"] for row in _NEGATIVES if row["language"] == "en"}
JAPANESE_NEGATIVES = frozenset(row["word"] for row in _NEGATIVES if row["language"] == "ja")
_MAY_INVITE = (SentenceType.QUESTION, SentenceType.REQUEST)


def is_negative_word(text: str, lemma: str, tag: str) -> bool:
    """Whether a token of either language negates."""
    return text.lower() in ENGLISH_NEGATIVES or (lemma in JAPANESE_NEGATIVES and "詞" in tag)


def keeps_polarity(clause: Phrase, targets: Iterable[Phrase], dependents: Iterable[Phrase] = ()) -> bool:
    """Whether the target phrases are negative just when the clause, with these of its dependents, is.

    A question or a request may differ: 行きませんか invites.
    """
    if clause.features.sentence_type in _MAY_INVITE:
        return True
    is_negative = any(phrase.features.is_negative for phrase in (clause, *dependents))
    return is_negative == any(phrase.features.is_negative for phrase in targets)


def negations_changed(clause: Phrase, balance: int) -> int:
    """How many negations a clause's translation wrongly adds or loses.

    `balance` is the number of its negative words, less the source's negations. A question may lose one.
    """
    return 0 if balance < 0 and clause.features.sentence_type is SentenceType.QUESTION else abs(balance)
