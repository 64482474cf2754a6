"""A hypothesis's score: the weighted features of its edges, plus the fluency of its words."""

from collections.abc import Sequence

from ebmt.analysis.tree import Tree
from ebmt.decoding.context import Context
from ebmt.lm.fluency import CONTEXT, NOTHING
from ebmt.model import features as f
from ebmt.model.constraints.negation import negations_changed
from ebmt.model.edge import Edge
from ebmt.model.hypothesis import Boundary, Hypothesis
from ebmt.model.pattern import Layer
from ebmt.model.plan import NO_PLAN, Segment
from ebmt.model.shape import Shape
from ebmt.model.target import Zone
from ebmt.rules.punctuation import ends_sentence
from ebmt.text.language import Language

_CORE, _WHOLE, _SUBJECT_ZONE = Layer.CORE, Layer.WHOLE, int(Zone.SUBJECT)


class Scorer:
    """Scores the edges and hypotheses of one sentence."""

    def __init__(self, tree: Tree, context: Context) -> None:
        self.context, self.fluency, self.weights = context, context.fluency, context.weights
        self._plans = context.plans
        self._into_english = tree.language is Language.JA
        self._negative = {p for p in tree.phrases if p.features.is_negative} if self._into_english else set()
        # A noun phrase on its own does not begin or end as a sentence does.
        self.is_sentence = tree.root.is_predicate or ends_sentence(tree, tree.root)

    def estimate(self, edge: Edge) -> float:
        """What a tree edge adds, as far as that is known before its slots are filled. It is then ready for use."""
        plan = edge.plan
        if plan is NO_PLAN:
            plan = edge.plan = self._plans[edge.target]
            if not plan.steps and edge.layer is _WHOLE:
                edge.features[f.UNSAID] = 1.0
            edge.score = self.weights.dot(edge.features)
            if self._into_english:
                edge.negations = plan.negations
            if negative := self._negative:
                edge.negations -= len(negative.intersection(edge.worded))
                edge.negations -= edge.layer is _WHOLE and edge.phrase in negative
        return edge.score + plan.fluency

    def keeps_polarity(self, shell: Edge, core: Shape) -> bool:
        """何も言わない is `say nothing` or `not say anything`, so a shell must suit the core that it wraps."""
        self.estimate(shell)
        balance = shell.negations + core.negations
        return not balance or not negations_changed(shell.phrase, balance)

    def score(self, hypothesis: Hypothesis) -> Hypothesis:
        """Fill in the scores of a tree hypothesis, and return it."""
        edge = hypothesis.edge
        base, negations = edge.score, edge.negations
        for child in hypothesis.children:
            base += child.base
            negations += child.negations
        if negations and edge.layer is _WHOLE and edge.phrase.is_predicate:
            if changed := negations_changed(edge.phrase, negations):
                hypothesis.features = {**(hypothesis.features or {}), f.NEGATION: changed}
            negations = 0
        if hypothesis.features:
            base += self.weights.dot(hypothesis.features)
        if self._into_english and edge.layer is _CORE and edge.phrase.is_predicate:
            boundary = self._of_segments(hypothesis.segments, _SUBJECT_ZONE)
        elif len(hypothesis.words) <= CONTEXT:
            boundary = self.fluency.of_phrase(hypothesis.words)
        else:
            boundary = self._of_segments(hypothesis.segments, -1)
        hypothesis.base, hypothesis.negations = base, negations
        hypothesis.boundary, hypothesis.score = boundary, base + boundary[0]
        return hypothesis

    def _of_segments(self, segments: Sequence[Segment], break_after: int) -> Boundary:
        """The context is broken after the zone `break_after`: an English core's auxiliaries are still to come."""
        fluency, boundary, before = self.fluency, NOTHING, 0.0
        for zone, words in segments:
            if zone > break_after >= 0:
                before, boundary, break_after = boundary[0], NOTHING, -1
            boundary = fluency.of_phrase(words) if boundary is NOTHING else fluency.appended(boundary, words)
        return (before + boundary[0], boundary[1], boundary[2]) if before else boundary

    def finish(self, hypothesis: Hypothesis) -> Hypothesis:
        """Score a hypothesis of either pass as the translation of the whole sentence, and return it."""
        if self.is_sentence:
            hypothesis.score = hypothesis.base + self.fluency.of_sentence(
                hypothesis.words, hypothesis.boundary
            )
        return hypothesis
