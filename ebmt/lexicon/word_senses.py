"""The WordNet senses of a word in either language, each with its probability."""

import re
from collections import defaultdict
from functools import cache, lru_cache
from typing import NamedTuple

from ebmt.lexicon import names, wordnet
from ebmt.lexicon.dictionary import glosses
from ebmt.lexicon.english_candidates import candidates_by_sense
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.ranking import strength
from ebmt.text.language import Language
from ebmt.text.tables import read_table

Distribution = dict[int, float]

_MOST_SENSES = 6
_LEAST_SHARE = 0.04
_MOST_GLOSSES = 4
_NAME_SYNSETS = {
    "person": "person.n.01",
    "place": "municipality.n.01",
    "organization": "organization.n.01",
    "product": "artifact.n.01",
}
_PERSON_FILE = 18
_KANJI = re.compile("[一-鿿]")
_AFTER_HEAD = re.compile(" (?:of|for|in|on|with|to|from|at|by|that|who|which|used|made) .*")


class Word(NamedTuple):
    language: Language
    lemma: str
    pos: Pos
    translation: str = ""  # the aligned word of the other language, which re-weights the senses


@lru_cache(maxsize=50_000)
def weighted_senses(word: Word) -> tuple[tuple[int, float], ...]:
    """Synsets with weights that add up to 1, likeliest first; none if the word is unknown."""
    found = _distribution(word)
    best = sorted(found, key=lambda synset: -found[synset])[:_MOST_SENSES]
    kept = {synset: found[synset] for synset in best if found[synset] >= found[best[0]] * _LEAST_SHARE}
    return tuple(_normalised(kept).items())


def is_pronoun(word: Word) -> bool:
    # Analysers call 自分 a noun and "here" an adverb, but "mine" and "one" can be real nouns.
    listed = (word.language, word.lemma.lower()) in _pronouns()
    if word.language is Language.JA:
        return word.pos is Pos.PRONOUN or (listed and word.pos is Pos.NOUN)
    return word.pos is Pos.PRONOUN or (listed and word.pos in (Pos.DETERMINER, Pos.ADVERB))


@cache
def _pronouns() -> dict[tuple[str, str], str]:
    rows = read_table(__package__, "pronouns")
    return {(row["language"], word): row["synset"] for row in rows for word in row["words"].split()}


def _only(name: str) -> Distribution:
    return {wordnet.synset_named(name): 1.0}


def _normalised(weights: Distribution) -> Distribution:
    total = sum(weights.values())
    return {synset: weight / total for synset, weight in weights.items()}


def _distribution(word: Word) -> Distribution:
    if not word.lemma.strip():
        return {}
    if is_pronoun(word):
        return _only(_pronouns().get((word.language, word.lemma.lower())) or _unlisted_pronoun(word))
    if word.pos is Pos.NUMBER:
        return _only("integer.n.01")
    if word.pos is Pos.NAME:
        return _name_senses(word)
    kind = wordnet.KINDS.get(word.pos, "")
    if word.language is Language.JA:
        found = _japanese_senses(word.lemma, word.pos)
        if word.translation:
            return _reweighted(found, _english_senses(word.translation, kind))
        return found
    found = _english_senses(word.lemma, kind)
    if not found and word.pos is Pos.NOUN and word.lemma[0].isupper():
        return _name_senses(word)
    if word.translation and len(found) > 1:
        return _reweighted(found, _japanese_senses(word.translation, word.pos))
    return found


def _unlisted_pronoun(word: Word) -> str:
    """拙者 is glossed "I", so it is a person."""
    classes = [_pronouns().get((Language.EN, gloss)) for gloss in sorted(glosses(word.lemma))]
    return max(filter(None, classes), key=classes.count, default="object.n.01")


def _reweighted(senses: Distribution, evidence: Distribution) -> Distribution:
    """Favour the senses that the translation has too, or failing that those of the same class."""
    if not senses:
        return evidence
    classes: dict[int, float] = defaultdict(float)
    for synset, weight in evidence.items():
        classes[wordnet.synset(synset).word_class] += weight
    return {
        synset: weight**0.7
        * (0.01 + evidence.get(synset, 0) + 0.3 * classes[wordnet.synset(synset).word_class])
        for synset, weight in senses.items()
    }


@lru_cache(maxsize=20_000)
def _english_senses(phrase: str, kind: str) -> Distribution:
    for lemma in _lemmas(phrase.lower(), kind):
        if senses := wordnet.senses(lemma, kind):
            # Untagged senses come in no reliable order, so the prior falls only slowly. The counts come
            # from learned prose, where a table holds figures and not dishes, so things count double.
            return _normalised(
                {
                    sense.synset: (sense.tags + number**-0.5) ** 0.8
                    * (1 if bool(sense.capitalised) == phrase[0].isupper() else 0.1)
                    * (2 if sense.file in wordnet.THING_FILES else 1)
                    for number, sense in enumerate(senses, 1)
                }
            )
    return {}


def _lemmas(phrase: str, kind: str) -> list[str]:
    """The phrase, and then ever shorter parts that keep its head: "Shinto shrine", "shrine"."""
    if kind == "v":
        words = phrase.split()
        return [" ".join(words[:end]) for end in range(len(words), 0, -1)]
    words = (_AFTER_HEAD.sub("", phrase) if kind == "n" else phrase).replace("-", " ").split()
    parts = [phrase, *(" ".join(words[start:]) for start in range(len(words)))]
    if kind != "n":
        return parts
    return [form for part in parts for form in (part, part.removesuffix("s"), part.removesuffix("es"))]


@lru_cache(maxsize=20_000)
def _japanese_senses(lemma: str, pos: Pos) -> Distribution:
    groups = []
    for candidates in candidates_by_sense(lemma, pos):
        usable = [candidate for candidate in candidates if not candidate.features.get("light verb")]
        weighed = [(strength(candidate.features, Language.EN), candidate) for candidate in usable]
        if weighed:
            groups.append(sorted(weighed, key=lambda pair: -pair[0])[:_MOST_GLOSSES])
    strongest = max((group[0][0] for group in groups), default=0.0)
    found: Distribution = defaultdict(float)
    for group in groups:
        if group[0][0] >= strongest * _LEAST_SHARE:
            readings = [
                (weight, _english_senses(candidate.text, wordnet.KINDS.get(candidate.pos, "n")))
                for weight, candidate in group
            ]
            for synset, share in _agreed(readings).items():
                found[synset] += share * sum(weight for weight, _ in group)
    if not groups and pos is Pos.NOUN:
        # The last word of a compound is its head: 電子ピアノ is a ピアノ.
        heads = (lemma[start:] for start in range(max(1, len(lemma) - 8), len(lemma)))
        head = next((head for head in heads if (len(head) > 2 or _KANJI.match(head)) and glosses(head)), "")
        return _japanese_senses(head, pos) if head else {}
    return _normalised(found)


def _agreed(readings: list[tuple[float, Distribution]]) -> Distribution:
    """The senses of the glosses of one Japanese sense: "clock; watch" rules out a watch that is a vigil."""
    if len(readings) == 1:
        return readings[0][1]
    support: dict[int, float] = defaultdict(float)
    topics = []
    for _, senses in readings:
        own: dict[int, float] = defaultdict(float)
        for synset, share in senses.items():
            own[synset] = share**0.5
            if share >= _LEAST_SHARE:
                own[wordnet.synset(synset).word_class] += share / 2
        for topic, share in own.items():
            support[topic] += share
        topics.append(own)
    found: Distribution = defaultdict(float)
    for (weight, senses), own in zip(readings, topics, strict=True):
        for synset, share in senses.items():
            others = support[synset] - own[synset]
            if share >= _LEAST_SHARE:
                word_class = wordnet.synset(synset).word_class
                others += support[word_class] - own[word_class]
            found[synset] += weight * share * (0.15 + others)
    return _normalised(found)


def _name_senses(word: Word) -> Distribution:
    english, in_dictionary, in_kanji = word.lemma, False, bool(_KANJI.search(word.lemma))
    if word.language is Language.JA:
        english = next((entry.text for entry in names.name_to_english(word.lemma)), "")
        in_dictionary = english.lower() in glosses(word.lemma)
    # A name in kanji that only sounds like a place is not that place: 小坂 is not the city of Osaka.
    senses = wordnet.proper_senses(english) if in_dictionary or not in_kanji else []
    others = [sense for sense in senses if sense.file != _PERSON_FILE]
    if others and (senses[0] in others or in_dictionary):
        # Nancy is a city to WordNet, but a text more often means a person.
        attested = any(sense.tags for sense in others)
        if attested or not names.is_given_name(word.lemma):
            return {sense.synset: (sense.tags + 1) / number for number, sense in enumerate(others, 1)}
    types = names.name_types(word.lemma)
    if in_dictionary and "place" in types and not senses:
        return _only(_NAME_SYNSETS["place"])
    likeliest = next((name for name in _NAME_SYNSETS if name in types), "person")
    found = _only(_NAME_SYNSETS[likeliest])
    if likeliest == "person" and "place" in types and in_kanji:
        found[wordnet.synset_named(_NAME_SYNSETS["place"])] = 0.25
    return found
