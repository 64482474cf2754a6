"""One bottom-up search over a sentence's edges, the same for both directions.

Each phrase has up to three cells: its core, a noun phrase with its article, and the whole phrase as it
goes into its parent.
"""

from collections import defaultdict
from collections.abc import Hashable, Sequence

from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.decoding.beam import BeamSettings
from ebmt.decoding.cube_pruning import Cube, best_hypotheses
from ebmt.decoding.scorer import Scorer
from ebmt.decoding.tree.proposers import Proposers
from ebmt.model.edge import By, Edge
from ebmt.model.hypothesis import Composer, Hypothesis
from ebmt.model.pattern import Grade, Layer
from ebmt.model.shape import Shape
from ebmt.model.target import Item, Kind, Part, Target, Zone
from ebmt.rules.clauses.connectives import shell_edges
from ebmt.text.language import Language

Cell = list[Hypothesis]
Cubes = list[Cube[Edge, Hypothesis]]


class Chart:
    def __init__(self, tree: Tree, proposers: Proposers, scorer: Scorer, beam: BeamSettings) -> None:
        self.tree, self.proposers, self.scorer, self.beam = tree, proposers, scorer, beam
        self.language = tree.language.other
        self.composer = Composer(tree)
        self._earlier = [child for child in tree.root.children if child.role is Role.ROOT]
        self._core_edges: dict[Phrase, list[Edge]] = {}
        self._cores: dict[Phrase, Cell] = {}
        self._heads: dict[Phrase, Cell] = {}
        self._bare: dict[Phrase, Cell] = {}
        self._wholes: dict[tuple[Phrase, str | None], Cell] = {}

    def translations(self) -> Cell:
        """The sentence's hypotheses, best first. There is always one."""
        for phrase in reversed(self.tree.root.subtree()):  # leaves first keeps the recursion shallow
            self.core(phrase)
        if not self._earlier:
            return self.whole(self.tree.root)
        parts = (*self._earlier, self.tree.root)
        items = tuple(Item(Zone.HEAD, Kind.SLOT, str(n), "subject") for n in range(1, len(parts) + 1))
        cube = self._cube(
            Edge(parts[-1], Layer.BARE, Target(items), {}, By.RULE, parts), list(map(self.whole, parts))
        )
        return best_hypotheses([cube], self._build_sentence, None, self.beam.sentence, self.beam.sentence)

    def core(self, phrase: Phrase) -> Cell:
        if phrase not in self._cores:
            edges = self._core_edges[phrase] = self.proposers.cores(phrase)
            cubes = []
            for edge in edges:
                covered = {*edge.worded, *edge.slots, *self._earlier}
                attached = [self.whole(child) for child in phrase.children if child not in covered]
                cubes.append(self._cube(edge, [*self._slots(edge), *attached]))
            pops = self.beam.pops // 2 + self.beam.pops * min(len(phrase.children), 4)
            self._cores[phrase] = best_hypotheses(
                cubes, self._build_core, _core_kind, pops, self.beam.size + 4, self.beam.margin
            )
        return self._cores[phrase]

    def bare(self, phrase: Phrase) -> Cell:
        if phrase not in self._bare:
            cubes = [self._cube(edge, []) for edge in self.proposers.noun_phrases(phrase)]
            if self.language is Language.EN and phrase.is_nominal:
                for shape, cores in self._by_shape(phrase).items():
                    cubes += [self._cube(edge, [cores]) for edge in self.proposers.articles(phrase, shape)]
                cell = best_hypotheses(
                    cubes, self._build, None, self.beam.pops, self.beam.size, self.beam.margin
                )
            else:
                cell = best_hypotheses(
                    cubes, self._build, None, self.beam.pops, self.beam.size, self.beam.margin
                ) + self.core(phrase)
                cell.sort(key=lambda hypothesis: -hypothesis.score)
            self._bare[phrase] = cell
        return self._bare[phrase]

    def whole(self, phrase: Phrase, ending: str | None = None) -> Cell:
        """With an `ending`, only clauses that are tied to their parent in that way."""
        if (phrase, ending) not in self._wholes:
            cubes = [
                self._cube(edge, self._slots(edge))
                for edge in self.proposers.wholes(phrase)
                if ending in (None, edge.target.ending)
            ]
            if phrase.is_predicate:
                cubes += self._shell_cubes(phrase, ending)
            is_sentence = phrase.parent is None and not self._earlier
            pops, size = (self.beam.sentence,) * 2 if is_sentence else (self.beam.pops, self.beam.size)
            build = self._build_sentence if is_sentence else self._build
            self._wholes[phrase, ending] = best_hypotheses(
                cubes, build, _zone_kind, pops, size, self.beam.margin
            )
        return self._wholes[phrase, ending]

    def _shell_cubes(self, clause: Phrase, ending: str | None) -> Cubes:
        examples = [edge for edge in self.proposers.shells(clause) if ending in (None, edge.target.ending)]
        cubes = []
        for shape, cores in self._by_shape(clause).items():
            edges = [
                edge
                for edge in examples
                if shape.fits(edge.target, self.language) and self.scorer.keeps_polarity(edge, shape)
            ]
            edges += shell_edges(self.tree, clause, shape, ending, self.proposers.style)
            cubes += [self._cube(edge, [cores]) for edge in edges]
        return cubes

    def _by_shape(self, phrase: Phrase) -> dict[Shape, Cell]:
        groups: dict[Shape, Cell] = defaultdict(list)
        for core in self.core(phrase):
            groups[core.shape].append(core)
        return groups

    def _slots(self, edge: Edge) -> list[Cell]:
        forms = {item.text: item.form for item in edge.target.items if item.kind is Kind.SLOT}
        if edge.slots and not forms:  # a pronoun that a rule leaves unsaid
            return []
        cells = [self._slot(slot, forms[str(number)]) for number, slot in enumerate(edge.slots, 1)]
        if edge.pattern and edge.pattern.grade is Grade.HEAD_SLOTTED:
            family = edge.target.word_class
            cells.append([head for head in self.heads(edge.phrase) if head.shape.word_class is family])
        return cells

    def _slot(self, phrase: Phrase, form: str) -> Cell:
        if phrase.is_predicate:
            return self.whole(phrase, form if phrase.role is not Role.ROOT else None)
        return self.core(phrase) if form == "bare" else self.bare(phrase)

    def heads(self, phrase: Phrase) -> Cell:
        """The head word alone, for a template that has a slot in its place."""
        if phrase not in self._heads:
            words = [
                self._cube(edge, [])
                for edge in self._core_edges[phrase]
                if not edge.slots and not edge.worded
            ]
            cell = best_hypotheses(words, self._build_core, None, self.beam.size, self.beam.size)
            self._heads[phrase] = [h for h in cell if not h.parts[Part.SUBJECT] and not h.parts[Part.FRONT]]
        return self._heads[phrase]

    def _cube(self, edge: Edge, sides: Sequence[Cell]) -> Cube[Edge, Hypothesis]:
        return Cube(edge, self.scorer.estimate(edge), sides)

    def _build_core(self, edge: Edge, children: list[Hypothesis]) -> Hypothesis:
        return self.scorer.score(self.composer.core(edge, children))

    def _build(self, edge: Edge, children: list[Hypothesis]) -> Hypothesis:
        return self.scorer.score(self.composer.whole(edge, children))

    def _build_sentence(self, edge: Edge, children: list[Hypothesis]) -> Hypothesis:
        return self.scorer.score(self.composer.whole(edge, children), is_sentence=True)


def _core_kind(hypothesis: Hypothesis) -> Hashable:
    return hypothesis.shape


def _zone_kind(hypothesis: Hypothesis) -> Hashable:
    return hypothesis.segments[0][0] if hypothesis.segments else None
