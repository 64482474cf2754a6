import re

import pytest

from ebmt.analysis.analyser import build_tree
from ebmt.analysis.japanese import ginza
from ebmt.lexicon.semantics.derivation import place_of
from ebmt.rules.noun_phrases import nouns
from ebmt.rules.noun_phrases.table import RULES, Form
from ebmt.text.language import Language
from ebmt.text.tables import read_table

PACKAGE = "ebmt.rules.noun_phrases"

FROM_THE_PAPER = [
    ("私の父", "^my father$"),
    ("車の値段", "^(the )?price of (a |the )?cars?$"),
    ("梨の木", "pear tree"),
    ("雨の日", "rainy day"),
    ("京都の大学", "(university|college) in Kyoto"),
    ("月の光", "moonlight"),
    ("事故の責任", "responsibility for (the |an )?(accident|incident)"),
    ("海辺の石", "(rock|stone)s? on the (shore|beach|seashore)"),
    ("うちの犬", "^our dog$"),
    ("昨日の試合", "yesterday's (game|match)"),
    ("来週の火曜", "^next Tuesday$"),
    ("去年の夏", "^last summer$"),
    ("バナナの皮", "banana (peel|skin)"),
    ("車のドア", "car door"),
    ("水晶の指輪", "crystal ring"),
    ("金のメダル", "gold medal"),
    ("娘の恵美", "daughter,? (Emi|Megumi)"),
    ("社長の山田さん", "Yamada, .*president"),
    ("公園の花", "flowers? in (the|a) park"),
    ("日本の学生", "Japanese students?"),
    ("歴史の本", "books? on history|history book"),
    ("エデンの園", "Garden of Eden"),
    ("あすの今ごろ", "^this time tomorrow$"),
    ("鞄の中", "^in (the|a) (bag|briefcase)$"),
    ("私の父と母", "^my father and mother$"),
]
BEYOND_THE_PAPER = [
    ("私の父の友達の車", "^my father's friend's car$"),
    ("トムの頭", "^Tom's "),
    ("本日の講演", "^today's"),
    ("ピンクの帽子", "pink"),
    ("神戸の人口", "population of Kobe"),
    ("「雨」の日", '"rainy" day'),
    ("箸の使い方", "^how to use .*chopsticks"),
    ("子供向けの本", "books? for children"),
    ("ペルー製の帽子", "made in Peru$"),
    ("首都の東京", "^Tokyo, the capital$"),
    ("山田太郎", "^Taro Yamada$"),
    ("田中教授", "^Professor Tanaka$"),
    ("元宇宙飛行士", "former astronaut"),
    ("これは私のものだ。", "is mine"),
    ("猫は机の上です。", "is on the desk"),
    ("子供の頃、よく泳いだ。", "as a child|when I was a child"),
    ("来週の火曜に行く。", "(?<!on )next Tuesday"),
]
INTO_JAPANESE = [
    ("the price of the car", "^車の(値段|価格)$"),
    ("a university in Kyoto", "^京都の大学$"),
    ("a Japanese student", "^日本の学生$"),
    ("a book on history", "^歴史の本$"),
    ("the book on the desk", "^机の上の本$"),
    ("the bank near the station", "^駅の近くの銀行$"),
    ("inside the box", "^箱の中$"),
    ("next Tuesday", "^来週の火曜日?$"),
    ("last summer", "^去年の夏$"),
    ("a rainy day", "^雨の日$"),
    ("Mr. Yamada", "^山田さん$"),
]


@pytest.mark.parametrize(("source", "pattern"), FROM_THE_PAPER + BEYOND_THE_PAPER + INTO_JAPANESE)
def test_translation(seeded, source, pattern):
    assert re.search(pattern, seeded.translate(source).text)


def test_the_explanation_names_the_rule(empty):
    rules = [step.rule for step in empty.translate("バケツの縁").steps]
    assert any(rule and rule.startswith("noun-phrase: ") and "→ of" in rule for rule in rules)


def test_a_long_chain_gets_an_answer(empty):
    assert empty.translate("友達の" * 40 + "車").text.isascii()


@pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.name)
def test_a_rule_fits_its_example(rule):
    tree = build_tree((tuple(ginza.parse([rule.example])[0]),), Language.JA)
    assert rule.fits(*nouns.labels_of_pair(tree, tree.root.children[0], tree.root))


def test_the_table_has_every_form_and_relation():
    rows = read_table(PACKAGE, "rules")
    assert {rule.form for rule in RULES} == set(Form)
    assert len({row["name"] for row in rows}) == len(rows)
    assert {row["relation"] for row in rows} >= {"time", "place", "belonging", "kind", "material"}
    assert (rows[-1]["a"], rows[-1]["b"]) == ("any", "any")


@pytest.mark.parametrize(
    ("adjective", "place"), [("Japanese", "Japan"), ("French", "France"), ("rainy", None)]
)
def test_place_of(adjective, place):
    assert place_of(adjective) == place
