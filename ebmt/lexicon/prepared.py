"""What the lexicon works out for a word, kept in the cache folder for the words of every store.

Working it out takes about a millisecond a word, which would be a third of the time of a translation. The
values depend on the lexicon alone, so a word that is missing here costs time and changes nothing.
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

from filelock import FileLock

from ebmt.lexicon.database import Database, open_read_only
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
    return Database(lambda: path) if path.exists() else None


def recalled(key: str) -> Any:
    """None if it has not been prepared."""
    database = _database()
    rows = database.rows("SELECT value FROM prepared WHERE key = ?", key) if database else None
    return marshal.loads(rows[0][0]) if rows else None


def missing(keys: Collection[str]) -> list[str]:
    path = cache_folder() / _file_name()
    if not path.exists():
        return sorted(keys)
    with closing(open_read_only(path)) as connection:
        return sorted(set(keys).difference(key for (key,) in connection.execute("SELECT key FROM prepared")))


def remember(values: Iterable[tuple[str, Any]]) -> None:
    """The file is replaced whole, so readers need no lock. If it cannot be written, nothing is lost but time."""
    rows = sorted((key, marshal.dumps(value)) for key, value in values)
    path = cache_folder() / _file_name()
    draft = path.with_suffix(".draft")
    with suppress(OSError, sqlite3.OperationalError), FileLock(path.with_suffix(".lock")):
        draft.unlink(missing_ok=True)
        if path.exists():
            shutil.copyfile(path, draft)
        with closing(sqlite3.connect(draft)) as connection, connection:
            connection.execute(_SCHEMA)
            connection.executemany("INSERT OR IGNORE INTO prepared VALUES (?, ?)", rows)
        draft.replace(path)
    _database.cache_clear()
