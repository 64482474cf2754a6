"""Endings and titles that say what a compound is: 市, 川, Inc., Mount."""

from collections import defaultdict
from functools import cache

from ebmt.lexicon.semantics import wordnet
from ebmt.text.language import Language
from ebmt.text.tables import read_table

Distribution = dict[int, float]


@cache
def _table(language: Language, proper: bool) -> dict[str, list[str]]:
    classes: dict[str, list[str]] = defaultdict(list)
    for row in read_table(__package__, "designators"):
        if row["of"] in ("any", "proper" if proper else "common"):
            for word in row[language].split():
                classes[word.lower()] += row["classes"].split()
    return dict(classes)


def designated(word: str, language: Language, proper: bool) -> Distribution:
    """The classes that a designator gives to a compound that ends with it: 川 makes a river.

    Write `^word` for one that opens the compound, such as `^Mount`. Any other word gives no classes.
    """
    names = _table(language, proper).get(word.lower(), [])
    total = sum(1 / place for place in range(1, len(names) + 1))
    return {wordnet.synset_named(name): 1 / place / total for place, name in enumerate(names, 1)}
