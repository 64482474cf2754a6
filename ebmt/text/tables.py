"""Reads the linguistic tables that ship as tab-separated files in each package's `data` folder."""

import re
from collections.abc import Callable
from importlib.resources import files
from typing import TypeVar

from ebmt.errors import FileError, InputError

_Value = TypeVar("_Value")


class Row(dict[str, str]):
    """A row's cells by column name, with the file and line that it came from."""

    __slots__ = ("line", "path")

    def __init__(self, cells: dict[str, str], path: str, line: int) -> None:
        super().__init__(cells)
        self.path, self.line = path, line

    def parsed(self, column: str, parse: Callable[[str], _Value]) -> _Value:
        """`parse` applied to a cell. If it refuses the text, the error names the file, line and column."""
        if column not in self:
            raise FileError(self.path, f"the table has no column `{column}`")
        try:
            return parse(self[column])
        except (InputError, KeyError, ValueError, re.error) as error:
            cause = f"unknown name {error}" if isinstance(error, KeyError) else error
            raise FileError(self.path, f"column `{column}`: {cause}", self.line) from error


def read_rows(package: str, name: str) -> list[Row]:
    """The rows of `data/<name>.tsv`. Lines that begin with `# ` are comments, and missing last cells are empty."""
    file = files(package).joinpath("data", f"{name}.tsv")
    path, lines = str(file), enumerate(file.read_text(encoding="utf-8").splitlines(), 1)
    (_, header), *body = ((n, line.split("\t")) for n, line in lines if line and not line.startswith("# "))
    rows = []
    for number, cells in body:
        if len(cells) > len(header):
            raise FileError(path, f"{len(cells)} cells, but the header has {len(header)} columns", number)
        cells += [""] * (len(header) - len(cells))
        rows.append(Row(dict(zip(header, cells, strict=True)), path, number))
    return rows


def read_table(package: str, name: str) -> list[dict[str, str]]:
    """The rows of `data/<name>.tsv` as dictionaries, for a table whose cells need no parsing."""
    return [dict(row) for row in read_rows(package, name)]
