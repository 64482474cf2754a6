"""The commands that look after the corpus."""

import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ebmt.cli.align import alignment_lines
from ebmt.cli.options import Db, Json, open_store
from ebmt.cli.output import columns, counted, json_line, print_lines, visible
from ebmt.cli.terminal import say
from ebmt.errors import InputError
from ebmt.text.language import Language

if TYPE_CHECKING:
    from ebmt import Example, ExampleDetails, Translator

app = typer.Typer(help="Search, inspect, review and remove examples.", no_args_is_help=True)

Ids = Annotated[list[int] | None, typer.Argument(metavar="ID", help="The examples' ids.")]
Source = Annotated[str | None, typer.Option(metavar="NAME", help="The examples with this label.")]


class Code(StrEnum):
    SWAPPED = "swapped"
    UNTRANSLATED = "untranslated"
    PLACEHOLDERS = "placeholders"
    NUMBERS = "numbers"
    LENGTH = "length"
    ALIGNMENT = "alignment"
    CONFLICT = "conflict"
    TERM = "term"


@app.command()
def search(
    context: typer.Context,
    text: Annotated[str, typer.Argument(metavar="TEXT", help="A word or a phrase, in either language.")],
    language: Annotated[
        Language | None,
        typer.Option(case_sensitive=False, help="The side to search. Default: by the script."),
    ] = None,
    limit: Annotated[
        int, typer.Option(min=0, max=10**9, metavar="N", help="The most to list; 0 for all.")
    ] = 20,
    as_json: Json = False,
    db: Db = None,
) -> None:
    """List the examples that hold some words, in any inflection."""
    with open_store(context, db) as translator:
        found = translator.search_examples(text, language=language, limit=limit + 1 if limit else None)
    rows = []
    for match in found[: limit or None]:
        side, (start, end) = Language(match.language), match.span
        own = match.example.side(side)
        rows.append(
            (match.example.id, f"{own[:start]}[{own[start:end]}]{own[end:]}", match.example.side(side.other))
        )
        if as_json:
            print(json_line({**asdict(match.example), "language": match.language, "span": match.span}))
    if not as_json:
        print_lines(columns(rows))
    if len(found) > len(rows):
        say("There are more: raise --limit, or give 0 for all.")
    elif not found:
        say("No example has that.")


@app.command()
def show(
    context: typer.Context,
    example_id: Annotated[int, typer.Argument(metavar="ID", help="The example's id.")],
    as_json: Json = False,
    db: Db = None,
) -> None:
    """Show an example with its alignment and its templates."""
    with open_store(context, db) as translator:
        details = translator.show_example(example_id)
    if as_json:
        print(json_line(_as_dict(details)))
        return
    print_lines(_introduction(details))
    if details.quality is None:
        print("It is not aligned yet. Run its import again, or `ebmt rebuild`.")
        return
    print_lines(alignment_lines(details.quality, details.phrases, details.words))
    print("Templates:")
    print_lines(
        columns(dict.fromkeys(details.templates), "  ") or ["  none: it serves as a whole sentence only"]
    )


def _as_dict(details: "ExampleDetails") -> dict[str, Any]:
    return {
        **asdict(details.example),
        "quality": details.quality,
        "phrases": [pair._asdict() for pair in details.phrases],
        "words": [{"ja": ja, "en": en} for ja, en in details.words],
        "templates": [template._asdict() for template in details.templates],
        "made_from": [step._asdict() for step in details.made_from],
    }


def _introduction(details: "ExampleDetails") -> Iterator[str]:
    example = details.example
    labels = [example.origin, example.status, *([f"source {example.source}"] if example.source else [])]
    yield from map(visible, (f"Example {example.id} ({', '.join(labels)})", example.ja, example.en))
    if details.made_from:
        yield "Made from:"
        yield from columns(
            ((s.ja, s.en, f"{s.made_by} {s.rule or s.from_example_id or ''}") for s in details.made_from),
            "  ",
        )


@app.command()
def remove(context: typer.Context, ids: Ids = None, source: Source = None, db: Db = None) -> None:
    """Remove examples, and what they taught."""
    if bool(ids) == (source is not None):
        raise typer.BadParameter("give either ids or --source")
    with open_store(context, db) as translator:
        print(f"Removed {counted(translator.remove_examples(ids or (), source=source), 'example')}.")


@app.command()
def check(
    context: typer.Context,
    source: Source = None,
    code: Annotated[
        list[Code] | None,
        typer.Option(metavar="NAME", help=f"Only findings of this kind: {', '.join(Code)}. May be repeated."),
    ] = None,
    as_json: Json = False,
    db: Db = None,
) -> None:
    """List suspect pairs."""
    with open_store(context, db) as translator:
        findings = [one for one in translator.check_examples(source=source) if not code or one.code in code]
    for finding in findings:
        example = finding.example
        if as_json:
            print(json_line({**asdict(example), "code": finding.code, "detail": finding.detail}))
        else:
            print(
                visible(f"{example.id}  {finding.code}: {finding.detail}  |  {example.ja}  |  {example.en}")
            )
    totals = Counter(finding.code for finding in findings).most_common()
    say(counted(len(findings), "finding") + "".join(f", {number:,} {name}" for name, number in totals))


@app.command()
def approve(
    context: typer.Context,
    ids: Ids = None,
    everything: Annotated[bool, typer.Option("--all", help="Every pending example.")] = False,
    db: Db = None,
) -> None:
    """Approve pending examples, so that they count as your own."""
    if bool(ids) == everything:
        raise typer.BadParameter("give either ids or --all")
    with open_store(context, db) as translator:
        chosen = ids or [example.id for example in translator.pending_examples()]
        print(f"Approved {counted(translator.approve_examples(chosen), 'pending example')}.")


@app.command()
def review(context: typer.Context, db: Db = None) -> None:
    """Approve, edit, remove or skip each pending example in turn."""
    with open_store(context, db) as translator:
        for example in translator.pending_examples():
            if example not in translator.pending_examples():  # an edit of an earlier one has settled it
                continue
            print_lines(_introduction(translator.show_example(example.id)))
            try:
                print(_settle(translator, example), end="\n\n")
            except EOFError:
                break
        print(f"{counted(len(translator.pending_examples()), 'example')} pending.")


def _settle(translator: "Translator", example: "Example") -> str:
    while True:
        match _ask("[a]pprove, [e]dit, [r]emove, [s]kip or [q]uit? ").lower():
            case "a" | "approve":
                translator.approve_examples([example.id])
                return "Approved."
            case "e" | "edit":
                ja = _ask("Japanese (Enter keeps it): ") or example.ja
                en = _ask("English (Enter keeps it): ") or example.en
                try:
                    added = translator.add_example(ja, en)
                except InputError as error:
                    say(str(error))
                    continue
                if added.id != example.id:
                    translator.remove_examples([example.id])
                return f"Stored as example {added.id}."
            case "r" | "remove":
                translator.remove_examples([example.id])
                return "Removed."
            case "s" | "skip" | "":
                return "Skipped."
            case "q" | "quit":
                raise EOFError


def _ask(question: str) -> str:
    sys.stdout.flush()
    print(question, end="", file=sys.stderr, flush=True)
    if answer := sys.stdin.readline():
        return answer.strip()
    say("")
    raise EOFError
