"""Stores the links that complete the alignments, which are learned from all the examples at once."""

from collections.abc import Iterator

from sqlalchemy import Connection

from ebmt import progress
from ebmt.corpus.ingest.statistics import Transaction, last_aligned_id, renew_statistics
from ebmt.retrieval.phrases.added_links import (
    MOST_EXAMPLES,
    AlignedExample,
    complete_alone,
    complete_together,
)
from ebmt.store.database import Database
from ebmt.store.links import StoredAlignment, stored_alignments, update_completions
from ebmt.store.records import Completion
from ebmt.store.settings import read_settings, write_settings

_Learned = dict[int, tuple[int, Completion]]  # by id: a hash of what was completed, and the result


def complete_links(reading: Transaction, writing: Transaction, if_more_than: int | None = None) -> None:
    """Complete the alignments again and renew the indexes, unless only a few examples have come since."""
    with reading() as connection:
        completed = read_settings(connection).links_completed_through
        after = 0 if if_more_than is None else int(completed or 0)
        through = last_aligned_id(connection, after)
        is_due = if_more_than is None or through - after > if_more_than
        learned = _learn(connection, through) if is_due else {}
    with writing() as connection:
        if is_due:
            _store(connection, learned, through)
        renew_statistics(connection, None if is_due else if_more_than)


def complete_after_upgrade(database: Database) -> None:
    """Store the links that format 0001 kept only in its phrase index. The index stays as it is."""
    with database.writing() as connection:
        settings = read_settings(connection)
        if not settings.links_completed_through:  # or another process was quicker
            through = int(settings.statistics_through)
            _store(connection, _learn(connection, through), through)


def _learn(connection: Connection, through: int) -> _Learned:
    hashes: dict[int, int] = {}

    def examples() -> Iterator[AlignedExample]:
        for row in stored_alignments(connection, through - MOST_EXAMPLES, through):
            hashes[row.example_id] = _hash(row)
            yield AlignedExample.read(row)

    with progress.task("Completing word links"):
        return {i: (hashes[i], completion) for i, completion in complete_together(examples()).items()}


def _store(connection: Connection, learned: _Learned, through: int) -> None:
    """An example that another writer has changed since it was read keeps the links which that writer gave it."""
    is_first = not read_settings(connection).links_completed_through  # then no example has any yet
    write_settings(connection, links_completed_through=str(through))
    changed = {}
    for row in stored_alignments(connection, only_indexed=not is_first):
        was, completion = learned.get(row.example_id) or (None, row.completion)
        if was != _hash(row):
            completion = complete_alone(AlignedExample.read(row)) if is_first else row.completion
        if completion != row.completion:
            changed[row.example_id] = completion
    update_completions(connection, changed)


def _hash(row: StoredAlignment) -> int:
    return hash((row.ja_tokens, row.en_tokens, row.links))
