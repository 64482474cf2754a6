"""Proper names, from JMnedict (read where it is installed) and from JMdict's capitalised glosses."""

import math
import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from difflib import SequenceMatcher
from functools import cache, lru_cache
from typing import NamedTuple

from ebmt.lexicon.bilingual import jmdict
from ebmt.lexicon.bilingual.dictionary import Entry, to_english
from ebmt.lexicon.bilingual.frequency import commonest, commonness
from ebmt.lexicon.bilingual.japanese_candidates import usual_spelling
from ebmt.lexicon.parts_of_speech import PartOfSpeech
from ebmt.lexicon.proper_names.name_spelling import name_key, other_spellings, plain_name
from ebmt.lexicon.romanisation import romanise, shorten_vowels, to_hiragana
from ebmt.lexicon.semantics import wordnet
from ebmt.text.tables import read_table

_MOST_ENTRIES = 8
_MOST_READ = 4  # spellings whose readings are counted, which is slow
_LEAST_SHARE = 0.2
_PER_BEARER = 6
_KATAKANA = re.compile("[ァ-ヺー・＝]+")
# By WordNet's lexicographer file: noun.group, noun.location, noun.object, noun.person.
_TYPE_OF_FILE = {14: "organization", 15: "place", 17: "place", 18: "person"}

_SELECT = """
SELECT coalesce((SELECT text FROM NEKanji WHERE idseq = t.idseq), ''),
       (SELECT group_concat(text) FROM NEKana WHERE idseq = t.idseq),
       g.text,
       coalesce((SELECT group_concat(text) FROM NETransType WHERE tid = t.ID), 'unclass')
FROM NETranslation t JOIN NETransGloss g ON g.tid = t.ID
"""
_BY_KANJI = f"{_SELECT} WHERE t.idseq IN (SELECT idseq FROM NEKanji WHERE text = ?) ORDER BY g.rowid"
_BY_KANA = f"{_SELECT} WHERE t.idseq IN (SELECT idseq FROM NEKana WHERE text = ?) ORDER BY g.rowid"
_GLOSS_IS = "WHERE g.text = ?1 OR g.text BETWEEN ?1 || ' (' AND ?1 || ' )' ORDER BY g.rowid"
_BY_GLOSS = f"{_SELECT} {_GLOSS_IS}"
_SPELLINGS = f"""
SELECT coalesce((SELECT text FROM NEKanji WHERE idseq = t.idseq),
                (SELECT text FROM NEKana WHERE idseq = t.idseq))
FROM NETranslation t JOIN NETransGloss g ON g.tid = t.ID {_GLOSS_IS}
"""
_FULL_NAMES = """
SELECT k.text FROM NETransGloss g JOIN NETranslation t ON t.ID = g.tid JOIN NEKanji k ON k.idseq = t.idseq
WHERE g.text BETWEEN ?1 || ' A' AND ?1 || ' [' LIMIT 40
"""
_LONGER_NAMES = """
SELECT (SELECT text FROM NEKana WHERE idseq = k.idseq) FROM NEKanji k
WHERE k.text > ?1 AND k.text < ?1 || char(0x10FFFF) LIMIT 120
"""


class _Name(NamedTuple):
    kanji: str
    readings: list[str]
    english: str
    tags: list[str]

    @property
    def weight(self) -> float:
        return sum(float(_tag_table()[tag]["weight"]) for tag in self.tags) or 0.3


@lru_cache(maxsize=10_000)
def name_to_english(word: str, reading: str = "") -> tuple[Entry, ...]:
    """The spellings of a Japanese name in English, the usual one first: 京都 → Kyoto."""
    scores: dict[str, float] = defaultdict(float)
    names = _spelled(word)
    for place, name in enumerate(names):
        score = name.weight * _reading_share(word, name) / (1 + place / 10)
        if reading and name.kanji == word and to_hiragana(reading) not in map(to_hiragana, name.readings):
            score /= 100
        # ジョン is John sooner than Jon, and WordNet knows which is the English name.
        known = len(wordnet.proper_senses(name.english))
        scores[name.english] += score * (1 + known if _KATAKANA.fullmatch(word) else 1)
    if _KATAKANA.fullmatch(word) and not scores and len(word) > 1:  # タロウ is 太郎
        scores.update({name.english: name.weight for name in _spelled(to_hiragana(word))[:1]})
    total = sum(scores.values()) or 1.0
    for entry in to_english(word, PartOfSpeech.NAME, reading):
        if _is_title(entry.text):
            scores[plain_name(entry.text)] += 4 * total * entry.weight
    if given := _given_names().get(word):
        scores[given] += 2 * sum(scores.values()) or 1.0
    return _entries(scores)


@lru_cache(maxsize=10_000)
def name_to_japanese(name: str) -> tuple[Entry, ...]:
    """The Japanese spellings of a name, the usual one first: Tom → トム, Tanaka → 田中."""
    name = " ".join(name.split())
    name = name.title() if name.islower() else name
    key = name_key(name)
    if not key:
        return ()
    scores: dict[str, float] = defaultdict(float)
    exact = _japanese_spellings(name)
    for text in exact[: 2 * _MOST_ENTRIES]:
        scores[text] = 0.5 if _KATAKANA.fullmatch(text) else 0.25
    alike = dict.fromkeys(
        exact + [text for other in other_spellings(name) for text in _japanese_spellings(other)]
    )
    common = commonest(alike, 2 * _MOST_ENTRIES)
    bounds = {text: 3 * _frequency_as_name(text, common[text], key) for text in common}
    for text in sorted(bounds, key=lambda text: -bounds[text])[:_MOST_READ]:
        if bounds[text] < _LEAST_SHARE * max(scores.values(), default=0.0):
            break
        fit = max(
            (
                _reading_share(text, found) * min(found.weight + 0.3, 1.5) * _closeness(name, found)
                for found in _spelled(text)
                if name_key(found.english) == key
            ),
            default=0.0,
        )
        scores[text] += fit * bounds[text]
    # An ordinary word is a usual surname too if many people are listed under it: 林, 小川.
    people = [kanji for (kanji,) in jmdict.source.rows(_FULL_NAMES, name)] if common else []
    for text in common:
        bearers = sum(kanji.startswith(text) for kanji in people)
        scores[text] = max(scores[text], 3 * min(math.exp(common[text]), _PER_BEARER * bearers))
    for text, score in _dictionary_spellings(name):
        scores[text] += score
    if given := _given_names().get(name):
        scores[given] += 2 * sum(scores.values()) or 1.0
    return _entries(scores)


@lru_cache(maxsize=10_000)
def name_types(word: str) -> frozenset[str]:
    """What a name in either language can be: person, place, organization or product."""
    names = _spelled(word) or _names(_BY_GLOSS, word)
    types = {_tag_table()[tag]["type"] for name in names for tag in name.tags}
    # JMnedict leaves many foreign names unclassified, and has Smith only as a place.
    for english in [word] if word.isascii() else [entry.text for entry in name_to_english(word)[:1]]:
        types |= {_TYPE_OF_FILE.get(sense.file, "") for sense in wordnet.proper_senses(english)}
    return frozenset(types - {""} | ({"person"} if word in _given_names() else set()))


def is_given_name(word: str) -> bool:
    """Whether JMnedict has a name, in katakana or in English, as a foreigner's given name."""
    if word in _given_names():
        return True
    names = _spelled(word) or _names(_BY_GLOSS, word)
    return any(not name.kanji and tag in ("given", "masc", "fem") for name in names for tag in name.tags)


def is_surname_and_given_name(first: str, second: str) -> bool:
    return any("surname" in name.tags for name in _spelled(first)) and any(
        tag in ("given", "masc", "fem") for name in _spelled(second) for tag in name.tags
    )


@cache
def _given_names() -> dict[str, str]:
    """The table of foreign given names, from English to katakana and from katakana to English."""
    pairs = [(row["name"], row["katakana"].split()) for row in read_table(__package__, "given_names")]
    return {name: kana[0] for name, kana in pairs} | {one: name for name, kana in pairs for one in kana}


def _japanese_spellings(name: str) -> list[str]:
    return [text for (text,) in jmdict.source.rows(_SPELLINGS, name)]


def _dictionary_spellings(name: str) -> Iterator[tuple[str, float]]:
    """Scored spellings of a name from JMdict, which has well-known places (日本) and loanwords (ビル for Bill)."""
    for article in jmdict.glossed(name.lower()):
        for sense in article.senses:
            spelling = usual_spelling(article, sense)
            score = math.exp(commonness(spelling.text))
            for gloss in (gloss for gloss in sense.glosses if gloss.text.lower() == name.lower()):
                if gloss.text[0].isupper():
                    # マリア is Mary only in the Bible.
                    doubtful = gloss.place or is_given_name(spelling.text) or "abbreviation" in sense.tags
                    yield spelling.text, score * (0.3 if doubtful else 12)
                elif _KATAKANA.fullmatch(spelling.text) and _sounds_like(spelling.text, name):
                    yield spelling.text, score * 0.3


def _sounds_like(katakana: str, name: str) -> bool:
    return SequenceMatcher(None, romanise(katakana), name.lower().replace("l", "r")).ratio() >= 0.5


def _is_title(text: str) -> bool:
    """Whether a gloss is capitalised as a name is: "Sea of Japan", but not "Korean dish"."""
    return text[0].isupper() and text.split()[-1][0].isupper()


@cache
def _tag_table() -> dict[str, dict[str, str]]:
    return {row["tag"]: row for row in read_table(__package__, "name_types")}


def _names(query: str, text: str) -> list[_Name]:
    names = []
    for kanji, kana, gloss, tags in jmdict.source.rows(query, text):
        english, readings = plain_name(gloss), kana.split(",")
        # JMnedict spells long vowels out (Kyouto), which a foreign name (Moore) must be spared.
        if not _KATAKANA.match(readings[0]) and name_key(romanise(readings[0])) == name_key(english).replace(
            " ", ""
        ):
            english = " ".join(shorten_vowels(part.lower()).capitalize() for part in english.split())
        if english:
            names.append(
                _Name(kanji, readings, english, [tag for tag in tags.split(",") if tag in _tag_table()])
            )
    return names


@lru_cache(maxsize=2_000)
def _spelled(word: str) -> list[_Name]:
    return _names(_BY_KANJI, word) or _names(_BY_KANA, word)


@lru_cache(maxsize=2_000)
def _reading_votes(word: str) -> dict[str, float]:
    """A score for each reading of a name, by how many longer names begin with it.

    Nearly all the names that begin with 山田 are read やまだ, so that is its usual reading.
    """
    longer = [kana for (kana,) in jmdict.source.rows(_LONGER_NAMES, word)]
    longer.sort()
    return {
        (kana := name.readings[0]): name.weight
        + bisect_left(longer, kana + "\uffff")
        - bisect_left(longer, kana)
        for name in _spelled(word)
    }


def _reading_share(word: str, name: _Name) -> float:
    if name.kanji != word or len(_spelled(word)) == 1:
        return 1.0
    votes = _reading_votes(word)
    return votes[name.readings[0]] / sum(votes.values())


def _closeness(name: str, found: _Name) -> float:
    """How well an entry of JMnedict fits the English name that was asked for, from 0 to 1."""
    if found.kanji:
        return 1.0 if found.english.lower() == name.lower() else 0.15
    if found.tags == ["place"]:
        return 0.2  # マルイ is Mary, a town in Turkmenistan.
    # ハナコ is a Japanese name in katakana, and エマ, which JMnedict has as Ema, is the foreign Emma.
    return 0.5 if romanise(found.readings[0]) == name.lower() or found.english != name else 1.0


def _is_glossed_as_name(word: str, key: str) -> bool:
    return any(
        gloss.text[0].isupper() and name_key(gloss.text) == key
        for article in jmdict.spelled(word)
        for sense in article.senses
        for gloss in sense.glosses
    )


def _frequency_as_name(word: str, common: float, key: str) -> float:
    """An estimate of how often a spelling is used as a name.

    One that is also an ordinary word, such as 県 for Ken, owes most of its frequency to that word.
    """
    if not jmdict.spelled(word) or _is_glossed_as_name(word, key):
        return math.exp(common)
    is_rare = all(form.tags <= {"irregular"} for article in jmdict.spelled(word) for form in article.kanji)
    if (is_rare and len(word) > 1) or _KATAKANA.fullmatch(word):  # 山本 is also the foot of a mountain
        return 0.3 * math.exp(common)
    return 0.03 * math.exp(min(common, 3.0))


def _entries(scores: dict[str, float]) -> tuple[Entry, ...]:
    total = sum(scores.values())
    best = sorted((text for text in scores if text and scores[text]), key=lambda text: -scores[text])
    return tuple(Entry(text, PartOfSpeech.NAME, scores[text] / total) for text in best[:_MOST_ENTRIES])
