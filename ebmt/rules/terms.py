"""The user's terms as constraints on the chart."""

from ebmt.analysis.tree import Phrase, Tree
from ebmt.templates.edges import Edge


def term_edges(tree: Tree, phrase: Phrase) -> list[Edge]:
    """Core edges for a head that is a term, in the active voice."""
    return []


def obeying_terms(tree: Tree, edges: list[Edge]) -> list[Edge]:
    """Without the edges that would word a term in another way."""
    return edges
