"""With no example at all, the rules and the dictionary still give a grammatical sentence."""

import re
import shutil

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ebmt import Translator


@pytest.fixture(scope="module")
def rules(_empty_file, tmp_path_factory):
    with Translator(
        shutil.copyfile(_empty_file, tmp_path_factory.mktemp("rules") / "empty.db")
    ) as translator:
        yield translator


@pytest.mark.parametrize(
    ("text", "polite", "plain"),
    [
        ("He swims.", "彼は泳ぎます。", "彼は泳ぐ。"),
        ("He did not swim.", "彼は泳ぎませんでした。", "彼は泳がなかった。"),
        ("Did he swim?", "彼は泳ぎましたか。", "彼は泳いだ？"),
        ("He is swimming.", "彼は泳いでいます。", "彼は泳いでいる。"),
        ("Swim.", "泳いでください。", "泳いで。"),
        ("Please don't swim.", "泳がないでください。", "泳がないで。"),
        ("Let's swim.", "泳ぎましょう。", "泳ごう。"),
        ("He can swim.", "彼は泳げます。", "彼は泳げる。"),
        ("He must swim.", "彼は泳がなければなりません。", "彼は泳がなければならない。"),
        ("He must not swim.", "彼は泳いではいけません。", "彼は泳いではいけない。"),
        ("She wanted to swim.", "彼女は泳ぎたかったです。", "彼女は泳ぎたかった。"),
        ("He might swim.", "彼は泳ぐかもしれません。", "彼は泳ぐかもしれない。"),
        ("He was not a student.", "彼は学生ではありませんでした。", "彼は学生ではなかった。"),
        ("The cat was not heavy.", "猫は重くありませんでした。", "猫は重くなかった。"),
        ("The cat was stolen.", "猫は盗まれました。", "猫は盗まれた。"),
    ],
)
def test_japanese_is_polite_or_plain(rules, text, polite, plain):
    assert rules.translate(text).text == polite
    assert rules.translate(text, style="plain").text == plain


@pytest.mark.parametrize(
    ("text", "pattern"),
    [
        ("The dog is heavier than the cat.", "犬は猫より重いです。"),
        ("I think that he swam.", "私は彼[はが]泳いだと思います。"),
        ("If he swims, she will laugh.", "彼が(泳いだら|泳げば)、彼女は笑います。"),
        ("She laughed because he swam.", "彼が泳いだので、彼女は笑いました。"),
        ("She swam and laughed.", "彼女は泳いで笑いました。"),
        ("He sold the cat that she bought.", "彼は彼女が買った猫を売りました。"),
        ("彼は泳ぎます。", r"He swims\."),
        ("彼らは泳ぎませんでした。", r"They did( not|n't) swim\."),
        ("彼女はどこで泳ぎましたか。", r"Where did she swim\?"),
        ("誰が泳ぎましたか。", r"Who swam\?"),
        ("彼は学生ですか。", r"Is he a student\?"),
        ("私たちは泳いでいました。", r"We were swimming\."),
        ("泳いでください。", r"Please swim\."),
        ("泳ぐな。", r"Don't swim\."),
        ("泳ぎましょうか。", r"Shall we swim\?"),
        ("彼女は泳げます。", r"She can swim\."),
        ("彼は泳がなければならなかった。", r"He had to swim\."),
        ("彼は泳ぎたくない。", r"He does( not|n't) want to swim\."),
        ("猫は盗まれた。", r"The cat was stolen\."),
        ("犬は猫より重い。", r"The dog is heavier than (the|a) cat\."),
        ("私は彼が泳いだと思う。", r"I think (that )?he swam\."),
        ("彼が泳いだので、彼女は笑った。", r"She laughed because he swam\.|He swam, so she laughed\."),
        ("彼は彼女が買った猫を売った。", r"He sold (the|a) cat (that )?she bought\."),
        ("「彼は泳ぎましたか」「泳ぎました」", r'"Did he swim\?" "(I|He) swam\."'),
        ("男達は泳いだ。", r"(The m|M)en swam\."),
        ("彼は猫を知っている。", r"He knows (the|a) cat\."),
        ("The cat is on the desk.", "猫は机(の上)?にいます。"),
        ("彼は何も買いませんでした。", r"He (bought nothing|did( not|n't) buy anything)\."),
    ],
)
def test_clauses(rules, text, pattern):
    result = rules.translate(text).text
    assert re.fullmatch(pattern, result), result


def test_an_unknown_word_is_copied_and_listed(rules):
    known, unknown = rules.translate_many(["He bought a cat.", "He bought a blorptang."])
    assert (unknown.text, unknown.unknown) == ("彼はblorptangを買いました。", ["blorptang"])
    assert unknown.confidence < known.confidence


PIECES = "I you the is was not to and of who go book big , . ? \" ( 's want 3 %s "
PIECES += "私 は が を の 本 行っ た て ない です か 、 。 「 お"


@settings(max_examples=120)
@given(st.one_of(st.text(max_size=30), st.lists(st.sampled_from(PIECES.split()), max_size=14).map(" ".join)))
def test_any_text_gives_some_output(seeded, text):
    for to in ("en", "ja"):
        result = seeded.translate(text, to)
        assert bool(result.text.strip()) == bool(text.strip())
        assert 0 <= result.confidence <= 1
