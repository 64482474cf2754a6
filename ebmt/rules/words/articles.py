"""Proposes the article and number of an English noun phrase, as competing edges."""

import math
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from ebmt.analysis.tree import Phrase, Tree
from ebmt.model import features as f
from ebmt.model.edge import Edge
from ebmt.model.pattern import Layer
from ebmt.model.shape import Shape
from ebmt.model.target import Kind, Target, WordClass, read_target
from ebmt.rules.conditions import PHRASE, PhraseCondition
from ebmt.rules.proposals import rule_edge
from ebmt.rules.tables import one_of, read_prior
from ebmt.text.tables import read_rows


class _Row(NamedTuple):
    when: PhraseCondition
    determiner: str  # whether the phrase must have one already: none, some or any
    article: str
    number: str
    prior: float


_ROWS = [
    _Row(
        row.parsed("when", PHRASE.compile),
        row.parsed("determiner", one_of("none", "some", "any")),
        row.parsed("article", one_of("", "a", "the", "no", "own")),
        row.parsed("number", one_of("", "plural")),
        row.parsed("prior", read_prior),
    )
    for row in read_rows(__package__, "articles")
]
_SINGLE = PHRASE.compile("single")
_UNSEEN = 0.15


@cache
def _target(article: str, number: str) -> Target:
    agrees = "agrees=plural" if number == "plural" else ""
    article = "[:possessive]" if article == "own" else article
    return read_target(
        f"{agrees} <front> {article} <question> <subject> <before> <head:{number}> <after> <back>"
    )


def article_edges(tree: Tree, phrase: Phrase, shape: Shape, examples: Sequence[Edge]) -> list[Edge]:
    """An edge for each article and number that a row of `articles.tsv` allows.

    `examples` are stored translations of the same noun without dependents. They are evidence of its usual
    form.
    """
    if shape.word_class not in (WordClass.NOUN, WordClass.PLURAL):
        return [rule_edge(phrase, Layer.BARE, _target("", ""), "article", None, 1.0)]
    determiner = "none" if shape.subject == "none" else "some"
    is_single = _SINGLE.holds(tree, phrase)
    best: dict[tuple[str, str], float] = {}
    for row in _ROWS:
        if row.determiner in ("any", determiner) and row.when.holds(tree, phrase):
            form = row.article, row.number
            if shape.word_class is WordClass.PLURAL:
                form = (row.article, "singular") if is_single else (row.article.removeprefix("a"), "plural")
            best[form] = max(best.get(form, 0), row.prior)
    edges = []
    for (article, number), prior in best.items():
        name = " ".join(filter(None, (article, number.replace("singular", ""))))
        edge = rule_edge(phrase, Layer.BARE, _target(article, number), "article", name or None, prior)
        edge.features[
            f.ARTICLE[name.replace(" ", "-") or "none"] if determiner == "none" else f.ARTICLE_GIVEN
        ] = 1.0
        if examples:
            edge.features[f.ARTICLE_EVIDENCE] = _evidence(
                examples, article if determiner == "none" else None, number
            )
        edges.append(edge)
    return edges


def _evidence(examples: Sequence[Edge], article: str | None, number: str) -> float:
    """The log share of the examples that have this number and, unless it is None, this article."""
    share = 0.0
    for edge in examples:
        first = edge.target.items[0]
        theirs = "own" if first.kind is Kind.OWN else {"a": "a", "an": "a", "the": "the"}.get(first.text, "")
        if article in (None, theirs) and (edge.target.agreement == "plural") == (number == "plural"):
            share += math.exp(edge.features[f.LEXICALISED.frequency])
    return math.log(share + _UNSEEN / math.sqrt(len(examples)))
