"""Opens a store, checks what it is, and upgrades it. Every failure says what to do."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from os import PathLike
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Connection, create_engine, event, inspect, make_url, text
from sqlalchemy.exc import ArgumentError, DBAPIError, NoSuchModuleError

from ebmt.errors import StoreError
from ebmt.locations import shipped_folder

LOCK_WAIT_SECONDS = 20.0
_WRITING = "ebmt_writing"


def store_url(location: str | PathLike[str]) -> URL:
    if not isinstance(location, str) or "://" not in location:
        return URL.create("sqlite", database=str(Path(location).expanduser().absolute()))
    try:
        url = make_url(location)
    except (ArgumentError, ValueError) as error:
        raise StoreError(
            "The store's URL cannot be read. Give a path, or a URL such as sqlite:///examples.db."
        ) from error
    file = store_file(url)  # a relative path must not follow the working directory about
    return url.set(database=str(file)) if file else url


def store_file(url: URL) -> Path | None:
    """The file of a SQLite store."""
    if url.get_backend_name() != "sqlite":
        return None
    if url.database in (None, "", ":memory:"):
        raise StoreError("A store cannot be kept in memory. Give the path of a file.")
    return Path(url.database or "").absolute()


def revisions() -> list[str]:
    """Oldest first, from the migrations' file names: importing Alembic would slow every start."""
    return sorted(
        path.name.partition("_")[0] for path in (shipped_folder("migrations") / "versions").glob("[0-9]*.py")
    )


class Database:
    def __init__(self, url: URL) -> None:
        self.url, self.file = url, store_file(url)
        self.name = str(self.file) if self.file else url.render_as_string(hide_password=True)
        options = {"connect_args": {"timeout": LOCK_WAIT_SECONDS}} if self.file else {}
        try:
            self.engine = create_engine(url, max_overflow=-1, **options)
        except (NoSuchModuleError, ImportError) as error:
            raise StoreError(
                f"No driver for {self.name} is installed. Give the path of a SQLite file."
            ) from error
        if self.file:
            event.listen(self.engine, "connect", _configure_sqlite)
            event.listen(self.engine, "begin", _begin_sqlite)

    def close(self) -> None:
        self.engine.dispose()

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """One unchanging view of the store, whatever other processes write meanwhile."""
        with self._explaining(), self.engine.connect() as connection:
            yield connection

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """One transaction: all of it is stored, or none."""
        with self.reading() as connection, connection.execution_options(**{_WRITING: True}).begin():
            yield connection

    def is_empty(self) -> bool:
        with self.reading() as connection:
            return not inspect(connection).get_table_names()

    def check(self) -> None:
        """Refuse what is not a store or is from a newer release, and upgrade an older one."""
        with self.reading() as connection:
            is_store = {"alembic_version", "examples", "template_links"} <= set(
                inspect(connection).get_table_names()
            )
            revision = (
                connection.scalar(text("SELECT version_num FROM alembic_version")) if is_store else None
            )
        known = revisions()
        if revision is None:
            raise self._not_a_store()
        if revision not in known:
            raise StoreError(
                f"{self.name} was written by a newer release of ebmt (format {revision}). "
                "Upgrade ebmt to open it. The store is unchanged."
            )
        if revision != known[-1]:
            self.migrate()

    def allow_readers_beside_a_writer(self) -> None:
        if self.file:
            with self._explaining(), closing(self.engine.raw_connection()) as raw:
                raw.cursor().execute("PRAGMA journal_mode = WAL")

    def migrate(self) -> None:
        from alembic import command
        from alembic.config import Config

        self.allow_readers_beside_a_writer()
        config = Config()
        config.set_main_option("script_location", str(shipped_folder("migrations")).replace("%", "%%"))
        with self.writing() as connection:
            config.attributes["connection"] = connection
            command.upgrade(config, "head")

    def _not_a_store(self) -> StoreError:
        return StoreError(
            f"{self.name} is not an ebmt store, and is unchanged. Name a store, or a path that does not exist yet. "
            "To load a file of pairs, use `ebmt import`."
        )

    @contextmanager
    def _explaining(self) -> Iterator[None]:
        try:
            yield
        except (DBAPIError, sqlite3.Error) as error:
            cause = error.orig if isinstance(error, DBAPIError) else error
            code = getattr(cause, "sqlite_errorname", "").split("_")[1:2]
            if code == ["NOTADB"]:
                raise self._not_a_store() from error
            advice = _ADVICE.get(code[0] if code else "", f"failed: {cause}")
            raise StoreError(f"The store {self.name} {advice}") from error


_ADVICE = {
    "BUSY": "is locked by another program. Wait for it to finish, or close it, and run the same command again.",
    "FULL": "is on a full disk. Free some space and run the same command again. What was stored is safe.",
    "IOERR": "could not be read or written. Check that its disk has space, and run the same command again.",
    "READONLY": "is read-only. Make the file and its folder writable, or work on a copy.",
    "CANTOPEN": "cannot be opened. Check that it is a file, and that you may write to it and its folder.",
    "CORRUPT": "is damaged. Restore it from a copy, or rescue its pairs with `sqlite3 FILE .recover`.",
}


def _configure_sqlite(connection: sqlite3.Connection, _: Any) -> None:
    connection.isolation_level = None  # the driver would not begin a transaction for a SELECT
    for pragma in ("synchronous = NORMAL", "cache_size = -131072", "journal_size_limit = 67108864"):
        connection.execute(f"PRAGMA {pragma}")


def _begin_sqlite(connection: Connection) -> None:
    connection.exec_driver_sql(
        "BEGIN IMMEDIATE" if connection.get_execution_options().get(_WRITING) else "BEGIN"
    )
