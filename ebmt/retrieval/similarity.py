"""Level 2: a template's examples ranked by Σ Wᵢ·Sᵢ over their keywords, and the edges that they propose."""

import math
from functools import lru_cache

from ebmt.analysis.tree import Role
from ebmt.extraction.keywords import SEPARATOR, thesaurus_word
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.semantics.thesaurus import similarity
from ebmt.model.edge import By, Edge
from ebmt.model.pattern import Grade, Layer, SourcePattern
from ebmt.model.target import read_target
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
    Grade.WORD: "word",
    Grade.FRAME: "frame",
    Grade.COLLOCATION: "frame",
    Grade.MARKER: "marker",
    Grade.SHELL: "shell",
    Grade.FEATURES: "shell",
}


class _Similarities(dict[str, float]):
    """Of one keyword to the others."""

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
    """One edge for each of the likeliest ways to translate the template, through its nearest example."""
    greatest = sum(weight for _, weight in found.keywords)
    votes = dict.fromkeys(found.common, 0.0)
    nearest: dict[TargetCounts, tuple[float, int]] = {}
    corrections: dict[TargetCounts, float] = {}
    (first, first_weight), *others = [
        (_similarities(language, word), weight) for word, weight in found.keywords
    ]
    for example_id, keyword, context, counts in found.examples:
        score = first_weight * first[keyword]
        for (similarities, weight), other in zip(others, context.split(SEPARATOR), strict=False):
            score += weight * similarities[other]
        vote = math.exp(_SHARPNESS * (score / greatest - 1)) * (1.0 if counts.uses else _PENDING_VOTE)
        votes[counts] = votes.get(counts, 0.0) + vote
        if counts not in nearest or (score, example_id) > nearest[counts]:
            nearest[counts] = (score, example_id)
        if example_id in found.users:
            corrections[counts] = max(corrections.get(counts, 0.0), score / greatest)
    total = math.fsum(votes.values()) + _PRIOR_VOTES
    shares = {
        c: (vote + _PRIOR_VOTES * (c.uses or 0.1) / (found.uses + 1)) / total for c, vote in votes.items()
    }
    ranked = sorted(
        shares, key=lambda counts: (counts not in corrections, -round(shares[counts], 9), counts.target)
    )
    edges = []
    least = least_share * max(shares.values(), default=0.0)
    for counts in ranked[: _MOST_TARGETS.get(found.pattern.grade, 6)]:
        if shares[counts] < least and counts not in corrections:
            break
        edges.append(_edge(found, counts, shares[counts], nearest.get(counts), greatest))
        if counts.user_uses:
            edges[-1].features["user"] = _authority(found.pattern, corrections.get(counts, 0.0))
    return edges


def _authority(pattern: SourcePattern, closeness: float) -> float:
    """The user's choice of word is followed widely; that of a particle or an ending, only in like sentences."""
    if pattern.grade in (Grade.MARKER, Grade.SHELL, Grade.FEATURES, Grade.HEAD_SLOTTED):
        parent = pattern.phrase.parent
        threshold = (
            0.45 if pattern.grade is Grade.MARKER and parent and parent.is_nominal else 0.7
        )  # 京都の寺, 奈良の神社
        return min(max(closeness - threshold, 0.0) * 8, 2.2)
    return (1 + len(pattern.worded)) * (0.6 + closeness)


def _edge(
    found: Found, counts: TargetCounts, share: float, nearest: tuple[float, int] | None, greatest: float
) -> Edge:
    pattern = found.pattern
    family = _FAMILIES.get(pattern.grade, "wording")
    closeness = nearest[0] / greatest if nearest else 0.0
    grade = f"{pattern.layer}-{pattern.grade}" if pattern.grade is Grade.WORDS else pattern.grade
    features = {
        f"example.{grade}": 1.0,
        f"frequency.{family}": math.log((counts.uses or 0.1) / (found.uses + 1)),
        f"context.{family}": math.log(share),
        f"similarity.{family}": closeness,
        f"rarity.{family}": 1 / max(counts.uses, 1),
        f"doubt.{family}": (1 - closeness) / math.sqrt(max(counts.uses, 1)),
        "forward": counts.forward / 10,
        "backward": counts.backward / 10,
        "added": counts.loose,
        "misalignment": (1 - counts.quality / 100) / max(counts.uses, 1),
    }
    for phrase in pattern.worded:
        is_slight = phrase.role is Role.SUBJECT or phrase.pos in (Pos.PRONOUN, Pos.DETERMINER)
        name = "size.slight" if is_slight else "size.frame" if pattern.layer is Layer.CORE else "size.wording"
        features[name] = features.get(name, 0) + 1
    if pattern.slots:
        features["slots"] = len(pattern.slots)
    if not counts.user_uses and counts.uses in (0, counts.seed_uses):
        features["seed" if counts.uses else "pending"] = 1.0
    text = counts.target
    if pattern.mask_tokens:
        text = text.translate(
            {FIRST_MASK_TOKEN + n: character for n, character in enumerate(pattern.mask_tokens)}
        )
    slots = (pattern.phrase,) if pattern.grade is Grade.MARKER else pattern.slots
    edge = Edge(
        pattern.phrase,
        pattern.layer,
        read_target(text),
        features,
        By.EXAMPLE,
        slots,
        pattern.worded,
        pattern=pattern,
    )
    if edge.target.drops:
        features["dropped"] = int(edge.target.drops)
    for name in filter(None, edge.target.shifts.split(",")):
        features[f"shift.{name}"] = 1 / math.sqrt(max(counts.uses, 1))
    if nearest:
        edge.similarity, edge.example_id = nearest
    return edge
