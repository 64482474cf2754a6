"""One stored alignment: the phrase index holds just the links that `example_links` shows."""

from collections import defaultdict
from pathlib import Path

import pytest
from sqlalchemy import text
from stores import contents, indexed_links, visible_links, write_pairs

from ebmt.analysis.tokens import Token
from ebmt.corpus.curate import adding
from ebmt.corpus.ingest import completing, deriving
from ebmt.retrieval.phrases.added_links import AlignedExample, complete_alone
from ebmt.store.analyses import write_tokens

pytestmark = pytest.mark.both_databases

LINES = (Path(__file__).parents[1] / "data" / "memory.tsv").read_text(encoding="utf-8").splitlines()
MEMORY = [line.split("\t")[:2] for line in LINES[1:61]]
LEARNED = (
    "SELECT * FROM example_links WHERE kind = 'completion' ORDER BY example_id, ja_position, en_position"
)


@pytest.fixture
def memory(empty, tmp_path, monkeypatch):
    monkeypatch.setattr(deriving, "_SMALL_OVERLAY", 20)
    empty.import_files(write_pairs(tmp_path / "memory.tsv", MEMORY))
    return empty


def tokens(words):
    return [
        Token(word, 0, word, "助動詞" if word == "ない" else "NN", 0, "", normal=word)
        for word in words.split()
    ]


@pytest.mark.parametrize(
    ("ja", "en", "links", "added", "overruled"),
    [
        ("本 を 読む", "read books", [(0, 1), (2, 0)], "", ""),
        ("本 20 冊", "20 books", [(0, 1)], "1-0-literal", ""),
        ("本 20 冊", "20 books", [(0, 1), (1, 0), (2, 0)], "", "2-0"),
        ("本 20 冊", "30 books", [(0, 1), (2, 0)], "", ""),
        ("認識 でき ない 型", "unrecognized type", [(0, 0), (3, 1)], "2-0-negation", ""),
        ("彼 未読", "he never reads", [(0, 0), (1, 2)], "1-1-negation", ""),
        ("ない 型", "type", [(1, 0)], "0-0-negation", ""),
        ("20 ない", "20", [], "", ""),
    ],
)
def test_what_a_pair_alone_adds(ja, en, links, added, overruled):
    assert complete_alone(AlignedExample(1, tokens(ja), tokens(en), links)) == (added, overruled)


def test_the_view_gives_each_link_with_its_words(empty):
    """Whatever the words hold that JSON or SQL would take for its own, and across sentences."""
    empty.add_example("猫", "cat")
    ja = (tokens('C:\\new " \\'), [Token("\ue000", 0, "\ue000", "NN", 0, "", normal="%s"), *tokens("ない")])
    en = (tokens("\\t = '],[ 🐈"), [Token("\ue001", 0, "\ue001", "NN", 0, "", normal='"%s"')])
    with empty._database.writing() as connection:
        connection.execute(
            text("UPDATE analyses SET ja_tokens = :ja, en_tokens = :en"),
            {"ja": write_tokens(ja), "en": write_tokens(en)},
        )
        connection.exec_driver_sql(
            "UPDATE alignments SET links = '0-0 1-1 2-4', overruled_links = '2-4', "
            "added_links = '3-4-literal 2-2-completion 4-3-negation'"
        )
    assert sorted(row[3:] for row in empty.sql("SELECT * FROM example_links").rows) == [
        (0, 0, "C:\\new", "\\t", "aligner"),
        (1, 1, '"', "=", "aligner"),
        (2, 2, "\\", "'],[", "completion"),
        (2, 4, "\\", '"%s"', "overruled"),
        (3, 4, "%s", '"%s"', "literal"),
        (4, 3, "ない", "🐈", "negation"),
    ]


def test_a_pair_without_links_has_no_rows(empty):
    empty.add_example("ebmt", "ebmt")
    assert empty.sql("SELECT * FROM example_links").rows == []


def test_the_index_holds_the_stored_links_after_every_change(memory):
    learned = memory.sql(LEARNED).rows
    assert learned and indexed_links(memory) == visible_links(memory)

    added = memory.add_example("認識できない型です。", "It is an unrecognized type.")
    kinds = defaultdict(set)
    for word, kind in memory.sql(
        f"SELECT ja_word, kind FROM example_links WHERE example_id = {added.id}"
    ).rows:
        kinds[word].add(kind)
    assert kinds["ない"] == {"negation"}
    assert indexed_links(memory) == visible_links(memory)

    memory.add_example(*learned[0][1:3])
    assert memory.sql(LEARNED).rows == learned
    memory.remove_examples([learned[0][0]])
    assert indexed_links(memory) == visible_links(memory)
    memory.rebuild()
    assert memory.sql(LEARNED).rows and indexed_links(memory) == visible_links(memory)


def test_enough_single_additions_are_completed_together(empty, monkeypatch):
    monkeypatch.setattr(adding, "LARGEST_OVERLAY", 29)
    for pair in MEMORY[:29]:
        empty.add_example(*pair)
    assert empty.sql(LEARNED).rows == []
    empty.add_example(*MEMORY[29])
    assert empty.sql(LEARNED).rows and indexed_links(empty) == visible_links(empty)


def test_a_pair_that_changes_while_links_are_learned_keeps_its_own(memory, monkeypatch):
    example_id, ja, en, *_ = memory.sql(LEARNED).rows[0]
    database, learn, expected = memory._database, completing._learn, []

    def learn_and_be_overtaken(*arguments):
        learned = learn(*arguments)
        memory.add_example(ja, en.replace(" ", "", 1))
        expected.append(contents(memory)["alignments"][example_id - 1])
        return learned

    monkeypatch.setattr(completing, "_learn", learn_and_be_overtaken)
    completing.complete_links(database.reading, database.writing)
    assert [contents(memory)["alignments"][example_id - 1]] == expected
