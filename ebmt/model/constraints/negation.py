"""Negation: a translation has the polarity of its source."""

import re
from collections.abc import Iterable
from functools import lru_cache

from ebmt.analysis.clause_features import SentenceType
from ebmt.analysis.english.clauses import NEGATIVE_WORDS
from ebmt.analysis.tree import Phrase
from ebmt.lexicon.semantics import wordnet
from ebmt.text.tables import read_table

_WORDS = {
    (row["language"], row["kind"]): frozenset(row["words"].split())
    for row in read_table(__package__, "negatives")
}
ENGLISH_NEGATIVES = NEGATIVE_WORDS | _WORDS["en", "negative"]
JAPANESE_NEGATIVES = _WORDS["ja", "negative"]
_NEGATED, _NOT_NEGATED = _WORDS["en", "negated"] | _WORDS["ja", "negated"], _WORDS["en", "plain"]
_NEGATIVE_AFFIX = re.compile(
    r"(?:un(?!der|i[ctfvoq])|non|dis|mis|i[nmlr])-?([a-z-]{3,})|([a-z]{3,})(?:less(?:ly)?|-free)"
)
_MAY_INVITE = (SentenceType.QUESTION, SentenceType.REQUEST)


def is_negative_word(text: str, lemma: str, tag: str) -> bool:
    """Whether a token of either language negates."""
    return text.lower() in ENGLISH_NEGATIVES or (lemma in JAPANESE_NEGATIVES and "詞" in tag)


@lru_cache(maxsize=50_000)
def is_negated_word(word: str) -> bool:
    """Whether a word of either language holds a negation in its meaning: invalid, useless, fail, 未定, 禁止."""
    word = word.lower()
    if word in _NEGATED or (not word.isascii() and word.startswith(("不", "無", "未", "非"))):
        return not word.startswith(("非常", "未来", "無料", "不思議")) and word not in JAPANESE_NEGATIVES
    affixed = _NEGATIVE_AFFIX.fullmatch(word)
    if affixed is None or word in _NOT_NEGATED:
        return False
    base = affixed[affixed.lastindex or 0]
    kinds = "a" if word.startswith(("in", "im", "il", "ir")) and not word.endswith("less") else "avnr"
    return word.startswith(("un", "non")) or any(wordnet.senses(base, kind) for kind in kinds)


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
