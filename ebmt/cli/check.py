"""The command that checks anyone's translation."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from ebmt.cli.options import Columns, Db, Encoding, Json, Sheets, open_store, read_options
from ebmt.cli.output import counted, json_line, visible
from ebmt.cli.terminal import say
from ebmt.text.language import Language


def check(
    context: typer.Context,
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="A translated PO or XLIFF file, or a table of pairs.")
    ],
    to: Annotated[
        Language | None,
        typer.Option(
            help="The side that is the translation. By default the file's target language, or else ja."
        ),
    ] = None,
    encoding: Encoding = None,
    columns: Columns = None,
    sheets: Sheets = None,
    as_json: Json = False,
    db: Db = None,
) -> None:
    """Check the translations in a file.

    Looks for changed numbers, placeholders, negations, terms and more. Exits with 1 if any check fails.
    """
    options = read_options(encoding, columns, sheets)
    with open_store(context, db) as translator:
        pairs = translator.check_file(file, to, options=options)
    failed = [pair for pair in pairs if pair.warnings]
    for pair in failed:
        if as_json:
            print(json_line(asdict(pair)))
            continue
        for warning in pair.warnings:
            print(visible(f"{pair.file}:{pair.line}: {warning.code}: {warning.detail}"))
        print(f"  {visible(pair.ja)}\n  {visible(pair.en)}")
    say(f"{len(failed):,} of {counted(len(pairs), 'pair')} failed a check.")
    if failed:
        raise typer.Exit(1)
