"""The spellings of a name in Latin letters."""

import re
import unicodedata
from itertools import islice, product

from ebmt.lexicon.bilingual.gloss_cleaning import without_notes

_MACRONS = str.maketrans("āīūēōĀĪŪĒŌâîûôÔ", "aiueoAIUEOaiuoO")
# Each group of letters, and how else a name may spell it.
_ALTERNATIVES = {"o": ("o", "ou", "oo", "ō"), "u": ("u", "uu", "ū"), "m": ("m", "n")}
_VARIABLE = re.compile("(o(?:[ou]|h(?![aiueoy]))?|uu?|m(?=[bp]))")
_MOST_SPELLINGS = 200
_LONG_O = re.compile("ou|oh(?![aiueoy])")
_REPEAT = re.compile(r"(.)(?=\1)")


def plain_name(gloss: str) -> str:
    """A name from a gloss, without notes or macrons: Tarō (1911-1996) → Taro."""
    if gloss.isascii() and gloss.isalpha():
        return gloss
    return without_notes(gloss).translate(_MACRONS).partition(",")[0].partition(";")[0].strip()


def other_spellings(name: str) -> list[str]:
    """How else JMnedict may spell a name: Sato as Satou or Satō, Namba as Nanba, Emma as Ema."""
    parts = _VARIABLE.split(name.translate(_MACRONS).lower())
    choices = [_ALTERNATIVES[part[0]] if place % 2 else (part,) for place, part in enumerate(parts)]
    spellings = ["".join(choice).title() for choice in islice(product(*choices), _MOST_SPELLINGS)]
    return [spelling for spelling in dict.fromkeys([*spellings, _REPEAT.sub("", name)]) if spelling != name]


def name_key(name: str) -> str:
    """A key that is the same for all spellings of one name: Satō, Satou and Satoh; Emma and Ema."""
    letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().lower()
    letters = _LONG_O.sub("o", letters.replace("'", "").replace("-", ""))
    return _REPEAT.sub("", letters.replace("mb", "nb").replace("mp", "np"))
