"""Pronouns, determiners, copulas and the other words that are listed rather than looked up."""

from collections import defaultdict
from functools import cache

from ebmt.analysis.tree import Phrase, Tree
from ebmt.model.target import Target, read_target
from ebmt.rules.conditions import condition
from ebmt.rules.words.markers import TABLE_SUFFIX
from ebmt.text.language import Language
from ebmt.text.tables import read_table


@cache
def _rows(language: Language) -> dict[str, list[dict[str, str]]]:
    rows = defaultdict(list)
    for row in read_table(__package__, f"words_{TABLE_SUFFIX[language]}"):
        rows[row["word"]].append(row)
    return dict(rows)


def listed_targets(tree: Tree, phrase: Phrase) -> list[tuple[Target, float]]:
    """Each translation that fits, with its prior."""
    rows = _rows(tree.language)
    word = phrase.key if phrase.key in rows else phrase.lemma
    if phrase.features.voice != "active" or (word != phrase.key and phrase.key.endswith(("く", "に"))):
        return []
    return [
        (read_target(row["target"]), float(row["prior"]))
        for row in rows.get(word, ())
        if condition(row["when"])(tree, phrase)
    ]
