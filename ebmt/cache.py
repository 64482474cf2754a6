"""The files in the cache folder, each of which is built when it is first needed."""

from collections.abc import Callable
from pathlib import Path

from ebmt.errors import EbmtError
from ebmt.locations import build_once, cache_folder


def cached_file(name: str, build: Callable[[Path], None]) -> Path:
    """The file of this name in the cache folder, built first if it is missing."""
    path = cache_folder() / name
    try:
        build_once(path, build)
    except OSError as error:
        raise EbmtError(
            f"Cannot write {path}: {error.strerror or error}. Set EBMT_CACHE to a folder that can be written."
        ) from error
    return path
