"""The commands that fetch a corpus to start from."""

from pathlib import Path
from typing import Annotated

import typer

from ebmt.cli.options import no_dash
from ebmt.cli.output import counted

app = typer.Typer(help="Fetch a public corpus to start from.", no_args_is_help=True)


@app.command()
def tatoeba(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", callback=no_dash, help="The file to write, such as tatoeba.tsv.")
    ],
    url: Annotated[
        str | None, typer.Option("--url", metavar="URL", help="A mirror of Tatoeba's folder of exports.")
    ] = None,
) -> None:
    """Write Tatoeba's Japanese-English pairs to a file for import."""
    from ebmt.corpus.ingest.downloading import download_tatoeba
    from ebmt.formats.pairs.tatoeba import CREDIT

    print(f"Wrote {counted(download_tatoeba(file, url), 'pair')} to {file}.\n{CREDIT}")
