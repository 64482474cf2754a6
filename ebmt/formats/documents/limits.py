"""Limits on a document's size, line length and nesting. They are checked before any translating."""

import re
from typing import BinaryIO

from ebmt.errors import FileError
from ebmt.formats.limits import DEEPEST_XML, LONGEST_LINE
from ebmt.text.marks import MAY_BE_MARKED, Kind, find_marks

LARGEST_DOCUMENT = 2**26  # bytes: a document is held in memory, with the steps of its translation
DEEPEST_MARKUP = DEEPEST_XML
TOO_DEEP = f"its markup is nested deeper than the limit of {DEEPEST_MARKUP}"
_LINE_END = re.compile(r"\r\n?|\n")


def read_whole(stream: BinaryIO, name: str) -> bytes:
    data = stream.read(LARGEST_DOCUMENT + 1)
    if len(data) > LARGEST_DOCUMENT:
        cause = f"it goes past the limit of {LARGEST_DOCUMENT // 2**20} MiB for a document; divide it"
        raise FileError(name, cause, data.count(b"\n", 0, LARGEST_DOCUMENT) + 1)
    return data


def line_at(text: str, offset: int) -> int:
    return len(_LINE_END.findall(text, 0, offset)) + 1


def check_lines(text: str, name: str) -> None:
    for number, line in enumerate(_LINE_END.split(text) if len(text) > LONGEST_LINE else (), 1):
        if len(line) > LONGEST_LINE:
            raise FileError(name, f"it is longer than the limit of {LONGEST_LINE:,} characters", number)


def too_deep(text: str) -> int | None:
    """The offset at which a passage's tags and emphasis nest deeper than the limit, or None."""
    if len(text) <= 2 * DEEPEST_MARKUP or not MAY_BE_MARKED.search(text):
        return None
    depth = 0
    for mark in find_marks(text):
        depth += (mark.kind is Kind.OPENING) - (mark.kind is Kind.CLOSING)
        if depth > DEEPEST_MARKUP:
            return mark.start
    return None
