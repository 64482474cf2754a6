import pytest
from postgres_server import PASSWORD
from stores import PAIRS, contents, write_pairs

from ebmt import StoreError, Translator
from ebmt.model.weights import Weights, default_weights
from ebmt.store import copying
from ebmt.text.language import Language
from ebmt.training.tuning import save_weights

pytestmark = pytest.mark.both_databases

TEXTS = ["I sold the piano.", "納期を見つけました。"]


def whole(translator):
    return contents(translator, but=()), translator.translate_many(TEXTS, alternatives=3)


def test_there_and_back(empty, blank_url, tmp_path, monkeypatch):
    monkeypatch.setattr(copying, "_BATCH", 7)
    empty.import_files(write_pairs(tmp_path / "pairs.tsv", PAIRS), source="shop")
    empty.add_word("納期", "due date")
    empty.learn(empty.translate("I bought the dog."))
    removed = empty.add_example("猫", "cat").id
    empty.remove_examples([removed])
    save_weights(
        empty._database, Language.EN, Weights(1.5 * weight for weight in default_weights("en").values)
    )
    original = whole(empty)
    assert all(original[0].values())
    assert empty.copy_to(blank_url) == len(PAIRS) + 1
    with Translator(blank_url) as served:
        assert whole(served) == original
        served.copy_to(tmp_path / "back.db")
        assert served.add_example("犬", "dog").id == removed + 1
    with Translator(tmp_path / "back.db") as back:
        assert whole(back) == original
        assert back.add_example("犬", "dog").id == removed + 1


def test_the_command(run, new_location):
    outcome = run(f"copy {new_location}")
    assert outcome.out.startswith("Copied the store, with 1 example, to ")
    assert run(f"translate 'I play the guitar.' --db {new_location}").out == "私はギターを弾きます。\n"
    again = run(f"copy {new_location}")
    assert (again.status, "holds something already" in again.err) == (1, True)
    assert PASSWORD not in outcome.out + outcome.err + again.err


def test_a_store_is_not_copied_onto_itself(empty, empty_location):
    with pytest.raises(StoreError, match="holds something already"):
        empty.copy_to(empty_location)


def test_another_file_is_not_overwritten(empty, tmp_path):
    before = write_pairs(tmp_path / "pairs.tsv", PAIRS).read_bytes()
    with pytest.raises(StoreError, match="holds something already"):
        empty.copy_to(tmp_path / "pairs.tsv")
    assert (tmp_path / "pairs.tsv").read_bytes() == before


def test_an_interrupted_copy_leaves_nothing(empty, new_location, monkeypatch):
    def interrupt(connection, table, rows, real=copying.insert_rows):
        real(connection, table, rows)
        if table.name == "analyses":
            raise KeyboardInterrupt

    empty.add_example("猫", "cat")
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(copying, "insert_rows", interrupt)
        empty.copy_to(new_location)
    assert empty.copy_to(new_location) == 1


def test_a_copy_is_of_one_moment(empty, new_location, monkeypatch):
    def add_meanwhile(connection, table, rows, real=copying.insert_rows):
        real(connection, table, rows)
        if table.name == "examples":
            empty.add_example("犬", "dog")

    empty.add_example("猫", "cat")
    before = contents(empty, but=())
    monkeypatch.setattr(copying, "insert_rows", add_meanwhile)
    empty.copy_to(new_location)
    with Translator(new_location) as copy:
        assert contents(copy, but=()) == before


def test_a_source_that_goes_away_is_the_one_named(postgres, empty_url, tmp_path, monkeypatch):
    def cut_off(*_):
        postgres.execute(
            "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE application_name = 'ebmt'"
        )

    monkeypatch.setattr(copying, "insert_rows", cut_off)
    with (
        Translator(empty_url) as source,
        pytest.raises(StoreError, match=r"postgresql://\S+ lost its connection"),
    ):
        source.copy_to(tmp_path / "copy.db")
    assert not (tmp_path / "copy.db").exists()
