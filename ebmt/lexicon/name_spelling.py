"""The spellings of a name in Latin letters."""

import re
import unicodedata

from ebmt.lexicon.gloss_cleaning import without_notes

_MACRONS = str.maketrans("āīūēōĀĪŪĒŌâîûôÔ", "aiueoAIUEOaiuoO")
_DOUBLED = re.compile(r"(.)\1+")


def plain_name(gloss: str) -> str:
    """Tarō (1911-1996) → Taro"""
    return without_notes(gloss).translate(_MACRONS).partition(",")[0].partition(";")[0].strip()


def name_key(name: str) -> str:
    """What the spellings of one name share: Satō, Satou and Satoh; Emma and Ema."""
    letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().lower()
    letters = re.sub("ou|oh(?![aiueoy])", "o", letters.replace("'", "").replace("-", ""))
    return _DOUBLED.sub(r"\1", re.sub("m(?=[bp])", "n", letters))
