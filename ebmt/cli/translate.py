"""The command that translates."""

import os
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ebmt.cli.explanation import explanation
from ebmt.cli.options import (
    Cluster,
    Db,
    Encoding,
    Json,
    To,
    is_same_file,
    no_dash,
    one_kind_of_worker,
    open_store,
    read_options,
    spare_the_store,
)
from ebmt.cli.output import json_line, visible
from ebmt.cli.terminal import say
from ebmt.errors import InputError
from ebmt.formats.writing import whole_file
from ebmt.text.language import Language

if TYPE_CHECKING:
    from ebmt.decoding.explain.results import Translation
    from ebmt.translator import Translator


class Style(StrEnum):
    POLITE = "polite"
    PLAIN = "plain"


class Format(StrEnum):
    TEXT = "text"
    MARKDOWN = "markdown"
    HTML = "html"
    SRT = "srt"
    PO = "po"
    XLIFF = "xliff"


def translate(
    context: typer.Context,
    text: Annotated[
        str | None,
        typer.Argument(metavar="TEXT", help="The text, in quotes. Default: --input, else standard input."),
    ] = None,
    input_file: Annotated[
        Path | None, typer.Option("--input", metavar="FILE", help="A text file or a document.")
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(metavar="FILE", callback=no_dash, help="Write here, not to standard output."),
    ] = None,
    to: To = None,
    style: Annotated[
        Style | None,
        typer.Option(case_sensitive=False, help="Of Japanese output. Default: the examples' own."),
    ] = None,
    explain: Annotated[bool, typer.Option("--explain", help="Show where each word came from.")] = False,
    as_json: Json = False,
    alternatives: Annotated[
        int, typer.Option(min=0, metavar="N", help="Also give up to N other translations.")
    ] = 0,
    learn: Annotated[
        bool, typer.Option("--learn", help="Store each translation as a pending example.")
    ] = False,
    thorough: Annotated[
        bool, typer.Option("--thorough", help="On a large store, search wider: better and slower.")
    ] = False,
    format_name: Annotated[
        Format | None,
        typer.Option(
            "--format",
            case_sensitive=False,
            help="The kind of document. Default: what the input's extension names.",
        ),
    ] = None,
    encoding: Encoding = None,
    workers: Annotated[
        int | None,
        typer.Option(
            min=1, metavar="N", help="Processes to work in. Default: one for each core, for long input."
        ),
    ] = None,
    cluster: Cluster = None,
    db: Db = None,
) -> None:
    """Translate text or a document. Without --to, each line of text goes into the language that it is not in."""
    from ebmt.formats.documents import reading
    from ebmt.formats.documents.plain import lines_of

    kind = format_name.value if format_name else reading.format_of(input_file)
    if text is not None and input_file:
        raise typer.BadParameter("give TEXT or --input, not both")
    if output and input_file and is_same_file(output, input_file):
        raise typer.BadParameter("--output would overwrite --input")
    if learn and kind != Format.TEXT:
        raise typer.BadParameter("--learn takes plain text; import the document once it has been reviewed")
    one_kind_of_worker(workers, cluster)
    read_options(encoding, None, None)  # an unknown encoding is a wrong call
    spare_the_store(output, db or context.obj)
    if text and _names_a_file(text):
        say(f"Translating the name {text}. To translate the file, use --input.")
    is_typed = text is None and input_file is None and kind == Format.TEXT and sys.stdin.isatty()
    whole = "" if is_typed else _read(text, input_file, kind, encoding, to)
    is_one = text is not None or kind != Format.TEXT
    with _destination(output) as write, open_store(context, db, thorough) as translator:
        if is_typed:
            say(f"Type a line to translate. {'Ctrl-Z, then Enter,' if os.name == 'nt' else 'Ctrl-D'} ends.")
        for batch in ([line] for line in sys.stdin) if is_typed else [[whole] if is_one else lines_of(whole)]:
            texts = (
                [line.removesuffix("\n").removesuffix("\r") for line in batch]
                if kind == Format.TEXT
                else batch
            )
            results = translator.translate_many(
                texts,
                to,
                style=style,
                alternatives=alternatives,
                format=kind,
                workers=workers,
                cluster=cluster,
            )
            for line, result in zip(batch, results, strict=True):
                if as_json:
                    write(json_line(result.to_dict()) + "\n")
                elif kind == Format.TEXT or explain or alternatives:
                    write(_as_text(result, line[len(result.source) :], explain))
                else:
                    write(result.text)
            sys.stdout.flush()
            if not (as_json or explain):
                _warn(results)
            if learn:
                _learn(translator, results)


def _names_a_file(text: str) -> bool:
    try:
        return bool(Path(text).suffix) and Path(text).is_file()
    except OSError:  # too long for a name
        return False


def _read(text: str | None, path: Path | None, kind: str, encoding: str | None, to: Language | None) -> str:
    """Read and check all of the input, so that a fault is reported under its name before the store is opened."""
    from ebmt.formats.documents import reading

    name = str(path or "standard input") if text is None else "the text"
    if text is None:
        text = (
            reading.file_text(path, kind, encoding)
            if path
            else reading.stream_text(sys.stdin.buffer, name, kind, encoding)
        )
    elif re.search("[\udc80-\udcff]", text):
        raise InputError("The text is not UTF-8. Set the terminal to UTF-8, or use --input.")
    elif text:
        text += "\n"
    reading.read_document(text, name, kind).check_target(to)
    return text


@contextmanager
def _destination(path: Path | None) -> Iterator[Callable[[str], object]]:
    """A function that writes to the file or to standard output, in bytes so that Windows keeps the line ends."""
    with whole_file(path) if path else nullcontext(sys.stdout.buffer) as file:
        yield lambda text: file.write(text.encode(errors="replace"))


def _warn(results: list["Translation"]) -> None:
    for number, result in enumerate(results, 1):
        place = f"Line {number}: " if len(results) > 1 else ""
        for warning in result.warnings:
            say(visible(f"{place}Warning ({warning.code}): {warning.detail}."))


def _learn(translator: "Translator", results: list["Translation"]) -> None:
    """Store each translation as a pending example. A refusal is only a warning, since the translating is done."""
    for number, result in enumerate(results, 1):
        if not result.source.strip():
            continue
        place = f"Line {number}: " if len(results) > 1 else ""
        try:
            example = translator.learn(result)
        except InputError as error:
            say(f"{place}{error}")
        else:
            say(
                f"{place}{'Pending' if example.status == 'pending' else 'Already stored'} as example {example.id}."
            )


def _as_text(result: "Translation", line_end: str, explain: bool) -> str:
    if not result.source and not line_end:
        return ""
    lines = [result.text, *(f"  or: {other}" for other in result.alternatives)]
    return "".join(line + (line_end or "\n") for line in (*lines, *(explanation(result) if explain else ())))
