"""Splits a line into sentences, and an overlong sentence into parts."""

import itertools
import re
from collections.abc import Iterator

from ebmt.text.language import Language
from ebmt.text.protection import PROTECTED, inside
from ebmt.text.tables import read_table

Span = tuple[int, int]

# Longer sentences are translated in parts, which keeps the parser and the search in bounds.
LONGEST_SENTENCE = {Language.JA: 160, Language.EN: 400}

_ABBREVIATIONS = {row["abbreviation"]: row["before"] for row in read_table(__package__, "abbreviations")}
QUOTATION = re.compile(
    r'「[^「」]{0,150}」|『[^『』]{0,150}』|（[^（）]{0,150}）|\([^()]{0,150}\)|["“][^"“”]{0,300}["”]'
)
_ENGLISH_END = r"""(?<![.!?])[.!?]++["'”’)]*+(?=\s++["'“‘(\[]?(?:%s))"""
_END = {
    Language.JA: re.compile(
        r"(?:[。｡]|．(?![0-9０-９ａ-ｚ])|[!?！？](?![0-9０-９=]|と[^ぁ-ゖ]|とい|って|[をがのに][^ぁ-ゖ]))[。．｡!?！？]*+(?![」』）])"
        r"|(?<=[ぁ-ゖ])\.(?=[\s一-鿿ぁ-ヺ])|(?<=[a-z])" + _ENGLISH_END % "[ぁ-ヺ一-鿿]"
    ),
    Language.EN: re.compile(
        _ENGLISH_END % r"[A-ZＡ-Ｚ0-9%{`<ぁ-ヺ一-鿿\ue000-\uf8ff]"
        + r"|(?<=[a-z]{4})\.(?= +[a-z])|(?<=[a-z])(?<!ahoo)[!?]++(?= +[a-z])|[。！？]++|．(?=\s)"
        + r"|(?<=[a-z]{2})[.!?](?=(?:I|You|He|She|It|We|They|The|This|That|Please) [a-z])"  # a space was forgotten
    ),
}
_NEXT_QUOTATION = re.compile(r'(?<=」)(?=\s*「)|(?<=[.!?]["”])(?=\s+["“])')
_PAUSES = (re.compile(r"[;；:：]\s*"), re.compile(r"[、，]|,\s"), re.compile(r"\s|[はをにがで](?![ぁ-ゖ])"))


def sentence_spans(text: str, language: Language) -> list[Span]:
    """The spans of the sentences of one line, without the white space around them."""
    protected = inside(PROTECTED, text)
    unbreakable = protected | inside(QUOTATION, text)
    ends = {match.end() for match in _NEXT_QUOTATION.finditer(text)} - protected
    ends.update(
        match.end()
        for match in _END[language].finditer(text)
        if match.end() not in unbreakable
        and match.start() + 1 not in protected
        and not _is_abbreviation(text, match.start())
    )
    bounds = sorted({0, *ends, len(text)})
    return [
        (start + len(piece) - len(piece.lstrip()), start + len(piece.rstrip()))
        for first, last in itertools.pairwise(bounds)
        for start, end in _parts(text, first, last, LONGEST_SENTENCE[language], protected)
        if (piece := text[start:end]).strip()
    ]


def _is_abbreviation(text: str, stop: int) -> bool:
    """Whether the full stop at `stop` ends an abbreviation or an initial: `Mr. Smith`, `J. K. Rowling`, `No. 5`."""
    word = re.search(r"[A-Za-z.]*$", text[max(0, stop - 8) : stop])
    if text[stop] != "." or word is None:
        return False
    if (before := _ABBREVIATIONS.get(word[0].lower())) is not None:
        return before == "anything" or not text[stop + 1 : stop + 4].lstrip()[:1].isupper()
    return len(word[0]) == 1 and word[0].isupper() and word[0] != "I"


def _parts(text: str, start: int, end: int, longest: int, protected: set[int]) -> Iterator[Span]:
    while end - start > longest:
        cut = start + longest
        for pause in _PAUSES:
            places = [
                m.end() for m in pause.finditer(text, start + longest // 4, cut) if m.end() not in protected
            ]
            if places:
                cut = places[-1]
                break
        while cut in protected:
            cut += 1
        yield start, cut
        start = cut
    yield start, end
