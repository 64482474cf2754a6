"""Plain text, line by line."""

import re

from ebmt.formats.documents.document import Document
from ebmt.text.passages import Passage

_LINE = re.compile(r"[^\r\n]*+(?:\r\n?|\n)|[^\r\n]++")


def lines_of(text: str) -> list[str]:
    """The lines of a text, each with its end. Unlike `str.splitlines`, this divides only at CR and LF."""
    return _LINE.findall(text)


def read_plain(text: str, name: str) -> Document:
    document = Document(name, is_plain=True)
    for number, line in enumerate(lines_of(text), 1):
        words = line.rstrip("\r\n")
        document.add(Passage(words), number)
        document.parts.append(line[len(words) :])
    return document
