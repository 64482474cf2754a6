"""A store's index of runs: compiled into the cache folder when missing, and kept up with new examples."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pathlib import Path

from sqlalchemy import Connection

from ebmt import progress
from ebmt.cache import cached_file
from ebmt.indexes.language_models import LARGEST_OVERLAY, phrases_file_name, read_compiled
from ebmt.retrieval.phrases.compiler import AlignedExample, compile_phrases
from ebmt.retrieval.phrases.index import PhraseIndex
from ebmt.retrieval.phrases.suffix_array import Corpus, Side, load, save
from ebmt.store.analyses import aligned_analyses, read_tokens
from ebmt.store.settings import Settings
from ebmt.text.language import Language

_MOST_EXAMPLES = 500_000  # the newest, which bounds the memory that compiling takes


def _examples(rows: Iterable[tuple[int, str, str, str]]) -> Iterator[AlignedExample]:
    for example_id, ja, en, links in rows:
        places = list(map(int, links.replace("-", " ").split()))
        ja_tokens, en_tokens = (list(chain.from_iterable(read_tokens(side))) for side in (ja, en))
        yield AlignedExample(
            example_id, ja_tokens, en_tokens, list(zip(places[::2], places[1::2], strict=True))
        )


def compiled_phrases(connection: Connection, settings: Settings) -> Path:
    def build(path: Path) -> None:
        through = int(settings.statistics_through)
        with progress.task("Indexing runs of words"):
            save(
                compile_phrases(_examples(aligned_analyses(connection, through - _MOST_EXAMPLES, through))),
                path,
            )

    return cached_file(phrases_file_name(settings.statistics), build)


class PhraseIndexes:
    def __init__(self) -> None:
        self._settings: Settings | None = None
        self._sides: list[list[Side]] = []  # the compiled examples, then those added since
        self._added: list[tuple[int, str, str, str]] = []
        self._indexes: dict[Language, PhraseIndex] = {}

    def index(self, connection: Connection, settings: Settings, source: Language) -> PhraseIndex:
        if self._settings is None or self._settings.statistics != settings.statistics:
            compiled = read_compiled(lambda: compiled_phrases(connection, settings), load)
            self._sides, self._added = [list(map(Side, compiled))], []
            self._indexes = {}
        if self._settings != settings:
            added = list(
                islice(aligned_analyses(connection, int(settings.statistics_through)), LARGEST_OVERLAY)
            )
            if added != self._added:
                self._sides[1:] = [list(map(Side, compile_phrases(_examples(added), learn=False)))]
                self._added, self._indexes = added, {}
            self._settings = settings
        if source not in self._indexes:
            step = 1 if source is Language.JA else -1
            self._indexes[source] = PhraseIndex([Corpus(*sides[::step]) for sides in self._sides])
        return self._indexes[source]
