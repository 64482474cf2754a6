"""Queries on the pairs themselves."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from hashlib import blake2b
from typing import Any

from sqlalchemy import Connection, Row, delete, func, insert, select, update

from ebmt.errors import InputError
from ebmt.store.bulk import chunks, in_pages, insert_rows
from ebmt.store.records import Example, MadeFrom, Origin, Parsed, Status
from ebmt.store.settings import read_settings, write_settings
from ebmt.store.tables import IS_PENDING, alignments, analyses, derivation_steps, examples
from ebmt.text.language import Language
from ebmt.text.normalisation import comparable

PairKey = tuple[int, int]
EXAMPLE_COLUMNS = (
    examples.c.id,
    examples.c.ja,
    examples.c.en,
    examples.c.origin,
    examples.c.status,
    examples.c.source,
)
# The same on both sides, which means "leave this as it is" and teaches nothing else.
IS_LEFT_AS_IT_IS = examples.c.ja_key == examples.c.en_key
_LARGEST_ID = 2**31 - 1


def sentence_key(text: str) -> int:
    return int.from_bytes(blake2b(comparable(text).encode(), digest_size=8).digest()) >> 1


def pair_key(ja: str, en: str) -> PairKey:
    return sentence_key(ja), sentence_key(en)


def example_in(row: Row[*tuple[Any, ...]]) -> Example:
    return Example(row[0], row[1], row[2], Origin(row[3]), Status(row[4]), row[5])


def stored_pairs(
    connection: Connection, keys: Collection[PairKey], status: Status | None = None
) -> dict[PairKey, int]:
    """The ids of those pairs that the store holds."""
    query, wanted = select(examples.c.ja_key, examples.c.en_key, examples.c.id), set(keys)
    if status:
        query = query.where(examples.c.status == status.value)
    return {
        (ja, en): example_id
        for chunk in chunks({ja for ja, _ in wanted})
        for ja, en, example_id in connection.execute(query.where(examples.c.ja_key.in_(chunk)))
        if (ja, en) in wanted
    }


def insert_examples(
    connection: Connection,
    pairs: Sequence[Parsed],
    origin: Origin,
    source: str | None,
    status: Status = Status.APPROVED,
) -> list[int]:
    """Store the pairs that are new, with their analyses, and return their ids."""
    fresh: dict[PairKey, Parsed] = {}
    for pair in pairs:
        fresh.setdefault(pair_key(pair.ja, pair.en), pair)
    for key in stored_pairs(connection, fresh):
        del fresh[key]
    if not fresh:
        return []
    numbered = list(enumerate(fresh.items(), _highest_id(connection) + 1))
    common = (origin.value, status.value, source, None)
    insert_rows(connection, examples, [(n, p.ja, p.en, *common, *key) for n, (key, p) in numbered])
    insert_rows(connection, analyses, [(n, p.ja_tokens, p.en_tokens) for n, (_, p) in numbered])
    return [n for n, _ in numbered]


def _highest_id(connection: Connection) -> int:
    """The highest id ever given. A sequence would skip numbers after a failure, and would not be copied with the rows."""
    present = connection.scalar(select(func.max(examples.c.id))) or 0
    return max(present, int(read_settings(connection).highest_id))


def make_newest(connection: Connection, example_id: int) -> None:
    """Approve an example, and put it ahead of every other of the same sentence."""
    highest = connection.scalar(select(func.max(examples.c.precedence))) or 0
    values = {"precedence": highest + 1, "status": Status.APPROVED.value}
    connection.execute(update(examples).where(examples.c.id == example_id).values(values))


def overwrite_example(
    connection: Connection, example_id: int, pair: Parsed, origin: Origin, source: str | None
) -> None:
    """Replace a stored pair with the same pair as a person has now written it, and approve it."""
    connection.execute(
        update(examples)
        .where(examples.c.id == example_id)
        .values(ja=pair.ja, en=pair.en, origin=origin.value, status=Status.APPROVED.value, source=source)
    )
    replace_tokens(connection, {example_id: pair})
    connection.execute(delete(derivation_steps).where(derivation_steps.c.example_id == example_id))


def replace_tokens(connection: Connection, parsed: Mapping[int, Parsed]) -> None:
    """Store new analyses for some examples, given by their ids."""
    for number, pair in parsed.items():
        tokens = {"ja_tokens": pair.ja_tokens, "en_tokens": pair.en_tokens}
        connection.execute(update(analyses).where(analyses.c.example_id == number).values(tokens))


def corrections(connection: Connection, most_imported: int) -> list[Example]:
    """What the user added or approved, newest first. Then the imported examples, unless there are too many."""
    query = select(*EXAMPLE_COLUMNS).where(~IS_LEFT_AS_IT_IS)
    own = query.where(examples.c.precedence.is_not(None)).order_by(examples.c.precedence.desc())
    imported = query.where(examples.c.origin == Origin.IMPORT.value, examples.c.precedence.is_(None))
    others = connection.execute(imported.order_by(examples.c.id.desc()).limit(most_imported + 1)).all()
    return list(
        map(example_in, [*connection.execute(own), *(others if len(others) <= most_imported else ())])
    )


def examples_with_asterisks(connection: Connection, most: int) -> list[Example]:
    """The newest approved examples that have two asterisks in their English."""
    query = select(*EXAMPLE_COLUMNS).where(
        examples.c.status == Status.APPROVED.value, examples.c.en.like("%*%*%")
    )
    return list(map(example_in, connection.execute(query.order_by(examples.c.id.desc()).limit(most))))


def delete_examples(connection: Connection, ids: Collection[int]) -> None:
    """Delete examples and their analyses. Call `forget_derived` first."""
    write_settings(connection, highest_id=str(_highest_id(connection)))
    for chunk in chunks(ids):
        for column in (derivation_steps.c.example_id, analyses.c.example_id, examples.c.id):
            connection.execute(delete(column.table).where(column.in_(chunk)))


def insert_steps(connection: Connection, example_id: int, steps: Sequence[MadeFrom]) -> None:
    if rows := [{"example_id": example_id, "position": n, **step._asdict()} for n, step in enumerate(steps)]:
        connection.execute(insert(derivation_steps), rows)


def steps_of(connection: Connection, example_id: int | None = None) -> dict[int, list[MadeFrom]]:
    """What one stored-back example was made from, or each of them."""
    step = derivation_steps.c
    query = select(step.example_id, *(step[name] for name in MadeFrom._fields))
    if example_id is not None:
        query = query.where(step.example_id == example_id)
    found: dict[int, list[MadeFrom]] = {}
    for row in connection.execute(query.order_by(step.example_id, step.position)):
        found.setdefault(row[0], []).append(MadeFrom._make(row[1:]))
    return found


def pending_examples(connection: Connection) -> list[Example]:
    query = select(*EXAMPLE_COLUMNS).where(IS_PENDING).order_by(examples.c.id)
    return [example_in(row) for row in connection.execute(query)]


def examples_from(connection: Connection, source: str) -> list[Example]:
    """The examples of one source. Raises if there are none, since the name is then probably mistyped."""
    query = select(*EXAMPLE_COLUMNS).where(examples.c.source == source).order_by(examples.c.id)
    if found := [example_in(row) for row in connection.execute(query)]:
        return found
    raise _unknown_source(connection, source)


def approved_examples(connection: Connection, source: str | None = None) -> Iterator[Example]:
    """The approved examples, or those of one source, oldest first."""
    query = select(*EXAMPLE_COLUMNS).where(examples.c.status == Status.APPROVED.value)
    if source is not None:
        query = query.where(examples.c.source == source)
        if not connection.execute(query.limit(1)).first():
            raise _unknown_source(connection, source)
    yield from map(example_in, in_pages(connection, query))


def left_as_they_are(connection: Connection, only_underived: bool = False) -> set[int]:
    """The ids of the examples that are the same on both sides."""
    query = select(examples.c.id).where(IS_LEFT_AS_IT_IS)
    if only_underived:
        query = query.where(
            ~select(alignments.c.example_id).where(alignments.c.example_id == examples.c.id).exists()
        )
    return set(connection.scalars(query))


def is_left_as_it_is(example: Example) -> bool:
    return comparable(example.ja) == comparable(example.en)


def _unknown_source(connection: Connection, source: str) -> InputError:
    names = select(examples.c.source).where(examples.c.source.is_not(None)).distinct()
    known = ", ".join(connection.scalars(names.order_by(examples.c.source).limit(20)))
    return InputError(
        f"No example has the source {source!r}." + (f" The sources are: {known}." if known else "")
    )


def named_examples(connection: Connection, ids: Collection[int]) -> list[Example]:
    """The examples of these ids, in the order given. Raises unless every one exists."""
    found = examples_by_id(connection, [i for i in ids if 0 < i <= _LARGEST_ID])
    if missing := [str(i) for i in ids if i not in found]:
        raise InputError(f"There is no example {', '.join(missing[:10])}.")
    return [found[i] for i in dict.fromkeys(ids)]


def examples_by_id(connection: Connection, ids: Collection[int]) -> dict[int, Example]:
    return {
        row[0]: example_in(row)
        for chunk in chunks(ids)
        for row in connection.execute(select(*EXAMPLE_COLUMNS).where(examples.c.id.in_(chunk)))
    }


def examples_of(
    connection: Connection, language: Language, texts: Collection[str]
) -> dict[str, list[list[Example]]]:
    """The examples of each whole text in ranks: the user's own, newest first; imported; seeds; pending."""
    column = examples.c.ja_key if language is Language.JA else examples.c.en_key
    keys = {text: sentence_key(text) for text in texts}
    found: dict[int, dict[tuple[int, int], list[Example]]] = defaultdict(lambda: defaultdict(list))
    query = select(*EXAMPLE_COLUMNS, examples.c.precedence, column).order_by(examples.c.id)
    for chunk in chunks(set(keys.values())):
        for row in connection.execute(query.where(column.in_(chunk))):
            example = example_in(row)
            rank = 2 if example.status is Status.PENDING else int(example.origin is Origin.SEED)
            found[row[7]][rank if row[6] is None else -1, -(row[6] or 0)].append(example)
    return {
        text: [found[key][rank] for rank in sorted(found[key])] for text, key in keys.items() if key in found
    }


def count_examples(connection: Connection) -> int:
    return connection.scalar(select(func.count()).select_from(examples)) or 0


def last_approved_id(connection: Connection) -> int:
    query = select(examples.c.id).where(examples.c.status == Status.APPROVED.value)
    return connection.scalar(query.order_by(examples.c.id.desc()).limit(1)) or 0
