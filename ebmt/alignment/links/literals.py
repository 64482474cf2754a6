"""Links between things that both sides write alike: numbers, Latin strings and placeholders."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache

from ebmt.alignment.basic_phrases import Side, TokenGroup
from ebmt.alignment.links.word_link import WordLink, part_of, run_of
from ebmt.lexicon.parts_of_speech import PartOfSpeech
from ebmt.text.numerals import numeral_value
from ebmt.text.protection import is_mask_token
from ebmt.text.tables import read_table

_NUMBER_WORDS = {row["word"]: row for row in read_table(__package__, "number_words")}
_PIECE = re.compile(r"\d+(?:,\d{3})*(?:\.\d+)?|[a-z]+")
_ORDINAL = re.compile(r"(\d+)(?:st|nd|rd|th|s)")
_COUNTED = re.compile(r"第?([\d〇一二三四五六七八九十百千万億]+)\D{0,3}")
_MONTH = re.compile(r"([\d一二三四五六七八九十]{1,2})月")
_YEAR = "any year"
_POSITION = re.compile(r"%\d+\$")


def literal_links(ja: Side, en: Side) -> Iterator[WordLink]:
    """Propose links between equal numbers, months, Latin strings and placeholders: 3万, `30,000`."""
    ours = list(_japanese_literals(ja))
    if not ours:
        return
    theirs = defaultdict(list)
    for literal, run, strength in _english_literals(en):
        theirs[literal].append((run, strength))
    for literal, run, strength in ours:
        for partner, other in theirs.get(literal, ()):
            yield WordLink(run, partner, min(strength, other))


@lru_cache(maxsize=10_000)
def _number(text: str) -> str:
    value = numeral_value(text)
    return "" if value is None else f"{value.normalize():f}"


def _placeholder(side: Side, index: int) -> Iterator[tuple[str, TokenGroup, float]]:
    original, run = side.tokens[index].normal, run_of(side, (index,))
    yield original, run, 1.0
    yield _POSITION.sub("%", original).strip('"'), run, 0.6  # "%s" and 「%s」


def _japanese_literals(ja: Side) -> Iterator[tuple[str, TokenGroup, float]]:
    for index, token in enumerate(ja.tokens):
        if not ja.content[index]:
            continue
        word = ja.word_of[index]
        if is_mask_token(token.text):
            yield from _placeholder(ja, index)
            continue
        if token.text.isascii():
            yield token.text.lower(), run_of(ja, (index,)), 0.95
        if (
            word.content
            and index == word.content[0]
            and (word.pos is PartOfSpeech.NUMBER or word.lemma.isascii())
        ):
            yield _number(word.lemma.removeprefix("第")) or word.lemma.lower(), run_of(ja, word.content), 0.95
        elif (counted := _COUNTED.fullmatch(token.text)) and (number := _number(counted[1])):  # 三人
            yield number, part_of(ja, (index,), token.start, token.start + counted.end(1)), 0.7
        if _is_year_of_an_era(ja, index):
            yield _YEAR, run_of(ja, range(index - 1, index + 2)), 0.55
        for end in (index + 1, index + 2):
            if token.text[0].isnumeric() and end <= len(ja.tokens):
                month = _MONTH.fullmatch("".join(piece.text for piece in ja.tokens[index:end]))
                if month:
                    yield f"{_number(month[1])}月", run_of(ja, range(index, end)), 0.97


def _is_year_of_an_era(ja: Side, index: int) -> bool:
    """Whether a token is the year of an era. It may match any English year, since 平成3年 is 1991."""
    if not (0 < index < len(ja.tokens) - 1 and ja.tokens[index + 1].text == "年"):
        return False
    era, year = ja.tokens[index - 1], ja.tokens[index].text
    return "固有名詞" in era.tag and len(year) <= 3 and (year == "元" or bool(_number(year)))


def _english_literals(en: Side) -> Iterator[tuple[str, TokenGroup, float]]:
    for index, token in enumerate(en.tokens):
        if is_mask_token(token.text):
            yield from _placeholder(en, index)
            continue
        text, run, word = token.text.lower(), run_of(en, (index,)), en.word_of[index]
        yield text, run, 0.95
        yield en.keys[index], run, 0.9
        if text in _NUMBER_WORDS:
            yield _NUMBER_WORDS[text]["value"], run, 0.97
        elif ordinal := _ORDINAL.fullmatch(text):
            yield _number(ordinal[1]), run, 0.95
        elif number := _number(text):
            yield number, run, 0.95
            if text.isdigit() and len(text) in (3, 4):
                yield _YEAR, run, 0.55
        elif not text.isalpha():  # 200m, three-day
            for piece in _PIECE.finditer(text):
                part = part_of(en, (index,), token.start + piece.start(), token.start + piece.end())
                yield _number(piece[0]) or piece[0], part, 0.8
        if word.pos is PartOfSpeech.NUMBER or token.tag == "CD":
            end = index + 1
            while end < min(len(en.tokens), index + 6) and en.tokens[end].tag in ("CD", "HYPH"):
                end += 1
                if number := _number(" ".join(piece.text for piece in en.tokens[index:end])):
                    yield number, run_of(en, range(index, end)), 0.95
