import pytest
from hypothesis import given
from hypothesis import strategies as st
from trees import tree_of

from ebmt.alignment.aligner import align
from ebmt.extraction.source_patterns import SourcePatterns
from ebmt.extraction.templates import extract_templates
from ebmt.model.target import Item, Kind, Target, WordClass, Zone, read_target


def taught(ja, en):
    trees = tree_of(ja), tree_of(en)
    return list(extract_templates(*trees, align(*trees, {}), {}))


@pytest.mark.parametrize(
    ("grade", "pattern", "target"),
    [
        ("word", "play", "class=godan *弾く"),
        ("frame", "play (np)", "class=godan @late (1) を @head *弾く"),
        ("collocation", "play the guitar", "class=godan @late ギター を @head *弾く"),
        ("head-kept", "(np) play (np).", "style=polite (1) は (2) を 弾き ます 。"),
        ("head-slotted", "(np) (verb) (np).", "class=verb style=polite (1) は (2) を (0:stem) ます 。"),
        ("one-slot", "I play (np).", "style=polite 私 は (1) を 弾き ます 。"),
        ("head-kept", "(np)は(np)を弾きます。", "(1:subject) {play:present} (2) ."),
        ("marker", "(np)を", "@object (1)"),
    ],
)
def test_a_pair_is_cut_at_every_grade(grade, pattern, target):
    found = {
        (extracted.grade, extracted.pattern, extracted.target)
        for extracted in taught("私はギターを弾きます。", "I play the guitar.")
    }
    assert (grade, pattern, target) in found


def test_an_input_has_the_keys_of_an_example_with_its_structure():
    stored = {
        extracted.template_id: extracted.pattern
        for extracted in taught("私はギターを弾きます。", "I play the guitar.")
    }
    shared = {
        stored[pattern.key]
        for pattern in SourcePatterns(tree_of("She plays the piano.")).all()
        if pattern.key in stored
    }
    assert {"(np) play (np).", "play (np)", "play"} <= shared
    assert "play the guitar" not in shared


def test_a_negative_is_not_taught_as_a_word():
    assert not [
        extracted
        for extracted in taught("彼は眠れなかった。", "He stayed awake.")
        if extracted.pattern == "眠る"
    ]


def test_a_wrong_pair_teaches_nothing():
    assert taught("明日は雨が降るでしょう。", "My uncle repairs old watches.") == []


def test_a_template_never_changes_a_number():
    for extracted in taught("私は本を20冊買った。", "I bought 30 books."):
        assert not ("20" in extracted.pattern and "30" in extracted.target)


words = st.text(st.characters(categories=["L", "N", "P", "S"]), min_size=1, max_size=5)


@given(st.lists(st.tuples(st.sampled_from(Zone), st.sampled_from([Kind.WORD, Kind.HEAD]), words)))
def test_any_word_survives_the_notation(items):
    target = Target(tuple(Item(*item) for item in items), WordClass.VERB, ending="to|base|")
    assert read_target(str(target)) == target
