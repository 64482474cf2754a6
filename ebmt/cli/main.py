"""The `ebmt` command: its subcommands, and how a fault becomes a message and an exit status."""

import gc
import io
import logging
import os
import sys
from typing import Annotated

import typer

import ebmt
from ebmt import progress
from ebmt.cli import (
    align,
    check,
    copy,
    corpus,
    download,
    examples,
    quality,
    serve,
    sql,
    translate,
    user_dictionary,
)
from ebmt.cli.options import Db
from ebmt.cli.terminal import ProgressBars, say
from ebmt.errors import EbmtError

app = typer.Typer(
    help="Japanese-English translation by analogy with examples kept in SQL.",
    epilog='Try: ebmt translate "Where is the station?"',
    rich_markup_mode=None,  # the boxed help shows a flag as if it took a value, and breaks lines within words
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"ebmt {ebmt.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    context: typer.Context,
    db: Db = None,
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    context.obj = db


app.command("translate")(translate.translate)
app.command("check")(check.check)
app.command("init")(corpus.init)
app.command("add")(corpus.add)
app.command("import")(corpus.import_)
app.command("export")(corpus.export)
app.add_typer(download.app, name="download")
app.command("align")(align.align)
app.add_typer(examples.app, name="examples")
app.add_typer(user_dictionary.app, name="words")
app.command("rebuild")(corpus.rebuild)
app.command("copy")(copy.copy)
app.command("serve")(serve.serve)
app.command("sql")(sql.sql)
app.command("evaluate")(quality.evaluate)
app.command("tune")(quality.tune)


def main() -> None:
    """Run the command line. An error of ebmt's or of the system's is printed, and gives exit status 1."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    if isinstance(sys.stdin, io.TextIOWrapper):
        sys.stdin.reconfigure(encoding="utf-8", errors="surrogateescape")
    logging.basicConfig(format="ebmt: %(message)s")
    logging.getLogger("distributed").addHandler(logging.NullHandler())
    logging.getLogger("distributed").propagate = False  # Dask logs tracebacks of the faults that we report
    gc.set_threshold(50_000)  # the models and caches are many small objects that never become garbage
    try:
        with progress.listening(ProgressBars()):
            try:
                app()
            finally:
                sys.stdout.flush()  # here, where a full disk can still be reported
                gc.freeze()  # or Python would search all the models for garbage as it exits
    except EbmtError as error:
        say(f"ebmt: {error}")
        sys.exit(1)
    except BrokenPipeError:  # as under `| head`
        _drop_output()
    except OSError as error:
        _drop_output()
        say(f"ebmt: {f'{error.filename}: ' if error.filename else ''}{error.strerror or error}")
        sys.exit(1)


def _drop_output() -> None:
    """Point standard output at the null device, since Python's flush on exit would fail again."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
