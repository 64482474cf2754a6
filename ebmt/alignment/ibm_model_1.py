"""Word translation probabilities: IBM model 1 (Brown and others, 1993), trained by EM in both directions at once.

The two directions share their expected counts, after alignment by agreement (Liang, Taskar and Klein, 2006).
"""

from array import array
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ebmt.analysis.tokens import Token
from ebmt.analysis.tree import Tree
from ebmt.text.language import Language
from ebmt.text.protection import is_mask_token, mask_token

# (Japanese key, English key) → (p(en | ja), p(ja | en))
WordTranslations = Mapping[tuple[str, str], tuple[float, float]]
Integers = NDArray[np.int64]
Reals = NDArray[np.float64]

_ITERATIONS = 6
_INDEPENDENT_ITERATIONS = 2  # agreement from a flat start would freeze the first accidents
_CHUNK_CELLS = 1_000_000  # a cell is one Japanese word against one English word of the same pair
_MOST_CELLS = 30_000_000
_MOST_CELLS_OF_A_PAIR = 10_000
_MOST_ENTRIES = 390_000
_NO_PARTNER = 0.02  # how strongly a word is drawn to translate nothing
_SMOOTHING = 2.0  # added to a word's count, so that a rare word cannot claim a whole sentence
_DISCOUNT = 0.6  # taken from each count at the end: one meeting of two words proves little
_LEAST_PROBABILITY = 0.02


def words_of(tree: Tree) -> list[str]:
    """The key under which each token of a tree is counted."""
    return token_keys(tree.tokens, tree.language)


def token_keys(tokens: Iterable[Token], language: Language) -> list[str]:
    """The key under which each token is counted: its lemma in lower case. All mask tokens share one key."""
    japanese = language is Language.JA
    return [
        mask_token(0) if is_mask_token(token.text) else ((japanese and token.normal) or token.lemma).lower()
        for token in tokens
    ]


class _Texts:
    """One side of a corpus, each sentence as the numbers of its distinct words."""

    def __init__(self) -> None:
        self.numbers: dict[str, int] = {}
        self.words = array("q")
        self.lengths = array("q")

    def add(self, words: Iterable[str]) -> None:
        before = len(self.words)
        self.words.extend(self.numbers.setdefault(word, len(self.numbers)) for word in words)
        self.lengths.append(len(self.words) - before)

    def select(self, sentences: Integers) -> tuple[Integers, Integers]:
        """The words of these sentences in one row, and the sentences' lengths."""
        lengths = np.frombuffer(self.lengths, np.int64)
        own = lengths[sentences]
        return np.frombuffer(self.words, np.int64)[_ranges(_starts(lengths)[sentences], own)], own


@dataclass(slots=True)
class _Chunk:
    """The cells of some pairs, one row for each Japanese word."""

    row_lengths: Integers  # for each row, the number of English words in its pair
    first_columns: Integers  # for each row, the place of the first of them among the chunk's English words
    word_pairs: Integers  # the distinct ones, as codes at first and then as indexes into the model
    cells: NDArray[np.int32]  # indexes into `word_pairs`


def learn_word_translations(
    pairs: Iterable[tuple[Sequence[str], Sequence[str]]],
) -> dict[tuple[str, str], tuple[float, float]]:
    """Estimate p(en | ja) and p(ja | en) for pairs of words, from the `words_of` both sides of each sentence pair.

    A word's probabilities sum to less than 1. The rest is its chance of having no partner.
    """
    ja, en = _Texts(), _Texts()
    for ja_words, en_words in pairs:
        ja_set, en_set = dict.fromkeys(ja_words), dict.fromkeys(en_words)
        if 0 < len(ja_set) * len(en_set) <= _MOST_CELLS_OF_A_PAIR:
            ja.add(ja_set)
            en.add(en_set)
    if not ja.lengths:
        return {}
    chunks = list(_chunks(ja, en))
    codes = np.concatenate([chunk.word_pairs for chunk in chunks])
    codes.sort()
    codes = codes[np.append(True, codes[1:] != codes[:-1])]
    for chunk in chunks:
        chunk.word_pairs = np.searchsorted(codes, chunk.word_pairs)
    ja_of, en_of = (part.astype(np.int32) for part in np.divmod(codes, len(en.numbers)))
    del codes
    counts = _train(chunks, ja_of, en_of)

    seen = np.flatnonzero(counts > _DISCOUNT)
    ja_of, en_of, counts = ja_of[seen], en_of[seen], counts[seen]
    # Dividing by occurrences, not by links, keeps は and "the" from looking sure of any partner.
    forward = (counts - _DISCOUNT) / np.bincount(ja.words)[ja_of]
    backward = (counts - _DISCOUNT) / np.bincount(en.words)[en_of]
    likely = np.flatnonzero(np.maximum(forward, backward) >= _LEAST_PROBABILITY)
    kept = np.sort(likely[np.argsort(-counts[likely], kind="stable")[:_MOST_ENTRIES]])
    ja_keys, en_keys = list(ja.numbers), list(en.numbers)
    columns = (ja_of[kept], en_of[kept], forward[kept], backward[kept])
    return {
        (ja_keys[j], en_keys[e]): (min(to_en, 1.0), min(to_ja, 1.0))
        for j, e, to_en, to_ja in zip(*(column.tolist() for column in columns), strict=True)
    }


def _starts(lengths: Integers) -> Integers:
    return np.cumsum(lengths) - lengths


def _ranges(starts: Integers, lengths: Integers) -> Integers:
    """Several ranges, end to end."""
    return np.repeat(starts - _starts(lengths), lengths) + np.arange(lengths.sum())


def _chunks(ja: _Texts, en: _Texts) -> Iterator[_Chunk]:
    """The corpus in chunks of bounded size, shortest pairs first.

    Short pairs teach most for their cells, so a corpus over the limit loses its longest.
    """
    sizes = np.frombuffer(ja.lengths, np.int64) * np.frombuffer(en.lengths, np.int64)
    order = np.argsort(sizes, kind="stable")
    totals = np.cumsum(sizes[order])
    within = totals <= _MOST_CELLS
    breaks = np.flatnonzero(np.diff(totals[within] // _CHUNK_CELLS)) + 1
    for sentences in np.split(order[within], breaks):
        (ja_words, ja_lengths), (en_words, en_lengths) = ja.select(sentences), en.select(sentences)
        row_lengths = np.repeat(en_lengths, ja_lengths)
        first_columns = np.repeat(_starts(en_lengths), ja_lengths)
        codes = np.repeat(ja_words, row_lengths) * len(en.numbers)
        codes += en_words[_ranges(first_columns, row_lengths)]
        word_pairs, cells = np.unique(codes, return_inverse=True)
        yield _Chunk(row_lengths, first_columns, word_pairs, cells.astype(np.int32))


def _train(chunks: list[_Chunk], ja_of: NDArray[np.int32], en_of: NDArray[np.int32]) -> Reals:
    """Run EM, and return how often each pair of words is expected to be linked."""
    counts = np.ones(len(ja_of))
    forward = backward = np.ones(len(ja_of), np.float32)
    for iteration in range(_ITERATIONS):
        counts.fill(0)
        for chunk in chunks:
            rows = np.repeat(np.arange(len(chunk.row_lengths)), chunk.row_lengths)
            columns = _ranges(chunk.first_columns, chunk.row_lengths)
            to_en = _shares(forward[chunk.word_pairs][chunk.cells], columns)
            to_ja = _shares(backward[chunk.word_pairs][chunk.cells], rows)
            agreed = (to_en + to_ja) / 2 if iteration < _INDEPENDENT_ITERATIONS else np.sqrt(to_en * to_ja)
            counts[chunk.word_pairs] += np.bincount(chunk.cells, agreed)
        forward = (counts / (np.bincount(ja_of, counts) + _SMOOTHING)[ja_of]).astype(np.float32)
        backward = (counts / (np.bincount(en_of, counts) + _SMOOTHING)[en_of]).astype(np.float32)
    return counts


def _shares(weights: NDArray[np.float32], groups: Integers) -> Reals:
    shares: Reals = weights / (np.bincount(groups, weights) + _NO_PARTNER)[groups]
    return shares
