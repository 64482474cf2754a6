import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from alembic import command
from alembic.config import Config
from alembic.script import ScriptDirectory
from sqlalchemy import create_engine, inspect
from sqlalchemy.dialects import postgresql
from sqlalchemy.schema import CreateTable

from ebmt import Translator
from ebmt.store.database import revisions
from ebmt.store.tables import metadata


@pytest.fixture
def config(monkeypatch, tmp_path):
    monkeypatch.setenv("EBMT_DB", str(tmp_path / "store.db"))
    return Config(Path(__file__).parents[1] / "alembic.ini")


def objects(path):
    with closing(sqlite3.connect(path)) as connection:
        return {
            name
            for (name,) in connection.execute("SELECT name FROM sqlite_master WHERE name NOT LIKE 'sqlite%'")
        }


def test_upgrade_check_and_downgrade(config, tmp_path):
    command.upgrade(config, "head")
    command.check(config)
    with Translator() as translator:
        translator.add_example("猫", "cat")
        assert translator.translate("cat").text == "猫"
        assert translator.sql("SELECT value FROM settings WHERE name = 'derivation_version'").rows != [("",)]
    command.downgrade(config, "base")
    assert objects(tmp_path / "store.db") == {"alembic_version"}
    command.upgrade(config, "head")
    assert {"template_examples", "example_phrases", "made_from"} <= objects(tmp_path / "store.db")


def test_the_models_match_the_migrations_in_what_alembic_does_not_compare(empty_path):
    engine = create_engine(f"sqlite:///{empty_path}")
    inspector = inspect(engine)
    for name, table in metadata.tables.items():
        assert [column["name"] for column in inspector.get_columns(name)] == table.c.keys()
        assert inspector.get_pk_constraint(name)["constrained_columns"] == table.primary_key.columns.keys()
    engine.dispose()


def test_file_names_give_the_revisions_in_order(config):
    scripts = ScriptDirectory.from_config(config).walk_revisions()
    assert revisions() == [script.revision for script in scripts][::-1]


def test_the_tables_can_be_written_for_postgresql():
    for table in metadata.tables.values():
        assert "ROWID" not in str(CreateTable(table).compile(dialect=postgresql.dialect()))
