import re
import shlex
from contextlib import suppress
from pathlib import Path

import pytest
from sqlalchemy import inspect
from stores import contents

from ebmt import InputError, Translator
from ebmt.store.tables import metadata

pytestmark = pytest.mark.both_databases

PAGE = (Path(__file__).parents[2] / "docs" / "sql.md").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "query",
    [
        "DELETE FROM settings",
        "UPDATE settings SET value = 'x'",
        "INSERT INTO settings VALUES ('a', 'b')",
        "REPLACE INTO settings VALUES ('a', 'b')",
        "WITH x AS (SELECT 1) DELETE FROM settings RETURNING name",
        "/* SELECT */ DROP TABLE examples",
        "DROP VIEW made_from",
        "ALTER TABLE examples ADD COLUMN note",
        "CREATE TABLE notes (text)",
        "CREATE TEMP TABLE notes (text)",
        "CREATE INDEX by_source ON examples (source)",
        "CREATE TRIGGER t AFTER INSERT ON examples BEGIN SELECT 1; END",
        "UPDATE sqlite_master SET sql = ''",
        "SELECT 1; DELETE FROM settings",
        "PRAGMA user_version = 5",
        "PRAGMA journal_mode = DELETE",
        "PRAGMA writable_schema = ON",
        "BEGIN EXCLUSIVE",
        "ANALYZE",
        "REINDEX",
        "VACUUM",
        "VACUUM INTO '{other}'",
        "ATTACH '{other}' AS other",
    ],
)
def test_nothing_can_be_written(empty, empty_path, tmp_path, query):
    before, other = empty_path.read_bytes(), tmp_path / "other.db"
    with pytest.raises(InputError):
        empty.sql(query.format(other=other))
    empty.close()
    assert empty_path.read_bytes() == before
    assert not other.exists()


@pytest.mark.parametrize(
    "query",
    [
        "SELECT 'DELETE FROM examples'",
        "WITH RECURSIVE n(i) AS (SELECT 1 UNION SELECT i + 1 FROM n WHERE i < 3) SELECT * FROM n",
        "PRAGMA table_info(examples)",
        "SELECT name FROM pragma_table_info('examples')",
        "SELECT value FROM json_each('[1]')",
        "EXPLAIN QUERY PLAN SELECT * FROM made_from",
    ],
)
def test_anything_can_be_read(empty, empty_path, query):
    assert empty.sql(query).rows


def test_nothing_can_be_written_on_a_server_even_by_a_superuser(postgres, empty_url):
    postgres.execute(
        "CREATE SEQUENCE counter;CREATE FUNCTION wipe() RETURNS void LANGUAGE sql AS 'DELETE FROM settings'",
        empty_url,
    )
    [(folder,)] = postgres.execute("SHOW data_directory")
    written = Path(folder, "written")
    refused = [
        "DELETE FROM settings",
        "/* SELECT */ UPDATE settings SET value = 'x' RETURNING name",
        "TRUNCATE settings",
        "DROP VIEW made_from",
        "CREATE TEMP TABLE notes (note text)",
        "SET TRANSACTION READ WRITE",
        "SET default_transaction_read_only = off",
        "COMMIT",
        "WITH gone AS (DELETE FROM settings RETURNING name) SELECT * FROM gone",
        "SELECT * INTO notes FROM settings",
        "SELECT * FROM settings FOR UPDATE",
        "SELECT setval('counter', 5)",
        "SELECT wipe()",
        "SELECT set_config('transaction_read_only', 'off', false), wipe()",
        "EXPLAIN ANALYZE DELETE FROM settings",
        f"COPY settings TO '{written}'",
        f"DO $$ BEGIN COPY settings TO '{written}'; END $$",
        "LOCK TABLE examples",
        "VACUUM",
        "ANALYZE",
        "ALTER SYSTEM SET work_mem = '5MB'",
    ]
    several = ["COMMIT; DELETE FROM settings", "SELECT 1; COMMIT; DELETE FROM settings", "SHOW jit; COMMIT"]
    with Translator(empty_url) as translator:
        before = contents(translator, but=())
        for queries, message in ((refused, "may only read"), (several, "multiple commands")):
            for query in queries:
                with pytest.raises(InputError, match=message):
                    translator.sql(query)
        # Some versions let these through a read-only transaction, which is then rolled back.
        for query in (
            "EXPLAIN ANALYZE SELECT * INTO notes FROM settings",
            "SELECT lo_create(0)",
            "SELECT set_config('transaction_read_only', NULL, true), wipe()",
        ):
            with suppress(InputError):
                translator.sql(query)
        assert contents(translator, but=()) == before
        traces = "SELECT to_regclass('notes'), is_called, (SELECT count(*) FROM pg_largeobject_metadata) FROM counter"
        assert translator.sql(traces).rows == [(None, False, 0)]
    assert not written.exists()


def test_anything_can_be_read_on_a_server(run, empty_url):
    for query, rows in {
        "SELECT 'DELETE; 100%s' AS a; -- a comment": [{"a": "DELETE; 100%s"}],
        "VALUES (1.5, 2, date '2020-01-02')": [{"column1": 1.5, "column2": 2, "column3": "2020-01-02"}],
        "SELECT ARRAY[2::numeric, 0.5] AS a, 'a'::bytea AS b, '{}'::json AS c": [
            {"a": [2, 0.5], "b": "61", "c": {}}
        ],
        "SHOW enable_hashjoin": [{"enable_hashjoin": "on"}],
    }.items():
        assert run(f"sql --json --db {empty_url} {shlex.quote(query)}").json() == [rows]
    assert "QUERY PLAN" in run(f"sql --db {empty_url} 'explain SELECT * FROM made_from'").out


def test_a_nul_does_not_cut_a_query_short(empty):
    with pytest.raises(InputError, match="NUL"):
        empty.sql("SELECT 1\0 WHERE false")


def test_a_wrong_query_says_why(empty):
    with pytest.raises(
        InputError, match=r'failed: (no such table: nothing|relation "nothing" does not exist)'
    ):
        empty.sql('SELECT * FROM "nothing"')


def test_each_documented_query_finds_something(empty):
    empty.add_example("私はギターを弾きます。", "I play the guitar.")
    empty.add_example("彼はピアノを弾きます。", "He plays the piano.")
    empty.add_example("彼女はテニスをします。", "She plays tennis.")
    empty.add_word("納期", "due date")
    empty.rebuild()
    empty.learn(empty.translate("I play the violin."))
    queries = re.search(r"```sql\n(.*?)```", PAGE, re.DOTALL)[1].split("\n\n")
    assert len(queries) == 12
    assert [query for query in queries if not empty.sql(query).rows] == []


def test_every_table_and_view_is_documented(empty):
    assert [name for name in metadata.tables if f"| `{name}` |" not in PAGE] == []
    for view in inspect(empty._database.engine).get_view_names():
        row = re.search(rf"^\| `{view}` \|(.*)", PAGE, re.MULTILINE)[1]
        assert re.findall(r"`(\w+)`", row) == empty.sql(f"SELECT * FROM {view}").columns
