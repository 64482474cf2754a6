"""English tokens from a spaCy pipeline that the store names, in place of the built-in parser's."""

import json
import threading
from collections.abc import Sequence
from functools import cache
from typing import Any

from ebmt.analysis.tokens import Token
from ebmt.errors import InputError
from ebmt.text.protection import is_mask_token

_lock = threading.Lock()


@cache
def load_pipeline(model: str) -> Any:
    """Load a spaCy pipeline once. It is an InputError if it is missing, or cannot tag and parse English."""
    import spacy

    try:
        pipeline = spacy.load(model, exclude=["ner"])
    except (OSError, ValueError, ImportError, AttributeError) as error:
        raise InputError(
            f"Cannot load the spaCy pipeline {model!r}. Install it (python -m spacy download NAME), "
            "or give the folder that holds it."
        ) from error
    if pipeline.lang != "en" or not {"tagger", "parser"} <= set(pipeline.pipe_names):
        raise InputError(f"The spaCy pipeline {model!r} is not an English one with a tagger and a parser.")
    return pipeline


def fingerprint(model: str) -> bytes:
    """What tells a pipeline from another, and from its own other releases: its name and its metadata."""
    return json.dumps([model, load_pipeline(model).meta], sort_keys=True, default=str).encode()


def parse(sentences: Sequence[str], model: str) -> list[list[Token]]:
    """Parse each sentence into one dependency tree, over the built-in tokenizer's tokens."""
    from spacy.tokens import Doc

    from ebmt.analysis.english.parser import split

    words = [split(sentence) for sentence in sentences]
    with _lock:
        pipeline = load_pipeline(model)
        documents = pipeline.pipe(
            Doc(
                pipeline.vocab,
                words=["Tom" if is_mask_token(text) else text for text, _ in sentence],
                sent_starts=[index == 0 for index in range(len(sentence))],
            )
            for sentence in words
        )
        return [
            [
                Token(
                    text,
                    start,
                    text if is_mask_token(text) else token.lemma_ or text,
                    token.tag_,
                    token.head.i,
                    token.dep_,
                )
                for (text, start), token in zip(sentence, document, strict=True)
            ]
            for sentence, document in zip(words, documents, strict=True)
        ]
