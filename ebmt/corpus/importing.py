"""Adds examples in bulk. Stopped at any moment, the same import finishes the job."""

from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from sqlalchemy import Connection

from ebmt import progress
from ebmt.analysis.analyser import Analyser
from ebmt.corpus.batches import parse_pairs
from ebmt.corpus.deriving import derive_new, forget
from ebmt.corpus.screening import UNPARSED, fault_in
from ebmt.corpus.statistics import count_as_approved
from ebmt.corpus.workers import batched, run_batches
from ebmt.formats.pairs import BadRow, Pair
from ebmt.formats.tsv import read_tsv
from ebmt.store.database import Database
from ebmt.store.examples import insert_examples, overwrite_example, pair_key, stored_pairs
from ebmt.store.records import Origin, Parsed, Status
from ebmt.store.settings import write_settings

_Row = tuple[str, Pair | BadRow]  # with the name of its file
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
    # A file that cannot be read fails here, before any work. A pipe can be read only once.
    piped = {path: list(read_tsv(path)) for path in paths if not path.is_file()}

    def rows() -> Iterator[_Row]:
        return (
            (str(path), row) for path in paths for row in (piped[path] if path in piped else read_tsv(path))
        )

    report = ImportReport()
    with progress.task("Parsing", sum(1 for _ in rows())) as advance:
        fresh = batched(_new_pairs(database, rows(), report, advance), _BATCH)
        with closing(run_batches(partial(_parse, analyser), fresh, workers)) as results:
            for parsed, failed in results:
                with database.writing() as connection:
                    added = _store(connection, parsed, origin, source)
                report.added += added
                report.duplicate += len(parsed) - added
                report.skipped += failed
                advance(len(parsed) + len(failed))
    derive_new(database, workers)
    return report


def _new_pairs(
    database: Database, rows: Iterator[_Row], report: ImportReport, advance: progress.Advance
) -> Iterator[tuple[str, Pair]]:
    """Those that are worth parsing, each with its file."""
    for batch in batched(rows, _BATCH):
        pairs = []
        for file, row in batch:
            if isinstance(row, BadRow):
                report.skipped.append(SkippedRow(file, row.line, row.cause))
            elif cause := fault_in(row.ja, row.en):
                report.skipped.append(SkippedRow(file, row.line, cause))
            else:
                pairs.append((pair_key(row.ja, row.en), file, row))
        with database.reading() as connection:
            stored = stored_pairs(connection, [key for key, _, _ in pairs], Status.APPROVED)
        fresh = [(file, pair) for key, file, pair in pairs if key not in stored]
        report.duplicate += len(pairs) - len(fresh)
        advance(len(batch) - len(fresh))
        yield from fresh


def _parse(analyser: Analyser, batch: list[tuple[str, Pair]]) -> tuple[list[Parsed], list[SkippedRow]]:
    parsed = parse_pairs(analyser, [(pair.ja.strip(), pair.en.strip()) for _, pair in batch])
    failed = (row for row, result in zip(batch, parsed, strict=True) if result is None)
    return list(filter(None, parsed)), [SkippedRow(file, pair.line, UNPARSED) for file, pair in failed]


def _store(connection: Connection, parsed: list[Parsed], origin: Origin, source: str | None) -> int:
    """A pair that was pending becomes a person's, and counts as added."""
    by_key = {pair_key(pair.ja, pair.en): pair for pair in parsed}
    if pending := stored_pairs(connection, by_key, Status.PENDING):
        forget(connection, pending.values())
        count_as_approved(connection, pending.values())
        for key, example_id in pending.items():
            overwrite_example(connection, example_id, by_key[key], origin, source)
    added = insert_examples(connection, parsed, origin, source)
    write_settings(connection)
    return len(added) + len(pending)
