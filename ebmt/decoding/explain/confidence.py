"""How far a translation can be trusted: a logistic model of its derivation, fitted to held-out sentences."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import pairwise

from ebmt.decoding.explain.tracing import walk
from ebmt.decoding.ranking import Candidate, Ranking
from ebmt.model import features as f
from ebmt.model.constraints.checks import Violation
from ebmt.model.edge import By, Edge
from ebmt.model.pattern import Layer
from ebmt.text.language import Language
from ebmt.text.tables import read_table

_HIGHEST = 0.97  # only an example of the whole sentence is certain
_PER_UNKNOWN_WORD = 0.5  # a constraint: a reference cannot show how much an untranslated word hurts
_RIVALS = 12
_LOG_SHARES = (*(family.context for family in f.TEMPLATE_FAMILIES), *f.PRIOR.values(), f.PRIOR_DICTIONARY)
_MOST_WITH_WARNING = 0.2
_SIMILARITIES = tuple(family.similarity for family in f.TEMPLATE_FAMILIES)
_RERANKING_FEATURES = (
    *(f.SAID_CONTENT, f.MEANT_CONTENT, f.EXPECTED, f.CO_OCCURRENCE_BEST),
    *(f.NEAREST_NGRAMS[1], f.NEAREST_NGRAMS[3], f.NEIGHBOURS_NGRAMS[2]),
)


def trust(edge: Edge) -> float:
    """The confidence in one step, from how usual its choice is and how near its example."""
    features = edge.features
    if edge.layer is Layer.SPAN:
        share = math.exp(features[f.PHRASE_FORWARD]) if f.PHRASE_FORWARD in features else 0.5
        return 1.0 if edge.similarity is None else min(0.4 + 0.4 * share + 0.4 * edge.similarity, 1.0)
    if edge.by is By.COPY:
        return 0.1 if edge.unknown else 1.0
    share = math.exp(sum(filter(None, map(features.get, _LOG_SHARES))))
    if edge.by is not By.EXAMPLE:
        return 0.25 + 0.5 * min(share, 1.0)
    closeness = sum(filter(None, map(features.get, _SIMILARITIES)))
    strays = features[f.ADDED] + features.get(f.DROPPED, 0)
    return min(0.35 + 0.4 * share + 0.25 * closeness, 1.0) * math.pow(0.8, strays)


def signs(ranking: Ranking, best: Candidate) -> dict[str, float]:
    """What the model reads of a candidate, by the names of `data/confidence.tsv`."""
    edges = [part.edge for part, _ in walk(best.hypothesis)]
    tokens, words, steps = len(ranking.tree.tokens), max(len(best.words), 1), max(len(edges), 1)
    fluency = ranking.scorer.fluency.features(best.words, is_sentence=True)
    reranking = ranking.reranking.row(best.row)
    trusts = [math.log(trust(edge)) for edge in edges] or [0.0]
    spans = [edge for edge in edges if edge.layer is Layer.SPAN]
    kinds = Counter(edge.by for edge in edges if edge.layer is not Layer.SPAN)
    return {
        "constant": 1.0,
        "length": math.log(tokens),
        "growth": math.log(words / tokens),
        "steps": steps / tokens,
        "trust": sum(trusts) / tokens,
        "weakest": min(trusts),
        "dictionary": kinds[By.DICTIONARY] / steps,
        "rules": kinds[By.RULE] / steps,
        "phrases": len(spans) / steps,
        "nearest": max((edge.similarity or 0.0 for edge in spans), default=0.0),
        "language-model": fluency[f.LANGUAGE_MODEL] / (words + 1),
        "class-model": fluency[f.CLASS_MODEL] / (words + 1),
        "commonness": fluency[f.COMMONNESS] / words,
        "agreement": _agreement(best, ranking.candidates[:_RIVALS]),
        **f.named({feature: reranking.get(feature, 0.0) / words for feature in _RERANKING_FEATURES}),
    }


def _agreement(best: Candidate, rivals: Sequence[Candidate]) -> float:
    """The share of a candidate's pairs of neighbouring words that the likely rivals have too."""
    own = set(pairwise(("", *best.words, "")))
    shares = [math.exp((rival.score - rivals[0].score) / 2) for rival in rivals]
    shared = (len(own.intersection(pairwise(("", *rival.words, "")))) / len(own) for rival in rivals)
    return sum(share * part for share, part in zip(shares, shared, strict=True)) / sum(shares)


@cache
def _coefficients(language: Language) -> dict[str, float]:
    return {row["sign"]: float(row[language]) for row in read_table(__package__, "confidence")}


def confidence(found: Mapping[str, float], unknown: int, language: Language) -> float:
    odds = sum(weight * found[name] for name, weight in _coefficients(language).items())
    return _HIGHEST * _PER_UNKNOWN_WORD**unknown * (1 + math.tanh(odds / 2)) / 2


def lowered(confidence: float, warnings: Sequence[Violation]) -> float:
    """The confidence in a translation that fails these checks."""
    return min(confidence, _MOST_WITH_WARNING) / 2 ** (len(warnings) - 1) if warnings else confidence
