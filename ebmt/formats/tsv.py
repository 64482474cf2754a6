"""Tab-separated pairs, under a header that names the columns `ja` and `en`."""

import re
import unicodedata
from collections import deque
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from ebmt.errors import FileError
from ebmt.formats.lines import NOT_UTF8, UNDECODED, file_lines
from ebmt.formats.pairs import BadRow, Pair

_NAMES = {
    "ja": ("ja", "jp", "jpn", "ja-jp", "japanese", "日本語"),
    "en": ("en", "eng", "en-us", "en-gb", "english", "英語"),
}
_QUOTED = re.compile(r'"(?:[^"]|"")*"')
_LEFT_OPEN = re.compile(r'(?:^|\t)"(?:[^"\t]|"")*+\Z')
_MOST_LINES_IN_A_ROW = 50


def read_tsv(path: Path) -> Iterator[Pair | BadRow]:
    return (row if isinstance(row, BadRow) else row[0] for row in read_rows(path))


def read_rows(path: Path) -> Iterator[tuple[Pair, dict[str, str]] | BadRow]:
    """Each pair, with all the fields of its row by the name of their column.

    A quotation mark is an ordinary character, unless it is plainly a spreadsheet's.

    It is so when the header is quoted, or when the quoted field holds a doubled mark or a line break.
    """
    lines = enumerate((line.rstrip("\r\n") for line in file_lines(path)), 1)
    number, header = next(((n, line) for n, line in lines if line.strip()), (1, ""))
    if UNDECODED.search(header):
        raise FileError(path, NOT_UTF8, number)
    names = _names(header)
    ja, en = (_column(path, number, names, language) for language in _NAMES)
    decoded, undecoded = 0, []
    for number, row in _rows(lines, header.count("\t")):
        fields = [_unquoted(field, header.startswith('"')) for field in row.split("\t")]
        if UNDECODED.search(row):
            undecoded.append(number)
            yield BadRow(NOT_UTF8, number)
            continue
        decoded += not row.isascii()
        if len(fields) <= max(ja, en):
            yield BadRow("it has fewer columns than the header", number)
        elif any(field.strip() for field in fields[len(names) :]):
            yield BadRow("it has more columns than the header", number)
        elif _names(row) == names:
            yield BadRow("it repeats the header", number)
        else:
            yield Pair(fields[ja], fields[en], number), dict(zip(names, fields, strict=False))
    if len(undecoded) > decoded:  # the rows that passed for UTF-8 did so by chance
        raise FileError(path, NOT_UTF8, undecoded[0])


def _names(header: str) -> list[str]:
    header = unicodedata.normalize("NFKC", header).lstrip("\ufeff").rstrip("\t")
    return [name.strip().strip('"').strip().lower().replace("_", "-") for name in header.split("\t")]


def _rows(lines: Iterator[tuple[int, str]], tabs: int) -> Iterator[tuple[int, str]]:
    """Lines are joined only where a quoted field closes on a later one, and together they make just one row."""
    ahead: deque[tuple[int, str]] = deque()
    while first := ahead.popleft() if ahead else next(lines, None):
        number, row = first
        if _LEFT_OPEN.search(row):
            ahead.extend(islice(lines, _MOST_LINES_IN_A_ROW - len(ahead)))
            joined = row
            for taken, (_, line) in enumerate(ahead, 1):
                joined += "\n" + line
                if not _LEFT_OPEN.search(joined):
                    broken = (field for field in joined.split("\t") if "\n" in field)
                    if joined.count("\t") == tabs and all(map(_QUOTED.fullmatch, broken)):
                        row, ahead = joined, deque(islice(ahead, taken, None))
                    break
        if row.strip():
            yield number, row


def _column(path: Path, line: int, names: list[str], language: str) -> int:
    places = [place for place, name in enumerate(names) if name in _NAMES[language]]
    if len(places) > 1:
        raise FileError(path, f"the header has more than one `{language}` column", line)
    if not places:
        raise FileError(
            path, "the first line must be a header with the columns `ja` and `en`, divided by a tab", line
        )
    return places[0]


def _unquoted(field: str, all_quoted: bool) -> str:
    is_quoted = (all_quoted or '""' in field[1:-1] or "\n" in field) and _QUOTED.fullmatch(field)
    return field[1:-1].replace('""', '"') if is_quoted else field
