import re
from pathlib import Path

import pytest

from ebmt import InputError
from ebmt.store.tables import metadata

PAGE = (Path(__file__).parents[1] / "docs" / "sql.md").read_text(encoding="utf-8")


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
def test_anything_can_be_read(empty, query):
    assert empty.sql(query).rows


def test_a_wrong_query_says_why(empty):
    with pytest.raises(InputError, match="no such table: nothing"):
        empty.sql('SELECT * FROM "nothing"')


def test_each_documented_query_finds_something(empty):
    empty.add_example("私はギターを弾きます。", "I play the guitar.")
    empty.add_example("彼はピアノを弾きます。", "He plays the piano.")
    empty.add_example("彼女はテニスをします。", "She plays tennis.")
    empty.add_word("納期", "due date")
    empty.rebuild()
    empty.learn(empty.translate("I play the violin."))
    queries = re.search(r"```sql\n(.*?)```", PAGE, re.DOTALL)[1].split("\n\n")
    assert len(queries) == 11
    assert [query for query in queries if not empty.sql(query).rows] == []


def test_every_table_and_view_is_documented(empty):
    assert [name for name in metadata.tables if f"| `{name}` |" not in PAGE] == []
    for (view,) in empty.sql("SELECT name FROM sqlite_master WHERE type = 'view'").rows:
        row = re.search(rf"^\| `{view}` \|(.*)", PAGE, re.MULTILINE)[1]
        assert re.findall(r"`(\w+)`", row) == empty.sql(f"SELECT * FROM {view}").columns
