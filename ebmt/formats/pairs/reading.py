"""Reads pairs from files and folders, choosing each file's reader by its content and its extension."""

import logging
import os
import re
from collections.abc import Iterator, Sequence
from contextlib import nullcontext
from pathlib import Path

from ebmt.errors import FileError
from ebmt.formats.encodings import UNDECODED
from ebmt.formats.markup.xml_stream import root_name
from ebmt.formats.opening import OpenFile, opened
from ebmt.formats.pairs.parallel import read_parallel
from ebmt.formats.pairs.po import read_po
from ebmt.formats.pairs.rows import BadRow, EmptyFileError, NoPairsError, Pair, ReadOptions, Row
from ebmt.formats.pairs.spool import spooled
from ebmt.formats.pairs.tables.delimited import read_delimited
from ebmt.formats.pairs.tables.jsonl import read_jsonl
from ebmt.formats.pairs.tbx import read_tbx
from ebmt.formats.pairs.tmx import read_tmx
from ebmt.formats.pairs.xliff import read_xliff

_TEXT_TABLES = (".tsv", ".csv", ".tab", ".txt", ".utf8")
_JSON = (".jsonl", ".ndjson")
_MEMORIES = (".tmx", ".xlf", ".xliff", ".sdlxliff", ".mqxliff", ".mxliff")
_TABLES = (*_TEXT_TABLES, *_JSON, ".xlsx", ".xlsm")
_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_OTHER_PACKING = re.compile(rb"BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf|\x1f\x8b")
_XML_START = re.compile(rb"\s*<(?:\?xml\s|!DOCTYPE\s|(?:tmx|xliff|martif|tbx)[\s>])")
_PO_START = re.compile(rb'(?>(?:\s*#[^\r\n]*)*)\s*msg(?:id|ctxt) +"')
_log = logging.getLogger(__name__)


def read_pairs(
    paths: Path | Sequence[Path],
    options: ReadOptions | None = None,
    parallel: tuple[Path, Path] | None = None,
    is_glossary: bool = False,
) -> Iterator[Row]:
    """Yield the rows of these files and folders, and of two `parallel` files.

    A fault in a file may come to light after its last row, so store nothing until this has ended. An empty file, or
    one in a folder that holds something other than pairs, is passed over unless no file can be read.
    """
    options, passed_over, has_read = options or ReadOptions(), [], False
    for given in [paths] if isinstance(paths, Path) else paths:
        for path in _files_in(given, is_glossary) if given.is_dir() else [given]:
            try:
                with opened(path, options.encoding) as file:
                    rows = map(_checked, _rows(file, _extension(path), options, is_glossary))
                    # Only its end shows that a catalogue is German, and a file that is passed over gives no rows.
                    with nullcontext(rows) if path is given else spooled(rows) as kept:
                        yield from kept
                has_read = True
            except NoPairsError as error:
                if path is given and not isinstance(error, EmptyFileError):
                    raise
                passed_over.append(error)
    if parallel:
        with opened(parallel[0], options.encoding) as ja, opened(parallel[1], options.encoding) as en:
            yield from map(_checked, read_parallel(ja, en))
    elif passed_over and not has_read:
        raise passed_over[0]
    for reason in passed_over:
        _log.warning("Passed over %s", reason)


def _extension(path: Path) -> str:
    return Path(path.name.lower().removesuffix(".gz")).suffix


def _files_in(folder: Path, is_glossary: bool) -> list[Path]:
    """A folder's files of known formats, at any depth, without hidden files, backups and Excel's locks."""

    def refuse(error: OSError) -> None:
        raise FileError(error.filename, f"cannot be read ({error.strerror})")

    known, found = (*_TABLES, ".tbx") if is_glossary else (*_TABLES, *_MEMORIES, ".po"), []
    for parent, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = [name for name in folders if not name.startswith(".")]
        found += [Path(parent, name) for name in names if not name.startswith((".", "~$"))]
    wanted = sorted(path for path in found if _extension(path) in known)
    if not wanted:
        raise FileError(folder, f"the folder has no file that ends in {', '.join(known)}")
    if others := sorted({_extension(path) for path in found} - {*known, ".bak", ""}):
        _log.warning("Passed over the files in %s that end in %s", folder, ", ".join(others))
    return wanted


def _rows(file: OpenFile, extension: str, options: ReadOptions, is_glossary: bool) -> Iterator[Row]:
    start = file.start()
    if start.startswith(_ZIP):
        from ebmt.formats.pairs.tables.xlsx import read_xlsx  # importing openpyxl would slow every start

        return read_xlsx(file, options, is_glossary)
    if start.startswith(_OLE):
        raise FileError(file.name, "it is an old XLS workbook, or has a password; save it as plain XLSX")
    if _OTHER_PACKING.match(start):
        raise FileError(file.name, "it is packed, but not by gzip alone; unpack it first")
    start = start.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xfe\xff")  # its ASCII, in any encoding
    if extension in (*_MEMORIES, ".tbx", ".xml") or _XML_START.match(start):
        return _xml_rows(file)
    if extension in (".po", ".pot") or _PO_START.match(start):
        return read_po(file)
    if extension in (*_JSON, ".json") or re.match(rb'\s*\{\s*"[^"\n]*"\s*:', start):
        return read_jsonl(file, options)
    return read_delimited(file, options, is_glossary)


def _xml_rows(file: OpenFile) -> Iterator[Row]:
    root = root_name(file)
    if root in ("martif", "tbx"):
        return read_tbx(file, root)
    if root not in ("tmx", "xliff"):
        raise NoPairsError(file.name, f"it is XML, but its root <{root}> is not that of TMX, XLIFF or TBX")
    return read_tmx(file) if root == "tmx" else read_xliff(file)


def _checked(row: Row) -> Row:
    if isinstance(row, Pair) and UNDECODED.search("".join((row.ja, row.en, *row.fields.values()))):
        return BadRow("it holds bytes that are not in the file's encoding", row.line, row.file)
    return row
