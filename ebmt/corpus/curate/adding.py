"""Adds one example, which is also how a translation is corrected."""

from sqlalchemy import Connection

from ebmt.analysis.analyser import Analyser
from ebmt.corpus.ingest.batches import parse_pairs
from ebmt.corpus.ingest.completing import complete_links
from ebmt.corpus.ingest.deriving import derive_now, forget
from ebmt.corpus.ingest.screening import UNPARSED, fault_in
from ebmt.corpus.ingest.statistics import count_as_approved, renew_statistics, within
from ebmt.errors import InputError
from ebmt.indexes.lifecycle import LARGEST_OVERLAY
from ebmt.lexicon.bilingual import dictionary
from ebmt.store.analyses import StoredAnalysis, approved_analyses
from ebmt.store.database import Database
from ebmt.store.examples import (
    insert_examples,
    make_newest,
    named_examples,
    overwrite_example,
    pair_key,
    stored_pairs,
)
from ebmt.store.links import StoredAlignment, stored_alignments, update_completions
from ebmt.store.records import Completion, Example, Origin, Parsed, Status

# What the language models and the phrase index take from one example: a row each, or none.
_Indexed = tuple[list[StoredAnalysis], list[StoredAlignment]]


def add_example(database: Database, analyser: Analyser, ja: str, en: str) -> Example:
    """Store a pair as the user's newest. One that is stored already is rewritten as it is given now.

    It loses its source, so that removing an import does not undo a correction.
    """
    parsed = parse_one(analyser, ja, en, "The example was not added")
    key = pair_key(parsed.ja, parsed.en)
    with database.writing() as connection:
        example_id = stored_pairs(connection, [key]).get(key)
        before = None
        if example_id is None:
            [example_id] = insert_examples(connection, [parsed], Origin.USER, None)
        else:
            if named_examples(connection, [example_id])[0].status is Status.PENDING:
                count_as_approved(connection, [example_id])
            else:
                before = _as_indexed(connection, example_id)
            forget(connection, [example_id])
            overwrite_example(connection, example_id, parsed, Origin.USER, None)
        make_newest(connection, example_id)
        derive_now(connection, [example_id])
        if before is not None:
            _keep_or_renew(connection, example_id, before)
        complete_links(within(connection), within(connection), LARGEST_OVERLAY)
        return named_examples(connection, [example_id])[0]


def _as_indexed(connection: Connection, example_id: int) -> _Indexed:
    only = (example_id - 1, example_id)
    return list(approved_analyses(connection, *only)), list(stored_alignments(connection, *only))


def _keep_or_renew(connection: Connection, example_id: int, before: _Indexed) -> None:
    """A pair that came out as before gets back the links that the corpus gave it. Otherwise the indexes are stale."""
    after = _as_indexed(connection, example_id)
    old, new = ([row._replace(completion=Completion()) for row in rows] for _, rows in (before, after))
    if (before[0], old) == (after[0], new):
        update_completions(connection, {row.example_id: row.completion for row in before[1]})
    else:
        renew_statistics(connection)


def parse_one(analyser: Analyser, ja: str, en: str, refusal: str) -> Parsed:
    """Check and parse a pair: the slow work, which is done before the store is locked."""
    ja, en = ja.strip(), en.strip()
    if fault := fault_in(ja, en):
        raise InputError(f"{refusal}: {fault}.")
    [parsed] = parse_pairs(analyser, [(ja, en)])
    if parsed is None:
        raise InputError(f"{refusal}: {UNPARSED}.")
    dictionary.prepare()
    return parsed
