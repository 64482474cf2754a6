"""Copies a whole store, row for row, between any two databases."""

from collections.abc import Generator
from contextlib import closing

from sqlalchemy import Table, inspect, literal, select

from ebmt import progress
from ebmt.store.bulk import Rows, inform_the_planner, insert_rows
from ebmt.store.database import Database, is_empty, upgrade
from ebmt.store.examples import count_examples
from ebmt.store.tables import metadata

_BATCH = 5000


def copy_store(source: Database, destination: Database) -> int | None:
    """Copy in one transaction. Returns the number of examples, or None if the destination holds anything."""
    destination.allow_readers_beside_a_writer()
    with destination.writing() as connection, closing(_batches(source)) as batches:
        if not is_empty(connection):
            return None
        upgrade(connection)
        with progress.task("Copying"):
            for table, rows in batches:
                insert_rows(connection, table, rows)
        copied = count_examples(connection)
        inform_the_planner(connection)
    return copied


def _batches(source: Database) -> Generator[tuple[Table, Rows], None, None]:
    """The rows of every table. It is a generator, so that each database explains only its own failures."""
    with source.reading() as connection:
        for table in metadata.sorted_tables:
            # A store of format 0001 that cannot be upgraded lacks the columns of added links, which start empty.
            present = {column["name"] for column in inspect(connection).get_columns(table.name)}
            columns = (column if column.name in present else literal("") for column in table.c)
            query = select(*columns).order_by(*table.primary_key).execution_options(yield_per=_BATCH)
            with connection.execute(query) as result:
                for rows in result.partitions():
                    yield table, rows
