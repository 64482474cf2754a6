from dataclasses import replace

import pytest

from ebmt import InputError, Step, Translation
from ebmt.text.language import Language

pytestmark = pytest.mark.both_databases

SENTENCE = "私はバイオリンを弾きます。"


@pytest.fixture
def taught(empty):
    empty.add_example("私はギターを弾きます。", "I play the guitar.")
    return empty


def revision(translator):
    return translator.sql("SELECT value FROM settings WHERE name = 'revision'").rows


def statistics(translator):
    with translator._engine.decoder(Language.EN) as decoder:
        fluency = decoder.context.model.score(("the", "violin"))
    counts = sorted(translator.sql("SELECT * FROM template_targets WHERE uses + user_uses > 0").rows)
    return fluency, counts, sorted(translator.sql("SELECT * FROM word_translations").rows)


def test_by_rule_then_by_example_then_in_the_users_words(empty):
    before = revision(empty)
    result = empty.translate("工場の煙突")
    assert "rule" in {step.by for step in result.steps}
    assert revision(empty) == before
    example = empty.learn(result)
    assert (example.ja, example.en, example.origin, example.status) == (
        "工場の煙突",
        result.text,
        "rule",
        "pending",
    )
    assert [step.example_id for step in empty.translate("工場の煙突").steps] == [example.id]
    empty.add_example("工場の煙突", "the works' smokestack")
    assert empty.translate("工場の煙突").text == "the works' smokestack"


@pytest.mark.parametrize("text", [SENTENCE, "I play the violin."])
def test_a_combination_records_what_it_was_made_from(taught, text):
    example = taught.learn(taught.translate(text))
    assert (example.origin, example.en) == ("combination", "I play the violin.")
    assert (1, "I play the guitar.") in taught.sql("SELECT from_example_id, from_en FROM made_from").rows
    assert "violin" in [step.en for step in taught.show_example(example.id).made_from]


def test_the_steps_supply_links_that_outlast_a_rebuild(empty):
    steps = [
        Step("猫と犬", "blick and florp", "rule"),
        Step("猫", "florp", "rule"),
        Step("犬", "blick", "rule"),
    ]
    example = empty.learn(Translation("猫と犬", "blick and florp", "en", 0.5, [], steps))
    for _ in range(2):
        assert {("猫", "florp"), ("犬", "blick")} <= set(empty.show_example(example.id).words)
        empty.rebuild()


@pytest.mark.parametrize("is_newest", [True, False])
def test_it_counts_only_once_it_is_approved(taught, is_newest):
    before = statistics(taught)
    example = taught.learn(taught.translate(SENTENCE))
    assert statistics(taught) == before
    assert taught.pending_examples() == [example]
    if not is_newest:
        taught.add_example("猫", "cat")
        before = statistics(taught)
    assert taught.approve_examples([example.id, 1]) == 1
    assert statistics(taught)[0] > before[0]
    assert taught.sql("SELECT * FROM template_targets WHERE user_uses = 0").rows == []
    assert taught.pending_examples() == []
    assert taught.translate(SENTENCE).confidence == 1


def test_a_human_example_wins_until_it_is_approved(taught, tmp_path):
    result = taught.translate(SENTENCE)
    (file := tmp_path / "pairs.tsv").write_text(f"ja\ten\n{SENTENCE}\tI fiddle.\n", encoding="utf-8")
    taught.import_files([file])
    example = taught.learn(result)
    assert taught.translate(SENTENCE).text == "I fiddle."
    taught.approve_examples([example.id])
    assert taught.translate(SENTENCE).text == result.text


@pytest.mark.parametrize("origin", ["user", "import"])
def test_the_same_pair_from_a_person_is_no_longer_pending(taught, tmp_path, origin):
    example = taught.learn(taught.translate(SENTENCE))
    taught.add_example("猫", "cat")
    before = statistics(taught)
    if origin == "user":
        taught.add_example(example.ja, example.en)
    else:
        (file := tmp_path / "pairs.tsv").write_text(f"ja\ten\n{example.ja}\t{example.en}\n", encoding="utf-8")
        assert taught.import_files([file]).added == 1
    details = taught.show_example(example.id)
    assert details.example == replace(example, origin=origin, status="approved")
    assert details.templates
    assert not details.made_from
    assert statistics(taught)[0] > before[0]
    assert taught.sql("SELECT * FROM template_targets WHERE uses = 0").rows == []


def test_learning_a_stored_example_changes_nothing(taught):
    pending = taught.learn(taught.translate(SENTENCE))
    before = revision(taught)
    assert taught.learn(taught.translate("I play the guitar.")).origin == "user"
    assert taught.learn(taught.translate(SENTENCE)) == pending
    assert revision(taught) == before


@pytest.mark.parametrize(
    ("text", "reason"), [("I play the zxqvw.", "unknown words.*zxqvw"), ("", "nothing"), ("12", "nothing")]
)
def test_refusals(taught, text, reason):
    with pytest.raises(InputError, match=reason):
        taught.learn(taught.translate(text))
    assert taught.count_examples() == 1


def test_its_templates_outlive_the_example_that_it_was_made_from(taught):
    example = taught.learn(taught.translate(SENTENCE))
    templates = taught.show_example(example.id).templates
    taught.remove_examples([1])
    assert taught.show_example(example.id).templates == templates
    taught.remove_examples([example.id])
    for table in ("templates", "template_targets", "derivation_steps", "keywords"):
        assert taught.sql(f"SELECT * FROM {table}").rows == []
