"""A user's own SQL. The database itself refuses anything that would write."""

import re
import sqlite3
from contextlib import closing
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

from ebmt.errors import InputError
from ebmt.store.database import Database
from ebmt.store.records import UNSTORABLE
from ebmt.store.sqlite import LOCK_WAIT_SECONDS

_READING = (sqlite3.SQLITE_SELECT, sqlite3.SQLITE_READ, sqlite3.SQLITE_FUNCTION, sqlite3.SQLITE_RECURSIVE)
_DESCRIBING = frozenset(
    {"table_info", "table_xinfo", "table_list", "index_list", "index_info", "foreign_key_list"}
)
_REFUSED = "The query was refused: it may only read. The store is unchanged."
_DESCRIBES = re.compile(r"\s*(EXPLAIN|SHOW)\b", re.IGNORECASE)
_NOT_A_READ = ("25001", "25006", "42601", "42P11")  # SQLSTATEs, for a statement that is known to be sound


@dataclass(frozen=True, slots=True)
class QueryResult:
    columns: list[str]
    rows: list[tuple[Any, ...]]


def _authorise(action: int, name: str | None, *_: str | None) -> int:
    """Allow only reading. A read-only connection could still write other files, through ATTACH or VACUUM INTO."""
    describes = action == sqlite3.SQLITE_PRAGMA and (name or "").lower() in _DESCRIBING
    # SQLite asks this when it first sets up json_each or pragma_table_info. The file is open read-only.
    declares = action == sqlite3.SQLITE_UPDATE and name == "sqlite_master"
    return sqlite3.SQLITE_OK if action in _READING or describes or declares else sqlite3.SQLITE_DENY


def run_query(database: Database, query: str) -> QueryResult:
    if UNSTORABLE.search(query):
        raise InputError("The query holds a NUL or bytes that are not text.")
    if database.file:
        return _on_a_file(database.file, query)
    with database.apart() as connection:
        return _on_a_server(connection, query)


def _on_a_file(file: Path, query: str) -> QueryResult:
    address = f"{file.absolute().as_uri()}?mode=ro"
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
            raise InputError(_REFUSED) from error
        raise InputError(f"The query failed: {error}") from error


def _on_a_server(connection: Any, query: str) -> QueryResult:
    """Run the query as a cursor, which rules out the COPY TO, DO and SET that a read-only transaction allows.

    It is prepared, so the text can be one statement only. Nothing is ever committed.
    """
    import psycopg

    # The SELECT fixes the transaction's mode, which until then may be changed.
    connection.execute("RESET ALL; BEGIN READ ONLY; SELECT 1")
    parsed = connection.pgconn.prepare(b"", query.encode())  # so that a slip is not taken for a refusal
    if fault := parsed.error_field(psycopg.pq.DiagnosticField.MESSAGE_PRIMARY):
        raise InputError(f"The query failed: {fault.decode(errors='replace')}")
    try:
        if _DESCRIBES.match(query):
            cursor = connection.execute(query, prepare=True)
        else:
            connection.execute(f"DECLARE answer NO SCROLL CURSOR FOR {query}", prepare=True)
            cursor = connection.execute("FETCH ALL FROM answer")
        rows = [tuple(map(_plain, row)) for row in cursor]
        return QueryResult([column.name for column in cursor.description or ()], rows)
    except psycopg.Error as error:
        if connection.broken:
            raise
        reason = error.diag.message_primary or str(error)
        if error.sqlstate in _NOT_A_READ or "data-modifying" in reason:
            raise InputError(_REFUSED) from error
        raise InputError(f"The query failed: {reason}") from error


def _plain(value: Any) -> Any:
    """A value as a type that SQLite and JSON have too. In PostgreSQL `avg(id)` is a decimal, and `now()` a time."""
    if isinstance(value, Decimal):
        return int(value) if value.as_tuple().exponent == 0 else float(value)
    if isinstance(value, list | tuple):
        return [item.hex() if isinstance(item, bytes) else _plain(item) for item in value]
    return value if isinstance(value, str | int | float | bytes | dict | None) else str(value)
