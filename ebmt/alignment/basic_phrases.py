"""A tree in Aramaki's units: compounds, numbers and copulas are folded into their content word.

A set of basic phrases, or of characters, is an integer with one bit for each member.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ebmt.alignment.ibm_model_1 import words_of
from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.lexicon.parts_of_speech import PartOfSpeech
from ebmt.text.language import Language
from ebmt.text.protection import is_mask_token
from ebmt.text.tables import read_table

_OMISSIBLE = frozenset(
    word for row in read_table(__package__, "omissible_words") for word in row["words"].split()
)


@dataclass(slots=True, eq=False)
class BasicPhrase:
    bit: int
    head: Phrase
    words: list[Phrase] = field(default_factory=list)  # its content words
    tokens: list[int] = field(default_factory=list)
    parent: "BasicPhrase | None" = field(default=None, repr=False)
    children: list["BasicPhrase"] = field(default_factory=list, repr=False)
    adjacent: int = 0  # its parent and children
    near: int = 0  # the phrases within two steps
    omissible: bool = False


class PhrasePair(NamedTuple):
    """Rivalry is decided by characters, since the halves of one token, 京都大学, have different partners."""

    tokens: tuple[int, ...]
    characters: int
    phrases: int


class Side:
    """One sentence of a pair. The lists other than `phrases` have one item for each token."""

    __slots__ = (
        "content",
        "has_compound",
        "keys",
        "phrase_of",
        "phrases",
        "places",
        "runs",
        "tokens",
        "tree",
        "word_of",
    )

    def __init__(self, tree: Tree) -> None:
        self.tree, self.tokens, self.keys = tree, tree.tokens, words_of(tree)
        hosts = [_host(word) for word in tree.phrases]
        self.phrases: list[BasicPhrase] = []
        basic: dict[int, BasicPhrase] = {}
        for word, host in zip(tree.phrases, hosts, strict=True):
            if host is word:
                basic[word.index] = BasicPhrase(1 << len(basic), word)
                self.phrases.append(basic[word.index])
        self.word_of = [tree.root] * len(tree.tokens)
        self.phrase_of = [self.phrases[0]] * len(tree.tokens)
        self.content = [False] * len(tree.tokens)
        for word, host in zip(tree.phrases, hosts, strict=True):
            phrase = basic[host.index]
            self._place(word, phrase)
            above = basic[hosts[word.parent.index].index] if word.parent else phrase
            if above is not phrase:
                phrase.parent = above
                above.children.append(phrase)
                above.adjacent |= phrase.bit
                phrase.adjacent |= above.bit
        for phrase in self.phrases:
            phrase.omissible = all(map(is_omissible, phrase.words))
            phrase.near = phrase.adjacent | (phrase.parent.adjacent if phrase.parent else 0)
            for child in phrase.children:
                phrase.near |= child.adjacent
        self.has_compound = any(len(phrase.words) > 1 for phrase in self.phrases)
        self.runs = [
            PhrasePair((index,), ((1 << len(token.text)) - 1) << token.start, self.phrase_of[index].bit)
            for index, token in enumerate(tree.tokens)
        ]
        self.places: dict[str, list[int]] = {}  # of each English word, by its spelling and by its key
        for index, token in enumerate(tree.tokens if tree.language is Language.EN else ()):
            self.places.setdefault(self.keys[index], []).append(index)
            if (text := token.text.lower()) != self.keys[index]:
                self.places.setdefault(text, []).append(index)

    def _place(self, word: Phrase, phrase: BasicPhrase) -> None:
        own = word.content + word.grammar + word.degree + word.marker
        phrase.tokens += own
        for index in own:
            self.word_of[index], self.phrase_of[index] = word, phrase
        counts = False
        for index in word.content or ([word.main] if word is phrase.head else []):
            text = self.tokens[index].text
            if text.isalnum() or is_mask_token(text) or any(map(str.isalnum, text)):
                self.content[index] = counts = True
        if counts:
            phrase.words.append(word)

    def members(self, phrases: int) -> Iterator[BasicPhrase]:
        while phrases:
            lowest = phrases & -phrases
            yield self.phrases[lowest.bit_length() - 1]
            phrases ^= lowest

    def adjacent(self, phrases: int) -> int:
        found = 0
        for phrase in self.members(phrases):
            found |= phrase.adjacent
        return found & ~phrases

    def near(self, phrases: int) -> int:
        if phrases.bit_count() == 1:
            return self.phrases[phrases.bit_length() - 1].near & ~phrases
        found = 0
        for phrase in self.members(phrases):
            found |= phrase.near
        return found & ~phrases

    def is_connected(self, phrases: int) -> bool:
        """A connected part of a tree has one member whose parent is outside it."""
        return (
            phrases.bit_count() == 1
            or sum(not (phrase.parent and phrase.parent.bit & phrases) for phrase in self.members(phrases))
            == 1
        )

    def head_tokens(self, word: Phrase) -> tuple[int, ...]:
        return tuple(index for index in word.content or [word.main] if self.content[index])


def is_omissible(word: Phrase) -> bool:
    """Whether the other language often has nothing for it: I, my, just."""
    return (
        (word.pos is PartOfSpeech.PRONOUN and not word.asks and word.lemma.lower() in _OMISSIBLE)
        or word.role is Role.DISCOURSE
        or word.key in _OMISSIBLE
    )


def _host(word: Phrase) -> Phrase:
    while word.parent and word.role in (Role.COMPOUND, Role.NUMBER):
        word = word.parent
    if word.pos is PartOfSpeech.COPULA:
        complement = word.child(Role.COMPLEMENT)
        if complement and complement.pos is not PartOfSpeech.COPULA:
            return complement
    return word
