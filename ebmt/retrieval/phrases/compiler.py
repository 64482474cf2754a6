"""Compiles aligned examples to suffix arrays, from which phrase pairs are extracted on demand.

The method is that of Callison-Burch, Bannard and Schroeder (2005) and Lopez (2007). It adds no link of its own.
"""

from array import array
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ebmt.alignment.completion import Flags, Integers, linked_neighbours
from ebmt.analysis.tokens import Token
from ebmt.extraction.inflections import surface
from ebmt.retrieval.phrases import match_keys as w
from ebmt.retrieval.phrases.added_links import AlignedExample, keys_and_copies
from ebmt.text.protection import is_mask_token

Column = NDArray[np.int32]
NO_LINK = 2**31 - 1
LONGEST_PHRASE = 32
_USUAL = 25  # a lexical cost: about one time in twelve


class Columns(NamedTuple):
    """One language. Its sentences lie end to end, with a separator, word 0, before and after each."""

    vocabulary: Column  # UTF-8, one word to a line
    ids: Column  # of the examples
    starts: Column
    words: Column
    keys: Column
    flags: Column
    suffixes: Column  # every position, sorted by the keys from there on
    first: Column  # the first and the last position that a word is linked to, or NO_LINK and 0
    last: Column
    turns: Column  # whether the translations of what is before and after swap places: 1, -1 or 0 for unknown
    lexical_costs: Column  # a running total of -10 log p(word | its links)
    loose: Column  # a running count of the content words that no link accounts for


class _Text(NamedTuple):
    words: Integers  # the match keys
    content: Flags


class _Collector:
    """Gathers the sentences of one language, and numbers their words."""

    def __init__(self) -> None:
        self.numbers: dict[str, int] = {"": 0}
        self.words, self.keys, self.flags = array("i", [0]), array("i", [0]), array("i", [0])
        self.starts = array("i", [1])

    def add(self, tokens: Sequence[Token], keys: Sequence[str]) -> None:
        numbers, end = self.numbers, -1
        for index, (token, key) in enumerate(zip(tokens, keys, strict=True)):
            text = token.text
            word = key if is_mask_token(key) else surface(tokens, index)
            self.words.append(numbers.setdefault(word, len(numbers)))
            self.keys.append(numbers.setdefault(key, len(numbers)))
            kind = w.kind_of(text, token.lemma, token.tag)
            self.flags.append(kind | w.SPACED * (token.start > end) | w.CAPITAL * text[0].isupper())
            end = token.start + len(text)
        for column in (self.words, self.keys, self.flags):
            column.append(0)
        self.starts.append(len(self.words))

    def text(self) -> _Text:
        return _Text(np.array(self.keys, np.int64), np.array(self.flags) & w.CONTENT > 0)


def compile_phrases(examples: Iterable[AlignedExample]) -> tuple[Columns, Columns]:
    """The Japanese and the English columns, of examples whose links have been completed."""
    ja, en, ids, pairs = _Collector(), _Collector(), array("i"), array("i")
    for example in examples:
        if example.gives_phrases():
            ja_keys, en_keys, _ = keys_and_copies(example)
            ja_start, en_start = ja.starts[-1], en.starts[-1]
            pairs.extend([place for i, j in example.links for place in (ja_start + i, en_start + j)])
            ja.add(example.ja, ja_keys)
            en.add(example.en, en_keys)
            ids.append(example.id)
    ja_text, en_text = ja.text(), en.text()
    links = np.array(pairs[::2], np.int64), np.array(pairs[1::2], np.int64)
    return _columns(ja, ids, ja_text, en_text, *links), _columns(en, ids, en_text, ja_text, *links[::-1])


def _columns(
    side: _Collector, ids: "array[int]", text: _Text, translation: _Text, own: Integers, other: Integers
) -> Columns:
    first, last = np.full(len(text.words), NO_LINK), np.zeros(len(text.words), np.int64)
    np.minimum.at(first, own, other)
    np.maximum.at(last, own, other)
    before, after = linked_neighbours(text.words, last > 0)
    centres = np.where(last > 0, first + last, 0)
    left, right = np.roll(centres[before], 1), centres[after]
    is_said = np.zeros(len(text.words), np.bool_)  # by a content word, or by a word that often says it
    lexical_costs = _lexical_costs(text.words, translation.words, own, other)
    is_said[
        own[
            translation.content[other]
            | (_lexical_costs(translation.words, text.words, other, own)[other] < _USUAL)
        ]
    ] = True
    vocabulary = "\n".join(side.numbers).encode(errors="replace")
    columns = (
        np.frombuffer(vocabulary + b"\n" * (-len(vocabulary) % 4), np.int32),
        *(ids, side.starts, side.words, side.keys, side.flags),
        _suffixes(text.words),
        *(first, last, np.sign(left - right) * (left > 0) * (right > 0)),
        np.append(0, np.cumsum(lexical_costs)),
        np.append(0, np.cumsum(text.content & ~is_said)),
    )
    return Columns(*(np.asarray(column).astype(np.int32) for column in columns))


def _lexical_costs(words: Integers, translation: Integers, own: Integers, other: Integers) -> Integers:
    """-10 log p(word | its likeliest link), or for a word without a link, -10 log p(no link | word).

    Both are discounted relative frequencies of the links. docs/alignment.md says why IBM model 1 is not used.
    """
    _, pairs, counts = np.unique(
        words[own] << 32 | translation[other], return_inverse=True, return_counts=True
    )
    shares = np.zeros(len(words))
    np.maximum.at(shares, own, (counts[pairs] - 0.5) / (np.bincount(translation)[translation[other]] + 0.5))
    alone = (np.bincount(words, shares == 0) - 0.7) / (np.bincount(words) + 3)
    shares = np.where(shares > 0, np.minimum(shares, 1), alone[words])
    lexical_costs: Integers = np.rint(-10 * np.log(shares)).astype(np.int64)
    return lexical_costs


def _suffixes(keys: Integers) -> Integers:
    """The suffix array, by prefix doubling (Manber and Myers, 1993), as deep as the longest phrase."""
    ranks, order, depth = keys, np.arange(len(keys)), 1
    while depth < LONGEST_PHRASE:
        following = np.zeros_like(ranks)
        following[:-depth] = ranks[depth:] + 1
        codes = ranks << 32 | following
        order = order[np.argsort(codes[order], kind="stable")]
        ranks = np.empty_like(ranks)
        ranks[order] = np.cumsum(np.append(False, np.diff(codes[order]) != 0))
        depth *= 2
    return order
