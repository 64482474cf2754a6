"""Translates a phrase's particle or preposition by rule, and chooses its zone in the parent."""

import re
from functools import lru_cache
from typing import NamedTuple

from ebmt.analysis.tree import Phrase, Tree
from ebmt.model.edge import Edge
from ebmt.model.pattern import Layer
from ebmt.model.target import Kind, Target, Zone, read_target
from ebmt.rules.conditions import PHRASE, PhraseCondition
from ebmt.rules.proposals import rule_edge
from ebmt.rules.punctuation import marks, with_marks
from ebmt.rules.tables import TABLE_SUFFIX, read_prior
from ebmt.text.language import Language
from ebmt.text.tables import read_rows

_LAST_RESORT = {
    (Language.JA, True): "@oblique (1)",
    (Language.JA, False): "@oblique of (1)",
    (Language.EN, True): "@middle (1) に",
    (Language.EN, False): "@early (1) の",
}
_UNMARKED = {Language.JA: "@middle (1)", Language.EN: "@early (1)"}


class _Row(NamedTuple):
    link: re.Pattern[str]
    when: PhraseCondition
    under: PhraseCondition
    target: Target
    prior: float
    example: str


_ROWS = {
    language: [
        _Row(
            row.parsed("link", re.compile),
            row.parsed("when", PHRASE.compile),
            row.parsed("under", PHRASE.compile),
            row.parsed("target", read_target),
            row.parsed("prior", read_prior),
            row["example"],
        )
        for row in read_rows(__package__, f"markers_{suffix}")
    ]
    for language, suffix in TABLE_SUFFIX.items()
}


@lru_cache(maxsize=4096)
def _rows_for(language: Language, link: str) -> list[_Row]:
    return [row for row in _ROWS[language] if row.link.fullmatch(link)]


def shorter_links(language: Language, link: str) -> list[str]:
    """The link and its shorter forms, in the order to try them: には then に, `from under` then `under`."""
    if language is Language.JA:
        return [link[:end] for end in range(len(link), 0, -1)] + [
            link[start:] for start in range(1, len(link))
        ] or [""]
    pieces = link.split()
    return [" ".join(pieces[start:]) for start in range(len(pieces))] + pieces[:1] or [""]


def marker_edges(tree: Tree, phrase: Phrase) -> list[Edge]:
    """An edge for each row that fits the phrase's link, or else a shorter form of it, or else a default edge."""
    parent = phrase.parent or phrase
    found: list[tuple[Target, float, str | None]] = []
    for link in shorter_links(tree.language, phrase.link):
        for row in _rows_for(tree.language, link):
            if row.when.holds(tree, phrase) and row.under.holds(tree, parent):
                is_telling = bool(phrase.link) or len(row.target.items) != 1
                found.append((row.target, row.prior, f"as in {row.example}" if is_telling else None))
        if found:
            break
    else:
        text = _LAST_RESORT[tree.language, parent.is_predicate] if phrase.link else _UNMARKED[tree.language]
        found.append((read_target(text), 0.1, "last resort"))
    opening, closing = marks(tree, phrase)
    edges = []
    for target, prior, name in found:
        if phrase.asks and tree.language is Language.JA and parent.is_predicate:
            target = _fronted(target)
        target = with_marks(target, opening, closing)
        edges.append(rule_edge(phrase, Layer.WHOLE, target, "marker", name, prior, (phrase,)))
    return edges


def _fronted(target: Target) -> Target:
    """Move a question word to the front and strand its preposition: who did you go with?"""
    items = (
        item._replace(zone=Zone.QUESTION, form="subject")
        if item.kind is Kind.SLOT and item.zone not in (Zone.SUBJECT, Zone.HEAD)
        else item
        for item in target.items
    )
    return target._replace(items=tuple(sorted(items, key=lambda item: item.zone)))
