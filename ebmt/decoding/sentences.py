"""Translates parsed sentences against one view of the store."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sqlalchemy import Connection

from ebmt.analysis.analyser import Analyser, Sentences, build_tree
from ebmt.analysis.glossary import Glossary
from ebmt.analysis.terms import mark_compounds, with_terms
from ebmt.analysis.tree import Tree
from ebmt.decoding import derivation
from ebmt.decoding.chart import Beam, Chart
from ebmt.decoding.confidence import confidence
from ebmt.decoding.features import Scorer, Weights
from ebmt.decoding.hypotheses import Hypothesis
from ebmt.decoding.language_model import LanguageModel
from ebmt.decoding.proposers import Proposers, cuts_to_look_up
from ebmt.decoding.results import Translation
from ebmt.generation.english import english_text
from ebmt.generation.japanese import japanese_text
from ebmt.lexicon.terms import is_kept
from ebmt.retrieval.templates import TemplateIndex
from ebmt.rules.punctuation import ends_sentence
from ebmt.text.language import Language
from ebmt.text.normalisation import Normalised, normalise
from ebmt.text.protection import restore


class Search(NamedTuple):
    """A sentence's finished hypotheses, best first."""

    tree: Tree
    scorer: Scorer
    hypotheses: list[Hypothesis]
    protected: tuple[str, ...]

    def text(self, hypothesis: Hypothesis) -> str:
        if self.tree.language is Language.EN:
            return restore(japanese_text(hypothesis.words), self.protected)
        as_sentence = ends_sentence(self.tree, self.tree.root) or hypothesis.words[-1:] in (
            (".",),
            ("?",),
            ("!",),
        )
        text = english_text(hypothesis.words, as_sentence)
        for term in (term for phrase in self.tree.phrases for term in phrase.terms):
            first = term.en.split()[0]
            if (is_kept(term) or (term.proper and first != "the")) and hypothesis.words[:1] == (first,):
                text = first + text[len(first) :]  # psql has no capital even at the start
            if term.en.endswith(".") and text.endswith(term.en + "."):
                text = text[:-1]
        return restore(text, self.protected)


@dataclass(frozen=True, slots=True)
class Decoder:
    connection: Connection
    analyser: Analyser
    index: TemplateIndex
    model: LanguageModel
    weights: Weights
    source: Language
    style: str | None = None
    beam: Beam = Beam()  # noqa: RUF009 (a named tuple cannot change)
    glossary: Glossary | None = None

    def parse(self, texts: Sequence[str]) -> list[tuple[Normalised, Sentences]]:
        normalised = [normalise(text) for text in texts]
        return list(zip(normalised, self.analyser.parse(normalised, self.source, self.glossary), strict=True))

    def search(self, text: Normalised, sentences: Sentences) -> Search:
        tree = build_tree(sentences, self.source)
        if self.glossary:
            tree = with_terms(tree, self.glossary)
        mark_compounds(tree)
        found = self.index.find(self.connection, self.source, cuts_to_look_up(tree))
        scorer = Scorer(tree, self.model, self.weights)
        chart = Chart(tree, Proposers(tree, found, self.style), scorer, self.beam)
        return Search(tree, scorer, chart.translations(), text.protected)

    def translate(
        self, source: str, text: Normalised, sentences: Sentences, alternatives: int
    ) -> Translation:
        search = self.search(text, sentences)
        best = next(
            (hypothesis for hypothesis in search.hypotheses if hypothesis.words), search.hypotheses[0]
        )
        result = search.text(best) or source
        others = dict.fromkeys(map(search.text, search.hypotheses)) if alternatives else {}
        return Translation(
            source,
            result,
            self.source.other.value,
            confidence(best),
            [word for step, _ in derivation.walk(best) if (word := step.edge.unknown)],
            derivation.steps(search.tree, best, text.protected),
            [other for other in others if other and other != result][:alternatives],
        )
