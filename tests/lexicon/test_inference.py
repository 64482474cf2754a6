from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ebmt import InputError
from ebmt.analysis.terms.entry import infer_term
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.proper_names import names
from ebmt.lexicon.semantics import thesaurus, wordnet
from ebmt.lexicon.semantics.thesaurus import Word
from ebmt.text.language import Language
from ebmt.text.tables import read_table

SAMPLE = Path(__file__).parents[1] / "data" / "terms.tsv"  # model-labelled


def lineage(*classes):
    return {name for own in classes for name in (own, *thesaurus.ancestors(own))}


@pytest.mark.parametrize(
    ("en", "head"),
    [
        ("treatment", "treatment"),
        ("radiation treatment", "treatment"),
        ("point of view", "point of view"),
        ("officer in charge of quality", "officer"),
        ("bus that runs on hydrogen", "bus"),
        ("person responsible for safety", "person"),
        ("knife made of steel", "knife"),
        ("nested queries", "query"),
        ("acceptance criteria", "criterion"),
        ("new infectious disease", "infectious disease"),
        ("the due date (of an order)", "due date"),
        ("e-scooter", "scooter"),
        ("blue zumbara", "zumbara"),
    ],
)
def test_english_head(en, head):
    assert infer_term("用語", en).head == head


@pytest.mark.parametrize(
    ("ja", "en", "kind"),
    [
        ("郵政大臣", "Minister of Posts and Telecommunications", None),
        ("汎用ＧＳ", "general-purpose GS", None),
        ("ＩＧＳ", "IGS", None),
        ("請求書", "Invoice", None),
        ("基本設計書", "Basic Design Document", None),
        ("顧客ＩＤ", "Customer ID", None),
        ("ＭＰ３変換器", "MP3 converter", None),
        ("ＰＣ９８００", "PC9800", "product"),
        ("ＶＯＳ３．２", "VOS3.2", "product"),
        ("Ｘ．２５プロトコル", "X.25 protocol", "product"),
        ("pg_dump", "pg_dump", "product"),
        ("北大西洋条約機構", "NATO", "organization"),
        ("浜風ドルフィンズ", "Hamakaze Dolphins", "organization"),
        ("朝霧新聞", "Asagiri Shimbun", "organization"),
        ("桜野市", "Sakurano", "place"),
        ("白樺川", "Shirakaba river", "place"),
        ("石川舞", "Mai Ishikawa", "person"),
        ("ハリー・ポッター", "Harry Potter", "person"),
    ],
)
def test_noun_type_and_kind(ja, en, kind):
    term = infer_term(ja, en)
    assert (term.proper, term.kind) == (kind is not None, kind)


@pytest.mark.parametrize(
    ("ja", "en", "under"),
    [
        ("放射線治療", "radiation treatment", "treatment.n.01"),
        ("河川敷の土手", "bank", "geological_formation.n.01"),
        ("地方の銀行", "bank", "organization.n.01"),
        ("ズンドコギター", "zundoko", "guitar.n.01"),
        ("ズンバラ", "zumbara guitar", "guitar.n.01"),
        ("ズンバラ", "zumbaraware", "software.n.01"),
        ("ズンバラ室", "zumbara", "room.n.01"),
        ("ズンドコボール", "zundoko ball", "athletic_game.n.01"),
        ("ポヨ球", "poyo ball", "athletic_game.n.01"),
        ("南海国際空港", "Nankai International Airport", "airport.n.01"),
        ("共用会議室", "shared meeting rooms", "room.n.01"),
    ],
)
def test_the_class_that_both_sides_allow_comes_first(ja, en, under):
    assert under in lineage(infer_term(ja, en).classes[0])


def test_katakana_counts_by_whole_words():
    assert infer_term("ズンバラパン", "zumbarapn").classes == ()


@pytest.mark.parametrize(
    ("ja", "en", "pos"),
    [
        ("デプロイする", "deploy", Pos.VERB),
        ("配備", "to deploy", Pos.VERB),
        ("巻き戻す", "roll back", Pos.VERB),
        ("エモい", "emotional", Pos.ADJECTIVE),
        ("堅牢な", "robust", Pos.ADJECTIVAL_NOUN),
        ("検索", "search", Pos.NOUN),
        ("やること表", "to do list", Pos.NOUN),
        ("すばる", "Subaru", Pos.NOUN),
    ],
)
def test_part_of_speech(ja, en, pos):
    assert infer_term(ja, en).pos is pos


def test_the_sample_as_a_whole():
    rows = [line.split("\t") for line in SAMPLE.read_text(encoding="utf-8").splitlines()[1:]]
    terms = [(infer_term(ja, en), proper == "yes", set(under.split())) for ja, en, proper, under in rows]
    assert all(0 < len(term.classes) <= 5 for term, _, _ in terms)
    assert sum(term.proper == proper for term, proper, _ in terms) >= 0.98 * len(terms)
    assert sum(bool(under & lineage(*term.classes)) for term, _, under in terms) >= 0.97 * len(terms)
    assert sum(bool(under & lineage(term.classes[0])) for term, _, under in terms) >= 0.88 * len(terms)


def test_the_tables_name_real_classes():
    for table, column in (("designators", "classes"), ("name_kinds", "under"), ("name_kinds", "class")):
        for name in (
            name for row in read_table("ebmt.lexicon.proper_names", table) for name in row[column].split()
        ):
            assert wordnet.synset(wordnet.synset_named(name)).name == name


def test_the_thesaurus_takes_class_names_for_a_lemma():
    guitar, tennis = (Word(Language.EN, word, Pos.NOUN) for word in ("guitar", "tennis"))
    term = Word(
        Language.JA, "athletic_game.n.01 ball.n.01 plaything.n.0", Pos.NOUN
    )  # cut short, as keywords are
    assert thesaurus.similarity(term, tennis) > thesaurus.similarity(term, guitar)
    assert thesaurus.membership(Word(Language.JA, "guitar.n.01", Pos.NAME), "device.n.01") == 1


@pytest.mark.parametrize(
    ("language", "lemma", "pos", "under"),
    [
        (Language.JA, "ズンドコギター", Pos.NOUN, "guitar.n.01"),
        (Language.JA, "霧沢ヶ原市", Pos.NAME, "city.n.01"),
        (Language.EN, "zumbaraboat", Pos.NOUN, "vehicle.n.01"),
    ],
)
def test_an_unknown_compound_has_the_class_of_its_ending(language, lemma, pos, under):
    assert thesaurus.membership(Word(language, lemma, pos), under) > 0.5


@pytest.mark.parametrize(
    ("ja", "en"), [("エマ", "Emma"), ("ケイト", "Kate"), ("林", "Hayashi"), ("山本", "Yamamoto")]
)
def test_names_in_their_usual_spelling(ja, en):
    assert (names.name_to_english(ja)[0].text, names.name_to_japanese(en)[0].text) == (en, ja)


@given(*[st.text("あるいなするアーン山市者・ aAeSs-.,()1０'%\u0301\u200b", max_size=8)] * 2)
def test_any_pair_is_a_term_or_is_refused(ja, en):
    try:
        term = infer_term(ja, en)
    except InputError:
        return
    assert len(term.to_dict()["classes"]) <= 5
