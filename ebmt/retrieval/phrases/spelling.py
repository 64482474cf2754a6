"""Writes words out as the store does: its spaces around marks, and its capitals where there is no full stop."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache

from ebmt.retrieval.phrases.match_keys import CAPITAL, DIGITS, PLACEHOLDER, SPACED, key_of_word
from ebmt.retrieval.phrases.suffix_array import Side
from ebmt.text.protection import is_mask_token
from ebmt.text.punctuation import STOPS

_SAMPLE, _SAMPLE_OF_ALL = 40, 600
_MARKS = frozenset({"/", "-", "--", "=", "+", "*", "&", "#", ":", "(", ")", "<", ">", "|", "...", "_", "@"})
_CLOSING = frozenset(".,;?!。、")
_FEWEST_LABELS = 20
_LEAST_LABELS = 0.08  # of the examples: a few sentences that lack their stop say nothing about labels


class Spelling:
    def __init__(self, sides: Sequence[Side]) -> None:
        """`sides` are the target language's."""
        self._sides = sides
        self._spaces = lru_cache(maxsize=20_000)(self._space)
        self._capitals = lru_cache(maxsize=20_000)(self._capital_share)

    def _sample(self, keys: Sequence[str], most: int = _SAMPLE) -> Iterator[tuple[Side, int]]:
        for side in self._sides:
            places = side.occurrences(keys)
            yield from (
                (side, side.suffixes[place]) for place in places[:: math.ceil(len(places) / most) or 1]
            )

    def space_between(self, first: str, second: str) -> bool | None:
        """None where the language's own habits decide."""
        if second in _CLOSING:
            return None
        if first in _MARKS or second in _MARKS:
            return self._spaces((first, second))
        scripts = _script(first[-1]), _script(second[0])
        return self._script_spaces.get(scripts) if scripts.count("japanese") == 1 else None

    @cached_property
    def _script_spaces(self) -> dict[tuple[str, str], bool]:
        """Whether the examples put a space between Japanese and a Latin word, a number or a placeholder."""
        spaced: dict[tuple[str, str], list[bool]] = defaultdict(list)
        for side, start in self._sample([""], _SAMPLE_OF_ALL):
            place = start + 2
            while place < len(side.words) and side.words[place] and side.words[place - 1]:
                first, second = (
                    side.vocabulary[word].replace(DIGITS, "0") for word in side.words[place - 1 : place + 1]
                )
                spaced[_script(first[-1]), _script(second[0])].append(side.flags[place] & SPACED > 0)
                place += 1
        return {scripts: 2 * sum(found) > len(found) for scripts, found in spaced.items() if len(found) > 1}

    def _space(self, pair: tuple[str, str]) -> bool | None:
        keys = [PLACEHOLDER if is_mask_token(word) else key_of_word(word) for word in pair]
        sought = [(keys, 1), *(([keys[n]], 1 - n) for n in (1, 0) if pair[n] in _MARKS)]
        for phrase, offset in sought[
            not {"(", ")"}.isdisjoint(pair) :
        ]:  # format() says nothing about format (1)
            places = [(side, at + offset) for side, at in self._sample(phrase)]
            spaced = [
                side.flags[at] & SPACED > 0 for side, at in places if side.words[at] and side.words[at - 1]
            ]
            if len(spaced) > 1:
                return 2 * sum(spaced) > len(spaced)
        return None

    def has_labels(self) -> bool:
        """Whether a fair share of the examples end without a stop."""
        return self._label_share > _LEAST_LABELS

    @cached_property
    def _label_share(self) -> float:
        labels, sampled = self._labels("")
        return len(labels) / max(sampled, 1)

    def _labels(self, key: str) -> tuple[list[tuple[Side, int]], int]:
        """Where the labels begin in a sample of the examples that begin with `key`, and the sample's size."""
        found = self._sample(["", key], _SAMPLE) if key else self._sample([""], _SAMPLE_OF_ALL)
        starts = [(side, at + 1) for side, at in found if at + 1 < len(side.words)]
        return [start for start in starts if _is_label(*start)], len(starts)

    def capitalises_label(self, words: Sequence[str]) -> bool:
        """Whether English without a full stop begins with a capital: `Save file`, but `could not open file`."""
        return bool(words) and self._capitals(key_of_word(words[0])) > 0.5

    def _capital_share(self, key: str) -> float:
        """Among the labels that begin with `key`, smoothed by the share among all, whose key is empty."""
        labels, sampled = self._labels(key)
        capitals = [
            side.flags[at] & CAPITAL > 0
            for side, at in labels
            if side.vocabulary[side.keys[at]][:1].islower()
        ]
        if not key:
            is_telling = len(capitals) > _FEWEST_LABELS + _LEAST_LABELS * sampled
            return sum(capitals) / len(capitals) if is_telling else -1.0
        overall = self._capitals("")
        return overall if overall < 0 else (sum(capitals) + overall) / (len(capitals) + 1)


def _is_label(side: Side, start: int) -> bool:
    end = side.starts[side.sentence_at(start) + 1] - 1
    return STOPS.isdisjoint(side.vocabulary[word] for word in side.words[max(end - 2, start) : end])


@lru_cache(maxsize=10_000)
def _script(character: str) -> str:
    if character.isdigit():
        return "digit"
    if is_mask_token(character):
        return "placeholder"
    return "mark" if not character.isalpha() else "latin" if character.isascii() else "japanese"
