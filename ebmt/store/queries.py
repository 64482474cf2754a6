"""A user's own SQL. The database itself refuses anything that would write."""

import sqlite3
from contextlib import closing
from dataclasses import dataclass
from typing import Any

from ebmt.errors import InputError, StoreError
from ebmt.store.database import LOCK_WAIT_SECONDS, Database

_READING = (sqlite3.SQLITE_SELECT, sqlite3.SQLITE_READ, sqlite3.SQLITE_FUNCTION, sqlite3.SQLITE_RECURSIVE)
_DESCRIBING = frozenset(
    {"table_info", "table_xinfo", "table_list", "index_list", "index_info", "foreign_key_list"}
)


@dataclass(frozen=True, slots=True)
class QueryResult:
    columns: list[str]
    rows: list[tuple[Any, ...]]


def _authorise(action: int, name: str | None, *_: str | None) -> int:
    """A read-only connection could still write other files, through ATTACH or VACUUM INTO."""
    describes = action == sqlite3.SQLITE_PRAGMA and (name or "").lower() in _DESCRIBING
    # SQLite asks this when it first sets up json_each or pragma_table_info. The file is open read-only.
    declares = action == sqlite3.SQLITE_UPDATE and name == "sqlite_master"
    return sqlite3.SQLITE_OK if action in _READING or describes or declares else sqlite3.SQLITE_DENY


def run_query(database: Database, query: str) -> QueryResult:
    if database.file is None:
        raise StoreError("Queries run on SQLite stores only.")
    address = f"{database.file.absolute().as_uri()}?mode=ro"
    try:
        with closing(sqlite3.connect(address, uri=True, timeout=LOCK_WAIT_SECONDS)) as connection:
            connection.set_authorizer(_authorise)
            connection.set_progress_handler(lambda: None, 100_000)  # lets Ctrl-C through
            cursor = connection.execute(query)
            return QueryResult([column[0] for column in cursor.description or ()], cursor.fetchall())
    except (sqlite3.Error, ValueError) as error:
        code = getattr(error, "sqlite_errorname", "")
        if code == "SQLITE_INTERRUPT":
            raise KeyboardInterrupt from None
        if code in ("SQLITE_AUTH", "SQLITE_READONLY") or "not authorized" in str(error):
            raise InputError("The query was refused: it may only read. The store is unchanged.") from error
        raise InputError(f"The query failed: {error}") from error
