"""The command that queries the store."""

import csv
import sys
from typing import Annotated, Any

import typer

from ebmt.cli.options import Db, Json, open_store
from ebmt.cli.output import columns, json_line, print_lines
from ebmt.formats.pairs.tables.formulas import is_formula


def sql(
    context: typer.Context,
    query: Annotated[
        str,
        typer.Argument(
            metavar="QUERY", help='A query that only reads, such as "SELECT ja, en FROM examples".'
        ),
    ],
    as_json: Json = False,
    as_csv: Annotated[bool, typer.Option("--csv", help="Print CSV.")] = False,
    db: Db = None,
) -> None:
    """Run a read-only SQL query on the store."""
    if as_json and as_csv:
        raise typer.BadParameter("give --json or --csv, not both")
    if not query.strip():
        raise typer.BadParameter("the query is empty")
    with open_store(context, db) as translator:
        result = translator.sql(query)
    rows = [[value.hex() if isinstance(value, bytes) else value for value in row] for row in result.rows]
    if as_json:
        names = _distinct(result.columns)
        print(json_line([dict(zip(names, row, strict=True)) for row in rows]))
    elif as_csv:
        csv.writer(sys.stdout, lineterminator="\n").writerows(
            map(_inert, row) for row in [result.columns, *rows]
        )
    else:
        print_lines(columns(rows, header=result.columns))


def _distinct(names: list[str]) -> list[str]:
    """Make column names unique, since a join may repeat one: `id`, `id_2`."""
    return [
        name if name not in names[:n] else f"{name}_{names[:n].count(name) + 1}"
        for n, name in enumerate(names)
    ]


def _inert(value: Any) -> Any:
    """Put an apostrophe before text such as `=1+1`, which a spreadsheet would run as a formula."""
    return f"'{value}" if isinstance(value, str) and is_formula(value) else value
