"""Takeda's three paths, and learning from a few pairs."""

import pytest
from searches import assert_scores_are_weighted_features, ranking_of


def quoted(result):
    return {step.example_source for step in result.steps}


def test_an_example_of_the_whole_sentence_is_returned_as_it_is(seeded):
    result = seeded.translate("That is Tom.")
    assert (result.text, result.confidence, len(result.steps)) == ("あちらは、トムです。", 1.0, 1)


@pytest.mark.parametrize(
    ("text", "endings"),
    [
        ("That is not Tom.", ("あちらはトムではありません。",)),
        ("This is not my mother.", ("こちらは私の母ではありません。",)),
        ("This is not an apple.", ("これはりんごではありません。", "これはリンゴではありません。")),
        ("You play the piano.", ("ピアノを弾きます。", "ピアノをひきます。")),
        ("Are you a tennis player?", ("テニスの選手ですか。", "テニス選手ですか。", "テニスの選手ですか？")),
        ("Do you like tea, too?", ("茶も好きですか。", "茶も好きですか？")),
    ],
)
def test_the_papers_inputs_are_translated_by_retrieval(seeded, text, endings):
    result = seeded.translate(text)
    assert result.text.replace("、", "").endswith(endings)
    assert result.steps[0].by == "example"


def test_one_example_gives_the_structure_and_another_the_words(empty):
    for ja, en in [
        ("こちらは、トムです。", "This is Tom."),
        ("あれは、りんごです。", "That is an apple."),
        ("あちらは、トムです。", "That is Tom."),
        ("あれは、テーブルではありません。", "That is not a table."),
    ]:
        empty.add_example(ja, en)
    result = empty.translate("That is not Tom.")
    assert result.text.replace("、", "") == "あちらはトムではありません。"
    assert {"That is not a table.", "That is Tom."} <= quoted(result)


@pytest.mark.parametrize(
    "negative",
    [("彼女は肉を食べませんでした。", "She did not eat meat."), ("私は行きませんでした。", "I did not go.")],
)
def test_the_nearest_example_chooses_the_verb(empty, negative):
    empty.add_example("私は帽子をかぶります。", "I wear a hat.")
    empty.add_example("私は靴を履きます。", "I wear shoes.")
    empty.add_example(*negative)
    boots, helmet, sandals = empty.translate_many(
        ["I wear boots.", "I wear a helmet.", "He did not wear sandals."]
    )
    assert boots.text == "私はブーツを履きます。"
    assert helmet.text == "私はヘルメットをかぶります。"
    assert sandals.text == "彼はサンダルを履きませんでした。"
    assert "I wear shoes." in quoted(boots)


def test_the_chart_holds_the_candidate_that_lost(empty):
    empty.add_example("私は帽子をかぶります。", "I wear a hat.")
    empty.add_example("私は靴を履きます。", "I wear shoes.")
    ranking = ranking_of(empty, "I wear boots.")
    assert {"私はブーツを履きます。", "私はブーツをかぶります。"} <= set(
        map(ranking.text, ranking.candidates)
    )
    assert_scores_are_weighted_features(ranking)


@pytest.mark.parametrize(
    ("ja", "en", "similar", "wanted"),
    [
        ("私は車を購入しました。", "I bought a car.", "She bought a bicycle.", "購入しました"),
        ("私は窓を開放しました。", "I opened the window.", "He opened the door.", "開放しました"),
        (
            "私は新しい車を買いました。",
            "I purchased a new automobile.",
            "彼は新しい車を買いました。",
            "purchased a new automobile",
        ),
        ("私は手紙を書きました。", "I penned a letter.", "彼女は長い手紙を書きました。", "She penned"),
    ],
)
def test_a_correction_is_obeyed_and_followed_at_once(writable, ja, en, similar, wanted):
    assert wanted not in writable.translate(similar).text
    writable.add_example(ja, en)
    assert (writable.translate(ja).text, writable.translate(en).text) == (en, ja)
    assert wanted in writable.translate(similar).text


def test_a_correction_leaves_other_sentences_alone(writable):
    others = ["She drinks tea every morning.", "The dog ran in the garden.", "彼は駅で友達に会いました。"]
    before = [result.text for result in writable.translate_many(others)]
    writable.add_example("わたくしは車を購入いたしました。", "I bought a car.")
    assert [result.text for result in writable.translate_many(others)] == before


def test_a_word_in_a_slot_agrees_with_its_new_subject(empty):
    empty.add_example("私は手を洗います。", "I wash my hands.")
    assert empty.translate("彼女は手を洗います。").text == "She washes her hands."


def test_placeholders_are_slots_in_an_example(empty):
    empty.add_example('テーブル"%2$s"の列"%1$s"を削除しました', 'deleted column "%s" of table "%s"')
    assert (
        empty.translate('deleted column "%d" of table "%x"').text == 'テーブル"%2$x"の列"%1$d"を削除しました'
    )


@pytest.mark.parametrize(
    ("taught", "wanted"),
    [("Kyoto's temples", "Nara's shrine"), ("temples of Kyoto", "of Nara"), ("Kyoto temples", "Nara shrine")],
)
def test_a_users_noun_phrase_teaches_its_neighbours(writable, taught, wanted):
    writable.add_example("京都の寺", taught)
    assert wanted in writable.translate("奈良の神社").text
    assert writable.translate("私の父").text == "my father"


def test_read_is_present_where_the_japanese_is(empty):
    empty.add_example("私は毎日本を読みます。", "I read a book every day.")
    assert empty.translate("彼は毎日本を読みます。").text == "He reads a book every day."


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("冷たい水が飲みたいです。", "I want to drink cold water."),
        ("子供たちは庭で遊んでいます。", "The children are playing in the "),
        ("私は放課後泳ぎます。", "after school"),
        ("1本の鉛筆", "one pencil"),
        ("I want to learn Spanish.", "たいです。"),
    ],
)
def test_one_odd_example_does_not_mislead(seeded, text, expected):
    result = seeded.translate(text).text
    assert expected in result
    assert "pencils" not in result
