"""Options that several commands share, and opening the store that they name."""

import re
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ebmt.cli.terminal import say
from ebmt.errors import FileError, InputError
from ebmt.formats.encodings import codec_named
from ebmt.formats.pairs.rows import ReadOptions
from ebmt.text.language import Language

if TYPE_CHECKING:
    from ebmt.translator import Translator


def _named(location: str | None) -> str | None:
    """Refuse an empty `--db`, so that `--db "$UNSET"` cannot change the default store."""
    if location == "":
        raise typer.BadParameter("it is empty; name a store, or leave the option out")
    return location


def no_dash(path: Path | None) -> Path | None:
    """Refuse `-` as an output file, since whoever writes it does not want a file of that name."""
    if path == Path("-"):
        raise typer.BadParameter("name a file; - does not stand for standard output")
    return path


Db = Annotated[
    str | None,
    typer.Option(
        "--db",
        metavar="PATH_OR_URL",
        callback=_named,
        help="The store. Default: EBMT_DB, else one in your data folder.",
    ),
]
Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]
To = Annotated[Language | None, typer.Option(case_sensitive=False, help="The language to translate into.")]
Workers = Annotated[
    int | None, typer.Option(min=1, metavar="N", help="Processes to work in. Default: one for each core.")
]
Cluster = Annotated[
    str | None,
    typer.Option(metavar="ADDRESS", help="Work on this Dask scheduler's workers: tcp://HOST:8786."),
]
Encoding = Annotated[
    str | None, typer.Option(metavar="NAME", help="The file's encoding, such as cp932. Default: detected.")
]
Columns = Annotated[
    str | None,
    typer.Option(metavar="JA,EN", help="A table's Japanese and English columns, by name, number or letter."),
]
Sheets = Annotated[
    list[str] | None, typer.Option("--sheet", metavar="NAME", help="Only this sheet. May be repeated.")
]


def read_options(encoding: str | None, columns: str | None, sheets: list[str] | None) -> ReadOptions:
    """The options for reading a file. A wrong one is a usage error."""
    try:
        if encoding:
            codec_named(encoding)
        return ReadOptions(encoding, () if columns is None else re.split("[,，、]", columns), sheets or ())
    except InputError as error:
        raise typer.BadParameter(str(error)) from None


def processes(workers: int | None = None) -> int:
    from ebmt.parallel.workers import cores

    return workers or cores()


def one_kind_of_worker(workers: int | None, cluster: str | None) -> None:
    """Refuse `--workers` together with `--cluster`."""
    if workers and cluster is not None:
        raise typer.BadParameter("give --workers or --cluster, not both")


def store_name(location: str | None) -> str:
    from ebmt.corpus.ingest import creating
    from ebmt.store.database import Database

    return Database(creating.resolve(location)).name


def spare_the_store(output: Path | None, location: str | None) -> None:
    """Refuse an output file that is the store itself."""
    from ebmt.corpus.ingest import creating
    from ebmt.store.addresses import store_file

    file = store_file(creating.resolve(location)) if output else None
    if (
        output and file and (is_same_file(output, file) or output.resolve() == file.resolve())
    ):  # or is about to be
        raise FileError(output, "it is the store itself; name another file")


def is_same_file(one: Path, other: Path) -> bool:
    return one.exists() and other.exists() and one.samefile(other)


def create_store(location: str | None, seeded: bool = True, english_model: str | None = None) -> str | None:
    """Create the store if it is missing, and return its name. None if it was there already."""
    from ebmt.corpus.ingest import creating

    created = creating.create_if_missing(
        creating.resolve(location), seeded, english_model, min(processes(), 4)
    )
    return store_name(location) if created else None


def open_store(context: typer.Context, db: str | None, thorough: bool = False) -> "Translator":
    """Open the store that `--db` names, before the command or after it. A missing one is created."""
    from ebmt.translator import Translator

    location = db or context.obj
    if name := create_store(location):
        say(f"Created the store {name}, with the seed examples.")
    return Translator(location, thorough=thorough)
