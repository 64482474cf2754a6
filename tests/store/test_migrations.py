from contextlib import closing
from pathlib import Path

import pytest
from alembic import command
from alembic.config import Config
from alembic.script import ScriptDirectory
from sqlalchemy import inspect

from ebmt import Translator
from ebmt.store.addresses import store_url
from ebmt.store.database import Database, revisions
from ebmt.store.tables import metadata

pytestmark = pytest.mark.both_databases


@pytest.fixture
def config():
    return Config(Path(__file__).parents[2] / "alembic.ini")


def objects(location):
    with closing(Database(store_url(location))) as database:
        inspector = inspect(database.engine)
        return {*inspector.get_table_names(), *inspector.get_view_names()}


def test_upgrade_check_and_downgrade(config, new_location, monkeypatch):
    monkeypatch.setenv("EBMT_DB", new_location)
    command.upgrade(config, "head")
    command.check(config)
    with Translator() as translator:
        translator.add_example("猫", "cat")
        assert translator.translate("cat").text == "猫"
        assert translator.sql("SELECT value FROM settings WHERE name = 'derivation_version'").rows != [("",)]
    command.downgrade(config, "base")
    assert objects(new_location) == {"alembic_version"}
    command.upgrade(config, "head")
    assert {"template_examples", "example_phrases", "made_from"} <= objects(new_location)


def test_the_models_match_the_migrations_in_what_alembic_does_not_compare(empty, backend):
    inspector = inspect(empty._database.engine)
    for name, table in metadata.tables.items():
        columns = inspector.get_columns(name)
        assert [column["name"] for column in columns] == table.c.keys()
        assert inspector.get_pk_constraint(name)["constrained_columns"] == table.primary_key.columns.keys()
        collations = {column["type"].collation for column in columns if column["type"].python_type is str}
        assert collations == {"C" if backend == "postgresql" else None}


def test_file_names_give_the_revisions_in_order(config):
    scripts = ScriptDirectory.from_config(config).walk_revisions()
    assert revisions() == [script.revision for script in scripts][::-1]
