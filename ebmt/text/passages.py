"""A piece of a document that is translated on its own, and what its translation must respect."""

import re
from collections import Counter
from typing import NamedTuple

from ebmt.text.arguments import all_numbered
from ebmt.text.language import Language, guess_language, has_letters
from ebmt.text.marked_text import MarkedText
from ebmt.text.marks import Kind
from ebmt.text.protection import PLACEHOLDER, PROTECTED, TAG

_MARKUP = re.compile(rf"%%|{TAG}|{PLACEHOLDER}", re.VERBOSE | re.ASCII)
_LATIN_TAG = re.compile(r"[(\[][A-Za-z0-9 .]{1,30}[)\]]$")


class Passage(NamedTuple):
    """A paragraph, message or cell to translate, with the constraints of the format that it came from."""

    text: str
    is_strict: bool = False  # an example that changes its tags or placeholders would break the document
    is_wrapped: bool = False  # a sentence may go on in the next line
    is_format_string: bool = False  # every directive takes an argument, even one in backticks
    has_fixed_order: bool = False  # its arguments cannot be numbered, as with Python's %s


def words_of(text: str) -> str:
    """A text without its markup and protected spans."""
    return PROTECTED.sub(" ", MarkedText(text).bare)


def language_of(text: str) -> Language:
    """Guess the language of a passage from its words. A Latin label in brackets at the end is ignored: 猫 [Live]."""
    words = words_of(text)
    rest = _LATIN_TAG.sub("", words)
    return guess_language(rest if has_letters(rest, Language.JA) else words)


def keeps_markup(source: str, target: str) -> bool:
    """Whether both have the same tags and placeholders, and as many pairs."""
    return markup_in(source) == markup_in(target)


def markup_in(text: str) -> tuple[Counter[str], int]:
    """A text's tags and placeholders, with its arguments numbered, and how many pairs of marks it has."""
    pairs = sum(mark.kind is Kind.OPENING for mark in MarkedText(text).marks)
    return Counter(found for found in _MARKUP.findall(all_numbered(text)) if found != "%%"), pairs
