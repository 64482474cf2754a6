"""The grammar of clauses and sentences: fronted phrases, the subject, inversion, and how clauses are joined."""

from collections.abc import Callable

from ebmt.analysis.english.parser.chunker import Chunk, Kind, verb_modifier_relation
from ebmt.analysis.english.parser.context import awaited_tags
from ebmt.analysis.english.parser.cursor import CLAUSE, Dependent
from ebmt.analysis.english.parser.predicates import Frame, Predicates, adverb_relation, is_passive
from ebmt.analysis.english.parser.tagged_word import ADJECTIVES, BREAKS, Word

Dependents = list[Dependent]

_OPENING_RELATIONS = {Kind.INTERJECTION: "intj", Kind.CONJUNCTION: "cc", Kind.CORRELATIVE: "preconj"}


class Clauses(Predicates):
    """The top layer of the parser. Its methods read chunks, attach their words, and return a head."""

    def sentence(self) -> Word | None:
        """Read every chunk, and return the root."""
        # Had I known, I would have come.
        is_condition = self.word.low in {"had", "were", "should"} and self.sees("V[NS][^!#]{1,20},")
        self._separators()
        if self.sees(Kind.END):
            return None
        root = last = self.clause(embedded=False)
        while True:
            marks = self._separators()
            if self.sees(Kind.END):
                return root
            conjunction = self.take() if self.sees("C,?[^,:!<>#]") else None
            self.skip(Kind.COMMA)
            head = self.clause(embedded=False)
            if conjunction:
                conjunction.attach(last, "cc")
                head.attach(last, "conj")
                last = head
            elif _takes_over(head, root, marks):
                relation = "advcl" if is_condition else "ccomp"
                root.attach(head, relation if root.verb else "dep")
                root = last = head
            else:
                head.attach(root, "dep" if head.verb or root.verb else "appos")
                last = root
            is_condition = False

    def _separators(self) -> str:
        """Pass over the marks between two clauses, and return them."""
        marks = []
        while self.kind in ",:!<>":
            marks.append(self.take().text[0])
        return "".join(marks)

    def clause(self, *, embedded: bool = True) -> Word:
        if not self.may_nest:
            return self.take()
        self.depth += embedded
        outer = self.gap
        fronted = self._fronted(embedded)
        head = self._core(fronted)
        for word, relation in fronted:
            if word is not head and not word.relation:
                word.attach(head, relation)
        if self.gap is not outer:
            self.gap = None
        if embedded and self.sees("CM") and fronted and self.peek().low == fronted[0][0].low:
            self.take().attach(head, "cc")  # that he came and that she left
            self.clause().attach(head, "conj")
        self.depth -= embedded
        return head

    def _fronted(self, embedded: bool) -> Dependents:
        """Read what stands before the subject, or before an inverted auxiliary."""
        fronted: Dependents = []
        while embedded and self._sees_subordinator() and len(fronted) < 3:
            is_mark = self.kind is Kind.SUBORDINATOR
            fronted.append((self.take(), "mark" if is_mark else "advmod"))
        while found := self._opening_phrase(is_first=embedded and not fronted):
            fronted.append(found)
            is_last = self.sees(",?[:!<>#]|,,") or (self.sees(",C") and found[1] != "intj")
            if is_last or found[1] == "csubj":
                break
            self.skip(Kind.COMMA)
        return fronted

    def _sees_subordinator(self) -> bool:
        """Whether a subordinating conjunction comes next, perhaps after a focus adverb: `if`, `even if`."""
        return self.kind is Kind.SUBORDINATOR or (self.sees("RM") and "focus" in self.word.classes)

    def _opening_phrase(self, is_first: bool) -> Dependent | None:
        """Read one fronted phrase, if there is one.

        With `is_first`, a wh-phrase or a verb here begins the embedded clause itself, and is not read.
        """
        kind = self.kind
        if kind in "SVB":
            return None
        if kind in _OPENING_RELATIONS and not self.sees("K[NS]"):
            return self.take(), _OPENING_RELATIONS[kind]
        if kind in "NT":
            return self._opening_noun()
        if self._sees_subordinator() or (not is_first and self._sees_opening_wh_clause()):
            return self._opening_clause(self.separate_clause)
        if kind is Kind.PREPOSITION:
            return self._opening_preposition(), "prep"
        if kind is Kind.WH_ADVERB:
            word = self.take()
            return word, "acomp" if word.tag in ADJECTIVES else "advmod"
        if kind in "RU":
            with self.before_verb():
                adverb = self.adjective_phrase(None)
            return adverb, adverb_relation(adverb)
        if not is_first and self.depth == 0 and self.sees("[IGD][^V!#:M]{0,13}(?:V|,J?B)"):
            return self._opening_clause(self.separate_predicate)  # Walking home, I met Tom.
        return None

    def _sees_opening_wh_clause(self) -> bool:
        """Whether a wh-clause comes before the main clause: `When he came, I left`, but not `How tall you are!`"""
        with self.before_verb():
            return self.sees(f"[WH]R?(?:{CLAUSE}|I)") and self.has_spare_verb

    def _opening_preposition(self) -> Word:
        is_free_relative = self.peek().low == "what" and self.sees_clause("PW")  # after what you said
        if self.sees("PW[^!#]") and not is_free_relative:  # in which; to whom
            preposition = self.take()
            self.take().attach(preposition, "pobj")
            return preposition
        with self.before_verb():
            return self.prepositional_phrase(None)

    def _opening_noun(self) -> Dependent | None:
        if self.sees("[NT][RP],?" + CLAUSE) and (measured := self.measure_phrase(None)):
            return measured, "advmod"  # Two days later he died.
        is_time_noun = "time" in self.word.classes and "time_adverb" not in self.word.classes
        if is_time_noun and self.sees("[NT]W?SR?V[^V!#]{0,8}[SN]R?V"):
            return self._subject(), "npadvmod"  # Every time I see it, I laugh.
        is_time = self.sees("T,|T[NS]") and self.word.low != "time"
        if is_time or (self.sees("N,(?:J|B|[WH]V|V[NS]|S|NV)") and not self.sees("N,WV[^!#]{0,8},V")):
            return self.take(), "npadvmod"  # Tom, come here.
        return None

    def _opening_clause(self, read: Callable[[], Word]) -> Dependent:
        with self.before_verb():
            head = read()
        return head, "csubj" if self.sees("R?V") else "advcl"

    def _core(self, fronted: Dependents) -> Word:
        """Read the subject and the predicate. What is added to `fronted` depends on the head."""
        if self.kind is Kind.WH_NOUN:
            return self._wh_clause(fronted)
        has_subject = bool(fronted) and fronted[-1][1] == "csubj"
        is_presented = bool(fronted) and fronted[-1][0].low == "here"
        if not has_subject and not is_presented and self._sees_inversion():
            return self._inverted(fronted)
        if self.sees("K?[NSOT]"):
            return self._subject_and_predicate(fronted)
        if self.sees("R{0,3}[VBIGD]"):
            return self._subjectless(fronted)
        if self.kind is Kind.ADJECTIVE:
            return self._adjective_first(fronted)
        if fronted:
            return next((word for word, relation in fronted if relation in {"prep", "advcl"}), fronted[-1][0])
        return self.take()

    def _adjective_first(self, fronted: Dependents) -> Word:
        adjective = self.adjective_phrase(None)
        if self.kind is Kind.FINITE:  # Slow is better.
            fronted.append((adjective, "nsubj"))
            return self.predicate(adjective)
        if not self.sees(",?" + CLAUSE):
            return adjective
        self.skip(Kind.COMMA)
        fronted.append((adjective, "advcl"))
        return self._subject_and_predicate(fronted)

    def _subjectless(self, fronted: Dependents) -> Word:
        if fronted and fronted[-1][0].low in {"here", "there"} and self.sees("VN[^D]"):  # Here comes the bus.
            verb = self.take()
            self.noun_phrase(None).attach(verb, "nsubj")
            return verb
        if self.sees("VN[!#]") and self.word.takes("speech") and self.word.before.tag in {",", "."}:
            verb = self.take()  # "No," said Tom.
            self.take().attach(verb, "nsubj")
            return verb
        return self.predicate()

    def _subject(self) -> Word:
        waits = self.has_spare_verb
        self.waiting += waits
        subject = self.noun_phrase(None)
        self.waiting -= waits
        return subject

    def _subject_and_predicate(self, fronted: Dependents) -> Word:
        self.main_verb = self._status_participle()
        subject = self._subject()
        if self.sees(",?(?:[RTK]|P[NO]){0,3},?[VB]") and not self.sees(",B"):
            while self.kind not in "VB":
                if not self.skip(Kind.COMMA):
                    fronted.append(self._medial_adverbial())
            fronted.append((subject, _subject_relation(subject, is_passive(self.chunks[self.at]))))
            return self.predicate(subject)
        if self.sees("R{0,2}D"):  # file not found
            fronted.append((subject, "nsubjpass"))
            return self.predicate(subject)
        if self.sees("R{0,2}A"):  # value too large
            while self.kind is Kind.ADVERB:
                fronted.append(self._medial_adverbial())
            fronted.append((subject, "nsubj"))
            return self.adjective_phrase(None)
        return subject

    def _status_participle(self) -> Word | None:
        """The participle that is the main verb of a message without `is`, if there is one: `permission denied`."""
        has_article = self.chunks[self.at].first.low in {"a", "an", "the"}
        if self.depth or has_article or not self.sees("NN?(?:PNN?){0,2}D[^V:#]{0,12}[:#]"):
            return None
        participle = self.next_of("D").head
        return participle if participle.takes("status") else None

    def _medial_adverbial(self) -> Dependent:
        kind, word = self.kind, self.take()
        if kind is Kind.PREPOSITION:
            self.take().attach(word, "pobj")
        return word, {"P": "prep", "T": "npadvmod", "K": "preconj"}.get(kind) or adverb_relation(word)

    def _wh_clause(self, fronted: Dependents) -> Word:
        wh = self._wh_phrase()
        if self._sees_inversion() and self._has_own_subject():
            read = self._inverted
        elif self.sees("R{0,2}V"):
            group = self.next_of(Kind.FINITE)
            fronted.append((wh, _subject_relation(wh, is_passive(group))))
            return self.predicate(wh)
        elif self.sees(CLAUSE):
            read = self._subject_and_predicate
        elif self.kind is Kind.INFINITIVE:
            read = self._subjectless
        else:
            self.modify_noun(wh, None)
            return wh
        is_adverbial = "time" in wh.classes and not self.sees("V[NS]R?[!#]")  # What time do you get up?
        self.gap = None if is_adverbial else wh
        head = read(fronted)
        if self.gap is wh and wh.low == "that":  # It has no role, so the clause is not a relative one.
            wh.tag = "IN"
        fronted.append((wh, "mark" if wh.tag == "IN" else "npadvmod" if is_adverbial else "dobj"))
        return head

    def _wh_phrase(self) -> Word:
        """Read a wh-word with its modifiers: `which of them`, `who else`, `what on earth`."""
        wh = self.take()
        if self.word.low == "else":
            self.take().attach(wh, "advmod")
        if self.sees("P[NO]") and (self.word.low == "of" or self.sees("PNV")):
            preposition = self.take()
            preposition.attach(wh, "prep")
            self.take().attach(preposition, "pobj")
        return wh

    def _has_own_subject(self) -> bool:
        """Whether the subject follows the auxiliary, as in `What is this?`

        In `the man who is my teacher`, the wh-word is itself the subject.
        """
        return self.depth == 0 or self.word.verb != "be" or self.sees("V[NS]R?[GD]|VS")

    def _sees_inversion(self) -> bool:
        group = self.chunks[self.at]
        auxiliary = group.head
        if not (self.sees("VK?[NST]|VG.{0,4}[AN]") and auxiliary.is_auxiliary and group.first is auxiliary):
            return False
        if auxiliary.verb == "be" or auxiliary.tag == "MD":
            return True
        is_tag = self.sees("VS|VNR?[!#]") and self.peek().tag in {"PRP", "EX"}  # doesn't it?
        return is_tag or self.sees("V[^!#]{1,10}B" if auxiliary.verb == "do" else "V[^!#]{1,6}D")

    def _inverted(self, fronted: Dependents) -> Word:
        group = self.chunks[self.at]
        auxiliary = self.take()
        subject = self._inverted_subject(auxiliary)
        if self.sees("[RJ]{0,3}[BGD]"):
            verb = self.next_of("BGD")
            if verb.first.tag in awaited_tags(auxiliary) or auxiliary.low == "'s":
                return self._after_inversion(group, subject, verb, fronted)
        fronted.append((subject, _subject_relation(subject, False)))
        frame = Frame(auxiliary, Kind.FINITE, subject)
        self.complete(frame)
        if self.gap and auxiliary.verb == "be":
            self.gap.attach(auxiliary, "attr")
            self.gap = None
        return auxiliary

    def _inverted_subject(self, auxiliary: Word) -> Word:
        """Read the subject after an inverted auxiliary, without the modifiers that the predicate needs.

        In `Is your sister at home?`, `at home` does not modify `sister`.
        """
        if self.kind is Kind.GERUND:
            return self.separate_predicate()
        needs_complement = auxiliary.verb == "be" and not self.gap and self.peek().low != "of"
        if self.sees("[NT](?:R?[GD]|P[!#])") or (needs_complement and self.sees("[NT](?:A|N|P[NOT][!#])")):
            return self.take()
        gap, self.gap = self.gap, None
        subject = self.noun_phrase(None)
        self.gap = gap
        return subject

    def _after_inversion(self, group: Chunk, subject: Word, main: Chunk, fronted: Dependents) -> Word:
        """Read the main verb of an inverted clause, and attach the auxiliary and its `not`: `Does he not know?`"""
        verb = main.head
        for word in group.words():
            word.attach(verb, verb_modifier_relation(word, main.first))
        while self.kind in "RJ":
            is_adverb = self.kind is Kind.ADVERB
            fronted.append((self.word, adverb_relation(self.word) if is_adverb else "intj"))
            self.take()
        passive = is_passive(main) or group.head.relation == "auxpass"
        fronted.append((subject, _subject_relation(subject, passive)))
        self.take()
        self.complete(Frame(verb, Kind.FINITE, subject, passive))
        return verb


def _subject_relation(subject: Word, passive: bool) -> str:
    if subject.tag == "EX":
        return "expl"
    return ("csubj" if subject.verb else "nsubj") + ("pass" if passive else "")


def _takes_over(head: Word, root: Word, marks: str) -> bool:
    """Whether the sentence so far depends on the clause that follows these marks."""
    if not head.verb:
        return False
    if set(marks) & set(".?!"):  # "Why?" he asked.
        return head.takes("speech") and (head.after.tag in BREAKS or head.before.tag == ".")
    if not root.verb:  # pg_dump: could not connect
        return head.tag != "VBG" or marks == ":"
    return marks in {",", ";", ""}  # It's cold, isn't it?
