"""The key by which a token matches in the suffix array, and flags for what a phrase pair must not lose."""

import re
from collections.abc import Sequence
from functools import lru_cache

from ebmt.analysis.tokens import Token
from ebmt.model.constraints.negation import is_negative_word
from ebmt.model.constraints.numbers import value_to_keep
from ebmt.text.literals import is_identifier
from ebmt.text.protection import is_mask_token

# A literal is a placeholder, an identifier or a number in digits. It matches any other of its kind, and is copied.
PLACEHOLDER, QUOTED, DIGITS, UNMATCHED = "\ue000", "\ue001", "\ue002", "\ue003"
LITERALS = frozenset({PLACEHOLDER, QUOTED, DIGITS})
WALLS = frozenset({":", ";", ".", "。", "?", "!", "--", "=", "/", "...", "|"})  # words seldom cross these
CONTENT, NEGATIVE, NUMERAL, SPACED, CAPITAL = 1, 2, 4, 8, 16

_DIGITS = re.compile(r"[0-9]+(?:[.,][0-9]+)*")
_CONTENT_TAGS = ("NN", "VB", "JJ", "RB", "CD", "名詞", "動詞-一般", "形容詞-一般", "形状詞-一般", "副詞")
_LIGHT_LEMMAS = frozenset({"be", "have", "do", "not", "こと", "もの", "ため"})


def key_of(token: Token) -> str:
    if is_mask_token(token.text):
        return QUOTED if token.normal.startswith('"') else PLACEHOLDER
    return key_of_word(token.text)


@lru_cache(maxsize=200_000)
def key_of_word(word: str) -> str:
    """A word in lower case. Identifiers share one key, as do all numbers in digits but 1, which takes the singular."""
    if is_identifier(word):
        return PLACEHOLDER
    return DIGITS if word != "1" and _DIGITS.fullmatch(word) else word.lower()


def literal_value(token: Token) -> str:
    return token.normal.strip('"') if is_mask_token(token.text) else token.text.replace(",", "")


@lru_cache(maxsize=200_000)
def kind_of(text: str, lemma: str, tag: str) -> int:
    """A token's CONTENT, NEGATIVE and NUMERAL flags, which do not depend on where it stands."""
    if is_mask_token(text):
        return CONTENT
    is_negative = is_negative_word(text, lemma, tag)
    is_content = tag.startswith(_CONTENT_TAGS) and lemma not in _LIGHT_LEMMAS and text[0].isalnum()
    return CONTENT * is_content | NEGATIVE * is_negative | NUMERAL * (value_to_keep(text) is not None)


def kinds_of(tokens: Sequence[Token]) -> list[int]:
    return [kind_of(token.text, token.lemma, token.tag) for token in tokens]
