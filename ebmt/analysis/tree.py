"""The dependency tree of basic phrases that both analysers produce."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum

from ebmt.analysis.clause_features import ClauseFeatures
from ebmt.analysis.tokens import Token
from ebmt.lexicon.parts_of_speech import PartOfSpeech
from ebmt.lexicon.terms import Term
from ebmt.text.language import Language

PREDICATES = frozenset(
    {PartOfSpeech.VERB, PartOfSpeech.ADJECTIVE, PartOfSpeech.ADJECTIVAL_NOUN, PartOfSpeech.COPULA}
)
NOMINALS = frozenset({PartOfSpeech.NOUN, PartOfSpeech.NAME, PartOfSpeech.PRONOUN, PartOfSpeech.NUMBER})


class Role(StrEnum):
    """The grammatical relation of a phrase to its parent."""

    ROOT = "root"  # also each earlier sentence of a text that holds several
    SUBJECT = "subject"
    OBJECT = "object"
    INDIRECT_OBJECT = "indirect-object"
    COMPLEMENT = "complement"  # a teacher in "is a teacher"; the clause after "think"
    OBLIQUE = "oblique"  # with a preposition or a particle
    ADVERBIAL = "adverbial"
    MODIFIER = "modifier"  # an adjective or relative clause on a noun
    DETERMINER = "determiner"
    POSSESSOR = "possessor"
    COMPOUND = "compound"  # an earlier part of a compound noun
    NUMBER = "number"
    CONJUNCT = "conjunct"  # an earlier conjunct: the last one is the head, in English too
    APPOSITION = "apposition"
    DISCOURSE = "discourse"  # but, yes, はい


@dataclass(slots=True, eq=False)
class Phrase:
    """A content word with its function words. The lists hold token indexes, and may have gaps.

    The parts of a compound are phrases of their own, so that a template can put a slot there.
    """

    main: int  # the token that inflects; for a copula, which has no content word, its verb
    pos: PartOfSpeech
    lemma: str  # as a dictionary lists it: 書く, give up
    key: str = ""  # what templates are filed under: one spelling, with the voice (書かれる, be written)
    content: list[int] = field(default_factory=list)  # the content word
    grammar: list[int] = field(default_factory=list)  # auxiliaries, articles
    degree: list[int] = field(default_factory=list)  # more, most, もっと, 一番
    marker: list[int] = field(default_factory=list)  # particles, prepositions, conjunctions, punctuation
    link: str = ""  # the marker in its standard spelling, without punctuation: について, because
    role: Role = Role.ROOT
    features: ClauseFeatures = field(default_factory=ClauseFeatures)
    asks: bool = False  # it is a question word, or a noun phrase that holds one
    terms: tuple[Term, ...] = ()  # the user's entries for the head, which the translation must use
    meaning: str = ""  # what the thesaurus is asked about, where that is not the lemma
    index: int = 0
    parent: "Phrase | None" = field(default=None, repr=False)
    children: list["Phrase"] = field(default_factory=list, repr=False)

    @property
    def is_predicate(self) -> bool:
        return self.pos in PREDICATES

    @property
    def is_nominal(self) -> bool:
        return self.pos in NOMINALS

    @property
    def tokens(self) -> list[int]:
        return sorted(self.content + self.grammar + self.degree + self.marker)

    def subtree(self) -> list["Phrase"]:
        """This phrase and all below it, parents first."""
        found = [self]
        for phrase in found:
            found += phrase.children
        return found

    def all_tokens(self) -> list[int]:
        """The indexes of the tokens in this phrase's subtree, without those of any earlier sentence."""
        below = [
            phrase for child in self.children if child.role is not Role.ROOT for phrase in child.subtree()
        ]
        return sorted(index for phrase in (self, *below) for index in phrase.tokens)

    def child(self, *roles: Role) -> "Phrase | None":
        """A dependent with the first of these roles that any dependent has."""
        return next((child for role in roles for child in self.children if child.role is role), None)


@dataclass(frozen=True, slots=True)
class Tree:
    """A parsed text: its tokens, and the basic phrases that they are grouped into."""

    language: Language
    tokens: tuple[Token, ...]
    phrases: tuple[Phrase, ...]  # in the order of the text; each token is in exactly one
    root: Phrase

    def text_of(self, indexes: Sequence[int]) -> str:
        """The text of these tokens, spaced as in the source. A gap between them is written `_`."""
        pieces: list[str] = []
        for before, index in zip([None, *indexes], indexes, strict=False):
            if before is not None and index > before + 1:
                pieces.append(" _ ")
            elif before is not None and self.tokens[index].start > self.tokens[before].end:
                pieces.append(" ")
            pieces.append(self.tokens[index].text)
        return "".join(pieces)


def assemble(language: Language, tokens: Sequence[Token], phrases: list[Phrase]) -> Tree:
    """Make a tree of phrases whose parents are set: sort and number them, and fill in their children."""
    phrases.sort(key=lambda phrase: (phrase.main, phrase.pos is PartOfSpeech.COPULA))
    for index, phrase in enumerate(phrases):
        phrase.index, phrase.children = index, []
        for part in (phrase.content, phrase.grammar, phrase.marker):
            part.sort()
    for phrase in phrases:
        if phrase.parent:
            phrase.parent.children.append(phrase)
    root = next(phrase for phrase in phrases if phrase.parent is None)
    for phrase in reversed(root.subtree()):
        parent = phrase.parent
        if phrase.link.endswith("も"):  # どの本も, 何を食べても
            phrase.asks = False
        if phrase.asks and parent and (not parent.is_predicate or _asks_degree(phrase, parent)):
            parent.asks = True
    return Tree(language, tuple(tokens), tuple(phrases), root)


def _asks_degree(phrase: Phrase, parent: Phrase) -> bool:
    """Whether the phrase is a `how` on an adjective before a noun: `how many books`."""
    return phrase.lemma == "how" and parent.role is Role.MODIFIER and parent.pos is PartOfSpeech.ADJECTIVE
