"""Literals: words that are written alike in both languages, and that no tokenizer may divide.

A *figure* is a number in a notation of its own: 10⁶, 1½, 3-2, 16:9, 2.10.3, 3.5M. An *identifier* is a code or a
product's name: IPv6, UTF-8, iPhone, max_size, os.path, TCP/IP, C++, #48213. Unlike a protected span, a literal stays a
word, so it may be a term or a part of a quantity.
"""

import re
from collections.abc import Iterator
from functools import lru_cache

SUPERSCRIPTS, SUBSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "₀₁₂₃₄₅₆₇₈₉"
FRACTIONS = "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
CIRCLED = "①-⒛⓪-⓿❶-➓㉑-㉟㊱-㊿"

_NUMBER = r"\d{1,12}+(?>(?:,\d{3}(?!\d))*)(?:\.\d{1,12}+)?"
POWER = rf"{_NUMBER}(?:[×x]10)?(?:[{SUPERSCRIPTS}]++|\^[-−]?\d{{1,4}}+)|{_NUMBER}[eE][-+]?\d{{1,3}}+"
FRACTION = rf"(?:\d{{1,6}}+ ?)?[{FRACTIONS}]|(?:\d{{1,3}}+ )?\d{{1,2}}+/\d{{1,2}}+(?![/\d])"
SCALED = rf"{_NUMBER}(?:[kKMB]|[bmt]n)"
_CLOCK = r"\d\d?:[0-5]\d(?::[0-5]\d)?(?![\d:])"
_FIGURE = rf"""
      (?:{POWER}|{SCALED})(?![A-Za-z\d])
    | (?!{_CLOCK})\d{{1,12}}+(?:(?>(?:\.\d{{1,12}}+){{2,8}})(?:[a-z]{{1,2}}\d{{1,3}})?
        | (?>(?:,\d{{3}}(?!\d))*)(?:\.\d{{1,12}}+)?(?>(?:(?:[-–:/×x対]|[ ]×[ ]){_NUMBER}){{1,8}})(?!:\d))
    | {FRACTION.replace(" ", "[ ]")}
"""
_IDENTIFIER = rf"""
      [A-Za-z]\+\+(?:\d\d)? | [CFJ]\#
    | (?<![./])[a-z_]\w{{1,40}}+(?>(?:\.[a-z_]\w{{0,40}}+){{1,8}})
    | (?<!/)[A-Z]{{2,10}}+/[A-Z]{{2,10}}+(?![\w/])
    | (?=[\w{SUBSCRIPTS}]{{0,60}}?[\d_{SUBSCRIPTS}])_{{0,3}}[A-Za-z][\w{SUBSCRIPTS}]{{0,80}}+
        (?:(?<=\d)(?>(?:\.\d{{1,6}}+){{1,6}}))?
    | [A-Z]{{2,10}}+(?>(?:-\d{{1,6}}+[A-Z]{{0,3}}+){{1,3}})(?![\w.]\d|[a-z])
    | (?!Ma?c[A-Z][a-z]|[kMGT](?:i?B|Hz|Wh?)\b|m[LA]h?\b|dB\b)
        (?:[A-Z]?[a-z]{{1,30}}+[A-Z]|[A-Z]{{2,30}}+[a-z]{{2}})[A-Za-z]{{0,60}}+
    | \#\d{{1,12}}+(?![\w-]) | \d[DG](?![\w-]\w)(?![A-Za-z\d])
"""
_LITERAL = re.compile(
    rf"""(?<![\w{SUBSCRIPTS}])(?:(?<!\d[.,:])(?P<figure>{_FIGURE})|(?P<identifier>{_IDENTIFIER}))
    | (?P<mark>[{CIRCLED}]|(?<![A-Za-z])[A-Za-z]{{1,3}}[{SUPERSCRIPTS}]++)""",
    re.VERBOSE | re.ASCII,
)
_MAY_HAVE_ONE = re.compile(rf"[\d_+#{SUPERSCRIPTS}{SUBSCRIPTS}{FRACTIONS}{CIRCLED}]|[A-Za-z][A-Z]|\.[a-z]")
_ACRONYM = re.compile("[A-Z]{2,}s?")


def literals(text: str) -> Iterator[re.Match[str]]:
    """The literals of a normalised text. A match's `lastgroup` is `figure`, `identifier` or `mark` (①, m²)."""
    return _LITERAL.finditer(text) if _MAY_HAVE_ONE.search(text) else iter(())


@lru_cache(maxsize=100_000)
def _kind(word: str) -> str | None:
    found = _LITERAL.fullmatch(word)
    return found.lastgroup if found else None


def is_figure(word: str) -> bool:
    return _kind(word) == "figure"


def is_identifier(word: str) -> bool:
    return _kind(word) == "identifier"


def is_acronym(word: str) -> bool:
    """Whether a word is all in capitals, but for the s of a plural: RMI, URLs."""
    return _ACRONYM.fullmatch(word) is not None
