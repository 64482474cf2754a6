"""Translates parsed sentences against one view of the store."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

from sqlalchemy import Connection

from ebmt.analysis.analyser import Analyser, Sentences, build_tree
from ebmt.analysis.terms.glossary import Glossary
from ebmt.analysis.terms.marking import mark_compounds, with_terms
from ebmt.analysis.tree import Tree
from ebmt.decoding.beam import THOROUGH, beam_for
from ebmt.decoding.explain import derivation
from ebmt.decoding.explain.confidence import confidence, signs
from ebmt.decoding.explain.results import Translation
from ebmt.decoding.explain.tracing import placements
from ebmt.decoding.rerank.endings import Endings
from ebmt.decoding.rerank.ngrams import Reals
from ebmt.decoding.rerank.reranker import whole_features
from ebmt.decoding.scorer import Scorer, Weights
from ebmt.decoding.spans.covers import Cover
from ebmt.decoding.spans.fragments import fragments
from ebmt.decoding.spans.search import SpanSearch
from ebmt.decoding.spans.word_order import WordOrder
from ebmt.decoding.surface import written
from ebmt.decoding.tree.chart import Chart
from ebmt.decoding.tree.proposers import Proposers, patterns_to_look_up
from ebmt.lm.fluency import Fluency
from ebmt.pipeline.politeness import level_of
from ebmt.retrieval.phrases.index import Matches, PhraseIndex
from ebmt.retrieval.phrases.spelling import Spelling
from ebmt.retrieval.templates import TemplateIndex
from ebmt.text.language import Language
from ebmt.text.normalisation import Normalised, normalise


class Search(NamedTuple):
    """A sentence's finished hypotheses, best first."""

    tree: Tree
    scorer: Scorer
    hypotheses: list[Cover]
    protected: tuple[str, ...]
    spelling: Spelling
    order: WordOrder | None = None

    def best(self) -> Cover:
        return next((cover for cover in self.hypotheses if cover.words), self.hypotheses[0])

    def signs(self, hypothesis: Cover) -> dict[str, float]:
        makers = [part if isinstance(part, Cover) else part.edge for part, _ in derivation.walk(hypothesis)]
        return signs(self.scorer, hypothesis, self.hypotheses, makers)

    def text(self, hypothesis: Cover) -> str:
        return written(self.tree, hypothesis.words, self.spelling, self.protected)


@dataclass(frozen=True, slots=True)
class Decoder:
    connection: Connection
    analyser: Analyser
    index: TemplateIndex
    runs: PhraseIndex
    fluency: Fluency
    weights: Weights
    source: Language
    style: str | None = None
    glossary: Glossary | None = None
    thorough: bool = False

    def with_weights(self, weights: Weights) -> Self:
        return replace(self, weights=weights, fluency=Fluency(self.fluency.model, weights))

    def parse(self, texts: Sequence[str]) -> list[tuple[Normalised, Sentences]]:
        normalised = [normalise(text) for text in texts]
        return list(zip(normalised, self.analyser.parse(normalised, self.source, self.glossary), strict=True))

    def search(self, text: Normalised, sentences: Sentences) -> Search:
        tree = build_tree(sentences, self.source)
        if self.glossary:
            tree = with_terms(tree, self.glossary)
        mark_compounds(tree)
        found = self.index.find(self.connection, self.source, patterns_to_look_up(tree))
        scorer = Scorer(tree, self.fluency, self.weights)
        beam = THOROUGH if self.thorough else beam_for(tree, self.runs.size)
        chart = Chart(tree, Proposers(tree, found, self.style, beam.least_share), scorer, beam)
        size = len(tree.tokens)
        covers = [Cover(0, size, h.words, h.base, h.score, {}, hypothesis=h) for h in chart.translations()]
        endings = Endings(tree, self.runs.spelling.has_labels())
        search = Search(tree, scorer, covers, text.protected, self.runs.spelling)
        if size == 1 or not self.runs.is_usable or endings.is_foreign:
            return _rescored(search, endings, {})
        matches = Matches(self.runs.corpora, tree.tokens)
        if matches.closeness >= beam.least_closeness:
            search = self._with_runs(search, chart, matches)
        return _rescored(
            search, endings, whole_features(self.runs, matches, [c.words for c in search.hypotheses])
        )

    def _with_runs(self, search: Search, chart: Chart, matches: Matches) -> Search:
        tree, scorer, found = search.tree, search.scorer, self.runs.find(matches)
        order = WordOrder(tree, found.swaps, placements(tree, search.hypotheses[0]))
        joined = SpanSearch(tree, scorer, order, chart.beam).translations(found.runs, fragments(chart))
        if self.style and tree.language is Language.EN and tree.root.is_predicate:
            joined = [c for c in joined if level_of("".join(c.words).rstrip("。?!") + "。") == self.style]
        features = {"spans": 1.0, "spans.size": len(tree.tokens), "spans.near": matches.closeness}
        for cover in joined:
            cover.features = {**cover.features, **features}
            cover.score += scorer.weighted(features)
        return search._replace(hypotheses=search.hypotheses + joined, order=order)

    def translate(
        self, source: str, text: Normalised, sentences: Sentences, alternatives: int
    ) -> Translation:
        search = self.search(text, sentences)
        best = search.best()
        result = search.text(best) or source
        others = dict.fromkeys(map(search.text, search.hypotheses)) if alternatives else {}
        unknown = derivation.unknown_words(best)
        return Translation(
            source,
            result,
            self.source.other.value,
            confidence(search.signs(best), len(unknown), self.source.other),
            unknown,
            derivation.steps(search.tree, best, text, result),
            [other for other in others if other and other != result][:alternatives],
        )


def _rescored(search: Search, endings: Endings, wholes: Mapping[str, Reals]) -> Search:
    """With the features that only a finished translation has."""
    columns = {name: values.tolist() for name, values in wholes.items()}
    for place, cover in enumerate(search.hypotheses):
        features = {name: values[place] for name, values in columns.items()} | endings.features(cover.words)
        cover.features = {**cover.features, **features}
        cover.score += search.scorer.weighted(features)
    return search._replace(hypotheses=sorted(search.hypotheses, key=lambda cover: -round(cover.score, 9)))
