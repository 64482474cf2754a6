"""A glossary: pairs of terms, with the columns `proper` and `classes` to override what is inferred."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ebmt.formats.pairs.rows import BadRow, Row

NO_CLASSES = "none"
_ANSWERS = dict.fromkeys(("yes", "y", "true", "1", "proper"), True) | dict.fromkeys(
    ("no", "n", "false", "0", "common"), False
)


class GlossaryRow(NamedTuple):
    """One term of a glossary. `proper` and `classes` are None where the row leaves them to be inferred."""

    ja: str
    en: str
    proper: bool | None
    classes: tuple[str, ...] | None
    line: int = 0
    file: str = ""


def glossary_rows(rows: Iterable[Row]) -> Iterator[GlossaryRow | BadRow]:
    for row in rows:
        if isinstance(row, BadRow):
            yield row
            continue
        proper, classes = (
            unicodedata.normalize("NFKC", row.fields.get(name, "")).strip() for name in ("proper", "classes")
        )
        if proper and proper.lower() not in _ANSWERS:
            yield BadRow(f"`proper` must be yes, no or empty, not {proper!r}", row.line, row.file)
        else:
            yield GlossaryRow(
                row.ja, row.en, _ANSWERS.get(proper.lower()), read_classes(classes), row.line, row.file
            )


def read_classes(text: str) -> tuple[str, ...] | None:
    """Read names of classes, with spaces or commas between them. `none` gives no classes, and empty text None."""
    names = tuple(re.findall(r'[^\s,;"]+', text.lower()))
    return () if names == (NO_CLASSES,) else names or None
