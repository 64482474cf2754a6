"""The seed files are well formed and give each sentence one translation."""

import re
from collections import Counter
from pathlib import Path

import pytest

SEED_FILES = sorted((Path(__file__).parents[1] / "seeds").glob("*.tsv"))
JAPANESE = re.compile(r"[ぁ-んァ-ヶ一-龯]")
LATIN = re.compile(r"[A-Za-z]")

each_file = pytest.mark.parametrize("path", SEED_FILES, ids=lambda path: path.name)


def read_rows(path: Path) -> list[list[str]]:
    return [line.split("\t") for line in path.read_text(encoding="utf-8").splitlines()]


def all_pairs() -> list[list[str]]:
    return [row for path in SEED_FILES for row in read_rows(path)[1:]]


@each_file
def test_header_names_the_languages(path: Path) -> None:
    assert read_rows(path)[0] == ["ja", "en"]


@each_file
def test_rows_have_two_trimmed_non_empty_columns(path: Path) -> None:
    for row in read_rows(path):
        assert len(row) == 2, row
        assert all(side and side == side.strip() for side in row), row


@each_file
def test_each_side_is_in_its_own_script(path: Path) -> None:
    for japanese, english in read_rows(path)[1:]:
        assert JAPANESE.search(japanese), japanese
        assert english.isascii() and LATIN.search(english), english


@pytest.mark.parametrize("column", [0, 1], ids=["ja", "en"])
def test_no_sentence_appears_twice(column: int) -> None:
    counts = Counter(pair[column] for pair in all_pairs())
    assert [sentence for sentence, count in counts.items() if count > 1] == []


def test_there_are_enough_pairs() -> None:
    assert len(all_pairs()) >= 1500
