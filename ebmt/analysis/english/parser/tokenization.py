"""spaCy's English tokenizer, with hyphenated words, identifiers and placeholders kept whole."""

import re
import threading
from functools import cache, lru_cache

from spacy.lang.char_classes import HYPHENS
from spacy.lang.en import English
from spacy.tokenizer import Tokenizer  # type: ignore[import-not-found, unused-ignore]
from spacy.util import compile_infix_regex, compile_prefix_regex, compile_suffix_regex
from spacy.vocab import Vocab

from ebmt.text.literals import literals

# A placeholder stands alone, and so does a lone surrogate, which spaCy cannot encode.
# spaCy takes quadratic time over a run of punctuation, hence the limit.
_PIECE = re.compile(r"[\ue000-\uf8ff\ud800-\udfff]|[^\s\ue000-\uf8ff\ud800-\udfff]{1,200}")
_FINAL_LETTER = re.compile(r"[A-Za-z]\.")
_HYPHEN = re.compile(r"(?<=\w)-(?:(?<=[A-Za-z]-)\w|[A-Za-z])")
_NOT_CONTRACTIONS = {"id", "ima", "wed"}
_LOCK = threading.Lock()


def split(text: str) -> list[tuple[str, int]]:
    """Each token with the offset of its first character."""
    tokens: list[tuple[str, int]] = []
    done = 0
    for literal in literals(text):
        start, end = literal.span()
        if _HYPHEN.match(text, end) or (start and _HYPHEN.match(text, start - 1)):  # IPv6-based is one word
            continue
        tokens += [*_split_between(text, done, start), (literal[0], start)]
        done = end
    tokens += _split_between(text, done, len(text))
    if tokens and _FINAL_LETTER.fullmatch(tokens[-1][0]):  # So am I.
        last, start = tokens.pop()
        tokens += [(last[0], start), (".", start + 1)]
    return tokens


def _split_between(text: str, start: int, end: int) -> list[tuple[str, int]]:
    return [
        (token, piece.start() + offset)
        for piece in _PIECE.finditer(text, start, end)
        for token, offset in _split_piece(piece.group())
    ]


@lru_cache(maxsize=50_000)
def _split_piece(piece: str) -> tuple[tuple[str, int], ...]:
    if len(piece) == 1:
        return ((piece, 0),)
    with _LOCK:
        tokenizer = _tokenizer()
        if piece.isalpha() and piece not in tokenizer.rules:
            return ((piece, 0),)
        # Outside a memory zone the vocabulary keeps every string that it has seen.
        with tokenizer.vocab.memory_zone():
            return tuple((token.text, token.idx) for token in tokenizer(piece))


@cache
def _tokenizer() -> Tokenizer:
    defaults = English.Defaults
    exceptions = defaults.tokenizer_exceptions
    infixes = [infix for infix in defaults.infixes or () if HYPHENS not in str(infix)]
    return Tokenizer(
        Vocab(),
        rules={text: rule for text, rule in exceptions.items() if _is_wanted(text)},
        prefix_search=compile_prefix_regex(p for p in defaults.prefixes or () if p != "_").search,
        suffix_search=compile_suffix_regex(s for s in defaults.suffixes or () if s != "_").search,
        infix_finditer=compile_infix_regex([*infixes, r"(?<=\w)(?:--+|[—–])(?=\w)"]).finditer,
        url_match=defaults.url_match,
    )


def _is_wanted(exception: str) -> bool:
    """Leave out words such as `id`, and the emoticons that end a message's `(code 8):`."""
    is_emoticon = "(" in exception or ")" in exception
    return exception.lower() not in _NOT_CONTRACTIONS and not is_emoticon
