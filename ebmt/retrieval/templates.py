"""Level 1 of Takeda's retrieval (§3.1): the stored templates that fit a sentence, with a sample of their examples."""

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from sqlalchemy import Connection

from ebmt.extraction.keywords import keywords, thesaurus_word
from ebmt.lexicon.semantics.thesaurus import word_class
from ebmt.model.pattern import Grade, SourcePattern
from ebmt.store import lookup
from ebmt.store.records import Neighbour, TargetCounts
from ebmt.text.language import Language

_MOST_CACHED = 16_000  # samples of examples
# A general grade is not read where a more specific one has plenty of examples.
_FALLS_BACK_FROM = {Grade.FEATURES: Grade.SHELL, Grade.HEAD_SLOTTED: Grade.SHELL}
_PLENTY = 40
_ALL = -1  # in place of a neighbourhood, for a template that is small enough to be read whole

_Sample = tuple[int, int]  # a template's key, and the neighbourhood in the thesaurus that is read
_Match = tuple[SourcePattern, list[tuple[str, float]], _Sample]


class Found(NamedTuple):
    """A stored template that fits a part of the sentence."""

    pattern: SourcePattern
    keywords: list[tuple[str, float]]  # the sentence's, with their weights
    uses: int  # the number of its examples
    common: Sequence[TargetCounts]  # its commonest targets, if `examples` is only a sample
    examples: Sequence[Neighbour]
    users: frozenset[int]  # the ids of the examples that are the user's own


class TemplateIndex:
    """Remembers what it has read, since sentences share many templates. Make a new one after a write."""

    def __init__(self) -> None:
        self._uses: dict[int, int] = {}
        self._common: dict[int, list[TargetCounts]] = {}
        self._examples: dict[_Sample, list[Neighbour]] = {}

    def find(
        self, connection: Connection, language: Language, sentences: Sequence[Sequence[SourcePattern]]
    ) -> list[list[Found]]:
        """For each sentence's patterns, the templates that the store has. The queries serve all the sentences."""
        if len(self._examples) > _MOST_CACHED:
            self._uses, self._common, self._examples = {}, {}, {}
        keys = {pattern.key for patterns in sentences for pattern in patterns}
        self._uses.update(lookup.template_uses(connection, sorted(keys - self._uses.keys())))
        matches = [self._matches(language, patterns) for patterns in sentences]
        samples = {sample for _, _, sample in chain.from_iterable(matches)}
        self._read(connection, samples - self._examples.keys())
        ids = {
            number
            for sample in samples
            for number, _, _, counts in self._examples[sample]
            if counts.user_uses
        }
        users = lookup.users_examples(connection, ids)
        return [
            [
                Found(
                    pattern,
                    words,
                    self._uses[key],
                    self._common.get(key, ()),
                    self._examples[key, place],
                    users,
                )
                for pattern, words, (key, place) in own
            ]
            for own in matches
        ]

    def _matches(self, language: Language, patterns: Sequence[SourcePattern]) -> list[_Match]:
        uses = self._uses
        known = [pattern for pattern in patterns if pattern.key in uses]
        plentiful = {(pattern.phrase, pattern.grade) for pattern in known if uses[pattern.key] > _PLENTY}
        matches = []
        for pattern in known:
            if (pattern.phrase, _FALLS_BACK_FROM.get(pattern.grade)) not in plentiful:
                words, is_small = keywords(pattern), uses[pattern.key] <= lookup.FEW_EXAMPLES
                matches.append(
                    (
                        pattern,
                        words,
                        (pattern.key, _ALL if is_small else _neighbourhood(language, words[0][0])),
                    )
                )
        return matches

    def _read(self, connection: Connection, samples: Iterable[_Sample]) -> None:
        ordered = sorted(samples)  # neighbouring keys are on the same page
        small = [key for key, place in ordered if place == _ALL]
        large = [sample for sample in ordered if sample[1] != _ALL]
        keys = sorted({key for key, _ in large} - self._common.keys())
        self._common.update(zip(keys, lookup.commonest_targets(connection, keys), strict=True))
        whole = lookup.all_examples(connection, small)
        self._examples.update(((key, _ALL), whole[key]) for key in small)
        self._examples.update(zip(large, lookup.nearest_examples(connection, large), strict=True))


def _neighbourhood(language: Language, keyword: str) -> int:
    return lookup.neighbourhood(word_class(thesaurus_word(language, keyword)) if keyword else 0, keyword)
