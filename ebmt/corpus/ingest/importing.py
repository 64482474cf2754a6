"""Adds examples in bulk. Stopped at any moment, the same import finishes the job."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from itertools import groupby
from pathlib import Path

from sqlalchemy import Connection

from ebmt import progress
from ebmt.analysis.analyser import Analyser
from ebmt.corpus.ingest.batches import parse_pairs
from ebmt.corpus.ingest.deriving import derive_new, forget
from ebmt.corpus.ingest.screening import UNPARSED, fault_in
from ebmt.corpus.ingest.statistics import count_as_approved
from ebmt.formats.pairs.reading import read_pairs
from ebmt.formats.pairs.rows import BadRow, Pair, ReadOptions, Row
from ebmt.formats.pairs.spool import spooled
from ebmt.parallel.workers import Workers, batched, run_batches
from ebmt.store.database import Database
from ebmt.store.examples import insert_examples, overwrite_example, pair_key, stored_pairs
from ebmt.store.records import UNSTORABLE, Origin, Parsed, Status
from ebmt.store.settings import write_settings

_Labelled = tuple[Parsed, str | None]  # with the source that its file gives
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
    workers: Workers,
    options: ReadOptions | None = None,
    parallel: tuple[Path, Path] | None = None,
) -> ImportReport:
    """Parse and store every pair first: the word statistics that align them come from all of them."""
    report = ImportReport()
    # Every file is read to its end here, so one that is at fault fails before any work.
    with (
        spooled(read_pairs(paths, options, parallel)) as rows,
        progress.task("Parsing", len(rows)) as advance,
    ):
        fresh = batched(_new_pairs(database, rows, report, advance), _BATCH)
        with closing(run_batches(partial(_parse, analyser), fresh, workers)) as results:
            for parsed, failed in results:
                with database.writing() as connection:
                    added = sum(
                        _store(connection, [pair for pair, _ in run], origin, label)
                        for label, run in groupby(parsed, lambda one: source or one[1])
                    )
                    write_settings(connection)
                report.added += added
                report.duplicate += len(parsed) - added
                report.skipped += failed
                advance(len(parsed) + len(failed))
    derive_new(database, workers)
    return report


def _new_pairs(
    database: Database, rows: Iterable[Row], report: ImportReport, advance: progress.Advance
) -> Iterator[Pair]:
    """The rows that are sound and not yet stored. The others are counted in the report."""
    for batch in batched(rows, _BATCH):
        pairs = []
        for row in batch:
            if cause := _fault(row):
                report.skipped.append(SkippedRow(row.file, row.line, cause))
            elif isinstance(row, Pair):
                pairs.append((pair_key(row.ja, row.en), row))
        with database.reading() as connection:
            stored = stored_pairs(connection, [key for key, _ in pairs], Status.APPROVED)
        fresh = [pair for key, pair in pairs if key not in stored]
        report.duplicate += len(pairs) - len(fresh)
        advance(len(batch) - len(fresh))
        yield from fresh


def _fault(row: Row) -> str | None:
    if isinstance(row, BadRow):
        return row.cause
    if UNSTORABLE.search(row.source or ""):
        return "its source holds a NUL or bytes that are not text"
    return fault_in(row.ja, row.en)


def _parse(analyser: Analyser, batch: list[Pair]) -> tuple[list[_Labelled], list[SkippedRow]]:
    parsed = parse_pairs(analyser, [(pair.ja.strip(), pair.en.strip()) for pair in batch])
    results = list(zip(batch, parsed, strict=True))
    return (
        [(result, pair.source) for pair, result in results if result],
        [SkippedRow(pair.file, pair.line, UNPARSED) for pair, result in results if not result],
    )


def _store(connection: Connection, parsed: list[Parsed], origin: Origin, source: str | None) -> int:
    """Store the pairs, and return how many were added. One that was pending is approved, and counts as added."""
    by_key = {pair_key(pair.ja, pair.en): pair for pair in parsed}
    if pending := stored_pairs(connection, by_key, Status.PENDING):
        forget(connection, pending.values())
        count_as_approved(connection, pending.values())
        for key, example_id in pending.items():
            overwrite_example(connection, example_id, by_key[key], origin, source)
    return len(insert_examples(connection, parsed, origin, source)) + len(pending)
