"""Layout, markup and placeholders around sentences whose translations the store has, or can work out."""

import re
import shutil
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ebmt import FileError, Step, Translator
from ebmt.decoding.decoder import Decoder
from ebmt.formats.limits import LONGEST_LINE
from ebmt.pipeline import translating
from ebmt.pipeline.markup.correspondence import Correspondence

PAIRS = {
    "私はギターを弾きます。": "I play the guitar.",
    "彼は赤い車を買いました。": "He bought a red car.",
    "ありがとう。": "Thank you.",
    "ファイル": "file",
    "終了": "Exit",
    "警告": "Warning",
    "猫": "cat",
    "犬": "dog",
    "名前を付けて保存": "Save As",
    "%2$sの%1$sを開きます。": "Open %s of %s.",
    "%sをクリックします。": "Click %s.",
    "<b0>窓</b0>を閉めてください。": "Please close the <b0>window</b0>.",
    "雨です。<br24/>寒いです。": "It rains.<br24/>It is cold.",
}


@pytest.fixture(scope="module")
def translator(_empty_file, tmp_path_factory):
    with Translator(shutil.copyfile(_empty_file, tmp_path_factory.mktemp("messy") / "examples.db")) as opened:
        for ja, en in PAIRS.items():
            opened.add_example(ja, en)
        yield opened


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("  - cat\r\n\r\n\t2) dog\n", "  - 猫\r\n\r\n\t2) 犬\n"),
        ("### 猫 ###", "### cat ###"),
        ("（１）猫", "（１） cat"),
        ("猫：犬（ファイル）", "cat: dog (file)"),
        ("  -c, --cat  cat", "  -c, --cat  猫"),
        ("cat | dog > file", "猫 | 犬 > ファイル"),
        ("WARNING: I play the guitar.", "警告: 私はギターを弾きます。"),
        ("file...", "ファイル..."),
        ("🎉ありがとう。👨‍👩‍👧", "🎉Thank you.👨‍👩‍👧"),
        ("ありがとう。ありがとう。", "Thank you. Thank you."),
        ("Thank you. Thank you.", "ありがとう。ありがとう。"),
        ("THANK YOU", "ありがとう"),
        ("I PLAY THE PIANO.", "私はピアノを弾きます。"),
        ("_File", "ファイル(_F)"),
        ("E&xit...", "終了(&X)..."),
        ("終了(&X)", "E&xit"),
        ("猫(_Z)", "Cat (_Z)"),
        ("I play the <b>guitar</b>.", "私は<b>ギター</b>を弾きます。"),
        ("I <i>play</i> the [piano](a.html).", "私は[ピアノ](a.html)を<i>弾きます</i>。"),
        ("彼は<a><b>赤い</b>車</a>を買いました。", "He bought a <a><b>red</b> car</a>."),
        ("I play the _piano_.", "私は _ピアノ_ を弾きます。"),
        ("<b>ありがとう。ありがとう。</b><i>猫</i>", "<b>Thank you. Thank you.</b> <i>cat</i>"),
        ("<p>cat<br>dog</p>", "<p>猫<br>犬</p>"),
        ("Click <b>Save As</b>.", "<b>名前を付けて保存</b>をクリックします。"),
        ("Click <b>Save As...</b>.", "<b>名前を付けて保存...</b>をクリックします。"),
        ("Click File > Exit.", "ファイル > 終了をクリックします。"),
        ("I play the guitar (cat) (dog).", "私はギター(猫)を弾きます(犬)。"),
        ("彼は赤い車（猫）を買いました。", "He bought a red car (cat)."),
        ("Open %s (%d cats) of %s.", "%3$sの%1$s(%2$d匹の猫)を開きます。"),
        ("彼は赤いUTF-8を買いました。", "He bought red UTF-8."),
        ("I play the F1.", "私はF1を弾きます。"),
        ("I play the <b>Save As...</b> file.", "私は<b>名前を付けて保存...</b>ファイルを弾きます。"),
        ("[%s] ありがとう", "[%s] Thank you"),
        ("猫 [Live]", "cat [Live]"),
        ("file(s)", "ファイル"),
        ("It rains.<br24/>It is cold.", "雨です。<br24/>寒いです。"),
        ("Please close the <em>window</em>.", "<em>窓</em>を閉めてください。"),
        ("Please close the window.", "窓を閉めてください。"),
        ("Please close the box.", "箱を閉めてください。"),
        ("Click %d.", "%dをクリックします。"),
        ("Open {} of {}.", "{1}の{0}を開きます。"),
        ("Open %1 of %2.", "%2の%1を開きます。"),
        ("Click %d.\nOpen %s of %s.", "%1$dをクリックします。\n%3$sの%2$sを開きます。"),
        ("Open %.*s of %<PRIu64>.", "%3$<PRIu64>の%2$.*1$sを開きます。"),
        ('Open <a href="%s">%d</a> of %s.', '%3$sの<a href="%1$s">%2$d</a>を開きます。'),
        ("Open `%s` of `%d`.", "`%d`の`%s`を開きます。"),
        ("<<< 猫 >>>", "<<< cat >>>"),
        ("--猫--", "--cat--"),
        ("// 猫", "// cat"),
        ("&lt;猫&gt;", "&lt;cat&gt;"),
        ("ありがとうm(_ _)m", "Thank you m(_ _)m"),
        ("猫(´・ω・`)犬", "cat (´・ω・`) dog"),
        ("Thank you :) Thank you.", "ありがとう :) ありがとう。"),
        ("ありがとう🌸。", "Thank you🌸."),
        ("猫→犬／ファイル", "cat → dog / file"),
        ("猫 ～ 犬", "cat ～ dog"),
        ("Exit/Warning", "終了/警告"),
        ("第1章 猫", "Chapter 1 cat"),
        ("Thank you.I play the guitar.", "ありがとう。私はギターを弾きます。"),
        ("ありがとう.ありがとう。", "Thank you. Thank you."),
        ("I don`t play the guitar.", "私はギターを弾きません。"),
        ("I don´t play the guitar.", "私はギターを弾きません。"),
        *(
            (f"{span}をクリックします。", f"Click {span}.")
            for span in (
                *("«%s»", "&yen;500", "<%= name %>", "[[name]]", ":name"),
                *("192.168.0.1:8080", "03-1234-5678", "+81-3-1234-5678", "2024-05-01", "2024/5/1"),
            )
        ),
    ],
)
def test_everything_but_the_language_is_kept(translator, text, expected):
    assert translator.translate(text).text == expected


@pytest.mark.parametrize(
    ("text", "to"),
    [
        ("１２３：（４）", "en"),
        ("Q&A", "en"),
        ("これはPDFです。", "ja"),
        ("- The word 猫 means a cat.", "en"),
        ("%s: %d", "ja"),
    ],
)
def test_what_needs_no_translating_comes_back_as_it_is(translator, text, to):
    assert translator.translate(text, to).text == text


def test_a_sentence_that_ends_in_an_abbreviation_gets_its_stop(translator):
    assert translator.translate("I play at 9 a.m. Thank you.").text.endswith("。ありがとう。")


def test_a_quotation_of_several_sentences(translator):
    assert translator.translate("彼は「ありがとう。ありがとう。」と言った。").text.endswith(
        '"Thank you. Thank you."'
    )
    assert "「ありがとう。ありがとう。」と言" in translator.translate('He said "Thank you. Thank you."').text


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("%d冊の本", "%d books"),
        ("%lu分", "%lu minutes"),
        ("%d seconds", "%d秒"),
        ("%sは%d冊の本を買いました。", "%s bought %d books."),
        ("%d冊の本を%sが買いました。", "%2$s bought %1$d books."),
    ],
)
def test_a_placeholder_for_an_integer_takes_a_counter(empty, text, expected):
    assert empty.translate(text).text == expected


def test_markup_does_not_decide_the_language(translator):
    assert translator.translate('<a href="https://example.com/a/long/address">猫</a>').to == "en"


def test_one_word_gives_one_word(translator):
    assert translator.translate("ギター").text == "guitar"


@pytest.mark.parametrize(
    ("target", "steps", "marked"),
    [
        ("門戸を開く", [("door", "戸", 0)], "門戸"),
        ("門戸と戸", [("door", "戸", 0)], "戸"),
        (
            "ドアは開いています",
            [("The door is open.", "ドアは開いています", 0), ("open", "開く", 1), ("door", "ドア", 1)],
            "ドア",
        ),
    ],
)
def test_a_pair_of_tags_encloses_whole_words_and_no_others(target, steps, marked):
    steps = [Step(source, words, "dictionary", depth=depth) for source, words, depth in steps]
    start, end = Correspondence(target, steps, None).find("door", [(0, len(target))], 0)
    assert (start, end) == (target.rindex(marked), target.rindex(marked) + len(marked))


def test_alternatives_have_the_marks_too(translator):
    others = translator.translate("I play the <b>drum</b>.", alternatives=2).alternatives
    assert [bool(re.search("<b>.+</b>", other)) for other in others] == [True, True]


WORDS = st.sampled_from(
    [
        "猫",
        "が",
        "を",
        "の",
        "弾きます",
        "。",
        "、",
        "「",
        "」",
        "I",
        "play",
        "the",
        "cat",
        "not",
        "and",
        "of",
        ".",
        ",",
        "?",
        ":",
        "-",
        "(",
        ")",
        "...",
    ]
)
SPANS = [
    "%(n)d",
    "{name}",
    "{{a.b}}",
    "`a b`",
    "https://example.com/a",
    "me@example.com",
    "😊",
    "&copy;",
    "--all",
]


@settings(max_examples=150)
@given(
    st.text(max_size=40) | st.text("aあ猫 .*_<>/[]()%s{}`&;\\\n\ue000\ud800", max_size=25),
    st.sampled_from(["en", "ja"]),
)
def test_any_text_translates(translator, text, to):
    result = translator.translate(text, to)
    assert result.source == text
    assert result.confidence > 0 or text not in result.unknown  # the mark of a fault in the engine
    assert result.text.count("\n") == text.count("\n")


@settings(max_examples=60)
@given(st.lists(WORDS, max_size=8), st.lists(st.sampled_from(SPANS), unique=True), st.randoms())
def test_protected_spans_come_out_exactly_once(translator, words, spans, random):
    pieces = words + spans
    random.shuffle(pieces)
    for to in ("en", "ja"):
        text = translator.translate(" ".join(pieces), to).text
        assert [text.count(span) for span in spans] == [1] * len(spans)


def tagged(inner):
    return st.tuples(st.sampled_from(["b", "i", "g1"]), st.lists(inner, max_size=3)).map(
        lambda pair: f"<{pair[0]}>{' '.join(pair[1])}</{pair[0]}>"
    )


@settings(max_examples=60)
@given(
    st.lists(st.recursive(WORDS | st.just("<br/>"), tagged, max_leaves=5), max_size=5),
    st.sampled_from(["en", "ja"]),
)
def test_tags_stay_well_nested(translator, pieces, to):
    def tags(text):
        return sorted(element.tag for element in ElementTree.fromstring(f"<r>{text}</r>").iter())

    assert tags(translator.translate(" ".join(pieces), to).text) == tags(" ".join(pieces))


def test_a_fault_of_the_engine_costs_one_sentence(translator, monkeypatch, caplog):
    monkeypatch.setattr(Decoder, "translate", lambda *_: [][0])
    result = translator.translate("Thank you. I sing.")
    assert (result.text, result.confidence, result.unknown) == ("ありがとう。I sing.", 0, ["I sing."])
    assert "'I sing.' could not be translated" in caplog.text


@pytest.mark.parametrize(("text", "word", "count"), [("猫" * 2000, "cat", 100), ("cat " * 2000, "猫", 2000)])
def test_a_long_run_of_nouns_is_translated_in_parts(translator, text, word, count):
    assert translator.translate(text).text.count(word) >= count


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("cat\n" + "a" * (LONGEST_LINE + 1), "line 2: it is longer than the limit of 2,000,000 characters"),
        (
            "cat\n\n" + "<b>" * 257 + "cat" + "</b>" * 257,
            "line 3: its markup is nested deeper than the limit of 256",
        ),
    ],
    ids=["line", "depth"],
)
def test_past_a_limit_the_text_is_refused(translator, text, message):
    with pytest.raises(FileError, match=message):
        translator.translate(text)


def test_markup_at_the_limit_is_translated(translator):
    deep = "<b>" * 256 + "{}" + "</b>" * 256
    assert (
        translator.translate(f"I play the {deep.format('guitar')}.").text
        == f"私は{deep.format('ギター')}を弾きます。"
    )


def test_workers_give_the_same_results_in_the_same_order(translator, monkeypatch):
    monkeypatch.setattr(translating, "_MOST_PASSAGES", 2)
    texts = [f"I play the <b>{thing}</b>." for thing in ("piano", "harp", "flute", "drum", "harp")] + [
        "",
        "- dog",
    ]
    assert translator.translate_many(texts, workers=2) == translator.translate_many(texts)


def test_short_input_starts_no_workers(translator, monkeypatch):
    monkeypatch.setattr(translating, "_translated_elsewhere", None)
    assert len(translator.translate_many(map(str, range(400)), workers=None)) == 400
