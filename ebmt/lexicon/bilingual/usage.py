"""Counts of how English joins nouns (`land price`, `price of land`), from JMdict's glosses and WordNet."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from ebmt import progress
from ebmt.cache import cached_file
from ebmt.lexicon.bilingual import jmdict
from ebmt.lexicon.database import Database, creating
from ebmt.lexicon.semantics import wordnet

_WITH_OF = re.compile(r"(?:\S+ )?(\S+) of (?:an? |the |one's )?(?:\S+ )?(\S+)")


class Uses(NamedTuple):
    """The number of glosses that have a word in each place."""

    before_of: int = 0  # price, in `price of land`
    after_of: int = 0  # land
    modifier: int = 0  # land, in `land price`
    head: int = 0  # price


def compiled_file() -> Path:
    return cached_file("usage-v1.db", _compile)


def _compile(path: Path) -> None:
    counts: dict[str, Counter[str]] = {place: Counter() for place in Uses._fields}
    for (gloss,) in _glosses.rows("SELECT text FROM gloss WHERE text LIKE '% %'"):
        if len(words := gloss.split()) == 2:
            counts["modifier"][words[0]] += 1
            counts["head"][words[1]] += 1
        elif match := _WITH_OF.fullmatch(gloss):
            counts["before_of"][match[1]] += 1
            counts["after_of"][match[2]] += 1
    schema = f"CREATE TABLE uses (word TEXT PRIMARY KEY, {', '.join(Uses._fields)}) WITHOUT ROWID;"
    with progress.task("Compiling English usage (once only)"), creating(path, schema) as out:
        words = sorted(set().union(*counts.values()))
        rows = ((word, *(count[word] for count in counts.values())) for word in words)
        out.executemany("INSERT INTO uses VALUES (?, ?, ?, ?, ?)", rows)


_glosses = Database(jmdict.compiled_file)
_database = Database(compiled_file)


@lru_cache(maxsize=20_000)
def uses(word: str) -> Uses:
    """How often a lower-case word takes each place in JMdict's glosses."""
    rows = _database.rows("SELECT * FROM uses WHERE word = ?", word)
    return Uses(*rows[0][1:]) if rows else Uses()


def is_attested(phrases: Sequence[str]) -> bool:
    """Whether any of these lower-case phrases is a gloss, or a noun in WordNet."""
    query = f"SELECT 1 FROM gloss WHERE text IN ({', '.join('?' * len(phrases))}) LIMIT 1"
    return bool(_glosses.rows(query, *phrases)) or any(wordnet.senses(phrase, "n") for phrase in phrases)


@lru_cache(maxsize=20_000)
def continuations(words: str) -> int:
    """How many glosses begin with these lower-case words and go on: `price of` has `price of land`."""
    query = "SELECT count(*) FROM gloss WHERE text > ? AND text < ?"
    return int(_glosses.rows(query, words + " ", words + "!")[0][0])
