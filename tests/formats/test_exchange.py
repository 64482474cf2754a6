"""Files in and out of a store, through the commands."""

import gzip
from pathlib import Path

import pytest
from files import CAT, DOG, outline, read, saved

from ebmt import FileError, ReadOptions
from ebmt.formats import limits
from ebmt.store.analyses import approved_analyses
from ebmt.training.evaluation import reference_pairs

MEMORY = '<?xml version="1.0"?>\n<!DOCTYPE tmx SYSTEM "tmx11.dtd">\n<tmx version="1.1"><body>{}</body></tmx>'
UNIT = '<tu><tuv lang="EN-US"><seg>{1}</seg></tuv><tuv lang="JA"><seg>{0}</seg></tuv></tu>'
WIDE = "漢字;Draft;Final\n猫;kat;cat\n".encode("cp932")


def memory(*pairs):
    return MEMORY.format("".join(UNIT.format(*pair) for pair in pairs))


def stored(run):
    [rows] = run("sql --json 'SELECT ja, en, source FROM examples WHERE id > 1 ORDER BY id'").json()
    return [tuple(row.values()) for row in rows]


def test_a_folder_of_memories(run, caplog):
    saved(Path("tm/a.tmx"), memory(CAT))
    saved(Path("tm/b.tmx"), "")
    saved(Path("tm/c.tmx"), memory())
    saved(Path("tm/old/d.TMX.gz"), gzip.compress(memory(DOG, CAT).encode()))
    for name in ("a.tmx.202401021530.bak", ".hidden.tmx", "~$book.xlsx", "README.txt"):
        saved(Path("tm", name), "Not pairs.")
    assert run("import tm --source tm").out == "2 added, 1 duplicate, 0 skipped\n"
    assert stored(run) == [(*CAT, "tm"), (*DOG, "tm")]
    assert [Path(record.args[0].path).name for record in caplog.records] == ["README.txt", "b.tmx"]


def test_a_fault_at_the_end_of_the_last_file_stores_nothing(run):
    saved(Path("a.tmx"), memory(CAT))
    saved(Path("b.tmx"), memory(DOG)[:-3])
    outcome = run("import a.tmx b.tmx")
    assert (outcome.status, "b.tmx, line 3" in outcome.err, stored(run)) == (1, True, [])


def test_parallel_files(run):
    saved(Path("ja.txt"), f"{CAT[0]}\r\n\r\n{DOG[0]}".encode("cp932"))
    saved(Path("en.txt"), f"{CAT[1]}\n\n{DOG[1]}\n\n")
    saved(Path("short.txt"), f"{DOG[1]}\n")
    assert "has 3 lines, and short.txt has 1" in run("import --parallel ja.txt short.txt").err
    assert "in English" in run("import --parallel ja.txt ja.txt").err
    assert run("import --parallel en.txt ja.txt").out == "2 added, 0 duplicate, 0 skipped\n"
    assert stored(run) == [(*CAT, None), (*DOG, None)]


def test_every_reader_of_pairs_takes_the_options(run):
    path, options = saved(Path("wide.csv"), WIDE), "--columns 漢字,Final --encoding shift_jis"
    assert "--columns" in run("import wide.csv").err
    assert run(f"import wide.csv {options}").out.startswith("1 added")
    assert run(f"words import wide.csv {options}").out.startswith("1 added")
    assert run(f"words remove --input wide.csv {options}").out == "Removed 1 term.\n"
    for command in ("align", "words infer"):
        assert [row["en"] for row in run(f"{command} --input wide.csv --json {options}").json()] == ["cat"]
    assert run(f"evaluate wide.csv --to en --json {options}").json()[0]["sentences"] == 1
    assert outline(reference_pairs(path, ReadOptions(columns=("漢字", "Final")))) == [("猫", "cat")]
    assert [run(f"import wide.csv {wrong}").status for wrong in ("--columns 1", "--encoding sj")] == [2, 2]


def test_what_is_no_example_is_no_reference(tmp_path):
    assert outline(reference_pairs(saved(tmp_path / "a.tmx", memory(CAT, ("", "dog"))))) == [CAT]


def test_export_keeps_sources_and_leaves_out_what_is_pending(run, empty):
    saved(Path("in.csv"), "ja,en,source\n猫です。,It is a cat.,a\n犬です。,It is a dog.,b\n")
    run("import in.csv")
    empty.learn(empty.translate("I play the piano."))
    assert run("export all.tmx.gz").out == "Wrote 3 examples to all.tmx.gz.\n"
    assert [row.source for row in read(Path("all.tmx.gz"))] == [None, "a", "b"]
    run("export b.xlf --source b --format xliff2")
    assert 'version="2.0"' in Path("b.xlf").read_text(encoding="utf-8")
    assert outline(read(Path("b.xlf"))) == [DOG]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("out.docx", "names no format"),
        ("out.tsv --source none", "No example has the source"),
        ("missing/out.tsv", "cannot be written"),
        ("empty.db --format tsv", "the store itself"),
    ],
)
def test_a_refused_export_writes_nothing(run, arguments, message):
    before = set(Path().iterdir())
    outcome = run(f"export {arguments}")
    assert (outcome.status, message in outcome.err, set(Path().iterdir())) == (1, True, before)


def test_the_same_on_both_sides_means_leave_it(empty, tmp_path):
    same = "Open the zebra window."
    empty.import_files(
        saved(tmp_path / "a.tmx", memory(*[(f"{same} {n}",) * 2 for n in "abc"], (same, same)))
    )
    empty.add_example("Zebra Tools", "Zebra Tools")
    for _ in range(2):
        assert empty.translate(same, "ja").text == empty.translate(same, "ja", style="plain").text == same
        assert "開" in empty.translate("Open the zebra door.", "ja").text
        for table in ("templates", "phrase_pairs", "keywords", "word_translations"):
            assert empty.sql(f"SELECT * FROM {table}").rows == []
        with empty._database.reading() as connection:
            assert list(approved_analyses(connection)) == []  # what the language models count
        assert empty.check_examples() == []
        empty.rebuild()
    empty.add_example("シマウマの窓を開けて。", same)
    assert "conflict" not in [finding.code for finding in empty.check_examples()]
    assert empty.remove_examples([1, 5]) == 2


def test_limits(tmp_path, monkeypatch):
    long = "ja\ten\n猫\t" + "a" * limits.LONGEST_LINE
    with pytest.raises(FileError, match=r"line 2: .*limit of 2,000,000 characters"):
        read(tmp_path / "long.tsv.gz", gzip.compress(long.encode()))
    monkeypatch.setattr(limits, "LARGEST_FILE", 2**20)
    for name, content in (("large.tsv", long), ("large.tsv.gz", gzip.compress(long.encode()))):
        with pytest.raises(FileError, match="limit of 1 MiB"):
            read(tmp_path / name, content)


@pytest.mark.parametrize(
    ("name", "content"),
    [("de.po", 'msgid "Open"\nmsgstr "Öffnen"\n'), ("log.jsonl", '{"event": "start"}\n{"event": "stop"}\n')],
)
def test_a_file_that_is_passed_over_gives_no_rows(name, content, tmp_path, caplog):
    saved(tmp_path / "locale" / name, content)
    saved(tmp_path / "locale/ja.po", 'msgid "Open"\nmsgstr "開く"\n')
    assert outline(read(tmp_path / "locale")) == [("開く", "Open")]
    assert [Path(record.args[0].path).name for record in caplog.records] == [name]


@pytest.mark.parametrize("escape", [r"\ud83d", r"\u0000"])
def test_a_reference_that_is_not_text_is_refused(escape, tmp_path):
    path = saved(
        tmp_path / "test.jsonl", f'{{"ja": "犬", "en": "dog"}}\n{{"ja": "猫{escape}", "en": "cat"}}\n'
    )
    with pytest.raises(FileError, match=r"line 2: .*not text"):
        reference_pairs(path)


@pytest.mark.parametrize("is_open", [True, False])
def test_a_translation_never_replaces_the_store(is_open, run, empty):
    if not is_open:
        empty.close()
    outcome = run("translate 私はギターを弾きます。 --output empty.db")
    assert (outcome.status, "the store itself" in outcome.err) == (1, True)
    assert run("translate 私はギターを弾きます。").out == "I play the guitar.\n"
