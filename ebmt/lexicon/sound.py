"""Compares katakana with English spelling by sound, and finds the English word that a loanword came from."""

import re
from collections import defaultdict
from collections.abc import Iterable
from difflib import SequenceMatcher
from functools import lru_cache

from ebmt.lexicon.romanisation import romanise
from ebmt.text.tables import read_table

_SPELLINGS = [(re.compile(row["pattern"]), row["sound"]) for row in read_table(__package__, "sounds")]
_VOWEL = re.compile("[aiueo]")


@lru_cache(maxsize=50_000)
def likeness(katakana: str, english: str) -> float:
    """How alike the two sound, up to 0.9, or 0 if they do not. Consonants decide, since katakana adds vowels."""
    ours, theirs = _sound(romanise(katakana)), _sound(english.lower())
    consonants = _VOWEL.sub("", ours), _VOWEL.sub("", theirs)
    if not all(consonants) or (ours[0] != theirs[0] and not {ours[0], theirs[0]} <= set("aiueo")):
        return 0.0
    ratio = (
        0.7 * SequenceMatcher(None, *consonants).ratio() + 0.3 * SequenceMatcher(None, ours, theirs).ratio()
    )
    return min(ratio - 0.1, 0.9) if ratio >= 0.72 else 0.0


@lru_cache(maxsize=30_000)
def _sound(letters: str) -> str:
    for pattern, sound in _SPELLINGS:
        letters = pattern.sub(sound, letters)
    return letters


class SoundIndex:
    """English words by their consonants. The words of each initial sound are filed when it is first asked for."""

    def __init__(self, words: Iterable[str]) -> None:
        self._unfiled: dict[str, list[str]] = defaultdict(list)
        for word in words:
            self._unfiled[_initial(_sound(word[:3].lower() + "a"))].append(word)
        self._words: dict[str, list[str]] = defaultdict(list)

    def alike(self, katakana: str) -> list[tuple[float, str]]:
        """The words with the same consonants, each with the share of all its sounds that match, best first."""
        ours = _sound(romanise(katakana))
        for word in self._unfiled.pop(_initial(ours), ()):
            self._words[_VOWEL.sub("", _sound.__wrapped__(word.lower()))].append(word)
        padded = re.sub(
            "(?<=[td])o|(?<=[^aiueo])u", "", ours
        )  # without the vowels that katakana may have added
        found = [
            (max(SequenceMatcher(None, each, _sound(word.lower())).ratio() for each in (ours, padded)), word)
            for word in self._words.get(_VOWEL.sub("", ours), ())
            if _initial(_sound(word.lower())) == _initial(ours)
        ]
        return sorted(found, key=lambda pair: -pair[0])


def _initial(sound: str) -> str:
    return _VOWEL.sub("a", sound[:1])
