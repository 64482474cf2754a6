"""Keeps what decoding caches between calls, and in step with the store."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy import Connection

from ebmt.analysis.analyser import Analyser
from ebmt.decoding.decoder import Decoder
from ebmt.decoding.scorer import Weights, weights_of
from ebmt.indexes.language_models import Models
from ebmt.indexes.phrases import PhraseIndexes
from ebmt.lm.fluency import Fluency
from ebmt.retrieval.phrases.index import PhraseIndex
from ebmt.retrieval.templates import TemplateIndex
from ebmt.store.database import Database
from ebmt.store.settings import Settings, read_settings
from ebmt.store.terms import glossary_of
from ebmt.text.language import Language


class Engine:
    def __init__(self, database: Database, analyser: Analyser, thorough: bool = False) -> None:
        self._database, self._analyser = database, analyser
        self.thorough = thorough
        self._lock = threading.Lock()
        self._models, self._runs = Models(), PhraseIndexes()
        self._fluencies: dict[Language, tuple[Fluency, Weights]] = {}
        self._index, self._revision = TemplateIndex(), ""

    @contextmanager
    def decoder(self, target: Language, style: str | None = None) -> Iterator[Decoder]:
        """One thread decodes at a time: the caches are shared, and Python would take turns anyway."""
        with self._lock, self._database.reading() as connection:
            settings = read_settings(connection)
            if settings.revision != self._revision:
                self._index, self._fluencies, self._revision = TemplateIndex(), {}, settings.revision
            try:
                runs, fluency, weights = self._loaded(connection, settings, target)
            except FileNotFoundError:  # a writer discarded it between its being found and being opened
                runs, fluency, weights = self._loaded(connection, settings, target)
            yield Decoder(
                connection,
                self._analyser,
                self._index,
                runs,
                fluency,
                weights,
                target.other,
                style,
                glossary_of(connection),
                self.thorough,
            )

    def _loaded(
        self, connection: Connection, settings: Settings, target: Language
    ) -> tuple[PhraseIndex, Fluency, Weights]:
        runs = self._runs.index(connection, settings, target.other)
        if target not in self._fluencies:
            weights = weights_of(settings, target, runs)
            self._fluencies[target] = (
                Fluency(self._models.model(connection, settings, target), weights),
                weights,
            )
        return runs, *self._fluencies[target]
