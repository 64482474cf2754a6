import datetime

import openpyxl
import pytest
from files import CAT, DOG, outline, read

from ebmt import FileError
from ebmt.formats import limits
from ebmt.formats.pairs.rows import Entry
from ebmt.formats.pairs.tables import xlsx
from ebmt.formats.pairs.writers import Format, write_pairs


@pytest.fixture
def workbook(tmp_path):
    def make(**sheets):
        book = openpyxl.Workbook()
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            sheet.sheet_state = "hidden" if title == "hidden" else "visible"
            for row in rows:
                sheet.append(row)
        book.save(tmp_path / "book.xlsx")
        return tmp_path / "book.xlsx"

    return make


def test_each_sheet_is_a_table(workbook, caplog):
    path = workbook(
        cover=[["Project", "製品A"], ["Version", 2], ["Date", datetime.date(2024, 1, 2)]],
        first=[["対訳表"], [], [None, "No.", "原文", "訳文"], [None, 1, *CAT, "要確認"]],
        second=[DOG[::-1]],
        notes=[["確認してください"]],
        hidden=[("古い", "old")],
    )
    rows = read(path)
    assert outline(rows) == [CAT, DOG]
    assert (rows[0].file, rows[0].line) == (f"{path}, sheet first", 4)
    assert [word for word in ("cover", "notes", "hidden", "Sheet") if f"sheet {word}" in caplog.text] == [
        "cover",
        "notes",
        "hidden",
    ]
    assert outline(read(path, sheets=["Hidden"])) == [("古い", "old")]
    with pytest.raises(FileError, match=r"no sheet 'third', only .*'second'"):
        read(path, sheets=["third"])


def test_cells_that_are_not_text(workbook):
    rows = [
        ("ja", "en"),
        ("百", 100.0),
        ("真", True),
        ("半分", datetime.date(2024, 1, 2)),
        ("不明", "#NAME?"),
    ]
    path = workbook(one=[*rows, ("改行_x000D_\nあり", "a break")])
    assert outline(read(path)) == [("百", "100"), ("真", "TRUE"), 4, 5, ("改行\r\nあり", "a break")]


def test_a_damaged_or_huge_workbook_is_refused(workbook, monkeypatch):
    path = workbook(one=[CAT])
    with pytest.raises(FileError, match="not a sound XLSX"):
        read(path.with_name("cut.xlsx"), path.read_bytes()[:-200])
    monkeypatch.setattr(limits, "LARGEST_WORKBOOK", path.stat().st_size)
    with pytest.raises(FileError, match="larger than the limit"):
        read(path)


def test_a_full_sheet_is_continued(tmp_path, monkeypatch):
    monkeypatch.setattr(xlsx, "MOST_ROWS", 3)
    write_pairs(path := tmp_path / "book.xlsx", [Entry(*CAT), Entry(*DOG), Entry(*CAT)], Format.XLSX)
    assert [sheet.max_row for sheet in openpyxl.load_workbook(path)] == [3, 2]
    assert outline(read(path)) == [CAT, DOG, CAT]


def test_a_last_column_without_a_name(workbook):
    path = workbook(terms=[["No.", "日本語"], [1, "猫", "cat"], [2, "犬", "dog"]])
    assert outline(read(path)) == [("猫", "cat"), ("犬", "dog")]


def test_an_emoji_that_is_escaped_in_halves(workbook):
    assert outline(read(workbook(chat=[["ja", "en"], ["猫_xD83D__xDE00_", "cat"]]))) == [("猫😀", "cat")]
