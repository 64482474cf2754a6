"""Splits an unknown katakana compound into known loanwords: セキュリティーキー → security key."""

import re
from collections.abc import Sequence
from functools import lru_cache

from ebmt.lexicon.bilingual import dictionary
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.sound import likeness
from ebmt.rules.affixes.built_words import Built
from ebmt.rules.words.unknown_words import by_sound

_KATAKANA = re.compile("[ァ-ヺー・]{3,40}")
_MOST_PARTS = 4
_SHORTEST_END = 4  # kana


def loanword_compound(word: str) -> Sequence[Built]:
    """The dictionary's loanwords that the word divides into. Failing that, one end may be found by its sound."""
    if not _KATAKANA.fullmatch(word):
        return ()
    word = word.replace("・", "")
    parts = _parts(word)
    if parts and (min(map(len, parts)) > 3 or not by_sound(word, False)):
        return [Built(" ".join(parts), Pos.NOUN, 0.5, "loanwords")]
    for end in range(_SHORTEST_END, len(word) - _SHORTEST_END + 1) if not by_sound(word, False) else ():
        ends = word[:end], word[end:]
        known = [" ".join(_parts(part) or ()) for part in ends]
        english = [own or by_sound(part, False) or "" for own, part in zip(known, ends, strict=True)]
        if any(known) and all(english):
            guessed = ends[known.index("")] if "" in known else None
            return [Built(" ".join(english).lower(), Pos.NOUN, 0.3, "loanwords, by sound", unknown=guessed)]
    return ()


@lru_cache(maxsize=5000)
def _parts(word: str) -> tuple[str, ...] | None:
    """The English words of the split that has the fewest parts, or None if the word cannot be split."""
    if whole := _borrowed_from(word):
        return (whole,)
    found = [
        (first, *rest)
        for end in range(len(word) - 2, 1, -1)
        if word[end] != "ー" and (first := _borrowed_from(word[:end])) and (rest := _parts(word[end:]))
    ]
    return min((parts for parts in found if len(parts) <= _MOST_PARTS), key=len, default=None)


def _borrowed_from(word: str) -> str | None:
    """The dictionary gloss that sounds like the katakana word, which is tried with and without a final ー."""
    for spelling in dict.fromkeys((word, word.removesuffix("ー"), f"{word}ー")):
        if len(spelling) > 1 and dictionary.has_word(spelling):
            glosses = [entry.text for entry in dictionary.to_english(spelling, Pos.NOUN)]
            if alike := [gloss for gloss in glosses if likeness(spelling, gloss.replace(" ", ""))]:
                return alike[0]
    return None
