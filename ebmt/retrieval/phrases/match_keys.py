"""A token as runs see it: the key that it matches by, and what a run must not lose."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import lru_cache

from ebmt.analysis.english.clauses import NEGATIVE_WORDS
from ebmt.analysis.tokens import Token
from ebmt.text.numerals import numeral_value
from ebmt.text.protection import is_mask_token
from ebmt.text.punctuation import BRACKETS, QUOTES

# A literal is a placeholder or a number in digits. It matches any other of its kind, and is copied.
PLACEHOLDER, QUOTED, DIGITS, UNMATCHED = "\ue000", "\ue001", "\ue002", "\ue003"
LITERALS = frozenset({PLACEHOLDER, QUOTED, DIGITS})
WALLS = frozenset({":", ";", ".", "。", "?", "!", "--", "=", "/", "...", "|"})  # words seldom cross these
CONTENT, NEGATIVE, NUMERAL, SPACED, CAPITAL = 1, 2, 4, 8, 16

_PAIRED = QUOTES | BRACKETS.keys()
_DIGITS = re.compile(r"[0-9]+(?:[.,][0-9]+)*")
_ENGLISH_NEGATIVES = NEGATIVE_WORDS | {"not", "n't", "never", "without", "unless", "cannot"}
_JAPANESE_NEGATIVES = frozenset({"ない", "無い", "ぬ", "ず", "まい"})
_CONTENT_TAGS = ("NN", "VB", "JJ", "RB", "CD", "名詞", "動詞-一般", "形容詞-一般", "形状詞-一般", "副詞")
_LIGHT_LEMMAS = frozenset({"be", "have", "do", "not", "こと", "もの", "ため"})


def key_of(token: Token) -> str:
    if is_mask_token(token.text):
        return QUOTED if token.normal.startswith('"') else PLACEHOLDER
    return key_of_word(token.text)


@lru_cache(maxsize=200_000)
def key_of_word(word: str) -> str:
    """1 is a word of its own, since it takes the singular."""
    return DIGITS if word != "1" and _DIGITS.fullmatch(word) else word.lower()


def literal_value(token: Token) -> str:
    return token.normal.strip('"') if is_mask_token(token.text) else token.text.replace(",", "")


@lru_cache(maxsize=200_000)
def kind_of(text: str, lemma: str, tag: str) -> int:
    """Those of the flags that do not depend on where the token stands."""
    if is_mask_token(text):
        return CONTENT
    is_negative = text.lower() in _ENGLISH_NEGATIVES or (lemma in _JAPANESE_NEGATIVES and "詞" in tag)
    is_content = tag.startswith(_CONTENT_TAGS) and lemma not in _LIGHT_LEMMAS and text[0].isalnum()
    return CONTENT * is_content | NEGATIVE * is_negative | NUMERAL * (_value(text) is not None)


def kinds_of(tokens: Sequence[Token]) -> list[int]:
    return [kind_of(token.text, token.lemma, token.tag) for token in tokens]


@lru_cache(maxsize=200_000)
def _value(word: str) -> Decimal | None:
    value = numeral_value(word)
    return None if value == 1 else value


def numbers_in(words: Iterable[str]) -> list[Decimal]:
    """Without 1, which may be `a` or go unsaid."""
    return sorted(value for word in words if (value := _value(word)) is not None)


def left_open(words: Iterable[str | int]) -> tuple[int, int]:
    """How many more brackets they open than close, and 1 if they hold half a quotation."""
    depth = quotes = 0
    for word in words:
        if word in _PAIRED:
            depth, quotes = depth + BRACKETS.get(str(word), 0), quotes + (word in QUOTES)
    return depth, quotes % 2
