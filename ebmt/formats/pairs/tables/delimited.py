"""Text tables, divided by tabs, commas or semicolons."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain
from typing import BinaryIO

from ebmt.formats.limits import LONGEST_LINE
from ebmt.formats.opening import OpenFile
from ebmt.formats.pairs.rows import Entry, NoPairsError, ReadOptions, Row
from ebmt.formats.pairs.tables.cells import OWN_HEADER, SAMPLE_ROWS, Divider, Table, looks_like_a_pair
from ebmt.formats.pairs.tables.columns import find_header
from ebmt.formats.pairs.tables.formulas import guarded
from ebmt.formats.pairs.tables.quoting import Cell, Dialect, Splitter, needs_quoting
from ebmt.text.language import JAPANESE_LETTER

_SEPARATORS = "\t,;"
_EXCEL_HINT = re.compile(rf'"?sep=([{_SEPARATORS}])"?\r?\n?')


def read_delimited(file: OpenFile, options: ReadOptions, is_glossary: bool) -> Iterator[Row]:
    lines, first, size = file.lines(), [], 0
    for line in lines:
        first.append(line)
        if (size := size + len(line)) > LONGEST_LINE // 10 or len(first) == SAMPLE_ROWS:
            break
    separators = _SEPARATORS
    if first and (hint := _EXCEL_HINT.fullmatch(first[0])):
        first[0], separators = "\n", hint[1]
    dialect = _dialect(file.name, first, separators, options)
    records = Splitter(chain(first, lines), dialect).records()
    divider = Divider.TAB if dialect.separator == "\t" else Divider.PUNCTUATION
    yield from Table(file.name, records, divider, options, is_glossary).rows()


def _dialect(name: str, lines: list[str], separators: str, options: ReadOptions) -> Dialect:
    """Detect a table's separator, width and quoting from its first lines.

    The separator is the one that gives a header, or else the most rows with Japanese in one cell and English in
    another.
    """
    trials = {one: list(Splitter(lines, Dialect(one)).records()) for one in separators}
    tables = {one: [record.cells for record in records] for one, records in trials.items()}
    headers = {one: find_header(rows, options.columns) for one, rows in tables.items()}

    def merit(separator: str) -> tuple[bool, int, bool, int]:
        rows = tables[separator]
        divided = [record.cells for record in trials[separator] if len(record.cells) > 1 and not record.fault]
        left_over = sum(
            bool(JAPANESE_LETTER.search(cell) and re.search("[\t,;]", cell)) for row in rows for cell in row
        )
        pairs = sum(map(looks_like_a_pair, divided))
        return headers[separator] is not None, pairs, separator == "\t" and bool(divided), -left_over

    separator = max(separators, key=merit)
    place = headers[separator]
    if place is not None:
        header = trials[separator][place]
        line = lines[header.line - 1].lstrip()
        names = (cell.strip('"') for cell in header.cells)
        quotes_all = any(f'"{name}"' in line for name in names if re.fullmatch('[^"\t,;\r\n]+', name))
        dialect = Dialect(separator, len(header.cells), quotes_all=quotes_all)
    else:
        widths = Counter(len(row) for row in tables[separator] if not row[0].startswith("#"))
        if widths[1] > 2 * (widths.total() - widths[1]):
            cause = "it has no columns; for a Japanese and an English file that match line by line, use --parallel"
            raise NoPairsError(name, cause)
        del widths[1]
        dialect = Dialect(separator, max(widths, key=widths.__getitem__, default=2))
    return _with_quoting(dialect, lines) if separator == "\t" else dialect


def _with_quoting(dialect: Dialect, lines: list[str]) -> Dialect:
    """The dialect of a tab-separated file, with `is_spreadsheet` set if a spreadsheet did its quoting.

    A spreadsheet quotes every text, or those with a quotation mark, a line break or a comma, and leaves no such
    mark bare.
    """
    rows = [
        [cell if isinstance(cell, Cell) else Cell(cell) for cell in row]
        for _, row in Splitter(lines, dialect).rows()
        if len(row) > 1
    ]
    quoted = [cell.inside for row in rows for cell in row if cell.inside is not None]
    bare = [
        [cell.raw for cell in row if cell.inside is None and any(map(str.isalpha, cell.raw))] for row in rows
    ]
    if not quoted or any('"' in text or "," in text for row in bare for text in row):
        return dialect
    is_every_text = not any(bare[1:] if len(bare) > 1 else bare)  # the header may have been typed
    return replace(
        dialect, is_spreadsheet=is_every_text or all("," in text or needs_quoting(text) for text in quoted)
    )


def write_csv(file: BinaryIO, entries: Iterable[Entry]) -> None:
    """Write CSV, with the byte-order mark by which Excel knows UTF-8."""
    file.write("\ufeff".encode())
    _write_quoted(file, entries, ",")


def write_tsv(file: BinaryIO, entries: Iterable[Entry]) -> None:
    """Write TSV, with no more quoting than reading it back needs. `entries` is iterated twice."""
    if any("\t" in text and re.search("[\r\n]", text) for entry in entries for text in _cells(entry)):
        _write_quoted(file, entries, "\t")  # such a text would pass for two rows
        return
    for cells in chain([OWN_HEADER], map(_cells, entries)):
        written = ('"' + c.replace('"', '""') + '"' if re.search('^"|[\t\r\n]', c) else c for c in cells)
        file.write(("\t".join(written) + "\n").encode())


def _write_quoted(file: BinaryIO, entries: Iterable[Entry], separator: str) -> None:
    text = io.TextIOWrapper(file, "utf-8", newline="")
    writer = csv.writer(text, delimiter=separator, quoting=csv.QUOTE_ALL, lineterminator="\n")
    writer.writerows(chain([OWN_HEADER], map(_cells, entries)))
    text.detach()


def _cells(entry: Entry) -> tuple[str, ...]:
    return tuple(guarded(text or "") for text in entry)
