"""Read-only SQLite files that are opened on first use, from any thread or worker process."""

import gc
import os
import sqlite3
import threading
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from ebmt.cache import discard
from ebmt.errors import EbmtError


class Database:
    """`locate` gives the file, and builds it if it belongs in the cache folder and is not intact there."""

    def __init__(self, locate: Callable[[], Path]) -> None:
        self.locate = locate
        self._local = threading.local()
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(after_in_child=self._forget_connections)

    def _forget_connections(self) -> None:
        self._local = threading.local()

    def rows(self, query: str, *parameters: str | int) -> list[Any]:
        """The result of a query. A cached file that turns out to be damaged is made again, once."""
        is_remade = False
        while True:
            try:
                connection: sqlite3.Connection | None = getattr(self._local, "connection", None)
                if connection is None:
                    connection = self._local.connection = open_read_only(self.locate())
                return connection.execute(query, parameters).fetchall()
            except UnicodeEncodeError:
                return []  # No word has a lone surrogate in it.
            except sqlite3.DatabaseError as error:
                self._forget_connections()
                path = self.locate()
                if is_remade or not _is_damage(error) or not discard(path):
                    raise EbmtError(
                        f"Cannot read {path}: {error}. If it is in the cache folder, delete it and it will "
                        "be made again; otherwise reinstall the package that holds it."
                    ) from error
                is_remade = True


def _is_damage(error: sqlite3.DatabaseError) -> bool:
    """Whether the file is at fault, and not the query."""
    code: str = getattr(error, "sqlite_errorname", "")
    return code.startswith(("SQLITE_CORRUPT", "SQLITE_NOTADB", "SQLITE_CANTOPEN"))


def open_read_only(path: Path) -> sqlite3.Connection:
    # An immutable file needs no locks, and taking them would be most of the cost of a lookup.
    return sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro&immutable=1", uri=True)


@contextmanager
def creating(path: Path, schema: str) -> Iterator[sqlite3.Connection]:
    """A new database, without a journal: a draft that fails is thrown away whole."""
    # Compiling makes millions of objects and no cycles, and collecting would take a third of its time.
    collecting = gc.isenabled()
    gc.disable()
    try:
        with closing(sqlite3.connect(path)) as connection:
            connection.executescript(f"PRAGMA journal_mode = OFF; PRAGMA cache_size = -40000; {schema}")
            yield connection
            connection.commit()
    except sqlite3.OperationalError as error:
        raise OSError(str(error)) from error
    finally:
        if collecting:
            gc.enable()


def installed_file(package: str, pattern: str) -> Path:
    """Find a data file of another package without importing that package."""
    spec = find_spec(package)
    found = sorted(Path(spec.origin).parent.glob(pattern)) if spec and spec.origin else []
    if not found:
        raise EbmtError(f"The package {package} is missing or lacks {pattern}. Reinstall ebmt to get it.")
    return found[-1]
