from pathlib import Path

import pytest

from ebmt import InputError

pytestmark = pytest.mark.both_databases


def write(name, text):
    Path(name).write_bytes(text.encode())


def test_add_list_and_remove(run):
    assert "common noun, head due date" in run("words add 納期 'due date'").out
    assert "also translated as due date" in run("words add 納期 deadline").err
    run("words add ＧＳ 'gas station'")
    assert [row["en"] for row in run("words list --json 納").json()] == ["due date", "deadline"]
    assert run("words remove GS 'gas  station'").out == "Removed 1 term.\n"
    assert run("words remove 納期").out == "Removed 2 terms.\n"
    missing = run("words remove 納期")
    assert (missing.status, "There is no term '納期'" in missing.err) == (1, True)


def test_infer_stores_nothing(run):
    [term] = run("words infer 放射線治療 'radiation treatment' --json").json()
    assert (term["head"], term["proper"], term["classes"][0]) == ("treatment", False, "treatment.n.01")
    assert "care.n.01" in term["ancestors"]
    write("g.tsv", "ja\ten\n北原市\tKitahara City\n\tnothing\n")
    outcome = run("words infer --input g.tsv --json")
    assert outcome.json()[0]["kind"] == "place"
    assert (outcome.status, outcome.err) == (1, "ebmt: g.tsv, line 3: the Japanese is empty\n")
    assert run("words list --json").out == ""


def test_overrides_outlast_adding_and_importing_again(run):
    run("words add ズンバラ zumbara --proper --classes 'river.n.01, lake.n.01'")
    run("words add ズンバラ zumbara")
    write("g.tsv", "ja\ten\nズンバラ\tzumbara\n")
    assert run("words import g.tsv").out == "0 added, 1 duplicate, 0 skipped\n"
    rows = run("sql --json 'SELECT proper, kind, synset FROM word_classes ORDER BY position'").out
    assert '"place"' in rows
    assert run("words list").out == "ja\ten\tproper\tclasses\nズンバラ\tzumbara\tyes\triver.n.01 lake.n.01\n"


def test_a_list_can_be_edited_and_imported(run):
    run("words add ズンバラ 'zumbara guitar'")
    run("words add ホゲ hoge")
    write("g.tsv", run("words list").out.replace("guitar.n.01", "sport.n.01"))
    assert run("words import g.tsv").out == "1 added, 1 duplicate, 0 skipped\n"
    assert run("words list --json ズンバラ").json()[0]["classes"] == ["sport.n.01"]
    assert run("words remove --input g.tsv").out == "Removed 2 terms.\n"


def test_an_import_says_why_it_skipped_a_row(run):
    rows = [
        "納期\tdue date",
        "納期\tdue date",
        "a\t",
        "date\t日付",
        "川\triver\tmaybe",
        "山\thill\t\thill",
        "%s件\titems",
    ]
    write("g.tsv", "\n".join(["ja\ten\tproper\tclasses", *rows]))
    assert run("words import g.tsv --list-skipped").out.splitlines() == [
        "1 added, 1 duplicate, 5 skipped",
        "g.tsv, line 4: the English is empty",
        "g.tsv, line 5: the sides seem to be swapped: the Japanese comes first, and it is 'date'",
        "g.tsv, line 6: `proper` must be yes, no or empty, not 'maybe'",
        "g.tsv, line 7: 'hill' is not the name of a WordNet 3.0 class, such as hill.n.01, mound.n.04, hill.n.03",
        "g.tsv, line 8: the Japanese holds '%s', which is never translated",
    ]


def test_the_first_translation_in_a_glossary_is_preferred(run):
    write("g.tsv", "ja\ten\nズンバラ\tgizmo\nズンバラ\twhatsit\n")
    run("words import g.tsv")
    assert "gizmo" in run("translate ズンバラ").out
    assert "the user's term" in run("translate ズンバラ --explain").out


@pytest.mark.parametrize(
    ("ja", "en"), [("", "a"), ("。", "a"), ("納期", "a\x00b"), ("納期", "\udc80a"), ("語" * 201, "a")]
)
def test_what_cannot_be_a_term(empty, ja, en):
    with pytest.raises(InputError, match="cannot be a term"):
        empty.add_word(ja, en)


def test_suggestions_can_be_imported(run):
    write(
        "t.txt",
        "冷却配管を調べた。\n私はギターを弾きます。\nヌガポラを見た。冷却配管は古い。\nThe zumbaras broke.\n",
    )
    found = {(one["ja"], one["reason"]): one for one in run("words suggest t.txt --json").json()}
    assert next(iter(found)) == ("冷却配管", "doubtful")
    assert found["冷却配管", "doubtful"]["count"] == 2
    assert found["ヌガポラ", "unknown"]["en"] == ""
    assert found["", "unknown"]["en"] == "zumbara"
    assert "ギター" not in {ja for ja, _ in found}
    write("g.tsv", run("words suggest t.txt").out.replace("ヌガポラ\t", "ヌガポラ\tnugapora"))
    run("words import g.tsv")
    assert [one["ja"] for one in run("words suggest t.txt --json").json()] == [""]


def test_the_encoding_of_a_text_may_have_to_be_named(run):
    Path("t.txt").write_bytes("I don’t zumbara.".encode("cp1252"))
    assert "t.txt, line 1: it is not UTF-8" in run("words suggest t.txt").err
    assert "zumbara" in run("words suggest t.txt --encoding cp1252").out
