"""The queries behind retrieval. Each reads a bounded number of rows, however large the store is."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from functools import cache
from sys import intern
from typing import Any
from zlib import crc32

from sqlalchemy import ARRAY, BigInteger, Connection, Select, any_, bindparam, literal_column, select

from ebmt.store.bulk import chunks
from ebmt.store.probes import Number, Probe, run_for_each
from ebmt.store.records import Neighbour, TargetCounts
from ebmt.store.tables import examples, template_links, template_targets, templates

FEW_EXAMPLES = 24  # a template with no more than this has all of them read
_COMMONEST_TARGETS = 10
_NEIGHBOURS_AT_OR_BELOW, _NEIGHBOURS_ABOVE = 16, 4

_link, _target = template_links.c, template_targets.c
_COUNTS = tuple(_target[name] for name in TargetCounts._fields)
# Without the sum, PostgreSQL may find a link's target by reading all the targets of the template that is asked for.
_LINKED = template_links.join(
    template_targets,
    (_target.template_id == _link.template_id + literal_column("0"))
    & (_target.target_key == _link.target_key),
)
_NEIGHBOUR = (_link.example_id, _link.keyword, _link.context, *_COUNTS)
_LINK_ORDER = (_link.neighbourhood, _link.example_id, _link.position)
_USES = select(templates.c.id, templates.c.uses)
_ALL_EXAMPLES = (
    select(_link.template_id, *_NEIGHBOUR).select_from(_LINKED).order_by(_link.template_id, *_LINK_ORDER)
)


class _Targets(dict[Sequence[Any], TargetCounts]):
    """One record for each distinct target, which many examples share."""

    def __missing__(self, row: Sequence[Any]) -> TargetCounts:
        counts = self[row] = TargetCounts._make(row)
        return counts


def neighbourhood(keyword_class: int, keyword: str) -> int:
    return (keyword_class & 0x7FFF) << 16 | crc32(keyword.encode()) & 0xFFFF


def template_uses(connection: Connection, keys: Collection[int]) -> dict[int, int]:
    """Level 1: which of these templates the store has, and how many examples stand under each."""
    return dict(_with_keys(connection, _USES, keys))


def all_examples(connection: Connection, keys: Collection[int]) -> dict[int, list[Neighbour]]:
    found: dict[int, list[Neighbour]] = defaultdict(list)
    targets = _Targets()
    for row in _with_keys(connection, _ALL_EXAMPLES, keys):
        found[row[0]].append((row[1], intern(row[2]), intern(row[3]), targets[row[4:]]))
    return found


def _with_keys(connection: Connection, query: Select[Any], keys: Collection[int]) -> list[Any]:
    """The rows whose first column is one of the keys."""
    keyed = _keyed(query, connection.dialect.name)
    return [row for chunk in chunks(keys) for row in connection.execute(keyed, {"keys": chunk}).all()]


@cache
def _keyed(query: Select[Any], dialect: str) -> Select[Any]:
    """As an array, any number of keys make one statement, which PostgreSQL plans once."""
    key = query.selected_columns[0]
    if dialect == "sqlite":
        return query.where(key.in_(bindparam("keys", expanding=True)))
    return query.where(key == any_(bindparam("keys", type_=ARRAY(BigInteger))))


def users_examples(connection: Connection, ids: Collection[int]) -> frozenset[int]:
    """Those that the user added or approved."""
    query = select(examples.c.id).where(examples.c.precedence.is_not(None))
    return frozenset(
        found for chunk in chunks(ids) for found in connection.scalars(query.where(examples.c.id.in_(chunk)))
    )


def keywords_since(connection: Connection, after: int) -> list[str]:
    """The distinct keywords of the examples with ids above `after`. This one reads them all."""
    query = select(_link.keyword).where(_link.example_id > after, _link.keyword != "").distinct()
    return list(connection.scalars(query))


def commonest_targets(connection: Connection, keys: Sequence[int]) -> list[list[TargetCounts]]:
    rows = run_for_each(connection, _commonest, [(key, 0) for key in keys])
    return [[TargetCounts._make(row) for row in found] for found in rows]


def nearest_examples(connection: Connection, places: Sequence[tuple[int, int]]) -> list[list[Neighbour]]:
    """For each template and neighbourhood: the same keyword, newest first, then its class, then the next."""
    rows = run_for_each(connection, _nearest, places)
    targets = _Targets()
    return [[(row[0], intern(row[1]), intern(row[2]), targets[row[3:]]) for row in found] for found in rows]


def _commonest(template: Number, _: Number) -> list[Probe]:
    query = select(*_COUNTS).where(_target.template_id == template, _target.uses > literal_column("1"))
    return [Probe(query, (_target.uses.desc(), _target.target_key.desc()), _COMMONEST_TARGETS)]


def _nearest(template: Number, place: Number) -> list[Probe]:
    query = select(*_NEIGHBOUR).select_from(_LINKED).where(_link.template_id == template)
    downwards = [column.desc() for column in _LINK_ORDER]
    return [
        Probe(query.where(_link.neighbourhood <= place), downwards, _NEIGHBOURS_AT_OR_BELOW),
        Probe(query.where(_link.neighbourhood > place), _LINK_ORDER, _NEIGHBOURS_ABOVE),
    ]
