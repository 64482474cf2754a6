"""The log-linear model that orders a word's translations, and the features that both directions share."""

import math
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from ebmt.lexicon.bilingual.jmdict import Article, Gloss, Spelling
from ebmt.lexicon.parts_of_speech import PartOfSpeech
from ebmt.text.language import Language
from ebmt.text.tables import read_table

RankingFeatures = dict[str, float]

_MARKS = frozenset(
    {"rare", "slang", "colloquial", "respectful", "polite", "abbreviation", "field", "dialect", "affix"}
)
_PRIORITIES = frozenset({"ichi1", "news1", "spec1", "gai1"})


class Candidate(NamedTuple):
    """A possible translation, with the feature values that rank it."""

    text: str
    pos: PartOfSpeech
    features: RankingFeatures


@cache
def weights(target: Language) -> dict[str, float]:
    """The weight of each feature, for translating into `target`."""
    rows = read_table(__package__, "ranking_weights")
    return {row["feature"]: float(row[target]) for row in rows if row[target]}


def strength(features: RankingFeatures, target: Language) -> float:
    """The unnormalised probability of a candidate in the `target` language."""
    table = weights(target)
    return math.exp(sum([table[name] * value for name, value in features.items()]))


def priority_features(spellings: Iterable[Spelling]) -> RankingFeatures:
    tags = frozenset().union(*(spelling.tags for spelling in spellings))
    features = dict.fromkeys(tags & _PRIORITIES, 1.0)
    if tags - {"irregular"}:
        features["any priority"] = 1.0
    # nf01 is the 500 commonest words of a newspaper, and nf48 the last 500 that were counted.
    if bands := [int(tag[2:]) for tag in tags if tag.startswith("nf")]:
        features["newspaper band"] = math.log(49 / min(bands))
    return features


def sense_features(article: Article, number: int) -> RankingFeatures:
    sense = article.senses[number]
    features = dict.fromkeys(sense.tags & _MARKS, 1.0)
    if "classical" in sense.tags:
        features["rare"] = 1.0
    features["later sense"] = number > 0
    features["sense number"] = math.log(number + 1)
    features["senses"] = math.log(len(article.senses))
    features["glosses"] = math.log(len(sense.glosses))
    return features


def gloss_features(gloss: Gloss) -> RankingFeatures:
    return {
        "later gloss": gloss.place > 0,
        "gloss number": math.log(gloss.place + 1),
        "note": gloss.noted,
        "derived verb": gloss.derived,
    }
