"""Level 2 of Takeda's retrieval (§3.2): a template's examples ranked by Σ Wᵢ·Sᵢ, and the edges that they propose."""

import math
from dataclasses import dataclass
from functools import lru_cache

from ebmt.analysis.tree import Role
from ebmt.extraction.keywords import SEPARATOR, thesaurus_word
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.semantics.thesaurus import similarity
from ebmt.model import features as f
from ebmt.model.edge import By, Edge
from ebmt.model.pattern import Grade, Layer, SourcePattern
from ebmt.model.target import Target, read_target
from ebmt.retrieval.templates import Found
from ebmt.store.records import TargetCounts
from ebmt.text.language import Language
from ebmt.text.protection import FIRST_MASK_TOKEN

_SHARPNESS = 6.0  # an example with the same keywords outvotes e^6 unrelated ones
_PRIOR_VOTES = 0.06  # what the template's overall counts are worth beside such an example
_PENDING_VOTE = 0.1
_BOTH_ABSENT = 0.5
_MOST_TARGETS = {Grade.SHELL: 14, Grade.FEATURES: 12, Grade.MARKER: 10, Grade.WORD: 10}
_FAMILIES = {
    Grade.WORD: f.WORD,
    Grade.FRAME: f.FRAME,
    Grade.COLLOCATION: f.FRAME,
    Grade.MARKER: f.MARKER,
    Grade.SHELL: f.SHELL,
    Grade.FEATURES: f.SHELL,
}
_EXAMPLE = By.EXAMPLE


class _Similarities(dict[str, float]):
    """The thesaurus similarity of one keyword to each other that is asked for."""

    def __init__(self, language: Language, keyword: str) -> None:
        super().__init__({"": 0.0, keyword: 1.0 if keyword else _BOTH_ABSENT})
        self._language, self._word = language, thesaurus_word(language, keyword) if keyword else None

    def __missing__(self, other: str) -> float:
        found = self[other] = (
            similarity(self._word, thesaurus_word(self._language, other)) if self._word else 0.0
        )
        return found


_similarities = lru_cache(maxsize=4000)(_Similarities)


def example_edges(language: Language, found: Found, least_share: float = 0.0) -> list[Edge]:
    """One edge for each of the likeliest ways to translate the template, through its nearest example.

    A target whose share of the votes is below `least_share` of the winner's is left out.
    """
    greatest = sum([weight for _, weight in found.keywords])
    tallies = _votes(language, found, greatest)
    total = math.fsum([tally.votes for tally in tallies]) + _PRIOR_VOTES
    ranked = []
    for tally in tallies:
        share = (tally.votes + _PRIOR_VOTES * (tally.counts.uses or 0.1) / (found.uses + 1)) / total
        ranked.append((tally.correction is None, -round(share, 9), tally.counts.target, share, tally))
    ranked.sort()
    least = least_share * max([row[3] for row in ranked], default=0.0)
    pattern, shared = found.pattern, _pattern_features(found.pattern)
    slots = (pattern.phrase,) if pattern.grade is Grade.MARKER else pattern.slots
    masks = {FIRST_MASK_TOKEN + n: character for n, character in enumerate(pattern.mask_tokens)}
    edges = []
    for is_uncorrected, _, text, share, tally in ranked[: _MOST_TARGETS.get(pattern.grade, 6)]:
        if share < least and is_uncorrected:
            break
        target = read_target(text.translate(masks) if masks else text)
        features = _target_features(found, tally, target, share, max(tally.similarity, 0.0) / greatest)
        features.update(shared)
        edge = Edge(
            pattern.phrase, pattern.layer, target, features, _EXAMPLE, slots, pattern.worded, None, pattern
        )
        if tally.example_id:
            edge.similarity, edge.example_id = tally.similarity, tally.example_id
        edges.append(edge)
    return edges


@dataclass(slots=True)
class _Tally:
    """What a template's examples say for one of its targets."""

    counts: TargetCounts
    votes: float = 0.0
    similarity: float = -1.0  # of the nearest example
    example_id: int = 0  # of the newest that is so near
    correction: float | None = None  # the closeness of the nearest that is the user's own


def _votes(language: Language, found: Found, greatest: float) -> list[_Tally]:
    """Each example votes for its target, the more the nearer its keywords are to the sentence's."""
    tallies = {counts.target: _Tally(counts) for counts in found.common}
    (first, first_weight), *others = [
        (_similarities(language, word), weight) for word, weight in found.keywords
    ]
    users, sharpness, exp = found.users, _SHARPNESS / greatest, math.exp
    for example_id, keyword, context, counts in found.examples:
        score = first_weight * first[keyword]
        if others:
            for (similarities, weight), other in zip(others, context.split(SEPARATOR), strict=False):
                score += weight * similarities[other]
        tally = tallies.get(counts.target)
        if tally is None:
            tally = tallies[counts.target] = _Tally(counts)
        tally.votes += exp(sharpness * score - _SHARPNESS) * (1.0 if counts.uses else _PENDING_VOTE)
        if score > tally.similarity or (score == tally.similarity and example_id > tally.example_id):
            tally.similarity, tally.example_id = score, example_id
        if example_id in users:
            tally.correction = max(tally.correction or 0.0, score / greatest)
    return list(tallies.values())


def _authority(pattern: SourcePattern, closeness: float) -> float:
    """The user's choice of word is followed widely; that of a particle or an ending, only in like sentences."""
    if pattern.grade in (Grade.MARKER, Grade.SHELL, Grade.FEATURES, Grade.HEAD_SLOTTED):
        parent = pattern.phrase.parent
        threshold = (
            0.45 if pattern.grade is Grade.MARKER and parent and parent.is_nominal else 0.7
        )  # 京都の寺, 奈良の神社
        return min(max(closeness - threshold, 0.0) * 8, 2.2)
    return (1 + len(pattern.worded)) * (0.6 + closeness)


def _pattern_features(pattern: SourcePattern) -> f.Vector:
    """The features that all the edges of a template share."""
    grade = f"{pattern.layer}-{pattern.grade}" if pattern.grade is Grade.WORDS else pattern.grade
    features = {f.EXAMPLE[grade]: 1.0}
    size = f.SIZE_FRAME if pattern.layer is Layer.CORE else f.SIZE_LEXICALISED
    for phrase in pattern.worded:
        is_slight = phrase.role is Role.SUBJECT or phrase.pos in (Pos.PRONOUN, Pos.DETERMINER)
        feature = f.SIZE_SLIGHT if is_slight else size
        features[feature] = features.get(feature, 0) + 1
    if pattern.slots:
        features[f.SLOTS] = len(pattern.slots)
    return features


def _target_features(found: Found, tally: _Tally, target: Target, share: float, closeness: float) -> f.Vector:
    frequency, context, similarity, rarity, doubt = _FAMILIES.get(found.pattern.grade, f.LEXICALISED)
    _, uses, user_uses, seed_uses, forward, backward, loose, quality = tally.counts
    seen = uses or 1
    features = {
        frequency: math.log((uses or 0.1) / (found.uses + 1)),
        context: math.log(share),
        similarity: closeness,
        rarity: 1 / seen,
        doubt: (1 - closeness) / math.sqrt(seen),
        f.FORWARD: forward / 10,
        f.BACKWARD: backward / 10,
        f.ADDED: loose,
        f.MISALIGNMENT: (1 - quality / 100) / seen,
    }
    if user_uses:
        features[f.USER] = _authority(found.pattern, tally.correction or 0.0)
    elif uses in (0, seed_uses):
        features[f.SEED if uses else f.PENDING] = 1.0
    if target.drops:
        features[f.DROPPED] = int(target.drops)
    if target.shifts:
        for name in target.shifts.split(","):
            features[f.SHIFT[name]] = 1 / math.sqrt(seen)
    return features
