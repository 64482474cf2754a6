"""Links from the dictionary: a Japanese word or run of words against its glosses and their relatives."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ebmt.alignment.basic_phrases import Side, TokenGroup
from ebmt.alignment.links.word_link import WordLink, part_of, run_of, within_reach
from ebmt.lexicon.bilingual.dictionary import glosses, has_word, to_english
from ebmt.lexicon.parts_of_speech import PartOfSpeech
from ebmt.lexicon.semantics.derivation import derived_forms, synonyms
from ebmt.text.tables import read_table

_GLOSS = 0.9
_MINOR_GLOSS = 0.72  # 風 is "wind", and only now and then "manner"
_WORD_OF_A_GLOSS = 0.55  # 官位 is "office and rank", and may be translated "rank"
_DERIVED = 0.85  # these four are factors
_SAME_STEM = 0.75
_SYNONYM = 0.5
_PART_OF_A_TOKEN = 0.8
_LEAST = 0.25
_FEW_GLOSSES = 10
_LONGEST_RUN = 5
_WIDEST_GAP = 3  # between the words of a gloss: "take a very long walk"
_STEM = re.compile(r"(?<=\w{4})(ically|ally|ation|ness|ment|ical|ing|ion|ies|ily|ed|ly|al|ic|es|er|e|y|s)$")
_WORD = re.compile(r"[^\W_]+(?:'\w+)?")
_COMPOUND = re.compile("[一-鿿々ァ-ヺー]{2,12}")
_EXCESS = re.compile("(.+)(すぎる|過ぎる)")
_PLAIN_ENDING = str.maketrans("いきぎしちびみり", "うくぐすつぶむる")
_KANJI = re.compile("[一-鿿]")
_CLASSES = {row["class"]: frozenset(row["words"].split()) for row in read_table(__package__, "gloss_words")}
_FILLERS, _GRAMMAR, _VAGUE = _CLASSES["filler"], _CLASSES["grammar"] | _CLASSES["pronoun"], _CLASSES["vague"]
_PRONOUNS = _CLASSES["pronoun"]
_LISTED: dict[str, dict[str, float]] = defaultdict(dict)
for _row in read_table(__package__, "content_words"):
    for _word in _row["japanese"].split():
        _LISTED[_word] |= dict.fromkeys(_row["english"].split(", "), float(_row["strength"]))


class _Meanings(NamedTuple):
    """The English glosses of a Japanese word, each with the strength of a link to it."""

    words: dict[str, float]  # single words, and their stems
    phrases: dict[str, list[tuple[tuple[str, ...], float]]]  # glosses of several words, by their longest word


def gloss_links(ja: Side, en: Side) -> Iterator[WordLink]:
    """Propose a link wherever a Japanese word's gloss is in the English.

    It may be a function word: "can" for できる.
    """
    places = en.places
    partners = list(_english_words(en))
    every_form: set[str] = set().union(*(forms for _, forms in partners))
    for run, meanings, doubt in _japanese_words(ja):
        shared = meanings.words.keys() & every_form
        for partner, forms in within_reach(partners, run.tokens[0], ja) if shared else ():
            if not forms.keys().isdisjoint(shared):
                strength = doubt * max(meanings.words[form] * forms[form] for form in shared if form in forms)
                if strength >= _LEAST:
                    yield WordLink(run, partner, strength)
        for anchor in sorted(meanings.phrases.keys() & places.keys()):
            for words, strength in meanings.phrases[anchor]:
                for found in _occurrences(words, anchor, places, en):
                    yield WordLink(run, run_of(en, found), strength * doubt)


def _english_words(en: Side) -> Iterator[tuple[TokenGroup, dict[str, float]]]:
    for index, token in enumerate(en.tokens):
        text = token.text.lower()
        yield en.runs[index], _relatives(text, en.keys[index], en.content[index])
        if "-" in text and en.content[index]:  # three-storied
            for piece in _WORD.finditer(token.text):
                part = part_of(en, (index,), token.start + piece.start(), token.start + piece.end())
                yield part, _relatives(piece[0].lower(), piece[0].lower(), True)


def _japanese_words(ja: Side) -> Iterator[tuple[TokenGroup, _Meanings, float]]:
    """Each word, run of words or part of a token to look up, with its glosses and a factor for its links' strength."""
    tokens = ja.tokens
    for start, first in enumerate(tokens):
        if not ja.content[start] or first.text.isascii():
            continue
        word = ja.word_of[start]
        head = word.content or [start]
        if start == head[0]:
            stem = first.normal if len(head) == 1 else ""
            yield run_of(ja, head), _meanings(word.pos, word.lemma, word.key, stem), 1.0
        is_telling = start == head[0] or _KANJI.search(first.text)
        if len(head) > 1 and is_telling and word.pos is not PartOfSpeech.PRONOUN:
            yield run_of(ja, (start,)), _meanings(None, first.lemma, first.normal), 0.95
        text = first.text
        for end in range(start + 1, min(start + _LONGEST_RUN, len(tokens))):
            last = tokens[end]
            if not last.text.isalnum():
                break
            if (start, end) != (head[0], head[-1]):
                # A particle often makes a chance headword: 今日は is also "hello".
                doubt = 1.0 if ja.content[end] else 0.8
                for spelling in _headwords(text, last.lemma, last.text, last.normal):
                    yield run_of(ja, range(start, end + 1)), _meanings(None, spelling), doubt
            text += last.text
        if excess := _EXCESS.fullmatch(first.lemma):  # Sudachi keeps 食べすぎる whole
            middle = first.start + excess.end(1)
            yield part_of(ja, (start,), first.start, middle), _meanings(None, *_verbs_of(excess[1])), 1.0
            yield part_of(ja, (start,), middle, first.end), _meanings(None, excess[2]), 1.0
        for begin, stop in _parts(first.text):
            part = part_of(ja, (start,), first.start + begin, first.start + stop)
            yield (
                part,
                _meanings(None, first.text[begin:stop]),
                _PART_OF_A_TOKEN * (1 if len(first.text) > 2 else 0.7),
            )


def _verbs_of(stem: str) -> tuple[str, str]:
    """The dictionary forms that a continuative may have: 食べる for 食べ, 飲む for 飲み."""
    return stem + "る", stem[:-1] + stem[-1].translate(_PLAIN_ENDING)


@lru_cache(maxsize=100_000)
def _headwords(stem: str, *endings: str) -> tuple[str, ...]:
    spellings = (stem + ending for ending in dict.fromkeys(endings))
    return tuple(spelling for spelling in spellings if spelling in _LISTED or has_word(spelling))


@lru_cache(maxsize=30_000)
def _parts(text: str) -> tuple[tuple[int, int], ...]:
    """The words inside a compound that Sudachi keeps whole: 京都 and 大学 in 京都大学."""
    if not _COMPOUND.fullmatch(text):
        return ()
    return tuple(
        (start, end)
        for start in range(len(text))
        for end in range(start + 1, len(text) + 1)
        if end - start < len(text)
        and (end - start > 2 or _KANJI.match(text, start))
        and (end - start > 1 or start == 0 or end == len(text))
        and has_word(text[start:end])
    )


@lru_cache(maxsize=40_000)
def _meanings(pos: PartOfSpeech | None, *spellings: str) -> _Meanings:
    every_gloss = sorted({gloss for spelling in filter(None, spellings) for gloss in glosses(spelling)})
    found = dict.fromkeys(every_gloss, _GLOSS)
    if pos is PartOfSpeech.PRONOUN and any(spelling in _LISTED for spelling in spellings):
        found = {}  # the dictionary has "you" for 僕, as said to a small boy
    elif pos and len(found) > _FEW_GLOSSES:
        usual = [entry.text.lower() for entry in to_english(spellings[0], pos)]
        found = dict.fromkeys(found, _MINOR_GLOSS) | dict.fromkeys(usual, _GLOSS)
    if pos is not PartOfSpeech.PRONOUN:  # 兄 is glossed "you", and 一 "I"
        found = {gloss: strength for gloss, strength in found.items() if gloss not in _PRONOUNS}
    for spelling in spellings:
        found |= _LISTED.get(spelling, {})
    meanings = _Meanings({}, {})

    def add(word: str, strength: float) -> None:
        for form in (word,) if word in _GRAMMAR else (word, _stem(word)):
            meanings.words[form] = max(strength, meanings.words.get(form, 0))

    for gloss, strength in found.items():
        every = _WORD.findall(gloss)
        words = tuple(word for word in every if word not in _FILLERS) if len(every) > 1 else tuple(every)
        telling = [word for word in words if word not in _GRAMMAR]
        if "-" in gloss:
            add(gloss, strength)
        if len(words) == 1:
            add(words[0], strength)
        elif 1 < len(words) <= _LONGEST_RUN:
            meanings.phrases.setdefault(max(words, key=len), []).append((words, min(strength + 0.03, 1)))
            if len(words) == 2:
                add("".join(words), strength)  # "home town"
            if len(telling) == 1:  # "be careful", "listen to"
                add(telling[0], strength * (0.5 if telling[0] in _VAGUE else 0.85))
            elif len(telling) <= 3:
                specific = [word for word in telling if word not in _VAGUE]
                for word in specific:  # "take a walk"
                    add(word, strength * (0.7 if len(specific) == 1 else _WORD_OF_A_GLOSS))
    return meanings


def _stem(word: str) -> str:
    """An English word's stem, with British spelling evened out. It ends in `~`, so that it matches only other stems."""
    return _STEM.sub("", word.replace("iz", "is").replace("our", "or")) + "~"


@lru_cache(maxsize=30_000)
def _relatives(text: str, lemma: str, content: bool) -> dict[str, float]:
    """The glosses that an English word matches, each with a factor: itself, its derived forms, stems and synonyms."""
    forms: dict[str, float] = {}
    if content and lemma not in _GRAMMAR and lemma.isalpha():
        if lemma not in _VAGUE:
            forms |= dict.fromkeys(sorted(synonyms(lemma)), _SYNONYM)
        forms |= {_stem(text): _SAME_STEM, _stem(lemma): _SAME_STEM}
        forms |= {form.lower(): _DERIVED for form in sorted(derived_forms(lemma))}
    return forms | {text: 1.0, lemma: 1.0}


def _occurrences(
    words: tuple[str, ...], anchor: str, places: dict[str, list[int]], en: Side
) -> Iterator[list[int]]:
    """Where the words of a gloss stand in order, or nearly together."""
    if not all(word in places for word in words):
        return
    at = words.index(anchor)
    for centre in places[anchor]:
        found = [centre]
        for word in words[at + 1 :]:
            found += [index for index in places[word] if 0 < index - found[-1] <= _WIDEST_GAP + 1][:1]
        for word in reversed(words[:at]):
            found[:0] = [index for index in places[word] if 0 < found[0] - index <= _WIDEST_GAP + 1][-1:]
        if len(found) == len(words) and en.is_connected(run_of(en, found).phrases):
            # The "of" of "think of" is in the next phrase, which is no part of the translation.
            own = [en.phrase_of[index] for index in found if en.content[index]]
            yield [index for index in found if not own or en.phrase_of[index] in own]
