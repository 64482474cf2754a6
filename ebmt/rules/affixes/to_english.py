"""Japanese words built of an affix and a base, or of two nouns: 再暗号化 → re-encryption."""

import re
from collections.abc import Iterator
from functools import lru_cache

from ebmt.generation import english
from ebmt.lexicon.bilingual import dictionary
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.proper_names import names
from ebmt.lexicon.semantics import wordnet
from ebmt.lexicon.semantics.derivation import adverb_form, suffixed
from ebmt.lexicon.semantics.thesaurus import Word
from ebmt.rules.affixes.built_words import LONGEST_WORD, MOST_AFFIXES, Built, base_of, best
from ebmt.rules.conditions import is_under
from ebmt.text.language import Language
from ebmt.text.tables import read_table

_ROWS = read_table(__package__, "to_english")
_PATTERN = re.compile(r"(?P<before>.*?)(?P<joins>\+?)\{(?P<form>\w+)\}(?:~(?P<suffix>\w+)|(?P<after>.*))")
# Shorter pieces are words too often by chance.
_PART = re.compile("[一-鿿々]{2,}|[ァ-ヺー]{3,}|.*[一-鿿].*[ァ-ヺー]{3}|[ァ-ヺー]{3,}.*[一-鿿]")
_KANJI = re.compile("[一-鿿]")
_STEM = re.compile("[一-鿿].*[ぁ-ん]")
_DICTIONARY_FORM = dict(zip("いきぎしちにびみり", "うくぐすつぬぶむる", strict=True))
_UNCOUNTED = ("act.n.02", "attribute.n.02", "substance.n.01", "substance.n.07")
# What may stand for each part of speech. 未承認 is a noun in Japanese, and an adjective in English.
_SERVES = {
    Pos.NOUN: {"noun": 1.0, "name": 1.0, "adjective": 0.5},
    Pos.ADJECTIVE: {"adjective": 1.0},
    Pos.VERB: {"verb": 1.0},
    Pos.ADVERB: {"adverb": 1.0},
}


@lru_cache(maxsize=10_000)
def built_in_english(word: str, pos: Pos, depth: int = MOST_AFFIXES) -> tuple[Built, ...]:
    """English candidates for a Japanese word, from its affixes or else as a compound.

    `pos` is noun, adjective, verb or adverb, and a verb comes without its する. `depth` limits how many affixes
    are stripped.
    """
    if not depth or len(word) > LONGEST_WORD:
        return ()
    found = best(_with_affix(word, pos, depth))
    return found or (best(_compounds(word, depth)) if pos is Pos.NOUN else ())


def _with_affix(word: str, pos: Pos, depth: int) -> Iterator[Built]:
    for row in _ROWS:
        base, share = base_of(word, row["affix"]), _SERVES[pos].get(row["gives"])
        if not share or not (len(base) > 1 or _KANJI.match(base)):
            continue
        if pattern := _PATTERN.fullmatch(row["english"]):
            for part in _forms(base, pattern["form"], depth - 1)[:2]:
                if text := _spelled(pattern, part.text):
                    weight = float(row["prior"]) * share * part.weight
                    is_plural = part.is_plural and row["gives"] != "adjective"  # not `for children`
                    rule = f"{row['affix']}, as in {row['example']}"
                    yield Built(text, Pos(row["gives"]), weight, rule, is_plural)


def _spelled(pattern: re.Match[str], base: str) -> str | None:
    before = pattern["before"]
    if pattern["suffix"]:
        return suffixed(base, pattern["suffix"])
    if pattern["joins"]:
        is_word = any(wordnet.senses(before + base, kind) for kind in "nva")
        before += "" if is_word or (before == "un" and base.isalpha()) else "-"
    return f"{before}{base}{pattern['after']}"


def _forms(base: str, form: str, depth: int) -> list[Built]:
    """The base's translations in the form that a table's pattern names in braces, such as `participle`."""
    if form in ("place", "name"):
        is_place = is_under(Word(Language.JA, base, Pos.NAME), ("location.n.01",))
        is_common = any(entry.text.islower() for entry in dictionary.to_english(base, Pos.NOUN)[:1])
        wanted = not is_common and is_place == (form == "place")
        return [Built(e.text, Pos.NAME, 1.0) for e in names.name_to_english(base)[:1] if wanted]
    if form == "nouns":
        is_mass = is_under(Word(Language.JA, base, Pos.NOUN), _UNCOUNTED)
        nouns = _forms(base, "noun", depth)
        return [noun if is_mass else noun._replace(text=_plural(noun.text), is_plural=True) for noun in nouns]
    if form in ("participle", "ing"):
        verbs = (verb for verb in _forms(base, "verb", depth) if " " not in verb.text)
        return [verb._replace(text=english.verb_form(verb.text, form)) for verb in verbs]
    if form == "stem":
        return verbs_of_stem(base)
    if form == "adverb":
        adjectives = _forms(base, "adjective", depth)
        return [word._replace(text=adverb) for word in adjectives if (adverb := adverb_form(word.text))]
    return _translations(base, Pos(form), depth)


def verbs_of_stem(stem: str) -> list[Built]:
    """The English verbs for a Japanese continuative stem: 使い is looked up as 使う, and 食べ as 食べる."""
    if not _STEM.fullmatch(stem):
        return []
    verbs = [stem[:-1] + _DICTIONARY_FORM[stem[-1]]] if stem[-1] in _DICTIONARY_FORM else []
    for verb in filter(dictionary.has_word, [*verbs, stem + "る"]):
        if entries := [entry for entry in dictionary.to_english(verb, Pos.VERB) if entry.pos is Pos.VERB]:
            return [Built(entry.text, Pos.VERB, entry.weight / entries[0].weight) for entry in entries]
    return []


def _plural(noun: str) -> str:
    first, space, last = noun.rpartition(" ")
    return noun if not last.islower() or " of " in noun else first + space + english.plural(last)


def _translations(word: str, pos: Pos, depth: int) -> list[Built]:
    """The English for a base, from the dictionary or else from its own parts.

    Weights are relative to the likeliest gloss, so that a base with many glosses does not weaken the rule.
    """
    if not dictionary.has_word(word):
        return list(built_in_english(word, pos, depth))
    entries = dictionary.to_english(word + "する" if pos is Pos.VERB else word, pos)[:4]
    fitting = [e for e in entries if e.pos is pos and not e.text.startswith(("do ", "be "))]
    return [Built(entry.text, pos, entry.weight / entries[0].weight) for entry in fitting]


def _compounds(word: str, depth: int) -> Iterator[Built]:
    """Translate the word as a modifier and a head, which is the longest ending that the dictionary has."""
    first, _, last = word.partition("の")
    if (
        first
        and last
        and (modifiers := _translations(first, Pos.ADJECTIVE, 0) or _translations(first, Pos.NOUN, 0))
    ):
        for head in _translations(last, Pos.NOUN, 0)[:2]:  # the tokenizer has 前の年 as one word
            yield Built(
                f"{modifiers[0].text} {head.text}",
                Pos.NOUN,
                head.weight / 2,
                f"compound of {first} and {last}",
            )
    for split in range(2, len(word) - 1):
        first, last = word[:split], word[split:]
        if not (_PART.fullmatch(first) and _PART.fullmatch(last) and dictionary.has_word(last)):
            continue
        if modifiers := _translations(first, Pos.NOUN, depth - 1):
            for head in _translations(last, Pos.NOUN, 0)[:3]:
                weight, rule = modifiers[0].weight * head.weight / 2, f"compound of {first} and {last}"
                yield Built(f"{modifiers[0].text} {head.text}", Pos.NOUN, weight, rule)
            return
