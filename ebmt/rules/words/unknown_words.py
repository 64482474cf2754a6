"""Spells a Japanese word that nothing knows in Latin letters, so that an English reader can at least say it."""

import re
from functools import cache, lru_cache

from ebmt.lexicon.bilingual import dictionary
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.proper_names import names
from ebmt.lexicon.romanisation import romanise
from ebmt.lexicon.semantics import wordnet
from ebmt.lexicon.sound import SoundIndex, likeness
from ebmt.text.language import JAPANESE_LETTER

KATAKANA = re.compile("(?:[ァ-ヺー・=゠]|[A-Z](?=・))+")
_LEAST_ALIKE = 0.8
_LONGEST = 30


@cache
def _index() -> SoundIndex:
    from ebmt.analysis.english.parser.lexicon import spellings  # importing spaCy takes a second

    return SoundIndex(word for word in spellings() if word.isalpha() and (word.islower() or word.istitle()))


@lru_cache(maxsize=5000)
def by_sound(katakana: str, is_name: bool) -> str | None:
    """The English word or name that sounds most like it, if any sounds near enough: タンブラー, tumbler."""
    if not 2 < len(katakana) <= _LONGEST:
        return None

    def score(found: tuple[float, str]) -> float:
        alike, word = found
        return alike + 0.08 * (word.istitle() == is_name) + 0.02 * bool(wordnet.senses(word.lower(), "n"))

    near = [found for found in _index().alike(katakana) if found[0] >= _LEAST_ALIKE]
    return max(near, key=score)[1] if near else None


def known_name(part: str) -> str | None:
    """The listed spelling of one part of a foreign name. An initial stays."""
    if part.isascii():
        return f"{part}."
    entries = names.name_to_english(part) or [
        e for e in dictionary.to_english(part, Pos.NOUN) if likeness(part, e.text)
    ]
    return entries[0].text[0].upper() + entries[0].text[1:] if entries else None


def in_latin_letters(word: str, reading: str, is_name: bool) -> str:
    """Katakana by its sound where that finds a word, and anything else romanised. A kanji with no reading stays."""
    if KATAKANA.fullmatch(word):
        parts = [part for part in re.split("[・=゠]", word) if part]
        is_name |= len(parts) > 1
        found = (
            (len(parts) > 1 and known_name(part)) or by_sound(part, is_name) or romanise(part)
            for part in parts
        )
        return " ".join(part[:1].upper() + part[1:] if is_name else part for part in found) or word
    letters = romanise(reading or word)
    if not letters or JAPANESE_LETTER.search(letters):
        return word
    return letters.capitalize() if is_name else letters
