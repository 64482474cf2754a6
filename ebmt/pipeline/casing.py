"""Restores the usual case of English that is all in capitals, which the parser and the examples would not match."""

import re
import unicodedata

from ebmt.text.protection import PROTECTED

_WORD = re.compile(r"(?<![\w'’])[A-ZＡ-Ｚ]+(?:['’][A-ZＡ-Ｚ]{1,2})?(?![\w&])(?<!&.)")
_SHORTEST_ALONE = 4  # RAM and CD are written so anyway


def is_english_word(word: str) -> bool:
    """Whether the English tagger's lexicon knows a word, in any case."""
    from ebmt.analysis.english.parser.lexicon import look_up  # importing spaCy takes a second

    return look_up(word.lower()).known


def unshouted(text: str) -> str:
    """Text in its usual case if it is all in capitals: `TOM HAS A CPU.` gives `Tom has a CPU.` Offsets do not change."""
    if re.search("[a-z]{2} [a-z]", text[:40]) and "`" not in text:
        return text
    words = PROTECTED.sub(lambda span: " " * len(span[0]), text)
    found = list(_WORD.finditer(words)) if words.isupper() else []
    if sum(len(word[0]) for word in found) < _SHORTEST_ALONE:
        return text
    characters = list(text)
    for word in found:
        usual = _usual(word[0])
        characters[slice(*word.span())] = usual[0].upper() + usual[1:] if word is found[0] else usual
    return "".join(characters)


def _usual(word: str) -> str:
    from ebmt.analysis.english.parser.lexicon import look_up, written_tag

    stem = re.split("['’]", unicodedata.normalize("NFKC", word))[0]
    entry = look_up(stem.lower())
    if stem == "I":
        return word.capitalize()
    if word.endswith(("N'T", "N’T")):
        return word.lower()
    if "common" in entry.classes:  # TV
        return word
    if written_tag(stem.lower()) or (entry.lemmas and entry.known and not written_tag(stem.capitalize())):
        return word.lower()
    return word.capitalize() if written_tag(stem.capitalize()) else word
