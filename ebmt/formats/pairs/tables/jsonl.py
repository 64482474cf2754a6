"""JSON Lines: an object on each line, whose keys are read as a table's header is."""

import json
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any, BinaryIO

from ebmt.errors import FileError
from ebmt.formats.opening import OpenFile
from ebmt.formats.pairs.rows import BadRow, EmptyFileError, Entry, Pair, ReadOptions, Row, by_script
from ebmt.formats.pairs.tables.cells import FIELDS
from ebmt.formats.pairs.tables.columns import Columns, Sample
from ebmt.formats.pairs.tables.headers import Role, names_both_sides, role_of

_LINE_BREAKS = {code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)}  # to some readers


class _Object(list[tuple[str, Any]]):
    """A JSON object as a list of keys and values, since a dictionary would hide a key that is given twice."""


def read_jsonl(file: OpenFile, options: ReadOptions) -> Iterator[Row]:
    first: FileError | None = None
    has_pairs = False
    for number, line in enumerate(file.lines(), 1):
        if not line.strip():
            continue
        try:
            yield _pair(file.name, number, line, options)
            has_pairs = True
        except FileError as error:
            yield BadRow(error.cause, number, file.name)
            first = first or type(error)(file.name, error.cause, number)
    if not has_pairs:
        raise first or EmptyFileError(file.name, "it is empty")


def _pair(name: str, number: int, line: str, options: ReadOptions) -> Pair:
    try:
        value = json.loads(
            line.strip().lstrip("\ufeff"),
            object_pairs_hook=_Object,
            parse_int=str,
            parse_float=str,
            strict=False,
        )
    except (ValueError, RecursionError):
        raise FileError(name, "it is not JSON Lines, which has one whole JSON object on each line") from None
    if not isinstance(value, list):
        raise FileError(name, "it is not a JSON object")
    items = list(_flattened(value)) if isinstance(value, _Object) else [("", one) for one in value]
    keys, values = tuple(key for key, _ in items), [one for _, one in items]
    cells = [one if isinstance(one, str) else "" for one in values]
    columns = None if options.columns else _named_columns(keys)
    columns = columns or Sample(name, number, keys, [cells]).columns(options.columns)
    if not all(isinstance(values[place], str | None) for place in (columns.ja, columns.en)):
        raise FileError(name, "a side is not a string")
    ja, en = cells[columns.ja], cells[columns.en]
    fields = {
        field: _field(one)
        for place, (key, one) in enumerate(items)
        if (field := key.strip().lower()) in FIELDS
        and one is not None
        and place not in (columns.ja, columns.en)
    }
    return Pair(*((ja, en) if columns.are_named else by_script(ja, en)), number, name, fields)


def _flattened(items: _Object) -> Iterator[tuple[str, Any]]:
    """An object's items, with a nested pair brought up a level: `{"translation": {"ja": ..., "en": ...}}`."""
    for key, value in items:
        holds_sides = isinstance(value, _Object) and role_of(key) in (Role.TARGET, Role.TEXT, Role.UNKNOWN)
        if holds_sides and {Role.JA, Role.EN} <= {role_of(inner) for inner, _ in value}:
            yield from value
        else:
            yield key, value


@lru_cache(maxsize=64)
def _named_columns(keys: tuple[str, ...]) -> Columns | None:
    """The two columns, if the keys alone name them."""
    return Sample("", 0, keys, []).columns() if names_both_sides(keys) else None


def _field(value: Any) -> str:
    if isinstance(value, list):
        return "" if isinstance(value, _Object) else " ".join(one for one in value if isinstance(one, str))
    return str(value)


def write_jsonl(file: BinaryIO, entries: Iterable[Entry]) -> None:
    for entry in entries:
        file.write((json.dumps(entry._asdict(), ensure_ascii=False).translate(_LINE_BREAKS) + "\n").encode())
