"""Queries on the pairs themselves."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from hashlib import blake2b
from typing import Any, TypeVar

from sqlalchemy import Connection, Row, func, insert, select, update

from ebmt.store.records import Example, Origin, Parsed, Status
from ebmt.store.tables import analyses, examples
from ebmt.text.language import Language
from ebmt.text.normalisation import comparable

T = TypeVar("T")
PairKey = tuple[int, int]
_COLUMNS = (
    examples.c.id,
    examples.c.ja,
    examples.c.en,
    examples.c.origin,
    examples.c.status,
    examples.c.source,
)
_MOST_PARAMETERS = 900


def chunks(values: Collection[T], size: int = _MOST_PARAMETERS) -> Iterator[list[T]]:
    listed = list(values)
    return (listed[start : start + size] for start in range(0, len(listed), size))


def sentence_key(text: str) -> int:
    return int.from_bytes(blake2b(comparable(text).encode(), digest_size=8).digest()) >> 1


def pair_key(ja: str, en: str) -> PairKey:
    return sentence_key(ja), sentence_key(en)


def _example(row: Row[*tuple[Any, ...]]) -> Example:
    return Example(row[0], row[1], row[2], Origin(row[3]), Status(row[4]), row[5])


def stored_pairs(connection: Connection, keys: Collection[PairKey]) -> dict[PairKey, int]:
    """The ids of those pairs that the store holds."""
    query, wanted = select(examples.c.ja_key, examples.c.en_key, examples.c.id), set(keys)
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
    common = {"origin": origin.value, "status": status.value, "source": source}
    connection.execute(
        insert(examples),
        [{"ja": p.ja, "en": p.en, "ja_key": key[0], "en_key": key[1], **common} for key, p in fresh.items()],
    )
    ids = stored_pairs(connection, fresh)
    connection.execute(
        insert(analyses),
        [
            {"example_id": ids[key], "ja_tokens": p.ja_tokens, "en_tokens": p.en_tokens}
            for key, p in fresh.items()
        ],
    )
    return [ids[key] for key in fresh]


def make_newest(connection: Connection, example_id: int, **changes: str) -> None:
    """Put an example ahead of every other of the same sentence."""
    highest = connection.scalar(select(func.max(examples.c.precedence))) or 0
    values = {"precedence": highest + 1, "status": Status.APPROVED.value, **changes}
    connection.execute(update(examples).where(examples.c.id == example_id).values(values))


def examples_by_id(connection: Connection, ids: Collection[int]) -> dict[int, Example]:
    return {
        row[0]: _example(row)
        for chunk in chunks(ids)
        for row in connection.execute(select(*_COLUMNS).where(examples.c.id.in_(chunk)))
    }


def examples_of(
    connection: Connection, language: Language, texts: Collection[str]
) -> dict[str, list[list[Example]]]:
    """The examples of each whole text in ranks: the user's own, newest first; imported; seeds; pending."""
    column = examples.c.ja_key if language is Language.JA else examples.c.en_key
    keys = {text: sentence_key(text) for text in texts}
    found: dict[int, dict[tuple[int, int], list[Example]]] = defaultdict(lambda: defaultdict(list))
    query = select(*_COLUMNS, examples.c.precedence, column).order_by(examples.c.id)
    for chunk in chunks(set(keys.values())):
        for row in connection.execute(query.where(column.in_(chunk))):
            example = _example(row)
            rank = 2 if example.status is Status.PENDING else int(example.origin is Origin.SEED)
            found[row[7]][rank if row[6] is None else -1, -(row[6] or 0)].append(example)
    return {
        text: [found[key][rank] for rank in sorted(found[key])] for text, key in keys.items() if key in found
    }


def count_examples(connection: Connection) -> int:
    return connection.scalar(select(func.count()).select_from(examples)) or 0


def last_id(connection: Connection) -> int:
    return connection.scalar(select(func.max(examples.c.id))) or 0
