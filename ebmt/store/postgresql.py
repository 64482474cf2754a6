"""How a store is kept in PostgreSQL: its connections, its transactions and what its failures mean."""

import os
from typing import Any

from sqlalchemy import URL, Engine, create_engine, event

from ebmt.errors import StoreError, missing_extra

LOCK_WAIT_SECONDS = 120.0  # longer than for a file, since a whole team's writers may stand in the queue
_WRITERS_LOCK = int.from_bytes(b"ebmt")
BEGIN_READING = "BEGIN ISOLATION LEVEL REPEATABLE READ, READ ONLY"
# One writer at a time, as in SQLite. Each statement must see what was committed while it waited for its turn.
BEGIN_WRITING = f"BEGIN ISOLATION LEVEL READ COMMITTED; SELECT pg_advisory_xact_lock({_WRITERS_LOCK})"

# The URL may set these otherwise. A server that vanishes without a word is given up after about a minute.
_CONNECTING = {
    "fallback_application_name": "ebmt",
    "keepalives_idle": "30",
    "keepalives_interval": "10",
    "keepalives_count": "3",
    "tcp_user_timeout": "60000",
}
_CONNECT_SECONDS = "10"
_SESSION = {
    # Likewise a client that vanishes, which may hold the writers' lock.
    "tcp_keepalives_idle": "30",
    "tcp_keepalives_interval": "10",
    "tcp_keepalives_count": "3",
    "extra_float_digits": "3",  # probabilities come back to the last bit
    # Every query is written to walk an index, and must do so even while an import outruns the statistics.
    "enable_seqscan": "off",
    "enable_bitmapscan": "off",
    "enable_hashjoin": "off",
    "enable_mergejoin": "off",
    "jit": "off",
    "max_parallel_workers_per_gather": "0",
}
_ENCODINGS = ("UTF8", "SQL_ASCII")  # the second keeps whatever bytes it is given

_LOST = (
    "lost its connection to the server{}. What was stored is safe: "
    "run the same command again when the server is back."
)
_ADVICE = {  # by SQLSTATE
    "55P03": "is locked by another program. Wait for it to finish, and run the same command again.",
    "53100": "is on a full disk. Free some space and run the same command again. What was stored is safe.",
    "25006": "is read-only. Name the primary server, and a role that may write.",
    "42501": "does not allow this{}. Use a role that has the privilege, or have it granted.",
    "42P01": "has lost its tables{}. If the database was made anew, run the command again to create the store.",
    "57P01": _LOST,
    "57P02": _LOST,
}


def engine_for(url: URL) -> Engine:
    defaults = _CONNECTING | {"connect_timeout": os.environ.get("PGCONNECT_TIMEOUT") or _CONNECT_SECONDS}
    try:
        engine = create_engine(
            url.set(query={**defaults, **url.query, "client_encoding": "utf8"}),
            max_overflow=-1,
            pool_pre_ping=True,  # so that a restart between two calls goes unnoticed
            use_native_hstore=False,
        )
    except ImportError as error:
        raise StoreError(str(missing_extra("PostgreSQL support", "postgres"))) from error
    event.listen(engine, "connect", _configure)
    return engine


def _configure(connection: Any, _: Any) -> None:
    encoding = connection.info.parameter_status("server_encoding")
    if encoding not in _ENCODINGS:
        name = connection.info.dbname
        connection.close()
        raise StoreError(
            f"The database {name} is in {encoding}, which cannot hold all text. "
            "Make one with `createdb --encoding UTF8 --template template0`."
        )
    connection.autocommit = True  # transactions are begun by the statements above, not by the driver
    values = _SESSION | {"lock_timeout": str(round(1000 * LOCK_WAIT_SECONDS))}
    connection.execute("; ".join(f"SET {name} = {value}" for name, value in values.items()))


def forbids_writing(cause: BaseException) -> bool:
    """Whether the server is a standby, or the role lacks a privilege."""
    return getattr(cause, "sqlstate", None) in ("25006", "42501")


def advice(cause: BaseException) -> str:
    """What to say after the store's name."""
    from psycopg import OperationalError
    from psycopg.errors import ConnectionTimeout

    reason = str(cause).strip().partition("\n")[0]
    code = getattr(cause, "sqlstate", None)
    if code in _ADVICE:
        return _ADVICE[code].format(f" ({reason})")
    if code or not isinstance(cause, OperationalError):
        return f"failed: {reason}"
    if isinstance(cause, ConnectionTimeout) or reason.startswith(
        ("connection failed", "connection is bad", "failed to")
    ):
        return (
            f"cannot be reached ({reason.rpartition('failed: ')[2]}). Check that the server is running, "
            "that the database exists (`createdb` makes one), and the user and the password."
        )
    return _LOST.format(f" ({reason})")
