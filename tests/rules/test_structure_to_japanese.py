"""English structure into Japanese, on model-written sentences. A pattern holds the structure and leaves words free."""

import re

import pytest
from trees import tree_of

TRANSLATIONS = {
    "lists": [
        ("We bought a desk, two chairs, a lamp and a clock.", "机、.*椅子、.*、時計を"),
        ("She drinks tea, milk or juice.", "茶、.*、またはジュースを"),
        ("He eats neither meat nor fish.", "肉も魚も食べ(ません|ない)"),
        ("She speaks not only English but also French.", "英語だけでなくフランス語も"),
        ("I ordered tea, not coffee.", "コーヒーではなく.*茶を"),
        ("The problem is not the price but the color.", "(値段|価格)ではなく色(です|だ)"),
    ],
    "predicates": [
        ("She washed and dried the shirts.", "シャツを洗って"),
        ("Do not open or move the box.", "箱を開けたり.*たりしないで"),
        ("The letter was written in May and sent in June.", "書かれ.*[6六]月に.*れ(まし)?た"),
        ("You can read the book and write a report.", "本を読[^。]*(書け|ことができ)"),
    ],
    "conditions and purposes": [
        ("In case the bus is late, please take a taxi.", "バスが.*場合は、タクシー"),
        ("You can stay provided that you pay the rent.", "払えば、"),
        ("To open the door, press the button.", "ドアを開けるには、ボタンを押"),
        ("Instead of walking, we took a bus.", "歩く代わりに"),
    ],
    "complements": [
        ("He explained how to use the camera.", "カメラ(を使う方法|の使い方)を説明"),
        ("Make sure that the window is closed.", "窓が.*ことを確認"),
        ("Be sure to close the window.", "必ず窓を閉めるように"),
        ("The teacher made the students write a letter.", "(生徒|学生).*に手紙を書かせ"),
        ("The cover prevents water from entering the box.", "水が箱に入るのを防"),
        ("It is difficult for children to read this book.", "子供.*がこの本を読むのは難しい"),
        ("He tried to open the box.", "箱を開けようとし"),
        ("She asked me to wait.", "私に待つように頼"),
    ],
    "comparison": [
        ("This bag is less expensive than that bag.", "ほど高(く|価では)(ありません|ない)"),
        ("The more you read, the more you learn.", "読むほど"),
    ],
    "logic": [
        ("Only teachers can open this door.", "(先生|教師)だけが"),
        ("This ticket is sold only in Tokyo.", "東京でのみ"),
        ("Even children know this song.", "子供(たち)?さえ"),
        ("He no longer lives here.", "もう.*(ません|ない)"),
        ("Not all birds can fly.", "すべての鳥が.*わけでは(ありません|ない)。"),
        ("Guests may not use the kitchen.", "てはいけ"),
        ("Our team won the match 4-1.", "4-1で"),
    ],
    "phrases under a noun": [
        ("I like fruit such as apples and oranges.", "などの(果物|フルーツ)"),
        ("We visited a town called Otaru.", "という町"),
        ("The train from Kyoto to Nara is slow.", "京都から奈良までの"),
    ],
    "labels": [
        ("Print the report", "を印刷$"),
        ("How to change the password", "^パスワードを.*方法$"),
    ],
}


@pytest.mark.parametrize(("text", "pattern"), [row for rows in TRANSLATIONS.values() for row in rows])
def test_the_translation_has_the_structure(seeded, text, pattern):
    assert re.search(pattern, seeded.translate(text, "ja").text)


@pytest.mark.parametrize("style", ["polite", "plain"])
def test_a_label_stays_a_label_in_either_style(seeded, style):
    assert seeded.translate("Print the report", "ja", style=style).text.endswith("を印刷")


@pytest.mark.parametrize(
    ("text", "features"),
    [
        ("You can read and write.", "can"),
        ("Do not run or shout.", "command negated"),
        ("Please sit down and wait.", "request"),
        ("The room is small, and can hold ten people.", "can"),
        ("The tenant shall pay the rent.", "shall"),
        ("The buyer may cancel the order.", "may"),
        ("You may need a coat.", "might"),
        ("He is not always kind.", "necessarily negated"),
        ("You should have come.", "should past"),
    ],
)
def test_the_last_predicate_has_the_features_of_the_whole(text, features):
    assert set(tree_of(text).root.features.names()) == set(features.split())


@pytest.mark.parametrize(
    "text",
    [
        "not",
        "only",
        ", not",
        "(",
        "a ( ) b",
        "the more , the",
        "neither nor",
        "no longer",
        "A, not (B, not C) only",
    ],
)
def test_a_fragment_of_a_construction_keeps_every_token(text):
    tree = tree_of(text)
    assert sorted(i for phrase in tree.root.subtree() for i in phrase.tokens) == list(range(len(tree.tokens)))
