"""A tab-separated glossary: the columns `ja` and `en`, and `proper` and `classes` to override what is inferred."""

import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ebmt.formats.pairs import BadRow
from ebmt.formats.tsv import read_rows

NO_CLASSES = "none"
_ANSWERS = dict.fromkeys(("yes", "y", "true", "1", "proper"), True) | dict.fromkeys(
    ("no", "n", "false", "0", "common"), False
)


class GlossaryRow(NamedTuple):
    """What a row leaves empty is None."""

    ja: str
    en: str
    proper: bool | None
    classes: tuple[str, ...] | None
    line: int


def read_glossary(path: Path) -> Iterator[GlossaryRow | BadRow]:
    for row in read_rows(path):
        if isinstance(row, BadRow):
            yield row
            continue
        pair, columns = row
        proper, classes = (
            unicodedata.normalize("NFKC", columns.get(name, "")).strip() for name in ("proper", "classes")
        )
        if proper and proper.lower() not in _ANSWERS:
            yield BadRow(f"`proper` must be yes, no or empty, not {proper!r}", pair.line)
        else:
            yield GlossaryRow(
                pair.ja, pair.en, _ANSWERS.get(proper.lower()), read_classes(classes), pair.line
            )


def read_classes(text: str) -> tuple[str, ...] | None:
    """Names with spaces or commas between them, or `none`."""
    names = tuple(re.findall(r'[^\s,;"]+', text.lower()))
    return () if names == (NO_CLASSES,) else names or None
