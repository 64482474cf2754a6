"""Normalises text for analysis, and keeps a map of offsets back to the text as the user gave it."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

from ebmt.text.emphasised_names import EMPHASISED, IsName, as_code
from ebmt.text.literals import CIRCLED, FRACTIONS, SUBSCRIPTS, SUPERSCRIPTS
from ebmt.text.marked_text import Bare, MarkedText
from ebmt.text.marks import MAY_BE_MARKED, find_marks
from ebmt.text.protection import MOST_MASK_TOKENS, PROTECTED, mask_token

_QUOTES = str.maketrans("‘’“”", "''\"\"")
# A character with the marks that NFKC folds into it: ﾊﾟ is パ.
_CLUSTER = re.compile(r"\s+|.[\u0300-\u036f\u3099\u309a\uff9e\uff9f]*", re.DOTALL)
# NFKC would run these into the digits beside them: 10⁶ is not 106, nor ①3 thirteen.
_SMALL_FIGURES = re.compile(f"([{SUPERSCRIPTS}{SUBSCRIPTS}{FRACTIONS}{CIRCLED}])")
_SQUARED = re.compile("[㍸㍹㎟-㎦㎨㎯]")
_INVISIBLE = re.compile(r"[\x00-\x08\x0e-\x1b\x7f\u200b\ufeff\ud800-\udfff]")


@dataclass(frozen=True, slots=True)
class Normalised:
    """A normalised text, in which each protected span has become a mask token."""

    text: str
    origins: tuple[tuple[int, int], ...]  # for each character, its span in the original
    protected: tuple[str, ...]  # what each mask token replaces

    def original_span(self, start: int, end: int) -> tuple[int, int]:
        """The span of the original text that a non-empty span of `text` came from."""
        return self.origins[start][0], self.origins[end - 1][1]


def normalise(original: str, is_name: IsName | None = None) -> Normalised:
    """Leave out markup, apply NFKC, straighten quotes, collapse white space and set protected spans aside.

    Powers, fractions and circled numbers stay as they are. `is_name` tells the emphasised words to set aside too.
    """
    if not isinstance(original, Bare) and MAY_BE_MARKED.search(original):
        marked = MarkedText(original, find_marks(as_code(original, is_name)) if is_name else None)
        if marked.marks and (bare := _normalised(marked.bare)).text:
            return Normalised(bare.text, tuple(marked.origin(*span) for span in bare.origins), bare.protected)
    return _normalised(original)


def _normalised(original: str) -> Normalised:
    characters: list[str] = []
    origins: list[tuple[int, int]] = []
    protected: list[str] = []

    def add_plain(start: int, end: int) -> None:
        for cluster in _CLUSTER.finditer(original, start, end):
            for character in _fold(cluster[0]):
                if character != " " or (characters and characters[-1] != " "):
                    characters.append(character)
                    origins.append(cluster.span())

    position = 0
    for start, end in _set_aside(original):
        if len(protected) == MOST_MASK_TOKENS:
            break
        add_plain(position, start)
        characters.append(mask_token(len(protected)))
        origins.append((start, end))
        protected.append(original[start:end])
        position = end
    add_plain(position, len(original))
    if characters and characters[-1] == " ":
        del characters[-1], origins[-1]
    return Normalised("".join(characters), tuple(origins), tuple(protected))


def _set_aside(text: str) -> Iterator[tuple[int, int]]:
    """The protected spans, and any emphasised word that still has its asterisks."""
    spans = [span.span() for span in PROTECTED.finditer(text)]
    names = [name.span() for name in EMPHASISED.finditer(text)] if "*" in text else []
    done = 0
    for start, end in sorted(spans + names, key=lambda span: (span[0], -span[1])):
        if start >= done:
            yield start, (done := end)


def _fold(cluster: str) -> str:
    if cluster.isspace():
        return " "
    if cluster.isascii():
        return _INVISIBLE.sub("", cluster)
    pieces = _SMALL_FIGURES.split(_SQUARED.sub(_with_its_power, cluster))
    pieces[::2] = [unicodedata.normalize("NFKC", piece) for piece in pieces[::2]]
    return _INVISIBLE.sub("", "".join(pieces)).translate(_QUOTES)


def _with_its_power(unit: re.Match[str]) -> str:
    return unicodedata.normalize("NFKC", unit[0]).replace("2", "²").replace("3", "³")


def folded(text: str) -> str:
    """A text with the characters that `normalise` gives it. Nothing is set aside."""
    return _fold(text)


def comparable(text: str) -> str:
    """A key that is equal for two spellings of a sentence which differ only in width, quotes or white space."""
    return "".join(_fold(text).split())
