"""What the lexicon works out for a word, kept in the cache folder for the words of every store.

Working it out takes about a millisecond a word, which would be a third of the time of a translation. The
values depend on the lexicon alone, so a word that is missing here costs time and changes nothing. A damaged file
counts as an empty one, and the next import or rebuild replaces it.
"""

import marshal
import shutil
import sqlite3
from collections.abc import Collection, Iterable
from contextlib import closing, suppress
from functools import cache
from hashlib import blake2b
from pathlib import Path
from typing import Any

from ebmt.cache import is_intact, replace_cached
from ebmt.errors import EbmtError
from ebmt.lexicon.database import Database
from ebmt.locations import cache_folder

_SCHEMA = "CREATE TABLE IF NOT EXISTS prepared (key TEXT PRIMARY KEY, value BLOB) WITHOUT ROWID"


@cache
def _file_name() -> str:
    """Named for the lexicon's code and tables, so that it is never stale."""
    folder, digest = Path(__file__).parent, blake2b(digest_size=6)
    for path in sorted([*folder.rglob("*.py"), *folder.rglob("data/*.tsv")]):
        digest.update(path.read_bytes())
    return f"prepared-{digest.hexdigest()}-{marshal.version}.db"


@cache
def _database() -> Database | None:
    path = cache_folder() / _file_name()
    return Database(lambda: path) if is_intact(path) else None


def _rows(query: str, *parameters: str) -> list[Any]:
    try:
        database = _database()
        return database.rows(query, *parameters) if database else []
    except EbmtError:
        _database.cache_clear()
        return []


def recalled(key: str) -> Any:
    """The value that was prepared under this key, or None."""
    rows = _rows("SELECT value FROM prepared WHERE key = ?", key)
    return marshal.loads(rows[0][0]) if rows else None


def missing(keys: Collection[str]) -> list[str]:
    """Those of the keys that have no value yet."""
    _database.cache_clear()  # another process may have added some
    return sorted(set(keys).difference(key for (key,) in _rows("SELECT key FROM prepared")))


def remember(values: Iterable[tuple[str, Any]]) -> None:
    """Add keys with their values. If the file cannot be written, nothing is lost but time."""
    rows = sorted((key, marshal.dumps(value)) for key, value in values)
    path = cache_folder() / _file_name()

    def build(draft: Path) -> None:
        if is_intact(path):
            shutil.copyfile(path, draft)
        with closing(sqlite3.connect(draft)) as connection, connection:
            connection.execute(_SCHEMA)
            connection.executemany("INSERT OR IGNORE INTO prepared VALUES (?, ?)", rows)

    with suppress(EbmtError, sqlite3.DatabaseError):
        replace_cached(path.name, build)
    _database.cache_clear()
