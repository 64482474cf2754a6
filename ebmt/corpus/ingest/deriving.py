"""Aligns the examples that have been parsed, and extracts their templates."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import closing
from functools import partial
from itertools import chain

from sqlalchemy import Connection

from ebmt import progress
from ebmt.corpus.ingest import batches
from ebmt.corpus.ingest.completing import complete_links
from ebmt.corpus.ingest.preparing import prepare_words
from ebmt.corpus.ingest.reparsing import reparse_outdated
from ebmt.corpus.ingest.statistics import Transaction, compile_indexes, learn_words, within
from ebmt.corpus.ingest.term_links import all_user_words, user_words_in
from ebmt.extraction.templates import DERIVATION_VERSION
from ebmt.lexicon.bilingual import dictionary
from ebmt.parallel.workers import Workers, batched, run_batches
from ebmt.store import derivations
from ebmt.store.analyses import StoredAnalysis, count_underived, read_tokens, stored_analyses, underived
from ebmt.store.database import Database
from ebmt.store.examples import count_examples, examples_by_id, is_left_as_it_is, left_as_they_are, steps_of
from ebmt.store.records import Derived
from ebmt.store.settings import read_settings, write_settings

_BATCH = 250
_BATCHES_IN_TRANSACTION = 12  # each commit rewrites much of the indexes, so they are few and large
_GROWTH_BEFORE_RELEARNING = 1.1
_SMALL_OVERLAY = 200  # examples; an import of more completes all links, and compiles the indexes again


def derive_new(database: Database, workers: Workers) -> None:
    """Finish whatever has been parsed, by this process or by one that was stopped."""
    with database.reading() as connection:
        settings = read_settings(connection)
        learned_from = int(settings.words_learned_from)
        relearn = count_examples(connection) > _GROWTH_BEFORE_RELEARNING * learned_from
        relearn = relearn and count_underived(connection) > 0
    if relearn:
        learn_words(database.reading, database.writing, workers)
    _derive(database.reading, database.writing, workers)
    complete_links(database.reading, database.writing, _SMALL_OVERLAY)
    compile_indexes(database)
    prepare_words(database, int(settings.statistics_through), workers)


def rebuild(database: Database, workers: Workers) -> int:
    """Derive everything again, in one transaction, so that the old derivation serves until the new one is complete."""
    with database.writing() as connection:
        same = within(connection)
        derivations.forget_everything_derived(connection)
        reparse_outdated(connection, workers)
        learn_words(same, same, workers)
        _derive(same, same, workers)
        write_settings(connection, derivation_version=str(DERIVATION_VERSION))
        complete_links(same, same)
        total = count_examples(connection)
    compile_indexes(database)
    prepare_words(database, 0, workers)
    return total


def derive_now(connection: Connection, ids: Collection[int]) -> None:
    """Align a few examples and extract their templates, inside the caller's transaction."""
    same = {one.id for one in examples_by_id(connection, ids).values() if is_left_as_it_is(one)}
    _derive_nothing(connection, same)
    for stored in stored_analyses(connection, set(ids) - same):
        translations = derivations.read_word_translations(connection, batches.statistics_words([stored])[0])
        terms = user_words_in(connection, list(chain.from_iterable(read_tokens(stored[1]))))
        _write(connection, batches.derive([stored], translations, steps_of(connection, stored[0]), terms))


def forget(connection: Connection, ids: Collection[int]) -> None:
    """Take away what these examples taught. Call it before changing their status or origin, which set their counts."""
    derivations.forget_derived(connection, ids, batches.keyword_rows(stored_analyses(connection, ids)))


def _write(connection: Connection, derived: Sequence[Derived]) -> None:
    derivations.write_derived(connection, derived)
    version = read_settings(connection).derivation_version  # Alembic alone leaves it unset
    write_settings(connection, derivation_version=version or str(DERIVATION_VERSION))


def _derive_nothing(connection: Connection, ids: Collection[int]) -> None:
    """Mark examples that are the same on both sides as done. `Open %s` must not teach that "open" stays English."""
    if ids:
        _write(connection, [Derived(example_id, 1.0, "", [], [], []) for example_id in sorted(ids)])


def _derive(reading: Transaction, writing: Transaction, workers: Workers) -> None:
    with writing() as connection:
        _derive_nothing(connection, left_as_they_are(connection, only_underived=True))
    with reading() as connection:
        total = count_underived(connection)
        if not total:
            return
        work = partial(
            batches.derive,
            translations=derivations.read_word_translations(connection),
            steps=steps_of(connection),
            terms=all_user_words(connection),
        )
    dictionary.prepare()
    with progress.task("Aligning and cutting", total) as advance:
        ahead = _BATCHES_IN_TRANSACTION  # enough to last while a transaction is written
        with closing(run_batches(work, _pending(reading), workers, ahead)) as results:
            for group in batched(results, _BATCHES_IN_TRANSACTION):
                with writing() as connection:
                    _write(connection, list(chain.from_iterable(group)))
                advance(sum(map(len, group)))


def _pending(reading: Transaction) -> Iterator[Sequence[StoredAnalysis]]:
    after = 0
    while True:
        with reading() as connection:
            batch = underived(connection, after, _BATCH)
        if not batch:
            return
        after = batch[-1][0]
        yield batch
