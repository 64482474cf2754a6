"""Writes what is derived from the examples, and takes it away again."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any
from zlib import crc32

from sqlalchemy import (
    Connection,
    Integer,
    Table,
    bindparam,
    case,
    delete,
    literal_column,
    select,
    update,
)

from ebmt.store.bulk import Rows, chunks, execute_with_rows, insert_rows, insert_statement
from ebmt.store.lookup import neighbourhood
from ebmt.store.records import Derived, ExtractedTemplate, Origin, Status
from ebmt.store.tables import (
    IS_PENDING,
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
_ZERO = literal_column("0", Integer)


def write_derived(connection: Connection, batch: Sequence[Derived]) -> None:
    """Store alignments and templates, except for examples that another process has derived or removed meanwhile."""
    ids = [derived.example_id for derived in batch]
    weights, done = _uses(connection, ids), _aligned(connection, ids)
    batch = [derived for derived in batch if derived.example_id in weights and derived.example_id not in done]
    links = [
        (
            *(derived.example_id, position, extracted.template_id, _target_key(extracted)),
            *(
                neighbourhood(extracted.keyword_class, extracted.keyword),
                extracted.keyword,
                extracted.context,
            ),
        )
        for derived in batch
        for position, extracted in enumerate(derived.templates)
    ]
    insert_rows(connection, alignments, [(d.example_id, d.quality, d.links, *d.completion) for d in batch])
    insert_rows(
        connection, phrase_pairs, [(d.example_id, n, *p) for d in batch for n, p in enumerate(d.phrase_pairs)]
    )
    _merge_rows(connection, keywords, sorted((*w, d.example_id) for d in batch for w in d.keywords))
    insert_rows(connection, template_links, links)
    taught = [
        (extracted, weights[derived.example_id]) for derived in batch for extracted in derived.templates
    ]
    _merge_rows(connection, templates, _template_rows(taught))
    _merge_rows(connection, template_targets, _target_rows(taught))


def _target_key(extracted: ExtractedTemplate) -> int:
    return crc32(extracted.target.encode()) >> 1


def _template_rows(taught: Iterable[tuple[ExtractedTemplate, _Uses]]) -> list[tuple[Any, ...]]:
    rows: dict[int, list[Any]] = {}
    for extracted, (uses, _, _) in taught:
        key = extracted.template_id
        rows.setdefault(key, [key, str(extracted.language), str(extracted.grade), extracted.pattern, 0])[
            4
        ] += uses
    return [tuple(rows[key]) for key in sorted(rows)]


def _target_rows(taught: Iterable[tuple[ExtractedTemplate, _Uses]]) -> list[tuple[Any, ...]]:
    """The rows of `template_targets`, merged with each other as `_merge_rows` merges them with stored ones."""
    rows: dict[tuple[int, int], tuple[Any, ...]] = {}
    for extracted, (uses, user, seed) in taught:
        key = extracted.template_id, _target_key(extracted)
        forward, backward = _tenths(extracted.forward), _tenths(extracted.backward)
        loose, quality = extracted.loose, round(100 * extracted.quality)
        if (old := rows.get(key)) and old[3]:
            if not uses:
                continue
            uses, user, seed = old[3] + uses, old[4] + user, old[5] + seed
            forward, backward = max(old[6], forward), max(old[7], backward)
            loose, quality = min(old[8], loose), max(old[9], quality)
        rows[key] = (*key, extracted.target, uses, user, seed, forward, backward, loose, quality)
    return [rows[key] for key in sorted(rows)]


def _tenths(logarithm: float) -> int:
    return max(round(10 * logarithm), -30_000)


def _merge_rows(connection: Connection, table: Table, rows: Rows) -> None:
    """Insert rows. One that exists already gains the counts and keeps the better scores.

    The scores of a pending example, which has no uses, never replace those of an approved one.
    """
    statement = insert_statement(connection, table)
    new = statement.excluded
    changes = {name: table.c[name] + new[name] for name in ("uses", "user_uses", "seed_uses") if name in new}
    for name in ("forward", "backward", "quality", "loose"):
        if name in new:
            better = new[name] < table.c[name] if name == "loose" else new[name] > table.c[name]
            changes[name] = case(
                (table.c.uses == _ZERO, new[name]),
                (better & (new.uses > _ZERO), new[name]),
                else_=table.c[name],
            )
    if changes:
        statement = statement.on_conflict_do_update(index_elements=list(table.primary_key), set_=changes)
    else:
        statement = statement.on_conflict_do_nothing()
    execute_with_rows(connection, statement, rows)


def _uses(connection: Connection, ids: Collection[int]) -> dict[int, _Uses]:
    """What each example adds to the counts of its templates. A pending one adds nothing."""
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
    # Only a pending example can stand under a target that has no uses.
    pending = select(examples.c.id).where(IS_PENDING)
    query = select(link.template_id, link.target_key).where(link.example_id.in_(pending))
    needed = {(template, key) for template, key in connection.execute(query)}
    if rows := [row for row in rows if (row["t"], row["k"]) not in needed]:
        connection.execute(delete(template_targets).where(*this_target, target.uses <= 0), rows)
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


def delete_word_translations(connection: Connection, pairs: Collection[tuple[str, str]]) -> None:
    if pairs:
        this = (word_translations.c.ja == bindparam("a"), word_translations.c.en == bindparam("b"))
        connection.execute(delete(word_translations).where(*this), [{"a": a, "b": b} for a, b in pairs])


def read_word_translations(
    connection: Connection, among: tuple[Collection[str], Collection[str]] | None = None
) -> dict[tuple[str, str], tuple[float, float]]:
    """The word probabilities: all of them, or those between some Japanese and some English words."""
    query = select(word_translations)
    queries = [query]
    if among:
        ja, en = word_translations.c.ja, word_translations.c.en
        queries = [
            query.where(ja.in_(a), en.in_(b)) for a in chunks(set(among[0])) for b in chunks(set(among[1]))
        ]
    return {(row[0], row[1]): (row[2], row[3]) for each in queries for row in connection.execute(each)}
