"""Every rule table loads, and a fault in one is reported with its file and line."""

import runpy
import shutil
from importlib import import_module
from pathlib import Path
from pkgutil import walk_packages

import pytest

import ebmt.rules
from ebmt.errors import FileError
from ebmt.lexicon.semantics import wordnet
from ebmt.model.target import read_target
from ebmt.rules.conditions import PHRASE
from ebmt.text import tables

RULES = Path(ebmt.rules.__file__).parent
TABLES = sorted(path.relative_to(RULES).as_posix() for path in RULES.rglob("*.tsv"))
CONDITION_COLUMNS = {"when", "under", "needs", "modifier", "noun", "a", "b"}


def package_of(table):
    return ".".join(["ebmt.rules", *Path(table).parts[:-2]])


def rows_of(table):
    return tables.read_rows(package_of(table), Path(table).stem)


@pytest.fixture
def fault_in(tmp_path, monkeypatch):
    """Loads a copy of a table with one cell of its last row replaced, and returns the cause of the error."""
    for module in walk_packages(ebmt.rules.__path__, "ebmt.rules."):
        import_module(module.name)  # first, so that no module that stays imported reads the copy

    def load(table, column, text):
        row, folder, files = rows_of(table)[-1], (RULES / table).parents[1], tables.files
        copy = shutil.copytree(folder / "data", tmp_path / "data") / Path(table).name
        lines = copy.read_text(encoding="utf-8").splitlines()
        lines[-1] = "\t".join((row | {column: text}).values())
        copy.write_text("\n".join(lines), encoding="utf-8")
        monkeypatch.setattr(
            tables, "files", lambda name: tmp_path if name == package_of(table) else files(name)
        )
        with pytest.raises(FileError) as caught:
            for module in sorted(folder.rglob("*.py")):
                package = ".".join(module.parent.relative_to(RULES.parents[1]).parts)
                runpy.run_path(str(module), run_name=f"{package}.copy")
        assert str(caught.value).startswith(f"{copy}, line {len(lines)}: ")
        return caught.value.cause

    return load


@pytest.mark.parametrize("table", TABLES)
def test_every_row_can_be_read(table):
    for row in rows_of(table):
        assert row.get("example", "given"), row
        assert row.get("prior") == "only" or 0 < float(row.get("prior", "1").removeprefix("sure ")) <= 1, row
        if "target" in row:
            target = row.parsed("target", read_target)
            assert read_target(str(target)) == target
        for synset in (row.get("synsets") or row.get("classes", "")).split():
            assert wordnet.synset(wordnet.synset_named(synset)).name


def test_every_misfit_can_be_read():
    for row in rows_of("data/misfits.tsv"):
        assert row["layer"] in ("any", "core", "bare", "whole"), row


@pytest.mark.parametrize("table", TABLES)
def test_every_table_is_loaded_with_its_module_and_refuses_a_surplus_cell(fault_in, table):
    columns = len(rows_of(table)[0])
    assert fault_in(table, "surplus", "x") == f"{columns + 1} cells, but the header has {columns} columns"


@pytest.mark.parametrize(
    ("table", "column"),
    [(t, column) for t in TABLES for column in rows_of(t)[0] if column in CONDITION_COLUMNS],
)
def test_a_misspelt_predicate_is_reported(fault_in, table, column):
    assert fault_in(table, column, "any !misspelt").startswith(
        f"column `{column}`: `misspelt` is not a predicate"
    )


@pytest.mark.parametrize(
    ("table", "column", "text", "cause"),
    [
        ("words/data/articles.tsv", "when", "leaf|", "a test is missing"),
        ("words/data/articles.tsv", "determiner", "non", "`non` is not one of 'none', 'some', 'any'"),
        ("words/data/articles.tsv", "prior", "0", "a prior must be above 0 and at most 1, not 0"),
        ("words/data/markers_to_english.tsv", "link", "(に", "missing )"),
        ("words/data/markers_to_english.tsv", "target", "@objet (1)", "unknown name '@objet'"),
        ("quantities/data/affixes_to_english.tsv", "meanings", "agoo", "unknown name 'agoo'"),
        ("noun_phrases/data/rules.tsv", "form", "off", "'off' is not a valid Form"),
    ],
)
def test_a_faulty_cell_is_reported(fault_in, table, column, text, cause):
    assert fault_in(table, column, text).startswith(f"column `{column}`: {cause}")


def test_a_missing_column_is_reported():
    with pytest.raises(FileError, match=r"classes\.tsv: the table has no column `when`"):
        rows_of("data/classes.tsv")[0].parsed("when", PHRASE.compile)
