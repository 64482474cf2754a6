"""A store that the first release wrote must open whole, and translate, in every later one."""

import json
import shutil
import sqlite3
from collections import Counter
from contextlib import closing
from pathlib import Path

import pytest
from stores import indexed_links, visible_links

from ebmt import Translator
from ebmt.indexes.lifecycle import discard_compiled
from ebmt.model.features import id_of
from ebmt.store.database import revisions
from ebmt.text.language import Language

FILE = Path(__file__).parents[1] / "fixtures" / "store-0001.sqlite"
EXAMPLES = "SELECT id, ja, en, origin, status, source FROM examples ORDER BY id"


def as_released(query):
    with closing(sqlite3.connect(f"{FILE.as_uri()}?immutable=1", uri=True)) as connection:
        return connection.execute(query).fetchall()


@pytest.fixture
def released(tmp_path):
    """With nothing of its own in the cache folder, as on another machine."""
    discard_compiled(dict(as_released("SELECT name, value FROM settings"))["statistics"])
    with Translator(shutil.copyfile(FILE, tmp_path / "copy.db")) as translator:
        yield translator


def test_the_upgrade_keeps_every_row(released):
    assert released.sql("SELECT version_num FROM alembic_version").rows == [(revisions()[-1],)]
    tables = {
        name for (name,) in as_released("SELECT name FROM sqlite_master WHERE type IN ('table', 'view')")
    }
    for table in tables - {"alembic_version", "settings"}:
        columns = ", ".join(row[1] for row in as_released(f"PRAGMA table_info({table})"))
        query = f"SELECT {columns} FROM {table}"
        assert Counter(released.sql(query).rows) == Counter(as_released(query))
    settings = "SELECT name, value FROM settings WHERE name <> 'revision'"
    assert set(as_released(settings)) <= set(released.sql(settings).rows)


def test_it_has_its_examples_words_and_weights(released):
    examples = released.sql(EXAMPLES).rows
    assert examples == as_released(EXAMPLES)
    assert {row[3] for row in examples} == {"seed", "import", "user", "rule", "combination"}
    assert [example.id for example in released.pending_examples()] == [9, 10]
    assert 1 in {step.from_example_id for step in released.show_example(10).made_from}
    assert {(term.ja, term.en, term.proper, term.classes) for term in released.list_words()} == {
        ("納期", "due date", False, ("day.n.01",)),
        ("ズンバラ", "zumbara", False, ("guitar.n.01",)),
        ("森野商事", "Morino Trading", True, ("company.n.01",)),
    }
    settings = dict(as_released("SELECT name, value FROM settings"))
    for target in Language:
        tuned = json.loads(settings[f"weights_{target}"])
        with released._engine.decoder(target) as decoder:
            assert tuned and {name: decoder.context.weights[id_of(name)] for name in tuned} == tuned


@pytest.mark.parametrize("is_rebuilt", [False, True])
def test_it_translates(released, is_rebuilt):
    if is_rebuilt:
        assert released.rebuild() == 11
    expected = {
        "これは本です。": "Here is a book.",  # the correction, not the seed
        "Cannot open file %d.": "ファイル%dを開けません。",
        "Morino Trading": "森野商事",
        "I play the zumbara.": "私はズンバラを弾きます。",
        "He bought an old car.": "彼は古い車を買いました。",
    }
    assert {one.source: one.text for one in released.translate_many(expected)} == expected
    assert indexed_links(released) == visible_links(released) != {}


def test_it_has_the_schema_of_a_new_store(released, empty):
    """Which it would not if a released migration were edited."""
    schema = "SELECT name, sql FROM sqlite_master ORDER BY name"
    assert released.sql(schema).rows == empty.sql(schema).rows


def test_it_takes_a_correction(released):
    assert released.add_example("私はテニスをします。", "I do tennis.").id == 12
    assert released.translate("私はテニスをします。").text == "I do tennis."
