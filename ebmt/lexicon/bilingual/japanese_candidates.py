"""The Japanese words that JMdict glosses with an English phrase, with the features that rank them."""

import math
import re
from collections.abc import Iterator
from functools import lru_cache

from ebmt.lexicon.bilingual import jmdict
from ebmt.lexicon.bilingual.frequency import commonness
from ebmt.lexicon.bilingual.gloss_cleaning import without_article
from ebmt.lexicon.bilingual.jmdict import Article, Gloss, Sense, Spelling
from ebmt.lexicon.bilingual.ranking import (
    Candidate,
    RankingFeatures,
    gloss_features,
    priority_features,
    sense_features,
)
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.semantics import wordnet

# What a sense's tag makes of a headword: its part of speech, its ending, and the English it stands for.
_USES = {
    "pronoun": (Pos.PRONOUN, "", {Pos.PRONOUN}),
    "number": (Pos.NUMBER, "", {Pos.NUMBER}),
    "copula": (Pos.COPULA, "", {Pos.COPULA}),
    "adjective": (Pos.ADJECTIVE, "", {Pos.ADJECTIVE}),
    "verb": (Pos.VERB, "", {Pos.VERB}),
    "noun": (Pos.NOUN, "", {Pos.NOUN, Pos.NAME}),
    "na": (Pos.ADJECTIVAL_NOUN, "", {Pos.ADJECTIVE}),
    "no": (Pos.NOUN, "", {Pos.ADJECTIVE, Pos.DETERMINER}),
    "determiner": (Pos.DETERMINER, "", {Pos.DETERMINER, Pos.ADJECTIVE}),
    "adverb": (Pos.ADVERB, "", {Pos.ADVERB}),
    "to": (Pos.ADVERB, "と", {Pos.ADVERB}),
    "taru": (Pos.DETERMINER, "たる", {Pos.ADJECTIVE}),
    "other": (Pos.OTHER, "", {Pos.OTHER}),
}
_KATAKANA = re.compile("[ァ-ヺー・]+")
_KANJI = re.compile("[一-鿿]")
_COMPOUND = re.compile("[一-鿿]{2,}")
_UNTAUGHT = 10


def japanese_candidates(phrase: str, pos: Pos) -> list[Candidate]:
    """All the Japanese candidates for an English lemma or phrase, unranked."""
    wanted = Pos.ADJECTIVE if pos is Pos.ADJECTIVAL_NOUN else pos
    phrase = " ".join(phrase.replace("’", "'").split())
    key = without_article(phrase.lower())
    found = list(_glossed_as(key, phrase, wanted, {}))
    if wanted is Pos.NOUN:
        found += _glossed_as(_plural(key), phrase, wanted, {"plural": 1.0})
    if wanted is Pos.ADJECTIVE:
        for verb in ("be", "get"):
            found += _glossed_as(f"{verb} {key}", phrase, Pos.VERB, {"verb for adjective": 1.0})
    if wanted is Pos.ADVERB:
        found += _from_adjectives(key)
    if not found:
        for variant in _variants(key, wanted):
            found += _glossed_as(variant, phrase, wanted, {})
    return found


def _plural(noun: str) -> str:
    """The regular plural of a noun. JMdict glosses some words only so: ブーツ "boots", 両親 "parents"."""
    if noun.endswith(("s", "x", "ch", "sh")):
        return f"{noun}es"
    return re.sub("(?<=[^aeiou])y$", "ie", noun) + "s"


def _variants(key: str, wanted: Pos) -> list[str]:
    variants = [key.replace("-", " "), key.replace(" ", "-"), re.sub("[ -]", "", key)]
    if wanted is Pos.NOUN:
        variants.append(key.removesuffix("s"))
    if wanted is Pos.VERB:
        variants.append(key.removeprefix("to "))
    return sorted(set(variants) - {key})


def _from_adjectives(adverb: str) -> Iterator[Candidate]:
    """Candidates for an adverb in -ly, made from those of its adjective: quietly → quiet → 静かに."""
    if not adverb.endswith("ly"):
        return
    adjectives = [link.form for link in wordnet.links(adverb) if link.form_kind == "a"]
    guesses = [adverb[:-2], f"{adverb[:-3]}y", f"{adverb[:-1]}e", adverb[:-4]]
    for adjective in adjectives or [guess for guess in guesses if wordnet.senses(guess, "a")][:1]:
        for text, pos, features in _glossed_as(adjective, adjective, Pos.ADJECTIVE, {"converted": 1.0}):
            if pos is Pos.ADJECTIVE:
                stem = text[:-2] + "よ" if text.endswith("いい") and text != "かわいい" else text[:-1]
                yield Candidate(f"{stem}く", Pos.ADVERB, features)
            elif pos is Pos.ADJECTIVAL_NOUN:
                yield Candidate(f"{text}に", Pos.ADVERB, features)


def _glossed_as(key: str, phrase: str, wanted: Pos, extra: RankingFeatures) -> Iterator[Candidate]:
    """A candidate for each JMdict sense that has the gloss `key`, with the `extra` features added."""
    for article in jmdict.glossed(key, wanted in (Pos.VERB, Pos.COPULA)):
        for number, sense in enumerate(article.senses):
            matches = [gloss for gloss in sense.glosses if gloss.text.lower() == key]
            if not matches:
                continue
            gloss = next((gloss for gloss in matches if gloss.verb == (wanted is Pos.VERB)), matches[0])
            spelling = usual_spelling(article, sense)
            text, pos, fits = _use(spelling.text, sense, gloss, wanted)
            features = extra | sense_features(article, number) | gloss_features(gloss)
            features |= _word_features(article, spelling, number)
            features |= _usage_features(sense, pos, wanted) | _agreement(key, sense, wanted)
            features["mismatch"] = not fits
            features["other case"] = gloss.text[0].isupper() and not phrase[:1].isupper()
            features["with suru"] = text.endswith("する") and text != spelling.text
            features["leading"] = number == gloss.place == 0
            frequency = features.get("frequency", 0.0)
            features["frequency by tag count"] = (frequency - 4) * (_log_count(key, wanted) - 3) / 4
            features["frequency of adverb"] = frequency if wanted is Pos.ADVERB else 0.0
            features["loanword for thing"] = features["katakana"] and wanted is Pos.NOUN and _is_thing(key)
            features["usually kana"] = wanted is Pos.NOUN and bool(article.kanji) and spelling in article.kana
            yield Candidate(text, pos, features)


def _usage_features(sense: Sense, pos: Pos, wanted: Pos) -> RankingFeatures:
    return {
        "no adjective": wanted is Pos.ADJECTIVE and pos is Pos.NOUN,
        "prenominal": wanted is Pos.ADJECTIVE and pos is Pos.DETERMINER,
        "verbal noun": wanted is Pos.NOUN and "suru" in sense.tags,
        "expression": "expression" in sense.tags,
        "intransitive": "intransitive" in sense.tags and "transitive" not in sense.tags,
        "only gloss": len(sense.glosses) == 1,
    }


def _is_thing(noun: str) -> bool:
    return any(sense.file in wordnet.THING_FILES for sense in wordnet.senses(noun, "n")[:1])


def usual_spelling(article: Article, sense: Sense) -> Spelling:
    """The spelling in which a sense is usually written: its first kanji form, or kana if JMdict says so."""
    kanji = [form for form in article.kanji if form.text in sense.only_for] or article.kanji
    kana = [form for form in article.kana if form.text in sense.only_for] or article.kana
    if kanji and "kana" not in sense.tags and "irregular" not in kanji[0].tags:
        return kanji[0]
    return next((form for form in kana if form.tags - {"irregular"}), kana[0])


def _use(word: str, sense: Sense, gloss: Gloss, wanted: Pos) -> tuple[str, Pos, bool]:
    """The word as it is used for this gloss, its part of speech, and whether that suits `wanted`."""
    if gloss.verb and "verb" in sense.tags:
        return word, Pos.VERB, wanted in (Pos.VERB, Pos.COPULA)
    if gloss.verb and "suru" in sense.tags:
        return word if word.endswith("する") else f"{word}する", Pos.VERB, wanted is Pos.VERB
    uses = [use for tag, use in _USES.items() if tag in sense.tags] or [(Pos.OTHER, "", {Pos.OTHER})]
    pos, ending, suits = next((use for use in uses if wanted in use[2]), uses[0])
    return word if word.endswith(ending) else word + ending, pos, wanted in suits


def _word_features(article: Article, spelling: Spelling, number: int) -> RankingFeatures:
    # Frequencies are counted under Sudachi's normal spelling, which is mostly the kanji one: 迚も for とても.
    forms = (spelling, *article.kanji[:2])
    common = max(commonness(form.text) for form in forms)
    homographs = _common_articles(article.kanji[0].text) if article.kanji and spelling in article.kana else 0
    if homographs > 1 and common > 1:
        common -= 1  # 家 is nearly always いえ, since うち is written in kana.
    features = priority_features((spelling, *article.kanji[:1]))
    # Without a priority tag a frequent spelling is probably another word's: 本 is rarely read もと.
    features["frequency" if "any priority" in features else "unconfirmed frequency"] = common
    features["no frequency"] = not common
    features["frequency, later sense"] = common if number else 0.0
    features["katakana"] = bool(_KATAKANA.fullmatch(spelling.text))
    features["one character"] = len(spelling.text) == 1
    features["letters"] = math.log(len(spelling.text))
    features["reading length"] = math.log(len(article.kana[0].text))
    features["frequency squared"] = (common - 4) ** 2 / 4
    features["Chinese compound"] = bool(_COMPOUND.fullmatch(spelling.text))
    grades = [jmdict.kanji_grades().get(kanji, _UNTAUGHT) for kanji in _KANJI.findall(spelling.text)]
    features["kanji grade"] = max(grades, default=2) / 4
    return features


@lru_cache(maxsize=5_000)
def _common_articles(word: str) -> int:
    return sum(
        any(form.text == word and form.tags - {"irregular"} for form in article.kanji)
        for article in jmdict.spelled(word)
    )


@lru_cache(maxsize=20_000)
def _log_count(lemma: str, pos: Pos) -> float:
    return math.log(wordnet.tag_count(lemma, wordnet.KINDS.get(pos, "")) + 1)


@lru_cache(maxsize=100)
def _synonyms(key: str, kind: str) -> list[tuple[int, tuple[str, ...]]]:
    return [(sense.tags, wordnet.lemmas(sense.synset)) for sense in wordnet.senses(key, kind)]


def _agreement(key: str, sense: Sense, wanted: Pos) -> RankingFeatures:
    """Features that say whether a sense's other glosses are synonyms of `key`, as in "letter; missive"."""
    kind = wordnet.KINDS.get(wanted, "")
    others = {gloss.text.lower() for gloss in sense.glosses} - {key}
    senses = wordnet.senses(key, kind)
    shared = (
        [tags + 1 for tags, lemmas in _synonyms(key, kind) if not others.isdisjoint(lemmas)] if others else []
    )
    total = wordnet.tag_count(key, kind) + len(senses)
    commonest = max((_log_count(other, wanted) for other in others), default=0.0)
    return {
        "synonyms": bool(shared),
        "share of synonyms": sum(shared) / (total or 1),
        "commoner gloss": max(commonest - _log_count(key, wanted), 0.0),
    }
