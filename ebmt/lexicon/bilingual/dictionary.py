"""The system dictionary: JMdict's translations in both directions, cleaned and ranked."""

from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache

from ebmt.lexicon import prepared
from ebmt.lexicon.bilingual import frequency, jmdict, usage
from ebmt.lexicon.bilingual.english_candidates import english_candidates, headword
from ebmt.lexicon.bilingual.japanese_candidates import japanese_candidates
from ebmt.lexicon.bilingual.ranking import Candidate, strength
from ebmt.lexicon.parts_of_speech import PartOfSpeech
from ebmt.lexicon.semantics import wordnet
from ebmt.text.language import Language

_MOST_ENTRIES = 8
# Shares add up to 1 even when every candidate is poor, so these lower the weight again afterwards.
_DOUBTS = {"mismatch": 0.25, "explanatory": 0.4, "light verb": 0.8}


@dataclass(frozen=True, slots=True)
class Entry:
    """One translation of a word."""

    text: str
    pos: PartOfSpeech
    weight: float  # roughly the probability that this is the translation


def prepare() -> None:
    """Compile any dictionary file that the cache folder lacks, so that the first lookup need not."""
    wordnet.compiled_file()
    jmdict.compiled_file()
    frequency.compiled_file()
    usage.compiled_file()


@lru_cache(maxsize=30_000)
def to_english(word: str, pos: PartOfSpeech, reading: str = "") -> tuple[Entry, ...]:
    """Translations of a dictionary form, best first. The katakana `reading` picks among homographs."""
    candidates = english_candidates(word, pos, reading)
    candidates = [found for found in candidates if not found.features["explanatory"]] or candidates
    without_do = [found for found in candidates if not found.features.get("light verb")]
    if not all(found.features["mismatch"] for found in without_do):
        candidates = without_do
    return _entries(candidates, Language.EN)


@lru_cache(maxsize=30_000)
def to_japanese(phrase: str, pos: PartOfSpeech) -> tuple[Entry, ...]:
    """Translations of an English lemma, or of several such as "give up", best first."""
    if (known := prepared.recalled(f"to_japanese {phrase} {pos}")) is not None:
        return tuple(Entry(text, PartOfSpeech(kind), weight) for text, kind, weight in known)
    return _entries(japanese_candidates(phrase, pos), Language.JA)


def to_prepare(phrase: str, pos: PartOfSpeech) -> tuple[str, list[tuple[str, str, float]]]:
    """The key and the value to save in the `prepared` cache for `to_japanese`."""
    entries = [(entry.text, entry.pos.value, entry.weight) for entry in to_japanese(phrase, pos)]
    return f"to_japanese {phrase} {pos}", entries


@lru_cache(maxsize=30_000)
def glosses(word: str) -> frozenset[str]:
    """Every gloss of every sense in lower case, with the verbs derived for a noun that takes する."""
    articles = jmdict.spelled(headword(word))
    if len(word) > 2 and word.endswith("する"):
        stems = jmdict.spelled(headword(word[:-2]))
        verbal = tuple(stem for stem in stems if any("suru" in sense.tags for sense in stem.senses))
        articles = articles + verbal or stems
    return frozenset(
        gloss.text.lower() for article in articles for sense in article.senses for gloss in sense.glosses
    )


@lru_cache(maxsize=30_000)
def takes_object(verb: str) -> bool | None:
    """Whether a Japanese verb is transitive in its first sense. None if it is both, or JMdict does not say."""
    kinds = {tag for article in jmdict.spelled(verb) for tag in article.senses[0].tags if "transitive" in tag}
    return kinds == {"transitive"} if len(kinds) == 1 else None


@lru_cache(maxsize=100_000)
def has_word(word: str) -> bool:
    """Whether JMdict has a headword of exactly this spelling."""
    return jmdict.is_headword(word)


def _entries(candidates: list[Candidate], target: Language) -> tuple[Entry, ...]:
    """Merge the candidates that have the same text, and return the best with their probabilities."""
    strengths = [strength(candidate.features, target) for candidate in candidates]
    total = sum(strengths)
    weights: dict[str, float] = defaultdict(float)
    parts: dict[str, PartOfSpeech] = {}
    for value, candidate in sorted(zip(strengths, candidates, strict=True), key=lambda pair: -pair[0]):
        for feature, doubt in _DOUBTS.items():
            value *= doubt if candidate.features.get(feature) else 1
        weights[candidate.text] += value / total
        parts.setdefault(candidate.text, candidate.pos)
    best = sorted(weights, key=lambda text: -weights[text])[:_MOST_ENTRIES]
    return tuple(Entry(text, parts[text], min(weights[text], 1.0)) for text in best)
