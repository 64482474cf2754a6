"""The phrase pairs and repaired examples for the spans of a sentence, and the chance of a swap at each boundary."""

import math
from collections.abc import Iterator, Sequence
from difflib import Match
from functools import cached_property
from typing import NamedTuple

from ebmt.analysis.tokens import Token
from ebmt.model import features as f
from ebmt.model.edge import Span
from ebmt.retrieval.phrases import match_keys as w
from ebmt.retrieval.phrases.co_occurrence import CoOccurrence
from ebmt.retrieval.phrases.neighbours import Neighbour, neighbours
from ebmt.retrieval.phrases.repair import repairs
from ebmt.retrieval.phrases.spelling import Spelling
from ebmt.retrieval.phrases.subject_field import subject_field
from ebmt.retrieval.phrases.suffix_array import Corpus
from ebmt.retrieval.phrases.target_phrases import (
    Evidence,
    Occurrence,
    TargetPhrase,
    Turns,
    Usage,
    count_phrases_at,
    features_of,
    usage_of,
)
from ebmt.text.language import Language

_SAMPLES = {1: 120, 2: 50}  # occurrences read, by the length of the source phrase
_SAMPLE = 20
_MOST_CACHED = 30_000
_MOST_NEIGHBOURS = 8
_TURN_PRIOR = 2.0
FEWEST_EXAMPLES = 100  # with fewer, counts of phrases say nothing


class PhrasePair(NamedTuple):
    """A span of the sentence with a target phrase. One from fuzzy-match repair may have gaps."""

    start: int
    end: int
    phrase: TargetPhrase
    gaps: tuple[Span, ...]
    features: f.Vector
    example_id: int
    closeness: float = 0.0  # of that example, if it is one of the nearest


class PhrasePairs(NamedTuple):
    pairs: list[PhrasePair]
    # At each boundary, the chance of a swap: by the words before it, by those after it, and by both.
    swaps: list[tuple[float, float, float]]


class Matches:
    """Where each phrase of a sentence stands in the corpora, and the nearest examples. This much is cheap."""

    def __init__(self, corpora: Sequence[Corpus], tokens: Sequence[Token]) -> None:
        self.keys, self.kinds = tuple(map(w.key_of, tokens)), w.kinds_of(tokens)
        self.found = [
            [list(corpus.source.matches(self.keys[start:])) for start in range(len(tokens))]
            for corpus in corpora
        ]
        self.longest = [max(map(len, each)) for each in zip(*self.found, strict=True)]
        near = [
            one
            for corpus, found in zip(corpora, self.found, strict=True)
            for one in neighbours(corpus, self.keys, found)
        ]
        self.near = sorted(near, key=lambda one: -one.closeness)[:_MOST_NEIGHBOURS]
        self.closeness = self.near[0].closeness if near else 0.0

    @cached_property
    def shared(self) -> list[tuple[Neighbour, list[Match]]]:
        """Each near example, with the stretches that it shares with the sentence."""
        return [(example, example.blocks(self.keys)) for example in self.near]


class PhraseIndex:
    """Phrase pairs on demand, from the compiled examples and those added since. Make a new one after a write."""

    def __init__(self, corpora: Sequence[Corpus]) -> None:
        self.corpora = corpora
        self.size = sum(len(corpus.source.ids) for corpus in corpora)
        self.is_usable = self.size >= FEWEST_EXAMPLES
        self.spelling = Spelling([corpus.target for corpus in corpora])
        self.forward = CoOccurrence(corpora)
        self.backward = CoOccurrence([Corpus(corpus.target, corpus.source) for corpus in corpora])
        self._usages: dict[tuple[str, ...], Usage] = {}
        self._field: list[str | None] = []

    def field(self, source: Language) -> str | None:
        """What the examples are about, if they are many and of one field."""
        if self.is_usable and not self._field:
            sides = [corpus.source if source is Language.EN else corpus.target for corpus in self.corpora]
            self._field = [subject_field(sides, self.size)]
        return self._field[0] if self._field else None

    def find(self, matches: Matches) -> PhrasePairs:
        if len(self._usages) > _MOST_CACHED:
            self._usages.clear()
        keys = matches.keys
        usages = {
            (start, start + length): self._usage(matches, start, length)
            for start, longest in enumerate(matches.longest)
            for length in range(1, longest + 1)
        }
        pairs = [*self._plain(matches, usages), *_repaired(matches)]
        return PhrasePairs(pairs, _swaps(usages, len(keys)))

    def _usage(self, matches: Matches, start: int, length: int) -> Usage:
        keys = matches.keys[start : start + length]
        if keys not in self._usages:
            most, total = _SAMPLES.get(length, _SAMPLE), 0
            sample: list[Occurrence] = []
            for corpus, found in zip(self.corpora, matches.found, strict=True):
                if length <= len(found[start]):
                    places, suffixes = found[start][length - 1], corpus.source.suffixes
                    sample += [
                        (corpus, suffixes[place]) for place in places[:: math.ceil(len(places) / most)]
                    ]
                    total += len(places)
            self._usages[keys] = usage_of(self.corpora, keys, sample, total)
        return self._usages[keys]

    def _plain(self, matches: Matches, usages: dict[Span, Usage]) -> Iterator[PhrasePair]:
        keys, nearest = matches.keys, _in_neighbours(matches, usages)
        for (start, end), usage in usages.items():
            phrases, own = usage.phrases, nearest.get((start, end), {})
            for phrase, (features, evidence) in phrases.items():
                if phrase not in own:
                    yield PhrasePair(
                        start, end, phrase, (), features, _example_id(evidence.corpus, evidence.position)
                    )
            for phrase, (evidence, closeness, support) in own.items():
                known = phrases.get(phrase)
                found = (
                    known[0] if known else features_of(self.corpora, keys[start:end], phrase, evidence, usage)
                )
                if found:
                    found = found | {
                        f.PHRASE_NEAR: closeness**2 * (end - start),
                        f.PHRASE_SUPPORT: math.log1p(support),
                    }
                    yield PhrasePair(
                        start,
                        end,
                        phrase,
                        (),
                        found,
                        _example_id(evidence.corpus, evidence.position),
                        closeness,
                    )


def _example_id(corpus: Corpus, position: int) -> int:
    return int(corpus.source.ids[corpus.source.sentence_at(position)])


def _in_neighbours(
    matches: Matches, usages: dict[Span, Usage]
) -> dict[Span, dict[TargetPhrase, tuple[Evidence, float, float]]]:
    """The target phrases of the near examples, each with the closeness of the nearest and that of all together."""
    found: dict[Span, dict[TargetPhrase, tuple[Evidence, float, float]]] = {}
    for example, blocks in matches.shared:
        for ours, theirs, size in blocks:
            shift = example.start + theirs - ours
            for start in range(ours, ours + size):
                for end in range(start + 1, ours + size + 1):
                    phrases: dict[TargetPhrase, Evidence] = {}
                    if (start, end) in usages:
                        count_phrases_at(example.corpus, start + shift, end + shift, phrases)
                    for phrase, evidence in phrases.items():
                        own = found.setdefault((start, end), {})
                        first, closeness, support = own.get(phrase) or (evidence, example.closeness, 0.0)
                        own[phrase] = first, closeness, support + example.closeness
    return found


def _repaired(matches: Matches) -> list[PhrasePair]:
    found: dict[tuple[int, int, TargetPhrase, tuple[Span, ...]], PhrasePair] = {}
    for example, blocks in matches.shared:
        for repair in repairs(example, blocks, matches.keys, matches.kinds):
            if known := found.get(repair[:4]):
                known.features[f.REPAIR_SUPPORT] = math.log1p(
                    math.exp(known.features.get(f.REPAIR_SUPPORT, 0.0))
                )
            else:
                found[repair[:4]] = PhrasePair(
                    *repair, _example_id(example.corpus, example.start), example.closeness
                )
    return list(found.values())


def _swaps(usages: dict[Span, Usage], size: int) -> list[tuple[float, float, float]]:
    """For each boundary, the chance of a swap. The counts of each longer phrase are smoothed by the shorter one's."""

    def corrected(chance: float, turns: Turns) -> float:
        return (turns.swapped + _TURN_PRIOR * chance) / (turns.kept + turns.swapped + _TURN_PRIOR)

    found = []
    for place in range(size + 1):
        before = after = 0.4
        for length in range(1, 4):
            if usage := usages.get((place - length, place)):
                before = corrected(before, usage.after)
            if usage := usages.get((place, place + length)):
                after = corrected(after, usage.before)
        across = (before + after) / 2
        for length in range(1, 3):
            if usage := usages.get((place - 1, place + length)):
                across = corrected(across, usage.inside)
        found.append((before, after, across))
    return found
