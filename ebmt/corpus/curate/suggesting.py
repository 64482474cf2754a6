"""Keeps a pair that somebody proposed as a pending example, for the store's owner to review."""

from ebmt.analysis.analyser import Analyser
from ebmt.corpus.curate.adding import parse_one
from ebmt.corpus.ingest.deriving import derive_now
from ebmt.store.database import Database
from ebmt.store.examples import insert_examples
from ebmt.store.records import Origin, Status


def suggest(database: Database, analyser: Analyser, ja: str, en: str) -> None:
    """Store a pair as pending, unless it is stored already."""
    parsed = parse_one(analyser, ja, en, "The suggestion was not stored")
    with database.writing() as connection:
        derive_now(connection, insert_examples(connection, [parsed], Origin.USER, None, Status.PENDING))
