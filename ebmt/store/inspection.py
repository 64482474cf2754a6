"""Queries for people who look after the corpus. Unlike retrieval, these may read a whole table."""

from collections.abc import Collection, Iterator, Sequence

from sqlalchemy import Connection, func, or_, select

from ebmt.store.bulk import in_pages
from ebmt.store.examples import EXAMPLE_COLUMNS, example_in
from ebmt.store.links import read_links
from ebmt.store.records import Example, Origin, PhrasePair, Template
from ebmt.store.tables import (
    alignments,
    analyses,
    examples,
    phrase_pairs,
    template_links,
    template_targets,
    templates,
)
from ebmt.text.language import Language


def examples_mentioning(
    connection: Connection, language: Language, text: str, words: Sequence[Collection[str]]
) -> Iterator[tuple[Example, str]]:
    """The examples that hold `text`, or a spelling of each word even inside another word, each with its tokens."""
    tokens = analyses.c[f"{language}_tokens"]
    each_word = [or_(*(tokens.icontains(spelling, autoescape=True) for spelling in word)) for word in words]
    holds = examples.c[language.value].icontains(text, autoescape=True)
    query = select(*EXAMPLE_COLUMNS, tokens).join(analyses).where(*(holds | one for one in each_word))
    return ((example_in(row), row[-1]) for row in in_pages(connection, query))


def examples_with_quality(
    connection: Connection, source: str | None
) -> Iterator[tuple[Example, float | None]]:
    query = select(*EXAMPLE_COLUMNS, alignments.c.quality).outerjoin(alignments)
    if source is not None:
        query = query.where(examples.c.source == source)
    return ((example_in(row), row[-1]) for row in in_pages(connection, query))


def rival_examples(connection: Connection, language: Language) -> Iterator[list[int]]:
    """The ids of examples that share their sentence in this language, unless all of them are seeds."""
    key = examples.c[f"{language}_key"]
    shared = select(key).group_by(key).having(func.count() > 1)
    groups: dict[int, dict[int, str]] = {}
    query = select(key, examples.c.id, examples.c.origin).where(key.in_(shared)).order_by(examples.c.id)
    for sentence, example_id, origin in connection.execute(query):
        groups.setdefault(sentence, {})[example_id] = origin
    return (list(group) for group in groups.values() if set(group.values()) != {Origin.SEED})


def alignment_of(connection: Connection, example_id: int) -> tuple[float | None, list[tuple[int, int]]]:
    """The quality, and the aligner's links between token indexes. No quality means not yet aligned."""
    query = select(alignments.c.quality, alignments.c.links).where(alignments.c.example_id == example_id)
    quality, links = connection.execute(query).first() or (None, "")
    return quality, read_links(links)


def phrase_pairs_of(connection: Connection, example_id: int) -> list[PhrasePair]:
    pair = phrase_pairs.c
    query = select(pair.ja, pair.en, pair.kind).where(pair.example_id == example_id).order_by(pair.position)
    return [PhrasePair._make(row) for row in connection.execute(query)]


def templates_of(connection: Connection, example_id: int) -> list[Template]:
    link, target = template_links.c, template_targets.c
    query = (
        select(templates.c.language, templates.c.grade, templates.c.pattern, target.target)
        .join_from(template_links, templates, templates.c.id == link.template_id)
        .join(
            template_targets,
            (target.template_id == link.template_id) & (target.target_key == link.target_key),
        )
        .where(link.example_id == example_id)
        .order_by(link.position)
    )
    return [Template._make(row) for row in connection.execute(query)]
