"""A partial translation in the chart, and how an edge builds one from those of its slots."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from operator import itemgetter

from ebmt.analysis.clause_features import Aspect
from ebmt.analysis.tree import Role, Tree
from ebmt.generation import english, japanese
from ebmt.model.edge import Edge
from ebmt.model.pattern import Layer
from ebmt.model.shape import Shape
from ebmt.model.target import PART_OF_ZONE, Item, Kind, Part, WordClass, Zone
from ebmt.rules.clauses.unsaid import likeliest_person, person_in_context
from ebmt.text.language import Language

Words = tuple[str, ...]
Segment = tuple[Zone, Words]
Step = tuple[Zone, Kind, Words, str]  # an item, or a run of plain words

_QUESTION_WORDS = frozenset({"who", "what", "which", "whose", "how"})
_SINGLE_ZONES = (Zone.SUBJECT, Zone.OBJECT)


@dataclass(slots=True, eq=False)
class Hypothesis:
    edge: Edge
    children: Sequence["Hypothesis"]
    segments: list[Segment]  # in zone order; a head that inflects is the last word of the head zone
    words: Words
    agreement: str = ""
    negations: int = 0
    features: dict[str, float] = field(default_factory=dict)  # those that only show once the parts are joined
    base: float = 0.0  # the weighted features, without the language model and the length
    score: float = 0.0
    _parts: dict[str, Words] | None = None

    @property
    def parts(self) -> dict[str, Words]:
        if self._parts is None:
            self._parts = dict.fromkeys(Part, ())
            for zone, words in self.segments:
                self._parts[PART_OF_ZONE[zone]] += words
        return self._parts

    @property
    def shape(self) -> Shape:
        parts = self.parts
        subject = parts[Part.SUBJECT]
        kind = "none" if not subject else "question" if subject[0] in _QUESTION_WORDS else "some"
        heavy = bool(parts[Part.AFTER] or parts[Part.BACK])
        return Shape(self.edge.target.word_class.family, kind, heavy, self.negations)


@lru_cache(maxsize=100_000)
def steps_of(items: tuple[Item, ...]) -> tuple[Step, ...]:
    steps: list[Step] = []
    for zone, kind, text, form in items:
        kind = Kind.WORD if kind is Kind.HEAD else kind
        if kind is Kind.WORD and steps and steps[-1][:2] == (zone, kind):
            steps[-1] = (zone, kind, (*steps[-1][2], text), "")
        else:
            steps.append((zone, kind, (text,), form))
    return tuple(steps)


def _flat(segments: Sequence[Segment]) -> Words:
    words: Words = ()
    for _, run in segments:
        words += run
    return words


def _is_heavy_modifier(hypothesis: Hypothesis) -> bool:
    """A noun with a determiner or a prepositional phrase cannot be the first part of a compound."""
    if not hypothesis.children or not hypothesis.segments or not hypothesis.edge.phrase.is_nominal:
        return False
    core = hypothesis.children[0]
    is_compound = hypothesis.segments[0][0] in (Zone.MIDDLE, Zone.LATE) and core.edge.layer is Layer.CORE
    return is_compound and bool(core.parts[Part.SUBJECT] or core.parts[Part.AFTER] or core.parts[Part.BACK])


class Composer:
    """Fills an edge's target. `children` are its slots in order, then what else it takes."""

    def __init__(self, tree: Tree) -> None:
        self.tree, self.english = tree, tree.language is Language.JA
        self._persons: dict[tuple[int, bool], str | None] = {}

    def core(self, edge: Edge, children: Sequence[Hypothesis]) -> Hypothesis:
        """The dependents that the edge lacks go to their zones, the nearest in the source nearest the head."""
        agreement = self._agreement(edge, children)
        segments = self.fill(edge, children, agreement)
        attached = children[len(edge.slots) :]
        features: dict[str, float] = {}
        if attached:
            taken = {zone for zone, _ in segments}
            ranked = [(zone, 0.0, words) for zone, words in segments]
            head = edge.phrase.index
            for child in attached:
                offset = child.edge.phrase.index - head
                distance = -offset if offset < 0 else offset + 0.5 * head + 100
                if child.edge.phrase.role is Role.CONJUNCT and edge.phrase.is_predicate:
                    distance += 1000  # 九時に開いて六時に閉まる
                for zone, words in child.segments:
                    ranked.append((zone, distance if zone > Zone.HEAD else -distance, words))
                zones = {zone for zone, _ in child.segments}
                self._note_clashes(edge, zones, taken, features)
                taken |= zones
                if Zone.SUBJECT in zones and edge.phrase.is_predicate:
                    agreement = child.agreement
            ranked.sort(key=itemgetter(0, 1))
            segments = [(zone, words) for zone, _, words in ranked]
        if self.english and segments:
            if not edge.phrase.is_predicate:
                agreement = "plural" if edge.phrase.child(Role.CONJUNCT) else edge.target.agreement
            elif (Zone.SUBJECT, ("there",)) in segments:
                agreement = next((c.agreement for c in children if c.agreement == "plural"), agreement)
        return Hypothesis(edge, children, segments, _flat(segments), agreement, features=features)

    def _note_clashes(
        self, edge: Edge, zones: set[Zone], taken: set[Zone], features: dict[str, float]
    ) -> None:
        word_class = edge.target.word_class
        for zone in zones:
            if zone in taken and zone in (_SINGLE_ZONES if self.english else (Zone.SUBJECT, Zone.LATE)):
                name = f"clash.{'subject' if zone is Zone.SUBJECT else 'object'}"
                name += "" if edge.phrase.is_predicate else "-in-phrase"
            elif zone in (Zone.OBJECT, Zone.NEAR) and word_class is WordClass.ADJECTIVE:
                name = "clash.adjective"
            elif zone is Zone.SUBJECT and self.english and word_class is WordClass.NAME:
                name = "clash.name"
            else:
                continue
            features[name] = features.get(name, 0) + 1

    def whole(self, edge: Edge, children: Sequence[Hypothesis]) -> Hypothesis:
        agreement = self._agreement(edge, children)
        segments = self.fill(edge, children, agreement)
        if not edge.phrase.is_predicate and children:
            agreement = edge.target.agreement or children[0].agreement
        hypothesis = Hypothesis(edge, children, segments, _flat(segments), agreement)
        if self.english and children and edge.phrase.features.aspect is Aspect.PROGRESSIVE:
            head = children[-1].parts[Part.HEAD][-1:]
            is_ing = bool(head) and english.verb_form(head[0], "ing") in hypothesis.words
            if is_ing and head[0] in english.STATIVE_VERBS:
                hypothesis.features["clash.stative"] = 1.0  # 覚えている is not "am remembering"
            elif head and not is_ing and head[0] in english.ACTIVITY_VERBS:
                hypothesis.features["clash.activity"] = 1.0  # 走っていた is seldom "ran"
        if self.english and _is_heavy_modifier(hypothesis):
            hypothesis.features["clash.modifier"] = 1.0  # "my father's friend car"
        return hypothesis

    def fill(self, edge: Edge, children: Sequence[Hypothesis], agreement: str) -> list[Segment]:
        segments: list[Segment] = []
        voiced = False
        for zone, kind, words, form in steps_of(edge.target.items):
            if kind is Kind.WORD:
                if voiced:
                    words, voiced = (japanese.voice(words[0]), *words[1:]), False
            elif kind is Kind.PART:
                words, voiced = self._part(edge, children[0], words[0], form, agreement)
            elif kind is Kind.SLOT:
                if words[0] == "0":
                    words, voiced = self.whole_head(children[-1], form, agreement)
                else:
                    number = int(words[0]) - 1
                    words = self.slot_words(edge, children[number], number, zone, form)
            elif kind is Kind.AGREEING:
                words = (english.verb_form(words[0], self._usable(form, edge, children), agreement),)
            else:
                words = (english.PRONOUNS[self._person(edge, words[0], form)][form],)
            if not words:
                continue
            if segments and segments[-1][0] is zone:
                segments[-1] = (zone, segments[-1][1] + words)
            else:
                segments.append((zone, words))
        return segments

    def slot_words(self, edge: Edge, child: Hypothesis, number: int, zone: int, form: str) -> Words:
        if not self.english or edge.slots[number].is_predicate:
            return child.words
        words = english.in_case(child.words, form)
        if words and zone is Zone.LATE and child.edge.target.word_class is WordClass.PLURAL:
            return (*words[:-1], english.singular(words[-1]))  # a pear tree
        return words

    def _part(self, edge: Edge, core: Hypothesis, part: str, form: str, agreement: str) -> tuple[Words, bool]:
        words = core.parts[part]
        if not words:
            return words, False
        if part == "head":
            return self.inflected(core, words, form, agreement)
        if part == "subject":
            if form:
                return english.in_case(words, ""), False
            if words[-1] == "は" and edge.phrase.role in (Role.MODIFIER, Role.ADVERBIAL):  # 彼が書いた手紙
                return (*words[:-1], "が"), False
        return words, False

    def whole_head(self, core: Hypothesis, form: str, agreement: str) -> tuple[Words, bool]:
        parts = core.parts
        head, voiced = self.inflected(core, parts[Part.HEAD], form, agreement)
        return parts[Part.BEFORE] + head + parts[Part.AFTER], voiced

    def inflected(self, core: Hypothesis, words: Words, form: str, agreement: str) -> tuple[Words, bool]:
        word_class = core.edge.target.word_class
        if not form or not words:
            return words, False
        if not self.english:
            tokens, voiced = japanese.conjugate(words[-1], word_class, form)
            return words[:-1] + tokens, voiced
        if word_class is WordClass.VERB:
            return (
                *words[:-1],
                english.verb_form(words[-1], form.replace("short", "present"), agreement),
            ), False
        if form == "singular":
            return (*words[:-1], english.singular(words[-1])), False
        return ((*words[:-1], english.plural(words[-1])) if word_class is WordClass.NOUN else words), False

    def _usable(self, form: str, edge: Edge, children: Sequence[Hypothesis]) -> str:
        """`'re` and `'s` follow a pronoun only."""
        if form != "short":
            return form
        subject = self._subject(edge, children)
        words = (
            ()
            if subject is None
            else subject.parts[Part.SUBJECT]
            if subject.edge.phrase is edge.phrase
            else subject.words
        )
        return (
            form
            if not words or (words[0] in (*english.PRONOUNS, "that", "there") and len(words) == 1)
            else "present"
        )

    @staticmethod
    def _subject(edge: Edge, children: Sequence[Hypothesis]) -> Hypothesis | None:
        """What the verb agrees with: the subject slot, a shell's core, or the noun after `there is`."""
        for _, kind, words, form in steps_of(edge.target.items):
            if form == "subject":
                return children[int(words[0]) - 1] if kind is Kind.SLOT else None
        return children[0] if children and edge.layer is not Layer.CORE else None

    def _agreement(self, edge: Edge, children: Sequence[Hypothesis]) -> str:
        if not self.english or not edge.phrase.is_predicate or edge.target.agreement:
            return edge.target.agreement
        subject = self._subject(edge, children)
        if subject is None:
            own = (words[0] for _, kind, words, form in steps_of(edge.target.items) if form == "subject")
            default = next(own, None)
            return (
                ""
                if default is None
                else english.PRONOUNS[self._person(edge, default, "subject")]["agreement"]
            )
        if subject.edge.phrase is edge.phrase and not subject.parts[Part.SUBJECT]:  # who live, came and ate
            parent = edge.phrase.parent
            if parent and edge.phrase.role is Role.MODIFIER:
                return "plural" if parent.features.plural else ""
            return english.PRONOUNS[self._person(edge, likeliest_person(edge.phrase), "subject")]["agreement"]
        return subject.agreement

    def _person(self, edge: Edge, default: str, form: str) -> str:
        if default == "it":
            return default
        key = (edge.phrase.index, form == "subject")
        if key not in self._persons:
            self._persons[key] = person_in_context(self.tree, edge.phrase, key[1])
        if not default:
            default = next((i.text for i in edge.target.items if i.kind is Kind.OWN and i.text), "")
        return self._persons[key] or default or likeliest_person(edge.phrase)
