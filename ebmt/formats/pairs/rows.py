"""The records that the readers and writers of pairs share: options, pairs, bad rows and errors."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ebmt.errors import FileError, InputError
from ebmt.text.language import JAPANESE_LETTER, Language

SOURCE_MARK = "ebmt-source"  # names the property or note that holds an example's source


@dataclass(frozen=True, slots=True)
class ReadOptions:
    """Settings for a file whose encoding, columns or sheets cannot be detected."""

    encoding: str | None = None
    columns: Sequence[str | int] = ()  # the Japanese and the English, by name, number from 1 or letter
    sheets: Sequence[str] = ()  # of a workbook; none means all

    def __post_init__(self) -> None:
        names = {str(column).strip() for column in self.columns} - {""}
        if self.columns and (isinstance(self.columns, str) or not len(self.columns) == len(names) == 2):
            raise InputError("Name two different columns: the Japanese, then the English.")
        if isinstance(self.sheets, str):
            raise InputError("Give the names of the sheets as a list.")


class Pair(NamedTuple):
    """A pair that was read from a file. Its sides are as the file has them, with any white space around them."""

    ja: str
    en: str
    line: int
    file: str = ""  # with the sheet, in a workbook
    fields: Mapping[str, str] = {}  # `source`, `proper` and `classes`, where the file has them
    target: Language | None = None  # the side that is the translation, where the file says

    @property
    def source(self) -> str | None:
        return self.fields.get("source") or None


class BadRow(NamedTuple):
    """A row that gives no pair. It never stops the rows after it."""

    cause: str
    line: int
    file: str = ""
    is_fault: bool = True  # False for what is sound but no example, such as an untranslated entry


Row = Pair | BadRow


class Entry(NamedTuple):
    """A pair to write."""

    ja: str
    en: str
    source: str | None = None


class NoPairsError(FileError):
    """The file is sound, but holds something other than Japanese-English pairs."""


class EmptyFileError(NoPairsError):
    """The file has no content. Translation tools leave such files behind, so one never stops those around it."""


def by_script(ja: str, en: str) -> tuple[str, str]:
    """Two sides as Japanese and English, swapped if only the second has Japanese letters."""
    return (en, ja) if not JAPANESE_LETTER.search(ja) and JAPANESE_LETTER.search(en) else (ja, en)


def quoted_source(source: str) -> str:
    """A source's name for a one-line comment or note: as it is if plain, and otherwise as a JSON string."""
    is_plain = source.isprintable() and source == source.strip() and not source.startswith('"')
    return source if is_plain else json.dumps(source)


def source_field(text: str | None) -> dict[str, str]:
    """The `fields` of a pair whose source `quoted_source` wrote as this text."""
    text = (text or "").strip()
    try:
        return {"source": json.loads(text) if text.startswith('"') else text} if text else {}
    except ValueError:
        return {"source": text}
