"""A sentence on its way from tokens to basic phrases, with the operations that reshape it."""

from collections.abc import Sequence

from ebmt.analysis.tokens import Token
from ebmt.analysis.tree import Phrase
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos

SUBJECTS = frozenset({"nsubj", "nsubjpass", "csubj", "csubjpass", "expl"})


class Draft:
    """At first every token is a phrase. Phrases are known by the index of their main token."""

    def __init__(self, tokens: Sequence[Token], indexes: range) -> None:
        self.tokens, self.indexes = tokens, indexes
        self.word = {i: tokens[i].text.lower() for i in indexes}
        self.relation = {i: tokens[i].relation for i in indexes}
        self.head: dict[int, int | None] = {
            i: None if tokens[i].head == i else tokens[i].head for i in indexes
        }
        self.phrases = {i: Phrase(i, Pos.OTHER, tokens[i].lemma, content=[i]) for i in indexes}

    def dependents(self, index: int, *relations: str) -> list[int]:
        return [
            i
            for i in self.phrases
            if self.head[i] == index and (not relations or self.relation[i] in relations)
        ]

    def is_below(self, index: int, top: int) -> bool:
        """Whether a phrase is `top` or lies in its subtree."""
        ancestor: int | None = index
        while ancestor is not None and ancestor != top:
            ancestor = self.head[ancestor]
        return ancestor == top

    def is_leaf(self, index: int) -> bool:
        """Whether the token is still a phrase of its own, with a parent and no dependents."""
        return index in self.phrases and self.head[index] is not None and not self.dependents(index)

    def is_verbal(self, index: int) -> bool:
        """Whether the phrase is a verb, or an adjective with its copula."""
        return any(self.tokens[i].tag.startswith(("VB", "MD")) for i in (index, *self.phrases[index].grammar))

    def span(self, index: int) -> range:
        """The tokens from the first to the last of a phrase's subtree."""
        tokens = [
            i for below, phrase in self.phrases.items() if self.is_below(below, index) for i in phrase.tokens
        ]
        return range(min(tokens), max(tokens) + 1)

    def owner(self, token: int) -> int | None:
        """The phrase that holds a token."""
        return next((i for i, phrase in self.phrases.items() if token in phrase.tokens), None)

    def text(self, index: int) -> str:
        """A phrase's content words, in lower case."""
        return " ".join(self.word[i] for i in sorted(self.phrases[index].content))

    def attach(self, index: int, head: int, relation: str) -> None:
        """Move a phrase under another, unless that would make a cycle."""
        if not self.is_below(head, index):
            self.head[index], self.relation[index] = head, relation

    def fold(self, index: int, into: int, part: str) -> None:
        """Merge one phrase into another, as its `content`, `grammar`, `degree` or `marker`.

        The other inherits its dependents, and also its place in the tree if it was below it.
        """
        if self.is_below(into, index):
            self.head[into], self.relation[into] = self.head[index], self.relation[index]
        for dependent in self.dependents(index):
            self.head[dependent] = into
        folded, phrase = self.phrases.pop(index), self.phrases[into]
        getattr(phrase, part).extend(folded.content + folded.degree + folded.grammar)
        phrase.marker += folded.marker
