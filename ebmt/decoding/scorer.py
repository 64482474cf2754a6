"""A hypothesis's score: its edges' features, the language model and the length, each times its weight."""

import json
from collections.abc import Mapping, Sequence
from functools import cache

import numpy as np
from numpy.typing import NDArray

from ebmt.analysis.english.clauses import NEGATIVE_WORDS
from ebmt.analysis.tree import Tree
from ebmt.decoding.spans.covers import Cover
from ebmt.decoding.spans.word_order import WordOrder
from ebmt.lm.fluency import Fluency
from ebmt.model.edge import Edge
from ebmt.model.hypothesis import Hypothesis, Words, steps_of
from ebmt.model.pattern import Layer
from ebmt.model.shape import Shape
from ebmt.model.target import Kind, Part
from ebmt.retrieval.phrases.index import PhraseIndex
from ebmt.rules.punctuation import ends_sentence
from ebmt.store.settings import Settings
from ebmt.text.language import Language
from ebmt.text.tables import read_table

Weights = Mapping[str, float]
_NEGATIVES = NEGATIVE_WORDS | {"not", "n't", "never", "without", "unless"}


def weights_column(language: Language, runs: PhraseIndex) -> str:
    """For translating into `language`. A store that is too small for runs trusts the rules more."""
    return language.value if runs.is_usable else f"{language}-small"


@cache
def default_weights(column: str) -> Weights:
    return {row["feature"]: float(row[column]) for row in read_table("ebmt.model", "weights")}


def weights_of(settings: Settings, language: Language, runs: PhraseIndex) -> Weights:
    """The store's own where it has been tuned, and the defaults for any feature that came later."""
    own = settings.weights_en if language is Language.EN else settings.weights_ja
    return {**default_weights(weights_column(language, runs)), **json.loads(own or "{}")}


class Scorer:
    def __init__(self, tree: Tree, fluency: Fluency, weights: Weights) -> None:
        self.fluency, self.weights, self._fluency = fluency, weights, fluency.of_run
        self._into_english = tree.language is Language.JA
        # A noun phrase on its own does not begin or end as a sentence does.
        self._is_sentence = tree.root.is_predicate or ends_sentence(tree, tree.root)
        self._edges: dict[Edge, tuple[float, int, float]] = {}  # its score, negations and estimate

    def weighted(self, features: Mapping[str, float]) -> float:
        total, weights = 0.0, self.weights
        for name, value in features.items():
            total += weights.get(name, 0.0) * value
        return total

    def estimate(self, edge: Edge) -> float:
        """What the edge adds, as far as that is known before its slots are filled."""
        if edge in self._edges:
            return self._edges[edge][2]
        fluency, negations = 0.0, 0
        for _, kind, words, _ in steps_of(edge.target.items):
            if kind is Kind.WORD:
                fluency += self._fluency(words)
                if self._into_english and not _NEGATIVES.isdisjoint(words):
                    negations += sum(word in _NEGATIVES for word in words)
            elif kind is Kind.AGREEING or kind is Kind.OWN:
                fluency += self.fluency.usual_word
        if not edge.target.items and edge.layer is Layer.WHOLE:
            edge.features["unsaid"] = 1.0
        score = self.weighted(edge.features)
        estimate = score + fluency
        self._edges[edge] = score, negations - self._source_negations(edge), estimate
        return estimate

    def keeps_polarity(self, shell: Edge, core: Shape) -> bool:
        """何も言わない is `say nothing` or `not say anything`, so a shell must suit the core that it wraps."""
        self.estimate(shell)
        balance = self._edges[shell][1] + core.negations
        return balance == 0 or (balance < 0 and shell.phrase.features.sentence_type == "question")

    def _source_negations(self, edge: Edge) -> int:
        if not self._into_english:
            return 0
        negative = sum(phrase.features.is_negative for phrase in edge.worded)
        return negative + (edge.layer is Layer.WHOLE and edge.phrase.features.is_negative)

    def score(self, hypothesis: Hypothesis, is_sentence: bool = False) -> Hypothesis:
        edge = hypothesis.edge
        base, negations, _ = self._edges[edge]
        for child in hypothesis.children:
            base += child.base
            negations += child.negations
        if negations and edge.layer is Layer.WHOLE and edge.phrase.is_predicate:
            if edge.phrase.features.sentence_type != "question" or negations > 0:  # 行きませんか invites
                hypothesis.features["negation"] = abs(negations)
            negations = 0
        if hypothesis.features:
            base += self.weighted(hypothesis.features)
        words = hypothesis.words
        if edge.layer is Layer.CORE and self._into_english and edge.phrase.is_predicate:
            parts = hypothesis.parts  # the auxiliaries are still to come between subject and verb
            split = len(parts[Part.FRONT]) + len(parts[Part.QUESTION]) + len(parts[Part.SUBJECT])
            fluency = self._fluency(words[:split]) + self._fluency(words[split:])
        elif is_sentence:
            fluency = self.final_fluency(words)
        else:
            fluency = self._fluency(words)
        hypothesis.base, hypothesis.negations, hypothesis.score = base, negations, base + fluency
        return hypothesis

    def final_fluency(self, words: Words) -> float:
        return self.fluency.of_sentence(words) if self._is_sentence else self._fluency(words)

    def feature_table(
        self, sentences: Sequence[Cover], order: WordOrder | None, names: Sequence[str]
    ) -> NDArray[np.float32]:
        """For each finished translation, the values whose weighted sum is its score."""
        columns = {name: column for column, name in enumerate(names)}

        def row(*owns: Mapping[str, float]) -> NDArray[np.float32]:
            found = np.zeros(len(names), np.float32)
            for own in owns:
                for name, value in own.items():
                    if name in columns:
                        found[columns[name]] += value
            return found

        @cache
        def total(part: Cover | Hypothesis) -> NDArray[np.float32]:
            if isinstance(part, Hypothesis):
                return sum(map(total, part.children), row(part.edge.features, part.features))
            return sum(
                map(total, [part.hypothesis] if part.hypothesis else part.children), row(part.features)
            )

        table = np.array(
            [total(one) + row(self.fluency.features(one.words, self._is_sentence)) for one in sentences]
        )
        joins = [(n, part) for n, one in enumerate(sentences) for part in one.parts() if part.is_join]
        for swaps in (False, True):
            own = [
                (n, part.start, part.children[0].end, part.end) for n, part in joins if part.swaps is swaps
            ]
            if own and order:
                rows, i, k, j = np.array(own).T
                for name, values in order.features(i, k, j, swaps).items():
                    table[:, columns[name]] += np.bincount(rows, values.astype(np.float64), len(table))
        return table
