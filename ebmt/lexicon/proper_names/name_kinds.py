"""The four kinds of proper noun, and the classes that stand for them."""

from functools import cache, lru_cache

from ebmt.lexicon.semantics import wordnet
from ebmt.text.tables import read_table


@cache
def _rows() -> list[dict[str, str]]:
    return read_table(__package__, "name_kinds")


@lru_cache(maxsize=5_000)
def kind_of(synset: str) -> str:
    """The kind of name that a synset falls under: person, place, organization, or otherwise product."""
    identity = wordnet.synset_named(synset)
    lineage = {identity, *wordnet.synset(identity).ancestors}
    fitting = (
        row["kind"]
        for row in _rows()
        if not lineage.isdisjoint(map(wordnet.synset_named, row["under"].split()))
    )
    return next(fitting, "product")


def class_of_kind(kind: str) -> int:
    """The synset to give a name when only its kind is known."""
    return next(wordnet.synset_named(row["class"]) for row in _rows() if row["kind"] == kind)
