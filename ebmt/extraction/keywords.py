"""The keywords of a template, by which its examples are compared with the input (Takeda §2.2 and §3.2).

A keyword is written as its lemma and a letter for its part of speech: `guitar/n`.
"""

from functools import lru_cache

from ebmt.analysis.tree import Phrase, Role
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.semantics.thesaurus import Word
from ebmt.model.pattern import Grade, Layer, SourcePattern
from ebmt.text.language import Language

VERB_WEIGHT, WEIGHT, MINOR_WEIGHT = 2.0, 1.0, 0.3  # the paper's W
SEPARATOR = "|"
_LONGEST = 120  # characters: room for the five classes of a term
_CODES = dict(zip(Pos, "nNpmvajrdco", strict=True))
_PARTS_OF_SPEECH = {code: pos for pos, code in _CODES.items()}


def keywords(pattern: SourcePattern) -> list[tuple[str, float]]:
    """The pattern's keywords with their weights, the most telling first. One that the sentence lacks is empty."""
    return [(_written(phrase), weight) for phrase, weight in _keyword_phrases(pattern)]


def _keyword_phrases(pattern: SourcePattern) -> list[tuple[Phrase | None, float]]:
    head = pattern.phrase
    subject = head.child(Role.SUBJECT)
    slots = sorted(pattern.slots, key=lambda slot: slot.role is Role.SUBJECT)[:3]
    weighted = [(slot, MINOR_WEIGHT if slot is subject and len(slots) > 1 else WEIGHT) for slot in slots]
    if pattern.grade is Grade.HEAD_SLOTTED:
        return [(head, VERB_WEIGHT), *weighted]
    if pattern.grade is Grade.MARKER:
        return [(head, WEIGHT), (_governor(head), WEIGHT)]
    if pattern.grade in (Grade.SHELL, Grade.FEATURES):
        word = head.child(Role.COMPLEMENT) if head.pos is Pos.COPULA else head
        return [(word, WEIGHT), (_governor(head) or subject, MINOR_WEIGHT)]
    if not head.is_predicate:
        return [*weighted, (_governor(head), MINOR_WEIGHT if slots else WEIGHT)]
    if pattern.layer is not Layer.CORE or len(slots) > 1:
        return [*weighted] or [(_governor(head), WEIGHT)]
    argument = slots[0] if slots and slots[0] is not subject else _argument(head)
    return [(argument, WEIGHT), (subject, MINOR_WEIGHT)]


def _argument(clause: Phrase) -> Phrase | None:
    """The word that settles a predicate's sense: `hat` in `wear a hat`, and 山 in 山は高い or 高い山."""
    modified = clause.parent if clause.role is Role.MODIFIER else None
    return clause.child(Role.OBJECT, Role.COMPLEMENT) or modified or clause.child(Role.OBLIQUE, Role.SUBJECT)


def _governor(phrase: Phrase) -> Phrase | None:
    """The word that decides how a phrase is translated: its parent, or the other argument of a copula.

    In `That is Tom`, it is Tom that decides how to say `that`.
    """
    parent = phrase.parent
    if parent is None or phrase.role is Role.ROOT:
        return None
    if parent.pos is Pos.COPULA:
        return parent.child(Role.COMPLEMENT if phrase.role is Role.SUBJECT else Role.SUBJECT) or parent
    return parent


def _written(phrase: Phrase | None) -> str:
    if phrase is None:
        return ""
    return f"{(phrase.meaning or phrase.lemma)[:_LONGEST].replace(SEPARATOR, '')}/{_CODES[phrase.pos]}"


@lru_cache(maxsize=100_000)
def thesaurus_word(language: Language, keyword: str) -> Word:
    """Read a written keyword, such as `guitar/n`, as a word to look up in the thesaurus."""
    return Word(language, keyword[:-2], _PARTS_OF_SPEECH[keyword[-1]])
