"""Writes a file whole or not at all."""

import os
import secrets
import shutil
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from ebmt.errors import FileError

_SQLITE = b"SQLite format 3\0"


@contextmanager
def whole_file(path: Path) -> Iterator[BinaryIO]:
    """Open a temporary file that replaces `path` when the block ends without an error.

    A device or a pipe is written directly.
    """
    mode = None
    try:
        with suppress(FileNotFoundError):
            mode = path.stat().st_mode
        if mode and not stat.S_ISREG(mode):
            with path.open("wb") as file:
                yield file
            return
        if mode:
            _check_may_replace(path)
        final = path.resolve()
        draft = final.with_name(f".ebmt-{secrets.token_hex(8)}")
        try:
            with draft.open("xb") as file:
                with suppress(OSError):  # a private file stays private
                    shutil.copymode(final, draft)
                yield file
            draft.replace(final)
        finally:
            with suppress(OSError):
                draft.unlink()
    except BrokenPipeError:
        raise
    except OSError as error:
        raise FileError(path, f"cannot be written ({error.strerror})") from error


def _check_may_replace(path: Path) -> None:
    """Refuse to replace a database or a read-only file, which a rename would do without complaint."""
    if _is_database(path.resolve()):
        raise FileError(
            path, "it is a database, perhaps the store itself, and is unchanged; name another file"
        )
    if not os.access(path, os.W_OK):
        raise FileError(path, "it is read-only, and is unchanged; name another file")


def _is_database(path: Path) -> bool:
    """Whether a file is a SQLite database.

    One that is in use is known by its write-ahead log, since closing the file would release this process's locks on
    it.
    """
    with suppress(OSError):
        if path.with_name(f"{path.name}-wal").exists():
            return True
    with suppress(OSError), path.open("rb") as file:
        return file.read(len(_SQLITE)) == _SQLITE
    return False
