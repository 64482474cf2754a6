"""What a translation must keep of its source: negation, numbers and paired brackets.

Extraction asks here before it learns a template, retrieval before it offers one, and the search before it
combines two parts. Each constraint is stated once, so that the stages cannot disagree about it.
"""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import lru_cache
from itertools import accumulate

from ebmt.analysis.clause_features import SentenceType
from ebmt.analysis.english.clauses import NEGATIVE_WORDS
from ebmt.analysis.tree import Phrase
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.model.pattern import Grade, SourcePattern
from ebmt.model.target import Target
from ebmt.text.numerals import numeral_value
from ebmt.text.punctuation import BRACKETS, JAPANESE_QUOTES, QUOTES
from ebmt.text.tables import read_table

# Negation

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


# Numbers

_LARGEST_SPELLED = 12
_WITHOUT_WORDS = (Grade.MARKER, Grade.SHELL, Grade.FEATURES, Grade.HEAD_SLOTTED)


@lru_cache(maxsize=200_000)
def value_to_keep(word: str) -> Decimal | None:
    """A numeral's value. None for any other word, and for 1, which may be `a` or go unsaid."""
    value = numeral_value(word)
    return None if value == 1 else value


def numbers_in(words: Iterable[str]) -> list[Decimal]:
    """The values that a translation of the words must have, in rising order."""
    return sorted(value for word in words if (value := value_to_keep(word)) is not None)


def numbers_of(phrases: Iterable[Phrase]) -> set[Decimal]:
    """The values that a translation of the phrases must have."""
    return set(numbers_in(p.lemma for p in phrases if p.pos is Pos.NUMBER or re.match(r"\d", p.lemma)))


def digits_to_keep(pattern: SourcePattern) -> list[str]:
    """A pattern's numbers that are in digits and too large for prose to spell: 30分 is not `half an hour`."""
    if pattern.grade in _WITHOUT_WORDS:
        return []
    numbers = (p.lemma.replace(",", "") for p in (pattern.phrase, *pattern.worded) if p.pos is Pos.NUMBER)
    return [text for text in numbers if text.isdecimal() and (numeral_value(text) or 0) > _LARGEST_SPELLED]


def has_digits(target: Target, numbers: Iterable[str]) -> bool:
    """Whether a target has each of the numbers in digits."""
    return {"".join(filter(str.isdecimal, item.text)) for item in target.items}.issuperset(numbers)


# Brackets and quotations

_PAIRED = QUOTES | BRACKETS.keys()


def left_open(words: Sequence[str | int]) -> tuple[int, int]:
    """How many more brackets the words open than close, and 1 if they hold half a quotation."""
    if _PAIRED.isdisjoint(words):
        return 0, 0
    marks = [str(word) for word in words if word in _PAIRED]
    return sum(BRACKETS.get(mark, 0) for mark in marks), sum(mark in QUOTES for mark in marks) % 2


def is_nested(words: Sequence[str]) -> bool:
    """Whether every bracket and quotation is closed, and none before it is opened."""
    if _PAIRED.isdisjoint(words):
        return True
    for steps in (BRACKETS, JAPANESE_QUOTES):
        depths = list(accumulate(steps.get(word, 0) for word in words))
        if min(depths) < 0 or depths[-1]:
            return False
    return words.count('"') % 2 == 0
