"""A store's two language models, as cached indexes."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from sqlalchemy import Connection

from ebmt.extraction.inflections import surface
from ebmt.indexes.lifecycle import CachedIndex
from ebmt.lm.kneser_ney import LanguageModel, compile_counts
from ebmt.store.analyses import StoredAnalysis, approved_analyses, read_tokens
from ebmt.store.settings import Settings
from ebmt.text.language import Language

_FORMAT = 3  # raise it when `compile_counts` would write something else


class CachedLanguageModel(CachedIndex[StoredAnalysis, LanguageModel]):
    """The model of one language, over all approved examples."""

    def __init__(self, language: Language) -> None:
        super().__init__(f"{language}-{_FORMAT}", f"Compiling the {language} language model")
        self._language = language

    def rows(self, connection: Connection, after: int, through: int | None) -> Iterable[StoredAnalysis]:
        return approved_analyses(connection, after, through)

    def compile(self, connection: Connection, through: int, path: Path) -> None:
        compile_counts(self._sentences(self.rows(connection, 0, through)), path)

    def load(self, path: Path) -> LanguageModel:
        return LanguageModel(path)

    def extend(
        self, connection: Connection, index: LanguageModel, overlay: Sequence[StoredAnalysis], known: int
    ) -> LanguageModel:
        for words in self._sentences(overlay[known:]):
            index.add(words)
        return index

    def _sentences(self, examples: Iterable[StoredAnalysis]) -> Iterator[list[str]]:
        for _, ja, en in examples:
            for tokens in read_tokens(ja if self._language is Language.JA else en):
                yield [surface(tokens, index) for index in range(len(tokens))]


class Models:
    """The language models of one open store, each loaded when it is first needed."""

    def __init__(self) -> None:
        self._cached = {language: CachedLanguageModel(language) for language in Language}

    def model(self, connection: Connection, settings: Settings, language: Language) -> LanguageModel:
        return self._cached[language].current(connection, settings)
