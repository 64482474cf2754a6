"""The WordNet senses of a word in either language, each with its probability."""

import re
from collections import defaultdict
from contextlib import suppress
from functools import cache, lru_cache
from typing import NamedTuple

from ebmt.lexicon.attributes.compound_heads import japanese_endings
from ebmt.lexicon.bilingual.dictionary import glosses
from ebmt.lexicon.bilingual.english_candidates import candidates_by_sense
from ebmt.lexicon.bilingual.ranking import strength
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.proper_names import names
from ebmt.lexicon.proper_names.designators import Distribution, designated
from ebmt.lexicon.proper_names.name_kinds import class_of_kind
from ebmt.lexicon.semantics import wordnet
from ebmt.text.language import Language
from ebmt.text.tables import read_table

_MOST_SENSES = 6
_LEAST_SHARE = 0.04
_MOST_GLOSSES = 4
_LONGEST_END = 12
_NAME_KINDS = ("person", "place", "organization", "product")
_SYNSET_NAME = re.compile(r"\S+\.[nvasr]\.\d\d")
_PERSON_FILE = 18
_KANJI = re.compile("[一-鿿]")
_AFTER_HEAD = re.compile(" (?:of|for|in|on|with|to|from|at|by|that|who|which|used|made) .*")


class Word(NamedTuple):
    """A word to look up in the thesaurus."""

    language: Language
    lemma: str  # or synset names with spaces between them, likeliest first
    pos: Pos
    translation: str = ""  # the aligned word of the other language, which re-weights the senses


@lru_cache(maxsize=50_000)
def weighted_senses(word: Word) -> tuple[tuple[int, float], ...]:
    """Synsets with weights that add up to 1, likeliest first; none if the word is unknown."""
    found = _distribution(word)
    best = sorted(found, key=lambda synset: -found[synset])[:_MOST_SENSES]
    kept = {synset: found[synset] for synset in best if found[synset] >= found[best[0]] * _LEAST_SHARE}
    return tuple(normalised(kept).items())


def named_classes(lemma: str) -> list[int]:
    """The synsets of a lemma that is a list of synset names, as a user's term has.

    A name that is not valid is skipped, since a stored keyword may be truncated in the middle of one.
    """
    found = []
    for name in lemma.split() if "." in lemma else ():
        if _SYNSET_NAME.fullmatch(name):
            with suppress(KeyError):
                found.append(wordnet.synset_named(name))
    return found


def is_pronoun(word: Word) -> bool:
    """Whether a word is a pronoun, by its part of speech or by `pronouns.tsv`."""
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


def normalised(weights: Distribution) -> Distribution:
    """The weights, scaled to add up to 1."""
    total = sum(weights.values())
    return {synset: weight / total for synset, weight in weights.items()}


def _distribution(word: Word) -> Distribution:
    if not word.lemma.strip():
        return {}
    if classes := named_classes(word.lemma):
        return {synset: place**-2.0 for place, synset in enumerate(classes, 1)}
    if is_pronoun(word):
        return _only(_pronouns().get((word.language, word.lemma.lower())) or _unlisted_pronoun(word))
    if word.pos is Pos.NUMBER:
        return _only("integer.n.01")
    if word.pos is Pos.NAME:
        return _name_senses(word)
    kind = wordnet.KINDS.get(word.pos, "")
    if word.language is Language.JA:
        found = japanese_senses(word.lemma, word.pos)
        if word.translation:
            return _reweighted(found, english_senses(word.translation, kind))
        return found
    found = english_senses(word.lemma, kind)
    if not found and word.pos is Pos.NOUN and word.lemma[0].isupper():
        return _name_senses(word)
    if not found and word.pos is Pos.NOUN:
        return coined_senses(word.lemma)
    if word.translation and len(found) > 1:
        return _reweighted(found, japanese_senses(word.translation, word.pos))
    return found


def _unlisted_pronoun(word: Word) -> str:
    """The class of a Japanese pronoun that the table lacks, by its glosses: 拙者 is "I", so a person."""
    classes = [_pronouns().get((Language.EN, gloss)) for gloss in sorted(glosses(word.lemma))]
    return max(filter(None, classes), key=classes.count, default="object.n.01")


def _reweighted(senses: Distribution, evidence: Distribution) -> Distribution:
    """Reweight a word's senses towards those of its translation, and less so towards their word classes."""
    if not senses:
        return evidence
    classes: dict[int, float] = defaultdict(float)
    for synset, weight in evidence.items():
        classes[wordnet.class_number(synset)] += weight
    return {
        synset: weight**0.7 * (0.01 + evidence.get(synset, 0) + 0.3 * classes[wordnet.class_number(synset)])
        for synset, weight in senses.items()
    }


@lru_cache(maxsize=20_000)
def english_senses(phrase: str, kind: str) -> Distribution:
    """The probability of each sense of an English phrase, or of its head if WordNet lacks the phrase."""
    for lemma in _lemmas(phrase.lower(), kind):
        if senses := wordnet.senses(lemma, kind):
            # Untagged senses come in no reliable order, so the prior falls only slowly. The counts come
            # from learned prose, where a table holds figures and not dishes, so things count double.
            return normalised(
                {
                    sense.synset: (sense.tags + number**-0.5) ** 0.8
                    * (1 if bool(sense.capitalised) == phrase[0].isupper() else 0.1)
                    * (2 if sense.file in wordnet.THING_FILES else 1)
                    for number, sense in enumerate(senses, 1)
                }
            )
    return {}


def coined_senses(word: str) -> Distribution:
    """The senses of an English noun that WordNet lacks, guessed from its ending.

    A tablespace is a space, and a sanitizer is a device.
    """
    for start in range(max(2, len(word) - _LONGEST_END), len(word) - 1):
        end = word[start:].lower()
        if found := designated(f"-{end}", Language.EN, proper=False):
            return found
        if len(end) > 3 and wordnet.tag_count(end, "n"):
            return english_senses(end, "n")
    return {}


def _lemmas(phrase: str, kind: str) -> list[str]:
    """The lemmas to look up for a phrase: itself, then shorter parts with its head ("Shinto shrine", "shrine")."""
    if kind == "v":
        words = phrase.split()
        return [" ".join(words[:end]) for end in range(len(words), 0, -1)]
    words = (_AFTER_HEAD.sub("", phrase) if kind == "n" else phrase).replace("-", " ").split()
    parts = [phrase, *(" ".join(words[start:]) for start in range(len(words)))]
    return [wordnet.morphy(part) or part for part in parts] if kind == "n" else parts


@lru_cache(maxsize=20_000)
def japanese_senses(lemma: str, pos: Pos) -> Distribution:
    """The probability of each WordNet sense of a Japanese word, by way of its English glosses in JMdict."""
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
                (weight, english_senses(candidate.text, wordnet.KINDS.get(candidate.pos, "n")))
                for weight, candidate in group
            ]
            for synset, share in _agreed(readings).items():
                found[synset] += share * sum(weight for weight, _ in group)
    if not groups and pos is Pos.NOUN:
        return _ending_senses(lemma, proper=False)
    return normalised(found)


def compound_senses(word: str, proper: bool) -> Distribution:
    """The senses of a Japanese noun if the dictionary has it, and otherwise those of its ending."""
    return (japanese_senses(word, Pos.NOUN) if glosses(word) else {}) or _ending_senses(word, proper)


def _ending_senses(word: str, proper: bool) -> Distribution:
    """The senses of a compound's last word, which is its head: 電子ピアノ is a ピアノ, and 北原市 is a city."""
    for ending in japanese_endings(word, proper):
        if found := designated(ending, Language.JA, proper) or japanese_senses(ending, Pos.NOUN):
            return found
    return {}


def _agreed(readings: list[tuple[float, Distribution]]) -> Distribution:
    """Merge the senses of the glosses of one JMdict sense, favouring those that the glosses share.

    In "clock; watch", the first gloss makes it unlikely that the watch is a vigil.
    """
    if len(readings) == 1:
        return readings[0][1]
    support: dict[int, float] = defaultdict(float)
    topics = []
    for _, senses in readings:
        own: dict[int, float] = defaultdict(float)
        for synset, share in senses.items():
            own[synset] = share**0.5
            if share >= _LEAST_SHARE:
                own[wordnet.class_number(synset)] += share / 2
        for topic, share in own.items():
            support[topic] += share
        topics.append(own)
    found: Distribution = defaultdict(float)
    for (weight, senses), own in zip(readings, topics, strict=True):
        for synset, share in senses.items():
            others = support[synset] - own[synset]
            if share >= _LEAST_SHARE:
                word_class = wordnet.class_number(synset)
                others += support[word_class] - own[word_class]
            found[synset] += weight * share * (0.15 + others)
    return normalised(found)


def _name_senses(word: Word) -> Distribution:
    """The senses of a proper name, from WordNet, from its ending, or from its type in JMnedict."""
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
    if word.language is Language.JA and types <= {"place", "organization"}:
        endings = (designated(end, Language.JA, proper=True) for end in japanese_endings(word.lemma, True))
        if found := next(filter(None, endings), None):
            return found
    if in_dictionary and "place" in types and not senses:
        return {class_of_kind("place"): 1.0}
    likeliest = next((name for name in _NAME_KINDS if name in types), "person")
    found = {class_of_kind(likeliest): 1.0}
    if likeliest == "person" and "place" in types and in_kanji:
        found[class_of_kind("place")] = 0.25
    return found
