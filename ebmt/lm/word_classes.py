"""A word's class for the language model, from its spelling alone. A function word is its own class."""

import re
from functools import lru_cache

from ebmt.analysis.english.parser.lexicon import look_up
from ebmt.text.protection import is_mask_token

_OPEN_TAGS = ("NN", "VB", "JJ", "RB", "CD")
_OWN_CLASS = frozenset({"be", "have", "do", "not", "n't", "I", "there", "too", "very", "so"})
_HIRAGANA = re.compile("[ぁ-ゖー]+")
_LONGEST_FUNCTION_WORD = 4


@lru_cache(maxsize=100_000)
def word_class(word: str) -> str:
    if is_mask_token(word):
        return "name"
    if word[0].isdigit():
        return "CD"
    return _english_class(word) if word.isascii() else _japanese_class(word)


def _english_class(word: str) -> str:
    if word in _OWN_CLASS or not word[0].isalpha():
        return word
    if word[0].isupper():
        return "name"
    entry = look_up(word)
    return entry.usual if entry.usual.startswith(_OPEN_TAGS) and entry.verb not in _OWN_CLASS else word


def _japanese_class(word: str) -> str:
    """歩け and 書け are one class, since the last kana shows the inflection; so are 窓 and ドア."""
    if not word.isalpha() or (len(word) <= _LONGEST_FUNCTION_WORD and _HIRAGANA.fullmatch(word)):
        return word
    return f"-{word[-1]}" if "ぁ" <= word[-1] <= "ゖ" else "-"
