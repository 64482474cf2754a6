"""The search over spans of the sentence, which joins runs and the tree's fragments in either order.

The tree's chart knows grammar, but builds only what the parse allows. Here any two neighbours may join, so
wording that the examples have is usable wherever it stands.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from operator import attrgetter

from ebmt.analysis.tree import Tree
from ebmt.decoding.beam import BeamSettings
from ebmt.decoding.cube_pruning import Cube, best_hypotheses
from ebmt.decoding.scorer import Scorer
from ebmt.decoding.spans.covers import Cover
from ebmt.decoding.spans.inside_outside import Gapped, Join, promising
from ebmt.decoding.spans.word_order import WordOrder
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.model.hypothesis import Words
from ebmt.retrieval.phrases.index import PhrasePair, Span
from ebmt.retrieval.phrases.match_keys import CONTENT, kinds_of
from ebmt.rules.words.term_wording import says
from ebmt.text.language import has_letters

_NOTHING: dict[str, float] = {}
_BY_SCORE = attrgetter("score")


class SpanSearch:
    def __init__(self, tree: Tree, scorer: Scorer, order: WordOrder, beam: BeamSettings) -> None:
        self.tree, self.scorer, self.order, self.beam = tree, scorer, order, beam
        self._texts = [token.text for token in tree.tokens]
        self._fluency = scorer.fluency.of_run
        self._cells: dict[Span, list[Cover]] = {}

    def translations(self, runs: Iterable[PhrasePair], fragments: Iterable[Cover]) -> list[Cover]:
        """Best first. There may be none."""
        size, scorer = len(self._texts), self.scorer
        leaves: dict[Span, list[Cover]] = defaultdict(list)
        gapped: list[tuple[PhrasePair, Gapped, float]] = []
        for run in self._allowed(runs):
            if run.gaps:
                run.features.update(self.order.of_gaps(run.gaps))
            base = scorer.weighted(run.features)
            if run.gaps:
                gapped.append((run, Gapped((run.start, run.end), run.gaps, base + self._estimate(run)), base))
            else:
                leaves[run.start, run.end].append(self._filled((run, base), ()))
        for cover in (*fragments, *self._copies()):
            leaves[cover.start, cover.end].append(cover)
        best = {span: max(cover.score for cover in covers) for span, covers in leaves.items()}
        most = self.beam.joins * size
        kept = promising(size, best, [each for _, each, _ in gapped], self.order, scorer.weights, most)
        ways: dict[Span, list[tuple[Join | tuple[PhrasePair, float], float, Sequence[Span]]]] = defaultdict(
            list
        )
        for join in kept.joins:
            sides = (join.start, join.boundary), (join.boundary, join.end)
            ways[join.start, join.end].append((join, join.score, sides))
        for run, each, base in map(gapped.__getitem__, kept.gapped):
            ways[each.span].append(((run, base), each.score, each.gaps))
        for span in kept.spans:
            cubes = [
                Cube(way, score, [self._cells[side] for side in sides]) for way, score, sides in ways[span]
            ]
            self._cells[span] = self._cell(cubes, leaves.get(span, ()), span == (0, size))
        return self._cells[0, size]

    def _cell(
        self,
        cubes: Sequence[Cube[Join | tuple[PhrasePair, float], Cover]],
        leaves: Iterable[Cover],
        is_whole: bool,
    ) -> list[Cover]:
        beam = self.beam
        pops, size = (
            (2 * beam.sentence, beam.sentence) if is_whole else (beam.size + 2 * len(cubes), beam.size)
        )
        found = [*leaves, *best_hypotheses(cubes, self._build, None, pops, pops)]
        if is_whole:
            for cover in found:
                cover.score = cover.base + self.scorer.final_fluency(cover.words)
        distinct: dict[Words, Cover] = {}
        for cover in sorted(found, key=_BY_SCORE, reverse=True):
            distinct.setdefault(cover.words, cover)
        return list(distinct.values())[:size]

    def _allowed(self, runs: Iterable[PhrasePair]) -> Iterable[PhrasePair]:
        """A run may not part a number or a term, nor word a term in another way."""
        whole = [
            phrase
            for phrase in self.tree.phrases
            if phrase.content and (phrase.terms or phrase.pos is Pos.NUMBER)
        ]
        if not whole:
            return runs
        inside = {index for phrase in whole for index in range(phrase.content[0] + 1, phrase.content[-1] + 1)}
        terms, language = [phrase for phrase in whole if phrase.terms], self.tree.language.other

        def is_allowed(run: PhrasePair) -> bool:
            if not inside.isdisjoint((run.start, run.end, *(bound for gap in run.gaps for bound in gap))):
                return False
            said = [word if isinstance(word, str) else "…" for word in run.phrase]
            return all(
                any(says(said, term, language) for term in phrase.terms)
                for phrase in terms
                if run.start <= phrase.main < run.end and not any(a <= phrase.main < b for a, b in run.gaps)
            )

        return filter(is_allowed, runs)

    def _copies(self) -> Iterable[Cover]:
        """Marks stand for themselves, and a function word that no run has may be left out."""
        numbers = {
            i for p in self.tree.phrases if p.pos is Pos.NUMBER and len(p.content) > 1 for i in p.content
        }
        heads = {index for phrase in self.tree.phrases for index in phrase.content}
        for index, (text, kind) in enumerate(zip(self._texts, kinds_of(self.tree.tokens), strict=True)):
            if index in numbers:
                continue
            if not has_letters(text, self.tree.language) and (text.isascii() or kind & CONTENT):
                yield self._leaf(index, (text,), "run.copied")
            elif not kind and index not in heads:
                yield self._leaf(index, (), "run.skipped")
            elif text.isascii():  # SELECT and "local" may be code
                is_quoted = self._texts[max(index - 1, 0) : index + 2 : 2] == ['"', '"']
                if is_quoted or (len(text) > 1 and not text[1:].islower()):
                    yield self._leaf(
                        index, (text,), "run.copied-quoted" if is_quoted else "run.copied-capitals"
                    )

    def _leaf(self, index: int, words: Words, feature: str) -> Cover:
        base = self.scorer.weights.get(feature, 0.0)
        return Cover(index, index + 1, words, base, base + self._fluency(words), {feature: 1.0})

    def _estimate(self, run: PhrasePair) -> float:
        gaps, total = {start - run.start for start, _ in run.gaps}, 0.0
        words: list[str] = []
        for word in run.phrase:
            if word in gaps:
                total += self._fluency(tuple(words))
                words.clear()
            else:
                words.append(word if isinstance(word, str) else self._texts[run.start + word])
        return total + self._fluency(tuple(words))

    def _build(self, way: Join | tuple[PhrasePair, float], children: list[Cover]) -> Cover:
        if not isinstance(way, Join):
            return self._filled(way, children)
        first, second = children
        words = second.words + first.words if way.swaps else first.words + second.words
        base = first.base + second.base + way.score
        score = base + self._fluency(words)
        return Cover(way.start, way.end, words, base, score, _NOTHING, children, None, None, way.swaps)

    def _filled(self, way: tuple[PhrasePair, float], children: Sequence[Cover]) -> Cover:
        run, base = way
        inner = {child.start: child.words for child in children}
        said: list[str] = []
        for word in run.phrase:
            if isinstance(word, str):
                said.append(word)
            else:
                said += inner.get(run.start + word, (self._texts[run.start + word],))
        words = tuple(said)
        for child in children:
            base += child.base
        return Cover(
            run.start, run.end, words, base, base + self._fluency(words), run.features, children, None, run
        )
