"""Finds the examples that hold some words, in any inflection."""

import re
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from ebmt.analysis.analyser import Analyser
from ebmt.analysis.japanese import ginza
from ebmt.analysis.tokens import Token
from ebmt.errors import InputError
from ebmt.store.analyses import read_tokens
from ebmt.store.database import Database
from ebmt.store.inspection import examples_mentioning
from ebmt.store.records import UNSTORABLE, Example
from ebmt.text.language import Language
from ebmt.text.normalisation import normalise
from ebmt.text.protection import is_mask_token

_WORDS_IN_QUERY = 8  # enough to narrow the search in SQL
_LONGEST_TEXT = 1000


@dataclass(frozen=True, slots=True)
class Match:
    example: Example
    language: str
    span: tuple[int, int]  # of the words, in that side of the example


def search(
    database: Database, analyser: Analyser, text: str, language: Language, limit: int | None
) -> list[Match]:
    text = text.strip()
    if UNSTORABLE.search(text) or len(text) > _LONGEST_TEXT:
        raise InputError(f"The words to search for must be text of up to {_LONGEST_TEXT:,} characters.")
    words = [_spellings(token) for token in _tokens(analyser, text, language)]
    if not words:
        raise InputError("Give a word or a phrase to search for.")
    # 東京 is found in 東京都, but "cat" is not in "education".
    literal = re.compile(
        rf"(?<![a-z]){re.escape(text)}(?![a-z])" if text.isascii() else re.escape(text), re.IGNORECASE
    )
    with database.reading() as connection:

        def matches() -> Iterator[Match]:
            for example, tokens in examples_mentioning(connection, language, text, words[:_WORDS_IN_QUERY]):
                side = example.side(language)
                found = literal.search(side)
                if span := found.span() if found else _inflected(side, tokens, words):
                    yield Match(example, language.value, span)

        return list(islice(matches(), limit and min(limit, sys.maxsize)))


def _tokens(analyser: Analyser, text: str, language: Language) -> list[Token]:
    normalised = normalise(text)
    if language is Language.EN:
        tokens = [token for sentence in analyser.parse([normalised], language)[0] for token in sentence]
    else:
        tokens = ginza.tokenize(normalised.text)
        while len(tokens) > 1 and tokens[-1].tag.startswith("助動詞") and tokens[-2].conjugation:
            tokens.pop()  # 食べました finds 食べる
    return [token._replace(normal=text) if is_mask_token(token.text) else token for token in tokens]


def _spellings(token: Token) -> set[str]:
    if is_mask_token(token.text):
        return {token.normal}
    return {spelling.lower() for spelling in (token.text, token.lemma, token.normal) if spelling}


def _inflected(side: str, kept: str, words: Sequence[set[str]]) -> tuple[int, int] | None:
    tokens = [token for sentence in read_tokens(kept) for token in sentence]
    for start in range(len(tokens) - len(words) + 1):
        run = tokens[start : start + len(words)]
        if all(word & _spellings(token) for word, token in zip(words, run, strict=True)):
            return normalise(side).original_span(run[0].start, run[-1].end)
    return None
