"""The condition language: its syntax, its errors and its vocabularies."""

import ast
import re
from decimal import Decimal
from pathlib import Path

import pytest

import ebmt
from ebmt.analysis.analyser import Analyser, build_tree
from ebmt.analysis.quantities import placed_quantities
from ebmt.rules.clauses.connectives import TRANSLATED_CLAUSE
from ebmt.rules.conditions import PHRASE, Attribute, ConditionError, Relative, Vocabulary, condition
from ebmt.rules.noun_phrases.nouns import NOUN, labels
from ebmt.rules.quantities.facts import QUANTITY, facts_in, facts_of
from ebmt.text.language import Language
from ebmt.text.normalisation import normalise
from ebmt.text.tables import read_table

TEXT = Vocabulary(
    "text",
    {"upper": str.isupper, "digits": str.isdigit},
    attributes={"word": Attribute(lambda text: [text]), "vowel": Attribute(list, set("aeiou"))},
    measures={"length": lambda text: Decimal(len(text))},
    relatives={"rest": Relative(lambda text: (text[1:],) if text[1:] else None)},
)
TEXTS = ["", "a", "AB", "aB", "12", "a b"]


def tree_of(text):
    language = Language.EN if text.isascii() else Language.JA
    return build_tree(Analyser().parse([normalise(text)], language)[0], language)


@pytest.mark.parametrize(
    ("text", "passing"),
    [
        ("", TEXTS),
        ("any", TEXTS),
        ("!any", []),
        ("upper|digits", ["AB", "12"]),
        ("!upper|digits", ["", "a", "aB", "12", "a b"]),
        ("upper|digits|=a !=12", ["a", "AB"]),
        ("length>0 !upper !digits length<3", ["a", "aB"]),
        ("=a,12", ["a", "12"]),
        ("word=a,12", ["a", "12"]),
        ("!=a,12,AB", ["", "aB", "a b"]),
        ("=a|upper", ["a", "AB"]),
        ("=a,upper", ["a"]),
        ("=-,a_b", ["", "a b"]),
        ("vowel=a,e", ["a", "aB", "a b"]),
        ("length<2", ["", "a"]),
        ("length<=2 length>=2", ["AB", "aB", "12"]),
        ("length>2.5", ["a b"]),
        ("rest~upper", ["AB", "aB"]),
        ("rest~!upper", ["12", "a b"]),
        ("!rest~upper", ["", "a", "12", "a b"]),
        ("rest~=2|=a", ["a", "12"]),
        ("rest~rest~=b", ["a b"]),
    ],
)
def test_what_a_condition_means(text, passing):
    assert list(filter(TEXT.compile(text).holds, TEXTS)) == passing


def test_a_condition_is_compiled_once():
    assert condition("leaf role=object") is condition("leaf role=object")


@pytest.mark.parametrize(
    ("vocabulary", "text", "cause"),
    [
        (PHRASE, "leaf persn", "`persn` is not a predicate of a phrase (did you mean `person`?)"),
        (PHRASE, "rol=subject", "`rol` is not an attribute of a phrase (did you mean `role`?)"),
        (PHRASE, "role=object,subjct", "`subjct` is not a value of `role` (did you mean `subject`?)"),
        (PHRASE, "is=present", "`present` is not a value of `is`"),
        (PHRASE, "parnt~clause", "`parnt` is not a relative of a phrase"),
        (PHRASE, "value<3", "`value` is not a measure of a phrase"),
        (PHRASE, "=行く|来る", "`来る` is not a test"),
        (PHRASE, "(noun|verb)", "`(noun` is not a test"),
        (PHRASE, "noun | verb", "a test is missing"),
        (PHRASE, "! noun", "a test is missing"),
        (PHRASE, "parent~", "a test is missing"),
        (PHRASE, "link=", "a value is missing"),
        (PHRASE, "=go, come", "a value is missing"),
        (PHRASE, "link==に", "the value `=に` contains `=`"),
        (PHRASE, "=go,!come", "the value `!come` contains `!`"),
        (NOUN, "!kinn", "`kinn` is not a predicate of a noun"),
        (QUANTITY, "!mony", "`mony` is not a predicate of a quantity"),
        (QUANTITY, "value<ten", "`value<` must be followed by a number"),
        (QUANTITY, "unit=ズンバラ", "`ズンバラ` is not a value of `unit`"),
        (QUANTITY, "affix=agoo", "`agoo` is not a value of `affix`"),
        (QUANTITY, "governor=spent", "`spent` is not a value of `governor`"),
        (QUANTITY, "parent~money", "`money` is not a predicate of a phrase"),
        (TRANSLATED_CLAUSE, "subjct", "`subjct` is not a predicate of a translated clause"),
    ],
)
def test_a_faulty_condition_says_what_is_wrong(vocabulary, text, cause):
    with pytest.raises(ConditionError) as caught:
        vocabulary.compile(text)
    assert str(caught.value).startswith(cause)
    assert str(caught.value).endswith(f"in the condition `{text}`")


def test_a_predicate_cannot_shadow_another():
    with pytest.raises(ConditionError, match="`upper` of a text is defined twice"):
        Vocabulary("text", {"upper": str.isupper}, {"upper": str.istitle})


@pytest.mark.parametrize(
    ("text", "lemmas"),
    [
        ("person", ["先生"]),
        ("role=object|link=で", ["公園", "本"]),
        ("nominal parent~is=negated !place", ["先生", "本"]),
        ("clause is=past has=object with=で subject~animate", ["読む"]),
        ("!parent~any", ["読む"]),
    ],
)
def test_conditions_about_phrases(text, lemmas):
    tree = tree_of("先生は公園で本を読まなかった。")
    assert [phrase.lemma for phrase in tree.phrases if condition(text)(tree, phrase)] == lemmas


@pytest.mark.parametrize(
    ("text", "lemmas"), [("kin person", ["兄"]), ("=自転車,車 sole", ["自転車"]), ("leaf owner", ["兄"])]
)
def test_conditions_about_nouns(text, lemmas):
    tree = tree_of("兄の自転車")
    assert [noun.lemma for noun in tree.phrases if NOUN.compile(text).holds(labels(tree, noun))] == lemmas


@pytest.mark.parametrize(
    ("sentence", "holding", "failing"),
    [
        (
            "経費を約100万円と見積もった。",
            "money degree round digits unit=円 affix=about affix=approximation value>=1000000 precision<0.17",
            "plain|one|range|moment|rate|in-phrase",
        ),
        (
            "経費を約100万円と見積もった。",
            "in-clause sentence link=と governor=estimate parent~is=past",
            "link=-|governor=spend|parent~is=negated",
        ),
        ("5月5日に来る。", "moment day link=に", "clock|date|decade|whole|value>0"),
        ("三冊の本", "counter plain in-phrase parent~=本", "digits|sentence|in-clause"),
    ],
)
def test_conditions_about_quantities(sentence, holding, failing):
    tree = tree_of(sentence)
    (placed,) = placed_quantities(tree).values()
    assert [term for term in holding.split() if not facts_in(tree, placed).hold(term)] == []
    assert not facts_in(tree, placed).hold(failing)


def test_a_quantity_without_a_phrase_has_no_context():
    (placed,) = placed_quantities(tree_of("100円")).values()
    assert facts_of(placed.quantity).hold("money !link=- !role=root !parent~any !governor=spend !sentence")


def test_the_conditions_in_the_source_compile():
    """Those inside a function are compiled only when it first runs."""
    vocabularies, found = {"condition": PHRASE, "hold": QUANTITY}, []
    for path in Path(ebmt.__file__).parent.rglob("*.py"):
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            name = isinstance(call, ast.Call) and getattr(call.func, "id", getattr(call.func, "attr", ""))
            if name in vocabularies and call.args:
                text = call.args[0]
                choices = [text.body, text.orelse] if isinstance(text, ast.IfExp) else [text]
                found += [vocabularies[name].compile(c.value) for c in choices if isinstance(c, ast.Constant)]
    assert {"age", "one link=for,in"} <= {compiled.text for compiled in found}


@pytest.mark.parametrize("vocabulary", [PHRASE, NOUN, QUANTITY, TRANSLATED_CLAUSE], ids=lambda v: v.kind)
def test_the_manual_lists_every_name(vocabulary):
    page = (Path(__file__).parents[2] / "docs" / "rules.md").read_text(encoding="utf-8")
    section = page.partition(f"### {vocabulary.kind.capitalize()}\n")[2].partition("\n##")[0]
    package = {"phrase": "ebmt.rules", "noun": "ebmt.rules.noun_phrases"}.get(vocabulary.kind)
    classes = {row["name"] for row in read_table(package, "classes")} if package else set()
    names = {*vocabulary.predicates, *vocabulary.measures, *(f"{name}=" for name in vocabulary.attributes)}
    assert names - classes - set(re.findall("`(.+?)`", section)) == {"any"}
