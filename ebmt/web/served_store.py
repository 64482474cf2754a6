"""The translator as a worker holds it, with the few calls that only the server makes."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ebmt.corpus.curate import suggesting
from ebmt.decoding.explain.results import Translation
from ebmt.store.records import Example
from ebmt.translator import Translator


class Options(NamedTuple):
    """The settings of a translation request. Requests whose settings agree can be translated in one batch."""

    to: str | None
    style: str | None = None
    alternatives: int = 0
    format: str = "text"


class ServedStore(Translator):
    def load(self) -> None:
        """Load both parsers, both decoders and the aligner, by using each once."""
        pair = "田中さんは京都で青い傘を3本買いました。", "Mr. Tanaka bought three blue umbrellas in Kyoto."
        self.translate_many(reversed(pair))
        self.align(*pair)

    def translate_batch(self, texts: Sequence[str], options: Options) -> list[Translation]:
        return self.translate_many(texts, **options._asdict())

    def suggest_example(self, ja: str, en: str) -> None:
        suggesting.suggest(self._database, self._analyser, ja, en)

    def first_pending(self, limit: int) -> tuple[int, list[Example]]:
        pending = self.pending_examples()
        return len(pending), pending[:limit]

    def first_words(self, text: str | None, limit: int) -> tuple[int, list[dict[str, Any]]]:
        """The number of matching terms, and the first few as dictionaries.

        They are described here, since that needs the thesaurus, which only a worker has loaded.
        """
        terms = self.list_words(text)
        return len(terms), [term.to_dict() for term in terms[:limit]]

    def added_word(
        self, ja: str, en: str, proper: bool | None, classes: Sequence[str] | None
    ) -> dict[str, Any]:
        return self.add_word(ja, en, proper=proper, classes=classes).to_dict()
