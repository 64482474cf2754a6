"""Level 1: the stored templates that fit the parts of a sentence, with a bounded sample of their examples."""

from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import Connection

from ebmt.extraction.keywords import keywords, thesaurus_word
from ebmt.lexicon.semantics.thesaurus import word_class
from ebmt.model.pattern import Grade, SourcePattern
from ebmt.store import lookup
from ebmt.store.records import Neighbour, TargetCounts
from ebmt.text.language import Language

_MOST_CACHED = 12_000
# A general grade is not read where a more specific one has plenty of examples.
_FALLS_BACK_FROM = {Grade.FEATURES: Grade.SHELL, Grade.HEAD_SLOTTED: Grade.SHELL}
_PLENTY = 40


class Found(NamedTuple):
    pattern: SourcePattern
    keywords: list[tuple[str, float]]
    uses: int
    common: Sequence[TargetCounts]
    examples: Sequence[Neighbour]
    users: frozenset[int] = frozenset()  # the ids of the examples that are the user's own


class TemplateIndex:
    """Remembers what it read of the large templates, which most sentences share. Make a new one after a write."""

    def __init__(self) -> None:
        self._common: dict[int, list[TargetCounts]] = {}
        self._nearest: dict[tuple[int, int], list[Neighbour]] = {}

    def find(
        self, connection: Connection, language: Language, patterns: Sequence[SourcePattern]
    ) -> list[Found]:
        if len(self._nearest) > _MOST_CACHED:
            self._common, self._nearest = {}, {}
        uses = lookup.template_uses(connection, {pattern.key for pattern in patterns})
        plentiful = {
            (pattern.phrase, pattern.grade) for pattern in patterns if uses.get(pattern.key, 0) > _PLENTY
        }
        matched = [
            (pattern, keywords(pattern))
            for pattern in patterns
            if pattern.key in uses and (pattern.phrase, _FALLS_BACK_FROM.get(pattern.grade)) not in plentiful
        ]
        places = [
            (pattern.key, _neighbourhood(language, words[0][0]))
            if uses[pattern.key] > lookup.FEW_EXAMPLES
            else None
            for pattern, words in matched
        ]
        few = lookup.all_examples(
            connection, {pattern.key for pattern, _ in matched if uses[pattern.key] <= lookup.FEW_EXAMPLES}
        )
        keys = sorted({place[0] for place in places if place and place[0] not in self._common})
        self._common.update(zip(keys, lookup.commonest_targets(connection, keys), strict=True))
        unread = sorted({place for place in places if place and place not in self._nearest})
        self._nearest.update(zip(unread, lookup.nearest_examples(connection, unread), strict=True))
        found = [
            Found(pattern, words, uses[pattern.key], self._common[pattern.key], self._nearest[place])
            if place
            else Found(pattern, words, uses[pattern.key], (), few[pattern.key])
            for (pattern, words), place in zip(matched, places, strict=True)
        ]
        if ids := {
            example.example_id for each in found for example in each.examples if example.counts.user_uses
        }:
            users = lookup.users_examples(connection, ids)
            return [each._replace(users=users) for each in found]
        return found


def _neighbourhood(language: Language, keyword: str) -> int:
    return lookup.neighbourhood(word_class(thesaurus_word(language, keyword)) if keyword else 0, keyword)
