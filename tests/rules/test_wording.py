"""Sentences that once came out wrong, each with a pattern that a right translation matches."""

import re

import pytest

from ebmt.analysis.japanese.ginza import tokenize
from ebmt.generation.english import english_text
from ebmt.generation.japanese import japanese_text
from ebmt.lexicon.bilingual.dictionary import takes_object
from ebmt.text.tables import read_table


@pytest.mark.parametrize(
    ("text", "pattern"),
    [
        ("He studied English for ten years.", "(十|10)年間?英語"),
        ("The train was delayed by 25 minutes.", "25分遅れ"),
        ("Mr. and Mrs. Brown live in Kobe.", "^ブラウン夫妻は"),
        ("She gave me a red scarf.", "くれました"),
        ("You must not smoke here.", "ここで"),
        ("My mother is cooking in the kitchen.", "台所で"),
        ("This coffee is too sweet.", "甘すぎます"),
        ("He is too young to drive.", "運転するには若すぎます"),
        ("He looks tired.", "疲れているように見えます"),
        ("It is difficult to learn Chinese.", "学ぶのは難しい"),
        ("She asked me to wait.", "待つように頼みました"),
        ("The soup is not hot.", "熱くありません"),
        ("The man who is standing there is my uncle.", "^そこに立っている.*おじです"),
        ("Either you or I must go.", "あなたか私"),
        ("How many cats do you have?", "何匹の猫"),
        ("There are five apples in the basket.", "りんごがあります"),
        ("Turn right at the bank.", "銀行で右に曲が"),
        ("It was snowing when I woke up.", "(起きた|覚めた)とき"),
        ('"Good morning," she said.', "」と言いました"),
        ('Click <a href="x">here</a> to continue.', '^(続ける|続行する)ために<a href="x">ここ</a>をクリック'),
        ("Password must be at least 8 characters.", "8文字以上でなければ"),
        ("I drank a glass of water.", "[一1]杯の水|水を[一1]杯"),
        ("I tried to open the box.", "開けようとしました"),
        ("The shop opens at nine and closes at six.", "9時に開いて、?6時に閉まります"),
        ("水を一杯飲みました。", "(glass|cup) of water"),
        ("子供たちは野原を走っていました。", "were running"),
        ("疲れているなら、休んだほうがいいです。", "you are tired"),
        ("He must have written this letter.", "書いたに(違|ちが)い"),
        ("He doesn't really like his job.", "好き"),
        ("この辞書は毎日使っています。", "us(e|ing) this dictionary"),
        ("I bought this watch in Osaka.", "大阪で"),
        ("The bank is next to the post office.", "隣にあります"),
        ("映画はつまらなかった。", "was (boring|dull|uninteresting)"),
        ("彼は背が高くて若いです。", "^He is tall and young"),
        ("黒板に書きました。", "on the blackboard"),
        ("父は時計を直しました。", "(a|the|his) (watch|clock)"),
        ("Error 404", "^エラー404$"),
        ("File not found", "^ファイルが見つかりません"),
        ("You have %d new messages.", "%d件の新しいメッセージ"),
        ("Delete {count} files?", "{count}個のファイル"),
        ("会議は午後3時に始まります。", r"3 p\.m\.$"),
        ("駅まで歩いて十分かかります。", "ten minutes"),
        ("バスで三十分かかります。", "(thirty|30) minutes"),
        ("1時間半かかった。", "^It took"),
        ("午前9時から午後5時まで", r"^from 9 a\.m\. to 5 p\.m\.$"),
        ("猫を何匹飼っていますか。", "^How many cats do you have"),
        ("学生は何人いますか。", "^How many students are there"),
        ("この町には公園がたくさんあります。", "^There are (many|a lot of) parks"),
        ("医者に行ったほうがいいです。", "go to (the|a) doctor"),
        ("母は弟に部屋を掃除させた。", "made .* clean the room"),
        ("このりんごは甘くておいしい。", "sweet and delicious"),
        ("弟は玉ねぎが嫌いです。", "hates onions"),
        ("彼は有名な作家になりました。", "a famous writer"),
        ("ここで昼食を食べてもいいですか。", r"lunch here\?"),
        ("彼女は先週からずっと忙しいです。", "has been busy since last week"),
        ("この機能は現在利用できません。", "cannot use this feature"),
        ("すみません、トイレはどこですか？", "^Excuse me, where"),
        ("ファイルを保存", "^save the file$"),
        ("%1$sを%2$sにコピーしました。", r"%1\$s to %2\$s"),
        ("{0}件の結果が見つかりました。", r"^\{0\} results"),
    ],
)
def test_the_seed_store(seeded, text, pattern):
    assert re.search(pattern, seeded.translate(text).text)


def test_the_wording_of_a_user_is_never_a_misfit(empty):
    empty.add_example("スープは暑いです。", "The soup is hot.")
    assert empty.translate("The tea is hot.").text.endswith("暑いです。")


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("二十分かかる", "二十 分 かかる"),
        ("三十人です", "三十 人 です"),
        ("二十一回です", "二十一 回 です"),
        ("十分かかる", "十 分 かかる"),
        ("これで十分です", "これ で 十分 です"),
    ],
)
def test_a_counter_does_not_take_part_of_its_number(text, tokens):
    found = tokenize(text)
    assert [token.text for token in found] == tokens.split()
    assert all(text[token.start : token.end] == token.text for token in found)


@pytest.mark.parametrize(
    ("words", "text"), [("at 3 p.m. .", "At 3 p.m."), ('he said " yes . " .', 'He said "yes."')]
)
def test_a_full_stop_is_not_doubled(words, text):
    assert english_text(words.split(), as_sentence=True) == text


def test_the_suffix_of_a_period_is_not_doubled():
    assert japanese_text(["7", "年間", "間", "住む"]) == "7年間住む"


@pytest.mark.parametrize(("verb", "expected"), [("起こす", True), ("起きる", False), ("ズンバる", None)])
def test_transitivity(verb, expected):
    assert takes_object(verb) is expected


@pytest.mark.parametrize("table", ["forms", "solecisms"])
def test_each_pattern_matches_its_example(table):
    rows = read_table("ebmt.decoding.rerank", table)
    assert [row["example"] for row in rows if not re.search(row["pattern"], row["example"])] == []
