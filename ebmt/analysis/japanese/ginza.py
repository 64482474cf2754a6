"""Japanese tokens from Sudachi, and their dependencies from GiNZA's parser."""

import re
import threading
from collections.abc import Sequence
from functools import cache
from importlib.metadata import version
from typing import Any

from ebmt.analysis.japanese.foreign_names import with_names_whole
from ebmt.analysis.japanese.fused_counters import with_counters_apart
from ebmt.analysis.japanese.fused_prefixes import with_prefixes_apart
from ebmt.analysis.japanese.negative_adjectives import with_adjectives_whole
from ebmt.analysis.japanese.whole_literals import NAME_TAG, with_literals_whole
from ebmt.analysis.tokens import Token
from ebmt.text.protection import is_mask_token

_BATCH = 12  # sentences; the matrices of more would not fit in the processor's cache
_PIECE = re.compile("[\ue000-\uf8ff]|[^\ue000-\uf8ff]{1,4000}")  # Sudachi refuses more than 49,149 bytes
_lock = threading.RLock()  # neither a Sudachi tokenizer nor a spaCy pipeline may be shared at once


@cache
def _tokenizer() -> Any:
    import sudachipy

    return sudachipy.Dictionary(dict="core").create(sudachipy.SplitMode.C)


@cache
def _pipeline() -> Any:
    import spacy
    from thinc.backends import NumpyOps

    # Sudachi's tags and the phrase builder do the work of the other components, in half the time.
    pipeline: Any = spacy.load(
        "ja_ginza", exclude=["ner", "morphologizer", "compound_splitter", "bunsetu_recognizer"]
    )
    ops = NumpyOps(use_blis=False)  # NumPy's own matrix product takes half the time
    for _, component in pipeline.pipeline:
        for layer in component.model.walk():
            layer.ops = ops
    return pipeline


@cache
def _matrix_threads() -> Any:
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()


def tokenize(text: str) -> list[Token]:
    """Tokens without dependencies. This does not load GiNZA."""
    tokens: list[Token] = []
    for piece in _PIECE.finditer(text):
        if is_mask_token(piece[0]):
            tokens.append(Token(piece[0], piece.start(), piece[0], NAME_TAG, 0, ""))
            continue
        # At the start of a text, the で of %sで would be a conjunction.
        lead = (
            "」"
            if tokens and is_mask_token(tokens[-1].text) and "ぁ" <= piece[0].lstrip()[:1] <= "ゖ"
            else ""
        )
        with _lock:
            tokens += [
                _token(morpheme, piece.start() - len(lead))
                for morpheme in _tokenizer().tokenize(lead + piece[0])
                if morpheme.surface().strip() and morpheme.begin() >= len(lead)
            ]
    tokens = with_prefixes_apart(with_literals_whole(tokens, text), tokenize)
    return with_adjectives_whole(with_counters_apart(with_names_whole(tokens)))


def _token(morpheme: Any, offset: int) -> Token:
    *tag, conjugation, form = (part if part != "*" else "" for part in morpheme.part_of_speech())
    text = morpheme.surface()
    return Token(
        text,
        offset + morpheme.begin(),
        text if text.isascii() else morpheme.dictionary_form(),
        "-".join(filter(None, tag)),
        0,
        "",
        conjugation,
        form,
        "" if text.isascii() else morpheme.reading_form(),
        text if text.isascii() else morpheme.normalized_form(),
    )


def parse(sentences: Sequence[str]) -> list[list[Token]]:
    """Tokenise and parse each sentence into one dependency tree."""
    return attach([tokenize(sentence) for sentence in sentences])


def attach(tokenized: list[list[Token]]) -> list[list[Token]]:
    """Give each sentence's tokens their heads and relations."""
    if not any(tokenized):
        return tokenized
    from spacy.tokens import Doc

    with _lock, _matrix_threads().limit(limits=1):  # the matrices are too small to repay more
        pipeline = _pipeline()
        documents = pipeline.pipe(
            (
                Doc(
                    pipeline.vocab,
                    words=list(map(_as_shown, tokens)),
                    sent_starts=[index == 0 for index in range(len(tokens))],
                )
                for tokens in tokenized
            ),
            batch_size=_BATCH,
        )
        return [
            [
                token._replace(head=parsed.head.i, relation=parsed.dep_.removesuffix("_bunsetu"))
                for token, parsed in zip(tokens, document, strict=True)
            ]
            for tokens, document in zip(tokenized, documents, strict=True)
        ]


def _as_shown(token: Token) -> str:
    """The word that the parser is shown. It has seen no mask token, and no foreign name in one piece."""
    if is_mask_token(token.text):
        return "A"
    return "ジョン" if "・" in token.text[1:] and "固有名詞" in token.tag else token.text


def release() -> str:
    """The name and version of the installed GiNZA model."""
    return f"ja_ginza {version('ja-ginza')}"
