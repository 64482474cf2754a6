"""Features of a finished translation against the whole sentence, whichever search made it."""

from collections.abc import Sequence
from itertools import chain, repeat

import numpy as np

from ebmt.decoding.rerank.ngrams import Integers, Reals, gram_counts
from ebmt.model.hypothesis import Words
from ebmt.retrieval.phrases.co_occurrence import Partners
from ebmt.retrieval.phrases.index import Matches, PhraseIndex
from ebmt.retrieval.phrases.match_keys import PLACEHOLDER, key_of_word
from ebmt.text.protection import is_mask_token

_ORDER = 4
_LEAST_SHARE = 0.02
_PRIOR = 4.0  # sentences in which a word is only as common as it is anywhere


class _Words:
    """A sentence's distinct words against those of its translations, which are numbered."""

    def __init__(self, runs: PhraseIndex, keys: Sequence[str], translations: Sequence[Words]) -> None:
        distinct = dict.fromkeys(chain.from_iterable(translations))
        key_of = {word: PLACEHOLDER if is_mask_token(word) else key_of_word(word) for word in distinct}
        self.numbers = {key: number for number, key in enumerate(dict.fromkeys(key_of.values()))}
        number_of = {word: self.numbers[key] for word, key in key_of.items()}.__getitem__
        self.sequences = [np.fromiter(map(number_of, words), np.int64, len(words)) for words in translations]
        self.counts = np.array(
            [np.bincount(each, minlength=len(self.numbers)) for each in self.sequences], np.float64
        )
        self.sources, self.targets = list(dict.fromkeys(keys)), list(self.numbers)
        self.ours = list(map(runs.forward.partners, self.sources))
        self.theirs = list(map(runs.backward.partners, self.targets))
        self.is_content = np.array([each.is_content for each in self.theirs], np.bool_)


def whole_features(runs: PhraseIndex, matches: Matches, translations: Sequence[Words]) -> dict[str, Reals]:
    """Each feature's value for each translation."""
    words = _Words(runs, matches.keys, translations)
    return _coverage(words) | _company(runs, words) | _echoes(matches, words.numbers, words.sequences)


def fidelity(runs: PhraseIndex, keys: Sequence[str], translations: Sequence[Words]) -> Reals:
    """0 for a translation that says all of the sentence and no more, in the usual words. Otherwise less."""
    found: Reals = np.sum(list(_coverage(_Words(runs, keys, translations)).values()), 0)
    return found


def _coverage(words: _Words) -> dict[str, Reals]:
    """Whether each source word is said, and each target word was meant."""
    counts, is_content = words.counts, np.array([each.is_content for each in words.ours], np.bool_)
    said = _accounted_for(words.ours, words.targets, np.minimum(counts, 1))
    meant = _accounted_for(words.theirs, words.sources, np.ones((1, len(words.sources))))[0]
    return {
        "whole.said-content": said @ is_content,
        "whole.said-function": said @ ~is_content,
        "whole.meant-content": counts @ (meant * words.is_content),
        "whole.meant-function": counts @ (meant * ~words.is_content),
    }


def _company(runs: PhraseIndex, words: _Words) -> dict[str, Reals]:
    """Whether the target words tend to come with the source's, linked or not: `Tom` goes with the plain style."""
    counts, is_content = words.counts, words.is_content
    usual = (np.array([each.total for each in words.theirs]) + 0.5) / runs.size
    together = _table(list(map(runs.forward.co_occurring, words.sources)), words.targets)
    sampled = np.array([[each.sampled] for each in words.ours])
    chances = (together + _PRIOR * usual) / (sampled + _PRIOR)
    lift = np.log(chances / usual)
    return {
        "whole.company": counts @ lift.mean(0),
        "whole.company-function": counts @ (lift.clip(-1, 1).sum(0) / np.sqrt(len(lift)) * ~is_content),
        "whole.company-best": counts @ lift.max(0) / 2,
        "whole.expected": np.minimum(counts, 1) @ chances.max(0).clip(0, 1),
        "whole.repeated": np.maximum(counts - 1, 0) @ is_content,
        "whole.repeated-function": np.maximum(counts - 1, 0) @ ~is_content,
    }


def _table(rows: Sequence[dict[str, int]], keys: Sequence[str]) -> Reals:
    return np.array([list(map(row.get, keys, repeat(0))) for row in rows], np.float64).reshape(len(rows), -1)


def _accounted_for(words: Sequence[Partners], others: Sequence[str], present: Reals) -> Reals:
    """The log of the share of each word's occurrences that are linked to one of the present words, or to none."""
    links = _table([each.linked for each in words], [*others, ""])
    shares = (present @ links[:, :-1].T + links[:, -1] + 0.5) / (np.array([e.sampled for e in words]) + 0.5)
    found: Reals = np.log(shares.clip(_LEAST_SHARE, 1))
    return found


def _echoes(matches: Matches, numbers: dict[str, int], sequences: Sequence[Integers]) -> dict[str, Reals]:
    """The n-grams that the nearest examples' translations have too: by the closest that has each, and by all."""
    if not matches.near:
        return {}
    examples = [
        np.array([numbers.get(key, -1) for key in one.translation()], np.int64) for one in matches.near
    ]
    closeness = np.array([[one.closeness**2] for one in matches.near])
    found = {}
    for length, table in enumerate(gram_counts([*examples, *sequences], _ORDER), 1):
        present, weights = table[len(examples) :] > 0, closeness * (table[: len(examples)] > 0)
        found[f"whole.echo-{length}"] = present @ weights.max(0)
        found[f"whole.chorus-{length}"] = present @ (weights.sum(0) / (closeness.sum() + 0.5))
    return found
