"""Keeps what decoding caches between calls, and in step with the store."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy import Connection

from ebmt.analysis.analyser import Analyser
from ebmt.decoding.context import Context
from ebmt.decoding.decoder import Decoder
from ebmt.indexes.language_models import Models
from ebmt.indexes.phrases import PhraseIndexes
from ebmt.model.weights import default_weights, stored_weights
from ebmt.retrieval.corrections import CorrectionIndex
from ebmt.retrieval.habits import Habits
from ebmt.retrieval.phrases.index import PhraseIndex
from ebmt.retrieval.templates import TemplateIndex
from ebmt.store.database import Database
from ebmt.store.settings import Settings, read_settings
from ebmt.store.terms import glossary_of
from ebmt.text.language import Language


def weights_column(language: Language, phrases: PhraseIndex) -> str:
    """The default weights for translating into `language`. A store too small for phrase pairs trusts the rules more."""
    return language.value if phrases.is_usable else f"{language}-small"


class Engine:
    def __init__(self, database: Database, analyser: Analyser, thorough: bool = False) -> None:
        self._database, self._analyser = database, analyser
        self.thorough = thorough
        self._lock = threading.Lock()
        self._models, self._phrases = Models(), PhraseIndexes()
        self._contexts: dict[Language, Context] = {}
        self._templates, self._revision = TemplateIndex(), ""
        self._corrections, self._habits = CorrectionIndex(), Habits()

    @contextmanager
    def decoder(self, target: Language, style: str | None = None) -> Iterator[Decoder]:
        """One thread decodes at a time: the caches are shared, and Python would take turns anyway."""
        with self._lock, self._database.reading() as connection:
            settings = read_settings(connection)
            if settings.revision != self._revision:
                self._templates, self._contexts, self._revision = TemplateIndex(), {}, settings.revision
                self._corrections, self._habits = CorrectionIndex(), Habits()
            try:
                phrases, context = self._loaded(connection, settings, target)
            except FileNotFoundError:  # a writer discarded it between its being found and being opened
                phrases, context = self._loaded(connection, settings, target)
            yield Decoder(
                connection,
                self._analyser,
                self._templates,
                self._corrections,
                self._habits,
                phrases,
                context,
                target.other,
                style,
                glossary_of(connection),
                self.thorough,
            )

    def _loaded(
        self, connection: Connection, settings: Settings, target: Language
    ) -> tuple[PhraseIndex, Context]:
        phrases = self._phrases.index(connection, settings, target.other)
        if target not in self._contexts or self._contexts[target].is_full():
            own = settings.weights_en if target is Language.EN else settings.weights_ja
            weights = stored_weights(own, default_weights(weights_column(target, phrases)))
            self._contexts[target] = Context(
                self._models.model(connection, settings, target), weights, target
            )
        return phrases, self._contexts[target]
