"""What every reader of pairs yields."""

from typing import NamedTuple


class Pair(NamedTuple):
    """The sides are as the file has them, with any white space around them."""

    ja: str
    en: str
    line: int


class BadRow(NamedTuple):
    """A row that could not be read. It never stops the rows after it."""

    cause: str
    line: int
