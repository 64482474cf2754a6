import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

from ebmt import InputError, StoreError, Translator
from ebmt.analysis.analyser import Analyser
from ebmt.corpus.ingest import creating
from ebmt.store.analyses import read_tokens, write_tokens
from ebmt.text.language import Language
from ebmt.text.normalisation import normalise

pytestmark = pytest.mark.both_databases


def execute(path, statement):
    with closing(sqlite3.connect(path)) as connection, connection:
        connection.execute(statement)


def assert_refused(path, message):
    before = path.read_bytes()
    with pytest.raises(StoreError, match=message) as refusal:
        Translator(path)
    assert path.name in str(refusal.value)
    assert path.read_bytes() == before
    assert list(path.parent.iterdir()) == [path]


def test_a_store_of_a_newer_release_is_untouched(empty_path):
    execute(empty_path, "UPDATE alembic_version SET version_num = '9999'")
    assert_refused(empty_path, "newer release.*Upgrade ebmt")


def test_a_text_file_is_untouched(tmp_path):
    (path := tmp_path / "pairs.tsv").write_text("ja\ten\n猫\tcat\n" * 100, encoding="utf-8")
    assert_refused(path, "not an ebmt store")


def test_the_database_of_another_program_is_untouched(tmp_path):
    execute(path := tmp_path / "other.db", "CREATE TABLE examples (id)")
    assert_refused(path, "not an ebmt store")


def test_a_truncated_store_is_untouched(empty_path):
    empty_path.write_bytes(empty_path.read_bytes()[:6000])
    assert_refused(empty_path, "damaged")


@pytest.mark.parametrize(
    "location",
    ["sqlite://", "nothing://x", "://", "{folder}", "{file}/below.db", "sqlite:///{file}?timeout=long"],
)
def test_places_where_no_store_can_be(location, tmp_path, empty_path):
    with pytest.raises(StoreError):
        Translator(location.format(folder=tmp_path, file=empty_path))


def test_a_relative_url_stays_with_its_file(empty_path, monkeypatch):
    monkeypatch.chdir(empty_path.parent)
    with Translator(f"sqlite:///{empty_path.name}") as translator:
        monkeypatch.chdir(empty_path.parent.parent)
        assert translator.sql("SELECT count(*) FROM examples").rows == [(0,)]


def test_a_copy_works_alone(empty, empty_path, tmp_path):
    empty.add_example("猫", "cat")
    empty.close()
    with Translator(shutil.copyfile(empty_path, tmp_path / "a copy 100%?#.db")) as copy:
        assert copy.translate("cat").text == "猫"
        assert copy.sql("SELECT ja FROM examples").rows == [("猫",)]


def test_creating_does_not_overwrite(empty_location):
    with pytest.raises(StoreError, match="exists already"):
        Translator.create(empty_location, empty=True)


def test_an_interrupted_first_run_leaves_no_store(tmp_path, monkeypatch):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(creating, "write_settings", interrupt)
        Translator.create(tmp_path / "new.db", empty=True)
    assert not (tmp_path / "new.db").exists()
    (tmp_path / "new.db.draft").write_text("left by a kill", encoding="utf-8")
    Translator.create(tmp_path / "new.db", empty=True).close()
    assert [path.name for path in tmp_path.iterdir()] == ["new.db"]


def test_of_two_first_runs_at_once_one_creates_the_store(new_location, monkeypatch):
    monkeypatch.setenv("EBMT_DB", new_location)
    script = (
        "import sys, ebmt; from ebmt.corpus.ingest.creating import create_if_missing, resolve;"
        "print(flush=True); sys.stdin.read();"
        "print(create_if_missing(resolve(None), False), ebmt.Translator().count_examples())"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", script], **pipes) as one:  # noqa: SIM117
        with subprocess.Popen([sys.executable, "-c", script], **pipes) as two:
            for process in (one, two):
                process.stdout.readline()
            for process in (one, two):
                process.stdin.close()
            assert {one.stdout.read(), two.stdout.read()} == {"True 0\n", "False 0\n"}


def test_a_store_remembers_its_english_model(new_location, spacy_model):
    Translator.create(new_location, empty=True, english_model=spacy_model.replace("_", "-")).close()
    with Translator(new_location) as translator:
        assert translator._analyser.english_model == spacy_model
        translator.add_example("私は猫が好きです。", "I like cats.")
        assert "犬" in translator.translate("I like dogs.").text


def test_a_missing_english_model_creates_nothing(tmp_path):
    with pytest.raises(InputError, match="no_such_model"):
        Translator.create(tmp_path / "spacy.db", english_model="no_such_model")
    assert not (tmp_path / "spacy.db").exists()


@pytest.mark.parametrize(
    ("language", "text"),
    [(Language.JA, "a = b です。%sを\t開く。"), (Language.EN, "Set x = `a b`. It's %s.")],
)
def test_tokens_come_back_as_they_were_kept(language, text):
    [sentences] = Analyser().parse([normalise(text)], language)
    assert read_tokens(write_tokens(sentences)) == sentences


def test_a_name_that_begins_with_a_tilde(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Translator.create("~old.db", empty=True).close()
    assert (tmp_path / "~old.db").is_file()


def test_a_new_store_is_made_where_a_link_points(tmp_path):
    (link := tmp_path / "link.db").symlink_to(tmp_path / "disk/examples.db")
    Translator.create(link, empty=True).close()
    assert (link.is_symlink(), (tmp_path / "disk/examples.db").is_file()) == (True, True)


def test_a_store_records_its_japanese_analyser(empty):
    [(name,)] = empty.sql("SELECT value FROM settings WHERE name = 'japanese_analyser'").rows
    assert name.startswith("ja_ginza 5.3")


@pytest.mark.parametrize("location", [":memory:", "sqlite://"])
def test_a_store_is_not_kept_in_memory(location):
    with pytest.raises(StoreError, match="cannot be kept in memory"):
        Translator(location)
