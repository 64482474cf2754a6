"""Runs the examples of the README and of the Python page, on a store with the seeds."""

import re
import shlex
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
NEEDS_A_SERVER = re.compile(r"^(serve|download)\b|--cluster|://")


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL)


def test_the_commands(run, monkeypatch):
    monkeypatch.setenv("EBMT_DB", "new.db")
    Path("pairs.tsv").write_text("ja\ten\n雪が積もりました。\tThe snow has piled up.\n", encoding="utf-8")
    lines = re.findall(r"(?:^|\.venv/bin/)ebmt (.+)", "".join(blocks("README.md", "sh")), re.MULTILINE)
    lines = [shlex.join(shlex.split(line, comments=True)) for line in lines]
    outcomes = {line: run(line) for line in lines if not NEEDS_A_SERVER.search(line)}
    assert {
        line: outcome.err for line, outcome in outcomes.items() if outcome.status or not outcome.out
    } == {}
    printed = "".join(outcome.out for outcome in outcomes.values())
    assert re.search("車を.*買", printed) and "Where is the station?" in printed


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_programs(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for program in blocks(page, "python"):
        exec(program, {})
    assert re.search("Kyoto", capsys.readouterr().out)


def test_every_link_between_the_pages_leads_somewhere():
    def anchors(page):
        headings = re.findall(r"^#+ (.+)", page.read_text(encoding="utf-8"), re.MULTILINE)
        return {"", *(re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings)}

    broken = []
    for page in (ROOT / "README.md", *(ROOT / "docs").glob("*.md")):
        prose = re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
        for name, anchor in re.findall(r"\]\((?!\w+:)([^)#]*)#?([^)]*)\)", prose):
            target = page.parent / name if name else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append(f"{page.name}: {name}#{anchor}")
    assert broken == []


def test_every_file_that_the_pages_name_exists():
    pages = "".join(
        page.read_text(encoding="utf-8") for page in (ROOT / "README.md", *(ROOT / "docs").glob("*.md"))
    )
    named = re.findall(r"`((?:ebmt|benchmarks|tests|migrations)/[\w/.-]*)`", pages)
    assert [path for path in named if not (ROOT / path).exists()] == []


def test_the_feature_on_the_design_page_is_a_real_one():
    source = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "ebmt").rglob("*.py"))
    declaration, function = blocks("docs/design.md", "python")
    (weight,) = blocks("docs/design.md", "tsv")
    assert declaration in source and function in source
    assert weight in (ROOT / "ebmt/model/data/weights.tsv").read_text(encoding="utf-8")
