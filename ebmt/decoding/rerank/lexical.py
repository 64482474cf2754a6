"""Features of a translation's words against the source's: coverage by links, co-occurrence and repetition."""

from collections.abc import Callable, Sequence
from functools import cached_property, wraps
from itertools import chain, repeat

import numpy as np

from ebmt.decoding.rerank.candidates import Candidates, FeatureFunction, Sentence, Values, computes
from ebmt.decoding.rerank.ngrams import Reals
from ebmt.model import features as f
from ebmt.retrieval.phrases.co_occurrence import Partners
from ebmt.retrieval.phrases.index import PhraseIndex
from ebmt.retrieval.phrases.match_keys import PLACEHOLDER, key_of_word
from ebmt.text.protection import is_mask_token

_LEAST_SHARE = 0.02
_PRIOR = 4.0  # sentences in which a word is only as common as it is anywhere


class WordTables:
    """The examples' statistics for a sentence's distinct words against those of its translations."""

    def __init__(self, phrases: PhraseIndex, keys: Sequence[str], translations: Sequence[Sentence]) -> None:
        every = list(chain.from_iterable(translations))
        key_of = {
            word: PLACEHOLDER if is_mask_token(word) else key_of_word(word) for word in dict.fromkeys(every)
        }
        self.numbers = {key: number for number, key in enumerate(dict.fromkeys(key_of.values()))}
        number_of = {word: self.numbers[key] for word, key in key_of.items()}
        # All the translations end to end: each word's number, and that of its translation.
        self.symbols = np.fromiter(map(number_of.__getitem__, every), np.int64, len(every))
        self.owners = np.repeat(np.arange(len(translations)), list(map(len, translations)))
        shape = (len(translations), len(self.numbers))
        cells = np.bincount(self.owners * shape[1] + self.symbols, minlength=shape[0] * shape[1])
        self.counts = cells.reshape(shape).astype(np.float64)
        self.present = np.minimum(self.counts, 1)
        self._phrases, self._sources, self._targets = phrases, list(dict.fromkeys(keys)), list(self.numbers)
        self._ours = list(map(phrases.forward.partners, self._sources))
        self._theirs = list(map(phrases.backward.partners, self._targets))
        self.source_is_content = np.array([each.is_content for each in self._ours], np.bool_)
        self.is_content = np.array([each.is_content for each in self._theirs], np.bool_)

    @cached_property
    def said(self) -> Reals:
        """For each translation and source word, the log chance that the one accounts for the other."""
        return _accounted_for(self._ours, self._targets, self.present)

    @cached_property
    def meant(self) -> Reals:
        """For each target word, the log chance that the source accounts for it."""
        found: Reals = _accounted_for(self._theirs, self._sources, np.ones((1, len(self._sources))))[0]
        return found

    @cached_property
    def chances(self) -> Reals:
        """For each source word, the chance of each target word in its sentence's translation, linked or not."""
        together = _table(list(map(self._phrases.forward.co_occurring, self._sources)), self._targets)
        found: Reals = (together + _PRIOR * self._usual) / (
            np.array([[e.sampled] for e in self._ours]) + _PRIOR
        )
        return found

    @cached_property
    def lift(self) -> Reals:
        """The log of `chances` over the target word's chance in any sentence: `Tom` goes with the plain style."""
        return np.log(self.chances / self._usual)

    @cached_property
    def _usual(self) -> Reals:
        return (np.array([each.total for each in self._theirs], np.float64) + 0.5) / self._phrases.size


def word_tables(candidates: Candidates) -> WordTables | None:
    matches = candidates.matches
    return WordTables(candidates.phrases, matches.keys, candidates.words) if matches else None


def _on_tables(function: Callable[[WordTables], Values]) -> FeatureFunction:
    @wraps(function)
    def of_candidates(candidates: Candidates) -> Values:
        tables = candidates.shared(word_tables)
        return function(tables) if tables else None

    return of_candidates


@computes(f.SAID_CONTENT)
@_on_tables
def said_content(words: WordTables) -> Values:
    return words.said @ words.source_is_content


@computes(f.SAID_FUNCTION)
@_on_tables
def said_function(words: WordTables) -> Values:
    return words.said @ ~words.source_is_content


@computes(f.MEANT_CONTENT)
@_on_tables
def meant_content(words: WordTables) -> Values:
    return words.counts @ (words.meant * words.is_content)


@computes(f.MEANT_FUNCTION)
@_on_tables
def meant_function(words: WordTables) -> Values:
    return words.counts @ (words.meant * ~words.is_content)


@computes(f.CO_OCCURRENCE)
@_on_tables
def co_occurrence(words: WordTables) -> Values:
    return np.asarray(words.counts @ np.mean(words.lift, 0))


@computes(f.CO_OCCURRENCE_FUNCTION)
@_on_tables
def co_occurrence_of_function_words(words: WordTables) -> Values:
    return np.asarray(
        words.counts @ (np.sum(words.lift.clip(-1, 1), 0) / np.sqrt(len(words.lift)) * ~words.is_content)
    )


@computes(f.CO_OCCURRENCE_BEST)
@_on_tables
def best_co_occurrence(words: WordTables) -> Values:
    return np.asarray(words.counts @ np.max(words.lift, 0) / 2)


@computes(f.EXPECTED)
@_on_tables
def expected(words: WordTables) -> Values:
    return np.asarray(words.present @ np.minimum(np.max(words.chances, 0), 1))


@computes(f.REPEATED)
@_on_tables
def repeated(words: WordTables) -> Values:
    return (words.counts - words.present) @ words.is_content


@computes(f.REPEATED_FUNCTION)
@_on_tables
def repeated_function(words: WordTables) -> Values:
    return (words.counts - words.present) @ ~words.is_content


def fidelity(phrases: PhraseIndex, keys: Sequence[str], translations: Sequence[Sentence]) -> Reals:
    """0 for a translation that says all of the sentence and no more, in the usual words. Otherwise less."""
    words = WordTables(phrases, keys, translations)
    found: Reals = words.said.sum(1) + words.counts @ words.meant
    return found


def _table(rows: Sequence[dict[str, int]], keys: Sequence[str]) -> Reals:
    cells = chain.from_iterable([map(row.get, keys, repeat(0)) for row in rows])
    return np.fromiter(cells, np.float64, len(rows) * len(keys)).reshape(len(rows), len(keys))


def _accounted_for(words: Sequence[Partners], others: Sequence[str], present: Reals) -> Reals:
    """The log of the share of each word's occurrences that are linked to one of the present words, or to none."""
    links = _table([each.linked for each in words], [*others, ""])
    shares = (present @ links[:, :-1].T + links[:, -1] + 0.5) / (np.array([e.sampled for e in words]) + 0.5)
    found: Reals = np.log(shares.clip(_LEAST_SHARE, 1))
    return found
