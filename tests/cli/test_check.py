from pathlib import Path

CATALOGUE = """msgid ""
msgstr "Language: ja\\n"

msgid "could not open the file"
msgstr "ファイルを開きました"

msgid "Wait %d seconds."
msgstr "%d秒待ってください。"

msgid "untranslated"
msgstr ""
"""


def test_a_failure_names_its_line_and_sets_the_status(run):
    Path("ja.po").write_text(CATALOGUE, encoding="utf-8")
    outcome = run("check ja.po")
    assert outcome.status == 1
    assert outcome.out.splitlines()[0] == "ja.po:4: negation: the negation (not) is missing"
    assert "1 of 2 pairs" in outcome.err
    [row] = run("check ja.po --json").json()
    assert (row["line"], row["to"], row["warnings"][0]["code"]) == (4, "ja", "negation")


def test_a_sound_file_passes_until_a_term_is_added(run):
    Path("pairs.tsv").write_text("ja\ten\n期限は3日です。\tThe due date is in 3 days.\n", encoding="utf-8")
    assert run("check pairs.tsv")[:2] == (0, "")
    run("words add 納期 'due date'")
    assert "term: the term 納期 is missing" in run("check pairs.tsv").out


def test_the_direction_is_the_files_or_the_users(run):
    unit = "<trans-unit id='1'><source>前の年です。</source><target>It is the 前の年.</target></trans-unit>"
    file = f"<file source-language='ja' target-language='en' original='a' datatype='plaintext'><body>{unit}</body></file>"
    Path("en.xlf").write_text(f"<xliff version='1.2'>{file}</xliff>", encoding="utf-8")
    assert "untranslated: 前の年" in run("check en.xlf").out
    assert run("check en.xlf --to ja").status == 0


def test_a_row_that_cannot_be_read_is_an_error(run):
    Path("pairs.tsv").write_text("ja\ten\n猫です。\tIt is a cat.\n犬です。\n", encoding="utf-8")
    outcome = run("check pairs.tsv")
    assert outcome.status == 1 and "pairs.tsv, line 3" in outcome.err
