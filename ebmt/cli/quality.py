"""The commands that measure translations against reference pairs, and fit the weights to them."""

from contextlib import nullcontext
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ebmt.cli.options import (
    Columns,
    Db,
    Encoding,
    Json,
    Sheets,
    To,
    is_same_file,
    no_dash,
    open_store,
    read_options,
    spare_the_store,
)
from ebmt.cli.output import counted, json_line
from ebmt.cli.terminal import say
from ebmt.formats.writing import whole_file
from ebmt.text.language import Language

if TYPE_CHECKING:
    from ebmt.training.tuning import Tuning


def evaluate(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="Reference pairs, as for import.")],
    to: To = None,
    output: Annotated[
        Path | None,
        typer.Option(metavar="FILE", callback=no_dash, help="Write a line of JSON here for each sentence."),
    ] = None,
    encoding: Encoding = None,
    columns: Columns = None,
    sheets: Sheets = None,
    as_json: Json = False,
    db: Db = None,
) -> None:
    """Score translations against reference pairs. Without --to, in both directions."""
    if output and is_same_file(output, file):
        raise typer.BadParameter("--output would overwrite FILE")
    options = read_options(encoding, columns, sheets)
    spare_the_store(output, db or context.obj)
    with whole_file(output) if output else nullcontext() as rows, open_store(context, db) as translator:
        examples = translator.count_examples()
        for target in [to] if to else [Language.EN, Language.JA]:
            result = translator.evaluate(file, target, options=options)
            for one in result.results if rows else ():
                row = {"reference": one.reference, "chrf": one.chrf, **one.translation.to_dict()}
                rows.write(f"{json_line(row)}\n".encode())  # type: ignore[union-attr]
            if as_json:
                print(json_line({**result.to_dict(), "examples": examples}))
                continue
            print(
                f"Into {target}: {counted(result.sentences, 'sentence')}, from a store of {counted(examples, 'example')}"
            )
            print(f"  BLEU {result.bleu:5.1f}  {result.bleu_signature}")
            print(f"  chrF {result.chrf:5.1f}  {result.chrf_signature}")


def tune(
    context: typer.Context,
    file: Annotated[
        Path | None, typer.Argument(metavar="FILE", help="Reference pairs that the store does not have.")
    ] = None,
    to: To = None,
    reset: Annotated[bool, typer.Option("--reset", help="Go back to the default weights.")] = False,
    encoding: Encoding = None,
    columns: Columns = None,
    sheets: Sheets = None,
    as_json: Json = False,
    db: Db = None,
) -> None:
    """Fit the store's weights to reference pairs. Without --to, in both directions."""
    if (file is None) != reset:
        raise typer.BadParameter("give either FILE or --reset")
    options = read_options(encoding, columns, sheets)
    with open_store(context, db) as translator:
        if file is None:
            translator.reset_weights(to)
            direction = f" into {to}" if to else ""
            (say if as_json else print)(f"The store has the default weights{direction} again.")
            return
        for target in [to] if to else [Language.EN, Language.JA]:
            result = translator.tune(file, target, options=options)
            print(json_line(asdict(result)) if as_json else _report(result), flush=True)


def _report(result: "Tuning") -> str:
    left_out = f", leaving out {result.in_store:,} that the store has" if result.in_store else ""
    outcome = (
        f"chrF {result.chrf_before} → {result.chrf_after}, BLEU {result.bleu_before} → {result.bleu_after} on these pairs. "
        "The new weights are stored."
        if result.changed
        else f"No weights were better than the old ones (chrF {result.chrf_before}), which are kept."
    )
    return f"Into {result.to}: {counted(result.pairs, 'pair')}{left_out}.\n  {outcome}"
