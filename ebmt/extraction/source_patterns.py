"""The source side of templates: every pattern that a tree matches, and the key of each (Takeda §2.1).

An example is stored under the keys of its patterns, and an input is looked up by the keys of its own.
"""

from collections.abc import Iterator, Sequence
from hashlib import blake2b
from itertools import combinations

from ebmt.analysis.clause_features import Degree
from ebmt.analysis.japanese.tails import unvoiced
from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.model.pattern import Grade, Layer, SourcePattern
from ebmt.text.language import Language
from ebmt.text.protection import MASK_TOKEN, is_mask_token, mask_token

_MOST_DEPENDENTS = 4  # of one head, nearest first, that a frame may draw on
_LONGEST_WORDING = 7  # phrases kept as words in one template
_ARGUMENTS = frozenset({Role.OBJECT, Role.INDIRECT_OBJECT, Role.COMPLEMENT, Role.OBLIQUE, Role.SUBJECT})
_BOUND = frozenset({Role.NUMBER, Role.POSSESSOR, Role.COMPOUND})
_EXISTENCE = frozenset({"有る", "居る", "there be"})  # their subject is no subject in the other language
COMMAS = frozenset("、,")


def slot_type(phrase: Phrase) -> str:
    """The kind of slot that a phrase fills: `np`, `num`, `wh`, `det`, `adj`, `adv` or `clause`."""
    if phrase.is_predicate:
        return "adj" if phrase.pos in (Pos.ADJECTIVE, Pos.ADJECTIVAL_NOUN) and not phrase.link else "clause"
    if phrase.asks:
        return "wh"
    if phrase.pos is Pos.NUMBER:
        return "num"
    return "np" if phrase.is_nominal else "det" if phrase.pos is Pos.DETERMINER else "adv"


def head_type(phrase: Phrase | None) -> str:
    """The kind of head that a phrase is: `verb`, `passive`, `copula`, `adj`, `noun` or `other`."""
    if phrase is None:
        return "none"
    if phrase.is_predicate:
        kinds = {Pos.VERB: "verb", Pos.COPULA: "copula"}
        return "passive" if phrase.features.voice == "passive" else kinds.get(phrase.pos, "adj")
    return "noun" if phrase.is_nominal else "other"


def symbols(tree: Tree, phrase: Phrase) -> list[int]:
    """The indexes of a phrase's punctuation, other than commas."""
    return [
        index
        for index in phrase.marker
        if (text := tree.tokens[index].text) not in COMMAS
        and not any(character.isalnum() for character in text)
        and tree.tokens[index].tag != "POS"
    ]


def key_of(language: Language, text: str) -> int:
    """The 63-bit hash of a pattern's text, which is the id of its template in the store."""
    return int.from_bytes(blake2b(f"{language} {text}".encode(), digest_size=8).digest()) >> 1


class SourcePatterns:
    """Enumerates the source patterns of one tree, for an example and an input alike."""

    def __init__(self, tree: Tree) -> None:
        self.tree = tree
        self._has_mask_tokens = any(is_mask_token(token.text) for token in tree.tokens)
        self._below = {phrase: tuple(phrase.subtree()) for phrase in tree.phrases}
        self._marker = {phrase: self._marker_text(phrase) for phrase in tree.phrases}
        self._grammar = {phrase: self._grammar_text(phrase) for phrase in tree.phrases}

    def all(self) -> Iterator[SourcePattern]:
        """The patterns of every grade, for each phrase as their head."""
        for phrase in self.tree.phrases:
            yield from self._cores(phrase)
            yield from self._shells(phrase) if phrase.is_predicate else self._markers(phrase)
            if all(child.role is not Role.ROOT for child in phrase.children):
                yield from self._wordings(phrase)

    def word(self, phrase: Phrase, key: str) -> SourcePattern:
        """The pattern of the head alone, as if it were the word `key`."""
        return self._pattern(phrase, Layer.CORE, Grade.WORD, f"{key} {_coarse(phrase)}")

    def noun(self, phrase: Phrase) -> SourcePattern:
        """The pattern that the head would have as a noun phrase with no dependents."""
        return self._wording(phrase, Layer.BARE, Grade.WORDS, (), ())

    def _cores(self, head: Phrase) -> Iterator[SourcePattern]:
        if not is_mask_token(head.key):
            yield self.word(head, head.key)
        dependents = [child for child in head.children if child.role not in (Role.ROOT, Role.DISCOURSE)]
        dependents = sorted(dependents, key=lambda child: abs(child.index - head.index))[:_MOST_DEPENDENTS]
        arguments = [child for child in dependents if child.role in _ARGUMENTS]
        is_transitive = head.child(Role.OBJECT, Role.COMPLEMENT) is not None
        for child in dependents:
            if (
                child.role is Role.SUBJECT
                and is_transitive
                and (child.pos is Pos.PRONOUN or child.is_predicate)
            ):
                continue  # `I play` says nothing about `play` that the object does not say better
            says_little = child.role is Role.SUBJECT and is_transitive
            if not says_little and (child in arguments or child.role in _BOUND):
                yield self._frame(head, (), (child,))
            if len(self._below[child]) <= 3:
                yield self._frame(head, self._below[child], ())
            if len(child.children) == 1 and not child.is_predicate:  # (np)の世話をする
                yield self._frame(head, (child,), (child.children[0],))
        if not head.is_predicate:
            return
        for first, second in combinations(arguments, 2):
            yield self._frame(head, (), (first, second))
            for worded, slot in ((first, second), (second, first)):
                if not worded.children and (worded.role is not Role.SUBJECT or worded.pos is Pos.NOUN):
                    yield self._frame(head, (worded,), (slot,))

    def _frame(self, head: Phrase, worded: Sequence[Phrase], slots: Sequence[Phrase]) -> SourcePattern:
        text = self._key_text(head, f"{head.key} {_coarse(head)}", worded, slots)
        return self._pattern(
            head, Layer.CORE, Grade.COLLOCATION if worded else Grade.FRAME, text, worded, slots
        )

    def _shells(self, clause: Phrase) -> Iterator[SourcePattern]:
        subject = clause.child(Role.SUBJECT)
        asks = any(child.asks for child in clause.children)
        context = f"{head_type(clause)} {self._place(clause)} {self._marker[clause]} {asks} {subject is None}"
        speaker = subject.key if subject and subject.key in ("I", "you", "we") else ""
        grammar = self._grammar_text(clause, with_degree=False)
        yield self._pattern(clause, Layer.WHOLE, Grade.SHELL, f"{context} {speaker} {grammar}")
        names = [
            name for name in clause.features.names() if name != "polite" and not isinstance(name, Degree)
        ]
        yield self._pattern(clause, Layer.WHOLE, Grade.FEATURES, f"{context} {' '.join(names)}")

    def _markers(self, phrase: Phrase) -> Iterator[SourcePattern]:
        kind = "pronoun" if phrase.pos is Pos.PRONOUN and not phrase.asks else slot_type(phrase)
        exists = phrase.parent is not None and phrase.parent.key in _EXISTENCE
        text = f"{kind} {self._marker[phrase]} {phrase.role} {head_type(phrase.parent)} {exists}"
        yield self._pattern(phrase, Layer.WHOLE, Grade.MARKER, text)

    def _wordings(self, head: Phrase) -> Iterator[SourcePattern]:
        below = self._below[head][1:]
        if not head.is_predicate:
            if head.is_nominal and len(below) <= 3 and (below or self.tree.language is Language.JA):
                yield self._wording(head, Layer.BARE, Grade.WORDS, below, ())
            if head.parent is not None:
                is_argument = head.role in (Role.SUBJECT, Role.OBJECT) and head.pos in (Pos.NOUN, Pos.NAME)
                if len(below) <= 1 and not is_argument:  # what を becomes is for the verb to say
                    yield self._wording(head, Layer.WHOLE, Grade.WORDS, below, ())
                return
        if len(below) < _LONGEST_WORDING:
            yield self._wording(head, Layer.WHOLE, Grade.WORDS, below, ())
        for slot in below:
            worded = [phrase for phrase in below if phrase not in self._below[slot]]
            if 0 < len(worded) < _LONGEST_WORDING - (0 if head.parent is None else 4):
                yield self._wording(head, Layer.WHOLE, Grade.ONE_SLOT, worded, (slot,))
        if 0 < len(head.children) <= _MOST_DEPENDENTS:
            yield self._wording(head, Layer.WHOLE, Grade.HEAD_KEPT, (), head.children)
            if head.is_predicate and head.content and head.parent is None:
                yield self._wording(head, Layer.WHOLE, Grade.HEAD_SLOTTED, (), head.children)

    def _wording(
        self, head: Phrase, layer: Layer, grade: Grade, worded: Sequence[Phrase], slots: Sequence[Phrase]
    ) -> SourcePattern:
        word = head_type(head) if grade is Grade.HEAD_SLOTTED else head.key
        text = f"{word} {self._grammar[head]}"
        if layer is Layer.WHOLE:
            text += f" {self._marker[head]} {self._place(head)}"
        return self._pattern(head, layer, grade, self._key_text(head, text, worded, slots), worded, slots)

    def _key_text(self, head: Phrase, text: str, worded: Sequence[Phrase], slots: Sequence[Phrase]) -> str:
        pieces = [(head.index, text)]
        pieces += [(p.index, f"{p.key} {self._grammar[p]} {self._marker[p]}") for p in worded]
        pieces += [(p.index, f"({slot_type(p)} {p.role}) {self._marker[p]}") for p in slots]
        return "/".join(piece for _, piece in sorted(pieces))

    def _pattern(
        self,
        phrase: Phrase,
        layer: Layer,
        grade: Grade,
        text: str,
        worded: Sequence[Phrase] = (),
        slots: Sequence[Phrase] = (),
    ) -> SourcePattern:
        mask_tokens = "".join(MASK_TOKEN.findall(text)) if self._has_mask_tokens else ""
        if mask_tokens:
            text = text.translate({ord(character): mask_token(n) for n, character in enumerate(mask_tokens)})
        key = key_of(self.tree.language, f"{layer} {grade} {text}")
        in_order = tuple(sorted(slots, key=lambda slot: slot.index))
        return SourcePattern(key, phrase, layer, grade, tuple(worded), in_order, mask_tokens)

    @staticmethod
    def _place(phrase: Phrase) -> str:
        if phrase.role is Role.ROOT or phrase.parent is None:
            return "root"
        return f"{phrase.role} {'clause' if phrase.parent.is_predicate else 'phrase'}"

    def _marker_text(self, phrase: Phrase) -> str:
        return phrase.link + "".join(self.tree.tokens[index].text for index in symbols(self.tree, phrase))

    def _grammar_text(self, phrase: Phrase, with_degree: bool = True) -> str:
        """A phrase's auxiliaries, articles and features, as part of a key. `is` and `are` are written alike."""
        tokens = [self.tree.tokens[index] for index in phrase.grammar]
        if self.tree.language is Language.JA:
            words = [unvoiced(token) for token in tokens]
        else:
            words = ["a" if token.text == "an" else token.lemma.lower() for token in tokens]
            if self.tree.tokens[phrase.main].tag == "VBG":
                words.append("-ing")
        words += [name for name in phrase.features.names() if with_degree or not isinstance(name, Degree)]
        return " ".join(words)


def _coarse(phrase: Phrase) -> str:
    """The part of speech in a key, so that `watch` the verb is not `watch` the noun."""
    return "verb" if phrase.pos is Pos.VERB else "noun" if phrase.is_nominal else "other"
