"""Each check, on model-written pairs that it must refuse and that it must accept."""

import pytest

from ebmt.model.constraints.texts import text_violations
from ebmt.text.language import Language, guess_language
from ebmt.text.tables import read_table


def codes(source, target):
    return [one.code for one in text_violations(source, target, guess_language(source))]


@pytest.mark.parametrize(
    ("code", "source", "target"),
    [
        ("placeholder", "Could not open %s.", "開けませんでした。"),
        ("placeholder", "See https://example.com/a.", "https://example.com/b を見てください。"),
        ("quantity", "Wait ten seconds.", "十二秒待ってください。"),
        ("quantity", "Wait ten seconds.", "10分待ってください。"),
        ("quantity", "16時に開始します。", "It starts at 16 p.m."),
        ("quantity", "It starts at 5 p.m.", "5時に開始します。"),
        ("quantity", "It starts at 5 p.m.", "午前5時に開始します。"),
        ("quantity", "暗証番号は4821です。", "The code is 4,821."),
        ("quantity", "See pages 10-15.", "15 10ページを見てください。"),
        ("quantity", "送料は780円です。", "Shipping is 780 dollars."),
        ("quantity", "The ground is wet.", "1はぬれています。"),
        ("quantity", "全品3割引です。", "Everything is 20% off."),
        ("negation", "非 text 型を使います。", "Use the text type."),
        ("negation", "Turn left, not right.", "右左に曲がってください。"),
        ("negation", "ファイルを開きました。", "I did not open the file."),
        ("negation", "could not open the invalid file", "無効なファイルを開きました"),
        ("negation", "Not all students passed.", "学生は合格しませんでした。"),
        ("negation", "If it rains, I will not swim.", "雨が降らなければ、泳ぎます。"),
        ("identifier", "It supports IPv6.", "アイピーブイシックスに対応します。"),
        ("identifier", "Use C and C++.", "C++とC++を使います。"),
        ("identifier", "The value is 10⁶.", "値は10です。"),
        ("identifier", "Connect through RMI.", "経由で接続します。"),
        ("limit", "支払いは現金のみです。", "Payment is by cash."),
        ("limit", "We open every day except Monday.", "月曜日は毎日営業します。"),
        ("limit", "It weighs at least 5 kg.", "重さは5kg以下です。"),
        ("modality", "You need not come.", "来てはいけません。"),
        ("modality", "You must sign here.", "ここに署名します。"),
        ("omission", "Bring your passport, your ticket and your insurance card to the desk.", "どうぞ。"),
        ("repetition", "The price is 1,200 yen.", "値段は1200円円です。"),
        ("untranslated", "前の年に売りました。", "I sold it in 前の年."),
        ("brackets", "Open it (now).", "(今開けてください。"),
        ("form", "設定は保存されます。", "The settings is saved."),
        ("form", "女性が台所にいます。", "The woman in the kitchen."),
    ],
)
def test_a_fault_is_named(code, source, target):
    assert code in codes(source, target)


@pytest.mark.parametrize(
    ("ja", "en"),
    [
        ("15時に開始します。", "It starts at 3 p.m."),
        ("全品2割引です。", "Everything is 20% off."),
        ("令和5年に設立されました。", "It was established in 2023."),
        ("1時間半かかります。", "It takes 90 minutes."),
        ("卵を3ダース注文しました。", "I ordered three dozen eggs."),
        ("会社は350万ドルを調達しました。", "The company raised $3.5M."),
        ("2〜3万円かかります。", "It costs 20,000 to 30,000 yen."),
        ("価格は800円から950円に上がりました。", "The price rose to 950 yen from 800 yen."),
        ("会議は4月15日です。", "The meeting is on April 15."),
        ("千葉には十分な水があります。", "Chiba has enough water."),
        ("行かなければなりません。", "I must go."),
        ("水しか飲みません。", "I drink only water."),
        ("入力が正しくありません。", "The input is invalid."),
        ("英語だけでなく中国語も話します。", "She speaks not only English but also Chinese."),
        ("一緒に行きませんか。", "Shall we go together?"),
        ("テレビを見ます。", "I watch TV."),
        ('ファイル"%2$s"の%1$d行目', 'line %d of file "%s"'),
    ],
)
def test_a_true_translation_passes_both_ways(ja, en):
    assert text_violations(ja, en, Language.JA) == text_violations(en, ja, Language.EN) == []


@pytest.mark.parametrize(
    "row", read_table("ebmt.model.constraints", "sequences"), ids=lambda row: row["example"]
)
def test_each_rule_of_form_refuses_its_example(row):
    found = text_violations("…", row["example"], Language(row["language"]).other)
    assert "form" in [one.code for one in found]
