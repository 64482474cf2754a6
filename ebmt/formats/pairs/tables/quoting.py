"""Divides lines into cells. Python's `csv` trusts every quotation mark, so a stray one swallows later rows."""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ebmt.formats.limits import LONGEST_LINE
from ebmt.formats.pairs.tables.cells import Record, looks_like_a_pair

_INSIDE = '(?>(?:[^"]++|"")*)'
_STILL_OPEN = re.compile(_INSIDE)
_SPOKEN = re.compile("[「『“].*[」』”]。?")
_Line = tuple[int, str]


@dataclass(frozen=True, slots=True)
class Dialect:
    """How a text table separates and quotes its cells."""

    separator: str
    width: int | None = None  # of the header, or of most rows
    is_spreadsheet: bool = False  # quotation marks around a whole cell are never part of its text
    quotes_all: bool = False  # so a program wrote it, and closed every quotation


@dataclass(frozen=True, slots=True)
class Cell:
    raw: str
    inside: str | None = None  # if it is in quotation marks


class Splitter:
    """Splits lines into rows of cells. A quoted cell may run over several lines."""

    def __init__(self, lines: Iterable[str], dialect: Dialect) -> None:
        self._lines, self._dialect = enumerate(lines, 1), dialect
        self._ahead: deque[_Line] = deque()
        self._is_tab = dialect.separator == "\t"
        space = "" if self._is_tab else " *"
        self._opening = re.compile(f'{space}"')
        self._quoted = re.compile(rf'{space}"({_INSIDE})"{space}(?={dialect.separator}|\r?\n?\Z)')
        self._plain = re.compile(rf"[^{dialect.separator}\r\n]*")

    def records(self) -> Iterator[Record]:
        for number, cells in self.rows():
            texts = cells if isinstance(cells, list) else self._texts(cells)
            if any(map(str.strip, texts)):
                yield Record(number, texts, None if isinstance(cells, list) else self._fault(cells))

    def rows(self) -> Iterator[tuple[int, list[str] | tuple[Cell, ...]]]:
        """Each row with its line number.

        A line with no quotation mark comes as plain strings, which is much quicker.
        """
        while found := self._ahead.popleft() if self._ahead else next(self._lines, None):
            number, line = found
            if '"' not in line:
                yield number, line.rstrip("\r\n").split(self._dialect.separator)
                continue
            cells, taken = self._split(line, is_trusting=True)
            if not self._is_one_row(cells):
                cells, taken = self._split(line, is_trusting=False)
            for _ in range(taken):
                self._ahead.popleft()
            yield number, cells

    def _split(self, text: str, is_trusting: bool) -> tuple[tuple[Cell, ...], int]:
        """Split a line into cells, and say how many more lines they take.

        Only with `is_trusting` may a quoted cell hold a line break, or a tab that would separate cells.
        """
        cells, start, taken = [], 0, 0
        while True:
            quoted = None
            if opening := self._opening.match(text, start):
                quoted = self._quoted.match(text, start)
                if is_trusting and not quoted and _STILL_OPEN.fullmatch(text, opening.end()):
                    more = self._until_closed(taken)
                    if quoted := self._quoted.match(joined := text[start:] + "".join(more)):
                        text, start, taken = joined, 0, taken + len(more)
                elif quoted and not is_trusting and "\t" in quoted[0] and self._is_tab:
                    quoted = None
            found = quoted or self._plain.match(text, start)
            raw = found[0] if found else ""
            cells.append(Cell(raw, quoted[1] if quoted else None))
            start += len(raw)
            if not text.startswith(self._dialect.separator, start):
                return _with_plain_breaks(cells, text[start:]), taken
            start += 1

    def _until_closed(self, taken: int) -> list[str]:
        lines: list[str] = []
        size = 0
        while size < LONGEST_LINE // 20:
            if taken + len(lines) == len(self._ahead):
                if (following := next(self._lines, None)) is None:
                    break
                self._ahead.append(following)
            lines.append(line := self._ahead[taken + len(lines)][1])
            if not _STILL_OPEN.fullmatch(line):
                break
            size += len(line)
        return lines

    def _is_one_row(self, cells: tuple[Cell, ...]) -> bool:
        """Whether these cells are really one row, and not several cells or rows between two stray quotation marks."""
        separator, width = self._dialect.separator, self._dialect.width
        enclosed = [cell.inside for cell in cells if cell.inside and separator in cell.inside]
        if not enclosed or self._dialect.quotes_all:
            return True
        if self._is_tab and len(cells) != width:
            return False
        lines = re.split(r"\r\n?|\n", separator.join(cell.raw for cell in cells))
        first, *rest = (line.count(separator) + 1 >= (width or len(cells)) for line in lines)
        if not first or not any(rest):
            return True
        within = (line.split(separator) for text in enclosed for line in text.splitlines())
        return not self._is_tab and not any(map(looks_like_a_pair, within))

    def _texts(self, cells: tuple[Cell, ...]) -> list[str]:
        """The cells' texts, without the quotes that only enclose them.

        Between tabs, `"Yes."` is a line of dialogue and keeps its quotes, unless a spreadsheet has plainly added
        them.
        """
        is_quoting = not self._is_tab or self._dialect.quotes_all
        if self._dialect.is_spreadsheet and not is_quoting:
            is_quoting = not any(cell.inside is None and _SPOKEN.fullmatch(cell.raw) for cell in cells)
        return [
            cell.inside.replace('""', '"')
            if cell.inside is not None and (is_quoting or needs_quoting(cell.inside))
            else cell.raw
            for cell in cells
        ]

    def _fault(self, cells: tuple[Cell, ...]) -> str | None:
        is_left_open = any(
            cell.inside is None and self._opening.match(cell.raw) and cell.raw.count('"') % 2
            for cell in cells
        )
        if is_left_open and (not self._is_tab or self._dialect.quotes_all):
            return "a quotation mark opens a cell and does not close it"
        return None


def needs_quoting(text: str) -> bool:
    return bool(re.search('["\t\r\n]', text))


def _with_plain_breaks(cells: list[Cell], line_end: str) -> tuple[Cell, ...]:
    """The cells with LF inside them in place of the file's own line end, since whatever converted one converted both."""
    if line_end in ("", "\n"):
        return tuple(cells)
    return tuple(Cell(cell.raw, cell.inside and cell.inside.replace(line_end, "\n")) for cell in cells)
