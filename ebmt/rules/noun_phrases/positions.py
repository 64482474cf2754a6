"""Position nouns and formal nouns, which English expresses with a preposition: 鞄の中, 君のおかげ.

Ikehara et al. (2002), §2.1, list these phrases and exclude them from their rules.
"""

from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.lexicon.semantics.thesaurus import Word
from ebmt.model.edge import Edge
from ebmt.model.target import read_target
from ebmt.rules.conditions import is_under
from ebmt.rules.noun_phrases.edges import HINT, SET_PRECISION, firm, whole_edge
from ebmt.rules.noun_phrases.nouns import NOUN, labels
from ebmt.text.tables import read_rows

_ROWS = read_rows(__package__, "positions")
_POSITIONS = [(frozenset(row["words"].split()), row.parsed("a", NOUN.compile), row) for row in _ROWS]
_WORDS = frozenset(word for row in _ROWS for word in row["words"].split())
_IN_JAPANESE = {row["preposition"]: row["words"].split()[0] for row in _ROWS if row["back"] == "yes"}
_SURFACES = ("furniture.n.01", "surface.n.01", "support.n.10", "protective_covering.n.01")
_PLACES = frozenset({"に", "で", "へ", "には", "では", "にも", "でも"})
_TIMES = frozenset({"as", "at the time of", "in the case of", "before", "after", "during"})


def position_edges(tree: Tree, noun: Phrase) -> list[Edge]:
    """Edges that translate "A の B" as a prepositional phrase, where B is in `positions.tsv`."""
    if len(noun.children) != 1 or _WORDS.isdisjoint((noun.lemma, noun.key)):
        return []
    landmark = noun.children[0]
    if landmark.link != "の" or not landmark.is_nominal or landmark.asks or landmark.child(Role.NUMBER):
        return []
    own = labels(tree, landmark)
    for words, condition, row in _POSITIONS:
        if (noun.lemma in words or noun.key in words) and condition.holds(own):
            if text := _wording(noun, row["preposition"]):
                name = f"position or formal noun, as in {row['example']}"
                return [firm(whole_edge(tree, noun, read_target(text), name, SET_PRECISION, landmark))]
            break
    return []


def _wording(noun: Phrase, preposition: str) -> str | None:
    """The target for the prepositional phrase, by the noun's role and particle.

    None where B stays a noun in English: 鞄の中は暗い, the inside of the bag is dark.
    """
    if noun.role is Role.ROOT:
        return f"{preposition} (1)"
    if noun.role is Role.COMPLEMENT:
        return f"@object {preposition} (1)"
    if preposition in _TIMES and noun.link in {"", "は", "も", *_PLACES}:
        return f"@front {preposition} (1) ," if noun.link.endswith("は") else f"@time {preposition} (1)"
    if (preposition == "about" and noun.link not in ("で", "に")) or (
        preposition in _TIMES and noun.link != "の"
    ):
        return None
    if noun.link in _PLACES or noun.link == "の":
        return f"@oblique {preposition} (1)"
    if noun.link == "から":
        return "@oblique from (1)" if preposition in ("in", "on") else f"@oblique from {preposition} (1)"
    return None


def preposition_edges(tree: Tree, noun: Phrase) -> list[Edge]:
    """Edges that give an English preposition a position noun: the book on the desk → 机の上の本.

    Only for a prepositional phrase that stands alone or modifies a noun.
    """
    position = _IN_JAPANESE.get(noun.link)
    is_alone = noun.role is Role.ROOT
    if not position or not (is_alone or (noun.parent and noun.parent.is_nominal)):
        return []
    if noun.link in ("between", "among") and not is_alone:
        return []  # the difference between them, それらの違い
    if noun.link == "on" and not is_under(Word(tree.language, noun.lemma, noun.pos), _SURFACES):
        return []  # a book on history
    target = read_target(f"(1) の {position}" if is_alone else f"@early (1) の {position} の")
    return [firm(whole_edge(tree, noun, target, f"position noun for {noun.link}", SET_PRECISION), HINT)]
