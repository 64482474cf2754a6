"""Puts a sentence's candidates through the checks of `ebmt.model.constraints`, best first."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from ebmt.analysis.tokens import Token
from ebmt.analysis.tree import Tree
from ebmt.decoding.explain.tracing import readers
from ebmt.decoding.ranking import Candidate, Ranking
from ebmt.decoding.surface import masked_text
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.terms import Term
from ebmt.model import features as f
from ebmt.model.constraints.checks import CHECKS, Violation, gravity, violations, with_originals
from ebmt.model.constraints.glosses import LIGHT_WORDS
from ebmt.model.constraints.statement import RequiredTerm, Statement
from ebmt.model.edge import Edge
from ebmt.model.hypothesis import Hypothesis
from ebmt.rules.words.term_wording import says
from ebmt.text.language import Language
from ebmt.text.normalisation import Normalised, folded

_CONTENT = (Pos.NOUN, Pos.NAME, Pos.VERB, Pos.ADJECTIVE, Pos.ADJECTIVAL_NOUN)
_MOST_WEIGHED = 12  # candidates whose failures are compared, where none passes


class Checked(NamedTuple):
    """A candidate of some search, with the checks that it fails."""

    ranking: Ranking
    candidate: Candidate
    violations: list[Violation]


def required_terms(found: Sequence[Sequence[Term]], target: Language) -> list[RequiredTerm]:
    """`found` holds the user's translations of each term of a source."""

    def is_in(terms: Sequence[Term], words: Sequence[str]) -> bool:
        return any(says(words, term, target) for term in terms)

    return [
        RequiredTerm(terms[0].ja if target is Language.JA else terms[0].en, partial(is_in, terms))
        for terms in found
    ]


class Checker:
    """Checks the translations of one sentence."""

    def __init__(self, text: Normalised, tree: Tree) -> None:
        terms = required_terms([phrase.terms for phrase in tree.phrases if phrase.terms], tree.language.other)
        self._source = Statement(tree.language, text.text, tree.tokens, terms)
        self._protected = text.protected
        self._order = list(CHECKS.values())

    def passing(self, ranking: Ranking) -> Iterator[Candidate]:
        """The candidates that fail no check. One tends to fail as the last did, so that check is tried first."""
        order = self._order
        for candidate in ranking.candidates:
            if candidate.words:
                target = self._statement(ranking, candidate)
                failed = next((check for check in order if check(self._source, target)), None)
                if failed is None:
                    yield candidate
                else:
                    order.insert(0, order.pop(order.index(failed)))

    def least_wrong(self, rankings: Sequence[Ranking]) -> Checked:
        """Of the first few candidates of each search, the earliest whose failures are the least grave."""
        checked = (
            Checked(ranking, candidate, self._violations(self._statement(ranking, candidate)))
            for ranking in rankings
            for candidate in [one for one in ranking.candidates if one.words][:_MOST_WEIGHED]
            or [ranking.best()]
        )
        return min(checked, key=lambda one: gravity(one.violations))

    def _violations(self, target: Statement) -> list[Violation]:
        return with_originals(violations(self._source, target), self._protected)

    def _statement(self, ranking: Ranking, candidate: Candidate) -> Statement:
        tree = ranking.tree
        text = masked_text(tree, candidate.words, ranking.spelling)
        return Statement(tree.language.other, folded(text), unlinked=_unlinked(tree, candidate.hypothesis))


def _unlinked(tree: Tree, hypothesis: Hypothesis) -> list[Token]:
    """The content words under each edge whose example has more words without a link in its source than in its target.

    Where the two are as many, one side rewords the other.
    """
    dropping = {part.edge for part in hypothesis.derivation() if _drops(part.edge)}
    if not dropping:
        return []
    read = readers(tree, hypothesis)
    return [
        tree.tokens[phrase.content[0]]
        for phrase in tree.phrases
        if phrase.pos in _CONTENT and phrase.content and read.get(phrase.content[0]) in dropping
        if tree.tokens[phrase.content[0]].lemma.lower() not in LIGHT_WORDS
    ]


def _drops(edge: Edge) -> bool:
    features = edge.features
    dropped = features.get(f.DROPPED, 0) + features.get(f.PHRASE_DROPPED, 0)
    return dropped > features.get(f.ADDED, 0) + features.get(f.PHRASE_ADDED, 0) and f.USER not in features
