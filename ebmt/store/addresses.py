"""Where a store is: a path or a URL as the user gives it, and its name in messages, which holds no password."""

import re
from contextlib import suppress
from os import PathLike, fspath
from pathlib import Path

from sqlalchemy import URL, make_url
from sqlalchemy.exc import ArgumentError

from ebmt.errors import StoreError
from ebmt.store.records import UNSTORABLE

_POSTGRESQL = ("postgresql", "postgres")
_SHOWN_PARAMETERS = ("host", "port", "dbname", "user", "service")
# Taken for paths, `postgresql:/ann:secret@host/db` and `host=db password=secret` would name a new file.
_MEANT_FOR_A_SERVER = re.compile(r"^postgres(ql)?(\+\w+)?:|(^|\s)(dbname|password)\s*=", re.IGNORECASE)
_IN_MEMORY = ":memory:"
_NOT_IN_MEMORY = "A store cannot be kept in memory. Give the path of a file."
_UNREADABLE = (
    "The store's URL cannot be read. Give a path, or a URL such as postgresql://user:password@host/database, "
    "with any @ in the password written as %40."
)


def store_url(location: str | PathLike[str]) -> URL:
    if not isinstance(location, str) or "://" not in location:
        if location == _IN_MEMORY:
            raise StoreError(_NOT_IN_MEMORY)
        if _MEANT_FOR_A_SERVER.search(fspath(location)):
            raise StoreError(_UNREADABLE)
        return URL.create("sqlite", database=str(_expanded(Path(location)).absolute()))
    url = None
    with suppress(ArgumentError, ValueError):  # they may quote the password, so they must not become a cause
        url = make_url(location)
    if url is None:
        raise StoreError(_UNREADABLE)
    if file := store_file(url):
        return url.set(database=str(file))  # a relative path must not follow the working directory about
    if url.get_backend_name().lower() not in _POSTGRESQL:
        raise StoreError(f"A store is kept in SQLite or PostgreSQL, not in {url.get_backend_name()!r}.")
    if UNSTORABLE.search(location) or _splits_the_password(location, url):
        raise StoreError(_UNREADABLE)
    if passwords := url.normalized_query.get("password"):  # where the URL's own repr hides it
        url = url.difference_update_query(["password"]).set(password=passwords[-1])
        url = url.set(username=url.username or "")
    return url.set(drivername="postgresql+psycopg")


def _expanded(path: Path) -> Path:
    """As in a shell, `~old.db` is a file's name unless there is such a user."""
    try:
        return path.expanduser()
    except RuntimeError:
        return path


def _splits_the_password(location: str, url: URL) -> bool:
    """Of `ann:p@ss@host`, `ss` would be read as part of the host's name, and shown."""
    after_the_user = location.partition("://")[2].partition(":")[2]
    return url.password is not None and (after_the_user.count("@") > 1 or "password=" in str(url.password))


def store_file(url: URL) -> Path | None:
    """The file of a SQLite store."""
    if url.get_backend_name() != "sqlite":
        return None
    if url.database in (None, "", _IN_MEMORY):
        raise StoreError(_NOT_IN_MEMORY)
    return Path(url.database or "").absolute()


def store_name(url: URL) -> str:
    if file := store_file(url):
        return str(file)
    shown = {name: url.query[name] for name in _SHOWN_PARAMETERS if name in url.query}
    return str(URL.create("postgresql", url.username or None, None, url.host, url.port, url.database, shown))
