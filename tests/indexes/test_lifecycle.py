"""Every cached file is made again when it is missing, stale or damaged, and appears whole or not at all."""

import os
import shutil
from functools import partial
from pathlib import Path

import pytest
from stores import PAIRS, write_pairs

from ebmt import EbmtError, cache
from ebmt.cache import cached_file, is_intact, load_cached
from ebmt.indexes import language_models, phrases
from ebmt.indexes.language_models import Models
from ebmt.indexes.phrases import PhraseIndexes
from ebmt.lexicon import prepared
from ebmt.lexicon.bilingual import frequency
from ebmt.lexicon.database import Database, creating
from ebmt.locations import cache_folder
from ebmt.store.settings import read_settings
from ebmt.text.language import Language


def overwrite_the_middle(path):
    with path.open("r+b") as file:
        file.seek(path.stat().st_size // 2)
        file.write(b"\xa5" * 16)


DAMAGE = {
    "missing": Path.unlink,
    "empty": lambda path: os.truncate(path, 0),
    "truncated": lambda path: os.truncate(path, path.stat().st_size // 2),
    "garbage": lambda path: path.write_bytes(b"\xa5" * path.stat().st_size),
    "overwritten in the middle": overwrite_the_middle,
    "with a damaged stamp": lambda path: Path(f"{path}.stamp").write_bytes(b"\xff"),
}


def decay(path):
    """As a failing disk does it, which changes neither the size nor the time."""
    status = path.stat()
    DAMAGE["garbage"](path)
    os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))
    assert is_intact(path)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty cache folder."""
    monkeypatch.setenv("EBMT_CACHE", str(tmp_path / "cache"))
    prepared._database.cache_clear()
    yield tmp_path / "cache"
    prepared._database.cache_clear()


@pytest.fixture
def store(empty, tmp_path):
    empty.import_files(write_pairs(tmp_path / "pairs.tsv", PAIRS[:6]))
    empty.rebuild()
    return empty


def file_of(store, name):
    [(statistics,)] = store.sql("SELECT value FROM settings WHERE name = 'statistics'").rows
    [path] = (cache_folder() / "models").glob(f"{statistics}-{name}-*.npy")
    return path


def sizes(store, models=None, indexes=None):
    """How many examples each index holds. Unless they are given, they are loaded as by a new process."""
    with store._database.reading() as connection:
        settings = read_settings(connection)
        counted = [(models or Models()).model(connection, settings, side).sentences() for side in Language]
        return [*counted, (indexes or PhraseIndexes()).index(connection, settings, Language.JA).size]


@pytest.mark.parametrize("name", ["ja", "en", "phrases"])
def test_a_damaged_index_is_compiled_again(store, name):
    path = file_of(store, name)
    whole = path.read_bytes()
    for damage in (*DAMAGE.values(), decay):
        damage(path)
        assert sizes(store) == [6, 6, 6]
        assert path.read_bytes() == whole and is_intact(path)


def test_an_index_of_another_format_is_not_read(store, monkeypatch):
    folder, statistics = file_of(store, "ja").parent, file_of(store, "ja").name.partition("-")[0]
    for module in (language_models, phrases):
        monkeypatch.setattr(module, "_FORMAT", 999)
    assert sizes(store) == [6, 6, 6]
    assert len(list(folder.glob(f"{statistics}-*-999.npy"))) == 3
    store.rebuild()
    assert list(folder.glob(f"{statistics}-*")) == []


def test_additions_go_to_the_overlay_and_a_removal_makes_the_base_stale(store):
    loaded, base = (Models(), PhraseIndexes()), file_of(store, "phrases")
    assert sizes(store, *loaded) == [6, 6, 6]
    for count in (7, 8):
        store.add_example(*PAIRS[count])
        assert sizes(store, *loaded) == sizes(store) == [count] * 3
    assert file_of(store, "phrases") == base
    store.remove_examples([1])
    assert sizes(store, *loaded) == [7, 7, 7]
    assert not base.exists()


def build_words(path):
    with creating(path, "CREATE TABLE word (text);") as connection:
        connection.executemany("INSERT INTO word VALUES (?)", [(f"word {n}",) for n in range(2000)])


@pytest.mark.parametrize("damage", [*DAMAGE.values(), decay], ids=[*DAMAGE, "decayed"])
def test_a_damaged_file_of_the_lexicon_is_compiled_again(folder, damage):
    locate = partial(cached_file, "words.db", build_words)
    damage(locate())
    assert Database(locate).rows("SELECT text FROM word") == [(f"word {n}",) for n in range(2000)]


def test_the_word_frequencies_are_compiled_again(folder):
    folder.mkdir()
    (folder / "frequency-v1.db").write_bytes(b"not a database" * 100)
    assert Database(frequency.compiled_file).rows("SELECT min(rank) FROM word") == [(1,)]


def test_a_wrong_query_costs_no_file(folder):
    locate = partial(cached_file, "words.db", build_words)
    with pytest.raises(EbmtError, match="no such table"):
        Database(locate).rows("SELECT * FROM nowhere")
    assert is_intact(folder / "words.db")


def test_a_file_outside_the_cache_is_never_deleted(folder, tmp_path):
    (path := tmp_path / "installed.db").write_bytes(b"not a database" * 100)
    with pytest.raises(EbmtError, match="reinstall"):
        Database(lambda: path).rows("SELECT * FROM word")
    assert path.exists()


@pytest.mark.parametrize("damage", [*DAMAGE.values(), decay], ids=[*DAMAGE, "decayed"])
def test_damaged_prepared_words_count_as_missing_and_are_replaced(folder, damage):
    prepared.remember([("cat", 1)])
    damage(next(folder.glob("prepared-*.db")))
    assert prepared.recalled("cat") is None
    assert prepared.missing(["cat"]) == ["cat"]
    prepared.remember([("cat", 1)])
    prepared.remember([("dog", 2)])
    assert (prepared.recalled("cat"), prepared.recalled("dog")) == (1, 2)


def test_a_failed_build_leaves_no_file(folder):
    def fail(path):
        path.write_bytes(b"half")
        raise OSError(28, "No space left on device")

    with pytest.raises(EbmtError, match=r"No space left.*EBMT_CACHE"):
        cached_file("counts", fail)
    assert {path.name for path in folder.iterdir()} <= {"counts.lock"}


def test_a_copied_cache_is_checked_once_and_not_built_again(folder, tmp_path, monkeypatch):
    cached_file("counts", lambda path: path.write_bytes(b"whole"))
    monkeypatch.setenv(
        "EBMT_CACHE", str(shutil.copytree(folder, tmp_path / "copy", copy_function=shutil.copy))
    )
    assert cached_file("counts", pytest.fail).read_bytes() == b"whole"
    monkeypatch.setattr(cache, "_checksum", pytest.fail)
    assert is_intact(tmp_path / "copy" / "counts")


def test_a_file_that_another_process_discards_is_built_again(folder):
    others = [cache.discard]

    def load(path):
        if others:
            others.pop()(path)
        return path.read_bytes()

    assert load_cached("counts", lambda path: path.write_bytes(b"whole"), load) == b"whole"
