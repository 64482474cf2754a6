import pytest

from ebmt.generation.politeness import restyled


@pytest.mark.parametrize(
    ("polite", "plain"),
    [
        ("本を読みます。", "本を読む。"),
        ("本を読みました。", "本を読んだ。"),
        ("学校に行きませんでした。", "学校に行かなかった。"),
        ("時間がありません。", "時間がない。"),
        ("彼は学生です。", "彼は学生だ。"),
        ("彼は学生でした。", "彼は学生だった。"),
        ("彼は学生ではありません。", "彼は学生ではない。"),
        ("この本は高いです。", "この本は高い。"),
        ("ここに書いてください。", "ここに書いて。"),
        ("触らないでください。", "触らないで。"),
        ("一緒に行きましょう。", "一緒に行こう。"),
        ("駅はどこですか。", "駅はどこ？"),
        ("明日来ますか。", "明日来る？"),
        ("雨が降りましたが、出かけました。", "雨が降ったが、出かけた。"),
        ("ファイルが保存されています。", "ファイルが保存されている。"),
        ("彼は「行きます。」と言いました。", "彼は「行きます。」と言った。"),
        ("ありがとうございます。", "ありがとう。"),
        ("すみません。", "ごめん。"),
    ],
)
def test_endings_convert_both_ways(polite, plain):
    assert (restyled(polite, "plain"), restyled(plain, "polite")) == (plain, polite)
    assert (restyled(polite, "polite"), restyled(plain, "plain")) == (polite, plain)


@pytest.mark.parametrize(
    ("polite", "plain"), [("お待ちください。", "待って。"), ("ご確認ください。", "確認して。")]
)
def test_an_honorific_request_becomes_plain(polite, plain):
    assert restyled(polite, "plain") == plain


@pytest.mark.parametrize("text", ["いただきます。", "こんにちは。", "赤い車", "設定"])
def test_what_has_no_other_form_stays(text):
    assert restyled(text, "plain") == restyled(text, "polite") == text
