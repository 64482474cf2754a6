"""Words an English label, such as a button's, as a Japanese one: Save changes → 変更を保存."""

from collections.abc import Sequence
from dataclasses import replace

from ebmt.analysis.clause_features import SentenceType
from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.model import features as f
from ebmt.model.edge import Edge
from ebmt.model.target import WordClass, Zone
from ebmt.text.language import Language
from ebmt.text.punctuation import STOPS

_LONGEST = 6  # tokens; anything longer is a heading or a message, which keeps its verb
_FIRMNESS = 0.1


def is_label(tree: Tree, clause: Phrase) -> bool:
    """Whether an English text is a predicate with no subject, auxiliary or final stop."""
    if tree.language is Language.JA or clause.role is not Role.ROOT or clause.grammar:
        return False
    return not clause.child(Role.SUBJECT) and STOPS.isdisjoint(tree.tokens[i].text for i in clause.marker)


def label_edges(tree: Tree, clause: Phrase, cores: Sequence[Edge]) -> list[Edge]:
    """For a short label, each core that is a noun with する, without its する."""
    is_order = clause.features.sentence_type is SentenceType.COMMAND
    if not is_order or len(tree.tokens) > _LONGEST or not is_label(tree, clause):
        return []
    edges = []
    for edge in cores:
        items = edge.target.items
        if edge.target.word_class is not WordClass.SURU or len(items) < 2 or items[-1].text != "する":
            continue
        noun = items[-2]
        if noun.zone is Zone.HEAD and len(noun.text) > 1 and not "ぁ" <= noun.text[-1] <= "ん":
            target = edge.target._replace(items=items[:-1], word_class=WordClass.COPULA)
            edges.append(replace(edge, target=target, features={**edge.features, f.CERTAIN: _FIRMNESS}))
    return edges
