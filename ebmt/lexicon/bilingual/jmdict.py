"""Lookups in the compiled JMdict. An article is what JMdict calls an entry: spellings and senses."""

import json
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from ebmt.cache import cached_file
from ebmt.lexicon.database import Database, installed_file

# Raise this whenever the compiler, the cleaning of glosses or jmdict_tags.tsv changes.
_VERSION = 3
_MOST_GLOSSED = 16
_GLOSSED = f"""
SELECT body FROM article WHERE id IN (
    SELECT article FROM gloss WHERE text = ?1
    GROUP BY article ORDER BY min(remoteness + 8 * (verb != ?2)), article LIMIT {_MOST_GLOSSED}
) ORDER BY id
"""


class Spelling(NamedTuple):
    text: str
    tags: frozenset[str]  # JMdict's priority tags, and "irregular"
    only_for: tuple[str, ...]  # the kanji spellings that a reading is limited to


class Gloss(NamedTuple):
    text: str
    place: int
    verb: bool
    noted: bool  # a note in parentheses narrowed it
    derived: bool = False  # a verb made from a noun gloss


class Sense(NamedTuple):
    tags: frozenset[str]  # those of jmdict_tags.tsv, "field" and "dialect"
    only_for: tuple[str, ...]
    glosses: tuple[Gloss, ...]


class Article(NamedTuple):
    kanji: tuple[Spelling, ...]
    kana: tuple[Spelling, ...]
    senses: tuple[Sense, ...]


def compiled_file() -> Path:
    return cached_file(f"jmdict-1.5-v{_VERSION}.db", _compile)


def _compile(path: Path) -> None:
    from ebmt.lexicon.bilingual.jmdict_compiler import compile_jmdict

    compile_jmdict(path)


_new = tuple.__new__  # a third of the time of a named tuple's own constructor
_database = Database(compiled_file)
# JMdict, JMnedict and KANJIDIC as they are installed.
source = Database(lambda: installed_file("jamdict_data", "jamdict.db"))


def is_headword(word: str) -> bool:
    return bool(_database.rows("SELECT 1 FROM headword WHERE text = ? LIMIT 1", word))


@lru_cache(maxsize=5_000)
def spelled(word: str) -> tuple[Article, ...]:
    """The articles that have exactly this spelling, in kanji or in kana."""
    query = "SELECT body FROM headword JOIN article ON id = article WHERE text = ?"
    return tuple(_article(body) for (body,) in _database.rows(query, word))


@lru_cache(maxsize=500)
def glossed(phrase: str, verb: bool = False) -> tuple[Article, ...]:
    """The likeliest of the articles that have this lower-case phrase as a cleaned gloss."""
    return tuple([_article(body) for (body,) in _database.rows(_GLOSSED, phrase, verb)])


@cache
def kanji_grades() -> dict[str, int]:
    """The school year in which each kanji is taught, from KANJIDIC. 8 is any year of secondary school."""
    return dict(source.rows("SELECT literal, CAST(grade AS INTEGER) FROM character WHERE grade > ''"))


@lru_cache(maxsize=4_000)
def _tags(text: str) -> frozenset[str]:
    return frozenset(text.split())


def _spellings(rows: list[tuple[str, str, list[str]]]) -> tuple[Spelling, ...]:
    return tuple([_new(Spelling, (text, _tags(tags), tuple(only_for))) for text, tags, only_for in rows])


def _sense(tags: str, only_for: list[str], listed: list[str], verbs: list[tuple[str, int]]) -> Sense:
    glosses = [
        _new(Gloss, (text[1:], n, text[0] in "vw", text[0] in "nw", False)) for n, text in enumerate(listed)
    ]
    glosses += [Gloss(verb, place, True, glosses[place].noted, derived=True) for verb, place in verbs]
    return _new(Sense, (_tags(tags), tuple(only_for), tuple(glosses)))


def _article(body: str) -> Article:
    kanji, kana, senses = json.loads(body)
    return Article(_spellings(kanji), _spellings(kana), tuple([_sense(*sense) for sense in senses]))
