"""Compiles JMdict into the tables that `jmdict` reads."""

import json
import sqlite3
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import closing
from functools import cache
from pathlib import Path

from ebmt import progress
from ebmt.lexicon.bilingual.gloss_cleaning import clean
from ebmt.lexicon.bilingual.verbal_nouns import verbs_for
from ebmt.lexicon.database import creating, installed_file, open_read_only
from ebmt.lexicon.semantics import wordnet
from ebmt.text.tables import read_table

_SCHEMA = """
CREATE TABLE article (id INTEGER PRIMARY KEY, body TEXT);
CREATE TABLE headword (text TEXT, article INTEGER, PRIMARY KEY (text, article)) WITHOUT ROWID;
CREATE TABLE gloss (
    text TEXT, article INTEGER, verb INTEGER, remoteness INTEGER, PRIMARY KEY (text, article, verb)
) WITHOUT ROWID;
"""
_Spelling = tuple[str, str, Sequence[str]]
_Sense = tuple[str, Sequence[str], list[str], list[tuple[str, int]]]


def compile_jmdict(path: Path) -> None:
    wordnet.compiled_file()
    with (
        progress.task("Compiling the dictionary (once only)", 3) as advance,
        closing(open_read_only(installed_file("jamdict_data", "jamdict.db"))) as source,
        creating(path, _SCHEMA) as out,
    ):
        kanji = _spellings(source, "Kanji", "KJ")
        kana = _spellings(source, "Kana", "KN")
        advance(1)
        senses = _senses(source)
        advance(1)
        encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), check_circular=False).encode
        articles = ((key, encode((kanji[key], kana[key], senses[key]))) for key in sorted(senses))
        out.executemany("INSERT INTO article VALUES (?, ?)", articles)
        headwords = ((spelling[0], key) for key in senses for spelling in kanji[key] + kana[key])
        out.executemany("INSERT OR IGNORE INTO headword VALUES (?, ?)", headwords)
        common = {
            key for key in senses for _, tags, _ in kanji[key] + kana[key] if tags not in ("", "irregular")
        }
        out.executemany("INSERT OR IGNORE INTO gloss VALUES (?, ?, ?, ?)", _gloss_rows(senses, common))
        advance(1)


def _grouped(source: sqlite3.Connection, query: str) -> dict[int, list[str]]:
    groups: dict[int, list[str]] = defaultdict(list)
    for key, text in source.execute(query):
        groups[key].append(text)
    return groups


def _spellings(source: sqlite3.Connection, table: str, prefix: str) -> dict[int, list[_Spelling]]:
    tags = _grouped(source, f"SELECT kid, text FROM {prefix}P")
    for (key,) in source.execute(
        f"SELECT kid FROM {prefix}I WHERE text GLOB '*usage*' OR text GLOB '*dated*'"
    ):
        tags[key].append("irregular")  # ateji and gikun are ordinary spellings
    restrictions = _grouped(source, "SELECT kid, text FROM KNR") if table == "Kana" else {}
    spellings: dict[int, list[_Spelling]] = defaultdict(list)
    for key, article, text in source.execute(f"SELECT ID, idseq, text FROM {table} ORDER BY ID"):
        spellings[article].append((text, " ".join(tags.get(key, ())), restrictions.get(key, ())))
    return spellings


def _senses(source: sqlite3.Connection) -> dict[int, list[_Sense]]:
    table = read_table(__package__, "jmdict_tags")

    @cache
    def tags_of(descriptions: tuple[str, ...]) -> str:
        found = (
            next((row["tag"] for row in table if description.startswith(row["description"])), "")
            for description in descriptions
        )
        return " ".join(dict.fromkeys(filter(None, found)))

    described = _grouped(source, "SELECT sid, text FROM pos UNION ALL SELECT sid, text FROM misc")
    limits = _grouped(source, "SELECT sid, 'field' FROM field UNION SELECT sid, 'dialect' FROM dialect")
    restrictions = _grouped(source, "SELECT sid, text FROM stagk UNION ALL SELECT sid, text FROM stagr")
    raw_glosses = _grouped(source, "SELECT sid, text FROM SenseGloss ORDER BY rowid")
    senses: dict[int, list[_Sense]] = defaultdict(list)
    for key, article in source.execute("SELECT ID, idseq FROM Sense ORDER BY ID"):
        tags = tags_of(tuple(described.pop(key, ()))).split() + limits.get(key, [])
        glosses = [gloss for raw in raw_glosses.pop(key, ()) if (gloss := _gloss(raw, tags))[1:]]
        derived = [
            (verb, place)
            for place, gloss in enumerate(glosses if "suru" in tags else ())
            if gloss[0] in "-n"
            for verb in verbs_for(gloss[1:])
        ]
        if glosses:
            senses[article].append((" ".join(tags), restrictions.get(key, ()), glosses, derived))
    return senses


def _gloss(raw: str, tags: list[str]) -> str:
    """The cleaned gloss after one letter: v for a verb, n if it had a note, w for both, - for neither."""
    verb = raw.startswith("to ") and (
        "verb" in tags
        or "classical" in tags
        or (("suru" in tags or "adverb" not in tags) and bool(wordnet.senses(raw.split()[1], "v")))
    )
    return "-nvw"[("(" in raw) + 2 * verb] + clean(raw, verb=verb)


def _gloss_rows(senses: dict[int, list[_Sense]], common: set[int]) -> Iterator[tuple[str, int, bool, int]]:
    """The index from gloss to article. Its last column is a rough rank, so that a lookup can skip unlikely ones."""
    for article, article_senses in senses.items():
        rarity = 0 if article in common else 5
        for number, (tags, _, glosses, derived) in enumerate(article_senses):
            remoteness = rarity + min(number, 2) + 2 * ("rare" in tags or "classical" in tags)
            for place, gloss in enumerate(glosses):
                yield gloss[1:].lower(), article, gloss[0] in "vw", remoteness + min(place, 2)
            for verb, place in derived:
                yield verb.lower(), article, True, remoteness + min(place, 2) + 1
