"""Translates a phrase's particle or preposition by rule, and chooses its zone in the parent."""

import re
from functools import lru_cache
from typing import NamedTuple

from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.model import features as f
from ebmt.model.edge import Edge
from ebmt.model.pattern import Layer
from ebmt.model.target import Item, Kind, Target, Zone, read_target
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
_ONLY = re.compile("(だけ|のみ|しか)(?!でなく)")
_CONJUNCTIONS = {"または": "or", "および": "and"}
SURE = 0.8  # the value of the feature `certain` for a row that is sure of its structure
_UNMARKED = {Language.JA: "@middle (1)", Language.EN: "@early (1)"}


def read_sure_prior(text: str) -> tuple[float, bool]:
    """Parse a prior such as `0.6` or `sure 0.6`. Where sure rows fit, no others do, and they outrank rare examples."""
    return read_prior(text.removeprefix("sure ")), text.startswith("sure ")


class _Row(NamedTuple):
    link: re.Pattern[str]
    when: PhraseCondition
    under: PhraseCondition
    target: Target
    prior: float
    is_sure: bool
    example: str


_ROWS = {
    language: [
        _Row(
            row.parsed("link", re.compile),
            row.parsed("when", PHRASE.compile),
            row.parsed("under", PHRASE.compile),
            row.parsed("target", read_target),
            *row.parsed("prior", read_sure_prior),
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
    link, added = _without_operators(phrase) if tree.language is Language.JA else (phrase.link, [])
    rows = _fitting_rows(tree, phrase, link)
    found: list[tuple[Target, float, str | None]] = [
        (row.target, row.prior, f"as in {row.example}" if phrase.link or len(row.target.items) != 1 else None)
        for row in rows
    ]
    if not found:
        text = _LAST_RESORT[tree.language, parent.is_predicate] if phrase.link else _UNMARKED[tree.language]
        found.append((read_target(text), 0.1, "last resort"))
    opening, closing = marks(tree, phrase)
    edges = []
    for target, prior, name in found:
        if phrase.asks and tree.language is Language.JA and parent.is_predicate:
            target = _fronted(target)
        target = with_marks(target, opening, closing)
        if added and target.items:
            first = (Item(target.items[0].zone, Kind.WORD, word) for word in added)
            target = target._replace(items=(*first, *target.items))
        edges.append(rule_edge(phrase, Layer.WHOLE, target, "marker", name, prior, (phrase,)))
        if rows and rows[0].is_sure:
            edges[-1].features[f.CERTAIN] = SURE
    return edges


def _fitting_rows(tree: Tree, phrase: Phrase, link: str) -> list[_Row]:
    parent = phrase.parent or phrase
    for shorter in shorter_links(tree.language, link):
        rows = _rows_for(tree.language, shorter)
        if found := [row for row in rows if row.when.holds(tree, phrase) and row.under.holds(tree, parent)]:
            return [row for row in found if row.is_sure] or found
    return []


def _without_operators(phrase: Phrase) -> tuple[str, list[str]]:
    """The link without what English says before the preposition, and those words: 会員にのみ is `only` and に."""
    link, added = phrase.link, []
    for conjunction, word in _CONJUNCTIONS.items():
        if link.endswith(conjunction) and phrase.role is not Role.CONJUNCT:  # 窓口で、または郵便で
            link, added = link.removesuffix(conjunction), [word]
    if (rest := _ONLY.sub("", link)) != link and (rest or phrase.role is not Role.OBLIQUE):
        return rest, [*added, "only"]
    return link, added


def _fronted(target: Target) -> Target:
    """Move a question word to the front and strand its preposition: who did you go with?"""
    items = (
        item._replace(zone=Zone.QUESTION, form="subject")
        if item.kind is Kind.SLOT and item.zone not in (Zone.SUBJECT, Zone.HEAD)
        else item
        for item in target.items
    )
    return target._replace(items=tuple(sorted(items, key=lambda item: item.zone)))
