"""Writes pairs to a file, in the format that its extension names."""

import gzip
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from enum import StrEnum
from pathlib import Path
from typing import BinaryIO, cast

from ebmt.errors import FileError, InputError
from ebmt.formats.pairs.rows import Entry
from ebmt.formats.pairs.spool import spooled
from ebmt.formats.writing import whole_file


class Format(StrEnum):
    TSV = "tsv"
    CSV = "csv"
    XLSX = "xlsx"
    JSONL = "jsonl"
    TMX = "tmx"
    XLIFF = "xliff"
    XLIFF2 = "xliff2"
    PO = "po"


_EXTENSIONS = {f".{one}": one for one in Format} | {
    ".txt": Format.TSV,
    ".tab": Format.TSV,
    ".ndjson": Format.JSONL,
    ".xlf": Format.XLIFF,
    ".xlf2": Format.XLIFF2,
}


def format_for(path: Path, named: str | None = None) -> Format:
    if named:
        try:
            return Format(named.lower())
        except ValueError:
            raise InputError(f"The format must be one of {', '.join(Format)}, not {named!r}.") from None
    if found := _EXTENSIONS.get(Path(path.name.lower().removesuffix(".gz")).suffix):
        return found
    raise FileError(path, "its extension names no format; use .tsv, .csv, .xlsx, .jsonl, .tmx, .xlf or .po")


def write_pairs(path: Path, entries: Iterable[Entry], chosen: Format) -> int:
    """Write a file of pairs, whole or not at all, and return how many. A name that ends in `.gz` is packed."""
    with ExitStack() as stack:
        file = stack.enter_context(whole_file(path))
        kept = stack.enter_context(spooled(entries))
        if path.suffix.lower() == ".gz":
            file = cast(BinaryIO, stack.enter_context(gzip.GzipFile(path.stem, "wb", 6, file)))
        _writer(chosen)(file, kept)
    return len(kept)


def _writer(chosen: Format) -> Callable[[BinaryIO, Iterable[Entry]], None]:
    """The function that writes a format. They are imported here, since the command line needs `Format` as it starts."""
    from ebmt.formats.pairs import po, tmx, xliff
    from ebmt.formats.pairs.tables import delimited, jsonl, xlsx

    return {
        Format.TSV: delimited.write_tsv,
        Format.CSV: delimited.write_csv,
        Format.XLSX: xlsx.write_xlsx,
        Format.JSONL: jsonl.write_jsonl,
        Format.TMX: tmx.write_tmx,
        Format.XLIFF: xliff.write_xliff_1,
        Format.XLIFF2: xliff.write_xliff_2,
        Format.PO: po.write_po,
    }[chosen]
