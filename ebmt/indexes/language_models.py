"""A store's language models: compiled into the cache folder when missing, and kept up with new examples."""

from collections.abc import Callable
from itertools import islice
from pathlib import Path
from typing import TypeVar

from sqlalchemy import Connection

from ebmt import progress
from ebmt.cache import cached_file
from ebmt.extraction.inflections import surface
from ebmt.lm.kneser_ney import LanguageModel, compile_counts
from ebmt.locations import cache_folder
from ebmt.store.analyses import StoredAnalysis, approved_analyses, read_tokens
from ebmt.store.settings import Settings
from ebmt.text.language import Language

LARGEST_OVERLAY = 2000  # examples; past this, whoever adds more names a new compilation
_FORMAT, _PHRASES_FORMAT = 3, 2
_Read = TypeVar("_Read")


def _sentences(stored: StoredAnalysis, language: Language) -> list[list[str]]:
    sentences = read_tokens(stored[1] if language is Language.JA else stored[2])
    return [[surface(tokens, index) for index in range(len(tokens))] for tokens in sentences]


def _file_name(statistics: str, language: Language) -> str:
    return f"models/{statistics or 'empty'}-{language}-{_FORMAT}.npy"


def phrases_file_name(statistics: str) -> str:
    return f"models/{statistics or 'empty'}-runs-{_PHRASES_FORMAT}.npy"


def compiled_model(connection: Connection, settings: Settings, language: Language) -> Path:
    def build(path: Path) -> None:
        with progress.task(f"Compiling the {language} language model"):
            examples = approved_analyses(connection, through=int(settings.statistics_through))
            compile_counts((words for stored in examples for words in _sentences(stored, language)), path)

    return cached_file(_file_name(settings.statistics, language), build)


def discard_compiled(statistics: str) -> None:
    """A copy of the store that still needs them compiles them again."""
    for name in (*(_file_name(statistics, language) for language in Language), phrases_file_name(statistics)):
        try:
            (cache_folder() / name).unlink(missing_ok=True)
        except OSError:  # Windows keeps a file that is mapped
            continue


def read_compiled(file: Callable[[], Path], read: Callable[[Path], _Read]) -> _Read:
    """Another process may discard a file between its being found and its being read."""
    try:
        return read(file())
    except FileNotFoundError:
        return read(file())


class Models:
    def __init__(self) -> None:
        self._loaded: dict[Language, tuple[Settings, list[StoredAnalysis], LanguageModel]] = {}

    def model(self, connection: Connection, settings: Settings, language: Language) -> LanguageModel:
        seen, counted, model = self._loaded.get(language) or (None, [], None)
        if model is not None and seen == settings:
            return model
        added = list(islice(approved_analyses(connection, int(settings.statistics_through)), LARGEST_OVERLAY))
        # A store that was restored or made anew may have the same compilation, and other examples after it.
        has_only_grown = seen and seen.statistics == settings.statistics and added[: len(counted)] == counted
        if model is None or not has_only_grown:
            model, counted = (
                read_compiled(lambda: compiled_model(connection, settings, language), LanguageModel),
                [],
            )
        for stored in added[len(counted) :]:
            for words in _sentences(stored, language):
                model.add(words)
        self._loaded[language] = settings, added, model
        return model
