"""Writes what is derived from the examples, and takes it away again."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any
from zlib import crc32

from sqlalchemy import Connection, Table, bindparam, case, delete, insert, select, update
from sqlalchemy.dialects import postgresql, sqlite

from ebmt.store.examples import chunks
from ebmt.store.lookup import neighbourhood
from ebmt.store.records import Derived, Origin, Status
from ebmt.store.tables import (
    alignments,
    examples,
    keywords,
    phrase_pairs,
    template_links,
    template_targets,
    templates,
    word_translations,
)

_Uses = tuple[int, int, int]  # what one example adds to `uses`, `user_uses` and `seed_uses`


def write_derived(connection: Connection, batch: Sequence[Derived]) -> None:
    """Examples that another process has derived or removed meanwhile are left out."""
    ids = [derived.example_id for derived in batch]
    weights, done = _uses(connection, ids), _aligned(connection, ids)
    batch = [derived for derived in batch if derived.example_id in weights and derived.example_id not in done]
    patterns: dict[int, list[Any]] = {}
    targets: dict[tuple[int, int], list[Any]] = {}
    links = []
    for derived in batch:
        uses, user, seed = weights[derived.example_id]
        for position, lesson in enumerate(derived.lessons):
            template, key = lesson.template_id, crc32(lesson.target.encode()) >> 1
            place = neighbourhood(lesson.keyword_class, lesson.keyword)
            links.append((derived.example_id, position, template, key, place, lesson.keyword, lesson.context))
            patterns.setdefault(
                template, [template, str(lesson.language), str(lesson.grade), lesson.pattern, 0]
            )[4] += uses
            scores = (
                _tenths(lesson.forward),
                _tenths(lesson.backward),
                lesson.loose,
                round(100 * lesson.quality),
            )
            row = targets.setdefault((template, key), [template, key, lesson.target, 0, 0, 0, *scores])
            row[3:] = (
                *(row[3] + uses, row[4] + user, row[5] + seed),
                *(
                    max(row[6], scores[0]),
                    max(row[7], scores[1]),
                    min(row[8], scores[2]),
                    max(row[9], scores[3]),
                ),
            )
    insert_rows(connection, alignments, [(d.example_id, d.quality, d.links) for d in batch])
    insert_rows(
        connection, phrase_pairs, [(d.example_id, n, *p) for d in batch for n, p in enumerate(d.phrase_pairs)]
    )
    insert_rows(connection, keywords, sorted((*word, d.example_id) for d in batch for word in d.keywords))
    insert_rows(connection, template_links, links)
    insert_rows(connection, templates, [tuple(patterns[key]) for key in sorted(patterns)], merge=True)
    insert_rows(connection, template_targets, [tuple(targets[key]) for key in sorted(targets)], merge=True)


def _tenths(logarithm: float) -> int:
    return max(round(10 * logarithm), -30_000)


def insert_rows(
    connection: Connection, table: Table, rows: Sequence[tuple[Any, ...]], merge: bool = False
) -> None:
    """Insert whole rows. With `merge`, a row that exists gains the counts and keeps the better scores."""
    if not rows:
        return
    statement: Any = insert(table)
    if merge:
        statement = (sqlite if connection.dialect.name == "sqlite" else postgresql).insert(table)
        new = statement.excluded
        changes = {
            name: table.c[name] + new[name] for name in ("uses", "user_uses", "seed_uses") if name in new
        }
        for name in ("forward", "backward", "quality", "loose"):
            if name in new:
                better = new[name] < table.c[name] if name == "loose" else new[name] > table.c[name]
                changes[name] = case((better, new[name]), else_=table.c[name])
        statement = statement.on_conflict_do_update(index_elements=list(table.primary_key), set_=changes)
    if connection.dialect.positional:  # building a dictionary for each row would take longer than storing it
        connection.exec_driver_sql(str(statement.compile(connection)), list(rows))
    else:
        connection.execute(statement, [dict(zip(table.c.keys(), row, strict=True)) for row in rows])


def _uses(connection: Connection, ids: Collection[int]) -> dict[int, _Uses]:
    """A pending example is retrieved, and counts for nothing."""
    query = select(examples.c.id, examples.c.status, examples.c.origin, examples.c.precedence)
    return {
        example_id: (int(status == Status.APPROVED), int(precedence is not None), int(origin == Origin.SEED))
        for chunk in chunks(ids)
        for example_id, status, origin, precedence in connection.execute(
            query.where(examples.c.id.in_(chunk))
        )
    }


def _aligned(connection: Connection, ids: Collection[int]) -> set[int]:
    column = alignments.c.example_id
    return {
        found
        for chunk in chunks(ids)
        for found in connection.scalars(select(column).where(column.in_(chunk)))
    }


def forget_derived(
    connection: Connection, ids: Collection[int], words: Iterable[tuple[str, str, int]]
) -> None:
    """Take away what these examples taught. `words` are their rows of `keywords`."""
    weights = _uses(connection, ids)
    lost: dict[tuple[int, int], _Uses] = {}
    link = template_links.c
    for chunk in chunks(ids):
        query = select(link.example_id, link.template_id, link.target_key).where(link.example_id.in_(chunk))
        for example_id, template, key in connection.execute(query):
            uses, user, seed = weights[example_id]
            before = lost.get((template, key), (0, 0, 0))
            lost[template, key] = (before[0] + uses, before[1] + user, before[2] + seed)
        for table in (template_links, phrase_pairs, alignments):
            connection.execute(delete(table).where(table.c.example_id.in_(chunk)))
    if rows := [{"a": language, "b": lemma, "c": example_id} for language, lemma, example_id in words]:
        matches = (column == bindparam(name) for column, name in zip(keywords.c, "abc", strict=True))
        connection.execute(delete(keywords).where(*matches), rows)
    if lost:
        _lower_counts(connection, lost)


def _lower_counts(connection: Connection, lost: Mapping[tuple[int, int], _Uses]) -> None:
    target, link = template_targets.c, template_links.c
    rows = [{"t": t, "k": k, "n": n, "u": u, "s": s} for (t, k), (n, u, s) in sorted(lost.items())]
    this_target = (target.template_id == bindparam("t"), target.target_key == bindparam("k"))
    lowered = {
        name: target[name] - bindparam(p)
        for name, p in (("uses", "n"), ("user_uses", "u"), ("seed_uses", "s"))
    }
    connection.execute(update(template_targets).where(*this_target).values(lowered), rows)
    is_linked = select(link.position).where(
        link.template_id == target.template_id, link.target_key == target.target_key
    )
    connection.execute(
        delete(template_targets).where(*this_target, target.uses <= 0, ~is_linked.exists()), rows
    )
    totals: Counter[int] = Counter()
    for (template, _), (uses, _, _) in lost.items():
        totals[template] += uses
    rows = [{"t": template, "n": uses} for template, uses in sorted(totals.items())]
    this_template = templates.c.id == bindparam("t")
    connection.execute(
        update(templates).where(this_template).values(uses=templates.c.uses - bindparam("n")), rows
    )
    has_targets = select(target.uses).where(target.template_id == templates.c.id).exists()
    connection.execute(delete(templates).where(this_template, ~has_targets), rows)


def forget_everything_derived(connection: Connection) -> None:
    for table in (template_links, template_targets, templates, keywords, phrase_pairs, alignments):
        connection.execute(delete(table))


def replace_word_translations(
    connection: Connection, table: Mapping[tuple[str, str], tuple[float, float]]
) -> None:
    connection.execute(delete(word_translations))
    insert_rows(connection, word_translations, [(*words, *table[words]) for words in sorted(table)])


def read_word_translations(
    connection: Connection, among: tuple[Collection[str], Collection[str]] | None = None
) -> dict[tuple[str, str], tuple[float, float]]:
    """All of them, or those between some Japanese and some English words."""
    query = select(word_translations)
    queries = [query]
    if among:
        ja, en = word_translations.c.ja, word_translations.c.en
        queries = [
            query.where(ja.in_(a), en.in_(b)) for a in chunks(set(among[0])) for b in chunks(set(among[1]))
        ]
    return {(row[0], row[1]): (row[2], row[3]) for each in queries for row in connection.execute(each)}
