"""Our word statistics, held to NLTK's IBM model 1.

Ours departs from the plain model: the two directions share their counts, the empty word has a fixed weight,
and counts are smoothed and discounted. So the numbers are compared with those steps added to NLTK's
expectation step, and the choices of words with NLTK's model as it is.
"""

import math
import random
from collections import Counter, defaultdict
from itertools import product
from pathlib import Path

import pytest
from nltk.translate import AlignedSent, IBMModel1, alignment_error_rate

from ebmt.alignment import ibm_model_1 as ours
from ebmt.alignment.ibm_model_1 import learn_word_translations, words_of
from ebmt.analysis.analyser import Analyser, build_tree
from ebmt.text.language import Language
from ebmt.text.normalisation import normalise

MEMORY = Path(__file__).parents[1] / "data" / "memory.tsv"  # model-written


@pytest.fixture(scope="module")
def memory():
    """Each pair as its distinct Japanese and English words, since a repeated word is counted once."""
    header, *rows = (line.split("\t") for line in MEMORY.read_text(encoding="utf-8").splitlines())
    sides = []
    for language in (Language.JA, Language.EN):
        parses = Analyser().parse([normalise(row[header.index(language)]) for row in rows], language)
        sides.append([list(dict.fromkeys(words_of(build_tree(parse, language)))) for parse in parses])
    return list(zip(*sides, strict=True))


def directed(pairs, direction):
    """Direction 0 is p(en | ja), and 1 is p(ja | en). The source comes first."""
    return [pair[::-1] if direction else pair for pair in pairs]


def nltk_model(pairs):
    """NLTK's trained model, and the sentences with its alignments."""
    sentences = [AlignedSent(target, source) for source, target in pairs]
    return IBMModel1(sentences, ours._ITERATIONS), sentences


def our_table(pairs, direction):
    """Probabilities by source word, then by target word."""
    table = defaultdict(dict)
    for words, probabilities in learn_word_translations(pairs).items():
        table[words[direction]][words[1 - direction]] = probabilities[direction]
    return table


def link_probabilities(model, source, target):
    """NLTK's expectation step for one pair."""
    totals = model.prob_all_alignments([None, *source], target)
    return {(s, t): model.prob_alignment_point(s, t) / totals[t] for s, t in product(source, target)}


def model_with(weights):
    """NLTK's model with these weights by (source word, target word), and ours for the empty word."""
    table = defaultdict(lambda: {None: ours._NO_PARTNER})
    for (source, target), weight in weights.items():
        table[target][source] = weight
    return IBMModel1([], 0, {"translation_table": table})


def test_the_probabilities_follow_from_nltks_expectation_step(memory):
    forward = {(j, e): 1.0 for ja, en in memory for j, e in product(ja, en)}
    backward = {(e, j): 1.0 for j, e in forward}
    for iteration in range(ours._ITERATIONS):
        into_en, into_ja, counts = model_with(forward), model_with(backward), Counter()
        for ja, en in memory:
            to_en, to_ja = link_probabilities(into_en, ja, en), link_probabilities(into_ja, en, ja)
            for j, e in to_en:
                a, b = to_en[j, e], to_ja[e, j]
                counts[j, e] += (a + b) / 2 if iteration < ours._INDEPENDENT_ITERATIONS else math.sqrt(a * b)
        ja_totals, en_totals = Counter(), Counter()
        for (j, e), count in counts.items():
            ja_totals[j] += count
            en_totals[e] += count
        forward = {(j, e): count / (ja_totals[j] + ours._SMOOTHING) for (j, e), count in counts.items()}
        backward = {(e, j): count / (en_totals[e] + ours._SMOOTHING) for (j, e), count in counts.items()}

    ja_uses, en_uses = (Counter(word for pair in memory for word in pair[side]) for side in (0, 1))
    expected = {
        (j, e): ((count - ours._DISCOUNT) / ja_uses[j], (count - ours._DISCOUNT) / en_uses[e])
        for (j, e), count in counts.items()
    }
    expected = {words: both for words, both in expected.items() if max(both) >= ours._LEAST_PROBABILITY}
    learned = learn_word_translations(memory)
    assert len(learned) > 300
    assert learned.keys() == expected.keys()
    for words, both in expected.items():
        assert learned[words] == pytest.approx(both, abs=1e-5), words


@pytest.mark.parametrize("direction", [0, 1])
def test_frequent_words_have_the_translation_that_nltk_prefers(memory, direction):
    pairs = directed(memory, direction)
    theirs, table = nltk_model(pairs)[0].translation_table, our_table(memory, direction)
    uses = Counter(word for source, _ in pairs for word in source)
    frequent = [word for word in uses if uses[word] >= 5]
    same = [
        word
        for word in frequent
        if max(table[word], key=table[word].get, default=None) == max(theirs, key=lambda t: theirs[t][word])
    ]
    assert len(frequent) > 50
    assert len(same) >= 0.8 * len(frequent)


@pytest.fixture(scope="module")
def cipher():
    """Pairs whose true links are known: j7 is e7. Words follow Zipf's law, and some have no partner."""
    chance, pairs = random.Random(1), []
    for _ in range(400):
        numbers = sorted(set(chance.choices(range(200), [1 / rank for rank in range(1, 201)], k=7)))
        ja = [f"j{n}" for n in numbers if chance.random() < 0.9] + chance.sample(["は", "が", "を"], 2)
        en = [f"e{n}" for n in numbers if chance.random() < 0.9] + chance.sample(["the", "a"], 1)
        pairs.append((chance.sample(ja, len(ja)), chance.sample(en, len(en))))
    return pairs


@pytest.mark.parametrize("direction", [0, 1])
def test_the_alignment_error_rate_is_within_a_point_of_nltks(cipher, direction):
    """Over the words that have a partner. Our table has no empty word: the aligner decides what stays unlinked."""
    table, sentences = our_table(cipher, direction), nltk_model(directed(cipher, direction))[1]
    true, own, theirs = set(), set(), set()
    for number, sentence in enumerate(sentences):
        for t, s in sentence.alignment:
            target = sentence.words[t]
            partner = "je"[direction] + target[1:]
            if partner not in sentence.mots:
                continue
            true.add((number, partner, target))
            if s is not None:
                theirs.add((number, sentence.mots[s], target))
            probability, best = max((table[source].get(target, 0), source) for source in sentence.mots)
            if probability:
                own.add((number, best, target))
    our_rate, their_rate = (alignment_error_rate(true, links) for links in (own, theirs))
    assert len(true) > 1000
    assert our_rate <= their_rate + 0.01 < 0.05
