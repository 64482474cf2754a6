"""Finds the English adjective for a Japanese noun: 雨 → rainy, 日本 → Japanese, 最新 → latest.

Ikehara et al. (2002) choose the adjective form where A has one: §3.1, and row 9 of table 5.
"""

from functools import lru_cache

from ebmt.lexicon.bilingual import dictionary, jmdict
from ebmt.lexicon.bilingual.dictionary import Entry
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.proper_names import names
from ebmt.lexicon.semantics import wordnet
from ebmt.lexicon.semantics.derivation import adjective_form
from ebmt.rules.affixes.to_english import built_in_english
from ebmt.text.tables import read_table

_QUALITIES = frozenset(
    word for row in read_table(__package__, "attributes") if not row["b"] for word in row["words"].split()
)
_MOST_ADJECTIVES = 3
_LEAST_SHARE = 0.45  # of the likeliest adjective's weight


@lru_cache(maxsize=20_000)
def adjectives(word: str, pos: Pos) -> tuple[Entry, ...]:
    """The noun's English adjectives, likeliest first, with weights relative to the first."""
    if pos is Pos.NAME:
        forms = (adjective_form(entry.text) for entry in names.name_to_english(word)[:1])
        return tuple(Entry(form, Pos.ADJECTIVE, 1.0) for form in forms if form)
    if not dictionary.has_word(word):
        built = built_in_english(word, Pos.ADJECTIVE)[:2]
        return tuple(Entry(b.text, Pos.ADJECTIVE, b.weight / built[0].weight) for b in built)
    found = [e for e in dictionary.to_english(word, Pos.ADJECTIVAL_NOUN)[:4] if e.pos is Pos.ADJECTIVE]
    shares = (Entry(e.text, e.pos, e.weight / found[0].weight) for e in found[:_MOST_ADJECTIVES])
    return tuple(entry for entry in shares if entry.weight >= _LEAST_SHARE)


def adjective_labels(word: str, key: str, pos: Pos) -> set[str]:
    """Which of the labels `has-adjective`, `attributive` and `adjectival` the noun has."""
    if word in _QUALITIES or key in _QUALITIES:
        return {"has-adjective", "attributive", "adjectival"}
    if not adjectives(word, pos):
        return set()
    if pos is not Pos.NAME and not dictionary.has_word(word):  # 子供向け, 未承認
        return {"has-adjective", "attributive", "adjectival"}
    tags = [article.senses[0].tags for article in jmdict.spelled(word)[:1]]
    if pos is Pos.NAME or not tags or tags[0].isdisjoint({"no", "na"}):
        return {"has-adjective"}
    is_adjectival = "noun" not in tags[0] or _is_glossed_as_adjective(word)
    return {"has-adjective", "attributive", *["adjectival"] * is_adjectival}


def _is_glossed_as_adjective(word: str) -> bool:
    """Whether a noun's first gloss is chiefly an English adjective, as `private` is for 私立."""
    gloss = next((entry.text for entry in dictionary.to_english(word, Pos.NOUN)), "")
    if not gloss.islower():  # English is a noun too
        return False
    if not wordnet.senses(gloss, "n"):
        return bool(wordnet.senses(gloss, "a")) or gloss.endswith(("est", "ed"))
    return wordnet.tag_count(gloss, "a") > wordnet.tag_count(gloss, "n")
