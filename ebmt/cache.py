"""The lifecycle of every file in the cache folder: it is made when it is missing, stale or damaged.

A file's name holds the version of all that it was made from, so a stale file is never asked for. A stamp beside
it records its size, time and checksum, which reveal damage. It is written under another name and then renamed, so
it appears whole or not at all.
"""

import os
import zlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from ebmt.errors import EbmtError
from ebmt.locations import build_once, cache_folder

Build = Callable[[Path], None]  # writes a file at the path that it is given
_Loaded = TypeVar("_Loaded")
_SECOND = 10**9  # nanoseconds
_BLOCK = 1 << 20


def cached_file(name: str, build: Build) -> Path:
    """The file of this name in the cache folder, built first unless it is there and intact."""
    return _write(name, build, is_intact)


def replace_cached(name: str, build: Build) -> Path:
    """Build the file anew. Until that is done, the old one can be read."""
    return _write(name, build, lambda path: False)


def load_cached(name: str, build: Build, load: Callable[[Path], _Loaded]) -> _Loaded:
    """Load a cached file. If that fails, as when another process has just discarded it, build it once more."""
    path = cached_file(name, build)
    try:
        return load(path)
    except (OSError, ValueError, EOFError):
        discard(path)
        return load(cached_file(name, build))


def is_intact(path: Path) -> bool:
    """Whether a file is as it was built. It is read only if its time has changed, as by a copy or a write."""
    try:
        size, time, checksum = map(int, _stamp_of(path).read_bytes().split())
        status = path.stat()
        if status.st_size != size:
            return False
        if status.st_mtime_ns == time:
            return True
        if _checksum(path) != checksum:
            return False
    except (OSError, ValueError):
        return False
    with suppress(OSError):  # so that it need not be read next time
        os.utime(path, ns=(time, time))
    return True


def discard(path: Path) -> bool:
    """Have a cached file built again when it is next needed. Says whether it was one: no other file is touched."""
    if not path.is_relative_to(cache_folder()):
        return False
    for file in (_stamp_of(path), path):
        with suppress(OSError):  # Windows keeps a file that is mapped
            file.unlink()
    return True


def _write(name: str, build: Build, is_ready: Callable[[Path], bool]) -> Path:
    path = cache_folder() / name

    def build_and_stamp(draft: Path) -> None:
        build(draft)
        # An even second in the past: every file system can keep it, and no later write can have it.
        time = (draft.stat().st_mtime_ns // (2 * _SECOND) - 1) * 2 * _SECOND
        with suppress(OSError):
            os.utime(draft, ns=(time, time))
        _stamp_of(path).write_text(f"{draft.stat().st_size} {time} {_checksum(draft)}\n", encoding="ascii")

    try:
        build_once(path, build_and_stamp, is_ready)
    except OSError as error:
        raise EbmtError(
            f"Cannot write {path}: {error.strerror or error}. Set EBMT_CACHE to a folder that can be written."
        ) from error
    return path


def _stamp_of(path: Path) -> Path:
    return path.with_name(f"{path.name}.stamp")


def _checksum(path: Path) -> int:
    checksum = 0
    with path.open("rb") as file:
        while block := file.read(_BLOCK):
            checksum = zlib.crc32(block, checksum)
    return checksum
