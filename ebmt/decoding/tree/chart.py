"""The tree pass: one bottom-up chart search over a sentence's edges, the same for both directions.

Each phrase has up to three cells: its core, a noun phrase with its article, and the whole phrase as it
goes into its parent.
"""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from operator import attrgetter

from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.decoding.beam import BeamSettings
from ebmt.decoding.cube_pruning import BY_SCORE, Cell, Cube, explore, pruned, recombine
from ebmt.decoding.detours import with_detours
from ebmt.decoding.scorer import Scorer
from ebmt.decoding.tree.composer import AFTER, BACK, FRONT, SUBJECT, Composer
from ebmt.decoding.tree.proposers import Proposers
from ebmt.lm.fluency import CONTEXT
from ebmt.model.edge import By, Edge
from ebmt.model.hypothesis import Hypothesis
from ebmt.model.pattern import Grade, Layer
from ebmt.model.shape import Shape
from ebmt.model.target import Item, Kind, Target, WordClass, Zone
from ebmt.rules.clauses.connectives import shell_edges
from ebmt.text.language import Language

_QUESTION_WORDS = ("who", "what", "which", "whose", "how")
_WORDS, _SHAPE = attrgetter("words"), attrgetter("shape")
_CORE, _HEAD_SLOTTED, _ROOT = Layer.CORE, Grade.HEAD_SLOTTED, Role.ROOT
_SHAPES: dict[tuple[WordClass, str, bool, int], Shape] = {}


class Chart:
    """Fills each cell when it is first asked for."""

    def __init__(self, tree: Tree, proposers: Proposers, scorer: Scorer, beam: BeamSettings) -> None:
        self.tree, self.proposers, self.scorer, self.beam = tree, proposers, scorer, beam
        self.language = tree.language.other
        self.composer = Composer(tree, scorer.context.inflections)
        self._question_words = scorer.context.vocabulary.ids_of(_QUESTION_WORDS)
        self._earlier = [child for child in tree.root.children if child.role is Role.ROOT]
        self._core_edges: dict[Phrase, list[Edge]] = {}
        self._cores: dict[Phrase, Cell] = {}
        self._heads: dict[Phrase, Cell] = {}
        self._bare: dict[Phrase, Cell] = {}
        self._wholes: dict[tuple[Phrase, str | None], Cell] = {}

    def translations(self) -> Cell:
        """The sentence's hypotheses, best first. There is always one."""
        root, beam = self.tree.root, self.beam
        for phrase in reversed(root.subtree()):  # leaves first keeps the recursion shallow
            self.core(phrase)
        if self._earlier:
            parts = (*self._earlier, root)
            items = tuple(Item(Zone.HEAD, Kind.SLOT, str(n), "subject") for n in range(1, len(parts) + 1))
            edge = Edge(root, Layer.BARE, Target(items), {}, By.RULE, parts)
            cube = (edge, self.scorer.estimate(edge), list(map(self.whole, parts)))
            built = explore([cube], self._build_sentence, beam.sentence)
        else:
            built = explore(self._whole_cubes(root, None), self._build_sentence, beam.sentence, beam.margin)
        return with_detours(recombine(built, _WORDS), self._build_any, self._build_sentence, beam.sentence)

    def core(self, phrase: Phrase) -> Cell:
        """The phrase's uninflected head with its dependents."""
        if phrase not in self._cores:
            edges = self._core_edges[phrase] = self.proposers.cores(phrase)
            dependents = [child for child in phrase.children if child not in self._earlier]
            cubes = list(map(self._cube, edges))
            for edge, _, cells in cubes if dependents else ():
                cells += [self.whole(d) for d in dependents if d not in edge.slots and d not in edge.worded]
            pops = self.beam.pops // 2 + self.beam.pops * min(len(phrase.children), 4)
            built = explore(cubes, self._build_core, pops, self.beam.margin)
            self._cores[phrase] = pruned(recombine(built, _core_state), self.beam.size + 4, _SHAPE)
        return self._cores[phrase]

    def bare(self, phrase: Phrase) -> Cell:
        """A noun phrase with its article, and without its marker."""
        if phrase not in self._bare:
            estimate, beam = self.scorer.estimate, self.beam
            cubes: list[Cube] = [(edge, estimate(edge), ()) for edge in self.proposers.noun_phrases(phrase)]
            takes_article = self.language is Language.EN and phrase.is_nominal
            if takes_article:
                for shape, cores in self._by_shape(phrase).items():
                    cubes += [
                        (edge, estimate(edge), [cores]) for edge in self.proposers.articles(phrase, shape)
                    ]
            cell = recombine(explore(cubes, self._build, beam.pops, beam.margin), _bare_state)[: beam.size]
            if not takes_article:
                cell = sorted(cell + self.core(phrase), key=BY_SCORE, reverse=True)
            self._bare[phrase] = cell
        return self._bare[phrase]

    def whole(self, phrase: Phrase, ending: str | None = None) -> Cell:
        """The phrase as it goes into its parent. With an `ending`, only clauses that are tied to it in that way."""
        cell = self._wholes.get((phrase, ending))
        if cell is None:
            built = explore(self._whole_cubes(phrase, ending), self._build, self.beam.pops, self.beam.margin)
            cell = self._wholes[phrase, ending] = pruned(
                recombine(built, _whole_state), self.beam.size, _zone
            )
        return cell

    def heads(self, phrase: Phrase) -> Cell:
        """The head word alone, for a template that has a slot in its place."""
        if phrase not in self._heads:
            cubes = [
                self._cube(edge) for edge in self._core_edges[phrase] if not edge.slots and not edge.worded
            ]
            cell = recombine(explore(cubes, self._build_core, self.beam.size), _WORDS)
            self._heads[phrase] = [head for head in cell if not head.parts[SUBJECT] and not head.parts[FRONT]]
        return self._heads[phrase]

    def _whole_cubes(self, phrase: Phrase, ending: str | None) -> list[Cube]:
        edges = self.proposers.wholes(phrase)
        cubes: list[Cube] = [self._cube(edge) for edge in edges if ending in (None, edge.target.ending)]
        if not phrase.is_predicate:
            return cubes
        scorer = self.scorer
        examples = [edge for edge in self.proposers.shells(phrase) if ending in (None, edge.target.ending)]
        for shape, cores in self._by_shape(phrase).items():
            edges = [
                e for e in examples if shape.fits(e.target, self.language) and scorer.keeps_polarity(e, shape)
            ]
            edges += shell_edges(self.tree, phrase, shape, ending, self.proposers.style)
            cubes += [(edge, scorer.estimate(edge), [cores]) for edge in edges]
        return cubes

    def _by_shape(self, phrase: Phrase) -> dict[Shape, Cell]:
        groups: dict[Shape, Cell] = defaultdict(list)
        for core in self.core(phrase):
            groups[_SHAPE(core)].append(core)
        return groups

    def _cube(self, edge: Edge) -> tuple[Edge, float, list[Cell]]:
        """An edge with the cells of its slots."""
        estimate = self.scorer.estimate(edge)
        forms = edge.plan.slot_forms
        cells: list[Cell] = []
        if edge.slots and not forms:  # a pronoun that a rule leaves unsaid
            return edge, estimate, cells
        for number, slot in enumerate(edge.slots):
            if slot.is_predicate:
                cells.append(self.whole(slot, None if slot.role is _ROOT else forms[number]))
            else:
                cells.append(self.core(slot) if forms[number] == "bare" else self.bare(slot))
        if edge.pattern and edge.pattern.grade is _HEAD_SLOTTED:
            family = edge.target.word_class
            cells.append([head for head in self.heads(edge.phrase) if head.edge.plan.family is family])
        return edge, estimate, cells

    def _build_core(self, edge: Edge, children: Sequence[Hypothesis]) -> Hypothesis:
        core = self.scorer.score(self.composer.core(edge, children))
        parts = core.parts
        subject = parts[SUBJECT]
        kind = "none" if not subject else "question" if subject[0] in self._question_words else "some"
        key = (edge.plan.family, kind, bool(parts[AFTER] or parts[BACK]), core.negations)
        core.shape = _SHAPES.get(key) or _SHAPES.setdefault(key, Shape(*key))
        return core

    def _build(self, edge: Edge, children: Sequence[Hypothesis]) -> Hypothesis:
        return self.scorer.score(self.composer.whole(edge, children))

    def _build_any(self, edge: Edge, children: Sequence[Hypothesis]) -> Hypothesis:
        return self._build_core(edge, children) if edge.layer is _CORE else self._build(edge, children)

    def _build_sentence(self, edge: Edge, children: Sequence[Hypothesis]) -> Hypothesis:
        return self.scorer.finish(self._build(edge, children))


# The states by which hypotheses are recombined: the words that a language model can still see, and whatever
# the edges above will ask about. Words no longer than two contexts are all boundary.


def _core_state(core: Hypothesis) -> Hashable:
    """A shell may put words between any two parts, so each part has a boundary of its own."""
    if len(core.words) <= 2 * CONTEXT:
        return core.shape, core.words
    ends = tuple([part[:CONTEXT] + part[-CONTEXT:] for part in core.parts])
    return core.shape, core.agreement, core.edge.target.word_class, ends


def _bare_state(hypothesis: Hypothesis) -> Hashable:
    words = hypothesis.words
    if len(words) <= 2 * CONTEXT:
        return words
    return words[:CONTEXT], words[-CONTEXT:], hypothesis.agreement, hypothesis.negations


def _whole_state(hypothesis: Hypothesis) -> Hashable:
    return _zone(hypothesis), _bare_state(hypothesis)


def _zone(hypothesis: Hypothesis) -> Hashable:
    return hypothesis.segments[0][0] if hypothesis.segments else None
