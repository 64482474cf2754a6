"""Runs a few bounded look-ups for each of many pairs of numbers, in one statement."""

from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from typing import Any, NamedTuple

from sqlalchemy import (
    ARRAY,
    BigInteger,
    ColumnElement,
    CompoundSelect,
    Connection,
    Dialect,
    Select,
    bindparam,
    func,
    literal_column,
    select,
    true,
    union_all,
)

from ebmt.store.bulk import chunks

_UNION_SIZES = (1, 2, 3, 4, 6, 8, 12, 16, 24)  # a few fixed shapes, so that each is compiled once


class Probe(NamedTuple):
    query: Select[Any]
    order: Sequence[ColumnElement[Any]]  # which must leave no ties
    limit: int

    def bounded(self) -> Select[Any]:
        return self.query.order_by(*self.order).limit(literal_column(str(self.limit)))


Number = ColumnElement[Any]
Probes = Callable[[Number, Number], list[Probe]]


def run_for_each(
    connection: Connection, probes: Probes, pairs: Sequence[tuple[int, int]]
) -> list[list[Sequence[Any]]]:
    """For each pair, the rows of its first probe, then those of the next."""
    found: list[list[Sequence[Any]]] = [[] for _ in pairs]
    if connection.dialect.name == "sqlite":
        for n, chunk in enumerate(chunks(pairs, _UNION_SIZES[-1])):
            for row in _union_rows(connection, probes, chunk):
                found[n * _UNION_SIZES[-1] + row[-1]].append(row[:-1])
    elif pairs:
        firsts, seconds = map(list, zip(*pairs, strict=True))
        for row in connection.execute(_lateral(probes), {"firsts": firsts, "seconds": seconds}).all():
            found[row[-1] - 1].append(row[:-1])
    return found


@cache
def _lateral(probes: Probes) -> Select[Any]:
    """PostgreSQL would take longer to plan a union than to run it, and promises no order for one."""
    arrays = (bindparam(name, type_=ARRAY(BigInteger)) for name in ("firsts", "seconds"))
    pairs = func.unnest(*arrays).table_valued("a", "b", with_ordinality="n").render_derived()
    rows = union_all(
        *(
            probe.bounded()
            .add_columns(
                literal_column(str(number)).label("probe"),
                func.row_number().over(order_by=probe.order, rows=(None, 0)).label("place"),
            )
            .correlate(pairs)
            for number, probe in enumerate(probes(pairs.c.a, pairs.c.b))
        )
    ).lateral()
    query = select(*list(rows.c)[:-2], pairs.c.n).select_from(pairs.join(rows, true()))
    return query.order_by(pairs.c.n, rows.c.probe, rows.c.place)


def _union_rows(connection: Connection, probes: Probes, pairs: list[tuple[int, int]]) -> Sequence[Any]:
    """Binding the parameters of so large a statement in the usual way would take half as long as running it."""
    size = next(size for size in _UNION_SIZES if size >= len(pairs))
    text, order, constants = _compiled(_union(probes, size), connection.dialect)
    values = dict(constants)
    for n, (first, second) in enumerate(pairs + [(-1, 0)] * (size - len(pairs))):
        values[f"a{n}"], values[f"b{n}"] = first, second
    return connection.exec_driver_sql(text, tuple(map(values.__getitem__, order))).all()


@lru_cache(maxsize=100)
def _compiled(query: CompoundSelect[Any], dialect: Dialect) -> tuple[str, list[str], dict[str, Any]]:
    compiled = query.compile(dialect=dialect)
    return str(compiled), compiled.positiontup or [], dict(compiled.params)


@cache
def _union(probes: Probes, size: int) -> CompoundSelect[Any]:
    """SQLite has no lateral join, and runs the parts of a union in turn."""
    parts = (
        probe.bounded().add_columns(literal_column(str(n)).label("n"))
        for n in range(size)
        for probe in probes(bindparam(f"a{n}"), bindparam(f"b{n}"))
    )
    return union_all(*(select(part.subquery()) for part in parts))
