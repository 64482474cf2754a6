import pytest
from hypothesis import given
from hypothesis import strategies as st

from ebmt.text.language import Language, guess_language
from ebmt.text.normalisation import comparable, normalise
from ebmt.text.protection import mask_token, restore
from ebmt.text.sentences import LONGEST_SENTENCE, sentence_spans

JA, EN = Language.JA, Language.EN


@pytest.mark.parametrize(
    ("text", "language"),
    [
        ("これはペンです。", JA),
        ("PostgreSQLのWALファイル", JA),
        ("ﾊﾟｽﾜｰﾄﾞ", JA),
        ("東京", JA),
        ("This is a pen.", EN),
        ("What does the word 猫 mean in English?", EN),
        ("1998", EN),
    ],
)
def test_language_is_guessed_from_the_script(text, language):
    assert guess_language(text) is language


@pytest.mark.parametrize(
    ("text", "normalised", "protected"),
    [
        ("ﾊﾟｽﾜｰﾄﾞ", "パスワード", ()),
        ("  I  don’t\tknow ", "I don't know", ()),
        ("ＡＢＣ１２３", "ABC123", ()),
        ('file "%s": %m', "file \ue000: \ue001", ('"%s"', "%m")),
        ("see https://example.com/a?x=1.", "see \ue000.", ("https://example.com/a?x=1",)),
        ("{{user.name}}さん", "\ue000さん", ("{{user.name}}",)),
        ("100% sure", "100% sure", ()),
    ],
)
def test_normalisation(text, normalised, protected):
    result = normalise(text)
    assert (result.text, result.protected) == (normalised, protected)


def test_offsets_point_into_the_text_as_given():
    result = normalise(" ﾊﾟﾝを %s")
    assert [result.original_span(n, n + 1) for n in (0, 1, 4)] == [(1, 3), (3, 4), (6, 8)]


@given(st.text())
def test_every_character_has_an_origin(text):
    result = normalise(text)
    assert len(result.origins) == len(result.text)
    assert list(result.origins) == sorted(result.origins)
    assert all(0 <= start < end <= len(text) for start, end in result.origins)


def test_printf_arguments_are_numbered_only_when_they_change_places():
    first, second = mask_token(0), mask_token(1)
    assert restore(f"{first} {second}", ["%s", "%d"]) == "%s %d"
    assert restore(f"{second} {first}", ['"%s"', "%d"]) == '%2$d "%1$s"'


def test_spellings_of_one_sentence_compare_equal():
    assert comparable("Ｉ don’t  know？") == comparable("I don't know?")


@pytest.mark.parametrize(
    ("text", "language", "sentences"),
    [
        ("雨だ。寒い。帰ろう", JA, ["雨だ。", "寒い。", "帰ろう"]),
        ("本当？彼は「行く！」と言った。", JA, ["本当？", "彼は「行く！」と言った。"]),
        ("Mr. Smith is a doctor. He is kind.", EN, ["Mr. Smith is a doctor.", "He is kind."]),
        ("It costs 3.5 dollars. So do I.", EN, ["It costs 3.5 dollars.", "So do I."]),
        ('"Who is it?" "It is me."', EN, ['"Who is it?"', '"It is me."']),
        ("   ", EN, []),
    ],
)
def test_sentences(text, language, sentences):
    assert [text[start:end] for start, end in sentence_spans(text, language)] == sentences


@given(st.text('あ猫、。「」 aB.?"', max_size=900), st.sampled_from(Language))
def test_sentences_are_bounded_and_lose_nothing(text, language):
    pieces = [text[start:end] for start, end in sentence_spans(text, language)]
    assert "".join(pieces).replace(" ", "") == text.replace(" ", "")
    assert all(0 < len(piece) <= LONGEST_SENTENCE[language] for piece in pieces)
