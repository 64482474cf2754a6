"""Turns a dictionary entry into a target, by finding its head word and how that inflects."""

from functools import lru_cache

from ebmt.analysis.japanese.ginza import tokenize
from ebmt.extraction.inflections import conjugation_class
from ebmt.lexicon.bilingual.dictionary import Entry
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.model.target import Item, Kind, Target, WordClass, Zone
from ebmt.text.language import Language

PREPOSITIONS = frozenset({"of", "in", "for", "on", "at", "to", "with", "from", "by", "about", "who", "that"})
_NO_SINGULAR_IN_S = ("ss", "us", "is", "ics", "news", "as")


@lru_cache(maxsize=50_000)
def entry_target(entry: Entry, language: Language, is_predicate: bool) -> Target | None:
    """The entry as a target, or None if its part of speech cannot stand where the source word stands."""
    return (_english if language is Language.EN else _japanese)(entry, is_predicate)


def _english(entry: Entry, is_predicate: bool) -> Target | None:
    words = entry.text.split()
    head = next((n - 1 for n, word in enumerate(words) if n and word in PREPOSITIONS), len(words) - 1)
    if entry.pos is Pos.VERB:
        if not is_predicate:
            return None
        if words[0] == "be":
            return (
                _headed(words[1:], max(head - 1, 0), WordClass.ADJECTIVE)
                if words[1:]
                else Target((), WordClass.BE)
            )
        return _headed(words, 0, WordClass.VERB)
    if is_predicate:
        return _headed(words, head, WordClass.ADJECTIVE)
    if entry.pos is not Pos.NOUN or words[0] in ("a", "the", "this", "every", "one's"):
        return _headed(words, head, WordClass.NAME if entry.pos in (Pos.NAME, Pos.NOUN) else WordClass.OTHER)
    if words[head][0].isupper():
        return _headed(words, head, WordClass.NAME)
    is_plural = words[head].endswith("s") and not words[head].endswith(_NO_SINGULAR_IN_S)
    return _headed(words, head, WordClass.PLURAL if is_plural else WordClass.NOUN)


def _headed(words: list[str], head: int, word_class: WordClass) -> Target:
    items = []
    for n, word in enumerate(words):
        zone = Zone.HEAD if n <= head else Zone.NEAR
        if word in ("one's", "oneself"):
            items.append(Item(zone, Kind.OWN, "", "possessive" if word == "one's" else "reflexive"))
        else:
            items.append(Item(zone, Kind.HEAD if n == head else Kind.WORD, word))
    return Target(tuple(items), word_class)


def _japanese(entry: Entry, is_predicate: bool) -> Target | None:
    tokens = tokenize(entry.text)
    if not tokens:
        return None
    items = [Item(Zone.HEAD, Kind.WORD, token.text) for token in tokens]
    inflects = entry.pos in (Pos.VERB, Pos.ADJECTIVE)
    if not is_predicate:
        return None if entry.pos is Pos.VERB else Target(tuple(items))
    if not inflects:
        classes = {Pos.ADJECTIVAL_NOUN: WordClass.ADJECTIVAL, Pos.DETERMINER: WordClass.OTHER}
        return Target(tuple(items), classes.get(entry.pos, WordClass.COPULA))
    last = tokens[-1]
    word_class = WordClass.ADJECTIVE if entry.pos is Pos.ADJECTIVE else conjugation_class(last)
    if word_class is WordClass.OTHER or (entry.pos is Pos.VERB and last.text != last.lemma):
        return None
    return Target((*items[:-1], Item(Zone.HEAD, Kind.HEAD, last.text)), word_class)
