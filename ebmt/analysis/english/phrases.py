"""English tokens to basic phrases: `at this meeting`, `had better study`, `toward a _ NATO`.

The tree is brought near the Japanese one: prepositions and auxiliaries join their content word, a
predicate adjective heads its clause, and the last conjunct heads a coordination.
"""

from collections.abc import Sequence
from dataclasses import replace

from ebmt.analysis.brackets import pair_brackets
from ebmt.analysis.clause_features import Tense
from ebmt.analysis.english import attachments
from ebmt.analysis.english.clauses import (
    clause_features,
    governs_as_auxiliary,
    negate_by_dependents,
    words_of_class,
)
from ebmt.analysis.english.coordination import turn_coordinations
from ebmt.analysis.english.draft import SUBJECTS, Draft
from ebmt.analysis.english.set_phrases import fold_set_phrases
from ebmt.analysis.tokens import Token
from ebmt.analysis.tree import Phrase, Role
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.text.tables import read_table

_ROLES = {
    relation: Role(row["role"])
    for row in read_table(__package__, "english_relations")
    for relation in row["relations"].split()
}
PRONOUN_LEMMAS = {
    row[form]: row["subject"]
    for row in read_table(__package__, "english_pronouns")
    for form in ("subject", "object", "possessive")
}
_PREPOSITIONS = frozenset({"prep", "agent", "dative"})
_FREE_PARTICIPLES = frozenset({"prep", "advcl", "acl", "appos", "xcomp"})
_QUESTION_TAGS = frozenset({"WP", "WP$", "WDT", "WRB"})
_TEMPORAL, _PARTICIPLES = map(words_of_class, ("conjunction", "participle"))


def english_phrases(tokens: Sequence[Token], start: int, end: int) -> list[Phrase]:
    """The phrases of the sentence `tokens[start:end]`, with their parents. The root is last."""
    return _Builder(tokens, range(start, end)).build()


class _Builder(Draft):
    """Folds function words into content words, one kind at a time, and reads the phrases off what is left."""

    def __init__(self, tokens: Sequence[Token], indexes: range) -> None:
        super().__init__(tokens, indexes)
        self.adverbs: set[int] = set()  # of several words: no longer

    def build(self) -> list[Phrase]:
        self.adverbs = fold_set_phrases(self)
        for step in (
            self.fold_function_word,
            self.fold_matrix,
            self.fold_preposition,
            self.fold_relative_word,
        ):
            for index in reversed(self.indexes):
                if index in self.phrases:
                    step(index)
        for index in list(self.phrases):
            attachments.mend_attachment(self, index)
        attachments.attach_proportion(self)
        lenders = turn_coordinations(self)
        attachments.attach_contrasts(self)
        attachments.attach_brackets(self)
        for index in list(self.phrases):
            attachments.attach_focus(self, index)
        for index in list(self.phrases):
            self.fold_punctuation(index)
        for index, phrase in self.phrases.items():
            head = self.head[index]
            phrase.parent = None if head is None else self.phrases[head]
            self.describe(phrase)
        self.add_clause_features(lenders)
        pair_brackets(self.tokens, list(self.phrases.values()))
        return sorted(self.phrases.values(), key=lambda phrase: phrase.parent is None)

    def add_clause_features(self, lenders: list[int]) -> None:
        """A conjunct that lent its auxiliaries has the voice that they give: `was checked and sent`."""
        children: dict[Phrase | None, list[Phrase]] = {}
        for phrase in self.phrases.values():
            children.setdefault(phrase.parent, []).append(phrase)
        for phrase in self.phrases.values():
            if phrase.is_predicate:
                phrase.features = clause_features(self.tokens, phrase, children.get(phrase, []))
        for index in reversed(lenders):
            lender = self.phrases.get(index)
            if lender and lender.parent and lender.pos is Pos.VERB and not lender.grammar:
                voice = lender.parent.features.voice
                lender.features = replace(lender.features, voice=voice, tense=Tense.PRESENT)
        for phrase in self.phrases.values():
            if phrase.features.voice == "passive":
                phrase.key = "be " + self.text(phrase.main)
        negate_by_dependents(self.tokens, list(self.phrases.values()))

    def fold_function_word(self, index: int) -> None:
        head, relation, word = self.head[index], self.relation[index], self.word[index]
        if head is None or len(self.phrases[index].content) > 1:
            return
        head_tag = self.tokens[head].tag
        if (word == "to" and relation == "aux") or relation in ("case", "mark"):
            self.fold(index, head, "marker")
        elif (
            (
                head_tag.startswith(("VB", "MD"))
                and (
                    relation in ("aux", "auxpass", "neg")
                    or word in ("please", "ever", "never")
                    or (word == "better" and index < head and self.word.get(index - 1) != "the")
                )
            )
            or (relation == "det" and word in ("a", "an", "the"))
            or (relation == "neg" and word in ("not", "n't"))
        ):
            self.fold(index, head, "grammar")
        elif word == "too" and index + 1 == head and self.relation[head] == "acomp" and head_tag == "JJ":
            self.fold(index, head, "grammar")  # as すぎる is an auxiliary
        elif relation in ("prt", "expl"):
            self.fold(index, head, "content")
        elif word in ("more", "most") and index + 1 == head and head_tag in ("JJ", "RB", "VBN"):
            self.fold(index, head, "degree")
        elif self.tokens[index].tag == head_tag == "CD" and index + 1 in self.phrases[head].content:
            self.fold(index, head, "content")

    def fold_matrix(self, index: int) -> None:
        """Fold a verb that acts as an auxiliary into the predicate after it: `is tall`, `want to go`, `let's go`."""
        phrase, token = self.phrases[index], self.tokens[index]
        if token.lemma == "be" and len(phrase.content) == 1 and not self.dependents(index, "attr"):
            adjectives = [
                i
                for i in self.dependents(index, "acomp")
                if self.tokens[i].tag[:2] in ("JJ", "VB") or self.word.get(i - 1) == "as"  # is as fast as
            ]
            if adjectives:
                self.fold(index, adjectives[0], "grammar")
            return None
        for verb in self.dependents(index, "xcomp", "ccomp"):
            subjects = self.dependents(verb, *SUBJECTS)
            if token.lemma == "let" and [self.word[i] for i in subjects] == ["'s"]:
                self.fold(subjects[0], verb, "grammar")
                return self.fold(index, verb, "grammar")
            infinitive = [i for i in self.phrases[verb].marker if self.word[i] == "to"]
            is_infinitive = (
                infinitive == [index + 1] and not subjects and self.tokens[verb].tag[:2] in ("VB", "JJ")
            )
            if is_infinitive and governs_as_auxiliary(self.tokens, index, phrase.grammar):
                self.phrases[verb].marker.remove(index + 1)
                self.phrases[verb].grammar.append(index + 1)
                be = self.head[index] if self.relation[index] == "acomp" else None
                self.fold(index, verb, "grammar")
                return None if be is None else self.fold(be, verb, "grammar")
        return None

    def fold_preposition(self, index: int) -> None:
        """Fold a preposition into its object. A participle can be one: `including tax`."""
        relation, phrase = self.relation[index], self.phrases[index]
        if self.word[index] in _PARTICIPLES and not phrase.grammar and not phrase.marker:
            is_free = relation in _FREE_PARTICIPLES and not self.dependents(index, *SUBJECTS)
            for below in self.dependents(index, "pobj", "dobj", "ccomp")[:1] if is_free else ():
                is_clause = self.relation[below] == "ccomp"  # provided you pay
                self.fold(index, below, "marker")
                self.relation[below] = "advcl" if is_clause else "prep"
        elif relation in _PREPOSITIONS | {"conj", "ROOT", "pcomp", "appos"} and self.tokens[index].tag in (
            "IN",
            "TO",
        ):
            for noun in self.dependents(index, "pobj", "pcomp")[:1]:
                self.fold(index, noun, "marker")
                if self.relation[noun] == "dative":
                    self.relation[noun] = "prep"

    def fold_relative_word(self, index: int) -> None:
        """Fold a relative word or a conjunction of time into its clause: `the man who came`, `when he came`."""
        head = self.head[index]
        if head is None or index > head or self.dependents(index):
            return
        relative = self.relation[head] == "relcl" and (
            self.tokens[index].tag in ("WP", "WDT", "WRB") or self.word[index] == "that"
        )
        if (relative and self.word[index] != "what") or (
            self.relation[head] == "advcl" and self.word[index] in _TEMPORAL
        ):
            self.fold(index, head, "marker")

    def fold_punctuation(self, index: int) -> None:
        """Fold a comma or a quotation mark into the dependent that it sets off, and a full stop into the root."""
        head = self.head[index]
        if head is None or any(character.isalnum() for character in self.word[index]):
            return None
        if self.relation[index] != "punct" or self.tokens[index].tag == "NNP":
            return None
        if self.word[index] in ".?!" and not any(
            self.word[i].isalnum() or self.word[i] == '"' for i in self.indexes if i > index
        ):
            return self.fold(index, next(i for i in self.phrases if self.head[i] is None), "marker")
        neighbour = index - 1 if index < head else index + 1
        if self.word[index] in ("(", "[", ")", "]", '"'):
            opens = (
                self.word[index] in "([" or sum(self.word[i] == '"' for i in self.indexes if i <= index) % 2
            )
            opens = opens and self.word[index] not in ")]"
            neighbour = index + 1 if opens else index - 1
        owner = next((i for i, phrase in self.phrases.items() if neighbour in phrase.tokens), head)
        while owner != head and self.head[owner] not in (head, None):
            owner = self.head[owner]  # type: ignore[assignment]
        return self.fold(index, head if owner == index or self.head[owner] is None else owner, "marker")

    def describe(self, phrase: Phrase) -> None:
        """Set a finished phrase's part of speech, lemma, role, link, degree and number."""
        index, token = phrase.main, self.tokens[phrase.main]
        phrase.pos = self.part_of_speech(phrase)
        lemma = token.lemma if phrase.pos is Pos.NAME else token.lemma.lower()
        if phrase.pos is Pos.PRONOUN:
            lemma = PRONOUN_LEMMAS.get("I" if self.word[index] == "i" else self.word[index], self.word[index])
        elif (phrase.pos is Pos.ADJECTIVE and token.tag.startswith("VB")) or phrase.pos is Pos.DETERMINER:
            lemma = self.word[index]
        words = [lemma if i == index else self.word[i] for i in sorted(phrase.content)]
        phrase.lemma = phrase.key = "there be" if lemma == "be" and "there" in words else " ".join(words)
        if phrase.pos is Pos.COPULA:
            phrase.content.remove(index)
            phrase.grammar.append(index)
        phrase.role = Role.ROOT if phrase.parent is None else _ROLES.get(self.relation[index], Role.ADVERBIAL)
        phrase.link = " ".join(
            self.word[i]
            for i in sorted(phrase.marker)
            if self.word[i][-1].isalpha() or self.tokens[i].tag == "POS"
        )
        if phrase.link == "'":
            phrase.link = "'s"
        if phrase.role is Role.OBLIQUE and phrase.is_predicate:  # without saying
            phrase.role = Role.ADVERBIAL
        if phrase.role is Role.COMPOUND and phrase.is_predicate:  # a red lamp
            phrase.role = Role.MODIFIER
        phrase.asks = token.tag in _QUESTION_TAGS and self.word[index] != "that"
        degree = [self.word[i] for i in phrase.degree]
        if index in self.adverbs:
            phrase.pos, phrase.lemma, phrase.key = Pos.ADVERB, self.text(index), self.text(index)
        elif self.word[index] not in ("more", "most", "less", "least", "fewer"):
            if token.tag in ("JJR", "RBR") or "more" in degree:
                phrase.features = phrase.features.with_values("comparative")
            elif token.tag in ("JJS", "RBS") or "most" in degree:
                phrase.features = phrase.features.with_values("superlative")
        else:
            phrase.lemma = phrase.key = self.word[index]
        if token.tag in ("NNS", "NNPS"):
            phrase.features = phrase.features.with_values("plural")

    def part_of_speech(self, phrase: Phrase) -> Pos:
        token, relation = self.tokens[phrase.main], self.relation[phrase.main]
        tag = token.tag
        if (relation in ("det", "predet") and not tag.startswith("PRP")) or tag == "WP$":
            return Pos.DETERMINER
        if tag.startswith("VB") or tag == "MD":
            is_be = token.lemma == "be"
            with_be = any(
                self.tokens[i].lemma == "be" and self.tokens[i].relation[:3] != "aux" for i in phrase.grammar
            )
            if relation == "amod" or (with_be and tag in ("VBN", "VBG")):
                return Pos.ADJECTIVE
            return Pos.COPULA if is_be else Pos.VERB
        if tag in ("PRP", "PRP$", "WP", "WDT", "DT", "EX"):
            return Pos.PRONOUN
        if tag.startswith("RB") and any(self.tokens[i].lemma == "be" for i in phrase.grammar):
            return Pos.ADJECTIVE
        if tag.startswith("JJ"):
            is_noun = relation in SUBJECTS | {"dobj", "prep"} and not self.dependents(phrase.main, *SUBJECTS)
            return Pos.NOUN if is_noun else Pos.ADJECTIVE
        kinds = {"NNP": Pos.NAME, "NNPS": Pos.NAME, "NN": Pos.NOUN, "NNS": Pos.NOUN, "CD": Pos.NUMBER}
        return kinds.get(tag, Pos.ADVERB if tag.startswith(("RB", "WRB", "RP", "IN")) else Pos.OTHER)
