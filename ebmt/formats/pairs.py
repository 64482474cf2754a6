"""What every reader of pairs yields."""

from typing import NamedTuple


class Pair(NamedTuple):
    ja: str
    en: str
    line: int


class BadRow(NamedTuple):
    """A row that could not be read. It never stops the rows after it."""

    cause: str
    line: int
