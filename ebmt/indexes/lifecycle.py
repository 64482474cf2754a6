"""How an index keeps in step with its store: a base that is compiled into the cache folder, and an overlay.

The store's `statistics` setting names the base, which holds the examples up to the id `statistics_through`. The
examples after that are the overlay, which is in memory. A writer gives the setting a new value whenever the base
would differ, or the overlay has grown too large.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Generic, TypeVar

from sqlalchemy import Connection

from ebmt import progress
from ebmt.cache import cached_file, discard, load_cached
from ebmt.locations import cache_folder
from ebmt.store.settings import Settings

LARGEST_OVERLAY = 2000  # examples; whoever adds more names a new base
_FOLDER = "models"
_Row = TypeVar("_Row")
_Index = TypeVar("_Index")


class CachedIndex(ABC, Generic[_Row, _Index]):
    """One index of one store. A subclass says how to read its examples, and to compile, load and extend it."""

    def __init__(self, name: str, task: str) -> None:
        """`name` goes into the file's name, and holds the version of its format. `task` is shown as progress."""
        self._name, self._task = name, task
        self._loaded: tuple[Settings, list[_Row], _Index] | None = None

    @abstractmethod
    def rows(self, connection: Connection, after: int, through: int | None) -> Iterable[_Row]:
        """What the index takes from the examples whose ids are in this range."""

    @abstractmethod
    def compile(self, connection: Connection, through: int, path: Path) -> None:
        """Write the base, of the examples up to this id."""

    @abstractmethod
    def load(self, path: Path) -> _Index:
        """The base, with an empty overlay."""

    @abstractmethod
    def extend(self, connection: Connection, index: _Index, overlay: Sequence[_Row], known: int) -> _Index:
        """The index with this overlay, of which it has the first `known` rows already."""

    def prepare(self, connection: Connection, settings: Settings) -> Path:
        """Compile the base now, unless the cache folder has it."""
        return cached_file(self._file_name(settings), partial(self._build, connection, settings))

    def current(self, connection: Connection, settings: Settings) -> _Index:
        """The index of the store as this connection sees it."""
        seen, known, index = self._loaded or (None, [], None)
        if index is not None and seen == settings:
            return index
        self._loaded = None  # an interrupted extension must not be built upon
        overlay = list(islice(self.rows(connection, int(settings.statistics_through), None), LARGEST_OVERLAY))
        # A store that was restored or made anew may have the same base, and other examples after it.
        has_only_grown = seen and seen.statistics == settings.statistics and overlay[: len(known)] == known
        if index is None or not has_only_grown:
            build = partial(self._build, connection, settings)
            index, known = load_cached(self._file_name(settings), build, self.load), []
        if len(overlay) > len(known):
            index = self.extend(connection, index, overlay, len(known))
        self._loaded = settings, overlay, index
        return index

    def _file_name(self, settings: Settings) -> str:
        return f"{_FOLDER}/{settings.statistics or 'empty'}-{self._name}.npy"

    def _build(self, connection: Connection, settings: Settings, path: Path) -> None:
        with progress.task(self._task):
            self.compile(connection, int(settings.statistics_through), path)


def discard_compiled(statistics: str) -> None:
    """Delete the bases of this name, in any format. A copy of the store that needs them compiles them again."""
    with suppress(OSError):
        for path in list((cache_folder() / _FOLDER).glob("*.npy")):
            if path.name.startswith(f"{statistics}-"):
                discard(path)
