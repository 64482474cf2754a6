"""Removes examples, and takes away what they taught."""

from collections.abc import Sequence

from ebmt import progress
from ebmt.corpus.ingest.completing import complete_links
from ebmt.corpus.ingest.deriving import forget
from ebmt.corpus.ingest.statistics import (
    compile_indexes,
    learn_words,
    renew_statistics,
    unlearn_words,
    within,
)
from ebmt.store.analyses import stored_analyses
from ebmt.store.bulk import chunks
from ebmt.store.database import Database
from ebmt.store.examples import delete_examples, examples_from, named_examples
from ebmt.store.records import Status
from ebmt.store.settings import write_settings

_BATCH = 2000
_FEW = 50  # more than this may have shifted the word translations, which are then learned again, as are the added links


def remove(database: Database, ids: Sequence[int], source: str | None) -> int:
    """Remove these examples and those of `source`, in one transaction. Returns how many."""
    with database.writing() as connection:
        chosen = {
            *named_examples(connection, ids),
            *([] if source is None else examples_from(connection, source)),
        }
        if not chosen:
            return 0
        counted = [example.id for example in chosen if example.status is Status.APPROVED]
        few = stored_analyses(connection, counted) if len(counted) <= _FEW else None
        with progress.task("Removing", len(chosen)) as advance:
            for batch in chunks(sorted(example.id for example in chosen), _BATCH):
                forget(connection, batch)
                delete_examples(connection, batch)
                advance(len(batch))
        if few is None:
            same = within(connection)
            learn_words(same, same, workers=1)
            complete_links(same, same)
        elif counted:
            unlearn_words(connection, few)
            renew_statistics(connection)
        write_settings(connection)
    if counted:
        compile_indexes(database)
    return len(chosen)
