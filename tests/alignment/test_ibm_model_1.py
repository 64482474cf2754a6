"""Word translation probabilities from a small corpus."""

import pytest

from ebmt.alignment import ibm_model_1
from ebmt.alignment.ibm_model_1 import learn_word_translations

NOUNS = {"犬": "dog", "猫": "cat", "鳥": "bird", "馬": "horse"}
VERBS = {"走る": "run", "寝る": "sleep", "鳴く": "cry", "来る": "come"}
CORPUS = [([noun, "が", verb], ["the", NOUNS[noun], VERBS[verb]]) for noun in NOUNS for verb in VERBS]


def test_each_word_prefers_its_translation() -> None:
    learned = learn_word_translations(iter(CORPUS))
    for ja, en in (NOUNS | VERBS).items():
        assert max((pair for pair in learned if pair[0] == ja), key=learned.__getitem__) == (ja, en)
        assert all(0.5 < probability <= 1 for probability in learned[ja, en])


def test_a_rare_word_does_not_collect_its_sentence() -> None:
    learned = learn_word_translations([*CORPUS, (["狐", "が", "走る"], ["the", "fox", "run"])])
    assert [en for ja, en in learned if ja == "狐"] == ["fox"]


def test_nothing_is_learned_from_nothing() -> None:
    assert learn_word_translations([]) == learn_word_translations([([], ["dog"])]) == {}


def test_chunks_do_not_change_the_result(monkeypatch: pytest.MonkeyPatch) -> None:
    whole = learn_word_translations(CORPUS)
    monkeypatch.setattr(ibm_model_1, "_CHUNK_CELLS", 20)
    chunked = learn_word_translations(CORPUS)
    assert chunked.keys() == whole.keys()
    assert all(chunked[pair] == pytest.approx(whole[pair]) for pair in whole)
