"""The corrections that are nearest to a sentence, by edit distance."""

from rapidfuzz import fuzz, process
from sqlalchemy import Connection

from ebmt.retrieval.phrases.index import FEWEST_EXAMPLES
from ebmt.store.examples import corrections
from ebmt.store.records import Example
from ebmt.text.language import Language

_MOST = 4
_LEAST_RATIO = 45
_LONGEST = 500  # characters


class CorrectionIndex:
    """The pairs that the user added or approved, read when they are first needed. Make a new one after a write.

    Imported pairs count too while they are too few for phrase pairs, which otherwise do the same work.
    """

    def __init__(self) -> None:
        self._examples: list[Example] | None = None
        self._texts: dict[Language, list[str]] = {}

    def nearest(self, connection: Connection, language: Language, text: str) -> list[Example]:
        """The nearest first, and of equals the newest."""
        if self._examples is None:
            self._examples = corrections(connection, FEWEST_EXAMPLES - 1)
        if not self._examples or len(text) > _LONGEST:
            return []
        if language not in self._texts:
            self._texts[language] = [example.side(language) for example in self._examples]
        found = process.extract(
            text, self._texts[language], scorer=fuzz.ratio, limit=_MOST, score_cutoff=_LEAST_RATIO
        )
        return [self._examples[place] for _, _, place in found]
