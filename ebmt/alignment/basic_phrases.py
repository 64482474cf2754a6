"""A tree in basic phrases (Aramaki §2.1 and §2.2): compounds, numbers and copulas are folded into their content word.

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
    """The unit of alignment: a content word or compound, with its function words."""

    bit: int  # the set that holds only this phrase
    head: Phrase  # the phrase of the parse that the others were folded into
    words: list[Phrase] = field(default_factory=list)  # its content words
    tokens: list[int] = field(default_factory=list)  # the indexes of all its tokens
    parent: "BasicPhrase | None" = field(default=None, repr=False)  # None at the root
    children: list["BasicPhrase"] = field(default_factory=list, repr=False)  # its dependents
    adjacent: int = 0  # its parent and children
    near: int = 0  # the phrases within two steps
    omissible: bool = False  # the other language often has nothing for it


class TokenGroup(NamedTuple):
    """One end of a word link: some tokens of a sentence, or a part of one.

    Links conflict by characters, not tokens, since the halves of one token, 京都大学, have different partners.
    """

    tokens: tuple[int, ...]  # their indexes
    characters: int  # the set of characters that it covers
    phrases: int  # the set of basic phrases that it lies in


class Side:
    """One sentence of a pair, as basic phrases.

    These lists have an item for each token: `keys`, its key in the word translations; `content`, whether it is part
    of a content word; `word_of`, its phrase in the parse; `phrase_of`, its basic phrase; `runs`, itself as a
    `TokenGroup`.
    """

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
            TokenGroup((index,), ((1 << len(token.text)) - 1) << token.start, self.phrase_of[index].bit)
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
        """The basic phrases in a set, in the order of the text."""
        while phrases:
            lowest = phrases & -phrases
            yield self.phrases[lowest.bit_length() - 1]
            phrases ^= lowest

    def adjacent(self, phrases: int) -> int:
        """The set of the parents and children of these phrases, without the phrases themselves."""
        found = 0
        for phrase in self.members(phrases):
            found |= phrase.adjacent
        return found & ~phrases

    def near(self, phrases: int) -> int:
        """The set of phrases within two steps of these, without themselves: the paper's neighbourhood."""
        if phrases.bit_count() == 1:
            return self.phrases[phrases.bit_length() - 1].near & ~phrases
        found = 0
        for phrase in self.members(phrases):
            found |= phrase.near
        return found & ~phrases

    def is_connected(self, phrases: int) -> bool:
        """Whether a set of phrases is connected in the tree, which is when just one has no parent in the set."""
        return (
            phrases.bit_count() == 1
            or sum(not (phrase.parent and phrase.parent.bit & phrases) for phrase in self.members(phrases))
            == 1
        )

    def head_tokens(self, word: Phrase) -> tuple[int, ...]:
        """The indexes of a word's content tokens."""
        return tuple(index for index in word.content or [word.main] if self.content[index])


def is_omissible(word: Phrase) -> bool:
    """Whether the other language often has nothing for a word: I, my, just."""
    return (
        (word.pos is PartOfSpeech.PRONOUN and not word.asks and word.lemma.lower() in _OMISSIBLE)
        or word.role is Role.DISCOURSE
        or word.key in _OMISSIBLE
    )


def _host(word: Phrase) -> Phrase:
    """The word that heads the basic phrase which this word belongs to."""
    while word.parent and word.role in (Role.COMPOUND, Role.NUMBER):
        word = word.parent
    if word.pos is PartOfSpeech.COPULA:
        complement = word.child(Role.COMPLEMENT)
        if complement and complement.pos is not PartOfSpeech.COPULA:
            return complement
    return word
