"""Both passes from end to end, on a small shop's memory: model-written pairs, imported as a user's."""

import json
import os
from pathlib import Path

import pytest
from searches import assert_scores_are_weighted_features, ranking_of

from ebmt import Translator
from ebmt.decoding.decoder import Decoder
from ebmt.model import features as f
from ebmt.model.pattern import Layer
from ebmt.text.language import Language
from ebmt.training.evaluation import directed, reference_pairs

DATA = Path(__file__).parents[1] / "data"
HELD_OUT = reference_pairs(DATA / "held-out.tsv")
# To write the lists again after a change that is meant to move them, run this file with EBMT_WRITE_N_BEST=1,
# and read the difference.
N_BEST_FILE = DATA / "n-best.json"
N_BEST = json.loads(N_BEST_FILE.read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def memory(tmp_path_factory):
    with Translator(tmp_path_factory.mktemp("shop") / "shop.db") as translator:
        translator.import_files([DATA / "memory.tsv"], workers=1)
        yield translator


@pytest.mark.parametrize(("to", "floor"), [("en", 95), ("ja", 93)])
def test_unseen_sentences_keep_their_chrf(memory, to, floor):
    assert memory.evaluate(DATA / "held-out.tsv", to).chrf >= floor


def test_the_n_best_lists(memory):
    results = [memory.translate(source, alternatives=4) for source in N_BEST]
    found = {result.source: [result.text, *result.alternatives] for result in results}
    if os.environ.get("EBMT_WRITE_N_BEST"):
        N_BEST_FILE.write_text(json.dumps(found, ensure_ascii=False, indent=2) + "\n", encoding="utf-8")
    assert found == N_BEST


@pytest.mark.parametrize("to", Language)
def test_every_kind_of_span_edge_is_in_some_candidate_and_every_score_adds_up(memory, to):
    used = set()
    for source, _ in directed(HELD_OUT[::3], to):
        ranking = ranking_of(memory, source, to)
        assert_scores_are_weighted_features(ranking)
        parts = [
            p.edge
            for c in ranking.candidates
            for p in c.hypothesis.derivation()
            if p.edge.layer is Layer.SPAN
        ]
        used.update(feature for edge in parts for feature in edge.features)
    assert {f.PHRASE, f.REPAIR, f.FRAGMENT_SIZE} <= used


@pytest.mark.parametrize("to", Language)
def test_a_batch_gives_what_its_sentences_give_alone(memory, to):
    sources = [source for source, _ in directed(HELD_OUT[:12], to)]
    together = memory.translate_many(sources, to)
    with Translator(memory._database.file) as fresh:
        assert [fresh.translate(source, to) for source in reversed(sources)][::-1] == together


def test_a_fault_in_retrieval_costs_one_sentence_of_a_batch(memory, monkeypatch):
    tree = Decoder._tree
    monkeypatch.setattr(Decoder, "_tree", lambda self, s: [][0] if s[0][0].text == "Cats" else tree(self, s))
    broken, sound = memory.translate_many(["Cats swim.", "Dogs swim."], "ja")
    assert (broken.text, broken.confidence) == ("Cats swim.", 0)
    assert "犬" in sound.text


def test_spaces_and_emphasised_names_follow_the_store(empty):
    for ja, en in (
        ("*path* を開きます。", "Open *path*."),
        ("*name* を Python で読みます。", "Read *name* in Python."),
        ("私は *size* を Java で見ました。", "I saw *size* in Java."),
    ):
        empty.add_example(ja, en)
    assert "*color* " in empty.translate("She changed *color* yesterday.").text
    assert " Ruby " in empty.translate("She likes Ruby very much.").text


def test_an_emphasised_word_is_otherwise_translated(seeded):
    assert "*色*" in seeded.translate("She changed the *color* yesterday.").text


def test_a_word_has_the_sense_of_its_sentences_field(seeded):
    assert "ライブラリ" in seeded.translate("Install the library on the server.").text
    assert "図書館" in seeded.translate("My sister walked to the library.").text
