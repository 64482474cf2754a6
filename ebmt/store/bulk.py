"""Moves many rows at once, each database in its quickest way."""

from collections.abc import Collection, Iterator, Sequence
from typing import Any, TypeVar

from sqlalchemy import ARRAY, Connection, Row, Select, Table, bindparam, func, insert, select

from ebmt.store.tables import metadata

T = TypeVar("T")
Rows = Sequence[Sequence[Any]]  # each with all the table's columns, in their order

_MOST_PARAMETERS = 900
_FIRST_PAGE, _LARGEST_PAGE = 32, 2048


def chunks(values: Collection[T], size: int = _MOST_PARAMETERS) -> Iterator[list[T]]:
    listed = list(values)
    return (listed[start : start + size] for start in range(0, len(listed), size))


def insert_rows(connection: Connection, table: Table, rows: Rows) -> None:
    if not rows:
        return
    if connection.dialect.name == "sqlite":
        _for_each_row(connection, insert(table), rows)
        return
    driver: Any = connection.connection.driver_connection
    columns = ", ".join(f'"{column.name}"' for column in table.c)
    with driver.cursor() as cursor, cursor.copy(f"COPY {table.name} ({columns}) FROM STDIN") as copy:
        for row in rows:
            copy.write_row(row)


def insert_statement(connection: Connection, table: Table) -> Any:
    """An INSERT for `execute_with_rows` that can say what happens on a conflict, which COPY cannot."""
    if connection.dialect.name == "sqlite":
        from sqlalchemy.dialects import sqlite

        return sqlite.insert(table)
    from sqlalchemy.dialects import postgresql

    columns = (func.unnest(bindparam(f"c{n}", type_=ARRAY(column.type))) for n, column in enumerate(table.c))
    return postgresql.insert(table).from_select(table.c.keys(), select(*columns))


def execute_with_rows(connection: Connection, statement: Any, rows: Rows) -> None:
    if not rows:
        return
    if connection.dialect.name == "sqlite":
        _for_each_row(connection, statement, rows)
    else:
        connection.execute(
            statement, {f"c{n}": list(column) for n, column in enumerate(zip(*rows, strict=True))}
        )


def _for_each_row(connection: Connection, statement: Any, rows: Rows) -> None:
    """Execute with plain tuples: building a dictionary for each row would take longer than storing it."""
    connection.exec_driver_sql(str(statement.compile(connection)), list(map(tuple, rows)))


def inform_the_planner(connection: Connection) -> None:
    """Renew PostgreSQL's table statistics after a bulk change. SQLite plans without them."""
    if connection.dialect.name != "sqlite":
        connection.exec_driver_sql(f"ANALYZE (SKIP_LOCKED) {', '.join(metadata.tables)}")


def in_pages(
    connection: Connection, query: Select[*tuple[Any, ...]], after: int = 0
) -> Iterator[Row[*tuple[Any, ...]]]:
    """A query's rows in the order of its first column, an id. No cursor stays open, so the caller may stop early."""
    key, size = query.selected_columns[0], _FIRST_PAGE
    while True:
        rows = connection.execute(query.where(key > after).order_by(key).limit(size)).all()
        yield from rows
        if len(rows) < size:
            return
        after, size = rows[-1][0], min(2 * size, _LARGEST_PAGE)
