"""The span pass: a chart search with a bracketing grammar (Wu, 1997), over phrase pairs and tree fragments.

The tree pass knows grammar, but builds only what the parse allows. Here any two neighbouring spans may join,
in their order or swapped, so a target phrase that the examples have is usable wherever its source stands.
"""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from operator import attrgetter, itemgetter

from ebmt.analysis.tree import Tree
from ebmt.decoding.beam import BeamSettings
from ebmt.decoding.cube_pruning import BY_SCORE, Cell, Cube, explore, recombine
from ebmt.decoding.detours import with_detours
from ebmt.decoding.plans import NumberedPhrase
from ebmt.decoding.scorer import Scorer
from ebmt.decoding.spans.inside_outside import Gapped, prune
from ebmt.decoding.spans.proposers import SpanProposers
from ebmt.decoding.spans.word_order import WordOrder
from ebmt.lm.fluency import CONTEXT, NOTHING
from ebmt.model.edge import Edge, Span
from ebmt.model.hypothesis import Hypothesis, Words
from ebmt.model.plan import WORDS
from ebmt.retrieval.phrases.index import PhrasePair

# A phrase pair's estimate, then what its edge is made of, should it survive pruning.
_Option = tuple[float, PhrasePair, NumberedPhrase, float]
_FIRST, _WORDS = itemgetter(0), attrgetter("words")


class SpanSearch:
    def __init__(self, tree: Tree, scorer: Scorer, order: WordOrder, beam: BeamSettings) -> None:
        self.size, self.scorer, self.order, self.beam = len(tree.tokens), scorer, order, beam
        self._proposers = SpanProposers(tree, scorer.context.plans)
        self._fluency = scorer.fluency

    def translations(self, pairs: Iterable[PhrasePair], fragments: Iterable[Hypothesis]) -> Cell:
        """Best first. There may be none."""
        proposers, beam = self._proposers, self.beam
        plain, gapped = self._options(pairs)
        leaves: dict[Span, Cell] = defaultdict(list)
        for leaf in (*fragments, *map(self._copied, proposers.copies())):
            leaves[leaf.edge.span].append(leaf)
        best = {span: options[0][0] for span, options in plain.items()}
        for span, cell in leaves.items():
            best[span] = max(best.get(span, cell[0].score), *(leaf.score for leaf in cell))
        rules = [Gapped((pair.start, pair.end), pair.gaps, estimate) for estimate, pair, *_ in gapped]
        kept = prune(self.size, best, rules, self.order, self.scorer.weights, beam.joins * self.size)
        edges: dict[Span, list[Edge]] = defaultdict(list)
        for edge in (
            *map(proposers.of_join, kept.joins),
            *(proposers.of_pair(*gapped[n][1:]) for n in kept.gapped),
        ):
            edges[edge.span].append(edge)

        cells: dict[Span, Cell] = {}
        for span in kept.spans:  # the last is the whole sentence
            is_whole = span == (0, self.size)
            cubes: list[Cube] = [
                (edge, edge.score + edge.plan.fluency, [cells[gap] for gap in edge.gaps])
                for edge in edges[span]
            ]
            size = beam.sentence if is_whole else beam.size
            built = leaves[span]
            if cubes:
                built += explore(
                    cubes, self._build, 2 * size if is_whole else size + 2 * len(cubes), beam.span_margin
                )
            least = max([best.get(span, -math.inf), *map(BY_SCORE, built)]) - beam.span_margin
            for estimate, pair, phrase, score in plain[span][:size]:
                if estimate >= least:
                    built.append(self._build(proposers.of_pair(pair, phrase, score), ()))
            if is_whole:
                cells[span] = recombine(map(self.scorer.finish, built), _WORDS)
            else:
                cells[span] = recombine(built, _state)[:size]
        return with_detours(cells[0, self.size], self._build, self._build_sentence, beam.sentence)

    def _options(self, pairs: Iterable[PhrasePair]) -> tuple[dict[Span, list[_Option]], list[_Option]]:
        """The phrase pairs without gaps, by span and best first, and those with gaps."""
        plain: dict[Span, list[_Option]] = defaultdict(list)
        gapped: list[_Option] = []
        dot, phrase_of, fluency_of = (
            self.scorer.weights.dot,
            self._proposers.phrase_of,
            self.scorer.context.plans.fluency_of,
        )
        for pair in self._proposers.allowed(pairs):
            if pair.gaps:
                pair.features.update(self.order.of_gaps(pair.gaps))
            score, phrase = dot(pair.features), phrase_of(pair)
            options = gapped if pair.gaps else plain[pair.start, pair.end]
            options.append((score + fluency_of(phrase), pair, phrase, score))
        for options in plain.values():
            options.sort(key=_FIRST, reverse=True)
        return plain, gapped

    def _copied(self, edge: Edge) -> Hypothesis:
        edge.score = self.scorer.weights.dot(edge.features)
        return self._build(edge, ())

    def _build(self, edge: Edge, children: Sequence[Hypothesis]) -> Hypothesis:
        """Only the words that follow a seam are scored again."""
        base, boundary, fluency = edge.score, NOTHING, self._fluency
        words: Words = ()
        for _, kind, more, number, _, _ in edge.plan.steps:
            if kind == WORDS:
                boundary = fluency.appended(boundary, more) if words else fluency.of_phrase(more)
            else:
                child = children[number]
                more = child.words
                base += child.base
                boundary = fluency.appended(boundary, more, child.boundary) if words else child.boundary
            words += more
        return Hypothesis(edge, children, words, base, base + boundary[0], boundary)

    def _build_sentence(self, edge: Edge, children: Sequence[Hypothesis]) -> Hypothesis:
        return self.scorer.finish(self._build(edge, children))


def _state(hypothesis: Hypothesis) -> Hashable:
    """All that a later join can see: the first words, and the states that the language models are left in."""
    _, word_state, class_state = hypothesis.boundary
    return hypothesis.words[:CONTEXT], word_state, class_state
