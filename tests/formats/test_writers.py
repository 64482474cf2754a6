import csv
import json
import shutil
import subprocess

import openpyxl
import pytest
from files import read
from hypothesis import example, given, settings
from hypothesis import strategies as st
from translate.storage import po, tmx, xliff, xliff2

from ebmt.formats.pairs.rows import Entry
from ebmt.formats.pairs.writers import Format, write_pairs

PIECES = [
    *"\"'\t\n\r,;=-+@#\\<>& {}\x01\x1a\x85\u2028\ufeff\uffff",
    "猫",
    "cat",
    "ja",
    "_x000D_",
    "&#11;",
    "]]>",
    "「",
]
CHARACTERS = st.characters(codec="utf-8", exclude_characters="\0")
# As the store holds them: with no white space around them, and never empty.
TEXTS = st.lists(st.sampled_from(PIECES) | CHARACTERS, min_size=1).map("".join).map(str.strip).filter(bool)
ENTRIES = [
    Entry("「はい」と\n答えた。", '"Yes," he said\n\t& <b>left</b>.', "a; b"),
    Entry("=1+1 です", "-r is 100% \\ new"),
    Entry("開く", "Open", "@menu"),
    Entry("営業中", "Open"),
]
SIDES = [(entry.en, entry.ja) for entry in ENTRIES]


@pytest.fixture
def written(tmp_path):
    def write(chosen):
        write_pairs(path := tmp_path / f"examples.{chosen}", ENTRIES, Format(chosen))
        return path

    return write


@pytest.mark.parametrize("chosen", Format)
@settings(max_examples=40)
@given(entries=st.lists(st.builds(Entry, TEXTS, TEXTS, st.none() | TEXTS), max_size=4))
@example(entries=[Entry("始\t終\n上\t下\t左", "start\tend\nup\tdown", '"\n\t\t"')])
def test_what_is_written_is_read_back(tmp_path, chosen, entries):
    entries = [*entries, ENTRIES[2]]  # the encoding of a file with no Japanese at all may be in doubt
    path = tmp_path / f"examples.{chosen}"
    assert write_pairs(path, entries, chosen) == len(entries)
    assert [(row.ja, row.en, row.source) for row in read(path)] == entries


@pytest.mark.parametrize(
    ("chosen", "store"),
    [("tmx", tmx.tmxfile), ("xliff", xliff.xlifffile), ("xliff2", xliff2.Xliff2File), ("po", po.pofile)],
)
def test_translate_toolkit_reads_the_same(written, chosen, store):
    units = store.parsestring(written(chosen).read_bytes()).units
    assert [(unit.source, unit.target) for unit in units if not unit.isheader()] == SIDES


@pytest.mark.skipif(not shutil.which("msgfmt"), reason="needs gettext")
def test_msgfmt_accepts_the_catalogue(written, tmp_path):
    command = ["msgfmt", "--check", "-o", tmp_path / "examples.mo", written("po")]
    done = subprocess.run(command, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")


@pytest.mark.parametrize("chosen", sorted(set(Format) - {Format.JSONL}))  # which is then an empty file
def test_no_examples(tmp_path, chosen):
    write_pairs(path := tmp_path / f"examples.{chosen}", [], chosen)
    assert read(path) == []


def test_json_reads_the_same(written):
    lines = written("jsonl").read_text(encoding="utf-8").splitlines()
    assert [Entry(**json.loads(line)) for line in lines] == ENTRIES


@pytest.mark.parametrize(("chosen", "separator"), [("csv", ","), ("tsv", "\t")])
def test_no_cell_of_a_text_table_is_a_formula(written, chosen, separator):
    with written(chosen).open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file, delimiter=separator))
    assert rows[:2] == [["ja", "en", "source"], list(ENTRIES[0])]
    assert rows[2:4] == [["'=1+1 です", "'-r is 100% \\ new", ""], ["開く", "Open", "'@menu"]]


def test_no_cell_of_a_workbook_is_a_formula(written):
    sheet = openpyxl.load_workbook(written("xlsx")).active
    assert list(sheet.values)[1:] == ENTRIES
    assert {cell.data_type for row in sheet for cell in row if cell.value} == {"s"}
