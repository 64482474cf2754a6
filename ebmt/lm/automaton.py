"""An n-gram model as a weighted automaton, whose states and arcs are made as the search asks for them.

A state stands for the longest suffix of the words so far that the model has seen followed by anything. Contexts
that the model cannot tell apart are therefore one state, as in KenLM (Heafield, 2011).
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ebmt.lm.kneser_ney import ORDER, START, UNSEEN_WORD, Ngrams, extended_key, interpolated, word_key

# The weighted score, the next state, and the n-gram's probability, which is 0 if the model has not seen it.
Arc = tuple[float, int, float]

# States are multiples of this, so that `state + word` names an arc. As a prime it spreads them in a hash table.
_STRIDE = 1_000_000_007
NO_CONTEXT = 0  # before the first word of a phrase
_AFTER_UNSEEN = _STRIDE  # after a word that the model does not have


class ArcWeights(NamedTuple):
    probability: float  # of the log probability in context
    novelty: float  # of a pair of neighbours that the model has not seen
    commonness: float = 0.0  # of the log probability without context
    word: float = 0.0  # of each word


class Automaton:
    """`arcs[state + word]` holds the arcs made so far, and `arc` makes one. Words are indexes into `keys`."""

    def __init__(self, ngrams: Ngrams, keys: Sequence[int], end: int, weights: ArcWeights) -> None:
        """`end` is the word that closes a sentence, which does not count as one of its words."""
        self._ngrams, self._keys, self._end, self._weights = ngrams, keys, end, weights
        self.arcs: dict[int, Arc] = {}
        # For each state: its context's key, followers and length, the state to back off to, and what that costs.
        self._states = {_AFTER_UNSEEN: (0, 0, 1, NO_CONTEXT, weights.novelty)}
        self.sentence_start, key = NO_CONTEXT, ngrams.empty
        for length in range(1, ORDER):
            key = extended_key(key, word_key(START))
            self.sentence_start = self._state(key, ngrams.counted(key)[1], length, self.sentence_start)

    def arc(self, state: int, word: int) -> Arc:
        """Make the arc that leaves a state with a word, from the arc of the next shorter context."""
        if state == NO_CONTEXT:
            arc = self.arcs[word] = self._first_word(word)
            return arc
        key, followers, length, shorter, back_off = self._states[state]
        score, following, lower = self.arcs.get(shorter + word) or self.arc(shorter, word)
        count = 0
        if lower and followers:  # an n-gram whose suffix is unseen is unseen too, and needs no search
            key = extended_key(key, self._keys[word])
            count, own_followers = self._ngrams.counted(key)
        if count:
            probability = interpolated(count, followers, length + 1, lower)
            if length + 1 < ORDER:
                following = self._state(key, own_followers, length + 1, following)
            arc = (score + self._weights.probability * math.log(probability / lower), following, probability)
        else:
            arc = (score + back_off, following, 0.0)
        self.arcs[state + word] = arc
        return arc

    def _first_word(self, word: int) -> Arc:
        ngrams, weights = self._ngrams, self._weights
        key = extended_key(ngrams.empty, self._keys[word])
        count, followers = ngrams.counted(key)
        probability = interpolated(count, ngrams.counted(ngrams.empty)[1], 1, UNSEEN_WORD)
        score = weights.probability * math.log(probability)
        if word != self._end:
            score += weights.word + weights.commonness * math.log(probability)
        return score, self._state(key, followers, 1, NO_CONTEXT), probability if count else 0.0

    def _state(self, key: int, followers: int, length: int, shorter: int) -> int:
        """A new state for a context, or the one for its suffix if nothing follows it."""
        if not followers:
            return shorter or _AFTER_UNSEEN
        back_off = self._weights.probability * math.log(interpolated(0, followers, length + 1, 1.0))
        if length == 1:
            back_off += self._weights.novelty
        state = (len(self._states) + 1) * _STRIDE
        self._states[state] = (key, followers, length, shorter, back_off)
        return state
