"""Names a store to a worker, which may be on another machine, where the same name means another store or none."""

import socket
from contextlib import closing

from sqlalchemy import URL

from ebmt.errors import StoreError
from ebmt.store.database import Database
from ebmt.store.settings import read_settings

_THIS_MACHINE = (None, "localhost", "127.0.0.1", "::1")


class StoreReference:
    """A store's URL with its machine and revision, by which a worker checks that it opens the same store."""

    def __init__(self, url: URL) -> None:
        self._url, self._machine = url, socket.gethostname()
        with closing(Database(url)) as database:
            self._revision = _revision(database)

    def opened(self) -> Database:
        """Open the store, or on another machine an exact copy of it. Anything else is a StoreError."""
        database = Database(self._url)
        is_another = self._url.host in _THIS_MACHINE and socket.gethostname() != self._machine
        is_missing = database.file and not database.file.is_file()  # connecting would create it
        if is_missing or (is_another and _revision(database) != self._revision):
            database.close()
            raise StoreError(
                f"It cannot reach the store {database.name} on {self._machine}. To translate on other machines, "
                "keep the store in PostgreSQL under a host name that they all know, or give each an exact copy "
                "of the SQLite file at the same path."
            )
        return database


def _revision(database: Database) -> str:
    with database.reading() as connection:
        return read_settings(connection).revision
