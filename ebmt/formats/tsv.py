"""Tab-separated pairs, under a header that names the columns `ja` and `en`."""

import re
from collections.abc import Iterator
from pathlib import Path

from ebmt.errors import FileError
from ebmt.formats.lines import NOT_UTF8, UNDECODED, file_lines
from ebmt.formats.pairs import BadRow, Pair

_NAMES = {"ja": ("ja", "japanese", "日本語"), "en": ("en", "english", "英語")}
_QUOTED = re.compile(r'"(?:[^"]|"")*"')


def read_tsv(path: Path) -> Iterator[Pair | BadRow]:
    """A quotation mark is an ordinary character, unless the header is quoted or a field doubles its own."""
    rows = ((number, line.rstrip("\r\n")) for number, line in enumerate(file_lines(path), 1) if line.strip())
    number, header = next(rows, (1, ""))
    names = [name.strip().strip('"').lower() for name in header.rstrip("\t").split("\t")]
    ja, en = (_column(path, number, names, language) for language in _NAMES)
    for number, line in rows:
        fields = [_unquoted(field, header.startswith('"')) for field in line.split("\t")]
        if UNDECODED.search(line):
            yield BadRow(NOT_UTF8, number)
        elif len(fields) <= max(ja, en):
            yield BadRow("it has fewer columns than the header", number)
        elif any(field.strip() for field in fields[len(names) :]):
            yield BadRow("it has more columns than the header", number)
        else:
            yield Pair(fields[ja].strip(), fields[en].strip(), number)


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
    is_quoted = (all_quoted or '""' in field[1:-1]) and _QUOTED.fullmatch(field)
    return field[1:-1].replace('""', '"') if is_quoted else field
