"""The command that copies a store."""

from typing import Annotated

import typer

from ebmt.cli.options import Db, open_store, store_name
from ebmt.cli.output import counted


def copy(
    context: typer.Context,
    destination: Annotated[
        str,
        typer.Argument(
            metavar="DESTINATION", help="A path that does not exist yet, or the URL of an empty database."
        ),
    ],
    db: Db = None,
) -> None:
    """Copy the whole store to a new file or an empty database."""
    with open_store(context, db) as translator:
        copied = translator.copy_to(destination)
    print(f"Copied the store, with {counted(copied, 'example')}, to {store_name(destination)}.")
