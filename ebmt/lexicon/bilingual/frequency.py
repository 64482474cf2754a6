"""How common a Japanese word is, by its rank in the vocabulary of GiNZA's word vectors."""

import math
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path

from ebmt import progress
from ebmt.cache import cached_file
from ebmt.lexicon.database import Database, creating, installed_file

_RAREST = 500_000
_MULTIPLIER = 0xC6A4A7935BD1E995
_MASK = 2**64 - 1
# SQLite's integers are signed.
_OFFSET = 2**63


def compiled_file() -> Path:
    return cached_file("frequency-v1.db", _compile)


def _compile(path: Path) -> None:
    import srsly  # type: ignore[import-untyped]

    schema = "CREATE TABLE word (hash INTEGER PRIMARY KEY, rank INTEGER);"
    with progress.task("Compiling word frequencies (once only)"), creating(path, schema) as out:
        keys = srsly.read_msgpack(installed_file("ja_ginza", "*/vocab/key2row"))
        rows = sorted((key - _OFFSET, rank) for rank, key in enumerate(keys, 1))
        out.executemany("INSERT INTO word VALUES (?, ?)", rows)


_database = Database(compiled_file)


@lru_cache(maxsize=50_000)
def commonness(word: str) -> float:
    """A log frequency: 0 for an unlisted word, about 7 for the commonest. Give Sudachi's normal form."""
    rows = _database.rows("SELECT rank FROM word WHERE hash = ?", spacy_hash(word) - _OFFSET)
    return _from_rank(rows[0][0]) if rows else 0.0


def commonest(words: Iterable[str], most: int) -> dict[str, float]:
    """Up to `most` of these words, commonest first, each with its `commonness`. Unlisted words are left out."""
    hashes = {spacy_hash(word) - _OFFSET: word for word in words}
    query = f"SELECT hash, rank FROM word WHERE hash IN ({','.join(map(str, hashes))}) ORDER BY rank LIMIT ?"
    return {hashes[key]: _from_rank(rank) for key, rank in _database.rows(query, most)}


def _from_rank(rank: int) -> float:
    return math.log(_RAREST / (rank + 300))


def spacy_hash(word: str) -> int:
    """MurmurHash64A with seed 1, as spaCy hashes strings. Importing spaCy for it would take a second."""
    data = word.encode(errors="replace")
    value = 1 ^ (len(data) * _MULTIPLIER & _MASK)
    for start in range(0, len(data), 8):
        block = int.from_bytes(data[start : start + 8], "little")
        if start + 8 <= len(data):
            block = block * _MULTIPLIER & _MASK
            block = (block ^ block >> 47) * _MULTIPLIER & _MASK
        value = (value ^ block) * _MULTIPLIER & _MASK
    value = (value ^ value >> 47) * _MULTIPLIER & _MASK
    return value ^ value >> 47
