"""Gathers the edges for one sentence from the examples, the dictionary and the rules."""

from collections import defaultdict
from collections.abc import Sequence

from ebmt.analysis.clause_features import Degree, Voice
from ebmt.analysis.english.clauses import words_of_class
from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.decoding.tree.senses import (
    MarkerSenses,
    add_connective_senses,
    add_marker_senses,
    add_senses,
    head_words,
    mark_stray_ga,
    mark_transitivity,
)
from ebmt.extraction.source_patterns import SourcePatterns
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.model import features as f
from ebmt.model.constraints.numbers import digits_to_keep, has_digits
from ebmt.model.edge import Edge
from ebmt.model.pattern import Grade, Layer, SourcePattern
from ebmt.model.shape import Shape
from ebmt.model.target import WordClass
from ebmt.retrieval.similarity import example_edges
from ebmt.retrieval.templates import Found
from ebmt.rules.affixes import built_word_edges
from ebmt.rules.clauses.connectives import connective_words
from ebmt.rules.conditions import condition, is_a
from ebmt.rules.constructions import construction_edges
from ebmt.rules.misfits import marking_misfits
from ebmt.rules.noun_phrases import noun_phrase_edges
from ebmt.rules.quantities import keeping_quantity_whole, quantity_edges
from ebmt.rules.words.articles import article_edges
from ebmt.rules.words.derived_heads import as_participle, ending_list, in_degree, in_voice, participle_as_verb
from ebmt.rules.words.field_senses import StoreField, field_edges, fields_of, stem_of
from ebmt.rules.words.focus import focus_adverb, with_focus
from ebmt.rules.words.labels import label_edges
from ebmt.rules.words.lexical import copied, expression_edges, is_title_word, word_edges
from ebmt.rules.words.markers import marker_edges
from ebmt.rules.words.terms import obeying_terms, term_edges
from ebmt.text.language import Language

_LIGHT_VERBS = words_of_class("light")
_IS_OWNED_NOUN = condition("noun with=の role=root,subject,object !counted")
_SHELLS = (Grade.SHELL, Grade.FEATURES)


def patterns_to_look_up(tree: Tree) -> list[SourcePattern]:
    """Every source pattern; the active form of each passive verb; and each modified noun alone, for its usual article."""
    patterns = SourcePatterns(tree)
    informing = [patterns.word(p, p.lemma) for p in tree.phrases if p.features.voice is not Voice.ACTIVE]
    if tree.language is Language.JA:
        informing += [patterns.noun(p) for p in tree.phrases if p.pos is Pos.NOUN and p.children]
    titles = [patterns.word(p, p.lemma.lower()) for p in tree.phrases if is_title_word(tree, p)]
    return [*patterns.all(), *titles, *(pattern._replace(informs=True) for pattern in informing)]


class Proposers:
    def __init__(
        self, tree: Tree, found: Sequence[Found], style: str | None, least_share: float, store: StoreField
    ) -> None:
        self.tree, self.style = tree, style
        self._store, self._fields = store, fields_of(tree, store)
        self._in_field: dict[Phrase, list[Edge]] = {}
        self._examples: dict[tuple[Phrase, Layer], list[Edge]] = defaultdict(list)
        self._informing: dict[tuple[Phrase, Layer], list[Edge]] = defaultdict(list)
        self._markers: dict[Phrase, list[Edge]] = {}
        self._shells: dict[Phrase, list[Edge]] = defaultdict(list)
        words: dict[Phrase, list[Edge]] = defaultdict(list)
        larger: dict[Phrase, list[Edge]] = defaultdict(list)
        markers: dict[Phrase, MarkerSenses] = {}
        for template in found:
            pattern, phrase = template.pattern, template.pattern.phrase
            edges = example_edges(tree.language, template, 0.0 if style or phrase.terms else least_share)
            if numbers := digits_to_keep(pattern):
                edges = [edge for edge in edges if has_digits(edge.target, numbers)]
            marking_misfits(tree, phrase, edges)
            if style:
                edges = [edge for edge in edges if edge.target.style in ("", style)]
            if pattern.grade in _SHELLS:
                self._shells[phrase] += edges
                continue
            (self._informing if pattern.informs else self._examples)[phrase, pattern.layer] += edges
            if not pattern.informs and pattern.grade not in (Grade.MARKER, Grade.HEAD_SLOTTED):
                (words if pattern.grade is Grade.WORD else larger)[phrase] += edges
            if pattern.grade is Grade.MARKER and (phrase.link or phrase.lemma in ("here", "there")):
                markers[phrase] = MarkerSenses(edges, self._marker_rules(phrase))
        for clause in tree.phrases:
            if clause.is_predicate and clause.link and clause.role is Role.ADVERBIAL:
                edges = [*self._shells[clause], *self._examples[clause, Layer.WHOLE]]
                add_connective_senses(connective_words(tree.language, clause.link), edges)
        for phrase, edges in larger.items():
            add_marker_senses(markers, edges)
            if words[phrase] and phrase.content:
                add_senses(words[phrase], edges)

    def articles(self, phrase: Phrase, shape: Shape) -> list[Edge]:
        examples = (self._informing if phrase.children else self._examples)[phrase, Layer.BARE]
        return marking_misfits(self.tree, phrase, article_edges(self.tree, phrase, shape, examples))

    def cores(self, phrase: Phrase) -> list[Edge]:
        tree, target = self.tree, self.tree.language.other
        quantities = quantity_edges(tree, phrase, Layer.CORE)
        words = term_edges(tree, phrase)
        is_settled = any(
            edge.features.get(f.CERTAIN, 0) >= 1 or phrase.pos is Pos.NUMBER for edge in quantities
        )
        if not words and not is_settled:
            words = self._field_senses(phrase) + word_edges(tree, phrase) or built_word_edges(tree, phrase)
        if phrase.features.voice is not Voice.ACTIVE:
            words = [in_voice(tree, edge) for edge in self._informing[phrase, Layer.CORE] + words]
        if verb := participle_as_verb(tree, phrase):
            words += as_participle(phrase, self._field_senses(verb) + word_edges(tree, verb))
        marking_misfits(tree, phrase, words)
        examples = self._examples[phrase, Layer.CORE]
        if quantities:
            examples = keeping_quantity_whole(tree, phrase, examples)
        if (
            target is Language.EN and words and _IS_OWNED_NOUN(tree, phrase)
        ):  # 彼の責任 is not "his responsible"
            examples = [edge for edge in examples if edge.target.word_class is not WordClass.OTHER]
        _mark_agreement(examples, words)
        self._mark_field(phrase, examples)
        edges = [*examples, *words, *quantities, *noun_phrase_edges(tree, phrase, Layer.CORE)]
        edges += construction_edges(tree, phrase, Layer.CORE)
        if target is Language.JA and phrase.is_predicate:
            edges = [edge for edge in edges if _can_be_predicate(tree, edge)]
            mark_stray_ga(phrase, edges)
            mark_transitivity(phrase, edges)
        if (not is_settled and not words and all(edge.slots or edge.worded for edge in edges)) or not edges:
            edges.append(copied(tree, phrase))
        edges = obeying_terms(tree, [*edges, *(() if is_settled else expression_edges(tree, phrase))])
        if adverb := focus_adverb(tree, phrase):
            edges = list(with_focus(phrase, adverb, edges))
        if phrase.features.degree is not Degree.POSITIVE:
            edges = [in_degree(edge, target) for edge in edges]
        return ending_list(tree, phrase, edges + label_edges(tree, phrase, edges))

    def noun_phrases(self, phrase: Phrase) -> list[Edge]:
        edges = self._examples[phrase, Layer.BARE] + self._phrase_rules(phrase, Layer.BARE)
        edges += construction_edges(self.tree, phrase, Layer.BARE)
        self._mark_field(phrase, edges)
        return obeying_terms(self.tree, edges)

    def shells(self, clause: Phrase) -> list[Edge]:
        noun = clause.parent
        if clause.role is Role.MODIFIER and noun and not is_a(self.tree, noun, "person"):
            return [edge for edge in self._shells[clause] if not edge.target.ending.startswith("who|")]
        return self._shells[clause]

    def wholes(self, phrase: Phrase) -> list[Edge]:
        rules = obeying_terms(self.tree, self._phrase_rules(phrase, Layer.WHOLE))
        if not rules and not phrase.is_predicate:
            rules = self._marker_rules(phrase)
        others = self._examples[phrase, Layer.WHOLE] + construction_edges(self.tree, phrase, Layer.WHOLE)
        self._mark_field(phrase, others)
        return obeying_terms(self.tree, others) + rules

    def _field_senses(self, phrase: Phrase) -> list[Edge]:
        """They outrank the seeds and everyday examples, but not those of the store's own field."""
        if phrase not in self._in_field:
            edges = self._in_field[phrase] = (
                [] if phrase.terms else field_edges(self.tree, phrase, self._fields)
            )
            known = (*self._examples[phrase, Layer.CORE], *self._informing[phrase, Layer.CORE])
            if edges and (self._store.is_everyday or all(f.SEED in edge.features for edge in known)):
                for edge in edges:
                    edge.features[f.FIELD] = 1.0 + len(edge.worded)
        return self._in_field[phrase]

    def _mark_field(self, head: Phrase, edges: list[Edge]) -> None:
        """An edge of the examples earns the field's bonus for each word that it gives the field's sense."""
        space = " " if self.tree.language is Language.JA else ""
        for edge in edges if self._fields else ():
            if edge.pattern and edge.pattern.grade not in (Grade.MARKER, Grade.HEAD_SLOTTED):
                senses = [
                    e
                    for p in (head, *edge.worded)
                    for e in self._field_senses(p)[:1]
                    if f.FIELD in e.features
                ]
                text = space.join(item.text for item in edge.target.items).lower() if senses else ""
                if count := sum(stem_of(sense.target, space) in text for sense in senses):
                    edge.features[f.FIELD] = count

    def _marker_rules(self, phrase: Phrase) -> list[Edge]:
        if phrase not in self._markers:
            self._markers[phrase] = marking_misfits(self.tree, phrase, marker_edges(self.tree, phrase))
        return self._markers[phrase]

    def _phrase_rules(self, phrase: Phrase, layer: Layer) -> list[Edge]:
        return quantity_edges(self.tree, phrase, layer) or noun_phrase_edges(self.tree, phrase, layer)


def _can_be_predicate(tree: Tree, edge: Edge) -> bool:
    """大きな cannot end a clause, and `is on the desk` needs ある or いる rather than です."""
    word_class = edge.target.word_class
    if word_class is WordClass.OTHER and edge.phrase.role is not Role.MODIFIER:
        return not head_words(edge.target).endswith(("な", "る", "の"))
    is_bare_copula = word_class is WordClass.COPULA and not edge.slots and not edge.worded
    return not (is_bare_copula and condition("copula has=oblique !has=complement")(tree, edge.phrase))


def _mark_agreement(examples: list[Edge], words: list[Edge]) -> None:
    """An example's choice of word is surer when the dictionary has it too."""
    listed = {head_words(edge.target) for edge in words}
    for edge in examples:
        head, phrase = head_words(edge.target), edge.phrase
        if head in listed:
            edge.features[f.CONFIRMED] = 1.0
        elif phrase.is_nominal and any(_is_name(phrase, word) and word in head for word in listed):
            edge.features[f.PADDED_NAME] = edge.features.get(f.WORD.rarity, 0.0)  # 間中エマ for Emma
        elif head in _LIGHT_VERBS and len(edge.target.items) == 1 and not edge.worded:
            edge.features[f.PADDED_LIGHT] = edge.features.get(
                f.WORD.rarity, 0.0
            )  # the `take` of `take part in`
        elif phrase.features.voice is Voice.ACTIVE and head.endswith("させる"):
            edge.features[f.PADDED_VOICE] = edge.features.get(f.WORD.rarity) or edge.features.get(
                f.FRAME.rarity, 0.0
            )


def _is_name(phrase: Phrase, word: str) -> bool:
    """At the start of an English sentence, a name may have been taken for a noun."""
    return len(word) > 1 and (
        phrase.pos is Pos.NAME or (not phrase.parent and "ァ" <= min(word) <= max(word) <= "ー")
    )
