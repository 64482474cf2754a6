"""The library's public face."""

import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from types import TracebackType
from typing import Self

from ebmt import progress
from ebmt.analysis.analyser import Analyser
from ebmt.corpus import adding, creating, evaluation, importing
from ebmt.corpus.evaluation import Evaluation
from ebmt.corpus.importing import ImportReport
from ebmt.corpus.workers import batched
from ebmt.decoding.features import default_weights
from ebmt.decoding.models import Models
from ebmt.decoding.results import Translation
from ebmt.decoding.sentences import Decoder
from ebmt.decoding.texts import translate_texts
from ebmt.errors import InputError, StoreError
from ebmt.retrieval.templates import TemplateIndex
from ebmt.store.database import Database
from ebmt.store.examples import count_examples
from ebmt.store.queries import QueryResult, run_query
from ebmt.store.records import Example, Origin
from ebmt.store.settings import read_settings
from ebmt.text.language import Language, guess_language

Location = str | PathLike[str]
_BATCH = 64


class Translator:
    """Translates with the examples of one store. It may be shared between threads.

    `store` is a path or a SQLAlchemy URL; without it, EBMT_DB or else the default store. A store that does
    not exist is created with the seed examples.
    """

    def __init__(self, store: Location | None = None) -> None:
        url = creating.resolve(store)
        creating.create_if_missing(url)
        self._database = Database(url)
        try:
            self._database.check()
            with self._database.reading() as connection:
                self._analyser = Analyser(read_settings(connection).english_model or None)
        except StoreError:
            self._database.close()
            raise
        self._lock = threading.Lock()
        self._models = Models()
        self._index, self._revision = TemplateIndex(), ""

    @classmethod
    def create(
        cls, store: Location | None = None, *, empty: bool = False, english_model: str | None = None
    ) -> Self:
        """Make a new store: without the seeds if `empty`, and parsing English with a spaCy pipeline if named."""
        url = creating.resolve(store)
        if not creating.create_if_missing(url, not empty, english_model):
            raise StoreError(f"{Database(url).name} exists already, and is unchanged. Name a new path.")
        return cls(store)

    def close(self) -> None:
        self._database.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        self.close()

    def translate(
        self, text: str, to: str | None = None, *, style: str | None = None, alternatives: int = 0
    ) -> Translation:
        """Translate into `en` or `ja`; without `to`, into the language that the text is not in.

        `style` is `polite` or `plain`, for Japanese. `alternatives` is how many other translations to list.
        """
        return self._translate([text], to, style, alternatives)[0]

    def translate_many(
        self, texts: Iterable[str], to: str | None = None, *, style: str | None = None, alternatives: int = 0
    ) -> list[Translation]:
        """One result for each text, in order. Much faster than calling `translate` for each."""
        if isinstance(texts, str):
            raise InputError("translate_many takes several texts. For one, call translate.")
        listed, results = list(texts), []
        with progress.task("Translating", len(listed)) as advance:
            for batch in batched(listed, _BATCH):
                results += self._translate(batch, to, style, alternatives)
                advance(len(batch))
        return results

    def add_example(self, ja: str, en: str) -> Example:
        """Store a pair. It outranks every earlier example of either sentence, and is used at once."""
        return adding.add_example(self._database, self._analyser, ja, en)

    def import_files(
        self, paths: Iterable[Location], *, source: str | None = None, workers: int = 1
    ) -> ImportReport:
        """Add the pairs of tab-separated files, labelled `source`.

        More than one worker starts processes, so the calling script needs a `__main__` guard.
        """
        files = [Path(paths)] if isinstance(paths, str | PathLike) else [Path(path) for path in paths]
        return importing.import_files(self._database, self._analyser, files, Origin.IMPORT, source, workers)

    def count_examples(self) -> int:
        with self._database.reading() as connection:
            return count_examples(connection)

    def sql(self, query: str) -> QueryResult:
        """Run a query that only reads."""
        return run_query(self._database, query)

    def evaluate(self, path: Location, to: str) -> Evaluation:
        """Translate one side of a file of pairs, and score the result against the other."""
        target = _language(to)
        pairs = [
            (p.ja, p.en) if target is Language.EN else (p.en, p.ja)
            for p in evaluation.reference_pairs(Path(path))
        ]
        results = self.translate_many([source for source, _ in pairs], to)
        return evaluation.score(
            [result.text for result in results], [reference for _, reference in pairs], target
        )

    def _translate(
        self, texts: list[str], to: str | None, style: str | None, alternatives: int
    ) -> list[Translation]:
        if style not in (None, "polite", "plain"):
            raise InputError(f"The style must be 'polite' or 'plain', not {style!r}.")
        if alternatives < 0:
            raise InputError("The number of alternatives cannot be negative.")
        targets = [guess_language(text).other if to is None else _language(to) for text in texts]
        results = {}
        for target in dict.fromkeys(targets):
            own = [text for text, wanted in zip(texts, targets, strict=True) if wanted is target]
            with self._decoder(target, style) as decoder:
                results[target] = iter(translate_texts(decoder, own, alternatives))
        return [next(results[target]) for target in targets]

    @contextmanager
    def _decoder(self, target: Language, style: str | None = None) -> Iterator[Decoder]:
        """One thread decodes at a time: the caches are shared, and Python would take turns anyway."""
        with self._lock, self._database.reading() as connection:
            settings = read_settings(connection)
            if settings.revision != self._revision:
                self._index, self._revision = TemplateIndex(), settings.revision
            model = self._models.model(connection, settings, target)
            yield Decoder(
                connection, self._analyser, self._index, model, default_weights(target), target.other, style
            )


def _language(code: str) -> Language:
    try:
        return Language(code)
    except ValueError:
        raise InputError(f"The language must be 'en' or 'ja', not {code!r}.") from None
