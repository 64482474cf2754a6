"""Replaces a document's inline markup with short codes for translation, and restores it afterwards."""

import re
from collections import defaultdict, deque
from collections.abc import Callable

from ebmt.formats.documents.document import Answers, Part, text_of
from ebmt.text.protection import ENTITY, TAG

_CODE = re.compile(rf"(\{{\{{\d+\}}\}}|<!--\d+-->|{TAG}|{ENTITY})")


class CodedText:
    """A passage that is built from text and codes, and the markup that each code stands for.

    In its translation, only these codes become markup again. Whatever else an example brings is escaped.
    """

    def __init__(self, escape: Callable[[str], str]) -> None:
        self._escape = escape
        self._pieces: list[str] = []
        self._markup: list[tuple[str, Part]] = []

    @property
    def text(self) -> str:
        return "".join(self._pieces)

    def number(self) -> int:
        """A number that no code has yet."""
        return len(self._markup) + 1

    def add_code(self, code: str, markup: Part) -> None:
        """Append a code that stands for this markup."""
        self._pieces.append(code)
        self._markup.append((code, markup))

    def add_word(self, markup: Part) -> None:
        """Append a placeholder for markup that the sentence treats as a name, such as code or a picture."""
        self.add_code(f"{{{{{self.number()}}}}}", markup)

    def add_text(self, text: str, literal: Callable[[str], str] | None = None) -> None:
        """Append plain text.

        A part that looks like a code is treated as one, and comes back escaped, or as `literal` writes it.
        """
        for place, piece in enumerate(_CODE.split(text)):
            if place % 2 == 0:
                self._pieces.append(piece)
            elif piece.startswith(("{", "<!")) or re.search("[%{]", piece):
                self.add_word((literal or self._escape)(piece))
            else:
                self.add_code(piece, (literal or self._escape)(piece))

    def written(self, translation: str, answers: Answers) -> str | None:
        """A translation with its codes turned back into markup, or None if it has lost a tag.

        It may lose an entity, since an example can say `and` for `&amp;`.
        """
        waiting: defaultdict[str, deque[Part]] = defaultdict(deque)
        for code, markup in self._markup:
            waiting[code].append(markup)
        pieces = [
            text_of(waiting[piece].popleft(), answers) if waiting.get(piece) else self._escape(piece)
            for piece in _CODE.split(translation)
        ]
        return None if any(left and code[0] != "&" for code, left in waiting.items()) else "".join(pieces)
