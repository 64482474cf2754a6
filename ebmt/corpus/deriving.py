"""Aligns and cuts the examples that have been parsed, and keeps the statistics in step with them."""

import pickle
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from functools import lru_cache, partial
from itertools import chain, islice
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import Connection

from ebmt import progress
from ebmt.alignment.statistics import WordTranslations, learn_word_translations
from ebmt.corpus import batches
from ebmt.corpus.workers import batched, run_batches
from ebmt.decoding.models import LARGEST_OVERLAY, compiled_model, discard_compiled
from ebmt.lexicon import dictionary
from ebmt.store import derivations
from ebmt.store.analyses import Kept, approved_analyses, count_underived, underived
from ebmt.store.database import Database
from ebmt.store.examples import count_examples, last_id
from ebmt.store.records import Derived
from ebmt.store.settings import new_token, read_settings, write_settings
from ebmt.templates.lessons import DERIVATION_VERSION
from ebmt.text.language import Language

Transaction = Callable[[], AbstractContextManager[Connection]]

_BATCH = 250
_BATCHES_IN_TRANSACTION = 12  # each commit rewrites much of the indexes, so they are few and large
_GROWTH_BEFORE_RELEARNING = 1.1
_MOST_PAIRS_FOR_STATISTICS = 300_000
_SMALL_OVERLAY = 200


def derive_new(database: Database, workers: int) -> None:
    """Finish whatever has been parsed, by this process or by one that was stopped."""
    with database.reading() as connection:
        learned_from = int(read_settings(connection).words_learned_from)
        relearn = count_examples(connection) > _GROWTH_BEFORE_RELEARNING * learned_from
    _derive(database.reading, database.writing, workers, relearn)
    with database.writing() as connection:
        renew_statistics(connection, _SMALL_OVERLAY)
    compile_models(database)


def rebuild(database: Database, workers: int) -> None:
    """In one transaction, so that the old derivation serves until the new one is complete."""
    with database.writing() as connection:
        derivations.forget_everything_derived(connection)

        def same() -> AbstractContextManager[Connection]:
            return nullcontext(connection)

        _derive(same, same, workers, relearn=True)
        write_settings(connection, derivation_version=str(DERIVATION_VERSION))
        renew_statistics(connection)
    compile_models(database)


def _derive(reading: Transaction, writing: Transaction, workers: int, relearn: bool) -> None:
    with reading() as connection:
        total = count_underived(connection)
        if not total:
            return
        dictionary.prepare()
        known = count_examples(connection)
        table = (
            _learn(connection, known, workers) if relearn else derivations.read_word_translations(connection)
        )
    if relearn:
        with writing() as connection:
            derivations.replace_word_translations(connection, table)
            write_settings(connection, words_learned_from=str(known))
    with TemporaryDirectory() as folder, progress.task("Aligning and cutting", total) as advance:
        path = Path(folder, "translations.pickle")
        path.write_bytes(pickle.dumps(table))
        results = run_batches(
            partial(_derive_batch, path), _pending(reading), workers, _BATCHES_IN_TRANSACTION // 2
        )
        for group in batched(results, _BATCHES_IN_TRANSACTION):
            with writing() as connection:
                derivations.write_derived(connection, list(chain.from_iterable(group)))
                write_settings(connection)
            advance(sum(map(len, group)))
    _load.cache_clear()


def _learn(connection: Connection, total: int, workers: int) -> WordTranslations:
    total = min(total, _MOST_PAIRS_FOR_STATISTICS)
    with progress.task("Learning word translations", total) as advance:

        def pairs() -> Iterator[tuple[list[str], list[str]]]:
            kept = batched(islice(approved_analyses(connection), total), 8 * _BATCH)
            for words in run_batches(batches.statistics_words, kept, workers):
                yield from words
                advance(len(words))

        return learn_word_translations(pairs())


def _pending(reading: Transaction) -> Iterator[Sequence[Kept]]:
    after = 0
    while True:
        with reading() as connection:
            batch = underived(connection, after, _BATCH)
        if not batch:
            return
        after = batch[-1][0]
        yield batch


@lru_cache(maxsize=1)
def _load(path: Path) -> WordTranslations:
    table: WordTranslations = pickle.loads(path.read_bytes())
    return table


def _derive_batch(translations: Path, batch: Sequence[Kept]) -> list[Derived]:
    return batches.derive(batch, _load(translations))


def renew_statistics(connection: Connection, if_more_than: int = -1) -> None:
    """Have the language models compiled again, unless only a few examples have come since they were."""
    settings, newest = read_settings(connection), last_id(connection)
    if if_more_than < 0 or newest - int(settings.statistics_through) > min(if_more_than, LARGEST_OVERLAY):
        write_settings(connection, statistics=new_token(), statistics_through=str(newest))
        if settings.statistics:
            discard_compiled(settings.statistics)


def compile_models(database: Database) -> None:
    """Now rather than at the next translation."""
    with database.reading() as connection:
        for language in Language:
            compiled_model(connection, read_settings(connection), language)
