"""Builds the words of a tree hypothesis, by filling an edge's plan with the words of its children."""

from collections.abc import Sequence
from operator import itemgetter

from ebmt.analysis.clause_features import Aspect
from ebmt.analysis.japanese.coordination import is_chained
from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.decoding.tree.chains import Member, is_caused, is_member, placed_members, shares_object
from ebmt.decoding.tree.clashes import OBJECTS, SUBJECTS, is_heavy, may_be_misplaced, misplaced, with_clashes
from ebmt.decoding.tree.inflections import Inflections
from ebmt.decoding.tree.order import ordered_siblings
from ebmt.generation import english
from ebmt.model import features as f
from ebmt.model.edge import Edge
from ebmt.model.hypothesis import Hypothesis
from ebmt.model.pattern import Layer
from ebmt.model.plan import AGREEING, PART, SLOT, SOURCE_HEAD, WORDS, Segment, Words
from ebmt.model.target import PART_OF_ZONE, Kind, Part, WordClass, Zone
from ebmt.rules.clauses.unsaid import likeliest_person, person_in_context
from ebmt.rules.conditions import condition
from ebmt.text.language import Language

FRONT, QUESTION, SUBJECT, BEFORE, HEAD, AFTER, BACK = range(len(Part))  # indexes into a core's parts

# Reading a member of an enum is slow, so the inner loops use these. A set of zones has one bit for each.
_PART_OF_ZONE = tuple(list(Part).index(part) for part in PART_OF_ZONE)
_HEAD_ZONE, _LATE_ZONE = int(Zone.HEAD), int(Zone.LATE)
_COMPOUND_ZONES = (Zone.MIDDLE, Zone.LATE)
_CORE, _CONJUNCT, _PROGRESSIVE = Layer.CORE, Role.CONJUNCT, Aspect.PROGRESSIVE
_ADJECTIVE, _NAME, _PLURAL = WordClass.ADJECTIVE, WordClass.NAME, WordClass.PLURAL
_BY_PLACE = itemgetter(0, 1)
_FIRST = -10_000.0  # the rank of a chain's members in their zone, so that a shell can take them out again
_acts = condition("verb transitive|has=object !=為る,掛かる !has=complement")
_Ranked = tuple[int, float, Words]  # some words, after their zone and their rank in it


def parts_of(hypothesis: Hypothesis) -> Sequence[Words]:
    """Its words in each `Part` of a clause."""
    if not hypothesis.parts:
        parts: list[Words] = [(), (), (), (), (), (), ()]
        for zone, words in hypothesis.segments:
            parts[_PART_OF_ZONE[zone]] += words
        hypothesis.parts = parts
    return hypothesis.parts


def flattened(segments: Sequence[Segment]) -> Words:
    words: Words = ()
    for _, more in segments:
        words += more
    return words


class Composer:
    """Makes hypotheses for one sentence, without their scores."""

    def __init__(self, tree: Tree, inflections: Inflections) -> None:
        self.tree, self.english = tree, tree.language is Language.JA
        self._inflections, self._vocabulary = inflections, inflections.vocabulary
        self._persons: dict[tuple[int, bool], str | None] = {}
        self._single_zones = SUBJECTS | 1 << (Zone.OBJECT if self.english else Zone.LATE)
        self._there = (Zone.SUBJECT, self._vocabulary.ids_of(["there"]))
        self._wa, self._ga = self._vocabulary.ids_of("はが")
        self._is_predicate = {phrase: phrase.is_predicate for phrase in tree.phrases}
        self._has_conjunct = {phrase.parent for phrase in tree.phrases if phrase.role is _CONJUNCT}
        self._following = ordered_siblings(tree)
        self._ordering = {phrase.parent for phrase in self._following}
        self._chain_ends = {p.parent for p in tree.phrases if is_chained(p)} if self.english else set()
        self._sharing_object = {p for p in self._chain_ends if p and shares_object(tree, p)}
        self._causing = {p for p in self._chain_ends if p and is_caused(tree, p)}
        self._watched = {p for p in tree.phrases if may_be_misplaced(tree, p)} if self.english else set()
        ids_of = self._vocabulary.ids_of
        self._articles, self._determiners = ids_of(["a", "an", "the"]), ids_of(["no", "whose"])
        self._plurals = dict(zip(ids_of(["this", "that"]), ids_of(["these", "those"]), strict=True))

    def compose(self, edge: Edge, children: Sequence[Hypothesis]) -> Hypothesis:
        return self.core(edge, children) if edge.layer is _CORE else self.whole(edge, children)

    def core(self, edge: Edge, children: Sequence[Hypothesis]) -> Hypothesis:
        """The dependents that the edge lacks go to their zones, the nearest in the source nearest the head."""
        phrase, target = edge.phrase, edge.target
        is_predicate, agreement = self._is_predicate[phrase], target.agreement
        segments: Sequence[Segment] | None = edge.plan.segments
        if segments is None:
            agreement = self._agreement(edge, children)
            segments = self._filled(edge, children, agreement)
        features: f.Vector | None = None
        if len(children) > len(edge.slots):
            head, taken = phrase.index, 0
            ranked: list[_Ranked] = []
            starts: dict[Phrase, int] = {}
            for zone, words in segments:
                ranked.append((zone, 0.0, words))
                taken |= 1 << zone
            word_class = target.word_class
            forbidden = (
                OBJECTS if word_class is _ADJECTIVE else SUBJECTS * (word_class is _NAME and self.english)
            )
            for child in children[len(edge.slots) :]:
                dependent, zones = child.edge.phrase, 0
                offset = dependent.index - head
                distance = -offset if offset < 0 else offset + 0.5 * head + 100
                if is_predicate and dependent.role is _CONJUNCT:
                    distance += 1000  # 九時に開いて六時に閉まる
                if phrase in self._chain_ends and is_member(child):
                    distance = -_FIRST - dependent.index
                elif len(child.segments) and phrase in self._ordering:
                    starts[dependent] = len(ranked)
                for zone, words in child.segments:
                    ranked.append((zone, distance if zone > _HEAD_ZONE else -distance, words))
                    zones |= 1 << zone
                twice = zones & taken & self._single_zones
                if twice or zones & forbidden:
                    features = with_clashes(features or {}, twice, zones & forbidden & ~twice, is_predicate)
                if dependent in self._watched and (
                    clash := misplaced(edge, segments, child, zones, self._there)
                ):
                    features = {**(features or {}), clash: 1.0}
                taken |= zones
                if is_predicate and zones & SUBJECTS:
                    agreement = "" if self.english and self._is_predicate[dependent] else child.agreement
            if len(starts) > 1:
                self._keep_order(ranked, starts, children)
            ranked.sort(key=_BY_PLACE)
            segments = [(zone, words) for zone, _, words in ranked]
        if self.english and segments:
            if not is_predicate:
                agreement = "plural" if phrase in self._has_conjunct else target.agreement
            elif self._there in segments and any(child.agreement == "plural" for child in children):
                agreement = "plural"
        all_words: Words = ()
        parts: list[Words] = [(), (), (), (), (), (), ()]
        for zone, words in segments:
            all_words += words
            parts[_PART_OF_ZONE[zone]] += words
        return Hypothesis(
            edge, children, all_words, 0.0, 0.0, (0.0, 0, 0), segments, agreement, features, 0, parts
        )

    def _keep_order(
        self, ranked: list[_Ranked], starts: dict[Phrase, int], children: Sequence[Hypothesis]
    ) -> None:
        """Move each dependent that must precede a sibling to just before it, unless it is there or earlier."""
        for child in reversed(children):
            dependent = child.edge.phrase
            following = self._following.get(dependent)
            if dependent in starts and following is not None and following in starts:
                zone, rank, _ = ranked[starts[following]]
                start = starts[dependent]
                is_range = not self._is_predicate[dependent]
                if is_range and self.english and zone <= Zone.OBJECT:  # 母から弟に渡す may be `give him`
                    continue
                if is_range or ranked[start][:2] > (zone, rank):
                    for n in range(start, start + len(child.segments)):
                        ranked[n] = (zone, rank - 0.01, ranked[n][2])

    def whole(self, edge: Edge, children: Sequence[Hypothesis]) -> Hypothesis:
        """A noun phrase with its article, or a phrase with its marker or its shell."""
        phrase, agreement = edge.phrase, self._agreement(edge, children)
        segments = edge.plan.segments or self._filled(edge, children, agreement)
        hypothesis = Hypothesis(
            edge, children, flattened(segments), 0.0, 0.0, (0.0, 0, 0), segments, agreement
        )
        if not children:
            return hypothesis
        if not self._is_predicate[phrase]:
            hypothesis.agreement = edge.target.agreement or children[0].agreement
        if self.english:
            if phrase is self.tree.root and self._lacks_subject(edge, children[0]):
                hypothesis.features = {f.CLAUSE_SUBJECTLESS: 1.0}
            elif phrase.features.aspect is _PROGRESSIVE:
                hypothesis.features = self._aspect_clash(children[-1], hypothesis.words)
            if segments and segments[0][0] in _COMPOUND_ZONES and phrase.is_nominal and is_heavy(children[0]):
                hypothesis.features = {
                    **(hypothesis.features or {}),
                    f.CLASH_MODIFIER: 1.0,
                }  # my father's friend car
        return hypothesis

    def _lacks_subject(self, shell: Edge, core: Hypothesis) -> bool:
        """Whether a label's shell, such as `cannot open`, follows a clause: `if you do not pay, cannot use it`."""
        phrase = shell.phrase
        if core.edge.phrase is not phrase or shell.plan.subject or not phrase.features.modalities:
            return False
        parts = parts_of(core)
        return bool(parts[FRONT]) and not parts[SUBJECT] and phrase.features.sentence_type == "statement"

    def _aspect_clash(self, core: Hypothesis, words: Words) -> f.Vector | None:
        head = parts_of(core)[HEAD]
        if not head:
            return None
        verb = self._vocabulary.texts[head[-1]]
        if verb not in english.STATIVE_VERBS and verb not in english.ACTIVITY_VERBS:
            return None
        if self._vocabulary.id_of(english.verb_form(verb, "ing")) in words:
            return (
                {f.CLASH_STATIVE: 1.0} if verb in english.STATIVE_VERBS else None
            )  # 覚えている: am remembering
        return {f.CLASH_ACTIVITY: 1.0} if verb in english.ACTIVITY_VERBS else None  # 走っていた: ran

    def _filled(
        self, edge: Edge, children: Sequence[Hypothesis], agreement: str, head_form: str = ""
    ) -> list[Segment]:
        """The edge's plan with its children's words. `head_form` overrides the form that it asks of a verb."""
        segments: list[Segment] = []
        voiced, place, lifted = False, -1, 0
        members: dict[int, list[Member]] = {}
        if edge.phrase in self._chain_ends and children and children[0].edge.phrase is edge.phrase:
            members, lifted = self._chain(edge, children[0])
        for zone, kind, words, number, text, form in edge.plan.steps:
            place += 1
            if place in members:
                segments += [(zone, self._member_words(member, agreement)) for member in members[place]]
            if kind == PART:
                words, voiced = (children[0].parts or parts_of(children[0]))[number], False
                if lifted and number == BEFORE:
                    words = words[lifted:]
                if not words:
                    continue
                if number == HEAD:
                    form = "base" if form and edge.phrase in self._causing else head_form or form
                    words, voiced = self.inflected(children[0], words, form, agreement)
                    if edge.phrase in self._sharing_object and children[0].edge.plan.family is WordClass.VERB:
                        words += self._vocabulary.ids_of(["it"])  # 確認して返送する: check it and return it
                elif number == BACK:
                    if agreement == "plural" and edge.layer is Layer.BARE:
                        words = self._with_plural_verbs(children[0], words)
                elif number == SUBJECT:
                    words = self._subject_words(edge, words, form)
                    if agreement == "plural" and words[-1] in self._plurals and edge.layer is Layer.BARE:
                        words = (*words[:-1], self._plurals[words[-1]])
            elif kind == WORDS:
                if voiced:
                    words, voiced = (self._inflections.voiced(words[0]), *words[1:]), False
            elif kind == SLOT:
                words = children[number].words
                if self.english and not self._is_predicate[edge.slots[number]]:
                    words = self.noun_words(children[number], zone, form)
            elif kind == SOURCE_HEAD:
                words, voiced = self.whole_head(children[-1], form, agreement)
            elif kind == AGREEING:
                form = self._contracted(edge, children) if form == "short" else form
                words = (self._vocabulary.id_of(english.verb_form(text, form, agreement)),)
            else:
                words = (self._vocabulary.id_of(english.PRONOUNS[self._person(edge, text, form)][form]),)
            if len(words) > 1 and words[0] in self._articles and segments:
                words = words[segments[-1][1][-1] in self._determiners :]  # not `no the car`
            if words:
                segments.append((zone, words))
        return segments

    def _with_plural_verbs(self, noun: Hypothesis, words: Words) -> Words:
        """What follows a noun that its article makes plural, with its relative clauses agreeing: students who work."""
        for child in noun.children:
            edge, size = child.edge, len(child.words)
            if (
                "|gapped|" in edge.target.ending
                and child.children
                and child.children[0].edge.phrase is edge.phrase
            ):
                start = next((n for n in range(len(words)) if words[n : n + size] == child.words), None)
                if start is not None:
                    plural = flattened(self._filled(edge, child.children, "plural"))
                    words = words[:start] + plural + words[start + size :]
        return words

    def _chain(self, shell: Edge, core: Hypothesis) -> tuple[dict[int, list[Member]], int]:
        """The places of the core's earlier predicates in the shell, and how many words they have in the core."""
        if core.edge.layer is not _CORE or shell.layer is not Layer.WHOLE:
            return {}, 0
        members = [child for child in core.children[len(core.edge.slots) :] if is_member(child)]
        if not members:
            return {}, 0
        return placed_members(shell, core, members), sum([len(member.words) for member in members])

    def _member_words(self, member: Member, agreement: str) -> Words:
        """An earlier predicate of a chain, agreeing with the subject of the last."""
        edge, children = member.clause.edge, member.clause.children
        if not children or children[0].edge.phrase is not edge.phrase:
            return member.clause.words
        form = member.form if edge.target.word_class is WordClass.VERB else ""
        words = flattened(self._filled(edge, children, agreement, form))
        if member.needs_be:
            return (self._vocabulary.id_of(english.verb_form("be", member.form, agreement)), *words)
        return words

    def noun_words(self, child: Hypothesis, zone: int, case: str) -> Words:
        """An English noun phrase as it stands in a slot."""
        words = self._inflections.in_case(child.words, case)
        if zone == _LATE_ZONE and words and child.edge.target.word_class is _PLURAL:  # a pear tree
            return words[:-1] + self._inflections.form(words[-1], _PLURAL, "singular", "")[0]
        return words

    def _subject_words(self, edge: Edge, words: Words, form: str) -> Words:
        if form:
            return self._inflections.in_case(words, "")
        if words[-1] == self._wa and edge.phrase.role in (Role.MODIFIER, Role.ADVERBIAL):  # 彼が書いた手紙
            return (*words[:-1], self._ga)
        return words

    def whole_head(self, core: Hypothesis, form: str, agreement: str) -> tuple[Words, bool]:
        """A head word's translation in a form, with the words that come with it: `gave up`."""
        parts = parts_of(core)
        head, voiced = self.inflected(core, parts[HEAD], form, agreement)
        return parts[BEFORE] + head + parts[AFTER], voiced

    def inflected(self, core: Hypothesis, words: Words, form: str, agreement: str) -> tuple[Words, bool]:
        """The words with the last in a form, and whether a following て or た is voiced."""
        if not form or not words:
            return words, False
        last, voiced = self._inflections.form(words[-1], core.edge.target.word_class, form, agreement)
        return words[:-1] + last, voiced

    def _contracted(self, edge: Edge, children: Sequence[Hypothesis]) -> str:
        """The form for a verb that its example contracts: `'re` and `'s` follow a pronoun only."""
        subject = self._subject(edge, children)
        if subject is None:
            return "short"
        words = parts_of(subject)[SUBJECT] if subject.edge.phrase is edge.phrase else subject.words
        is_pronoun = len(words) == 1 and self._vocabulary.texts[words[0]] in (
            *english.PRONOUNS,
            "that",
            "there",
        )
        return "short" if is_pronoun or not words else "present"

    @staticmethod
    def _subject(edge: Edge, children: Sequence[Hypothesis]) -> Hypothesis | None:
        """What the verb agrees with: the subject slot, a shell's core, or the noun after `there is`."""
        if edge.plan.subject:
            _, kind, _, number, _, _ = edge.plan.subject
            return children[number] if kind in (SLOT, SOURCE_HEAD) else None
        return children[0] if children and edge.layer is not _CORE else None

    def _agreement(self, edge: Edge, children: Sequence[Hypothesis]) -> str:
        phrase = edge.phrase
        if not self.english or edge.target.agreement or not self._is_predicate[phrase]:
            return edge.target.agreement
        subject = self._subject(edge, children)
        if subject is None:
            if not edge.plan.subject:
                return ""
            *_, person, form = edge.plan.subject
            return english.PRONOUNS[self._person(edge, person, form)]["agreement"]
        if subject.edge.phrase is phrase and not parts_of(subject)[SUBJECT]:  # who live, came and ate
            if phrase.parent and phrase.role is Role.MODIFIER:
                return "plural" if phrase.parent.features.plural else ""
            return english.PRONOUNS[self._person(edge, likeliest_person(phrase), "subject")]["agreement"]
        return subject.agreement

    def _person(self, edge: Edge, default: str, form: str) -> str:
        """The pronoun, in its subject form, for whoever the Japanese leaves unsaid."""
        key = (edge.phrase.index, form == "subject")
        if key not in self._persons:
            self._persons[key] = person_in_context(self.tree, edge.phrase, key[1])
        if default == "it":  # but for an action in an order or a notice: 送る前に確認してください
            person = self._persons[key]
            return person if person in ("you", "we") and _acts(self.tree, edge.phrase) else default
        if not default:
            default = next((i.text for i in edge.target.items if i.kind is Kind.OWN and i.text), "")
        return self._persons[key] or default or likeliest_person(edge.phrase)
