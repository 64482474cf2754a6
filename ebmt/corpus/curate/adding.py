"""Adds one example, which is also how a translation is corrected."""

from sqlalchemy import Connection

from ebmt.analysis.analyser import Analyser
from ebmt.corpus.ingest.batches import parse_pairs
from ebmt.corpus.ingest.deriving import derive_now, forget
from ebmt.corpus.ingest.screening import UNPARSED, fault_in
from ebmt.corpus.ingest.statistics import count_as_approved, renew_statistics
from ebmt.errors import InputError
from ebmt.indexes.language_models import LARGEST_OVERLAY
from ebmt.lexicon.bilingual import dictionary
from ebmt.store.analyses import aligned_analyses, approved_analyses
from ebmt.store.database import Database
from ebmt.store.examples import (
    insert_examples,
    make_newest,
    named_examples,
    overwrite_example,
    pair_key,
    stored_pairs,
)
from ebmt.store.records import Example, Origin, Parsed, Status


def add_example(database: Database, analyser: Analyser, ja: str, en: str) -> Example:
    """A pair that is stored already becomes the user's newest, written as it is given now.

    It loses its source, so that removing an import does not undo a correction.
    """
    parsed = parse_one(analyser, ja, en, "The example was not added")
    key = pair_key(parsed.ja, parsed.en)
    with database.writing() as connection:
        example_id = stored_pairs(connection, [key]).get(key)
        compiled = None
        if example_id is None:
            [example_id] = insert_examples(connection, [parsed], Origin.USER, None)
        else:
            if named_examples(connection, [example_id])[0].status is Status.PENDING:
                count_as_approved(connection, [example_id])
            else:
                compiled = _as_compiled(connection, example_id)
            forget(connection, [example_id])
            overwrite_example(connection, example_id, parsed, Origin.USER, None)
        make_newest(connection, example_id)
        derive_now(connection, [example_id])
        is_outdated = compiled is not None and compiled != _as_compiled(connection, example_id)
        renew_statistics(connection, None if is_outdated else LARGEST_OVERLAY)
        return named_examples(connection, [example_id])[0]


def _as_compiled(connection: Connection, example_id: int) -> list[object]:
    """What the language models and the index of runs take from an example."""
    only = (example_id - 1, example_id)
    return [*approved_analyses(connection, *only), *aligned_analyses(connection, *only)]


def parse_one(analyser: Analyser, ja: str, en: str, refusal: str) -> Parsed:
    """All the slow work that can be done before the store is locked."""
    ja, en = ja.strip(), en.strip()
    if fault := fault_in(ja, en):
        raise InputError(f"{refusal}: {fault}.")
    [parsed] = parse_pairs(analyser, [(ja, en)])
    if parsed is None:
        raise InputError(f"{refusal}: {UNPARSED}.")
    dictionary.prepare()
    return parsed
