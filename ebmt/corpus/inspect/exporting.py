"""Writes the approved examples to a file."""

from pathlib import Path

from ebmt.formats.pairs.rows import Entry
from ebmt.formats.pairs.writers import format_for, write_pairs
from ebmt.store.database import Database
from ebmt.store.examples import approved_examples


def export(database: Database, path: Path, source: str | None, format_name: str | None) -> int:
    chosen = format_for(path, format_name)
    with database.reading() as connection:
        entries = (Entry(one.ja, one.en, one.source) for one in approved_examples(connection, source))
        return write_pairs(path, entries, chosen)
