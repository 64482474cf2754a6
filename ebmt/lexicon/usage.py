"""How English joins nouns, as far as JMdict's glosses and WordNet's compounds show it."""

from collections.abc import Sequence
from functools import lru_cache

from ebmt.lexicon import jmdict, wordnet
from ebmt.lexicon.database import Database

_database = Database(jmdict.compiled_file)


def is_attested(phrases: Sequence[str]) -> bool:
    """Whether any of these lower-case phrases is a gloss, or a noun in WordNet."""
    if not phrases:
        return False
    query = f"SELECT 1 FROM gloss WHERE text IN ({', '.join('?' * len(phrases))}) LIMIT 1"
    return bool(_database.rows(query, *phrases)) or any(wordnet.senses(phrase, "n") for phrase in phrases)


@lru_cache(maxsize=20_000)
def continuations(words: str) -> int:
    """How many glosses begin with these lower-case words and go on: `price of` has `price of land`."""
    query = "SELECT count(*) FROM gloss WHERE text > ? AND text < ?"
    return int(_database.rows(query, words + " ", words + "!")[0][0])
