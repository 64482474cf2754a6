"""The parser's position among the chunks, its look-ahead, and the state that its grammar rules share."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

from ebmt.analysis.english.parser.chunker import Chunk, Kind
from ebmt.analysis.english.parser.tagged_word import Word

# Phrases nest no deeper than this. What is left over is read as further clauses of the sentence.
_DEEPEST = 24

NOMINAL = "[NSOT]"
# The letters are those of `Kind`. A subject and its verb: `the man at the door often sings`.
CLAUSE = "K?(?:SN?|[NT]N?(?:<N>)?(?:P[NOTR]N?|C[NS]){0,4})R{0,2}V"


Dependent = tuple[Word, str]  # a word, and the relation that it is to have to its head


class Cursor(ABC):
    """The bottom layer of the parser, which `Phrases`, `Predicates` and `Clauses` extend in turn."""

    def __init__(self, chunks: list[Chunk]) -> None:
        edge = Word("", 0, -1)
        self.chunks = [*chunks, *[Chunk(Kind.END, edge, edge, edge)] * 4]
        self.kinds = "".join(chunk.kind for chunk in self.chunks)
        self.at = 0
        self.depth = 0
        self.waiting = 0  # subjects that have been read, and whose verbs are still to come
        self.main_verb: Word | None = None  # a participle that no noun may take: permission `denied`
        self.gap: Word | None = None  # a fronted wh-phrase that has no role yet
        self._finite_left = _count_finite_verbs(self.kinds)

    @contextmanager
    def before_verb(self) -> Iterator[None]:
        """Reserve a finite verb for the current clause, so that no phrase read inside this block takes it."""
        self.waiting += 1
        yield
        self.waiting -= 1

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

    def next_of(self, kinds: str) -> Chunk:
        """The first chunk of one of these kinds, which `sees` has shown to be near."""
        at = self.at
        while self.kinds[at] not in kinds:
            at += 1
        return self.chunks[at]

    def sees(self, pattern: str) -> bool:
        """Whether the kinds of the coming chunks match a regular expression."""
        return _compiled(pattern).match(self.kinds, self.at) is not None

    def sees_clause(self, lead: str = "") -> bool:
        """Whether a subject and a finite verb come next, after chunks that match the pattern `lead`."""
        return self.has_spare_verb and self.sees(lead + CLAUSE)

    def take(self) -> Word:
        """Move past the next chunk, and return its head."""
        self.at += 1
        return self.chunks[self.at - 1].head

    def skip(self, kind: Kind) -> bool:
        """Move past the next chunk if it is of this kind, and say whether it was."""
        found = self.kind is kind
        self.at += found
        return found

    @abstractmethod
    def clause(self, *, embedded: bool = True) -> Word:
        """Read a clause or a fragment, at least one chunk long, and return its head."""

    @abstractmethod
    def predicate(self, subject: Word | None = None) -> Word:
        """Read a verb group and all that follows from it, and return the verb."""


def _count_finite_verbs(kinds: str) -> list[int]:
    """For each chunk, the finite verbs and commands from there up to a colon, a stop, or a `, but I`."""
    counts = [0] * (len(kinds) + 1)
    for at in reversed(range(len(kinds))):
        is_last = kinds.startswith(("!", ":", ",CS"), at + 1)
        is_command = kinds.endswith((",B", ",JB"), 0, at + 1)
        counts[at] = (kinds[at] == Kind.FINITE or is_command) + (0 if is_last else counts[at + 1])
    return counts


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern)
