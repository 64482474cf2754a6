"""A hypothesis's score: its edges' features, the language model and the length, each times its weight."""

from collections import defaultdict
from collections.abc import Mapping
from functools import cache

from ebmt.analysis.english_clauses import NEGATIVE_WORDS
from ebmt.analysis.tree import Tree
from ebmt.decoding.hypotheses import Hypothesis, Words, steps_of
from ebmt.decoding.language_model import LanguageModel
from ebmt.rules.punctuation import ends_sentence
from ebmt.rules.shapes import Shape
from ebmt.templates.cuts import Layer
from ebmt.templates.edges import Edge
from ebmt.templates.targets import Kind, Part
from ebmt.text.language import Language
from ebmt.text.tables import read_table

Weights = Mapping[str, float]
# A model of a few sentences would favour their words above all others, so it is blended with a usual word.
_ENOUGH_SENTENCES = 1000
_USUAL_LOG, _USUAL_CLASS_LOG = -2.5, -1.5
_USUAL_WORD = {
    "language-model": _USUAL_LOG,
    "class-model": _USUAL_CLASS_LOG,
    "commonness": _USUAL_LOG,
    "length": 1.0,
}
_NEGATIVES = NEGATIVE_WORDS | {"not", "n't", "never", "without", "unless"}


@cache
def default_weights(language: Language) -> Weights:
    """For translating into `language`."""
    return {row["feature"]: float(row[language]) for row in read_table(__package__, "weights")}


class Scorer:
    def __init__(self, tree: Tree, model: LanguageModel, weights: Weights) -> None:
        self.model, self.weights = model, weights
        self._trust = min(1.0, model.sentences() / _ENOUGH_SENTENCES)
        self._usual_word = self._weighted(_USUAL_WORD)
        self._runs: dict[Words, float] = {}
        self._into_english = tree.language is Language.JA
        # A noun phrase on its own does not begin or end as a sentence does.
        self._is_sentence = tree.root.is_predicate or ends_sentence(tree, tree.root)
        self._edges: dict[Edge, tuple[float, int, float]] = {}  # its score, negations and estimate

    def _weighted(self, features: Mapping[str, float]) -> float:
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
                fluency += self._usual_word
        if not edge.target.items and edge.layer is Layer.WHOLE:
            edge.features["unsaid"] = 1.0
        score = self._weighted(edge.features)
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
            base += self._weighted(hypothesis.features)
        words = hypothesis.words
        if edge.layer is Layer.CORE and self._into_english and edge.phrase.is_predicate:
            parts = hypothesis.parts  # the auxiliaries are still to come between subject and verb
            split = len(parts[Part.FRONT]) + len(parts[Part.QUESTION]) + len(parts[Part.SUBJECT])
            fluency = self._fluency(words[:split]) + self._fluency(words[split:])
        elif is_sentence:
            fluency = self._weighted(self._word_features(words, self._is_sentence))
        else:
            fluency = self._fluency(words)
        hypothesis.base, hypothesis.negations, hypothesis.score = base, negations, base + fluency
        return hypothesis

    def _fluency(self, words: Words) -> float:
        if words not in self._runs:
            self._runs[words] = self._weighted(self._word_features(words, is_sentence=False))
        return self._runs[words]

    def _word_features(self, words: Words, is_sentence: bool) -> dict[str, float]:
        model, trust = self.model, self._trust
        unsure = (1 - trust) * len(words)
        fluency = model.score_sentence(words) if is_sentence else model.score(words)
        return {
            "language-model": trust * fluency + unsure * _USUAL_LOG,
            "class-model": trust * model.score_classes(words, is_sentence) + unsure * _USUAL_CLASS_LOG,
            "commonness": trust * model.score_alone(words) + unsure * _USUAL_LOG,
            "length": len(words),
        }

    def features(self, sentence: Hypothesis) -> dict[str, float]:
        """The values whose weighted sum is the score of a finished hypothesis."""
        totals = defaultdict(float, self._word_features(sentence.words, self._is_sentence))
        pending = [sentence]
        for hypothesis in pending:
            pending += hypothesis.children
            for name, value in (*hypothesis.edge.features.items(), *hypothesis.features.items()):
                totals[name] += value
        return dict(totals)
