"""Splits a sentence into the parts that are parsed separately: `error: no such file (try again)` has three."""

import re
from itertools import pairwise

from ebmt.text.sentences import Span

# Not the colon of 3:30, of a::b or of http://.
_BREAK = re.compile(
    r"(?<=[^\s:]):(?=\s|[^\x00-\x7f])|(?<=[^\x00-\x7f]):(?![\d:/])|\s(?::|--|/)(?=\s)|;(?=\s)"
)
_ASIDE = re.compile(r"(?<=[^\s(])\s?(?=\([^()]{2,}\)[.。:]?$)")
_ENCLOSED = re.compile(r'\([^()]*\)|「[^「」]*」|"[^"]*"|\[[^\[\]]*\]')
_WORD = re.compile(r"[\w\ue000-\uf8ff]")


def segments(text: str, sentence: Span) -> list[Span]:
    """The spans of a sentence's parts, cut at colons, semicolons, dashes and a final remark in brackets."""
    start, end = sentence
    piece = text[start:end]
    cuts = [found.end() for found in _BREAK.finditer(piece)] + [
        found.start() for found in _ASIDE.finditer(piece)
    ]
    if not cuts:
        return [sentence]
    enclosed = [found.span() for found in _ENCLOSED.finditer(piece)]
    bounds = [0]
    for cut in sorted(cuts):
        has_words = _WORD.search(piece, bounds[-1], cut) and _WORD.search(piece, cut)
        if has_words and not any(first < cut < last for first, last in enclosed):
            bounds.append(cut)
    return [
        (start + last - len(piece[first:last].lstrip()), start + last)
        for first, last in pairwise([*bounds, len(piece)])
    ]
