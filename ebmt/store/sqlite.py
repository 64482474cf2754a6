"""How a store is kept in a SQLite file: its connections, its transactions and what its failures mean."""

import sqlite3
from typing import Any

from sqlalchemy import URL, Engine, create_engine, event

LOCK_WAIT_SECONDS = 20.0
BEGIN_READING = "BEGIN"
BEGIN_WRITING = "BEGIN IMMEDIATE"

_ADVICE = {
    "BUSY": "is locked by another program. Wait for it to finish, or close it, and run the same command again.",
    "FULL": "is on a full disk. Free some space and run the same command again. What was stored is safe.",
    "IOERR": "could not be read or written. Check that its disk has space, and run the same command again.",
    "READONLY": "is read-only. Make the file and its folder writable, or work on a copy.",
    "CANTOPEN": "cannot be opened. Check that it is a file, and that you may write to it and its folder.",
    "CORRUPT": "is damaged. Restore it from a copy, or rescue its pairs with `sqlite3 FILE .recover`.",
    "NOTADB": "is not an ebmt store, and is unchanged. Name a store, or a path that does not exist yet. "
    "To load a file of pairs, use `ebmt import`.",
}


def engine_for(url: URL) -> Engine:
    engine = create_engine(url, max_overflow=-1, connect_args={"timeout": LOCK_WAIT_SECONDS})
    event.listen(engine, "connect", _configure)
    return engine


def _configure(connection: sqlite3.Connection, _: Any) -> None:
    connection.isolation_level = None  # the driver would not begin a transaction for a SELECT
    for pragma in ("synchronous = NORMAL", "cache_size = -131072", "journal_size_limit = 67108864"):
        connection.execute(f"PRAGMA {pragma}")


def _code(cause: BaseException) -> str:
    """`READONLY`, for `SQLITE_READONLY_DIRECTORY`."""
    name: str = getattr(cause, "sqlite_errorname", "")
    return name.partition("_")[2].partition("_")[0]


def forbids_writing(cause: BaseException) -> bool:
    return _code(cause) == "READONLY"


def advice(cause: BaseException) -> str:
    """What to say after the store's name."""
    return _ADVICE.get(_code(cause), f"failed: {cause}")
