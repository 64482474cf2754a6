"""The pairs of sibling phrases whose order the zones must not change, in either direction."""

from itertools import pairwise

from ebmt.analysis.japanese.coordination import is_chained
from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.text.language import Language

_STARTS = frozenset({"から", "からの", "from"})
_ENDS = frozenset({"まで", "までは", "までの", "へ", "への", "に", "to", "until", "till", "through", "into"})


def ordered_siblings(tree: Tree) -> dict[Phrase, Phrase]:
    """Each phrase that must come right before a sibling, with that sibling.

    These are the start of a range (from nine to five, 九時から五時まで), and each clause of a chain.
    """
    following: dict[Phrase, Phrase] = {}
    for head in tree.phrases:
        if len(head.children) < 2:
            continue
        for start, end in pairwise(head.children):
            if start.link in _STARTS and end.link in _ENDS and start.is_nominal and end.is_nominal:
                following[start] = end
        if tree.language is Language.JA:
            clauses = [child for child in head.children if is_chained(child)]
        else:
            clauses = [child for child in head.children if child.is_predicate and child.role is Role.CONJUNCT]
        following.update(pairwise(clauses))
    return following
