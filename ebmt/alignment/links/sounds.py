"""Links by sound: katakana against English spelling, and kanji against their romanised readings."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache

from ebmt.alignment.basic_phrases import Side
from ebmt.alignment.links.word_link import WordLink, part_of, run_of, within_reach
from ebmt.lexicon.bilingual import jmdict
from ebmt.lexicon.parts_of_speech import PartOfSpeech
from ebmt.lexicon.proper_names.name_spelling import name_key
from ebmt.lexicon.proper_names.names import name_to_english
from ebmt.lexicon.romanisation import romanise
from ebmt.lexicon.semantics import wordnet
from ebmt.lexicon.sound import likeness

_KATAKANA = re.compile("[ァ-ヺー・]{2,30}")
_PIECE = re.compile(r"[^\W\d_]+")
_ROMAJI = re.compile("(?:(?:[kgszjtdnhbpmrfwy]|[sc]h|t?ch|ts|[kgnhbpmrsztj]y)?[aiueo]|n)+")
_KUNREI = {"jy": "j", "zy": "j", "sy": "sh", "ty": "ch", "tch": "ch", "zi": "ji", "si": "shi", "tu": "tsu"}
_VOICED = {"k": "g", "s": "z", "sh": "j", "t": "d", "ch": "j", "ts": "z", "h": "bp", "f": "bp"}
_ONSET = re.compile("[sc]h|ts|[ksthf]")
_LONGEST_WORD = 40
_READINGS = """
SELECT literal, value FROM reading JOIN rm_group g ON g.ID = gid JOIN character c ON c.ID = g.cid
WHERE r_type IN ('ja_on', 'ja_kun')
UNION ALL SELECT literal, value FROM nanori JOIN character c ON c.ID = cid
"""


def loanword_links(ja: Side, en: Side, known: int) -> Iterator[WordLink]:
    """Propose links for names and katakana, by their listed spellings or their sound: ブランドン, Brandon.

    `known` is the set of characters that the dictionary already accounts for, which are skipped.
    """
    for index, token in enumerate(ja.tokens):
        is_katakana = bool(_KATAKANA.fullmatch(token.text))
        is_name = ja.word_of[index].pos is PartOfSpeech.NAME and not token.text.isascii()
        if not (ja.content[index] and (is_katakana or is_name)) or known >> token.start & 1:
            continue
        for other in within_reach(range(len(en.tokens)), index, ja):
            word = en.tokens[other]
            if not en.content[other] or len(word.text) > _LONGEST_WORD:
                continue
            strength = 0.9 if word.text.lower() in _name_spellings(token.text) else 0.0
            if is_katakana and not strength:
                strength = max(likeness(token.text, word.text), likeness(token.text, word.lemma))
            if strength:
                yield WordLink(run_of(ja, (index,)), run_of(en, (other,)), strength)


@lru_cache(maxsize=10_000)
def _name_spellings(name: str) -> frozenset[str]:
    return frozenset(entry.text.lower() for entry in name_to_english(name))


def reading_links(ja: Side, en: Side) -> Iterator[WordLink]:
    """Propose links for Japanese words that the English only transcribes: 征夷大将軍, seii taishogun."""
    wanted = [
        (index, start, end, key)
        for index, token in enumerate(en.tokens)
        if en.content[index] and len(token.text) <= _LONGEST_WORD
        for start, end, key in _transcriptions(token.text, en.word_of[index].pos is PartOfSpeech.NAME)
    ]
    if not wanted:
        return
    steps, owner = _steps(ja)
    openings = defaultdict(list)
    for position, own in steps.items():
        for letter in dict.fromkeys(sound[0] for sound, _ in own):
            openings[letter].append(position)
    for index, start, end, key in wanted:
        offset = en.tokens[index].start
        partner = part_of(en, (index,), offset + start, offset + end)
        for begin in openings[key[0]]:
            for stop in sorted(_read(key, begin, steps)):
                tokens = range(owner[begin], owner[stop - 1] + 1)
                if not any(ja.content[token] for token in tokens):
                    continue
                whole = ja.tokens[tokens[0]].start == begin and ja.tokens[tokens[-1]].end == stop
                # A kanji has so many readings that a short one may fit by chance.
                strength = min(0.35 + 0.08 * len(key) + 0.15 * whole + 0.1 * (stop - begin > 1), 0.95)
                yield WordLink(part_of(ja, tokens, begin, stop), partner, strength)


@lru_cache(maxsize=30_000)
def _transcriptions(text: str, is_name: bool) -> tuple[tuple[int, int, str], ...]:
    """The word, and its pieces between hyphens, where they can be Japanese: kinkaku-ji, but not "take"."""
    pieces = [piece.span() for piece in _PIECE.finditer(text)]
    found = []
    for start, end in dict.fromkeys([(0, len(text)), *pieces]):
        word = text[start:end].lower()
        key = re.sub("|".join(_KUNREI), lambda match: _KUNREI[match[0]], name_key(word))
        key = key if _ROMAJI.fullmatch(key) else key.removesuffix("s")
        if len(key) > 1 and _ROMAJI.fullmatch(key):
            uses = sum(wordnet.tag_count(word, kind) for kind in "nvar")
            if is_name or len(pieces) > 1 or (uses < 10 and len(key) > 2) or wordnet.proper_senses(word):
                found.append((start, end, key))
    return tuple(found)


def _steps(ja: Side) -> tuple[dict[int, list[tuple[str, int]]], dict[int, int]]:
    """For each character, what can be read from there and where that ends; and the character's token."""
    steps: dict[int, list[tuple[str, int]]] = defaultdict(list)
    owner = {}
    for index, token in enumerate(ja.tokens):
        if token.text.isalpha() and token.reading:
            steps[token.start] += [(sound, token.end) for sound in _variants(token.reading)]
        for offset, character in enumerate(token.text):
            position = token.start + offset
            owner[position] = index
            if character == "々" and position - 1 in steps:
                steps[position] += [(sound, end + 1) for sound, end in steps[position - 1] if end == position]
            elif not character.isascii():
                steps[position] += [(sound, position + 1) for sound in _character_sounds(character)]
    return dict(steps), owner


def _read(key: str, position: int, steps: dict[int, list[tuple[str, int]]]) -> set[int]:
    """Where a reading of the text from `position` can end that spells `key`."""
    ends = set()
    pending: list[tuple[int, int]] = [(0, position)]
    seen = set()
    while pending:
        done, at = pending.pop()
        if done == len(key):
            ends.add(at)
            continue
        # A key has no doubled letters, and 藤原道長 is read with a "no" that is not written.
        starts: list[int] = [done, done - 1] if done else [done]
        if done and key.startswith("no", done):
            starts.append(done + 2)
        for sound, end in steps.get(at, ()):
            for start in starts:
                state = (start + len(sound), end)
                if key.startswith(sound, start) and state[0] > done and state not in seen:
                    seen.add(state)
                    pending.append(state)
    return ends


@cache
def _character_sounds(character: str) -> tuple[str, ...]:
    if "ぁ" <= character <= "ヺ":
        return _variants(character)
    if not "一" <= character <= "鿿":
        return ()
    readings = _kanji_readings().get(character, [])
    # おお.きい may be written without its ending, in part or whole.
    kana = {
        form
        for reading in readings
        for stem, _, ending in [reading.strip("-").partition(".")]
        for form in (stem, stem + ending, stem + ending[:-1])
    }
    sounds = {sound for form in kana for sound in _variants(form)}
    # 学 is gaku, but gak in 学校.
    clipped = {re.sub("(ku|ki|tsu|chi)$", "", sound) for sound in sounds if len(sound) > 3}
    stems = {re.sub("(?<=[kgmrb])u$", "i", sound) for sound in sounds if len(sound) > 3}
    return tuple(sorted(sounds | clipped | stems))


@cache
def _kanji_readings() -> dict[str, list[str]]:
    readings = defaultdict(list)
    for literal, reading in jmdict.source.rows(_READINGS):
        readings[literal].append(reading)
    return dict(readings)


@lru_cache(maxsize=30_000)
def _variants(kana: str) -> tuple[str, ...]:
    """A reading with its first consonant voiced too, as inside a compound: kawa, gawa."""
    key = name_key(romanise(kana))
    if not key.isalpha():
        return ()
    onset = _ONSET.match(key)
    return (key, *(voiced + key[onset.end() :] for voiced in _VOICED[onset[0]])) if onset else (key,)
