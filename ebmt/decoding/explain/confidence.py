"""How far a translation can be trusted: a logistic model of its derivation, fitted to held-out sentences."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import pairwise

from ebmt.decoding.explain.tracing import Maker
from ebmt.decoding.scorer import Scorer
from ebmt.decoding.spans.covers import Cover
from ebmt.model.edge import By, Edge
from ebmt.text.language import Language
from ebmt.text.tables import read_table

_HIGHEST = 0.97  # only an example of the whole sentence is certain
_PER_UNKNOWN_WORD = 0.5  # a constraint: a reference cannot show how much an untranslated word hurts
_RIVALS = 12
_WHOLE_FEATURES = (
    "said-content",
    "meant-content",
    "expected",
    "company-best",
    "echo-1",
    "echo-3",
    "chorus-2",
)


def trust(maker: Maker) -> float:
    """In one step, from how usual its choice is and how near its example."""
    features = maker.features
    if isinstance(maker, Cover):
        share = math.exp(features["run.forward"]) if "run.forward" in features else 0.5
        return min(0.4 + 0.4 * share + 0.4 * maker.run.closeness, 1.0) if maker.run else 1.0
    if maker.by is By.COPY:
        return 0.1 if maker.unknown else 1.0
    share = math.exp(
        sum(value for name, value in features.items() if name.startswith(("context.", "prior.")))
    )
    if maker.by is not By.EXAMPLE:
        return 0.25 + 0.5 * min(share, 1.0)
    closeness = sum(value for name, value in features.items() if name.startswith("similarity."))
    strays = features["added"] + features.get("dropped", 0)
    return min(0.35 + 0.4 * share + 0.25 * closeness, 1.0) * math.pow(0.8, strays)


def signs(scorer: Scorer, best: Cover, rivals: Sequence[Cover], makers: Sequence[Maker]) -> dict[str, float]:
    """What the model reads. `makers` are the steps of `best`."""
    tokens, words, steps = best.end, max(len(best.words), 1), max(len(makers), 1)
    fluency = scorer.fluency.features(best.words, is_sentence=True)
    trusts = [math.log(trust(maker)) for maker in makers] or [0.0]
    kinds = Counter(maker.by.value if isinstance(maker, Edge) else "run" for maker in makers)
    return {
        "constant": 1.0,
        "length": math.log(tokens),
        "growth": math.log(words / tokens),
        "steps": steps / tokens,
        "trust": sum(trusts) / tokens,
        "weakest": min(trusts),
        "dictionary": kinds["dictionary"] / steps,
        "rules": kinds["rule"] / steps,
        "runs": kinds["run"] / steps,
        "nearest": max(
            (maker.run.closeness for maker in makers if isinstance(maker, Cover) and maker.run), default=0
        ),
        "language-model": fluency["language-model"] / (words + 1),
        "class-model": fluency["class-model"] / (words + 1),
        "commonness": fluency["commonness"] / words,
        "agreement": _agreement(best, rivals[:_RIVALS]),
        **{name: best.features.get(f"whole.{name}", 0.0) / words for name in _WHOLE_FEATURES},
    }


def _agreement(best: Cover, rivals: Sequence[Cover]) -> float:
    """The share of its pairs of neighbouring words that the likely rivals have too."""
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
