"""Where ebmt keeps its files, and how a file that is built once is built safely."""

import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import platformdirs
from filelock import FileLock, Timeout

from ebmt import progress


def cache_folder() -> Path:
    """The folder for files that can be made again: `EBMT_CACHE`, or the system's usual place."""
    return Path(os.environ.get("EBMT_CACHE") or platformdirs.user_cache_dir("ebmt", appauthor=False))


def default_store() -> Path:
    return Path(platformdirs.user_data_dir("ebmt", appauthor=False), "examples.db")


def shipped_folder(name: str) -> Path:
    """Find `seeds` or `migrations`: inside the package in a wheel, beside it in a checkout."""
    package = Path(__file__).parent
    installed = package / f"_{name}"
    return installed if installed.is_dir() else package.parent / name


def build_once(
    path: Path, build: Callable[[Path], None], is_ready: Callable[[Path], bool] = Path.exists
) -> bool:
    """Have `build` write the file unless it is ready, and say whether it did.

    The file appears whole or not at all, and a second process waits for the first.
    """
    if is_ready(path):
        return False
    path.parent.mkdir(parents=True, exist_ok=True)
    lock = FileLock(path.with_name(f"{path.name}.lock"))
    try:
        lock.acquire(timeout=0)
    except Timeout:
        with progress.task(f"Waiting for another process to make {path.name}"):
            lock.acquire()
    try:
        if is_ready(path):
            return False
        draft = path.with_name(f"{path.name}.draft")
        _discard(draft)
        try:
            build(draft)
            draft.replace(path)
        finally:
            _discard(draft)
        return True
    finally:
        lock.release()
        if is_ready(path):  # whoever locks a new file of this name now finds nothing left to do
            with suppress(OSError):
                Path(lock.lock_file).unlink()


def _discard(draft: Path) -> None:
    for suffix in ("", "-journal", "-wal", "-shm"):
        draft.with_name(draft.name + suffix).unlink(missing_ok=True)
