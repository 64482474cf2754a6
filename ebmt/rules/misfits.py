"""Marks the proposals that a table knows to be wrong in their context."""

import re
from collections import defaultdict

from ebmt.analysis.tree import Phrase, Tree
from ebmt.model.edge import Edge
from ebmt.model.target import Kind
from ebmt.rules.conditions import condition
from ebmt.text.language import Language
from ebmt.text.tables import read_table

_WORDS = (Kind.WORD, Kind.HEAD, Kind.OWN)
_ROWS: dict[str, list[dict[str, str]]] = defaultdict(list)
for _row in read_table(__package__, "misfits"):
    for _word in _row["about"].split():
        _ROWS[_word].append(_row)


def marking_misfits(tree: Tree, phrase: Phrase, edges: list[Edge]) -> list[Edge]:
    """The user's own wording is never one."""
    space = " " if tree.language is Language.JA else ""
    for row in (*_ROWS.get(phrase.lemma, ()), *_ROWS.get(phrase.link or "-", ())):
        tried = [
            edge for edge in edges if row["layer"] in ("any", edge.layer) and "user" not in edge.features
        ]
        for edge in tried if tried and condition(row["when"])(tree, phrase) else ():
            words = ("own" if i.kind is Kind.OWN else i.text for i in edge.target.items if i.kind in _WORDS)
            if re.search(row["wording"], space.join(words)):
                edge.features["misfit"] = 1.0
    return edges
