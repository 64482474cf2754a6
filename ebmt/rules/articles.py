"""The article and number of an English noun phrase, as competing edges."""

from functools import cache

from ebmt.analysis.tree import Phrase, Tree
from ebmt.rules.conditions import condition
from ebmt.rules.proposals import rule_edge
from ebmt.rules.shapes import Shape
from ebmt.templates.cuts import Layer
from ebmt.templates.edges import Edge
from ebmt.templates.targets import Target, WordClass, read_target
from ebmt.text.tables import read_table

_ROWS = read_table(__package__, "articles")


@cache
def _target(article: str, number: str) -> Target:
    agrees = "agrees=plural" if number else ""
    return read_target(
        f"{agrees} <front> {article} <question> <subject> <before> <head:{number}> <after> <back>"
    )


def article_edges(tree: Tree, phrase: Phrase, shape: Shape) -> list[Edge]:
    if shape.word_class not in (WordClass.NOUN, WordClass.PLURAL):
        return [rule_edge(phrase, Layer.BARE, _target("", ""), "article", None, 1.0)]
    determiner = "none" if shape.subject == "none" else "some"
    best: dict[tuple[str, str], float] = {}
    for row in _ROWS:
        if row["determiner"] in ("any", determiner) and condition(row["when"])(tree, phrase):
            form = row["article"], row["number"]
            if shape.word_class is WordClass.PLURAL:
                form = row["article"].replace("a", ""), "plural"
            best[form] = max(best.get(form, 0), float(row["prior"]))
    edges = []
    for (article, number), prior in best.items():
        name = " ".join(filter(None, (article, number)))
        edge = rule_edge(phrase, Layer.BARE, _target(article, number), "article", name or None, prior)
        edge.features[
            f"article.{name.replace(' ', '-') or 'none'}" if determiner == "none" else "article.given"
        ] = 1.0
        edges.append(edge)
    return edges
