"""What must survive a translation on the seed store, as tables and as properties."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ebmt import Translator
from ebmt.model.constraints import checks


@pytest.mark.parametrize(
    ("source", "pattern"),
    [
        ("The value is 10⁶.", "10⁶"),
        ("Add 1½ cups.", "1½"),
        ("手順①3回押します。", "three times.*①|①.*three times"),
        ("See pages 10-15.", "10〜15ページ"),
        ("The shop is open from 9:00 to 17:30.", "9時から17時半まで"),
        ("Call 555-1234.", "555-1234"),
        ("暗証番号は4821です。", " 4821"),
        ("Order #48213", "#48213"),
        ("$3.5M", "^350万ドル$"),
        ("スコアは2対1です。", "2-1"),
        ("2泊3日の旅行", "two nights and three days"),
        ("More than 500 people came.", "500人(超|を超え)"),
        ("年間1億円の売上", "annual sales of 100 million yen"),
        ("計100万円の費用", "totaling 1 million yen"),
        ("Turn left, not right.", "右.*では?なく.*左"),
        ("The shop is open from Monday to Friday.", "月曜日から金曜日まで"),
        ("The ship departs for Kobe tomorrow.", "神戸(?:へ|に向けて)"),
        ("They went swimming in the lake.", "泳ぎに行"),
        ("電圧は5Vです。", "5 ?V"),
        ("Use 3.3 V, not 5 V.", "5 ?V.*では?なく.*3\\.3 ?V"),
        ("IPv6", "^IPv6$"),
        ("Windows users", "^Windows"),
        ("It is written in C, C++ and Go.", "C[、と]C\\+\\+"),
        ("Disabled", "^無効$"),
        ("Delete comments", "^コメントを削除(する)?$"),
        ("a token-based login", "トークンベースのログイン"),
        ("a heat-resistant cup", "耐熱"),
        ("ザブロフスキーが来た。", "^Zabu?ro[a-z]+ came\\.$"),
        ("ジョン・F・ケネディが来た。", "^John F\\. Kennedy came\\.$"),
        ("ファイルを保存中です。", "saving the file"),
    ],
)
def test_the_meaning_is_kept(seeded, source, pattern):
    result = seeded.translate(source)
    assert re.search(pattern, result.text) and not result.warnings, result


@pytest.mark.parametrize(("source", "expected"), [("Thank you.", "ありがとう。"), ("Excuse me.", "ごめん。")])
def test_a_set_phrase_has_its_plain_form(seeded, source, expected):
    assert seeded.translate(source, style="plain").text == expected


def test_a_name_that_was_only_spelled_is_still_unknown(seeded):
    assert seeded.translate("ザブロフスキーが来た。").unknown == ["ザブロフスキー"]


def test_a_power_is_no_duplicate_of_its_digits(empty):
    assert empty.add_example("10³です。", "It is 10³.").id != empty.add_example("103です。", "It is 103.").id


def test_a_failure_that_no_candidate_escapes_is_reported(seeded, monkeypatch):
    monkeypatch.setitem(checks.CHECKS, "limit", lambda source, target: "always")
    result = seeded.translate("The old dog sleeps in the garden.")
    assert result.to_dict()["warnings"] == [{"code": "limit", "detail": "always"}]
    assert "犬" in result.text and result.confidence <= 0.2


def test_a_check_outvotes_the_best_score(seeded, monkeypatch):
    source = "The old dog sleeps in the garden."
    best = seeded.translate(source).text
    monkeypatch.setitem(checks.CHECKS, "limit", lambda _, target: "refused" if target.text == best else None)
    result = seeded.translate(source, alternatives=5)
    assert best not in (result.text, *result.alternatives) and not result.warnings


@pytest.mark.parametrize(
    ("term", "source", "pattern"),
    [
        (("見積書", "quote"), "各見積書を確認してください。", "each quote"),
        (("保存", "stash"), "保存中", "^stashing$"),
        (("ユーザー", "member"), "ユーザー名を入力してください。", "member name"),
        (("デフォルトの", "default"), "The default is 5.", "^デフォルトは5"),
        (("〜を有効化する", "enable"), "Enable the feature.", "機能を有効化し"),
        (("IPv4", "IPv4"), "It supports IPv4.", "IPv4を"),
        (("ギットハブ", "GitHub"), "I use GitHub.", "ギットハブを"),
    ],
)
def test_a_term_holds(writable, term, source, pattern):
    writable.add_word(*term)
    result = writable.translate(source)
    assert re.search(pattern, result.text) and not result.warnings, result


TRUE_CORRECTIONS = [
    ("13時に戻ります。", "Back at 1 p.m."),
    ("会費は月1000円です。", "Dues are ¥1,000 a month."),
    ("4割が反対しました。", "40% were against it."),
    ("出口は1階です。", "The exit is on the ground floor."),
    ("休憩は30分です。", "Take half an hour off."),
    ("火を消し忘れないでください。", "Be sure to put out the fire."),
    ("令和2年に始めました。", "We started in 2020."),
    ("1. 電源を入れます。", "1. Switch it on."),
]
NUMBERS = st.integers(13, 999)
CODES = st.from_regex(
    r"[A-Z]{2}[a-z]?[1-9][0-9]{0,3}|[a-z]{3}_[a-z]{3}|[1-9]\.[0-9]{1,2}\.[0-9]", fullmatch=True
)
COUNTS = st.sampled_from(
    [
        ("I bought {} books.", "{}冊"),
        ("We waited for {} minutes.", "{}分"),
        ("The ticket costs {} yen.", "{}円"),
        ("The road is {} meters long.", "{}メートル"),
        ("{}人の学生が来ました。", "{} students"),
        ("料金は{}円です。", "{} yen|¥{}"),
        ("彼は{}分歩きました。", "{} minutes"),
    ]
)
WITH_CODE = st.sampled_from(
    ["Install {} first.", "{} does not work.", "{}を使ってください。", "私は{}が好きです。"]
)
NEGATED = st.sampled_from(
    [
        ("I did not {} the {}.", ["open", "buy", "sell", "wash"], ["box", "car", "door"], "ません|なかった"),
        ("Do not {} the {}.", ["open", "touch", "move"], ["lid", "key", "desk"], "ないで|いけ"),
        ("彼は{1}を{0}ませんでした。", ["開け", "買い", "売り"], ["箱", "車", "本"], "not|n't"),
    ]
)


@pytest.fixture(scope="module", params=[(), (0, 2, 5, 7), (1, 3, 4, 6)], ids=["seeds", "some", "others"])
def store(request, tmp_path_factory):
    with Translator(tmp_path_factory.mktemp("store") / "examples.db") as translator:
        for place in request.param:
            translator.add_example(*TRUE_CORRECTIONS[place])
        yield translator


@settings(max_examples=25)
@given(frame=COUNTS, number=NUMBERS)
def test_a_number_keeps_its_value_and_unit(store, frame, number):
    result = store.translate(frame[0].format(number))
    assert re.search(rf"(?<!\d)(?:{frame[1].format(number, number)})", result.text), result.text


@settings(max_examples=20)
@given(frame=WITH_CODE, code=CODES)
def test_an_identifier_survives_once(store, frame, code):
    assert store.translate(frame.format(code)).text.count(code) == 1


@settings(max_examples=20)
@given(frame=NEGATED, data=st.data())
def test_a_negation_survives(store, frame, data):
    pattern, verbs, nouns, negative = frame
    source = pattern.format(data.draw(st.sampled_from(verbs)), data.draw(st.sampled_from(nouns)))
    assert re.search(negative, store.translate(source).text)


def test_a_remark_in_brackets_takes_no_capital(seeded):
    assert re.search(r"\((?:the |a )?red book\)", seeded.translate("私はそれ(赤い本)を読みました。").text)
