import io
import re
import subprocess
import sys
from pathlib import Path

import pytest
import typer

import ebmt
from ebmt import Step, Translation
from ebmt.cli.examples import Code
from ebmt.cli.explanation import explanation
from ebmt.cli.main import app

DOCS = Path(__file__).parents[2] / "docs"
JA, EN = "私はギターを弾きます。", "I play the guitar."


def write(name, text):
    Path(name).write_bytes(text.encode())


def commands(group, name="ebmt"):
    for word, command in group.commands.items():
        if hasattr(command, "commands"):
            yield from commands(command, f"{name} {word}")
        else:
            yield f"{name} {word}", command


def test_every_command_and_option_is_documented():
    opening, *parts = (DOCS / "commands.md").read_text(encoding="utf-8").split("\n## ")
    sections = {re.match(r"`([a-z ]*[a-z])", part)[1]: part for part in parts}
    root = typer.main.get_command(app)
    assert sections.keys() == dict(commands(root)).keys()
    for name, command in [("", root), *commands(root)]:
        options = {
            option
            for parameter in command.params
            for option in (*parameter.opts, *parameter.secondary_opts)
            if option.startswith("--")
        }
        assert options - {"--db"} == set(re.findall(r"--[a-z-]{2,}", sections.get(name, opening))) - {
            "--db",
            "--help",
            "---",
        }
    assert all(f"| `{code}` |" in (DOCS / "corpus.md").read_text(encoding="utf-8") for code in Code)


@pytest.mark.parametrize("group", ["", "examples", "words", "download"])
def test_the_help_cuts_no_summary_short(run, monkeypatch, group):
    monkeypatch.setenv("COLUMNS", "80")
    _, summaries = run(f"{group} --help").out.split("\nCommands:\n")
    assert "..." not in summaries


def test_the_help_shows_no_value_after_a_flag(run):
    assert re.search(r"--empty +Leave out", run("init --help").out)


def test_version(run):
    assert run("--version") == (0, f"ebmt {ebmt.__version__}\n", "")


@pytest.mark.parametrize(
    ("line", "stdin", "out"),
    [
        (f"translate '{EN}'", "", f"{JA}\n"),
        (f"translate --to ja {JA}", "", f"{JA}\n"),
        (f"translate --style plain '{EN}'", "", "私はギターを弾く。\n"),
        (f"translate --style Plain '{EN}'", "", "私はギターを弾く。\n"),
        ("translate", f"{EN}\n\n  {JA}", f"{JA}\n\n  {EN}\n"),
        ("translate", f"{JA}\r\n".encode("utf-16"), f"{EN}\r\n"),
        ("translate", "", ""),
        ("translate --json", "", ""),
        ("translate ''", "ignored", ""),
    ],
)
def test_translate(run, line, stdin, out):
    assert run(line, stdin)[:2] == (0, out)


def test_translate_a_file(run):
    write("in.txt", f"\ufeff{EN}\r\n\r\nzxqvw\u2028zxqvw\r\n")
    assert run("translate --input in.txt --output out.txt")[:2] == (0, "")
    assert Path("out.txt").read_bytes().startswith(f"{JA}\r\n\r\n".encode())
    first, blank, last = run("translate --input in.txt --json").json()
    assert (first["source"], first["text"], first["to"], first["steps"][0]["example_id"]) == (EN, JA, "ja", 1)
    assert (blank["text"], last["unknown"]) == ("", ["zxqvw"])


def test_a_failure_leaves_the_output_file_as_it_was(run):
    write("out.txt", "precious")
    write("other.txt", "no store")
    assert run("translate cat --output out.txt --db other.txt").status == 1
    assert Path("out.txt").read_bytes() == b"precious"


@pytest.mark.parametrize("line", ["translate cat", "evaluate pairs.tsv"])
def test_the_output_is_never_the_store(run, line):
    write("pairs.tsv", f"ja\ten\n{JA}\t{EN}\n")
    refusal = "it is the store itself; name another file\n"
    assert run(f"{line} --output empty.db") == (1, "", f"ebmt: empty.db: {refusal}")
    assert run(f"--db new.db {line} --output new.db") == (1, "", f"ebmt: new.db: {refusal}")
    assert run("sql --csv 'SELECT en FROM examples'").out == f"en\n{EN}\n"


def test_a_file_name_given_as_the_text_gets_a_hint(run):
    write("in.txt", EN)
    hint = "Translating the name in.txt. To translate the file, use --input.\n"
    assert run("translate in.txt") == (0, "in.txt\n", hint)
    assert run("translate other.txt").err == run(f"translate {'x' * 300}.txt").err == ""


def test_a_terminal_is_told_what_to_do(run, monkeypatch):
    class Terminal(io.TextIOWrapper):
        def isatty(self):
            return True

    monkeypatch.setattr(io, "TextIOWrapper", Terminal)
    status, out, err = run("translate", f"{EN}\n")
    assert (status, out) == (0, f"{JA}\n")
    assert err.startswith("Type a line to translate.")


def test_resetting_the_weights_prints_no_prose_among_json(run):
    assert run("tune --reset --to en").out == "The store has the default weights into en again.\n"
    assert run("tune --reset --json") == (0, "", "The store has the default weights again.\n")


def test_add_and_alternatives(run):
    assert run(f"add {JA} 'I strum the guitar.'").out == "Stored as example 2.\n"
    assert run(f"translate {JA} --alternatives 3").out == f"I strum the guitar.\n  or: {EN}\n"


def test_explain_quotes_each_example_once(run):
    out = run("translate --explain 'I play the violin.'").out
    assert out.count(f"{EN} → {JA}") == 1
    assert re.search(r"#1 similarity \d\.\d\d, template .*\(np\)", out)


def test_the_layout_of_an_explanation():
    steps = [
        Step("a b c", "C B A", "rule", rule="clause"),
        Step("a b", "B A", "example", 7, "(np) b", 1.5, None, 1, "x b", "B X"),
        Step("a", "A", "dictionary", depth=2),
        Step("c", "c", "copy", depth=1),
    ]
    assert list(explanation(Translation("a b c", "C B A", "ja", 0.5, ["c"], steps))) == [
        "  a b c → C B A  rule: clause",
        "  ├ a b → B A    #7 similarity 1.50, template (np) b",
        "  │ └ a → A      dictionary",
        "  └ c → c        copied",
        "  examples:",
        "    #7  x b → B X",
        "  confidence 0.50",
        "  unknown: c",
    ]


@pytest.mark.parametrize(
    "line",
    [
        "nothing",
        "translate a --to fr",
        "translate a --input b",
        "translate a --alternatives -1",
        "add 猫",
        "import",
        "import a --workers 0",
        "align",
        "align 猫",
        "align 猫 cat --input a",
        "sql a --json --csv",
        "examples remove",
        "examples remove 1 --source a",
        "examples approve",
        "examples check --code odd",
        "add 猫 cat --db ''",
        "--db '' add 猫 cat",
        "sql ' '",
        "words suggest a --encoding odd",
        "translate cat --output -",
        "evaluate a --output -",
        "export - --format tsv",
        "download tatoeba - --url no-address",
    ],
)
def test_a_wrong_call_exits_with_2(run, line):
    assert run(line).status == 2


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("translate --input missing.txt", "missing.txt"),
        ("translate --input legacy.txt --encoding utf-8", "legacy.txt, line 2: it is not UTF-8"),
        ("translate cat --output missing/out.txt", "out.txt: cannot be written"),
        ("--db legacy.txt translate cat", "not an ebmt store"),
        ("init", "empty.db exists already"),
        ("init --db new.db --english-model no_such_model", "no_such_model"),
        ("add cat 猫", "swapped"),
        ("import missing.tsv", "cannot be read"),
        ("evaluate western.txt", "western.txt, line 2"),
        ("align --input western.txt", "western.txt, line 2"),
        ("sql 'DELETE FROM examples'", "may only read"),
        ("examples show 9", "no example 9"),
    ],
)
def test_a_fault_exits_with_1_and_one_message(run, line, message):
    Path("legacy.txt").write_bytes("ja\ten\n猫\tcat\n".encode("cp932"))
    Path("western.txt").write_bytes("ja\ten\n?\tcafé\n".encode("cp1252"))
    status, out, err = run(line)
    assert (status, out, err.count("\n")) == (1, "", 1)
    assert message in err


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_output_to_a_full_disk_is_a_message():
    with Path("/dev/full").open("wb") as full:
        done = subprocess.run(
            [sys.executable, "-m", "ebmt", "--version"], stdout=full, stderr=subprocess.PIPE
        )
    assert (done.returncode, done.stderr.count(b"\n")) == (1, 1)


def test_init(run):
    assert run("init --empty --db new/store.db").out.endswith("store.db with 0 examples.\n")


def test_a_store_that_does_not_exist_is_seeded_with_a_notice(run):
    outcome = run("sql --db new.db --json 'SELECT DISTINCT origin FROM examples'")
    assert outcome.json() == [[{"origin": "seed"}]]
    assert "Created the store" in outcome.err
    assert run("examples check --db new.db").out == ""


def test_the_report_of_an_import_fits_a_screen(run):
    write("pairs.tsv", f"ja\ten\n猫\tcat\n{JA}\t{EN}\n" + "犬\n" * 100 + "鳥\t\n")
    lines = run("import pairs.tsv --source pets").out.splitlines()
    assert lines[0] == "1 added, 1 duplicate, 101 skipped"
    assert len(lines) == 4
    assert "pairs.tsv:4," in lines[1]
    assert len(run("import pairs.tsv --list-skipped").out.splitlines()) == 102
    assert run("examples remove --source pets").out == "Removed 1 example.\n"
    assert run("rebuild").out == "Rebuilt from 1 example.\n"


def test_align(run):
    assert re.search(r"ギターを +the guitar +dictionary", run(f"align {JA} '{EN}'").out)
    write("pairs.tsv", "ja\ten\n 猫\t  cat\n犬\n鳥\t\n 猫\t  cat\n")
    outcome = run("align --input pairs.tsv --json")
    first, short, blank, last = outcome.json()
    assert first["words"] == last["words"] == [{"ja": [[1, 2]], "en": [[2, 5]]}]
    assert first["phrases"] == [{"ja": [[1, 2]], "en": [[2, 5]], "kind": "dictionary"}]
    assert short["phrases"] == blank["words"] == []
    assert "line 3" in short["error"]
    assert "line 4" in outcome.err


def test_search_show_and_check(run):
    assert run("examples search played").out == f"1  I [play] the guitar.  {JA}\n"
    assert run("examples search 弾く --json --limit 0").json()[0]["span"] == [6, 8]
    assert "(np) play (np)." in run("examples show 1").out
    assert {"ja": "ギター", "en": "guitar"} in run("examples show 1 --json").json()[0]["words"]
    assert run("examples check") == (0, "", "0 findings\n")
    run("add 猫が3匹 '4 cats'")
    assert run("examples check").out.startswith("2  numbers: only the Japanese has 3; only the English has 4")
    assert run("examples check --json --code length").json() == []


def test_learn_review_and_approve(run):
    things = ("violin", "piano", "harp", "cello", "flute", "zxqvw")
    outcome = run("translate --learn", "".join(f"I play the {thing}.\n" for thing in things))
    assert (outcome.status, len(outcome.out.splitlines())) == (0, 6)
    assert "Line 6: The translation was not learned: it has unknown words (zxqvw)" in outcome.err
    assert run("examples review", "what\na\ne\nピアノを弾くよ。\n\nr\ns\n").out.endswith(
        "2 examples pending.\n"
    )
    assert run("sql --csv 'SELECT id, origin, status FROM examples WHERE id > 1'").out.split()[1:] == [
        "2,combination,approved",
        "5,combination,pending",
        "6,combination,pending",
        "7,user,approved",
    ]
    assert (
        run("examples approve 5").out == run("examples approve --all").out == "Approved 1 pending example.\n"
    )


def test_sql_formats(run):
    query = "\"SELECT id, id, '=1' AS x, NULL AS y, '猫' || char(10) AS z FROM examples\""
    assert run(f"sql {query}").out == "id  id  x   y  z\n--  --  --  -  ----\n1   1   =1     猫\\n\n"
    assert run(f"sql --json {query}").json() == [[{"id": 1, "id_2": 1, "x": "=1", "y": None, "z": "猫\n"}]]
    assert run(f"sql --csv {query}").out == 'id,id,x,y,z\n1,1,\'=1,,"猫\n"\n'


def test_evaluate(run):
    write("pairs.tsv", f"ja\ten\n{JA}\t{EN}\n")
    scores = run("evaluate pairs.tsv --json").json()
    assert [(one["to"], one["bleu"], one["chrf"], one["examples"]) for one in scores] == [
        ("en", 100, 100, 1),
        ("ja", 100, 100, 1),
    ]
    assert "chrF 100.0  nrefs:1" in run("evaluate pairs.tsv --to en").out
