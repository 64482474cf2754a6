"""Lookups in the compiled WordNet. A kind is WordNet's part of speech: n, v, a or r."""

import re
import struct
from array import array
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from ebmt.cache import cached_file
from ebmt.lexicon.database import Database
from ebmt.lexicon.parts_of_speech import PartOfSpeech

# Raise this whenever the reader, the compiler, realms.tsv or word_classes.tsv changes.
_VERSION = 3
_SENSE = struct.Struct("4i")

# The lexicographer files noun.artifact and noun.food.
THING_FILES = (6, 13)
KINDS = {
    PartOfSpeech.NOUN: "n",
    PartOfSpeech.NAME: "n",
    PartOfSpeech.VERB: "v",
    PartOfSpeech.COPULA: "v",
    PartOfSpeech.ADJECTIVE: "a",
    PartOfSpeech.ADJECTIVAL_NOUN: "a",
    PartOfSpeech.DETERMINER: "a",
    PartOfSpeech.ADVERB: "r",
}


class Sense(NamedTuple):
    """One meaning of a lemma."""

    synset: int  # the identity of its synset
    tags: int  # how often the sense was met in WordNet's tagged corpus
    capitalised: bool
    file: int  # the number of its lexicographer file, a broad class such as noun.food


class Synset(NamedTuple):
    """A set of synonyms, with its place in the hierarchy."""

    name: str
    lemmas: tuple[str, ...]
    word_class: int  # see `thesaurus.word_class`
    ancestors: tuple[int, ...]  # nearest first
    gains: tuple[tuple[int, float], ...]  # the information that each node above it adds


class Link(NamedTuple):
    """A link from a lemma to a related word: decide → decision, solar → sun."""

    kind: str  # of the lemma
    form: str  # the related word
    form_kind: str
    strength: float  # the share of the lemma's uses that are in a linked sense


def compiled_file() -> Path:
    """The path of the compiled WordNet, which is made first if the cache folder lacks it."""
    return cached_file(f"wordnet-3.0-v{_VERSION}.db", _compile)


def _compile(path: Path) -> None:
    from ebmt.lexicon.semantics.wordnet_compiler import compile_wordnet

    compile_wordnet(path)


_database = Database(compiled_file)


@lru_cache(maxsize=30_000)
def senses(lemma: str, kind: str) -> tuple[Sense, ...]:
    """The senses of a lower-case lemma, in WordNet's order."""
    rows = _database.rows("SELECT senses FROM lemma WHERE lemma = ? AND kind = ?", lemma, kind)
    return tuple([tuple.__new__(Sense, row) for row in _SENSE.iter_unpack(rows[0][0])]) if rows else ()


@lru_cache(maxsize=30_000)
def tag_count(lemma: str, kind: str) -> int:
    """How often a lower-case lemma occurs in WordNet's sense-tagged corpus."""
    return sum(sense.tags for sense in senses(lemma, kind))


@lru_cache(maxsize=10_000)
def morphy(noun: str) -> str | None:
    """The lemma that NLTK's `morphy` gives for a lower-case noun: geese → goose. None if it finds none.

    A plural that is a lemma itself, such as `glasses`, stays as it is.
    """
    if senses(noun, "n"):
        return noun
    rows = _database.rows("SELECT singular FROM plural WHERE form = ?", noun)
    return str(rows[0][0]) if rows else None


def proper_senses(name: str) -> list[Sense]:
    """The noun senses that are spelled with these capitals, so that Nara is not the agency NARA."""
    return [
        sense
        for sense in senses(name.lower(), "n")
        if sense.capitalised and name in synset(sense.synset).lemmas
    ]


def lemmas(identity: int) -> tuple[str, ...]:
    """The words of a synset. This is cheaper than `synset(identity).lemmas`."""
    return tuple(_database.rows("SELECT lemmas FROM synset WHERE id = ?", identity)[0][0].split("|"))


@lru_cache(maxsize=50_000)
def class_number(identity: int) -> int:
    """The word class of a synset. This is cheaper than `synset(identity).word_class`."""
    return int(_database.rows("SELECT class FROM synset WHERE id = ?", identity)[0][0])


@lru_cache(maxsize=15_000)
def synset(identity: int) -> Synset:
    """The synset with this identity, which comes from `senses` or `synset_named`."""
    query = "SELECT name, lemmas, class, ancestors, nodes, gains FROM synset WHERE id = ?"
    name, lemmas, word_class, ancestors, nodes, gains = _database.rows(query, identity)[0]
    vector = tuple(zip(array("i", nodes), array("f", gains), strict=True))
    return Synset(name, tuple(lemmas.split("|")), word_class, tuple(array("i", ancestors)), vector)


@lru_cache(maxsize=5_000)
def synset_named(name: str) -> int:
    """The identity of the synset with a name such as person.n.01. An unknown name is a KeyError."""
    if match := re.fullmatch(r"(.+)\.([nvasr])\.([0-9]{1,3})", name):
        known = senses(match[1].lower().replace("_", " "), match[2].replace("s", "a"))
        if 1 <= int(match[3]) <= len(known):
            return known[int(match[3]) - 1].synset
    raise KeyError(name)


@lru_cache(maxsize=10_000)
def links(lemma: str) -> tuple[Link, ...]:
    """The derivational and pertainym links of a lower-case lemma, whichever way they point."""
    query = "SELECT kind, form, form_kind, strength FROM link WHERE lemma = ?"
    return tuple(map(Link._make, _database.rows(query, lemma)))
