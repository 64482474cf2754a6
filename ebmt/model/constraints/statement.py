"""One side of a translation, as the checks read it. No parser is needed."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from ebmt.analysis.japanese.ginza import tokenize
from ebmt.analysis.tokens import Token
from ebmt.text.language import Language

_Reading = TypeVar("_Reading")
_ENGLISH_WORD = re.compile(r"\w+(?=n't\b)|n't\b|(?<=\w)'(?:s|m|re|ve|ll|d)\b|\w+(?:[-./]\w+)*|\S")


class RequiredTerm(NamedTuple):
    """One of the user's terms in a source."""

    text: str  # what the translation must say
    is_in: Callable[[Sequence[str]], bool]  # whether some words say it, in any inflection


@dataclass
class Statement:
    """A source or a translation: normalised text, with a mask token for each protected span."""

    language: Language
    text: str
    parsed: Sequence[Token] = ()  # its tokens, if they are at hand
    terms: Sequence[RequiredTerm] = ()  # of a source
    # Of a translation: the source's words that its derivation may have left out. None if it has no derivation.
    unlinked: Sequence[Token] | None = None
    _readings: dict[object, Any] = field(default_factory=dict)

    def read(self, reader: Callable[["Statement"], _Reading]) -> _Reading:
        """What `reader` finds in the statement. It runs once, however many candidates are checked."""
        if reader not in self._readings:
            self._readings[reader] = reader(self)
        found: _Reading = self._readings[reader]
        return found

    @cached_property
    def tokens(self) -> Sequence[Token]:
        """The tokens of a Japanese statement."""
        return self.parsed or tokenize(self.text)

    @cached_property
    def words(self) -> list[str]:
        if self.language is Language.JA:
            return [token.text for token in self.tokens]
        return _ENGLISH_WORD.findall(self.text)
