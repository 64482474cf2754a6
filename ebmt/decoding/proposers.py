"""Gathers the edges for one sentence from the examples, the dictionary and the rules."""

from collections import defaultdict
from collections.abc import Sequence

from ebmt.analysis.features import Degree, Voice
from ebmt.analysis.tree import Phrase, Tree
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.retrieval.similarity import example_edges
from ebmt.retrieval.templates import Found
from ebmt.rules.affixes import built_word_edges
from ebmt.rules.derived_heads import in_degree, in_voice
from ebmt.rules.markers import marker_edges
from ebmt.rules.noun_phrases import noun_phrase_edges
from ebmt.rules.quantities import quantity_edges
from ebmt.rules.terms import obeying_terms, term_edges
from ebmt.rules.words import copied, expression_edges, word_edges
from ebmt.templates.cuts import Cut, Cutter, Grade, Layer
from ebmt.templates.edges import By, Edge
from ebmt.templates.targets import Kind

_SHELLS = (Grade.SHELL, Grade.FEATURES)


def cuts_to_look_up(tree: Tree) -> list[Cut]:
    """Every cut, and the active form of each passive or causative verb."""
    cutter = Cutter(tree)
    voiced = [phrase for phrase in tree.phrases if phrase.features.voice is not Voice.ACTIVE]
    return [*cutter.cuts(), *(cutter.word(phrase, phrase.lemma) for phrase in voiced)]


class Proposers:
    def __init__(self, tree: Tree, found: Sequence[Found], style: str | None) -> None:
        self.tree, self.style = tree, style
        self._examples: dict[tuple[Phrase, Layer], list[Edge]] = defaultdict(list)
        self._shells: dict[Phrase, list[Edge]] = defaultdict(list)
        self._active: dict[Phrase, list[Edge]] = defaultdict(list)
        cutter = None
        for template in found:
            cut, phrase = template.cut, template.cut.phrase
            edges = [
                e
                for e in example_edges(tree.language, template)
                if e.target.style in ("", style or e.target.style)
            ]
            if (
                cut.grade is Grade.WORD
                and phrase.key != phrase.lemma
                and phrase.features.voice is not Voice.ACTIVE
            ):
                cutter = cutter or Cutter(tree)
                if cut.key == cutter.word(phrase, phrase.lemma).key:
                    self._active[phrase] += edges
                    continue
            (self._shells[phrase] if cut.grade in _SHELLS else self._examples[phrase, cut.layer]).extend(
                edges
            )

    def cores(self, phrase: Phrase) -> list[Edge]:
        tree, target = self.tree, self.tree.language.other
        quantities = quantity_edges(tree, phrase, Layer.CORE)
        words = term_edges(tree, phrase)
        if not words and not (phrase.pos is Pos.NUMBER and quantities):
            words = word_edges(tree, phrase) or built_word_edges(tree, phrase)
        if phrase.features.voice is not Voice.ACTIVE:
            words = [in_voice(edge, target) for edge in self._active[phrase] + words]
        examples = self._examples[phrase, Layer.CORE]
        _mark_agreement(examples, words)
        edges = [*examples, *words, *quantities, *noun_phrase_edges(tree, phrase, Layer.CORE)]
        if all(edge.slots or edge.worded for edge in edges):
            edges.append(copied(tree, phrase))
        edges = obeying_terms(tree, [*edges, *expression_edges(tree, phrase)])
        if phrase.features.degree is not Degree.POSITIVE:
            edges = [in_degree(edge, target) for edge in edges]
        return edges

    def noun_phrases(self, phrase: Phrase) -> list[Edge]:
        return obeying_terms(
            self.tree, self._examples[phrase, Layer.BARE] + self._phrase_rules(phrase, Layer.BARE)
        )

    def shells(self, clause: Phrase) -> list[Edge]:
        return self._shells[clause]

    def wholes(self, phrase: Phrase) -> list[Edge]:
        rules = obeying_terms(self.tree, self._phrase_rules(phrase, Layer.WHOLE))
        if not rules and not phrase.is_predicate:
            rules = marker_edges(self.tree, phrase)
        return obeying_terms(self.tree, self._examples[phrase, Layer.WHOLE]) + rules

    def _phrase_rules(self, phrase: Phrase, layer: Layer) -> list[Edge]:
        return quantity_edges(self.tree, phrase, layer) or noun_phrase_edges(self.tree, phrase, layer)


def _mark_agreement(examples: list[Edge], words: list[Edge]) -> None:
    """An example's choice of word is surer when the dictionary has it too."""

    def head(edge: Edge) -> str:
        return "".join(
            item.text for item in edge.target.items if item.zone.name == "HEAD" and item.kind is not Kind.SLOT
        )

    listed = {head(edge).lower() for edge in words}
    for edge in examples:
        if edge.by is By.EXAMPLE and head(edge).lower() in listed:
            edge.features["confirmed"] = 1.0
