import pytest

from ebmt.generation.english import english_text, graded, in_case, plural, verb_form
from ebmt.generation.japanese import conjugate, japanese_text, voice
from ebmt.model.target import WordClass


@pytest.mark.parametrize(
    ("word", "word_class", "polite", "negative", "past", "potential"),
    [
        ("書く", "godan", "書きます", "書かない", "書いた", "書けます"),
        ("行く", "godan", "行きます", "行かない", "行った", "行けます"),
        ("泳ぐ", "godan", "泳ぎます", "泳がない", "泳いだ", "泳げます"),
        ("読む", "godan", "読みます", "読まない", "読んだ", "読めます"),
        ("買う", "godan", "買います", "買わない", "買った", "買えます"),
        ("待つ", "godan", "待ちます", "待たない", "待った", "待てます"),
        ("話す", "godan", "話します", "話さない", "話した", "話せます"),
        ("ある", "godan", "あります", "ない", "あった", "ありえます"),
        ("分かる", "godan", "分かります", "分からない", "分かった", "分かります"),
        ("食べる", "ichidan", "食べます", "食べない", "食べた", "食べられます"),
        ("する", "suru", "します", "しない", "した", "できます"),
        ("来る", "kuru", "来ます", "来ない", "来た", "来られます"),
    ],
)
def test_japanese_verbs(word, word_class, polite, negative, past, potential):
    def said(form, auxiliary):
        tokens, voiced = conjugate(word, WordClass(word_class), form)
        return "".join(tokens) + (voice(auxiliary) if voiced else auxiliary)

    forms = (
        said("stem", "ます"),
        said("negative", "ない"),
        said("euphonic", "た"),
        said("potential-stem", "ます"),
    )
    assert forms == (polite, negative, past, potential)


@pytest.mark.parametrize(
    ("word", "past"), [("高い", "高かっ"), ("いい", "よかっ"), ("かわいい", "かわいかっ")]
)
def test_japanese_adjectives(word, past):
    assert conjugate(word, WordClass.ADJECTIVE, "euphonic") == ((past,), False)


@pytest.mark.parametrize(
    ("verb", "form", "agreement", "expected"),
    [
        ("be", "present", "first", "am"),
        ("be", "past", "plural", "were"),
        ("have", "present", "", "has"),
        ("study", "present", "", "studies"),
        ("study", "present", "plural", "study"),
        ("go", "past", "", "went"),
        ("write", "participle", "", "written"),
        ("swim", "ing", "", "swimming"),
        ("re-read", "ing", "", "re-reading"),
    ],
)
def test_english_verbs(verb, form, agreement, expected):
    assert verb_form(verb, form, agreement) == expected


def test_english_nouns_pronouns_and_adjectives():
    assert [plural(noun) for noun in ("child", "box", "person", "LAN")] == [
        "children",
        "boxes",
        "people",
        "LANs",
    ]
    assert in_case(("I",), "") == ("me",)
    assert in_case(("they",), "possessive") == ("their",)
    assert in_case(("the", "boys"), "possessive") == ("the", "boys", "'")
    assert graded("big", "comparative") == ("bigger",)
    assert graded("good", "superlative") == ("best",)
    assert graded("beautiful", "comparative") == ("more", "beautiful")


@pytest.mark.parametrize(
    ("tokens", "text"),
    [
        ("it is a apple , a hour and an university .", "It is an apple, an hour and a university."),
        ("he can n't come , and will n't .", "He can't come, and won't."),
        ("I can not go , .", "I cannot go."),
        ("I am n't Tom 's friend .", "I am not Tom's friend."),
        ('he said " yes " ( twice ) .', 'He said "yes" (twice).'),
        ("iPhones sell .", "iPhones sell."),
        ("use ' foo ' and ' bar ' .", "Use 'foo' and 'bar'."),
        ("the boys ' and girls ' room .", "The boys' and girls' room."),
    ],
)
def test_english_text(tokens, text):
    assert english_text(tokens.split(), as_sentence=True) == text


def test_japanese_text():
    assert (
        japanese_text(["、", "New", "York", "です", "か", "、", "。", "本当", "?"])
        == "New Yorkですか。本当？"
    )
