"""A store's phrase index, as a cached index: suffix arrays over the stored alignment."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from sqlalchemy import Connection

from ebmt.indexes.lifecycle import CachedIndex
from ebmt.retrieval.phrases.added_links import MOST_EXAMPLES, AlignedExample, complete_together
from ebmt.retrieval.phrases.compiler import compile_phrases
from ebmt.retrieval.phrases.index import PhraseIndex
from ebmt.retrieval.phrases.suffix_array import Corpus, Side, load, save
from ebmt.store.links import StoredAlignment, completed_links, stored_alignments
from ebmt.store.settings import Settings, read_settings
from ebmt.text.language import Language

_FORMAT = 4  # raise it when `compile_phrases` would give something else


class _Corpora:
    """The base and any overlay, each from Japanese into English, and the index over them for each direction."""

    def __init__(self, corpora: Sequence[Corpus]) -> None:
        self.corpora = corpora
        self._indexes: dict[Language, PhraseIndex] = {}

    def index(self, source: Language) -> PhraseIndex:
        if source not in self._indexes:
            step = 1 if source is Language.JA else -1
            self._indexes[source] = PhraseIndex([Corpus(*sides[::step]) for sides in self.corpora])
        return self._indexes[source]


class PhraseIndexes(CachedIndex[StoredAlignment, _Corpora]):
    """The phrase index of one open store, in both directions."""

    def __init__(self) -> None:
        super().__init__(f"phrases-{_FORMAT}", "Indexing phrases")

    def index(self, connection: Connection, settings: Settings, source: Language) -> PhraseIndex:
        return self.current(connection, settings).index(source)

    def rows(self, connection: Connection, after: int, through: int | None) -> Iterable[StoredAlignment]:
        return stored_alignments(connection, after, through)

    def compile(self, connection: Connection, through: int, path: Path) -> None:
        rows = self.rows(connection, through - MOST_EXAMPLES, through)
        save(compile_phrases(_examples(connection, rows, is_base=True)), path)

    def load(self, path: Path) -> _Corpora:
        return _Corpora([Corpus(*map(Side, load(path)))])

    def extend(
        self, connection: Connection, index: _Corpora, overlay: Sequence[StoredAlignment], known: int
    ) -> _Corpora:
        """A suffix array cannot grow, so the whole overlay is compiled again."""
        sides = compile_phrases(_examples(connection, overlay, is_base=False))
        return _Corpora([index.corpora[0], Corpus(*map(Side, sides))])


def _examples(
    connection: Connection, rows: Iterable[StoredAlignment], is_base: bool
) -> Iterator[AlignedExample]:
    """The examples with their completed links.

    A store of format 0001 that cannot be written has none stored. It gets in memory what an upgrade would store.
    """
    if not read_settings(connection).links_completed_through:
        rows = list(rows)
        completions = complete_together(map(AlignedExample.read, rows), learn=is_base)
        rows = (row._replace(completion=completions[row.example_id]) for row in rows)
    for row in rows:
        example = AlignedExample.read(row)
        yield example._replace(links=completed_links(example.links, row.completion))
