"""A finished translation must keep its sentence's verb, tense and mood, which runs of words easily lose."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ebmt.analysis.clause_features import Aspect, SentenceType, Tense
from ebmt.analysis.english.parser.lexicon import look_up
from ebmt.analysis.tree import Role, Tree
from ebmt.decoding.rerank.forms import has_form
from ebmt.generation.english import PRONOUNS
from ebmt.model.hypothesis import Words
from ebmt.text.language import Language

_ORDERS = (SentenceType.COMMAND, SentenceType.REQUEST)
_LONGEST_ENDING = 6  # ませ ん でし た か 。


class _Verb(NamedTuple):
    """What an English word may be."""

    is_finite: bool
    is_base: bool
    is_past: bool
    is_only_past: bool
    is_third_person: bool


@lru_cache(maxsize=50_000)
def _as_verb(word: str) -> _Verb:
    entry = look_up(word.lower())
    usual, forms = entry.usual, entry.lemmas
    return _Verb(
        usual in ("VB", "VBP", "VBZ", "VBD", "MD") or "VBD" in forms or "VBZ" in forms or word[0] == "'",
        usual in ("VB", "VBP") and forms.get("VB") == word and "VBD" not in forms,
        "VBD" in forms or "VBN" in forms or usual == "VBD" or word in ("could", "would"),
        usual == "VBD" and "VB" not in forms,
        usual == "VBZ" and word != "'s",
    )


class Predicate:
    """That of the source sentence."""

    def __init__(self, tree: Tree) -> None:
        features = tree.root.features
        self._into_english = tree.language is Language.JA
        self._is_past = features.tense is Tense.PAST and not features.modalities
        self._is_present = all(
            phrase.features.tense is not Tense.PAST
            and phrase.features.aspect in (Aspect.SIMPLE, Aspect.PROGRESSIVE)
            for phrase in tree.phrases
        )
        self._orders = features.sentence_type in _ORDERS
        self._states = features.sentence_type is SentenceType.STATEMENT and not features.modalities
        self._is_whole = features.polite or tree.root.child(Role.SUBJECT, Role.OBJECT) is not None

    def faults(self, words: Words) -> Iterator[str]:
        return self._in_english(words) if self._into_english else self._in_japanese(words)

    def _in_english(self, words: Words) -> Iterator[str]:
        verbs, subject = list(map(_as_verb, words)), PRONOUNS.get(words[0])
        has_verb = any(verb.is_finite for verb in verbs) or not PRONOUNS.keys().isdisjoint(words[:-2])
        if self._is_whole and not has_verb and not self._orders:
            yield "clause.verbless"
        opens_with_verb = verbs[0].is_base or verbs[0].is_only_past or verbs[0].is_third_person
        if self._states and self._is_whole and opens_with_verb and words[0] != "thank":
            yield "clause.subjectless"
        if self._orders and subject:
            yield "clause.mood"
        if self._is_past and not any(verb.is_past for verb in verbs):
            yield "clause.past-lost"
        if self._is_present and any(verb.is_only_past for verb in verbs):
            yield "clause.past-added"
        disagrees = (
            subject is not None
            and len(words) > 1
            and (verbs[1].is_base if subject["agreement"] in ("", "third") else verbs[1].is_third_person)
        )
        if disagrees:
            yield "clause.agreement"

    def _in_japanese(self, words: Words) -> Iterator[str]:
        ending = "".join(words[-_LONGEST_ENDING:])
        if has_form(ending, "past"):
            if self._is_present:
                yield "clause.past-added"
        elif self._is_past:
            yield "clause.past-lost"
        if (self._states and has_form(ending, "order")) or (self._orders and has_form(ending, "statement")):
            yield "clause.mood"
