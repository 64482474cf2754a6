"""Several users of one store: nothing is lost or doubled, and nothing that one of them compiled goes stale."""

import subprocess
import sys
from contextlib import ExitStack

import pytest
from postgres_server import name_in
from stores import PAIRS, write_pairs

from ebmt import StoreError, Translator
from ebmt.corpus.curate import adding
from ebmt.corpus.ingest import deriving, importing
from ebmt.store import postgresql, sqlite
from ebmt.store.examples import count_examples
from ebmt.text.language import Language

pytestmark = pytest.mark.both_databases

# Once told to, imports in small batches between additions and translations, and prints how many pairs it added.
BUSY = """
import sys
from ebmt import Translator
from ebmt.corpus.ingest import deriving, importing

importing._BATCH, deriving._BATCH, deriving._BATCHES_IN_TRANSACTION = 2, 2, 1
with Translator(sys.argv[1]) as translator:
    translator.align("猫", "cat")
    print(flush=True)
    sys.stdin.read()
    translator.add_example("猫", "cat")
    added = translator.import_files(sys.argv[2]).added
    for n in range(4):
        ja, en = f"{sys.argv[3]}{n}番", f"number {sys.argv[3]}{n}"
        translator.add_example(ja, en)
        assert translator.translate(ja).text == en
    print(added)
"""
MISCOUNTED = """
SELECT t.id FROM templates AS t
WHERE t.uses <> (SELECT count(*) FROM template_links WHERE template_id = t.id)
   OR t.uses <> (SELECT sum(uses) FROM template_targets WHERE template_id = t.id)
"""


def fluency(translator, *words):
    with translator._engine.decoder(Language.EN) as decoder:
        return decoder.context.model.score(words)


def indexed(translator):
    """The number of examples in the phrase index."""
    with translator._engine.decoder(Language.EN) as decoder:
        return decoder.phrases.size


def test_processes_import_add_and_translate_at_once(empty_url, tmp_path):
    shares = [PAIRS[:16], PAIRS[8:][::-1], PAIRS]
    with ExitStack() as stack, Translator(empty_url) as reader:
        processes = [
            stack.enter_context(
                subprocess.Popen(
                    [
                        sys.executable,
                        "-c",
                        BUSY,
                        empty_url,
                        write_pairs(tmp_path / f"{n}.tsv", pairs),
                        str(n),
                    ],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    text=True,
                )
            )
            for n, pairs in enumerate(shares, 1)
        ]
        for process in processes:
            process.stdout.readline()
        for process in processes:
            process.stdin.close()
        while any(process.poll() is None for process in processes):
            assert "犬" in reader.translate("I bought the dog.").text
        assert sum(int(process.stdout.read()) for process in processes) == len(PAIRS)
        total = len(PAIRS) + 1 + 4 * len(shares)
        for table, column in (("examples", "id"), ("alignments", "example_id")):
            assert reader.sql(f"SELECT count(*), max({column}) FROM {table}").rows == [(total, total)]
        assert reader.sql(MISCOUNTED).rows == []
        assert reader.translate("23番").text == "number 23"
        assert indexed(reader) == total


def test_a_reading_is_one_view(empty):
    with empty._database.reading() as connection:
        assert count_examples(connection) == 0
        empty.add_example("猫", "cat")
        assert count_examples(connection) == 0
    assert empty.count_examples() == 1


def test_a_locked_store_can_be_read_and_says_why_it_cannot_be_written(empty, empty_location, monkeypatch):
    for module in (sqlite, postgresql):
        monkeypatch.setattr(module, "LOCK_WAIT_SECONDS", 0.05)
    with Translator(empty_location) as translator:
        with empty._database.writing():
            with pytest.raises(StoreError, match="locked by another program"):
                translator.add_example("猫", "cat")
            assert translator.count_examples() == 0
        assert translator.add_example("猫", "cat").id == 1


def test_each_notices_the_changes_of_the_other(empty, empty_location):
    empty.add_example("猫", "cat")
    with Translator(empty_location) as other:
        before = other.translate("ズンバラ").text, fluency(other, "zebra")
        example = empty.add_example("ズンバラ", "zebra")
        assert other.translate("ズンバラ").text == "zebra"
        assert fluency(other, "zebra") > before[1]
        empty.remove_examples([example.id])
        assert other.translate("ズンバラ").text == before[0]
        assert fluency(other, "zebra") == fluency(other, "giraffe")
        empty.add_word("ズンバラ", "gizmo")
        assert "gizmo" in other.translate("ズンバラ").text


def test_the_id_of_a_removed_example_is_not_given_again(empty):
    empty.remove_examples([empty.add_example("猫", "cat").id])
    assert empty.add_example("犬", "dog").id == 2


def test_a_database_that_is_made_again_under_an_open_translator(postgres, empty_url):
    name = name_in(empty_url)
    with Translator(empty_url) as translator:
        translator.add_example("動物", "zebra")
        assert fluency(translator, "zebra") > fluency(translator, "giraffe")
        postgres.execute(f"DROP DATABASE {name} WITH (FORCE)")
        postgres.execute(f"CREATE DATABASE {name}")
        with pytest.raises(StoreError, match="lost its tables"):
            translator.translate("動物")
        with Translator.create(empty_url, empty=True) as other:
            other.add_example("動物", "giraffe")
        assert translator.translate("動物").text == "giraffe"
        assert fluency(translator, "zebra") < fluency(translator, "giraffe")


def test_a_copy_and_its_original_grow_apart(empty, blank_url):
    zebra = empty.add_example("シマウマ", "zebra")
    empty.add_example("象", "elephant")
    empty.rebuild()
    empty.copy_to(blank_url)
    with Translator(blank_url) as copy:
        copy.remove_examples([zebra.id])
        copy.add_example("キリン", "giraffe")
        empty.add_example("パンダ", "panda")
        for translator, known in ((copy, {"giraffe"}), (empty, {"zebra", "panda"})):
            unseen = fluency(translator, "okapi")
            assert {
                word for word in ("zebra", "giraffe", "panda") if fluency(translator, word) > unseen
            } == known


def test_a_pair_that_is_added_again_in_other_words_is_compiled_again(empty):
    empty.add_example("アイス", "icecream")
    empty.rebuild()
    compiled = empty.sql("SELECT value FROM settings WHERE name = 'statistics'").rows
    empty.add_example("アイス", "icecream")
    assert empty.sql("SELECT value FROM settings WHERE name = 'statistics'").rows == compiled
    assert fluency(empty, "icecream") > fluency(empty, "cream")
    assert empty.add_example("アイス", "ice cream").id == 1
    assert fluency(empty, "icecream") < fluency(empty, "cream")


def test_what_is_compiled_during_an_import_does_not_lack_its_pairs_afterwards(empty, tmp_path, monkeypatch):
    def add_meanwhile(*arguments):
        empty.add_example("猫", "cat")
        assert indexed(empty) == 1
        deriving.derive_new(*arguments)

    monkeypatch.setattr(adding, "LARGEST_OVERLAY", 2)
    monkeypatch.setattr(importing, "derive_new", add_meanwhile)
    empty.import_files(write_pairs(tmp_path / "pairs.tsv", PAIRS[:4]))
    assert indexed(empty) == 5
