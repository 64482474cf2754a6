"""Excel workbooks. Each sheet is a table of its own."""

import logging
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from typing import Any, BinaryIO

import openpyxl
from openpyxl.cell import WriteOnlyCell

from ebmt.errors import EbmtError, FileError, InputError
from ebmt.formats import limits
from ebmt.formats.opening import OpenFile
from ebmt.formats.pairs.rows import EmptyFileError, Entry, NoPairsError, ReadOptions, Row
from ebmt.formats.pairs.tables.cells import OWN_HEADER, Divider, NotText, Record, Table, looks_like_a_pair
from ebmt.formats.pairs.tables.formulas import is_formula

MOST_ROWS = 1_048_576  # in a sheet
_LONGEST_CELL = 32_767
_ESCAPED = re.compile("(?:_x[0-9A-Fa-f]{4}_)+")  # how a workbook spells what XML cannot hold
_TO_ESCAPE = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")
_log = logging.getLogger(__name__)


def read_xlsx(file: OpenFile, options: ReadOptions, is_glossary: bool) -> Iterator[Row]:
    with _explaining(file.name), closing(_workbook(file)) as book:
        sheets = _chosen(file.name, book.worksheets, options)
        passed_over: list[NoPairsError] = []
        for sheet in sheets:
            name = f"{file.name}, sheet {sheet.title}" if len(book.worksheets) > 1 else file.name
            try:
                table = Table(name, _records(sheet), Divider.SHEET, options, is_glossary)
                if len(sheets) > 1 and not options.sheets and not table.header:
                    _check_is_no_cover(name, table)
            except NoPairsError as error:
                if options.sheets:
                    raise
                passed_over.append(error)
            else:
                yield from table.rows()
        notable = [error for error in passed_over if not isinstance(error, EmptyFileError)]
        if len(passed_over) == len(sheets):
            raise notable[0] if notable else EmptyFileError(file.name, "it is empty")
        for reason in notable:
            _log.warning("Passed over %s", reason)


@contextmanager
def _explaining(name: str) -> Iterator[None]:
    try:
        yield
    except (EbmtError, MemoryError):
        raise
    except Exception as error:  # openpyxl lets through whatever its parts raise
        cause = f"it is not a sound XLSX workbook ({error}); save it again as XLSX or CSV"
        raise FileError(name, " ".join(cause.split())) from error


def _workbook(file: OpenFile) -> Any:
    with zipfile.ZipFile(file.stream) as archive:  # which never unpacks more than it states
        if sum(member.file_size for member in archive.infolist()) > limits.LARGEST_WORKBOOK:
            raise FileError(file.name, limits.too_large(limits.LARGEST_WORKBOOK))
    with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which are not read
        return openpyxl.load_workbook(file.stream, read_only=True, data_only=True, keep_links=False)


def _chosen(name: str, sheets: list[Any], options: ReadOptions) -> list[Any]:
    by_title = {sheet.title.strip().lower(): sheet for sheet in sheets}
    for wanted in options.sheets:
        if wanted.strip().lower() not in by_title:
            raise FileError(
                name, f"it has no sheet {wanted!r}, only {', '.join(repr(s.title) for s in sheets)}"
            )
    if options.sheets:
        return [by_title[wanted.strip().lower()] for wanted in options.sheets]
    for sheet in sheets:
        if sheet.sheet_state != "visible":
            _log.warning("Passed over %s, sheet %s: it is hidden; to read it, use --sheet", name, sheet.title)
    return [sheet for sheet in sheets if sheet.sheet_state == "visible"]


def _check_is_no_cover(name: str, table: Table) -> None:
    """Raise NoPairsError for a cover sheet, which has labels and values of which only some look like pairs."""
    if 4 * sum(map(looks_like_a_pair, table.sample)) < 3 * len(table.sample):
        raise NoPairsError(name, "it has no header, and few of its rows are pairs; to read it, use --sheet")


def _records(sheet: Any) -> Iterator[Record]:
    sheet.reset_dimensions()  # some programs state them wrongly
    rows = enumerate(sheet.iter_rows(), 1)
    while True:
        with warnings.catch_warnings(action="ignore"):
            number, row = next(rows, (0, ()))
        if not number:
            return
        cells = [_text(cell) for cell in row]
        if any(map(str.strip, cells)):
            yield Record(number, cells)


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, str) and cell.data_type != "e":
        return _ESCAPED.sub(_unescaped, value)
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float) and cell.number_format in ("General", "0", "@"):
        return f"{value:.15g}"
    return NotText(value)  # 50% is stored as 0.5, and 1/2 as a day


def _unescaped(found: re.Match[str]) -> str:
    """Decode a workbook's escapes, which are UTF-16 code units: `_xD83D__xDE00_` is 😀."""
    return bytes.fromhex(re.sub("[_x]", "", found[0])).decode("utf-16-be", "surrogatepass")


def write_xlsx(file: BinaryIO, entries: Iterable[Entry]) -> None:
    book = openpyxl.Workbook(write_only=True)
    sheet = _new_sheet(book)
    for number, entry in enumerate(entries):
        if number and number % (MOST_ROWS - 1) == 0:
            sheet = _new_sheet(book)
        sheet.append([_cell(sheet, text) if text else None for text in entry])
    book.save(file)


def _new_sheet(book: Any) -> Any:
    sheet = book.create_sheet(f"examples {len(book.worksheets) + 1}")
    for letter in "AB":
        sheet.column_dimensions[letter].width = 60
    sheet.append(OWN_HEADER)
    return sheet


def _cell(sheet: Any, text: str) -> Any:
    escaped = _TO_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)
    if len(escaped) > _LONGEST_CELL:
        raise InputError(f"The text {text[:30]!r}... is too long for a workbook's cell. Use another format.")
    cell = WriteOnlyCell(sheet, escaped)
    cell.data_type = "s"  # or openpyxl would write =1+1 as a formula
    if is_formula(text):
        cell.quotePrefix = True  # so that it stays text when it is edited
    return cell
