"""A document as its passages, and the means to write it again with their translations."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ebmt.errors import FileError
from ebmt.formats.documents.limits import TOO_DEEP, line_at, too_deep
from ebmt.text.language import Language
from ebmt.text.passages import Passage


class Answers(NamedTuple):
    """The translations of a document's passages."""

    to: Language
    texts: Sequence[str]  # one for each passage
    is_approved: Sequence[bool]  # whether an approved example has all of it


Part = str | Callable[[Answers], str]


class Document:
    """The passages to translate, and the `parts` that the output is joined from.

    A part is fixed text, or a function that makes its text from the translations.
    """

    def __init__(self, name: str, is_plain: bool = False) -> None:
        self.name, self.is_plain = name, is_plain
        self.passages: list[Passage] = []
        self.parts: list[Part] = []
        self.target: Language | None = None  # if the document itself says what it is to be translated into

    def ask(self, passage: Passage, line: int) -> int:
        """Add a passage that begins on that line, and return the index of its translation in `Answers`."""
        if (offset := too_deep(passage.text)) is not None:
            raise FileError(self.name, TOO_DEEP, line + line_at(passage.text, offset) - 1)
        self.passages.append(passage)
        return len(self.passages) - 1

    def add(self, passage: Passage, line: int, written: Callable[[str], str] = str) -> None:
        """Add a passage, and append a part for its translation, which is passed through `written`."""
        place = self.ask(passage, line)
        self.parts.append(lambda answers: written(answers.texts[place]))

    def check_target(self, to: Language | None) -> None:
        """Raise a FileError if the document says that it is to be translated into the other language."""
        if to and self.target not in (None, to):
            raise FileError(self.name, f"it says that its translations are in {self.target}, not {to}")

    def written(self, answers: Answers) -> str:
        """The translated document."""
        return "".join(text_of(part, answers) for part in self.parts)


def text_of(part: Part, answers: Answers) -> str:
    return part if isinstance(part, str) else part(answers)
