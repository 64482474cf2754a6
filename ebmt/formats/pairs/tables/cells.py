"""Reads the pairs of a table, whether its cells come from a text file or a sheet."""

from collections.abc import Iterator, Sequence
from enum import Enum, auto
from itertools import chain, islice
from typing import NamedTuple

from ebmt.formats.pairs.rows import BadRow, EmptyFileError, Pair, ReadOptions, Row, by_script
from ebmt.formats.pairs.tables.columns import Cells, Columns, Sample, find_header
from ebmt.formats.pairs.tables.formulas import unguarded
from ebmt.formats.pairs.tables.headers import Role, names_both_sides, plain_name, role_of, stands_out_as_names
from ebmt.text.language import JAPANESE_LETTER, LATIN_LETTER

OWN_HEADER = ("ja", "en", "source")
FIELDS = ("source", "proper", "classes")
SAMPLE_ROWS = 1000
_LONGEST_GUESSED_NAME = 30


class Divider(Enum):
    """What stands between cells, which decides whether a row with too many can be trusted."""

    SHEET = auto()
    TAB = auto()
    PUNCTUATION = auto()


class Record(NamedTuple):
    """A row that is not blank."""

    line: int
    cells: list[str]
    fault: str | None = None


class NotText(str):
    """A cell that a spreadsheet has turned into a date, a formatted number or an error."""


def looks_like_a_pair(cells: Cells) -> bool:
    """Whether a row has a Japanese cell and an English one, or two that are the same."""
    filled = [cell.strip() for cell in cells if cell.strip()]
    others = [cell for cell in filled if not JAPANESE_LETTER.search(cell)]
    if len(others) < len(filled) and any(map(LATIN_LETTER.search, others)):
        return True
    return len(set(filled)) < len(filled)  # the same on both sides


class Table:
    """Finds a table's header and its two columns from its first rows, and then reads its pairs."""

    def __init__(
        self, file: str, records: Iterator[Record], divider: Divider, options: ReadOptions, is_glossary: bool
    ) -> None:
        self._file, self._divider, self._is_glossary = file, divider, is_glossary
        first = list(islice(records, SAMPLE_ROWS))
        place = find_header([record.cells for record in first], options.columns)
        self._above, self.header = ([], []) if place is None else (first[:place], first[place].cells)
        line = first[place or 0].line if first else 1
        first = first[0 if place is None else place + 1 :]
        self._names = [plain_name(cell) for cell in self.header]
        self._is_own = tuple(filter(None, self._names)) == OWN_HEADER
        if (
            self.header
            and first
            and not self._is_own
            and not options.columns
            and names_both_sides(first[0].cells)
        ):
            line, self.header, _ = first.pop(0)  # the first row named groups of columns
            self._names = [plain_name(cell) for cell in self.header]
        is_omegat = is_glossary and not self.header and bool(first) and first[0].cells[0].startswith("#")
        first = first[is_omegat:]
        self.sample = [record.cells for record in first if not record.fault and not self._is_comment(record)]
        if not self.header and not first:
            raise EmptyFileError(file, "it is empty")
        self._columns = self._choose(line, options.columns or ((1, 2) if is_omegat else ()))
        self._doubted = None if self.header or is_omegat else self._unknown_header(first)
        self._width = len(self.header) or min((len(row) for row in self.sample if len(row) > 1), default=2)
        sides = (self._columns.ja, self._columns.en)
        self._fields = {name: n for n, name in enumerate(self._names) if name in FIELDS and n not in sides}
        self._records = chain(first, records)

    def _choose(self, line: int, wanted: Sequence[str | int]) -> Columns:
        if not self.sample and (not self.header or names_both_sides(self.header)):
            return (
                Columns(0, 1)
                if not self.header
                else Sample(self._file, line, self.header, []).columns(wanted)
            )
        rows = [row for row in self.sample if len(row) > 1] or self.sample
        # A first row that may be a header of unknown names must not sway the choice.
        is_doubtful = not self.header and len(rows) > 1 and not looks_like_a_pair(rows[0])
        return Sample(self._file, line, self.header, rows[is_doubtful:]).columns(wanted, self._is_glossary)

    def _unknown_header(self, records: list[Record]) -> int | None:
        """The line of a first row that seems to be a header with unknown names, such as `Phrase A, Phrase B`."""
        ja, en = self._columns.ja, self._columns.en
        whole = [record for record in records if len(record.cells) > max(ja, en)]
        if len(whole) < 2:
            return None
        sides = whole[0].cells[ja], whole[0].cells[en]
        are_names = all(
            0 < len(side) <= _LONGEST_GUESSED_NAME and any(map(str.isalpha, side)) for side in sides
        )
        others = [record.cells[en].strip() for record in whole[1:]]
        is_header = are_names and (not looks_like_a_pair(sides) or stands_out_as_names(*sides, others))
        return whole[0].line if is_header else None

    def _is_comment(self, record: Record) -> bool:
        if self.header or not record.cells[0].startswith("#"):
            return False
        return (
            record.cells[0].startswith("# ")
            if self._divider is Divider.PUNCTUATION
            else not any(record.cells[1:])
        )

    def rows(self) -> Iterator[Row]:
        ja, en = self._columns.ja, self._columns.en
        for line, cells, _ in self._above:
            if (
                len(cells) == len(self.header) > max(ja, en)
                and looks_like_a_pair([cells[ja], cells[en]])
                and cells[ja] != cells[en]
            ):
                yield BadRow("it stands above the header", line, self._file, is_fault=False)
        for record in self._records:
            if self._is_comment(record):
                continue
            if record.line == self._doubted:
                cause = "it seems to be a header; if it is a pair, put the header `ja`, `en` above it"
                yield BadRow(cause, record.line, self._file, is_fault=False)
            elif self._is_glossary and not self.header and record.cells[0].startswith("#"):
                yield BadRow("it is commented out with #", record.line, self._file, is_fault=False)
            elif fault := record.fault or self._fault(record.cells):
                yield BadRow(fault, record.line, self._file)
            else:
                yield self._pair(record)

    def _fault(self, cells: list[str]) -> str | None:
        ja, en = self._columns.ja, self._columns.en
        if len(cells) <= max(ja, en):
            return f"it has fewer columns than {'the header' if self.header else 'the other rows'}"
        if len(cells) > self._width and self._has_spilled(cells[self._width :]):
            advice = "; put a text that holds the separator in quotes" * (
                self._divider is Divider.PUNCTUATION
            )
            return f"it has more columns than {'the header' if self.header else 'the other rows'}{advice}"
        if isinstance(cells[ja], NotText) or isinstance(cells[en], NotText):
            return "the spreadsheet made a date, a number or an error of a cell; format it as text"
        if self._is_header_again(cells):
            return "it repeats the header"
        return None

    def _has_spilled(self, extra: list[str]) -> bool:
        """Whether the cells past the last column may be the rest of a text, and not a comment."""
        if not any(map(str.strip, extra)) or self._divider is Divider.SHEET:
            return False
        if self._divider is Divider.TAB:
            return bool(self.header) and not self._is_glossary
        return not self._is_glossary or extra[0][:1] in " 0123456789"

    def _is_header_again(self, cells: list[str]) -> bool:
        """Whether a row repeats the header, as happens where files were joined end to end."""
        ja, en = cells[self._columns.ja], cells[self._columns.en]
        if len(en) > _LONGEST_GUESSED_NAME or en.endswith((".", "?")):
            return False
        if self.header:
            return plain_name(en) in self._names and list(map(plain_name, cells)) == self._names
        return {role_of(ja), role_of(en)} == {Role.JA, Role.EN}

    def _pair(self, record: Record) -> Pair:
        cells = record.cells
        if not self._is_own:
            cells = [cells[0].lstrip("\ufeff"), *cells[1:]]
        elif self._divider is not Divider.SHEET:
            cells = list(map(unguarded, cells))
        ja, en = cells[self._columns.ja], cells[self._columns.en]
        if not self._columns.are_named:
            ja, en = by_script(ja, en)
        fields = {
            name: cells[n].strip() for name, n in self._fields.items() if n < len(cells) and cells[n].strip()
        }
        return Pair(ja, en, record.line, self._file, fields)
