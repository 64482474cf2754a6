"""The parser's place among the chunks, and what the phrases around that place are waiting for."""

import re
from abc import ABC, abstractmethod
from functools import cache
from itertools import accumulate

from ebmt.analysis.english_parser.chunker import Chunk, Kind
from ebmt.analysis.english_parser.words import Word

# Phrases nest no deeper than this. What is left over is read as further clauses of the sentence.
_DEEPEST = 24

NOMINAL = "[NSOT]"
# A subject and its verb: `the man at the door often sings`.
CLAUSE = "K?(?:SN?|[NT]N?(?:<N>)?(?:P[NOT]N?|C[NS]){0,4})R{0,2}V"


class Cursor(ABC):
    def __init__(self, chunks: list[Chunk]) -> None:
        edge = Word("", 0, -1)
        self.chunks = [*chunks, *[Chunk(Kind.END, edge, edge, edge)] * 4]
        self.kinds = "".join(chunk.kind for chunk in self.chunks)
        self.at = 0
        self.depth = 0
        self.waiting = 0  # subjects that have been read, and whose verbs are still to come
        self.gap: Word | None = None  # a fronted wh-phrase that has no role yet
        self._finite_left = list(accumulate(kind == Kind.FINITE for kind in reversed(self.kinds)))[::-1]

    @property
    def kind(self) -> Kind:
        return self.chunks[self.at].kind

    @property
    def word(self) -> Word:
        """The head of the next chunk."""
        return self.chunks[self.at].head

    @property
    def may_nest(self) -> bool:
        return self.depth < _DEEPEST

    @property
    def has_spare_verb(self) -> bool:
        """Whether a new clause can have a finite verb without taking it from a waiting subject."""
        return self._finite_left[self.at] > self.waiting

    def peek(self, ahead: int = 1) -> Word:
        return self.chunks[self.at + ahead].head

    def sees(self, pattern: str) -> bool:
        """Whether the kinds of the coming chunks match a regular expression."""
        return _compiled(pattern).match(self.kinds, self.at) is not None

    def sees_clause(self, lead: str = "") -> bool:
        return self.has_spare_verb and self.sees(lead + CLAUSE)

    def take(self) -> Word:
        self.at += 1
        return self.chunks[self.at - 1].head

    def skip(self, kind: Kind) -> bool:
        found = self.kind is kind
        self.at += found
        return found

    @abstractmethod
    def clause(self, *, embedded: bool = True) -> Word:
        """Read a clause or a fragment, at least one chunk long, and return its head."""

    @abstractmethod
    def predicate(self, subject: Word | None = None) -> Word:
        """Read a verb group and all that follows from it, and return the verb."""


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern)
