"""Builds a clause's shell by rule: its connective, its place in the parent, and its auxiliaries."""

import re
from functools import lru_cache
from typing import NamedTuple

from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.model import features as f
from ebmt.model.edge import Edge
from ebmt.model.pattern import Layer
from ebmt.model.shape import Shape
from ebmt.model.target import Ending, Target, WordClass, Zone
from ebmt.rules.clauses.english import english_shells
from ebmt.rules.clauses.japanese import japanese_shells
from ebmt.rules.conditions import PHRASE, Condition, PhraseCondition, Vocabulary
from ebmt.rules.proposals import rule_edge
from ebmt.rules.punctuation import ends_sentence, marks, words
from ebmt.rules.tables import TABLE_SUFFIX
from ebmt.rules.words.markers import SURE, read_sure_prior, shorter_links
from ebmt.text.language import Language
from ebmt.text.punctuation import STOPS
from ebmt.text.tables import read_rows

_LAST_RESORT = {Language.JA: "|finite|,", Language.EN: "|te|て_、"}
_LEAST_PRIOR = 0.015

# The vocabulary of conditions about a clause as it has been translated so far.
TRANSLATED_CLAUSE = Vocabulary[Shape](
    "translated clause",
    {
        "subject": lambda shape: shape.subject != "none",
        "light": lambda shape: (
            shape.word_class is WordClass.ADJECTIVE and shape.subject == "none" and not shape.heavy
        ),
    },
)


class _Row(NamedTuple):
    link: re.Pattern[str]
    when: PhraseCondition
    under: PhraseCondition
    needs: Condition[Shape]
    zone: Zone
    ending: Ending
    prior: float
    is_sure: bool


class _Tie(NamedTuple):
    """A way to join a clause to its parent."""

    zone: Zone
    ending: Ending
    prior: float
    is_sure: bool = False


_ROWS = {
    language: [
        _Row(
            row.parsed("link", re.compile),
            row.parsed("when", PHRASE.compile),
            row.parsed("under", PHRASE.compile),
            row.parsed("needs", TRANSLATED_CLAUSE.compile),
            row.parsed("zone", lambda name: Zone[name.upper()]),
            row.parsed("ending", Ending.parse),
            *row.parsed("prior", read_sure_prior),
        )
        for row in read_rows(__package__, f"connectives_{suffix}")
    ]
    for language, suffix in TABLE_SUFFIX.items()
}


@lru_cache(maxsize=4096)
def _rows_for(language: Language, link: str) -> list[_Row]:
    return [row for row in _ROWS[language] if row.link.fullmatch(link)]


@lru_cache(maxsize=4096)
def connective_words(language: Language, link: str) -> frozenset[str]:
    """What the rules put before an English clause with this link, or after a Japanese one."""
    endings = (row.ending for row in _rows_for(language, link))
    words = (
        (ending.before if language is Language.JA else ending.after).strip(" ,、").split()
        for ending in endings
    )
    return frozenset(each[0 if language is Language.JA else -1] for each in words if each)


def _connectives(tree: Tree, clause: Phrase, shape: Shape) -> list[_Tie]:
    """The zone, ending and prior of each row that fits the clause's link, or else a shorter form of the link."""
    if clause.role is Role.ROOT or clause.parent is None:
        return _on_its_own(tree, clause, shape)
    for link in shorter_links(tree.language, clause.link):
        found = [
            _Tie(row.zone, row.ending, row.prior, row.is_sure)
            for row in _rows_for(tree.language, link)
            if row.needs.holds(shape)
            and row.when.holds(tree, clause)
            and row.under.holds(tree, clause.parent)
        ]
        if found:
            return [tie for tie in found if tie.is_sure] or found
    return [_Tie(Zone.FRONT, Ending.parse(_LAST_RESORT[tree.language]), 0.1)]


def _on_its_own(tree: Tree, clause: Phrase, shape: Shape) -> list[_Tie]:
    """A main clause has no connective, but a subordinate one keeps it when it stands alone: `if it rains`."""
    rows = [] if not clause.link or ends_sentence(tree, clause) else _rows_for(tree.language, clause.link)
    ties = [
        _Tie(Zone.HEAD, row.ending._replace(after=row.ending.after.rstrip(" ,、")), row.prior)
        for row in rows
        if row.zone in (Zone.FRONT, Zone.BACK)
        and row.link.pattern != ".*"
        and row.needs.holds(shape)
        and not row.is_sure
    ]
    return ties[:1] or [_Tie(Zone.HEAD, Ending(), 1.0)]


def shell_edges(
    tree: Tree, clause: Phrase, shape: Shape, ending: str | None, style: str | None
) -> list[Edge]:
    """Edges that turn a clause's translated core into a whole clause.

    `ending` is the connective and verb form that the parent's template requires. If it is None, the table of
    connectives supplies them.
    """
    ties = _connectives(tree, clause, shape)
    certainty = SURE if ties[0].is_sure else 0.0
    if ending is not None:  # a template that ties the clause in another way has the sure rows against it
        wanted = Ending.parse(ending)
        certainty *= 1 if any(tie.ending[:2] == wanted[:2] for tie in ties) else -1
        ties = [_Tie(Zone.HEAD, wanted, 1.0)]
    opening, closing = marks(tree, clause)
    is_quoted = '"' in opening and (clause.role is Role.ROOT or clause.link.endswith("と"))
    if is_quoted and STOPS.isdisjoint(closing) and closing:  # Japanese needs no stop before 」
        closing = [".", *closing]
    edges: list[Edge] = []
    for zone, tie, tie_prior, _ in ties:
        if tree.language is Language.JA:
            shells = english_shells(tree, clause, shape, Ending() if is_quoted else tie, closing)
        else:
            shells = japanese_shells(tree, clause, shape, tie, closing, style)
        for items, prior in shells:
            if prior * tie_prior >= _LEAST_PRIOR or not edges:
                placed = tuple(item._replace(zone=zone) for item in (*words(zone, opening), *items))
                name = (
                    " ".join((*clause.features.names(), tie.before, tie.after)).strip()
                    or tie.form
                    or "statement"
                )
                target = Target(placed, shape.word_class, ending=str(tie))
                edges.append(rule_edge(clause, Layer.WHOLE, target, "clause", name, prior * tie_prior))
                if certainty:
                    edges[-1].features[f.CERTAIN] = certainty
    return edges
