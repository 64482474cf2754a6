"""The commands of the user's dictionary."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ebmt.cli.corpus import ListSkipped, print_report
from ebmt.cli.options import Columns, Db, Encoding, Json, Sheets, open_store, read_options
from ebmt.cli.output import counted, json_line, print_lines
from ebmt.cli.terminal import say
from ebmt.formats.encodings import decode
from ebmt.formats.opening import opened
from ebmt.formats.pairs.glossary import NO_CLASSES, read_classes

if TYPE_CHECKING:
    from ebmt import Term

app = typer.Typer(help="Your own terms, which every translation obeys.", no_args_is_help=True)

Japanese = Annotated[str | None, typer.Argument(metavar="JA", help="The Japanese term.")]
English = Annotated[str | None, typer.Argument(metavar="EN", help="Its English.")]
Input = Annotated[Path | None, typer.Option("--input", metavar="FILE", help="A glossary, as for import.")]


@app.command()
def add(
    context: typer.Context,
    ja: Annotated[str, typer.Argument(metavar="JA", help="The Japanese term.")],
    en: Annotated[
        str,
        typer.Argument(metavar="EN", help="Its English. The same as the Japanese leaves it untranslated."),
    ],
    proper: Annotated[
        bool | None, typer.Option("--proper/--common", help="The noun type. Default: inferred.")
    ] = None,
    classes: Annotated[
        str | None,
        typer.Option(metavar="NAMES", help="WordNet classes, such as guitar.n.01. Default: inferred."),
    ] = None,
    db: Db = None,
) -> None:
    """Add a term, or change its noun type or classes."""
    with open_store(context, db) as translator:
        term = translator.add_word(ja, en, proper=proper, classes=read_classes(classes or ""))
        print(f"Stored {_described(term)}")
        others = [one.en for one in translator.list_words(ja) if one.ja == term.ja and one != term]
    if others:
        say(
            f"It is also translated as {', '.join(others)}, and the examples will choose. To keep one, remove the rest."
        )


@app.command()
def infer(
    context: typer.Context,
    ja: Japanese = None,
    en: English = None,
    input_file: Input = None,
    encoding: Encoding = None,
    columns: Columns = None,
    sheets: Sheets = None,
    as_json: Json = False,
    db: Db = None,
) -> None:
    """Show a term's head, noun type and classes, without storing it."""
    if (ja is not None) if input_file else (en is None):
        raise typer.BadParameter("give JA and EN, or --input")
    options = read_options(encoding, columns, sheets)
    with open_store(context, db) as translator:
        for term in (
            translator.infer_words(input_file, options=options)
            if input_file
            else [translator.infer_word(ja or "", en or "")]
        ):
            print(json_line(term.to_dict()) if as_json else _described(term))


@app.command("import")
def import_(
    context: typer.Context,
    files: Annotated[list[Path], typer.Argument(metavar="FILE", help="Tables or TBX files, or folders.")],
    encoding: Encoding = None,
    columns: Columns = None,
    sheets: Sheets = None,
    list_skipped: ListSkipped = False,
    db: Db = None,
) -> None:
    """Add the terms of glossaries. The columns proper and classes override what is inferred."""
    options = read_options(encoding, columns, sheets)
    with open_store(context, db) as translator:
        print_report(translator.import_words(files, options=options), list_skipped)


@app.command("list")
def list_(
    context: typer.Context,
    text: Annotated[
        str | None, typer.Argument(metavar="TEXT", help="Only the terms that hold this, on either side.")
    ] = None,
    as_json: Json = False,
    db: Db = None,
) -> None:
    """List the terms with their classes. The list is a glossary that can be edited and imported."""
    with open_store(context, db) as translator:
        terms = translator.list_words(text)
    print_lines((json_line(term.to_dict()) for term in terms) if as_json else _glossary(terms))


@app.command()
def remove(
    context: typer.Context,
    ja: Japanese = None,
    en: English = None,
    input_file: Input = None,
    encoding: Encoding = None,
    columns: Columns = None,
    sheets: Sheets = None,
    db: Db = None,
) -> None:
    """Remove one translation of a term. Without EN, remove them all."""
    if (ja is None) == (input_file is None):
        raise typer.BadParameter("give JA, JA and EN, or --input")
    options = read_options(encoding, columns, sheets)
    with open_store(context, db) as translator:
        removed = (
            translator.remove_words(input_file, options=options)
            if input_file
            else translator.remove_word(ja or "", en)
        )
    print(f"Removed {counted(removed, 'term')}.")


@app.command()
def suggest(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A text, in either language.")],
    encoding: Encoding = None,
    as_json: Json = False,
    db: Db = None,
) -> None:
    """List a text's unknown and doubtful terms, commonest first. The list is a glossary to edit and import."""
    read_options(encoding, None, None)  # an unknown encoding is a wrong call
    with opened(file) as source:
        text = decode(source.start(-1), source.name, encoding)
    with open_store(context, db) as translator:
        found = translator.suggest_words(text)
    if as_json:
        print_lines(json_line(asdict(one)) for one in found)
    else:
        print_lines(
            ["ja\ten\tcount\treason", *(f"{one.ja}\t{one.en}\t{one.count}\t{one.reason}" for one in found)]
        )


def _described(term: "Term") -> str:
    what = term.pos.value if term.pos != "noun" else "proper noun" if term.proper else "common noun"
    details = [what, *filter(None, [term.kind]), *([f"head {term.head}"] if term.pos == "noun" else [])]
    return f"{term.ja} = {term.en} ({', '.join(details)}): {' '.join(term.classes) or 'no class'}"


def _glossary(terms: Iterable["Term"]) -> Iterator[str]:
    yield "ja\ten\tproper\tclasses"
    for term in terms:
        yield "\t".join(
            (term.ja, term.en, "yes" if term.proper else "no", " ".join(term.classes) or NO_CLASSES)
        )
