"""Noun, adjective and prepositional phrases: a chunk and what follows from it."""

from ebmt.analysis.english_parser.chunker import Kind
from ebmt.analysis.english_parser.cursor import CLAUSE, NOMINAL, Cursor
from ebmt.analysis.english_parser.lexicon import noun_prepositions, verb_prepositions
from ebmt.analysis.english_parser.words import ADJECTIVES, PROPER_NOUNS, Word


class Phrases(Cursor):
    def noun_phrase(self, verb: Word | None) -> Word:
        """`verb` competes for what follows the noun. A subject has no such rival."""
        correlative = self.take() if self.sees("K" + NOMINAL) else None
        noun = self.take()
        if correlative:
            correlative.attach(noun, "preconj")
        if self.may_nest:
            self.depth += 1
            self.modify_noun(noun, verb)
            self.depth -= 1
        return noun

    def modify_noun(self, noun: Word, verb: Word | None) -> None:
        last = noun
        while True:
            if conjunct := self._conjoined_noun(last, verb):
                last = conjunct
            elif found := self._noun_modifier(last, verb):
                found[0].attach(last, found[1])
            else:
                return

    def _conjoined_noun(self, noun: Word, verb: Word | None) -> Word | None:
        is_listed = self.sees(",[NO](?:,N){0,8},?C[NSO]") and not self.sees(",N,C" + CLAUSE)
        if not is_listed and not self.sees(",?C" + NOMINAL):
            return None
        is_closing = self.kind is Kind.COMMA and noun.relation != "conj" and not is_listed
        if (is_closing and self.sees(",C[NST]R?[PVW]")) or (verb and self.sees_clause(",?C")):
            return None
        self.skip(Kind.COMMA)
        if self.kind is Kind.CONJUNCTION:
            self.take().attach(noun, "cc")
        conjunct = self.take()
        conjunct.attach(noun, "conj")
        return conjunct

    def _noun_modifier(self, noun: Word, verb: Word | None) -> tuple[Word, str] | None:
        kind, word = self.kind, self.word
        if noun.tag in {"PRP", "EX"}:
            is_floating = word.low in {"all", "both", "each"} or ("reflexive" in word.classes and not verb)
            return (self.take(), "appos") if is_floating and self.kind in "NO" else None
        if self._sees_relative(noun, verb):
            self.skip(Kind.COMMA)
            return self.separate_clause(), "relcl"
        if kind is Kind.PREPOSITION:
            return (self.prepositional_phrase(verb), "prep") if self._takes_preposition(noun, verb) else None
        if kind is Kind.SUBORDINATOR and word.low == "that" and "clause_noun" in noun.classes:
            return self.separate_clause(), "acl"  # the fact that he lied
        if kind in "IGD":
            return self._verbal_modifier(noun, verb)
        if kind in "AR":
            return self._postposed_modifier(noun, verb)
        return self._apposition(noun, verb)

    def _sees_relative(self, noun: Word, verb: Word | None) -> bool:
        if not self.has_spare_verb or "time_adverb" in noun.classes:
            return False
        if self.sees(",?P?W"):
            opener = next(c.first for c in self.chunks[self.at : self.at + 3] if c.kind is Kind.WH_NOUN)
            is_asked = verb is not None and verb.takes("object_clause") and noun.tag in PROPER_NOUNS
            return "relative" in opener.classes and not (is_asked and self.kind is Kind.WH_NOUN)
        if self.sees(",?H"):  # the town where I live
            adverb = self.peek(self.kind is Kind.COMMA).low
            is_place = adverb == "where" and not (verb and verb.takes("object_clause"))
            return is_place or (adverb == "when" and "time" in noun.classes) or noun.low == "reason"
        if not self.sees("SR?V|NR?V") or self.word.is_placeholder or noun.tag in PROPER_NOUNS:
            return False
        if verb and (verb.takes("object_clause") and noun.before is verb):
            return False
        # the book I bought
        return self.kind is Kind.SUBJECT or self.word.tag in {"PRP", "NNP"} or self.word.before is not noun

    def _takes_preposition(self, noun: Word, verb: Word | None) -> bool:
        preposition = self.word.low
        if not self.sees("P[NSOTGWHKP]") and preposition != "of":
            return False
        if preposition == "of" or verb is None:
            return True
        if self.sees("P[NO]I") and preposition == "for":
            return False
        if preposition in noun_prepositions(noun.entry.lemmas.get(noun.tag, noun.low)):
            return True
        if preposition in verb_prepositions(verb.verb) or "time" in self.peek().classes:
            return False
        if (noun.tag in PROPER_NOUNS and not noun.is_placeholder) or "time" in noun.classes:
            return False
        is_attribute = verb.verb == "be" and noun.relation != "pobj"
        return (
            "adnominal" in self.word.classes
            or (is_attribute and "adverbal" not in self.word.classes)
            or (verb.takes("stative") and preposition in {"in", "on", "with", "to", "from"})
        )

    def _verbal_modifier(self, noun: Word, verb: Word | None) -> tuple[Word, str] | None:
        is_object = verb is not None and self._follows(noun, verb)
        if self.kind is Kind.INFINITIVE:
            if "infinitive_noun" in noun.classes:
                return self.separate_predicate(), "relcl" if noun.low in {"time", "way", "place"} else "acl"
            if verb and is_object and (verb.takes("object_infinitive") or verb.takes("subject_infinitive")):
                return None
            if verb is None or "indefinite" in noun.classes or verb.takes("stative") or verb.verb == "be":
                return self.separate_predicate(), "relcl"  # something to eat
            return None
        if verb and is_object and (verb.takes("object_participle") or verb.verb == "spend"):
            return None
        return self.separate_predicate(), "acl"  # a book written in English

    def _follows(self, noun: Word, verb: Word) -> bool:
        """Whether the noun's chunk comes straight after the verb's."""
        return self.chunks[self.at - 2].head is verb and self.chunks[self.at - 1].head is noun

    def _postposed_modifier(self, noun: Word, verb: Word | None) -> tuple[Word, str] | None:
        word = self.word
        if word.low == "else" or (verb is None and "place" in word.classes and self.sees("RV")):
            return self.take(), "advmod"
        if self.kind is not Kind.ADJECTIVE:
            return None
        if "indefinite" in noun.classes and not (verb and verb.takes("object_adjective")):
            return self.adjective_phrase(verb), "amod"  # something cold
        if self.sees("AP") and (self.sees("APNV") if verb is None else not verb.takes("object_adjective")):
            return self.adjective_phrase(verb), "amod"  # a box full of toys
        return None

    def _apposition(self, noun: Word, verb: Word | None) -> tuple[Word, str] | None:
        word = self.word
        if self.kind is Kind.OPEN and not self.sees("<[>#!,:]"):
            self.take()
            inside = self.separate_clause()
            self.skip(Kind.CLOSE)
            return inside, "appos"
        if self.kind is Kind.NOUN and not (verb and self._expects_second(noun, verb)):
            first = self.chunks[self.at].first
            if word.tag == "CD" and first is word:  # page 10
                return self.take(), "nummod"
            if first.quoted or first.is_placeholder or (first.tag in PROPER_NOUNS and noun.tag != "DT"):
                return self.take(), "appos"  # file "X"
        is_set_off = self.sees(",N(?:PN){0,2},V") if verb is None else self.sees(",N(?:PN){0,2}[!#]")
        if is_set_off and (verb is None or self.chunks[self.at + 1].first.tag == "DT"):
            self.take()
            return self.noun_phrase(verb), "appos"  # Tom, my brother, is here.
        return None

    def _expects_second(self, noun: Word, verb: Word) -> bool:
        is_name = self.word.is_placeholder
        return (
            not is_name and self._follows(noun, verb) and (verb.takes("two_objects") or verb.takes("naming"))
        )

    def prepositional_phrase(self, verb: Word | None) -> Word:
        preposition = self.take()
        if self.may_nest:
            self.depth += 1
            self._complete_preposition(preposition, verb)
            self.depth -= 1
        return preposition

    def _complete_preposition(self, preposition: Word, verb: Word | None) -> None:
        if self.gap and self.sees("[!#,V]|T[!#]|P|R[!#]") and preposition.low not in {"out"}:
            self.gap.attach(preposition, "pobj")  # Who are you waiting for?
            self.gap = None
        elif (self.sees("W[^V!#]|WV|H[^!#]") and self.has_spare_verb) or self.sees("[WH]I"):
            self.separate_clause().attach(preposition, "pcomp")
        elif self.sees("K?[NSOTW]"):
            self.noun_phrase(verb).attach(preposition, "pobj")
        elif self.sees("R?G"):
            self.separate_predicate().attach(preposition, "pcomp")
        elif self.kind is Kind.PREPOSITION and "before_preposition" in preposition.classes:
            self.prepositional_phrase(verb).attach(preposition, "prep")
        elif self.kind is Kind.ADJECTIVE:
            self.take().attach(preposition, "amod")
        elif self.kind is Kind.ADVERB and "prepositional_object" in self.word.classes:
            self.take().attach(preposition, "pcomp")
        if self.sees("CP") and self.peek().low == preposition.low:
            self.take().attach(preposition, "cc")
            self.prepositional_phrase(verb).attach(preposition, "conj")

    def adjective_phrase(self, verb: Word | None, anticipated: bool = False) -> Word:
        """With `anticipated`, as in `It is hard to say`, a clause that follows belongs to the verb."""
        degree = self.chunks[self.at].first.low
        head = last = self.take()
        if not self.may_nest:
            return head
        self.depth += 1
        while True:
            if self.sees(",?CA|,A,?CA" if head.tag in ADJECTIVES else "CR[!#,P]"):
                self.skip(Kind.COMMA)
                if self.kind is Kind.CONJUNCTION:
                    self.take().attach(last, "cc")
                conjunct = self.take()
                conjunct.attach(last, "conj")
                last = conjunct
            elif found := self._adjective_complement(last, degree, verb, anticipated):
                found[0].attach(last, found[1])
            else:
                break
        self.depth -= 1
        return head

    def _adjective_complement(
        self, head: Word, degree: str, verb: Word | None, anticipated: bool
    ) -> tuple[Word, str] | None:
        kind, low = self.kind, self.word.low
        is_adjective = head.tag in ADJECTIVES
        is_compared = low == "than" or (low == "as" and degree in {"as", "so"})
        if kind is Kind.PREPOSITION and not (low == "for" and self.sees("P[NO]I")):
            lemma = head.entry.lemmas.get(head.tag, head.low)
            is_selected = low in noun_prepositions(lemma) or (
                is_adjective and low in {"of", "about", "with", "to", "for"}
            )
            return (self.prepositional_phrase(verb), "prep") if is_compared or is_selected else None
        if kind is Kind.SUBORDINATOR and is_compared:
            return self.separate_clause(), "advcl"
        if kind is Kind.SUBORDINATOR and low == "that" and degree == "so":
            return self.separate_clause(), "ccomp"
        if (anticipated and degree != "too") or not (is_adjective or degree == "too"):
            return None
        if kind is Kind.INFINITIVE:
            return self.predicate(), "xcomp"
        if "clause_adjective" in head.classes and (
            low == "that" or self.sees_clause() or (kind in "WH" and low != "when")
        ):
            return self.separate_clause(), "ccomp"  # I'm glad you came.
        return None

    def separate_clause(self) -> Word:
        """A clause in which an outer wh-phrase cannot find its role."""
        gap, self.gap = self.gap, None
        head = self.clause()
        self.gap = gap
        return head

    def separate_predicate(self) -> Word:
        gap, self.gap = self.gap, None
        head = self.predicate()
        self.gap = gap
        return head
