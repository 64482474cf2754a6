"""The commands that make a store, add to it and write it out."""

import logging
from collections import defaultdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ebmt.cli.options import (
    Cluster,
    Columns,
    Db,
    Encoding,
    Sheets,
    Workers,
    create_store,
    no_dash,
    one_kind_of_worker,
    open_store,
    processes,
    read_options,
    store_name,
)
from ebmt.cli.output import counted
from ebmt.cli.terminal import say
from ebmt.errors import StoreError
from ebmt.formats.pairs.writers import Format

if TYPE_CHECKING:
    from ebmt.corpus.ingest.importing import ImportReport

_LINES_SHOWN = 5

ListSkipped = Annotated[bool, typer.Option("--list-skipped", help="List every skipped row.")]


def init(
    context: typer.Context,
    empty: Annotated[bool, typer.Option("--empty", help="Leave out the seed examples.")] = False,
    english_model: Annotated[
        str | None,
        typer.Option(
            metavar="NAME_OR_FOLDER",
            help="Parse English with this spaCy pipeline, or say builtin for the built-in parser. "
            "The default is EBMT_ENGLISH_MODEL, or else en_core_web_md, _lg or _sm if one is installed.",
        ),
    ] = None,
    db: Db = None,
) -> None:
    """Create a store. Any other command does so too, with the defaults, if there is none."""
    name = create_store(db or context.obj, not empty, english_model)
    with open_store(context, db) as translator:  # first, since the file may be no store at all
        if name is None:
            existing = store_name(db or context.obj)
            raise StoreError(
                f"The store {existing} exists already, and is unchanged. Name a new one with --db."
            )
        print(f"Created {name} with {counted(translator.count_examples(), 'example')}.")


def add(
    context: typer.Context,
    ja: Annotated[str, typer.Argument(metavar="JA", help="The Japanese sentence or phrase.")],
    en: Annotated[str, typer.Argument(metavar="EN", help="Its English.")],
    db: Db = None,
) -> None:
    """Add one example. This is also how to correct a translation."""
    with open_store(context, db) as translator:
        print(f"Stored as example {translator.add_example(ja, en).id}.")


def import_(
    context: typer.Context,
    files: Annotated[
        list[Path] | None,
        typer.Argument(
            metavar="FILE", help="TSV, CSV, XLSX, JSON Lines, TMX, XLIFF or PO files, or folders."
        ),
    ] = None,
    parallel: Annotated[
        tuple[Path, Path] | None,
        typer.Option(metavar="JA_FILE EN_FILE", help="Two texts that match line by line."),
    ] = None,
    source: Annotated[str | None, typer.Option(metavar="NAME", help="A label for these examples.")] = None,
    encoding: Encoding = None,
    columns: Columns = None,
    sheets: Sheets = None,
    workers: Workers = None,
    cluster: Cluster = None,
    list_skipped: ListSkipped = False,
    db: Db = None,
) -> None:
    """Add examples in bulk. If it is stopped, the same command finishes the job."""
    if not files and not parallel:
        raise typer.BadParameter("give FILE... or --parallel")
    one_kind_of_worker(workers, cluster)
    options = read_options(encoding, columns, sheets)
    with open_store(context, db) as translator:
        report = translator.import_files(
            files or (),
            parallel=parallel,
            source=source,
            workers=processes(workers),
            cluster=cluster,
            options=options,
        )
    print_report(report, list_skipped)


def export(
    context: typer.Context,
    file: Annotated[
        Path,
        typer.Argument(
            metavar="FILE", callback=no_dash, help="Ending in .tsv, .csv, .xlsx, .jsonl, .tmx, .xlf or .po."
        ),
    ],
    source: Annotated[
        str | None, typer.Option(metavar="NAME", help="Only the examples with this label.")
    ] = None,
    chosen: Annotated[
        Format | None, typer.Option("--format", case_sensitive=False, help="Default: by the extension.")
    ] = None,
    db: Db = None,
) -> None:
    """Write the approved examples to a file."""
    with open_store(context, db) as translator:
        written = translator.export_examples(file, source=source, format=chosen)
    (print if file.is_file() else say)(f"Wrote {counted(written, 'example')} to {file}.")


def print_report(report: "ImportReport", list_skipped: bool) -> None:
    print(f"{report.added:,} added, {report.duplicate:,} duplicate, {len(report.skipped):,} skipped")
    if list_skipped:
        for row in report.skipped:
            print(f"{row.file}, line {row.line}: {row.cause}")
    else:
        _print_causes(report)


def rebuild(context: typer.Context, workers: Workers = None, cluster: Cluster = None, db: Db = None) -> None:
    """Derive alignments, templates and statistics again. The examples stay as they are."""
    one_kind_of_worker(workers, cluster)
    logging.disable(logging.WARNING)  # opening the store would advise running this very command
    try:
        translator = open_store(context, db)
    finally:
        logging.disable(logging.NOTSET)
    with translator:
        total = translator.rebuild(workers=processes(workers), cluster=cluster)
    print(f"Rebuilt from {counted(total, 'example')}.")


def _print_causes(report: "ImportReport") -> None:
    places: dict[str, list[str]] = defaultdict(list)
    for row in report.skipped:
        places[row.cause].append(f"{Path(row.file).name}:{row.line}")
    for cause, found in sorted(places.items(), key=lambda entry: -len(entry[1])):
        more = ", ..." if len(found) > _LINES_SHOWN else ""
        print(f"{len(found):>8,}  {cause} ({', '.join(found[:_LINES_SHOWN])}{more})")
    if any(len(found) > _LINES_SHOWN for found in places.values()):
        print("Run it again with --list-skipped to see them all.")
