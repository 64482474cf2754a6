"""Compiles aligned examples to the arrays that runs are looked up in."""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ebmt.alignment.completion import Integers, Links, Text, complete, linked_neighbours
from ebmt.analysis.tokens import Token
from ebmt.extraction.inflections import surface
from ebmt.retrieval.phrases import match_keys as w
from ebmt.text.protection import is_mask_token

Column = NDArray[np.int32]
NO_LINK = 2**31 - 1
LONGEST_PHRASE = 32
_USUAL = 25  # a surprise: about one time in twelve
_LONGEST_EXAMPLE = 150  # tokens


class AlignedExample(NamedTuple):
    id: int
    ja: Sequence[Token]
    en: Sequence[Token]
    links: Sequence[tuple[int, int]]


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


class _Collector:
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

    def text(self) -> Text:
        keys, flags = np.array(self.keys, np.int64), np.array(self.flags)
        mask_tokens = [number for word, number in self.numbers.items() if is_mask_token(word)]
        closed = np.isin(keys, mask_tokens) | (flags & w.NUMERAL > 0)
        return Text(keys, np.array(self.starts, np.int64), flags & w.CONTENT > 0, closed)


def compile_phrases(examples: Iterable[AlignedExample], learn: bool = True) -> tuple[Columns, Columns]:
    """The Japanese and the English columns. Without `learn`, only the given links are used."""
    ja, en, ids, pairs = _Collector(), _Collector(), array("i"), array("i")
    for example in examples:
        if example.links and max(len(example.ja), len(example.en)) <= _LONGEST_EXAMPLE:
            ja_keys, en_keys, found = _with_literals_linked(example)
            ja_start, en_start = ja.starts[-1], en.starts[-1]
            pairs.extend([place for i, j in found for place in (ja_start + i, en_start + j)])
            ja.add(example.ja, ja_keys)
            en.add(example.en, en_keys)
            ids.append(example.id)
    ja_text, en_text = ja.text(), en.text()
    links: Links = np.array(pairs[::2], np.int64), np.array(pairs[1::2], np.int64)
    if learn and ids:
        links = _joined(links, complete(ja_text, en_text, links))
    links = _joined(links, _negation_links(ja, *links, looks_back=True))
    links = _joined(links, _negation_links(en, *links[::-1], looks_back=False)[::-1])
    return _columns(ja, ids, ja_text, en_text, *links), _columns(en, ids, en_text, ja_text, *links[::-1])


def _joined(first: Sequence[Integers], second: Sequence[Integers]) -> Links:
    return np.concatenate([first[0], second[0]]), np.concatenate([first[1], second[1]])


def _with_literals_linked(example: AlignedExample) -> tuple[list[str], list[str], Sequence[tuple[int, int]]]:
    """A literal is linked to its copy alone. One that has no copy gets a key that no input has."""
    ja_keys, en_keys = list(map(w.key_of, example.ja)), list(map(w.key_of, example.en))
    if w.LITERALS.isdisjoint(ja_keys) and w.LITERALS.isdisjoint(en_keys):
        return ja_keys, en_keys, example.links
    waiting: dict[str, list[int]] = defaultdict(list)
    for j, key in enumerate(en_keys):
        if key in w.LITERALS:
            waiting[w.literal_value(example.en[j])].append(j)
    copies = {
        i: places.pop(0)
        for i, key in enumerate(ja_keys)
        if key in w.LITERALS and (places := waiting.get(w.literal_value(example.ja[i])))
    }
    for keys, tokens, copied in ((ja_keys, example.ja, {*copies}), (en_keys, example.en, {*copies.values()})):
        for place, key in enumerate(keys):
            if key in w.LITERALS and place not in copied:
                keys[place] = tokens[place].text if key == w.DIGITS else w.UNMATCHED
    others = [
        (i, j) for i, j in example.links if ja_keys[i] not in w.LITERALS and en_keys[j] not in w.LITERALS
    ]
    brackets = [  # 「%s」 is "%s"
        (place, j)
        for i, j in copies.items()
        if en_keys[j] == w.QUOTED and ja_keys[max(i - 1, 0) : i + 2] == ["「", w.PLACEHOLDER, "」"]
        for place in (i - 1, i + 1)
    ]
    return ja_keys, en_keys, [*others, *copies.items(), *brackets]


def _negation_links(side: _Collector, own: Integers, other: Integers, looks_back: bool) -> Links:
    """A negative without a link goes with its neighbour, so that 認識 alone is never `unrecognized`."""
    keys = np.array(side.keys, np.int64)
    partners = np.zeros(len(keys), np.int64)
    partners[own] = other
    negatives = np.flatnonzero((np.array(side.flags) & w.NEGATIVE > 0) & (partners == 0))
    before, after = (partners[nearest[negatives]] for nearest in linked_neighbours(keys, partners > 0))
    preferred, otherwise = (before, after) if looks_back else (after, before)
    found = np.where(preferred > 0, preferred, otherwise)
    return negatives[found > 0], found[found > 0]


def _columns(
    side: _Collector, ids: "array[int]", text: Text, translation: Text, own: Integers, other: Integers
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
    """For a word without a link, how surprising it is that it has none."""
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
    """By prefix doubling, as deep as the longest run."""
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
