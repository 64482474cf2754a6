"""Converts kana to Latin letters (Hepburn), and katakana to hiragana."""

import re
import unicodedata
from functools import cache

from ebmt.text.tables import read_table

_TO_HIRAGANA = {code: code - 0x60 for code in range(ord("ァ"), ord("ヶ") + 1)}
_KANA_RUN = re.compile("[ぁ-ゖァ-ヺｦ-ﾝ][ぁ-ゖァ-ヺｦ-ﾟーゝゞヽヾ\u3099\u309a]*")
_REPEATED = re.compile("(.)([ゝゞヽヾ])")
# The う of 井上 (いのうえ), 大内 (おおうち) and 松浦 (まつうら) begins a word, and does not lengthen a vowel.
_LONG_VOWEL = re.compile("(?<=o)o|(?<=o)(?<![no]o)u|(?<=no)u(?!e|chi)|(?<=u)u(?!(?:ra|chi|e)$)")


def to_hiragana(text: str) -> str:
    return text.translate(_TO_HIRAGANA)


def romanise(kana: str) -> str:
    """Hepburn without macrons, as in passports: とうきょう → tokyo. Other characters pass through."""
    return _KANA_RUN.sub(lambda run: shorten_vowels(_spell(run[0])), kana)


def shorten_vowels(letters: str) -> str:
    """Write long o and u as one letter: kyouto → kyoto."""
    return _LONG_VOWEL.sub("", letters)


@cache
def _syllables() -> dict[str, str]:
    return {row["kana"]: row["letters"] for row in read_table(__package__, "hepburn")}


def _repeat(match: re.Match[str]) -> str:
    """Write out an iteration mark: すゞ → すず."""
    plain = unicodedata.normalize("NFD", match[1])[0]
    return match[1] + unicodedata.normalize("NFC", plain + "\u3099" * (match[2] in "ゞヾ"))


def _spell(run: str) -> str:
    """Romanise a string of kana, with long vowels still written as two letters."""
    kana = _REPEATED.sub(_repeat, to_hiragana(unicodedata.normalize("NFKC", run)))
    syllables = _syllables()
    letters = []
    position, doubled = 0, False
    while position < len(kana):
        length = 2 if kana[position : position + 2] in syllables else 1
        syllable = syllables.get(kana[position : position + length], "")
        if doubled and syllable[:1] not in "aeiou":
            letters.append("t" if syllable.startswith("ch") else syllable[0])
        letters.append(syllable)
        doubled = kana[position] == "っ"
        position += length
    return "".join(letters)
