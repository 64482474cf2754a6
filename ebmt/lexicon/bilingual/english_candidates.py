"""The English translations that JMdict offers for a Japanese word, with the features that rank them."""

import math
import unicodedata
from collections.abc import Iterator
from functools import lru_cache

from ebmt.lexicon.bilingual import jmdict
from ebmt.lexicon.bilingual.gloss_cleaning import is_explanatory
from ebmt.lexicon.bilingual.jmdict import Article, Gloss, Sense
from ebmt.lexicon.bilingual.ranking import (
    Candidate,
    RankingFeatures,
    gloss_features,
    priority_features,
    sense_features,
)
from ebmt.lexicon.bilingual.verbal_nouns import verb_for_phrase
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.romanisation import to_hiragana
from ebmt.lexicon.semantics import wordnet
from ebmt.lexicon.semantics.derivation import adjective_form, adverb_form

# The English parts of speech that the glosses of a sense may have, in the order to assume them.
_GLOSSED_AS = {
    "pronoun": Pos.PRONOUN,
    "number": Pos.NUMBER,
    "copula": Pos.COPULA,
    "determiner": Pos.DETERMINER,
    "adjective": Pos.ADJECTIVE,
    "noun": Pos.NOUN,
    "na": Pos.ADJECTIVE,
    "adverb": Pos.ADVERB,
    "to": Pos.ADVERB,
    "no": Pos.ADJECTIVE,
    "taru": Pos.ADJECTIVE,
    "suru": Pos.NOUN,
    "other": Pos.OTHER,
}
# Beyond these a word gains no more, or "be" would win wherever it is listed: なる is "become".
_SHORT_WORD = 4
_COMMON_WORD = 300
_OPEN_CLASSES = (Pos.NOUN, Pos.ADJECTIVE, Pos.ADVERB)
_EQUIVALENT = {Pos.ADJECTIVAL_NOUN: Pos.ADJECTIVE, Pos.NAME: Pos.NOUN}


def headword(word: str) -> str:
    """The spelling under which JMdict has a word: it writes ＣＤ in full width, and ダメ as だめ."""
    if jmdict.spelled(word):
        return word
    normal = unicodedata.normalize("NFKC", word)
    wide = "".join(chr(ord(letter) + 0xFEE0) if "!" <= letter <= "~" else letter for letter in normal)
    variants = (normal, wide, to_hiragana(normal), normal.removesuffix("ー"), f"{normal}ー")
    return next((variant for variant in variants if word and jmdict.spelled(variant)), word)


def english_candidates(word: str, pos: Pos, reading: str = "") -> list[Candidate]:
    """All the English candidates for a Japanese word, unranked."""
    return [candidate for group in candidates_by_sense(word, pos, reading) for candidate in group]


def candidates_by_sense(word: str, pos: Pos, reading: str = "") -> Iterator[list[Candidate]]:
    """The English candidates for a Japanese word, in one list for each JMdict sense."""
    wanted = _EQUIVALENT.get(pos, pos)
    for spelling, kana, with_suru in _lookups(word, pos, to_hiragana(reading)):
        for article in jmdict.spelled(spelling):
            shared = _article_features(article, spelling, kana)
            in_kana = bool(article.kanji) and any(form.text == spelling for form in article.kana)
            for number, sense in enumerate(article.senses):
                features = shared | sense_features(article, number)
                features["other spelling"] = _is_excluded(article, sense, spelling, kana)
                features["kana for kanji"] = in_kana and "kana" not in sense.tags
                features["kanji for kana"] = not in_kana and bool(article.kanji) and "kana" in sense.tags
                features["not a verbal noun"] = with_suru and "suru" not in sense.tags
                candidates = list(_sense_candidates(sense, wanted, features))
                commonest = max(candidates, key=lambda candidate: candidate.features.get("tag count", 0))
                commonest.features["commonest gloss"] = 1.0
                yield candidates


def _lookups(word: str, pos: Pos, kana: str) -> Iterator[tuple[str, str, bool]]:
    """The headwords to read, each with its reading and whether する was taken off it."""
    spelling = headword(word)
    yield spelling, kana, False
    if len(word) > 2 and word.endswith("する") and (pos is Pos.VERB or not jmdict.spelled(spelling)):
        stem = headword(word[:-2])
        verbal = any("suru" in sense.tags for article in jmdict.spelled(stem) for sense in article.senses)
        if verbal or not jmdict.spelled(spelling):
            yield stem, kana.removesuffix("する"), True
    elif pos is Pos.ADVERB and len(word) > 1 and not jmdict.spelled(spelling):
        if word[-1] in "にと":
            yield headword(word[:-1]), kana[:-1], False
        elif word[-1] == "く":
            yield f"{word[:-1]}い", "", False


def _article_features(article: Article, word: str, kana: str) -> RankingFeatures:
    forms = article.kanji if any(form.text == word for form in article.kanji) else article.kana
    place, spelling = next((place, form) for place, form in enumerate(forms) if form.text == word)
    features = priority_features([spelling])
    features["spellings"] = math.log(len(article.kanji) or 1)
    features["later spelling"] = place > 0
    features["irregular spelling"] = "irregular" in spelling.tags
    features["common article"] = any(form.tags - {"irregular"} for form in article.kana)
    if kana and forms is article.kanji:
        features["other reading"] = all(to_hiragana(form.text) != kana for form in article.kana)
    return features


def _is_excluded(article: Article, sense: Sense, word: str, kana: str) -> bool:
    """Whether the sense is limited to other kanji, or to other readings, than those given."""
    if not sense.only_for or word in sense.only_for:
        return False
    kanji = {form.text for form in article.kanji}
    readings = {to_hiragana(text) for text in sense.only_for if text not in kanji}
    if word not in kanji:
        return bool(readings)
    return not kanji.isdisjoint(sense.only_for) or bool(kana and kana not in readings)


def _sense_candidates(sense: Sense, wanted: Pos, shared: RankingFeatures) -> Iterator[Candidate]:
    allowed = _allowed(sense.tags)
    for gloss in sense.glosses:
        if gloss.derived and wanted is not Pos.VERB:
            continue
        pos = _english_pos(gloss, allowed, wanted)
        features = shared | gloss_features(gloss)
        features["leading"] = not (gloss.place or shared["later sense"])
        yield _candidate(gloss.text, pos, wanted, features)
        if pos is not wanted and (converted := _convert(gloss.text, pos, wanted, sense)):
            feature = "light verb" if converted in (f"do {gloss.text}", f"be {gloss.text}") else "converted"
            yield _candidate(converted, wanted, wanted, features | {feature: 1.0})


@lru_cache(maxsize=2_000)
def _allowed(tags: frozenset[str]) -> tuple[Pos, ...]:
    """The English parts of speech that the glosses of a sense with these tags may have."""
    return tuple(dict.fromkeys(pos for tag, pos in _GLOSSED_AS.items() if tag in tags)) or (Pos.OTHER,)


def _english_pos(gloss: Gloss, allowed: tuple[Pos, ...], wanted: Pos) -> Pos:
    """The part of speech of a gloss.

    One sense may mix several, as 健康 does "health" and "healthy", and then WordNet decides.
    """
    if gloss.verb:
        return Pos.COPULA if gloss.text == "be" and wanted is Pos.COPULA else Pos.VERB
    if allowed[0] not in _OPEN_CLASSES or len(allowed) == 1:
        if allowed[0] is Pos.ADJECTIVE and _is_only_noun(gloss.text):
            return Pos.NOUN
        return wanted if wanted in allowed else allowed[0]
    key = gloss.text.lower()
    known = [pos for pos in allowed if pos not in _OPEN_CLASSES or wordnet.senses(key, wordnet.KINDS[pos])]
    possible = known or [pos for pos in _OPEN_CLASSES if wordnet.senses(key, wordnet.KINDS[pos])] or allowed
    return wanted if wanted in possible else possible[0]


def _is_only_noun(text: str) -> bool:
    return not text.endswith(("ing", "ed")) and bool(wordnet.senses(text, "n")) > bool(
        wordnet.senses(text, "a")
    )


def _convert(text: str, pos: Pos, wanted: Pos, sense: Sense) -> str | None:
    """A gloss turned into the wanted part of speech (rain → rainy), or None if it cannot be."""
    if wanted is Pos.ADJECTIVE and pos is Pos.NOUN:
        return adjective_form(text)
    if wanted is Pos.ADVERB and pos is Pos.ADJECTIVE:
        return adverb_form(text)
    if wanted is Pos.VERB and pos in _OPEN_CLASSES and not is_explanatory(text):
        if "suru" not in sense.tags:
            return f"do {text}" if pos is Pos.NOUN else None
        if pos is Pos.ADJECTIVE or (wordnet.senses(text, "a") and not wordnet.senses(text, "n")):
            return f"be {text}"
        return verb_for_phrase(text) or f"do {text}"
    return None


def _candidate(text: str, pos: Pos, wanted: Pos, features: RankingFeatures) -> Candidate:
    return Candidate(text, pos, features | _english_features(text, pos) | {"mismatch": pos is not wanted})


@lru_cache(maxsize=10_000)
def _english_features(text: str, pos: Pos) -> RankingFeatures:
    key, kind = text.lower(), wordnet.KINDS.get(pos, "")
    words = key.count(" ") + 1
    features: RankingFeatures = {
        "phrase": words > 1,
        "words": math.log(words),
        "explanatory": is_explanatory(text),
    }
    features["letters"] = math.log(max(len(key), _SHORT_WORD))
    features["one's"] = "one's" in key or "oneself" in key
    if kind and pos is not Pos.DETERMINER:
        senses = wordnet.senses(key, kind)
        features["in WordNet"] = bool(senses)
        features["tag count"] = math.log(min(wordnet.tag_count(key, kind), _COMMON_WORD) + 1)
        features["English senses"] = math.log(len(senses) or 1)
    return features
