"""The grammar of noun, adjective and prepositional phrases: a chunk and the modifiers that follow it."""

from ebmt.analysis.english.parser.chunker import Chunk, Kind
from ebmt.analysis.english.parser.cursor import CLAUSE, NOMINAL, Cursor, Dependent
from ebmt.analysis.english.parser.lexicon import noun_prepositions, verb_prepositions
from ebmt.analysis.english.parser.tagged_word import ADJECTIVES, PROPER_NOUNS, Word


class Phrases(Cursor):
    """The layer of the parser that reads phrases. Its methods attach their words, and return a head."""

    def noun_phrase(self, verb: Word | None) -> Word:
        """Read a noun with its later modifiers and conjuncts, and return the noun.

        `verb` is the verb that a following phrase might attach to instead. It is None for a subject.
        """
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
        """Read and attach the modifiers and conjuncts that follow a noun."""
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

    def _noun_modifier(self, noun: Word, verb: Word | None) -> Dependent | None:
        kind, word = self.kind, self.word
        if noun.tag in {"PRP", "EX"}:
            return (self.take(), "appos") if self._sees_emphasis(noun, verb) else None
        if verb is None and "reflexive" in word.classes:
            return self.take(), "appos"
        if self._sees_relative(noun, verb):
            self.skip(Kind.COMMA)
            opener = self.word
            clause = self.separate_clause()
            return clause, "acl" if opener.relation == "mark" else "relcl"
        if kind is Kind.PREPOSITION:
            return (self.prepositional_phrase(verb), "prep") if self._takes_preposition(noun, verb) else None
        if kind is Kind.SUBORDINATOR and word.low == "that" and "clause_noun" in noun.classes:
            return self.separate_clause(), "acl"  # the fact that he lied
        if word is self.main_verb:
            return None
        if verb and word.low == "not" and self.sees("RD"):
            return self.separate_predicate(), "acl"  # a column not found in the parent
        if kind in "IGD":
            return self._verbal_modifier(noun, verb)
        if kind in "AR":
            return self._postposed_modifier(noun, verb)
        return self._apposition(noun, verb)

    def _sees_emphasis(self, pronoun: Word, verb: Word | None) -> bool:
        """Whether the next word is in apposition to the pronoun: `we all`, `you two`, `I myself`."""
        word = self.word
        if self.kind not in "NO" or self.chunks[self.at].first is not word:
            return False
        is_plural_you = pronoun.low == "you" and word.low in {"two", "three", "guys", "people", "kids"}
        return (
            is_plural_you or word.low in {"all", "both", "each"} or ("reflexive" in word.classes and not verb)
        )

    def _sees_relative(self, noun: Word, verb: Word | None) -> bool:
        if not self.has_spare_verb or "time_adverb" in noun.classes:
            return False
        if noun.low == "idea" and self.kind in "WH":
            return True  # no idea what he means
        if self.sees(",?P?W"):
            opener = self.next_of(Kind.WH_NOUN).first
            is_asked = verb is not None and verb.takes("object_clause") and noun.tag in PROPER_NOUNS
            return "relative" in opener.classes and not (is_asked and self.kind is Kind.WH_NOUN)
        if self.sees(",?H"):  # the town where I live
            adverb = self.peek(self.kind is Kind.COMMA).low
            is_place = adverb == "where" and not (verb and verb.takes("object_clause"))
            return is_place or (adverb == "when" and "time" in noun.classes) or noun.low == "reason"
        if (
            not self.sees("SR?V|NR?V")
            or self.word.is_placeholder
            or self.word.quoted
            or noun.tag in PROPER_NOUNS
        ):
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
            return self.chunks[self.at].first.low != "instead" or verb is None
        if self.chunks[self.at].first.low == "such":
            return True
        if self.sees("P[NO]I") and preposition == "for":
            return False
        if self.chunks[self.at].first.low == "due":
            return False
        if preposition in noun_prepositions(noun.entry.lemmas.get(noun.tag, noun.low)):
            return True
        if preposition in verb_prepositions(verb.verb) or "time" in self.peek().classes:
            return False
        if (noun.tag in PROPER_NOUNS and not noun.is_placeholder) or "time" in noun.classes:
            return False
        if preposition == "in" and (noun.before.tag == "JJS" or "indefinite" in noun.classes):
            return True  # the tallest boy in the class
        is_attribute = verb.verb == "be"
        return (
            "adnominal" in self.word.classes
            or (is_attribute and "adverbal" not in self.word.classes)
            or (verb.takes("stative") and preposition in {"in", "on", "with", "to", "from"})
        )

    def _verbal_modifier(self, noun: Word, verb: Word | None) -> Dependent | None:
        governor = verb if verb and self._follows(noun, verb) else None
        if self.kind is Kind.INFINITIVE:
            relation = _infinitive_relation(noun, verb, governor)
            return (self.separate_predicate(), relation) if relation else None
        if governor and governor.verb == "spend":  # spent the day reading
            return None
        if governor and governor.takes("object_participle") and "gerund_noun" not in noun.classes:
            return None  # saw a man running
        return self.separate_predicate(), "acl"  # a book written in English

    def _follows(self, noun: Word, verb: Word) -> bool:
        """Whether the noun's chunk comes straight after the verb's."""
        at = self.at - (self.chunks[self.at - 1].head.low == "else")
        return self.chunks[at - 2].head is verb and self.chunks[at - 1].head is noun

    def _postposed_modifier(self, noun: Word, verb: Word | None) -> Dependent | None:
        word = self.word
        if word.low == "else" or (verb is None and "place" in word.classes and self.sees("RV")):
            return self.take(), "advmod"
        if self.kind is not Kind.ADJECTIVE:
            return None
        if "indefinite" in noun.classes and not (verb and verb.verb in {"make", "keep"}):
            return self.adjective_phrase(verb), "amod"  # something cold
        if (
            self.sees("AP")
            and word.tag == "JJ"
            and (self.sees("APNV") if verb is None else not verb.takes("object_adjective"))
        ):
            return self.adjective_phrase(verb), "amod"  # a box full of toys
        return None

    def _apposition(self, noun: Word, verb: Word | None) -> Dependent | None:
        word = self.word
        if self.kind is Kind.OPEN and not self.sees("<[>#!,:]"):
            return self.aside(), "appos"
        if self.kind is Kind.NOUN and "time" in noun.classes and _is_rate(self.chunks[self.at]):
            return self.take(), "npadvmod"  # three times a day
        if self.kind is Kind.NOUN and not (verb and self._expects_second(noun, verb)):
            first = self.chunks[self.at].first
            if word.tag == "CD" and first is word:  # page 10
                return self.take(), "nummod"
            if first.quoted or first.is_placeholder or (first.tag in PROPER_NOUNS and noun.tag != "DT"):
                return self.take(), "appos"  # file "X"
        return self._after_noun_comma(noun, verb) if self.kind is Kind.COMMA else None

    def _after_noun_comma(self, noun: Word, verb: Word | None) -> Dependent | None:
        if "time" in noun.classes and self.sees(",N") and self.peek().tag == "CD" and noun.tag == "NNP":
            self.take()
            return self.take(), "nummod"  # May 5, 1990
        if verb and self.sees(",RN") and self.peek().low == "not":  # a query, not an expression
            self.take()
            negation = self.take()
            negation.attach(self.word, "neg")
            return self.noun_phrase(verb), "appos"
        if (
            noun.tag == "NNP"
            and self.sees(",N[,!#]")
            and self.peek().tag == "NNP"
            and self._continues_address()
        ):
            self.take()
            return self.take(), "appos"  # in Uji, Kyoto Prefecture
        is_set_off = self.sees(",N(?:PN){0,2},V") if verb is None else self.sees(",N(?:PN){0,2}[!#]")
        if is_set_off and (verb is None or self.chunks[self.at + 1].first.tag == "DT"):
            self.take()
            return self.noun_phrase(verb), "appos"  # Tom, my brother, is here.
        return None

    def _continues_address(self) -> bool:
        """Whether a name after a comma goes on with a place, and is not a person who is spoken to."""
        is_place = any(chunk.head.low == "in" for chunk in self.chunks[max(0, self.at - 8) : self.at])
        return is_place and ("name" not in self.peek().classes or self.peek().low in {"japan", "china"})

    def aside(self) -> Word:
        """Read what stands in brackets, and return its head."""
        self.take()
        waiting, self.waiting = self.waiting, 0
        head = self.separate_clause()
        while self.sees("[^<>#]{1,12}>"):
            if self.kind in ",:!":
                self.take()
            else:
                self.separate_clause().attach(head, "appos")
        self.waiting = waiting
        self.skip(Kind.CLOSE)
        return head

    def _expects_second(self, noun: Word, verb: Word) -> bool:
        is_name = self.word.is_placeholder
        return (
            not is_name and self._follows(noun, verb) and (verb.takes("two_objects") or verb.takes("naming"))
        )

    def prepositional_phrase(self, verb: Word | None) -> Word:
        """Read a preposition and its object, and return the preposition."""
        preposition = self.take()
        if self.may_nest:
            self.depth += 1
            self._complete_preposition(preposition, verb)
            self.depth -= 1
        return preposition

    def _complete_preposition(self, preposition: Word, verb: Word | None) -> None:
        if self.gap and self.sees("[!#,VP]|[TR][!#]") and preposition.low != "out":
            self.gap.attach(preposition, "pobj")  # Who are you waiting for?
            self.gap = None
        elif found := self._prepositional_object(preposition, verb):
            found[0].attach(preposition, found[1])
        if self.sees("CP") and self.peek().low == preposition.low:
            self.take().attach(preposition, "cc")
            self.prepositional_phrase(verb).attach(preposition, "conj")

    def _prepositional_object(self, preposition: Word, verb: Word | None) -> Dependent | None:
        if self.sees("[WHM]I") or (self.sees("[WH][^!#]") and self.has_spare_verb):
            return self.separate_clause(), "pcomp"  # about what he said
        if self.sees("K?[NSOTW]") and not self.sees("SV"):
            return self.noun_phrase(verb), "pobj"
        if self.sees("R?G") or (self.kind in "IB" and preposition.low in {"than", "as", "but"}):
            return self.separate_predicate(), "pcomp"  # without saying; nothing but complain
        if self.kind is Kind.PREPOSITION and "before_preposition" in preposition.classes:
            return self.prepositional_phrase(verb), "prep"  # out of the room
        if self.kind is Kind.ADJECTIVE:
            return self.adjective_phrase(verb, anticipated=True), "amod"  # in general
        if self.kind is Kind.ADVERB and "prepositional_object" in self.word.classes:
            return self.take(), "pcomp"  # from here
        return None

    def adjective_phrase(self, verb: Word | None, anticipated: bool = False) -> Word:
        """Read an adjective or adverb with its conjuncts and complements, and return it.

        With `anticipated`, the subject is a dummy `it`, and a clause that follows belongs to the verb: `It is hard
        to say`.
        """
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
    ) -> Dependent | None:
        kind, low = self.kind, self.word.low
        is_adjective = head.tag in ADJECTIVES
        if head.low == "matter" and kind in "WH":
            return self.separate_clause(), "ccomp"  # no matter who comes
        if head.low in {"once", "twice"} and kind is Kind.NOUN and _is_rate(self.chunks[self.at]):
            return self.take(), "npadvmod"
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
        """Read a clause that cannot hold the gap of an outer wh-phrase."""
        gap, self.gap = self.gap, None
        head = self.clause()
        self.gap = gap
        return head

    def separate_predicate(self) -> Word:
        """Read a predicate that cannot hold the gap of an outer wh-phrase."""
        gap, self.gap = self.gap, None
        head = self.predicate()
        self.gap = gap
        return head


def _is_rate(chunk: Chunk) -> bool:
    return chunk.first.low in {"a", "an"} and "time" in chunk.head.classes


def _infinitive_relation(noun: Word, verb: Word | None, governor: Word | None) -> str:
    """How an infinitive modifies the noun before it, if it does. The noun is the object of `governor`."""
    if "infinitive_noun" in noun.classes:  # a chance to win
        return "relcl" if noun.low in {"time", "way", "place"} else "acl"
    if governor and (governor.takes("object_infinitive") or governor.takes("subject_infinitive")):
        return ""  # told the boy to wait
    if verb is None or "indefinite" in noun.classes or verb.takes("stative"):
        return "relcl"  # something to eat
    return "relcl" if verb.verb == "be" and verb.before.tag != "MD" and verb.before.low != "it" else ""
