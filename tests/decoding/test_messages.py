"""A translator's memory of program messages, model-written from a few patterns: spans, tuning and evaluation."""

import itertools
import json
import shutil

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from searches import assert_scores_are_weighted_features, ranking_of

from ebmt import InputError, Translator
from ebmt.analysis.segments import segments
from ebmt.decoding.rerank.lexical import fidelity
from ebmt.decoding.rerank.ngrams import sentence_chrf
from ebmt.model.weights import default_weights
from ebmt.text.language import Language
from ebmt.training.evaluation import score
from ebmt.training.n_best import counts_of, scores_of
from ebmt.training.tuning import save_weights

NOUNS = {
    "ファイル": "file",
    "フォルダ": "folder",
    "ソケット": "socket",
    "プロファイル": "profile",
    "辞書": "dictionary",
    "用語集": "glossary",
    "画像": "image",
    "証明書": "certificate",
}
VERBS = {
    "作成": "create",
    "削除": "remove",
    "更新": "update",
    "検証": "verify",
    "複製": "duplicate",
    "保存": "save",
}
PATTERNS = {
    '%s: {noun}"%s"を{verb}できませんでした: %m': '%s: could not {verb} {noun} "%s": %m',
    "{noun}を{verb}する権限がありません": "permission denied to {verb} {noun}",
    "{noun}%sの{verb}に失敗しました(コード%d)": "failed to {verb} {noun} %s (code %d)",
    "使用中の{noun}は{verb}できません": "cannot {verb} {noun} while in use",
}
PAIRS = [
    (ja.format(noun=noun, verb=verb), en.format(noun=NOUNS[noun], verb=VERBS[verb]))
    for (ja, en), noun, verb in itertools.product(PATTERNS.items(), NOUNS, VERBS)
]
HELD_OUT, STORED = PAIRS[::5], [pair for n, pair in enumerate(PAIRS) if n % 5]


def write(path, pairs):
    path.write_text("ja\ten\n" + "".join(f"{ja}\t{en}\n" for ja, en in pairs), encoding="utf-8")
    return path


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("messages")
    write(folder / "held-out.tsv", HELD_OUT)
    with Translator.create(folder / "memory.db", empty=True) as translator:
        translator.import_files([write(folder / "stored.tsv", STORED)])
    return folder


@pytest.fixture(scope="module")
def memory(folder):
    with Translator(folder / "memory.db") as translator:
        yield translator


@pytest.fixture
def own_memory(folder, tmp_path):
    with Translator(shutil.copyfile(folder / "memory.db", tmp_path / "copy.db")) as translator:
        yield translator


@pytest.mark.parametrize("to", ["en", "ja"])
def test_new_messages_get_the_wording_of_the_memory(memory, folder, to):
    results = memory.evaluate(folder / "held-out.tsv", to).results
    assert sum(one.translation.text == one.reference for one in results) >= 0.8 * len(results)


def test_a_close_match_is_mended_with_a_word_that_the_memory_lacks(memory):
    assert memory.translate("鍵を削除する権限がありません").text == "permission denied to remove key"


def test_a_term_outranks_the_runs(own_memory):
    own_memory.add_word("フォルダ", "directory")
    assert own_memory.translate("古いフォルダを削除する権限がありません").text.endswith("old directory")


def test_a_removed_example_leaves_the_runs(own_memory):
    ids = [match.example.id for match in own_memory.search_examples("glossary", limit=None)]
    own_memory.remove_examples(ids)
    steps = own_memory.translate("用語集を削除する権限がありません").steps
    assert {step.example_id for step in steps}.isdisjoint(ids)


def test_steps_point_at_their_own_words(memory):
    result = memory.translate("鍵を削除する権限がありません")
    [step] = [step for step in result.steps if step.by == "dictionary"]
    assert [result.source[a:b] for a, b in step.source_spans] == ["鍵"]
    assert [result.text[a:b] for a, b in step.target_spans] == ["key"]


PARTS = [
    *NOUNS.values(),
    *VERBS.values(),
    "%s",
    '"%s"',
    "%d",
    "42",
    "could",
    "not",
    "failed to",
    ":",
    "(",
    ")",
]


@settings(max_examples=30)
@given(st.lists(st.sampled_from(PARTS), min_size=2, max_size=12))
def test_every_candidate_keeps_the_placeholders_and_scores_its_features(memory, parts):
    ranking = ranking_of(memory, " ".join(parts), Language.JA)
    assert_scores_are_weighted_features(ranking)
    for text in map(ranking.text, ranking.candidates):
        assert (text.count("%"), text.count("42")) == (sum("%" in part for part in parts), parts.count("42"))


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("error: no such file (try again)", ["error:", "no such file", "(try again)"]),
        ("エラー:ファイルがありません", ["エラー:", "ファイルがありません"]),
        ("We meet at 3:30 (or later) today.", None),
        ('He said "note: this" twice.', None),
        ("Name:", None),
    ],
)
def test_segments(text, parts):
    assert [text[a:b] for a, b in segments(text, (0, len(text)))] == (parts or [text])


@pytest.mark.parametrize(
    ("language", "texts", "reference"),
    [
        (Language.EN, ["the cat sat on a mat.", "A cat."], "the cat sat on the mat."),
        (Language.JA, ["猫が床の上に座った。", "猫"], "猫が床の上で寝た。"),
    ],
)
def test_tuning_counts_as_sacrebleu_does(language, texts, reference):
    wanted = score(texts, [reference] * 2, language)
    found = scores_of(counts_of(texts, reference, language).sum(0).astype(float))
    assert found == pytest.approx((wanted.bleu, wanted.chrf), abs=0.1)
    assert 100 * sentence_chrf(texts, reference)[1] == pytest.approx(
        score(texts[1:], [reference], language).chrf, abs=0.1
    )


def test_tuning_keeps_weights_that_it_cannot_better(own_memory, tmp_path):
    result = own_memory.tune(write(tmp_path / "pairs.tsv", HELD_OUT + STORED[:3]), "en")
    assert (result.pairs, result.in_store, result.changed) == (len(HELD_OUT), 3, False)


def test_tuning_mends_poor_weights_and_can_be_undone(own_memory, folder):
    save_weights(own_memory._database, Language.EN, default_weights("en").updated({"length": 12.0}))
    file = folder / "held-out.tsv"
    result = own_memory.tune(file, "en")
    assert result.changed
    assert own_memory.evaluate(file, "en").chrf > result.chrf_before
    own_memory.reset_weights()
    with own_memory._engine.decoder(Language.EN) as decoder:
        assert decoder.context.weights.values == default_weights("en").values


def test_tuning_needs_pairs_that_the_store_lacks(memory, folder):
    with pytest.raises(InputError, match=f"The file has 0, and {len(STORED)} that the store has"):
        memory.tune(folder / "stored.tsv", "ja")


def test_evaluate_writes_each_sentence(run, tmp_path):
    write(tmp_path / "pairs.tsv", [("私はギターを弾きます。", "I play the guitar.")])
    assert run("evaluate pairs.tsv --to en --output rows.jsonl").status == 0
    row = json.loads((tmp_path / "rows.jsonl").read_text(encoding="utf-8"))
    assert (row["reference"], row["chrf"], row["steps"][0]["by"]) == ("I play the guitar.", 100, "example")
    assert run("evaluate pairs.tsv --output pairs.tsv").status == run("tune").status == 2


def test_of_several_imported_translations_the_closest_comes_first(own_memory, tmp_path):
    pairs = [("画像を削除", "remove file"), ("画像を削除", "remove image"), ("画像を削除", "verify image")]
    own_memory.import_files([write(tmp_path / "more.tsv", pairs)])
    assert own_memory.translate("画像を削除").text == "remove image"


def test_a_translation_that_drops_or_invents_a_word_is_less_faithful(memory):
    with memory._engine.decoder(Language.EN) as decoder:
        found = fidelity(
            decoder.phrases,
            ["画像", "削除"],
            [("remove", "image"), ("remove",), ("remove", "image", "folder")],
        )
    assert found[0] > max(found[1:])


def test_a_latin_word_in_japanese_keeps_its_spelling(memory):
    assert memory.translate("Fileを削除する権限がありません").text.endswith("remove File")
