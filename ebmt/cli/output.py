"""Results on standard output: tables and lines of JSON."""

import json
from collections.abc import Iterable, Sequence
from typing import Any

from rich.cells import cell_len

_CONTROLS = {code: repr(chr(code))[1:-1] for code in (*range(0x20), *range(0x7F, 0xA0))}
_LINE_BREAKS = {code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)}  # to some readers
_WIDEST_PADDING = 60  # one long value must not push every row off the screen


def json_line(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False).translate(_LINE_BREAKS)


def visible(value: Any) -> str:
    """A value as text with its control characters escaped, so that it cannot break a line or drive the terminal."""
    return "" if value is None else str(value).translate(_CONTROLS)


def columns(rows: Iterable[Sequence[Any]], indent: str = "", header: Sequence[str] = ()) -> list[str]:
    """Rows as lines of aligned columns, allowing for the width of Japanese characters."""
    cells = [[visible(value) for value in row] for row in ([header, *rows] if header else rows)]
    widths = [min(max(map(cell_len, column)), _WIDEST_PADDING) for column in zip(*cells, strict=True)]
    if header:
        cells.insert(1, ["-" * width for width in widths])
    padded = (
        (cell + " " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True))
        for row in cells
    )
    return [indent + "  ".join(row).rstrip() for row in padded]


def print_lines(lines: Iterable[str]) -> None:
    for line in lines:
        print(line)


def counted(number: int, noun: str) -> str:
    """A number with its noun: `1 example`, `2,400 examples`."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
