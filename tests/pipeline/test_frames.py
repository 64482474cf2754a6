"""A correction carries over to like sentences, and harms no other. The pairs are model-written."""

import re

import pytest

from ebmt import Translator

CORRECTIONS = [
    ("保証は12か月間です。", "The warranty runs for 12 months."),
    ("14時に閉店します。", "We shut at 2 p.m."),
    ("午後4時に出発します。", "Departure is at 16:00."),
    ("手数料は一律300円です。", "There is a flat ¥300 fee."),
    ("本日は1割引です。", "Take 10% off today."),
    ("平成10年に創業しました。", "We have been around since 1998."),
    ("残りは3席です。", "Just 3 seats to go."),
    ("駅から5キロです。", "It is 3 miles from the station."),
    ("山本は席を外しております。", "Yamamoto has stepped out."),
    ("鍵を忘れないでください。", "Remember your key."),
    ("食堂は1階です。", "The canteen is on the ground floor."),
    ("- 箱を閉じます。", "- Shut the box."),
    ("私はオルガンを弾きます。", "I play the organ."),
]


@pytest.fixture(scope="module")
def corrected(tmp_path_factory):
    with Translator(tmp_path_factory.mktemp("corrected") / "examples.db") as translator:
        for pair in CORRECTIONS:
            translator.add_example(*pair)
        yield translator


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("保証は24か月間です。", "The warranty runs for 24 months."),
        ("保証は1か月間です。", "The warranty runs for 1 month."),
        ("18時に閉店します。", "We shut at 6 p.m."),
        ("9時に閉店します。", "We shut at 9 a.m."),
        ("We shut at 8 p.m.", "20時に閉店します。"),
        ("午前9時に出発します。", "Departure is at 9:00."),
        ("Departure is at 19:00.", "午後7時に出発します。"),
        ("手数料は一律1,500円です。", "There is a flat ¥1,500 fee."),
        ("本日は3割引です。", "Take 30% off today."),
        ("Take 50% off today.", "本日は5割引です。"),
        ("平成2年に創業しました。", "We have been around since 1990."),
        ("We have been around since 2001.", "平成13年に創業しました。"),
        ("残りは1席です。", "Just 1 seat to go."),
        ("駅から16キロです。", "It is 10 miles from the station."),
        ("鈴木は席を外しております。", "Suzuki has stepped out."),
        ("帽子を忘れないでください。", "Remember your hat."),
        ("Shut the box.", "箱を閉じます。"),
        ("* Shut the window.", "* 窓を閉じます。"),
    ],
)
def test_the_wording_carries_over(corrected, source, expected):
    assert corrected.translate(source).text == expected


@pytest.mark.parametrize(
    ("source", "wanted", "barred"),
    [
        ("食堂は3階です。", "third|3rd", "ground"),
        ("私は1時間歩きました。", "(one|an) hour", "ground"),
        ("Take 15% off today.", "15%", "割"),
        ("We have been around since 2024.", "2024", "平成"),
        ("It costs ¥1,200.", "1,?200円", "円円|一律"),
        ("会議は16時です。", "16:00|4 p\\.m", "16 p"),
        ("I play tennis.", "テニスをし", "弾"),
        ("Close the box.", "箱", "-"),
    ],
)
def test_nothing_false_carries_over(corrected, source, wanted, barred):
    text = corrected.translate(source).text
    assert re.search(wanted, text) and not re.search(barred, text), text


def test_the_steps_cite_the_correction_and_place_each_slot(corrected):
    result = corrected.translate("18時に閉店します。")
    frame, number, *_ = result.steps
    assert (frame.example_source, frame.template) == ("14時に閉店します。", "(num)時に閉店します。")
    assert [result.text[slice(*span)] for span in number.target_spans] == ["6"]
    assert 0.8 < result.confidence < 1


@pytest.mark.parametrize(
    ("source", "expected"),
    [("We shut at 2 p.m.", "14時に閉店する。"), ("We shut at 3 p.m.", "15時に閉店する。")],
)
def test_a_correction_is_obeyed_in_the_other_style(corrected, source, expected):
    assert corrected.translate(source, style="plain").text == expected
