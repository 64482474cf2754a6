"""Translates pronouns, determiners, copulas and other words from a table, in place of the dictionary."""

from collections import defaultdict
from typing import NamedTuple

from ebmt.analysis.tree import Phrase, Tree
from ebmt.model.target import Target, read_target
from ebmt.rules.conditions import PHRASE, PhraseCondition
from ebmt.rules.tables import TABLE_SUFFIX, read_prior
from ebmt.text.language import Language
from ebmt.text.tables import read_rows


class _Row(NamedTuple):
    when: PhraseCondition
    target: Target
    prior: float


def _rows_by_word(language: Language) -> dict[str, list[_Row]]:
    rows = defaultdict(list)
    for row in read_rows(__package__, f"words_{TABLE_SUFFIX[language]}"):
        when, target = row.parsed("when", PHRASE.compile), row.parsed("target", read_target)
        rows[row["word"]].append(_Row(when, target, row.parsed("prior", read_prior)))
    return dict(rows)


_ROWS = {language: _rows_by_word(language) for language in Language}


def listed_targets(tree: Tree, phrase: Phrase) -> list[tuple[Target, float]]:
    """Each translation that fits, with its prior."""
    rows = _ROWS[tree.language]
    word = phrase.key if phrase.key in rows else phrase.lemma
    if phrase.features.voice != "active" or (word != phrase.key and phrase.key.endswith(("く", "に"))):
        return []
    return [(row.target, row.prior) for row in rows.get(word, ()) if row.when.holds(tree, phrase)]
