"""Reads a text file line by line, as UTF-8 or as the Unicode encoding that its byte-order mark names."""

import codecs
import io
import re
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

from ebmt.errors import FileError

UNDECODED = re.compile("[\udc80-\udcff]")
NOT_UTF8 = "it is not UTF-8; save the file as UTF-8"
_ISO_2022 = re.compile(r"\x1b\$[@B]")  # all its bytes are ASCII, so it would pass for UTF-8
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decoded_lines(stream: BinaryIO, name: str) -> Iterator[str]:
    """Each line with its own line end. Bytes that are not UTF-8 come through as `UNDECODED` characters."""
    buffered = stream if isinstance(stream, io.BufferedReader) else io.BufferedReader(stream)  # type: ignore[type-var]
    start = buffered.peek(4)
    encoding = next((encoding for mark, encoding in _MARKS if start.startswith(mark)), "utf-8-sig")
    text = io.TextIOWrapper(buffered, encoding, errors="surrogateescape", newline="")
    try:
        for number, line in enumerate(text, 1):
            if number == 1 and "\x00" in line:
                raise FileError(name, "it is not a UTF-8 text file", 1)
            if _ISO_2022.search(line):
                raise FileError(name, "it is in ISO-2022-JP; save the file as UTF-8", number)
            yield line
    except UnicodeError as error:
        raise FileError(name, f"it is not valid {encoding.upper()}") from error


def file_lines(path: Path) -> Iterator[str]:
    try:
        with path.open("rb") as stream:
            yield from decoded_lines(stream, str(path))
    except OSError as error:
        raise FileError(path, f"cannot be read ({error.strerror})") from error
