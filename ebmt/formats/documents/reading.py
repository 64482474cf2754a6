"""Chooses a document's reader, and decodes its bytes."""

import re
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import BinaryIO

from ebmt.errors import FileError, InputError
from ebmt.formats.documents.document import Document
from ebmt.formats.documents.limits import check_lines, read_whole
from ebmt.formats.encodings import decode
from ebmt.text.passages import Passage

_EXTENSIONS = {
    "text": (),
    "markdown": (".md", ".markdown", ".mdown", ".mkd"),
    "html": (".html", ".htm", ".xhtml"),
    "srt": (".srt",),
    "po": (".po", ".pot"),
    "xliff": (".xlf", ".xliff", ".sdlxliff", ".mqxliff"),
}
_DECLARED = re.compile(
    rb"""(?:<meta[^<>]*charset|<\?xml[^<>]*encoding|"Content-Type:.*charset)\s*=\s*["']?([\w.:-]+)""",
    re.IGNORECASE,
)
_PACKED = (b"PK\x03\x04", b"%PDF-", b"\x1f\x8b", b"\xd0\xcf\x11\xe0")


def format_of(path: Path | None) -> str:
    """The format that a file's extension names, or else `text`."""
    suffix = path.suffix.lower() if path else ""
    return next((name for name, extensions in _EXTENSIONS.items() if suffix in extensions), "text")


def checked_format(name: str) -> str:
    if name not in _EXTENSIONS:
        raise InputError(f"The format must be one of {', '.join(_EXTENSIONS)}, not {name!r}.")
    return name


def read_document(text: str, name: str, format: str) -> Document:
    """Read a document with its format's reader, which is imported only now, since its library may be slow to load."""
    check_lines(text, name)
    module = "plain" if checked_format(format) == "text" else format
    reader: Callable[[str, str], Document] = getattr(
        import_module(f"{__package__}.{module}"), f"read_{module}"
    )
    return reader(text, name)


def read_text(text: str, name: str, format: str) -> Document:
    """Read a document that was given as a string.

    Plain text is one passage, since an example may have several lines.
    """
    if format != "text":
        return read_document(text, name, format)
    check_lines(text, name)
    document = Document(name, is_plain=True)
    document.add(Passage(text), 1)
    return document


def stream_text(stream: BinaryIO, name: str, format: str, encoding: str | None) -> str:
    data = read_whole(stream, name)
    if data.startswith(_PACKED):
        raise FileError(name, f"it is not a text file; save it as one of {', '.join(_EXTENSIONS)}", 1)
    declared = _DECLARED.search(data, 0, 2**14) if format in ("html", "po", "xliff") else None
    return decode(data, name, encoding, declared[1].decode() if declared else None)


def file_text(path: Path, format: str, encoding: str | None) -> str:
    try:
        with path.open("rb") as stream:
            return stream_text(stream, str(path), format, encoding)
    except OSError as error:
        raise FileError(path, f"cannot be read ({error.strerror})") from error
