"""An open store: all that a `Translator` does besides translating."""

import logging
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from os import PathLike
from pathlib import Path
from types import TracebackType
from typing import Self

from ebmt.analysis.analyser import Analyser
from ebmt.corpus.curate import adding, removing, storing_back, user_terms
from ebmt.corpus.ingest import completing, creating, deriving, importing
from ebmt.corpus.ingest.importing import ImportReport
from ebmt.corpus.inspect import aligning, checking, concordance, details, exporting, reviewing
from ebmt.corpus.inspect.aligning import PairAlignment
from ebmt.corpus.inspect.checking import Finding
from ebmt.corpus.inspect.concordance import Match
from ebmt.corpus.inspect.details import ExampleDetails
from ebmt.decoding.explain.results import Translation
from ebmt.errors import InputError, StoreError
from ebmt.extraction.templates import DERIVATION_VERSION
from ebmt.formats.pairs.rows import ReadOptions
from ebmt.lexicon.terms import Term
from ebmt.parallel.workers import engaged
from ebmt.store.addresses import store_name, store_url
from ebmt.store.database import Database, WritingForbiddenError
from ebmt.store.examples import count_examples, pending_examples
from ebmt.store.queries import QueryResult, run_query
from ebmt.store.records import UNSTORABLE, Example, Origin
from ebmt.store.settings import read_settings
from ebmt.text.language import Language, guess_language

Location = str | PathLike[str]
_log = logging.getLogger(__name__)


class OpenStore:
    def __init__(self, store: Location | None = None) -> None:
        url = creating.resolve(store)
        creating.create_if_missing(url)
        self._database = Database(url)
        try:
            self._database.check()
            with self._database.reading() as connection:
                settings = read_settings(connection)
            if not settings.links_completed_through:
                with suppress(WritingForbiddenError):  # the phrase index then completes them for itself
                    completing.complete_after_upgrade(self._database)
        except StoreError:
            self._database.close()
            raise
        if settings.derivation_version not in ("", str(DERIVATION_VERSION)):
            _log.warning(
                "The templates in %s were extracted by another release, so translations will be poorer. "
                "Run `ebmt rebuild`.",
                self._database.name,
            )
        self._analyser = Analyser(settings.english_model or None)

    @classmethod
    def create(
        cls, store: Location | None = None, *, empty: bool = False, english_model: str | None = None
    ) -> Self:
        """Make a new store: without the seeds if `empty`, and with `english_model` as `ebmt init` takes it."""
        url = creating.resolve(store)
        if not creating.create_if_missing(url, not empty, english_model):
            raise StoreError(f"{store_name(url)} exists already, and is unchanged. Name a new path.")
        return cls(store)

    def close(self) -> None:
        self._database.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        self.close()

    def add_example(self, ja: str, en: str) -> Example:
        """Store a pair. It outranks every earlier example of either sentence, and is used at once."""
        return adding.add_example(self._database, self._analyser, ja, en)

    def import_files(
        self,
        paths: Location | Iterable[Location] = (),
        *,
        parallel: tuple[Location, Location] | None = None,
        source: str | None = None,
        workers: int = 1,
        cluster: str | None = None,
        options: ReadOptions | None = None,
    ) -> ImportReport:
        """Add the pairs of files and folders, and of two `parallel` texts. `source` replaces the files' own labels.

        More than one worker starts processes, so the calling script needs a `__main__` guard. `cluster` is the
        address of a Dask scheduler, whose workers are used instead.
        """
        with engaged(workers, cluster) as working:
            return importing.import_files(
                self._database,
                self._analyser,
                _files(paths),
                Origin.IMPORT,
                _label(source),
                working,
                options,
                (Path(parallel[0]), Path(parallel[1])) if parallel else None,
            )

    def export_examples(self, path: Location, *, source: str | None = None, format: str | None = None) -> int:
        """Write the approved examples, or those labelled `source`, as the extension or `format` says. Returns how many."""
        return exporting.export(self._database, Path(path), _label(source), format)

    def learn(self, result: Translation) -> Example:
        """Store a translation as a pending example. If the store has that pair, it is returned unchanged."""
        return storing_back.learn(self._database, self._analyser, result)

    def pending_examples(self) -> list[Example]:
        """What `learn` has stored and nobody has approved, oldest first."""
        with self._database.reading() as connection:
            return pending_examples(connection)

    def approve_examples(self, ids: Iterable[int]) -> int:
        """Make pending examples count as the user's own. Returns how many of them were pending."""
        return storing_back.approve(self._database, list(ids))

    def remove_examples(self, ids: Iterable[int] = (), *, source: str | None = None) -> int:
        """Remove these examples and all those labelled `source`, with what they taught. Returns how many."""
        return removing.remove(self._database, list(ids), _label(source))

    def search_examples(
        self, text: str, *, language: str | None = None, limit: int | None = 20
    ) -> list[Match]:
        """The examples that hold these words, in any inflection. `language` is guessed if it is not given."""
        if limit is not None and limit < 1:
            raise InputError("The limit must be 1 or more.")
        side = guess_language(text) if language is None else language_named(language)
        return concordance.search(self._database, self._analyser, text, side, limit)

    def show_example(self, example_id: int) -> ExampleDetails:
        """An example with its alignment, its templates and, if it was stored back, what it was made from."""
        return details.details_of(self._database, example_id)

    def check_examples(self, *, source: str | None = None) -> list[Finding]:
        """What looks wrong in the examples, or in those labelled `source`."""
        return checking.check(self._database, _label(source))

    def check_file(
        self, path: Location, to: str | None = None, *, options: ReadOptions | None = None
    ) -> list[reviewing.CheckedPair]:
        """Every translated pair of a file, with the checks that it fails. The store gives only its terms.

        `to` is the side that is the translation: by default the file's target language, or else Japanese.
        """
        return reviewing.check_file(self._database, Path(path), language_named(to) if to else None, options)

    def align(self, ja: str, en: str) -> PairAlignment:
        """Align a pair as the store would, without storing it."""
        return aligning.align_pair(self._database, self._analyser, ja, en)

    def align_file(self, path: Location, *, options: ReadOptions | None = None) -> Iterator[PairAlignment]:
        """One result for each row of a file of pairs. That of a row which cannot be aligned has an `error`."""
        return aligning.align_file(self._database, self._analyser, Path(path), options)

    def add_word(
        self, ja: str, en: str, *, proper: bool | None = None, classes: Sequence[str] | None = None
    ) -> Term:
        """Store a term, which translations obey from now on. Its noun type and classes are inferred unless given."""
        return user_terms.add(
            self._database, ja, en, proper, classes.split() if isinstance(classes, str) else classes
        )

    def import_words(
        self, paths: Location | Iterable[Location], *, options: ReadOptions | None = None
    ) -> ImportReport:
        """Add the terms of glossaries: tables or TBX."""
        return user_terms.import_files(self._database, _files(paths), options)

    def infer_word(self, ja: str, en: str) -> Term:
        """What `add_word` would make of a pair, without storing it."""
        return user_terms.infer(ja, en)

    def infer_words(self, path: Location, *, options: ReadOptions | None = None) -> Iterator[Term]:
        """One term for each row of a glossary, without storing it."""
        return user_terms.infer_file(Path(path), options)

    def list_words(self, text: str | None = None) -> list[Term]:
        """The stored terms, or those that hold `text` on either side."""
        return user_terms.listed(self._database, text)

    def remove_word(self, ja: str, en: str | None = None) -> int:
        """Remove one translation of a term, or without `en` all of them. Returns how many."""
        return user_terms.remove(self._database, ja, en)

    def remove_words(self, path: Location, *, options: ReadOptions | None = None) -> int:
        """Remove those terms of a glossary that are stored. Returns how many."""
        return user_terms.remove_file(self._database, Path(path), options)

    def rebuild(self, *, workers: int = 1, cluster: str | None = None) -> int:
        """Derive alignments, templates and statistics again. Returns the number of examples."""
        with engaged(workers, cluster) as working:
            return deriving.rebuild(self._database, working)

    def copy_to(self, destination: Location) -> int:
        """Copy the whole store to a new file or an empty database. Returns the number of examples."""
        return creating.create_copy(self._database, store_url(destination))

    def count_examples(self) -> int:
        with self._database.reading() as connection:
            return count_examples(connection)

    def sql(self, query: str) -> QueryResult:
        """Run a query that only reads."""
        return run_query(self._database, query)


def language_named(code: str) -> Language:
    try:
        return Language(code)
    except ValueError:
        raise InputError(f"The language must be 'en' or 'ja', not {code!r}.") from None


def _files(paths: Location | Iterable[Location]) -> list[Path]:
    return [Path(paths)] if isinstance(paths, str | PathLike) else [Path(path) for path in paths]


def _label(source: str | None) -> str | None:
    if source and UNSTORABLE.search(source):
        raise InputError("The name of the source holds a NUL or bytes that are not text.")
    return source
