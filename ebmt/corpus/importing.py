"""Adds examples in bulk. Stopped at any moment, the same import finishes the job."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from ebmt import progress
from ebmt.analysis.analyser import Analyser
from ebmt.corpus.batches import parse_pairs
from ebmt.corpus.deriving import derive_new
from ebmt.corpus.screening import fault_in
from ebmt.corpus.workers import batched, run_batches
from ebmt.formats.pairs import BadRow
from ebmt.formats.tsv import read_tsv
from ebmt.store.database import Database
from ebmt.store.examples import insert_examples, pair_key, stored_pairs
from ebmt.store.records import Origin
from ebmt.store.settings import write_settings

_BATCH = 400


@dataclass(frozen=True, slots=True)
class SkippedRow:
    file: str
    line: int
    cause: str


@dataclass(slots=True)
class ImportReport:
    added: int = 0
    duplicate: int = 0
    skipped: list[SkippedRow] = field(default_factory=list)


def import_files(
    database: Database,
    analyser: Analyser,
    paths: Sequence[Path],
    origin: Origin,
    source: str | None,
    workers: int,
) -> ImportReport:
    """Parse and store every pair first: the word statistics that align them come from all of them."""
    total = sum(
        1 for path in paths for _ in read_tsv(path)
    )  # a file that cannot be read fails before any work
    report = ImportReport()
    with progress.task("Parsing", total) as advance:
        fresh = batched(_new_pairs(database, paths, report, advance), _BATCH)
        for parsed in run_batches(partial(parse_pairs, analyser), fresh, workers):
            with database.writing() as connection:
                added = len(insert_examples(connection, parsed, origin, source))
                write_settings(connection)
            report.added += added
            report.duplicate += len(parsed) - added
            advance(len(parsed))
    derive_new(database, workers)
    return report


def _new_pairs(
    database: Database, paths: Sequence[Path], report: ImportReport, advance: progress.Advance
) -> Iterator[tuple[str, str]]:
    for path in paths:
        for rows in batched(read_tsv(path), _BATCH):
            pairs = []
            for row in rows:
                cause = row.cause if isinstance(row, BadRow) else fault_in(row.ja, row.en)
                if cause:
                    report.skipped.append(SkippedRow(str(path), row.line, cause))
                elif not isinstance(row, BadRow):
                    pairs.append((pair_key(row.ja, row.en), (row.ja, row.en)))
            with database.reading() as connection:
                stored = stored_pairs(connection, [key for key, _ in pairs])
            fresh = [pair for key, pair in pairs if key not in stored]
            report.duplicate += len(pairs) - len(fresh)
            advance(len(rows) - len(fresh))
            yield from fresh
