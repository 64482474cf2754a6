import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import ebmt
from ebmt import InputError, Translator
from ebmt.corpus.ingest import importing
from ebmt.store.records import Origin


def test_importing_the_package_or_the_command_loads_nothing_heavy():
    script = (
        "import sys, ebmt, ebmt.cli.main; print({'numpy', 'spacy', 'sqlalchemy', 'nltk'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"


def test_every_public_name_exists_and_is_documented():
    page = (Path(__file__).parents[1] / "docs" / "python.md").read_text(encoding="utf-8")
    methods = [name for name in dir(Translator) if not name.startswith("_")]
    assert all(getattr(ebmt, name) for name in ebmt.__all__)
    assert [name for name in (*ebmt.__all__, *methods) if not re.search(rf"[`.]{name}[`(]", page)] == []


def test_the_order_of_examples_of_one_sentence(empty, tmp_path):
    def load(en, origin):
        (file := tmp_path / "pairs.tsv").write_text(f"ja\ten\n猫\t{en}\n", encoding="utf-8")
        importing.import_files(empty._database, empty._analyser, [file], origin, None, 1)

    def ranking():
        result = empty.translate("猫", alternatives=9)
        return [result.text, *result.alternatives]

    pending = empty.learn(empty.translate("猫")).en
    load("puss", Origin.SEED)
    empty.add_example("猫", "kitty")
    empty.add_example("猫", "moggy")
    load("feline", Origin.IMPORT)
    load("kitty", Origin.IMPORT)
    assert ranking() == ["moggy", "kitty", "feline", "puss", pending]
    empty.add_example(" 猫", "kitty ")
    assert ranking() == ["kitty", "moggy", "feline", "puss", pending]


def test_what_another_translator_writes_is_used_at_once(empty, empty_path):
    assert "履" not in empty.translate("I wear boots.").text
    with Translator(empty_path) as other:
        other.add_example("私は靴を履きます。", "I wear shoes.")
    assert "履きます" in empty.translate("I wear boots.").text


def test_threads_share_a_translator(empty):
    def work(number):
        ja, en = f"箱が{number}個あります。", f"There are {number} boxes."
        empty.add_example(ja, en)
        return empty.translate(ja).text == en and "cat" in empty.translate(f"猫が{number}匹います。").text

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(work, range(21, 33)))
    assert empty.count_examples() == 12


def test_a_batch_keeps_its_order_across_languages(empty):
    empty.add_example("猫", "cat")
    results = empty.translate_many(iter(["cat", "", "猫", " cat\n"]))
    assert [result.text for result in results] == ["猫", "", "cat", " 猫\n"]


@pytest.mark.parametrize(
    "call",
    [
        lambda translator: translator.translate("cat", to="fr"),
        lambda translator: translator.translate("cat", style="rude"),
        lambda translator: translator.translate("cat", alternatives=-1),
        lambda translator: translator.translate_many("cat"),
        lambda translator: translator.add_example("", "cat"),
        lambda translator: translator.add_example("cat", "猫"),
        lambda translator: translator.add_example("猫", "c\udcffat"),
        lambda translator: translator.align("猫", "\u200b"),
        lambda translator: translator.search_examples(" "),
        lambda translator: translator.import_files([], source="\udcff"),
        lambda translator: translator.rebuild(workers=0),
        lambda translator: translator.show_example(1),
        lambda translator: translator.approve_examples([1]),
    ],
)
def test_a_wrong_argument_is_an_input_error(empty, call):
    with pytest.raises(InputError):
        call(empty)


def test_a_side_of_an_example_is_named_by_its_code(empty):
    example = empty.add_example("猫", "cat")
    assert (example.side("ja"), example.side("en")) == ("猫", "cat")
    with pytest.raises(InputError, match="not 'fr'"):
        example.side("fr")


def test_a_translated_file_never_replaces_the_store(empty, empty_path, tmp_path):
    (path := tmp_path / "in.txt").write_bytes(b"cat")
    with pytest.raises(InputError, match="it is the store itself"):
        empty.translate_file(path, empty_path)
    assert empty.count_examples() == 0
