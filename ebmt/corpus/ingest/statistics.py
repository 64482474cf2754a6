"""Keeps the word translations and the cached indexes in step with the approved examples."""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from itertools import islice

from sqlalchemy import Connection

from ebmt import progress
from ebmt.alignment.ibm_model_1 import learn_word_translations
from ebmt.corpus.ingest.batches import statistics_words
from ebmt.indexes.language_models import CachedLanguageModel
from ebmt.indexes.lifecycle import discard_compiled
from ebmt.indexes.phrases import PhraseIndexes
from ebmt.parallel.workers import Workers, batched, run_batches
from ebmt.store import derivations
from ebmt.store.analyses import StoredAnalysis, approved_analyses, first_underived
from ebmt.store.bulk import inform_the_planner
from ebmt.store.database import Database
from ebmt.store.examples import count_examples, last_approved_id
from ebmt.store.settings import new_token, read_settings, write_settings
from ebmt.text.language import Language

Transaction = Callable[[], AbstractContextManager[Connection]]

_BATCH = 2000
_MOST_PAIRS = 300_000


def within(connection: Connection) -> Transaction:
    """A `Transaction` that reuses one that is open already."""
    return lambda: nullcontext(connection)


def learn_words(reading: Transaction, writing: Transaction, workers: Workers) -> None:
    """Train IBM model 1 on the approved examples, and replace `word_translations` with the result."""
    with reading() as connection:
        known = count_examples(connection)
        with progress.task("Learning word translations", min(known, _MOST_PAIRS)) as advance:

            def pairs() -> Iterator[tuple[list[str], list[str]]]:
                stored = batched(islice(approved_analyses(connection), _MOST_PAIRS), _BATCH)
                for words in run_batches(statistics_words, stored, workers):
                    yield from words
                    advance(len(words))

            table = learn_word_translations(pairs())
    with writing() as connection:
        derivations.replace_word_translations(connection, table)
        write_settings(connection, words_learned_from=str(known))


def unlearn_words(connection: Connection, removed: Sequence[StoredAnalysis]) -> None:
    """Drop the word translations of removed examples whose two words meet in no example that is left."""
    doubtful = {
        pair
        for words in statistics_words(removed)
        for pair in derivations.read_word_translations(connection, words)
    }
    for stored in approved_analyses(connection):
        if not doubtful:
            break
        ja_text, en_text = stored[1].lower(), stored[2].lower()
        if any(ja in ja_text and en in en_text for ja, en in doubtful):  # far quicker than reading the tokens
            [(ja_words, en_words)] = statistics_words([stored])
            doubtful = {(ja, en) for ja, en in doubtful if ja not in ja_words or en not in en_words}
    derivations.delete_word_translations(connection, doubtful)


def last_aligned_id(connection: Connection, after: int) -> int:
    """The newest approved example, short of any above `after` that an import has parsed and not yet aligned."""
    newest, unfinished = last_approved_id(connection), first_underived(connection, after)
    return newest if unfinished is None else min(newest, unfinished - 1)


def renew_statistics(connection: Connection, if_more_than: int | None = None) -> None:
    """Have the indexes compiled again, unless only a few examples have come since they were.

    They stop short of an import that is under way, whose examples they would otherwise lack for good.
    """
    settings = read_settings(connection)
    compiled = 0 if if_more_than is None else int(settings.statistics_through)
    newest = last_aligned_id(connection, compiled)
    if if_more_than is None or newest - compiled > if_more_than:
        write_settings(connection, statistics=new_token(), statistics_through=str(newest))
        if settings.statistics:
            discard_compiled(settings.statistics)


def count_as_approved(connection: Connection, ids: Collection[int]) -> None:
    """Renew the indexes if these pending examples are too old for the overlay. Call it before approving them."""
    if min(ids) < last_approved_id(connection):
        renew_statistics(connection)


def compile_indexes(database: Database) -> None:
    """Compile the indexes now, after a bulk change, rather than at the next translation."""
    if not database.file:
        with database.writing() as connection:
            inform_the_planner(connection)
    with database.reading() as connection:
        settings = read_settings(connection)
        for language in Language:
            CachedLanguageModel(language).prepare(connection, settings)
        PhraseIndexes().prepare(connection, settings)
