"""The command that shows how a pair is aligned."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ebmt.cli.options import Columns, Db, Encoding, Json, Sheets, open_store, read_options
from ebmt.cli.output import columns as in_columns
from ebmt.cli.output import json_line, print_lines, visible
from ebmt.cli.terminal import say

if TYPE_CHECKING:
    from ebmt.corpus.inspect.aligning import PairAlignment


def align(
    context: typer.Context,
    ja: Annotated[str | None, typer.Argument(metavar="JA", help="The Japanese sentence or phrase.")] = None,
    en: Annotated[str | None, typer.Argument(metavar="EN", help="Its English.")] = None,
    input_file: Annotated[
        Path | None, typer.Option("--input", metavar="FILE", help="Pairs, as for import.")
    ] = None,
    encoding: Encoding = None,
    columns: Columns = None,
    sheets: Sheets = None,
    as_json: Json = False,
    db: Db = None,
) -> None:
    """Show how a pair's phrases and words correspond. Nothing is stored."""
    if (ja is not None) if input_file else (en is None):
        raise typer.BadParameter("give JA and EN, or --input")
    options = read_options(encoding, columns, sheets)
    with open_store(context, db) as translator:
        results = (
            translator.align_file(input_file, options=options)
            if input_file
            else [translator.align(ja or "", en or "")]
        )
        for number, result in enumerate(results):
            if result.error:
                say(f"ebmt: {result.error}")
            if as_json:
                print(json_line(result.to_dict()))
            elif not result.error:
                print_lines([*([""] if number else []), *_readable(result)])


def _readable(result: "PairAlignment") -> Iterator[str]:
    def sides(ja: Sequence[tuple[int, int]], en: Sequence[tuple[int, int]]) -> tuple[str, str]:
        return " _ ".join(result.ja[a:b] for a, b in ja), " _ ".join(result.en[a:b] for a, b in en)

    yield from (visible(result.ja), visible(result.en))
    yield from alignment_lines(
        result.quality,
        [(*sides(pair.ja, pair.en), pair.kind) for pair in result.phrases],
        [sides(link.ja, link.en) for link in result.words],
    )


def alignment_lines(
    quality: float, phrases: Sequence[tuple[str, str, str]], words: Iterable[tuple[str, str]]
) -> Iterator[str]:
    """An alignment as lines to print: its quality, a table of its phrases, and its word links."""
    yield f"Phrases (quality {quality:.2f}):"
    yield from in_columns(phrases, "  ") or ["  none"]
    yield "Words:"
    yield visible("  " + (", ".join(f"{ja} = {en}" for ja, en in words) or "none"))
