"""The grammar of a verb's complements, which are predicted from Hornby's verb patterns (Takeda §3.1)."""

from dataclasses import dataclass

from ebmt.analysis.english.parser.chunker import Chunk, Kind
from ebmt.analysis.english.parser.cursor import CLAUSE, Dependent
from ebmt.analysis.english.parser.phrases import Phrases
from ebmt.analysis.english.parser.tagged_word import ADJECTIVES, Word

_RELATIONS = {Kind.PARTICLE: "prt", Kind.INTERJECTION: "intj", Kind.CORRELATIVE: "preconj"}


@dataclass(slots=True)
class Frame:
    """A verb while its complements are read, with the arguments that it has so far."""

    verb: Word
    form: Kind
    subject: Word | None
    passive: bool = False
    object: Word | None = None
    complete: bool = False  # it has an adjective, a verb or a clause as its complement

    @property
    def is_empty(self) -> bool:
        return self.object is None and not self.complete

    @property
    def anticipates(self) -> bool:
        """Whether the subject is `it`, which may stand for a later clause: `It is hard to say`."""
        return self.subject is not None and self.subject.low == "it"


def is_passive(group: Chunk) -> bool:
    return group.head.tag == "VBN" and any(word.relation == "auxpass" for word in group.words())


def _sole_object_relation(frame: Frame) -> str:
    verb = frame.verb
    if verb.verb in {"be", "become", "remain"}:
        return "attr"
    return "oprd" if verb.verb == "seem" or (frame.passive and verb.takes("naming")) else "dobj"


def adverb_relation(word: Word) -> str:
    return "neg" if "negation" in word.classes else "advmod"


class Predicates(Phrases):
    """The layer of the parser that reads a verb and its complements."""

    def predicate(self, subject: Word | None = None) -> Word:
        adverbs = []
        while self.sees("[RK]{1,3}[VBIGD]"):
            adverbs.append(self.take())
        group = self.chunks[self.at]
        verb = self.take()
        for adverb in adverbs:
            adverb.attach(verb, "preconj" if adverb.tag == "CC" else adverb_relation(adverb))
        passive = is_passive(group) or group.kind is Kind.PARTICIPLE
        self.complete(Frame(verb, group.kind, subject, passive))
        return verb

    def complete(self, frame: Frame) -> None:
        """Read what follows a verb that has been taken."""
        if not self.may_nest:
            return
        self.depth += 1
        while found := self._complement(frame):
            found[0].attach(frame.verb, found[1])
        self._fill_gap(frame)
        if self._sees_conjoined_verb(frame):
            self.skip(Kind.COMMA)
            if self.kind is Kind.CONJUNCTION:
                self.take().attach(frame.verb, "cc")
            self.separate_predicate().attach(frame.verb, "conj")
        self.depth -= 1

    def _fill_gap(self, frame: Frame) -> None:
        if self.gap and frame.is_empty and not frame.verb.takes("intransitive"):
            self.gap.attach(frame.verb, _sole_object_relation(frame))
            self.gap = None

    def _sees_conjoined_verb(self, frame: Frame) -> bool:
        if self.sees(",?CR{0,2}[VBIGD]"):
            group = self.next_of("VBIGD")
            if group.kind is Kind.FINITE:
                return frame.form is Kind.FINITE and frame.verb.head == frame.verb.index
            return group.kind is frame.form or group.head.tag == frame.verb.tag or frame.form is Kind.FINITE
        return frame.form is Kind.FINITE and not self.waiting and self.sees(",V[^,!#]{0,6},?CV")

    def _complement(self, frame: Frame) -> Dependent | None:
        kind = self.kind
        if kind is Kind.FINITE:
            return self._clause_of_gap(frame)
        if kind in "NSOT" or self.sees("K[NO]"):
            return self._nominal(frame)
        if kind is Kind.PREPOSITION:
            return self._prepositional(frame)
        if kind is Kind.ADVERB:
            return self._adverb(frame)
        if kind is Kind.ADJECTIVE:
            return self._adjective(frame)
        if kind in "IGDB":
            return self._verbal(frame)
        if kind in "MWH":
            return self._subordinate(frame)
        if kind is Kind.COMMA:
            return self._after_comma(frame)
        if self.sees("CR[!#,V]") and self.peek().low == "not":  # whether it rains or not
            self.take().attach(frame.verb, "cc")
            return self.take(), "conj"
        if self.sees("<[^>#!,:]"):
            aside = self.aside()
            return aside, "parataxis" if aside.verb else "npadvmod"
        return (self.take(), _RELATIONS[kind]) if kind in _RELATIONS else None

    def _clause_of_gap(self, frame: Frame) -> Dependent | None:
        """Read a complement clause whose subject is the fronted wh-phrase: `Who do you think came?`"""
        if not (self.gap and frame.is_empty and frame.verb.takes("opinion")) or self.waiting:
            return None
        subject, self.gap = self.gap, None
        frame.complete = True
        head = self.predicate(subject)
        subject.attach(head, "nsubj")
        return head, "ccomp"

    def _after_comma(self, frame: Frame) -> Dependent | None:
        verb = frame.verb
        if verb.takes("speech") and not frame.complete and self.chunks[self.at + 1].first.quoted:
            self.take()
            frame.complete = True
            return self.separate_clause(), "ccomp"  # He said, "Go home."
        if self.waiting or (self.depth > 1 and not self.sees(",[GD]")):
            return None
        if self.sees(",N[!#]"):  # Come here, Tom.
            self.take()
            return self.take(), "npadvmod"
        if self.sees(",(?:[RJT][!#,]|R?[MGDPI]|H[NS]|A)") and not self.sees(",[RJ],?" + CLAUSE):
            self.take()
            frame.complete = True
            return self._complement(frame)
        return None

    def _nominal(self, frame: Frame) -> Dependent | None:
        verb = frame.verb
        if self._sees_bare_clause(frame):
            frame.complete = True
            return self.clause(), "ccomp"  # I think he is right.
        if self.kind is Kind.SUBJECT and not self.sees("S[!#]"):
            return None
        if measured := self.measure_phrase(verb):
            if measured.tag in ADJECTIVES and verb.takes("linking"):
                frame.complete = True
                return measured, "acomp"
            return measured, "prep" if measured.tag == "IN" else "advmod"
        if self._is_adverbial(frame):
            return self.noun_phrase(verb), "npadvmod"
        if self.word.low in {"all", "both"} and verb.verb == "be" and self.sees("N[ANP]"):
            return self.take(), "dep"  # They are both young.
        if not frame.is_empty and self.sees_clause():
            return None
        noun = self.noun_phrase(verb)
        if frame.is_empty and (small := self._small_clause(noun, frame)):
            frame.complete = True
            return small, "ccomp"
        return noun, self._object_relation(noun, frame)

    def _sees_bare_clause(self, frame: Frame) -> bool:
        """Whether a complement clause with no `that` comes next."""
        verb, first = frame.verb, self.word
        if not self.sees_clause() or (first.low in {"fact", "way"} and self.sees("N[NS]")):
            return False
        if frame.complete:  # It's true he left.
            return frame.anticipates and "clause_adjective" in self.chunks[self.at - 1].head.classes
        if verb.takes("object_clause"):  # told me he was ill
            return bool(frame.object or frame.passive) or not self.sees("N[NC]")
        if frame.object or (self.sees("NC") and first.tag in {"PRP", "DT"} and first.low != "you"):
            return False  # I know her and I like her.
        return verb.takes("clause") or (verb.verb == "be" and first.tag == "PRP")

    def measure_phrase(self, verb: Word | None) -> Word | None:
        """Read a measure and the word that it modifies, and return that word: `ten years old`, `two days ago`."""
        noun = self.word
        if not self.sees("[NT][ARP]"):
            return None
        head = self.peek()
        is_measure = "time" in noun.classes or "unit" in noun.classes
        is_measured = "measured" in head.classes or head.tag in {"JJR", "RBR"}
        is_degree = noun.low in {"little", "bit"} and self.sees("NA")
        if not (is_degree or (is_measure and is_measured and "time_adverb" not in noun.classes)):
            return None
        self.take().attach(head, "npadvmod")
        return (
            self.prepositional_phrase(verb) if self.kind is Kind.PREPOSITION else self.adjective_phrase(verb)
        )

    def _is_adverbial(self, frame: Frame) -> bool:
        verb, noun = frame.verb, self.word
        if self.kind is Kind.TIME:  # spent all day; It was last week.
            is_dated = verb.verb == "be" and frame.anticipates and self.sees("T(?:[!#SI]|PN)")
            is_object = frame.is_empty and (verb.takes("duration") or is_dated)
            return not is_object or "time_adverb" in noun.classes
        is_measure = bool(noun.classes & {"time", "unit", "extent"}) or (noun.before.low, noun.low) == (
            "next",
            "door",
        )
        if frame.object:
            return is_measure and not verb.takes("two_objects")
        return is_measure and (frame.complete or verb.takes("intransitive"))

    def _small_clause(self, noun: Word, frame: Frame) -> Word | None:
        """Read a predicate whose subject is the verb's object: `want him to go`, `let me see`, `made her happy`."""
        verb = frame.verb
        if (
            (self.sees("R?I") and verb.takes("subject_infinitive"))
            or (self.sees("R?B") and verb.takes("object_bare"))
            or (self.kind in "GD" and verb.takes("object_participle") and not verb.takes("resultative"))
        ):
            head = self.predicate()
        elif verb.takes("object_adjective") and not verb.takes("resultative") and self.kind is Kind.ADJECTIVE:
            head = self.adjective_phrase(verb, anticipated=noun.low == "it")
        elif verb.verb in {"make", "consider"} and self.kind is Kind.NOUN and noun.tag in {"PRP", "NNP"}:
            head = self.noun_phrase(verb)
        else:
            return None
        noun.attach(head, "nsubj")
        return head

    def _object_relation(self, noun: Word, frame: Frame) -> str:
        verb, first = frame.verb, frame.object
        if verb.takes("naming") and (first or frame.passive):
            return "oprd"  # call him Bob
        if first and verb.takes("two_objects") and first.relation == "dobj":
            first.relation = "dative"
        elif first or frame.complete:
            return "npadvmod"
        is_before_clause = self.kind is Kind.WH_NOUN and not verb.takes("object_clause")
        if is_before_clause and verb.takes("two_objects"):
            return "dative"  # gave him what he wanted
        frame.object = noun
        return _sole_object_relation(frame)

    def _prepositional(self, frame: Frame) -> Dependent:
        verb, low = frame.verb, self.word.low
        if low == "for" and self.sees("P[NO]I"):  # hard for me to say
            mark, subject = self.take(), self.take()
            head = self.predicate()
            mark.attach(head, "mark")
            subject.attach(head, "nsubj")
            return head, "advcl"
        relation = "prep"
        if low == "by" and frame.passive:
            relation = "agent"
        elif low == "to" and verb.takes("giving") and not frame.passive:
            relation = "dative"
        return self.prepositional_phrase(verb), relation

    def _adverb(self, frame: Frame) -> Dependent | None:
        word = self.word
        is_place = (
            frame.verb.tag == "VBG" and "place" in word.classes | word.after.classes
        )  # standing there is
        if (self.sees("R{1,2}V") and not is_place) or (
            word.low in {"so", "then"} and (self.sees_clause("R") or self.sees("RB"))
        ):
            return None
        if self.sees("R[IG]") and "negation" in word.classes:
            return self._verbal(frame)
        if self.sees("RM") and "focus" in word.classes:  # even if it rains
            return self.separate_clause(), "advcl"
        if self.sees("RP") and "focus" in word.classes and word.before.verb != "turn":
            self.take().attach(self.word, "advmod")
            return self._prepositional(frame)
        return self.adjective_phrase(frame.verb), adverb_relation(word)

    def _adjective(self, frame: Frame) -> Dependent:
        verb = frame.verb
        if (verb.takes("object_adjective") and (frame.object or frame.passive)) or verb.verb in {
            "seem",
            "appear",
        }:
            relation = "oprd"
        elif frame.is_empty:
            relation = "acomp"
        else:
            relation = "advcl"
        frame.complete = True
        return self.adjective_phrase(verb, frame.anticipates), relation

    def _verbal(self, frame: Frame) -> Dependent | None:
        verb = frame.verb
        kind = self.chunks[self.at + (self.kind is Kind.ADVERB)].kind
        is_next = self.chunks[self.at - 1].kind in "VBIGDUR"
        if kind is Kind.PARTICIPLE:
            frame.complete = True
            relation = "acomp" if verb.takes("linking") and is_next else "advcl"
            return self.predicate(), "oprd" if frame.object and verb.takes("resultative") else relation
        if kind is Kind.BARE and not (is_next and (verb.takes("bare") or verb.verb == "be")):
            return None
        if kind is Kind.INFINITIVE:
            is_complement = self._expects_infinitive(frame, is_next)
        else:
            is_selected = verb.takes("gerund") or verb.takes("object_participle")
            is_complement = kind is Kind.BARE or (is_selected and not frame.complete)
        if not is_complement:
            self._fill_gap(frame)
            return self.separate_predicate(), "advcl"
        frame.complete = True
        return self.predicate(frame.subject), "xcomp"

    def _expects_infinitive(self, frame: Frame, is_next: bool) -> bool:
        verb = frame.verb
        if verb.verb == "go":  # going to rain, but: went to see him
            return verb.tag == "VBG" and is_next
        if verb.verb == "come":  # came to know, but: came to see him
            return self.word.takes("mental")
        if frame.is_empty and is_next and (verb.takes("infinitive") or frame.passive or verb.verb == "be"):
            return True
        if verb.takes("object_infinitive") or verb.takes("subject_infinitive"):
            return not frame.complete
        return frame.anticipates and verb.verb in {"be", "take"}

    def _subordinate(self, frame: Frame) -> Dependent | None:
        verb, low = frame.verb, self.chunks[self.at].first.low
        if self.sees("[WH][!#]"):  # I don't know why.
            return self.take(), "dobj" if low in {"what", "who"} else "advmod"
        if self.sees("[MWH]I") and low != "so":
            frame.complete = True
            return self.separate_clause(), "xcomp"
        is_open = not frame.complete and (frame.object is None or verb.takes("object_clause"))
        if low == "that" or self.kind is Kind.WH_NOUN:
            is_complement = True
        elif low in {"if", "when"}:
            is_complement = is_open and verb.takes("question") and not (low == "when" and verb.verb == "see")
        else:
            is_complement = low in {"whether", "how", "why"} or (
                low == "where" and is_open and verb.takes("clause")
            )
        if not is_complement:
            self._fill_gap(frame)
        frame.complete |= is_complement
        return self.separate_clause(), "ccomp" if is_complement else "advcl"
