"""Clauses and the sentence: what is fronted, the subject, inversion, and how clauses are joined."""

from collections.abc import Callable

from ebmt.analysis.english_parser.chunker import Chunk, Kind, verb_modifier_relation
from ebmt.analysis.english_parser.context import awaited_tags
from ebmt.analysis.english_parser.cursor import CLAUSE
from ebmt.analysis.english_parser.predicates import Frame, Predicates, adverb_relation, is_passive
from ebmt.analysis.english_parser.words import ADJECTIVES, Word

Dependents = list[tuple[Word, str]]

_SEPARATORS = ",:!<>"


class Clauses(Predicates):
    def sentence(self) -> Word | None:
        """Read every chunk, and return the root."""
        root: Word | None = None
        last: Word | None = None
        while True:
            start = self.at
            while self.kind in _SEPARATORS:
                self.take()
            if self.kind is Kind.END:
                return root
            separators = self.kinds[start : self.at]
            conjunction = self.take() if last and self.sees("C[^,:!<>#]") else None
            head = self.clause(embedded=False)
            if root is None or last is None:
                root = last = head
            elif conjunction:
                conjunction.attach(last, "cc")
                head.attach(last, "conj")
                last = head
            elif head.verb and ((not root.verb and separators == ",") or self._is_spliced(root, separators)):
                root.attach(head, "ccomp" if root.verb else "dep")  # It's cold, isn't it?
                root = last = head
            else:
                head.attach(root, "appos" if not head.verb and not root.verb else "dep")
                last = root

    def _is_spliced(self, root: Word, separators: str) -> bool:
        return bool(root.verb) and separators in {",", "!", ":", ""}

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
        fronted: Dependents = []
        while embedded and self.sees("R?M") and len(fronted) < 3:
            is_mark = self.kind is Kind.SUBORDINATOR
            fronted.append((self.take(), "mark" if is_mark else "advmod"))
        is_first = embedded and not fronted
        while found := self._opening_phrase(is_first):
            fronted.append(found)
            is_first = False
            if found[1] in {"csubj", "dobj"} or not self._sees_more():
                break
            self.skip(Kind.COMMA)
        return fronted

    def _sees_more(self) -> bool:
        return not self.sees(",?[:!<>#]|,[,C]")

    def _opening_phrase(self, is_first: bool) -> tuple[Word, str] | None:
        kind = self.kind
        if kind in "SVB":
            return None
        if kind in "JCK" and not self.sees("K[NS]"):
            return self.take(), {"J": "intj", "C": "cc", "K": "preconj"}[kind]
        if kind in "NT":
            return self._opening_noun()
        if self.sees("R?M") or (
            not is_first and self.sees("[WH]R?(?:" + CLAUSE + "|I)") and not self._is_asked()
        ):
            return self._opening_clause(self.separate_clause)
        if self.sees("PW"):  # in which; to whom
            preposition = self.take()
            self.take().attach(preposition, "pobj")
            return preposition, "prep"
        if kind is Kind.PREPOSITION:
            self.waiting += 1
            phrase = self.prepositional_phrase(None)
            self.waiting -= 1
            return phrase, "prep"
        if kind is Kind.WH_ADVERB:
            word = self.take()
            return word, "acomp" if word.tag in ADJECTIVES else "advmod"
        if kind in "RU":
            return self.adjective_phrase(None), adverb_relation(self.chunks[self.at - 1].head)
        if kind in "IGD" and not is_first and self._precedes_main_clause():
            return self._opening_clause(self.separate_predicate)
        return None

    def _is_asked(self) -> bool:
        """Whether a wh-phrase opens the only clause there is: `How tall you are!`"""
        self.waiting += 1
        is_only = not self.has_spare_verb and not self.sees("[^!#]{0,16}[,]R?J?B")
        self.waiting -= 1
        return is_only

    def _precedes_main_clause(self) -> bool:
        return self.depth == 0 and self.sees("[^V!#:M]{1,14}(?:V|,J?B)")

    def _opening_noun(self) -> tuple[Word, str] | None:
        if self.sees("[NT][RP],?(?:" + CLAUSE + ")") and (measured := self.measure_phrase(None)):
            return measured, "advmod"
        is_time = self.sees("T,|T[NS]") and self.word.low != "time"
        if is_time or (self.sees("N,(?:J|B|[WH]V|V[NS]|S|N[V])") and not self.sees("N,WV[^!#]{0,8},V")):
            return self.take(), "npadvmod"  # Tom, come here.
        return None

    def _opening_clause(self, read: Callable[[], Word]) -> tuple[Word, str]:
        self.waiting += 1
        head = read()
        self.waiting -= 1
        return head, "csubj" if self.sees("R?V") else "advcl"

    def _core(self, fronted: Dependents) -> Word:
        """Read the subject and the predicate. What is added to `fronted` depends on the head."""
        if self.kind is Kind.WH_NOUN:
            return self._wh_clause(fronted)
        has_subject = bool(fronted) and fronted[-1][1] == "csubj"
        if not has_subject and self._sees_inversion():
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
        if not self.sees(",?" + CLAUSE):
            return adjective
        self.skip(Kind.COMMA)
        fronted.append((adjective, "advcl"))
        return self._subject_and_predicate(fronted)

    def _subjectless(self, fronted: Dependents) -> Word:
        if fronted and fronted[-1][0].low in {"here", "there"} and self.sees("VN"):  # Here comes the bus.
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
        subject = self._subject()
        start = self.at
        if self.sees(",?(?:[RTK]|P[NO]){0,3},?[VB]") and not self.sees(",B"):
            while self.kind not in "VB":
                if not self.skip(Kind.COMMA):
                    fronted.append(self._medial_adverbial())
        elif self.sees("R{0,2}A") and self.at == start:  # value too large
            while self.kind is Kind.ADVERB:
                fronted.append((self.word, adverb_relation(self.take())))
            fronted.append((subject, "nsubj"))
            return self.adjective_phrase(None)
        elif self.sees("R{1,2}D"):  # file not found
            fronted.append((subject, "nsubjpass"))
            return self.predicate(subject)
        else:
            return subject
        fronted.append((subject, _subject_relation(subject, is_passive(self.chunks[self.at]))))
        return self.predicate(subject)

    def _medial_adverbial(self) -> tuple[Word, str]:
        kind, word = self.kind, self.take()
        if kind is Kind.PREPOSITION:
            self.take().attach(word, "pobj")
        return word, {"P": "prep", "T": "npadvmod", "K": "preconj"}.get(kind) or adverb_relation(word)

    def _wh_clause(self, fronted: Dependents) -> Word:
        wh = self.take()
        while (self.sees("P[NO]") and self.word.low == "of") or self.word.low == "else":
            is_else = self.kind is Kind.ADVERB
            modifier = self.take() if is_else else self.prepositional_phrase(None)
            modifier.attach(wh, "advmod" if is_else else "prep")
        if self._sees_inversion() and self._has_own_subject(wh):
            read = self._inverted
        elif self.sees("R{0,2}V"):
            group = next(chunk for chunk in self.chunks[self.at : self.at + 3] if chunk.kind is Kind.FINITE)
            fronted.append((wh, _subject_relation(wh, is_passive(group))))
            return self.predicate(wh)
        elif self.sees(CLAUSE):
            read = self._subject_and_predicate
        elif self.kind is Kind.INFINITIVE:
            read = self._subjectless
        else:
            if self.may_nest:
                self.modify_noun(wh, None)
            return wh
        self.gap = wh
        fronted.append((wh, "npadvmod" if "time" in wh.classes else "dobj"))
        if "time" in wh.classes and not self.sees("VN[!#]|V[NS]R?[!#]"):
            self.gap = None
        return read(fronted)

    def _has_own_subject(self, wh: Word) -> bool:
        """What is this? But: the man who is my teacher."""
        if self.word.verb != "be" or self.sees("V[NS]R?[GD]|VS"):
            return True
        return self.depth == 0

    def _sees_inversion(self) -> bool:
        group = self.chunks[self.at]
        auxiliary = group.head
        if not (self.sees("VK?[NST]|VG.{0,4}[AN]") and auxiliary.is_auxiliary and group.first is auxiliary):
            return False
        if (
            auxiliary.verb == "be"
            or auxiliary.tag == "MD"
            or (self.sees("VS|VNR?[!#]") and self.peek().tag in {"PRP", "EX"})
        ):
            return True
        return self.sees("V[^!#]{1,10}B" if auxiliary.verb == "do" else "V[^!#]{1,6}D")

    def _inverted(self, fronted: Dependents) -> Word:
        group = self.chunks[self.at]
        auxiliary = self.take()
        subject = self._inverted_subject(auxiliary)
        if self.sees("[RJ]{0,3}[BGD]"):
            verb = next(chunk for chunk in self.chunks[self.at : self.at + 4] if chunk.kind in "BGD")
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
        if self.kind is Kind.GERUND:
            return self.separate_predicate()
        if self.sees("[NT]R?[GD]") or (
            auxiliary.verb == "be"
            and self.sees("[NT](?:A|N|P[NOT]?[!#])")
            and not self.gap
            and self.peek().low != "of"
        ):
            return self.take()
        if self.sees("[NT]P[!#]"):
            return self.take()
        gap, self.gap = self.gap, None
        subject = self.noun_phrase(None)
        self.gap = gap
        return subject

    def _after_inversion(self, group: Chunk, subject: Word, main: Chunk, fronted: Dependents) -> Word:
        """Does he not know? The auxiliary and its `not` depend on the main verb."""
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
