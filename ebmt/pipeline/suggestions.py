"""Suggests terms for the user's dictionary: the words of a text that the engine is unsure of, each with its guess."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from ebmt import progress
from ebmt.analysis.analyser import build_tree
from ebmt.analysis.terms.marking import with_terms
from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.decoding.decoder import Decoder
from ebmt.decoding.explain.results import Translation
from ebmt.lexicon.bilingual import dictionary
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.proper_names import names
from ebmt.pipeline.texts import translate_texts
from ebmt.text.language import Language, has_letters
from ebmt.text.protection import MASK_TOKEN

_BATCH = 128
_SURE = 0.3  # the share of a dictionary's first entry above which there is little to settle
_ARTICLE = re.compile("^(?:an?|the) ")


@dataclass(frozen=True, slots=True)
class Suggestion:
    """A term found in a text. One side is the text's, and the other is the guess, or empty if there is none."""

    ja: str  # the Japanese side
    en: str  # the English side
    count: int  # how often the text has it
    reason: str  # unknown: nothing translates it; doubtful: it was built from its parts, or has rival entries


def suggestions(decoder: Decoder, lines: list[str]) -> list[Suggestion]:
    """The words and compounds in these lines that neither the dictionary nor an example translates surely."""
    counts: Counter[tuple[str, Pos]] = Counter()
    repeats = Counter(lines)
    distinct = list(repeats)
    with progress.task("Reading", len(distinct)) as advance:
        for start in range(0, len(distinct), _BATCH):
            batch = distinct[start : start + _BATCH]
            for line, (_, sentences) in zip(batch, decoder.parse(batch), strict=True):
                for tree in (build_tree((sentence,), decoder.source) for sentence in sentences):
                    for found in _candidates(
                        with_terms(tree, decoder.glossary) if decoder.glossary else tree
                    ):
                        counts[found] += repeats[line]
            advance(len(batch))
    unsure = {text: pos for text, pos in counts if not _is_sure(text, pos, decoder.source)}
    totals: Counter[str] = Counter()
    for (text, _), count in counts.items():
        totals[text] += count
    guesses = translate_texts(decoder, list(unsure), alternatives=0)
    judged = (_judged(guess, unsure[guess.source], totals[guess.source], decoder.source) for guess in guesses)
    return list(filter(None, judged))


def _candidates(tree: Tree) -> Iterator[tuple[str, Pos]]:
    """Each whole compound noun, verb and adjective that is not a term yet, in its dictionary form."""
    for phrase in tree.phrases:
        if phrase.role is Role.COMPOUND or (
            phrase.child(Role.NUMBER) and tree.language is Language.JA and len(phrase.lemma) < 3
        ):
            continue
        if phrase.pos not in (Pos.NOUN, Pos.NAME, Pos.VERB, Pos.ADJECTIVE, Pos.ADJECTIVAL_NOUN):
            continue
        parts = _earlier_parts(tree, phrase) if phrase.is_nominal else []
        if all(part.terms for part in (*parts, phrase)):
            continue
        words = [tree.text_of(part.content) for part in parts]
        if tree.language is Language.EN:
            words = [
                word if part.pos is Pos.NAME else word.lower()
                for word, part in zip(words, parts, strict=True)
            ]
        text = ("" if tree.language is Language.JA else " ").join([*words, phrase.lemma])
        if has_letters(text, tree.language) and not MASK_TOKEN.search(text):
            yield text, phrase.pos


def _earlier_parts(tree: Tree, head: Phrase) -> list[Phrase]:
    parts: list[Phrase] = []
    for phrase in reversed(tree.phrases[: head.index]):
        is_part = phrase.role is Role.COMPOUND and phrase.parent in (head, *parts)
        if not is_part or not phrase.content or phrase.pos is Pos.NUMBER or MASK_TOKEN.search(phrase.lemma):
            break
        parts.insert(0, phrase)
    return parts


def _is_sure(text: str, pos: Pos, language: Language) -> bool:
    look_up = dictionary.to_english if language is Language.JA else dictionary.to_japanese
    entries = look_up(text, pos)
    if pos is Pos.NAME:
        entries = (names.name_to_english if language is Language.JA else names.name_to_japanese)(
            text
        ) or entries
    # Which verb or adjective fits depends on the sentence, and a term would force one on all.
    return bool(entries) and (pos not in (Pos.NOUN, Pos.NAME) or entries[0].weight >= _SURE)


def _judged(guess: Translation, pos: Pos, count: int, language: Language) -> Suggestion | None:
    """The suggestion for a term and its guessed translation, or None if an example or a word list has the whole term."""
    source = guess.source
    whole = (step for step in guess.steps if step.source.replace(" ", "") == source.replace(" ", ""))
    is_known = any(
        (step.by == "example" and "(" not in (step.template or "")) or (step.rule or "").startswith("word:")
        for step in whole
    )
    if is_known and not guess.unknown:
        return None
    text = _ARTICLE.sub("", guess.text) if pos in (Pos.NOUN, Pos.NAME) else ""
    if guess.unknown and not (language is Language.EN and pos is Pos.NAME):
        text = ""
    ja, en = (source, text) if language is Language.JA else (text, source)
    return Suggestion(ja, en, count, "unknown" if guess.unknown or not text else "doubtful")
