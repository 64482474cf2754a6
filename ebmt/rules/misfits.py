"""Marks the proposals that a table knows to be wrong in their context."""

import re
from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

from ebmt.analysis.tree import Phrase, Tree
from ebmt.model import features as f
from ebmt.model.edge import Edge
from ebmt.model.target import Item, Kind
from ebmt.rules.conditions import PhraseCondition
from ebmt.rules.conditions.phrases import PHRASE
from ebmt.text.language import Language
from ebmt.text.tables import read_rows

_WORDS = (Kind.WORD, Kind.HEAD, Kind.OWN)


class _Misfit(NamedTuple):
    layer: str
    when: PhraseCondition
    wording: re.Pattern[str]


_MISFITS: dict[str, list[_Misfit]] = defaultdict(list)  # by a lemma or a marker of the source
for _row in read_rows(__package__, "misfits"):
    _misfit = _Misfit(_row["layer"], _row.parsed("when", PHRASE.compile), _row.parsed("wording", re.compile))
    for _word in _row["about"].split():
        _MISFITS[_word].append(_misfit)


def marking_misfits(tree: Tree, phrase: Phrase, edges: list[Edge]) -> list[Edge]:
    """Give the misfit feature to those of a phrase's edges that a row describes, unless they are the user's own."""
    space = " " if tree.language is Language.JA else ""
    for layer, when, wording in (*_MISFITS.get(phrase.lemma, ()), *_MISFITS.get(phrase.link or "-", ())):
        tried = edges if layer == "any" else [edge for edge in edges if edge.layer == layer]
        for edge in tried if tried and when.holds(tree, phrase) else ():
            if f.USER not in edge.features and wording.search(_text(edge.target.items, space)):
                edge.features[f.MISFIT] = 1.0
    return edges


@lru_cache(maxsize=20_000)
def _text(items: tuple[Item, ...], space: str) -> str:
    return space.join("own" if item.kind is Kind.OWN else item.text for item in items if item.kind in _WORDS)
