"""The word links of the examples, as the `alignments` table keeps them.

`links` holds the aligner's links, as `0-0 2-3`. Completion leaves that column alone: it lists its own links in
`added_links`, as `1-2-completion`, and those of the aligner that it replaces in `overruled_links`.
"""

from collections.abc import Iterable, Iterator, Mapping
from enum import StrEnum
from typing import NamedTuple

from sqlalchemy import Connection, bindparam, literal, select, update

from ebmt.store.bulk import in_pages
from ebmt.store.records import Completion, Origin, Status
from ebmt.store.settings import read_settings
from ebmt.store.tables import alignments, analyses, examples

Link = tuple[int, int]  # the positions of a Japanese and an English token, counted over the whole text


class LinkKind(StrEnum):
    """Why completion added a link."""

    LITERAL = "literal"  # a placeholder or a number, and its copy
    COMPLETION = "completion"  # the corpus's statistics, for a word that the aligner left over
    NEGATION = "negation"  # a negative word without a link, and the translation of its neighbour


class StoredAlignment(NamedTuple):
    """An example's tokens and links, as text."""

    example_id: int
    ja_tokens: str
    en_tokens: str
    links: str
    completion: Completion


def completed_links(links: Iterable[Link], completion: Completion) -> list[Link]:
    """Those of the aligner's links that stand, then the added ones."""
    overruled = read_links(completion.overruled)
    return [link for link in links if link not in overruled] + read_links(completion.added)


def write_links(links: Iterable[Link]) -> str:
    return " ".join(f"{ja}-{en}" for ja, en in links)


def write_completion(added: Mapping[Link, LinkKind], overruled: Iterable[Link]) -> Completion:
    return Completion(
        " ".join(f"{ja}-{en}-{kind}" for (ja, en), kind in added.items()), write_links(overruled)
    )


def read_links(text: str) -> list[Link]:
    """The links of any of the three columns, without their kinds."""
    return [(int(fields[0]), int(fields[1])) for link in text.split() if (fields := link.split("-"))]


def stored_alignments(
    connection: Connection, after: int = 0, through: int | None = None, only_indexed: bool = True
) -> Iterator[StoredAlignment]:
    """In the order of their ids. The phrase index holds only the approved examples other than seeds."""
    # A store of format 0001 that could not be upgraded has neither the setting nor the columns.
    is_completed = read_settings(connection).links_completed_through
    completion = (
        (alignments.c.added_links, alignments.c.overruled_links)
        if is_completed
        else (literal(""), literal(""))
    )
    query = (
        select(analyses, alignments.c.links, *completion)
        .join(examples, examples.c.id == analyses.c.example_id)
        .join(alignments, alignments.c.example_id == analyses.c.example_id)
    )
    if only_indexed:
        query = query.where(
            examples.c.status == Status.APPROVED.value, examples.c.origin != Origin.SEED.value
        )
    if through is not None:
        query = query.where(analyses.c.example_id <= through)
    return (
        StoredAlignment(example_id, ja, en, links, Completion(added, overruled))
        for example_id, ja, en, links, added, overruled in in_pages(connection, query, after)
    )


def update_completions(connection: Connection, completions: Mapping[int, Completion]) -> None:
    """Replace the added and the overruled links of some examples, given by their ids."""
    if rows := [{"i": i, "a": added, "o": overruled} for i, (added, overruled) in completions.items()]:
        statement = update(alignments).where(alignments.c.example_id == bindparam("i"))
        connection.execute(statement.values(added_links=bindparam("a"), overruled_links=bindparam("o")), rows)
