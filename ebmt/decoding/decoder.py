"""Translates parsed sentences against one view of the store: retrieval, the two passes, then reranking."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

from sqlalchemy import Connection

from ebmt.analysis.analyser import Analyser, Sentences, build_tree
from ebmt.analysis.terms.glossary import Glossary
from ebmt.analysis.terms.marking import mark_compounds, with_terms
from ebmt.analysis.tree import Tree
from ebmt.decoding.beam import THOROUGH, beam_for
from ebmt.decoding.checking import Checker
from ebmt.decoding.context import Context
from ebmt.decoding.explain import derivation
from ebmt.decoding.explain.confidence import confidence, lowered, signs
from ebmt.decoding.explain.results import Translation
from ebmt.decoding.explain.tracing import placements
from ebmt.decoding.ranking import Candidate, Ranking
from ebmt.decoding.rerank.candidates import Candidates
from ebmt.decoding.rerank.endings import is_unlike_examples
from ebmt.decoding.rerank.forms import level_of
from ebmt.decoding.rerank.reranker import reranking_features
from ebmt.decoding.scorer import Scorer
from ebmt.decoding.spans.fragments import fragments
from ebmt.decoding.spans.search import SpanSearch
from ebmt.decoding.spans.word_order import WordOrder
from ebmt.decoding.tree.chart import Chart
from ebmt.decoding.tree.proposers import Proposers, patterns_to_look_up
from ebmt.model.constraints.checks import Violation
from ebmt.model.hypothesis import Hypothesis
from ebmt.model.pattern import Grade
from ebmt.model.weights import Weights
from ebmt.retrieval.corrections import CorrectionIndex
from ebmt.retrieval.habits import Habits
from ebmt.retrieval.phrases.index import Matches, PhraseIndex
from ebmt.retrieval.templates import Found, TemplateIndex
from ebmt.rules.words.field_senses import StoreField
from ebmt.text.language import Language
from ebmt.text.normalisation import Normalised, normalise

Parsed = tuple[Normalised, Sentences]


class Retrieved(NamedTuple):
    """A sentence that is ready to be searched."""

    text: Normalised
    tree: Tree
    templates: list[Found]


@dataclass(frozen=True, slots=True)
class Decoder:
    connection: Connection
    analyser: Analyser
    templates: TemplateIndex
    corrections: CorrectionIndex
    habits: Habits
    phrases: PhraseIndex
    context: Context
    source: Language
    style: str | None = None  # polite or plain, into Japanese
    glossary: Glossary | None = None
    thorough: bool = False  # whether to search as widely in a large store as in a small one

    def with_weights(self, weights: Weights) -> Self:
        return replace(self, context=Context(self.context.model, weights, self.source.other))

    def is_name(self, word: str) -> bool:
        """Whether an emphasised word stays as it is. In Japanese, every Latin one does."""
        return self.source is Language.JA or self.habits.keeps_emphasised(self.connection, word)

    def parse(self, texts: Sequence[str]) -> list[Parsed]:
        normalised = [normalise(text, self.is_name) for text in texts]
        return list(zip(normalised, self.analyser.parse(normalised, self.source, self.glossary), strict=True))

    def retrieve(self, parsed: Sequence[Parsed]) -> list[Retrieved]:
        """Build the trees, and find the templates of them all with the same few queries."""
        trees = [self._tree(sentences) for _, sentences in parsed]
        found = self.templates.find(self.connection, self.source, list(map(patterns_to_look_up, trees)))
        return list(map(Retrieved, [text for text, _ in parsed], trees, found))

    def _tree(self, sentences: Sentences) -> Tree:
        tree = build_tree(sentences, self.source)
        if self.glossary:
            tree = with_terms(tree, self.glossary)
        mark_compounds(tree)
        return tree

    def search(self, sentence: Retrieved, is_literal: bool = False) -> Ranking:
        """The best translations of both passes, reranked. A literal search has no span pass."""
        tree, phrases = sentence.tree, self.phrases
        self.context.fluency.limit_memory()
        scorer = Scorer(tree, self.context)
        beam = THOROUGH if self.thorough else beam_for(tree, phrases.size)
        field = phrases.field(self.source)
        store = StoreField(field, phrases.is_usable and field is None)
        chart = Chart(
            tree, Proposers(tree, sentence.templates, self.style, beam.least_share, store), scorer, beam
        )
        from_tree, from_spans, matches, order = chart.translations(), [], None, None
        if (
            len(tree.tokens) > 1
            and phrases.is_usable
            and not is_unlike_examples(tree, phrases.spelling.has_labels())
        ):
            matches = Matches(phrases.corpora, tree.tokens)
        if matches and matches.closeness >= beam.least_closeness and not is_literal:
            found = phrases.find(matches)
            order = WordOrder(tree, found.swaps, placements(tree, self.context, from_tree[0]))
            from_spans = SpanSearch(tree, scorer, order, beam).translations(found.pairs, fragments(chart))
            from_spans = self._in_style(tree, from_spans)
        hypotheses = from_tree + from_spans
        words = [self.context.vocabulary.texts_of(hypothesis.words) for hypothesis in hypotheses]
        passes = [False] * len(from_tree) + [True] * len(from_spans)
        table = reranking_features(Candidates(tree, words, passes, phrases, matches))
        changes = table.scores(self.context.weights).tolist()
        candidates = [Candidate(h, words[n], h.score + changes[n], n) for n, h in enumerate(hypotheses)]
        candidates.sort(key=lambda candidate: -round(candidate.score, 9))
        return Ranking(tree, scorer, candidates, table, order, sentence.text.protected, phrases.spelling)

    def _in_style(self, tree: Tree, hypotheses: list[Hypothesis]) -> list[Hypothesis]:
        """Phrase pairs do not know their style, so the span pass's sentences are checked when they are finished."""
        if not (self.style and tree.language is Language.EN and tree.root.is_predicate):
            return hypotheses
        texts_of = self.context.vocabulary.texts_of
        return [
            h for h in hypotheses if level_of("".join(texts_of(h.words)).rstrip("。?!") + "。") == self.style
        ]

    def translate(self, source: str, sentence: Retrieved, alternatives: int) -> Translation:
        """`source` is the text as the user gave it."""
        ranking, checker = self.search(sentence), Checker(sentence.text, sentence.tree)
        passing = checker.passing(ranking)
        best, warnings = next(passing, None), list[Violation]()
        if best is None:
            first, ranking = ranking, self._literal_search(sentence)
            passing = checker.passing(ranking)
            if (best := next(passing, None)) is None:
                ranking, best, warnings = checker.least_wrong([first, ranking])
        result = ranking.text(best) or source
        others: dict[str, None] = {}
        while len(others) < alternatives and (other := next(passing, None)):
            others |= {text: None for text in [ranking.text(other)] if text and text != result}
        unknown = derivation.unknown_words(best.hypothesis)
        return Translation(
            source,
            result,
            self.source.other.value,
            lowered(confidence(signs(ranking, best), len(unknown), self.source.other), warnings),
            unknown,
            derivation.steps(ranking.tree, self.context, best.hypothesis, sentence.text, result),
            list(others),
            warnings,
        )

    def _literal_search(self, sentence: Retrieved) -> Ranking:
        """The tree pass with the rules, and with the examples of single words only. It is plain, and loses nothing."""
        words = [found for found in sentence.templates if found.pattern.grade is Grade.WORD]
        return self.search(sentence._replace(templates=words), is_literal=True)
