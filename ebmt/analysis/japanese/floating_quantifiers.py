"""Attaches the floating quantifiers 何匹 and たくさん to their noun, where English has `how many` and `many`."""

from collections.abc import Sequence

from ebmt.analysis.japanese.heads import word_classes
from ebmt.analysis.quantities.vocabulary import JAPANESE_UNITS, UnitKind
from ebmt.analysis.tree import Phrase, Role
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos

_HOW_MANY = "幾つ"
_EXISTENCE = ("有る", "居る")


def join_quantifiers(phrases: Sequence[Phrase]) -> list[Phrase]:
    """The phrases, in the order of the text, with each such quantifier under its noun.

    猫を何匹飼う gets the tree of `how many cats`.
    """
    joined: list[Phrase] = []
    for phrase in phrases:
        if joined and joined[-1].lemma == "何" and joined[-1].parent is phrase and _is_counter(phrase.lemma):
            what = joined.pop()
            phrase.content, phrase.marker = what.content + phrase.content, what.marker + phrase.marker
            phrase.lemma, phrase.asks = what.lemma + phrase.lemma, True
            for other in joined:
                other.parent = phrase if other.parent is what else other.parent
        asks = phrase.asks and (phrase.key == _HOW_MANY or _is_counter(phrase.lemma.removeprefix("何")))
        if joined and (asks or "floating" in word_classes(phrase.key)) and _floats_from(joined[-1], phrase):
            _attach(phrase, joined[-1])
        if asks and phrase.parent and phrase.role is Role.POSSESSOR:
            phrase.parent.features = phrase.parent.features.with_values("plural")
            phrase.pos, phrase.lemma, phrase.key = Pos.PRONOUN, _HOW_MANY, _HOW_MANY
        joined.append(phrase)
    return joined


def _is_counter(word: str) -> bool:
    kinds = (unit.kind for end, unit in JAPANESE_UNITS.at(word, 0) if end == len(word))
    return not {UnitKind.COUNTER, UnitKind.PEOPLE}.isdisjoint(kinds)


def _floats_from(noun: Phrase, quantifier: Phrase) -> bool:
    is_bare = not quantifier.link and not quantifier.is_predicate and quantifier.role is not Role.COMPLEMENT
    if not is_bare or noun.pos is not Pos.NOUN or noun.parent is None or noun.parent is not quantifier.parent:
        return False
    return noun.link in ("を", "が") or (noun.link == "は" and noun.parent.key in _EXISTENCE)


def _attach(quantifier: Phrase, noun: Phrase) -> None:
    if noun.link == "は" and quantifier.asks:  # 学生は何人いますか asks how many there are
        noun.link, noun.role = "が", Role.SUBJECT
    if quantifier.role is Role.SUBJECT:
        noun.role = Role.SUBJECT
    quantifier.parent, quantifier.role = noun, Role.POSSESSOR
    if quantifier.pos is Pos.ADVERB:
        quantifier.pos = Pos.NOUN
