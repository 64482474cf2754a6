"""Opens a store, checks what it is, and upgrades it. Every failure says what to do."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import Any

from sqlalchemy import URL, Connection, event, inspect, text
from sqlalchemy.exc import ArgumentError, DBAPIError

from ebmt.errors import StoreError
from ebmt.locations import shipped_folder
from ebmt.store import postgresql, sqlite
from ebmt.store.addresses import store_file, store_name

_WRITING = "ebmt_writing"
_READABLE_FORMATS = ("0001", "0002")  # the older ones that can be read without an upgrade


class WritingForbiddenError(StoreError):
    """The file, the server or the role allows only reading."""


def revisions() -> list[str]:
    """The known formats, oldest first. They are read from file names, as importing Alembic would slow every start."""
    return sorted(
        path.name.partition("_")[0] for path in (shipped_folder("migrations") / "versions").glob("[0-9]*.py")
    )


def is_empty(connection: Connection) -> bool:
    inspector = inspect(connection)
    return not inspector.get_table_names() and not inspector.get_view_names()


def upgrade(connection: Connection) -> None:
    """Create the tables or bring them up to date, inside the caller's transaction."""
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(shipped_folder("migrations")).replace("%", "%%"))
    command.upgrade(config, "head")


class Database:
    """The connections to one store, in SQLite or PostgreSQL."""

    def __init__(self, url: URL) -> None:
        self.url, self.file, self.name = url, store_file(url), store_name(url)
        try:
            self.engine = sqlite.engine_for(url) if self.file else postgresql.engine_for(url)
        except (ArgumentError, ImportError, ValueError) as error:
            raise StoreError(f"The URL of {self.name} cannot be used: {error}") from error
        event.listen(self.engine, "begin", _begin)
        self._awaits_upgrade = False

    def close(self) -> None:
        self.engine.dispose()

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """One unchanging view of the store, whatever other processes write meanwhile."""
        with self._explaining(), self.engine.connect() as connection:
            yield connection
            if not self.file:
                connection.commit()  # on a rollback, psycopg drops the statements that it has prepared

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """One transaction, and the only one that writes: all of it is stored, or none."""
        if self._awaits_upgrade:
            try:
                self.migrate()
            except WritingForbiddenError as error:
                raise WritingForbiddenError(
                    f"{error} It is in an older format, and takes no change until its owner has opened it "
                    "with this release."
                ) from error
        with self._writing() as connection:
            yield connection

    @contextmanager
    def _writing(self) -> Iterator[Connection]:
        with self.reading() as connection, connection.execution_options(**{_WRITING: True}).begin():
            yield connection

    @contextmanager
    def apart(self) -> Iterator[Any]:
        """A connection of the driver's own, outside any transaction, which nothing uses afterwards."""
        with self._explaining(), closing(self.engine.raw_connection()) as pooled:
            connection = pooled.driver_connection
            pooled.detach()
            try:
                yield connection
            finally:
                pooled.invalidate()

    def is_empty(self) -> bool:
        with self.reading() as connection:
            return is_empty(connection)

    def check(self) -> None:
        """Refuse what is not a store or is from a newer release, and upgrade an older one if that is allowed."""
        with self.reading() as connection:
            is_store = {"alembic_version", "examples", "template_links"} <= set(
                inspect(connection).get_table_names()
            )
            revision = (
                connection.scalar(text("SELECT version_num FROM alembic_version")) if is_store else None
            )
        known = revisions()
        if revision is None:
            new = "a path that does not exist yet" if self.file else "an empty database"
            raise StoreError(f"{self.name} is not an ebmt store, and is unchanged. Name a store, or {new}.")
        if revision not in known:
            raise StoreError(
                f"{self.name} was written by a newer release of ebmt (format {revision}). "
                "Upgrade ebmt to open it. The store is unchanged."
            )
        if revision != known[-1]:
            try:
                self.migrate()
            except WritingForbiddenError:
                if revision not in _READABLE_FORMATS:
                    raise
                self._awaits_upgrade = True

    def allow_readers_beside_a_writer(self) -> None:
        if self.file:
            with self.apart() as connection:
                connection.execute("PRAGMA journal_mode = WAL")

    def migrate(self) -> None:
        self.allow_readers_beside_a_writer()
        with self._writing() as connection:
            upgrade(connection)
        self._awaits_upgrade = False

    @contextmanager
    def _explaining(self) -> Iterator[None]:
        try:
            yield
        except (DBAPIError, self.engine.dialect.loaded_dbapi.Error) as error:
            cause = (error.orig or error) if isinstance(error, DBAPIError) else error
            backend = sqlite if self.file else postgresql
            kind = WritingForbiddenError if backend.forbids_writing(cause) else StoreError
            raise kind(f"The store {self.name} {backend.advice(cause)}") from error


def _begin(connection: Connection) -> None:
    writes = connection.get_execution_options().get(_WRITING)
    if connection.dialect.name == "sqlite":
        connection.exec_driver_sql(sqlite.BEGIN_WRITING if writes else sqlite.BEGIN_READING)
    else:
        connection.exec_driver_sql(postgresql.BEGIN_WRITING if writes else postgresql.BEGIN_READING)
