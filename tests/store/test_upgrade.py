"""A store of format 0001 gets its added links when it is opened, or works without them if it may only be read."""

from pathlib import Path

import pytest
from alembic import command
from alembic.config import Config
from postgres_server import name_in
from stores import contents, indexed_links, visible_links, write_pairs

from ebmt import StoreError, Translator
from ebmt.indexes.lifecycle import discard_compiled
from ebmt.store import sqlite

pytestmark = pytest.mark.both_databases

ROOT = Path(__file__).parents[2]
LINES = (ROOT / "tests" / "data" / "memory.tsv").read_text(encoding="utf-8").splitlines()
FORMAT = "SELECT version_num FROM alembic_version"
UNSEEN = "I opened the red box."


def state(translator):
    return indexed_links(translator), translator.translate(UNSEEN).text


@pytest.fixture
def before(empty, empty_location, tmp_path, monkeypatch):
    """Makes `empty_location` a store of format 0001, and gives its tables and its state in the newest format."""
    empty.import_files(write_pairs(tmp_path / "memory.tsv", [line.split("\t")[:2] for line in LINES[1:41]]))
    empty.rebuild()
    empty.add_example("認識できない型です。", "It is an unrecognized type.")
    assert {"completion", "negation"} <= {
        kind for (kind,) in empty.sql("SELECT kind FROM example_links").rows
    }
    found = contents(empty), state(empty)
    discard_compiled(dict(empty.sql("SELECT * FROM settings").rows)["statistics"])
    empty.close()
    monkeypatch.setenv("EBMT_DB", empty_location)
    command.downgrade(Config(ROOT / "alembic.ini"), "0001")
    return found


@pytest.mark.parametrize("by_alembic", [False, True])
def test_opening_stores_the_links(before, empty_location, by_alembic):
    if by_alembic:
        command.upgrade(Config(ROOT / "alembic.ini"), "head")
    with Translator(empty_location) as translator:
        assert (contents(translator), state(translator)) == before
        assert visible_links(translator) == indexed_links(translator)


def test_a_store_that_may_only_be_read(before, empty_location, backend, request, tmp_path, monkeypatch):
    location = empty_location
    with monkeypatch.context() as patch:
        if backend == "sqlite":  # a file's mode would not stop a superuser
            configure = sqlite._configure
            patch.setattr(
                sqlite, "_configure", lambda c, _: (configure(c, _), c.execute("PRAGMA query_only = 1"))
            )
        else:
            postgres = request.getfixturevalue("postgres")
            grant = "CREATE ROLE visitor LOGIN PASSWORD 'x'; GRANT SELECT ON ALL TABLES IN SCHEMA public TO visitor"
            postgres.execute(grant, empty_location)
            location = postgres.url(name_in(empty_location), "visitor", "x")
        reader = Translator(location)
        request.addfinalizer(reader.close)
        assert state(reader) == before[1]
        assert reader.show_example(1).words
        with pytest.raises(StoreError, match="older format"):
            reader.add_example("犬", "dog")
        assert reader.sql(FORMAT).rows == [("0001",)]

    assert reader.copy_to(tmp_path / "copy.db") == 41
    with Translator(tmp_path / "copy.db") as copy:
        assert contents(copy) == before[0]

    with Translator(empty_location) as owner:
        owner.add_example("犬", "dog")
        assert indexed_links(reader) == visible_links(owner)
