"""Fetches Tatoeba's Japanese-English pairs. Nothing else in ebmt fetches anything."""

from collections.abc import Iterator
from contextlib import ExitStack
from http import HTTPStatus
from http.client import HTTPException, HTTPResponse
from importlib.metadata import version
from os import PathLike
from pathlib import Path
from tempfile import TemporaryFile
from typing import BinaryIO
from urllib.error import HTTPError, URLError
from urllib.request import Request, urlopen

from ebmt import progress
from ebmt.errors import EbmtError, FileError, InputError
from ebmt.formats import limits
from ebmt.formats.opening import OpenFile
from ebmt.formats.pairs import tatoeba
from ebmt.formats.pairs.rows import Entry
from ebmt.formats.pairs.writers import Format, format_for, write_pairs

TATOEBA = "https://downloads.tatoeba.org/exports"
TIME_OUT = 30.0  # seconds of silence
_FOLDERS = ("per_language/", "", "exports/per_language/")  # a mirror may be named at any of these levels
_BLOCK = 2**16


def download_tatoeba(path: str | PathLike[str], url: str | None = None) -> int:
    """Write the pairs in the format that the extension names, whole or not at all. Returns how many."""
    address, file = (url or TATOEBA).rstrip("/"), Path(path)
    if not address.lower().startswith(("http://", "https://")):
        raise InputError(f"The address of a mirror must begin with http:// or https://, unlike {url!r}.")
    return write_pairs(file, _entries(address), format_for(file) if file.suffix else Format.TSV)


def _entries(address: str) -> Iterator[Entry]:
    with ExitStack() as stack:
        files = [_fetch(address, name, stack.enter_context(TemporaryFile())) for name in tatoeba.FILES]
        with progress.task("Joining the sentences"):
            yield from tatoeba.joined(*files)


def _fetch(address: str, name: str, copy: BinaryIO) -> OpenFile:
    try:
        with _response(address, name) as response:
            total = response.length
            with progress.task(f"Fetching {Path(name).name}", total) as advance:
                while block := response.read1(_BLOCK):
                    if max(total or 0, copy.tell()) > limits.LARGEST_FILE:
                        raise FileError(response.url, limits.too_large(limits.LARGEST_FILE))
                    advance(copy.write(block))
            if total is not None and copy.tell() < total:
                raise ConnectionError(f"the connection closed after {copy.tell():,} of {total:,} bytes")
            return OpenFile(response.url, copy)
    except (OSError, HTTPException, ValueError) as error:
        reason = error.reason if isinstance(error, URLError) and not isinstance(error, HTTPError) else error
        cause = (
            f"timed out after {TIME_OUT:g} seconds"
            if isinstance(reason, TimeoutError)
            else str(reason).strip()
        )
        raise EbmtError(
            f"Cannot fetch {name} from {address}: {cause}. Nothing was written. Try again, or name a mirror with --url."
        ) from error


def _response(address: str, name: str) -> HTTPResponse:
    def get(folder: str) -> HTTPResponse:
        request = Request(f"{address}/{folder}{name}", headers={"User-Agent": f"ebmt/{version('ebmt')}"})
        response: HTTPResponse = urlopen(request, timeout=TIME_OUT)
        return response

    for folder in _FOLDERS[:-1]:
        try:
            return get(folder)
        except HTTPError as error:
            error.close()
            if error.code != HTTPStatus.NOT_FOUND:
                raise
    return get(_FOLDERS[-1])
