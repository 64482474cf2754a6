"""Where a quantity belongs in its sentence: with the noun that it counts, though it has floated away."""

from collections.abc import Sequence

from ebmt.analysis.quantities.quantity import Form, Quantity
from ebmt.analysis.quantities.reading import Reading
from ebmt.analysis.quantities.vocabulary import AffixClass, UnitKind, portion_of
from ebmt.analysis.tokens import Token
from ebmt.analysis.tree import Phrase, Role
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.thesaurus import Word, membership
from ebmt.text.language import Language

_EXISTENCE = frozenset({"有る", "居る", "必要", "要る"})
_ROLES = {"を": Role.OBJECT, "が": Role.SUBJECT, "は": Role.SUBJECT, "": Role.ADVERBIAL}
_LEAST_MEMBERSHIP = 0.4


def attach_japanese(tokens: Sequence[Token], phrases: list[Phrase], head: Phrase, reading: Reading) -> None:
    quantity, span = reading.quantity, reading.tokens
    before = next((phrase for phrase in phrases if span.start - 1 in phrase.tokens), None)
    after = next((phrase for phrase in phrases if max(head.tokens) + 1 in phrase.head), None)
    if (
        head.parent and head.parent.is_predicate and head.role is Role.OBLIQUE
    ):  # it had ぐらい for its particle
        head.role = _ROLES.get(head.link, head.role)
    if not quantity.unit and not quantity.moment and not head.marker and after and after.is_nominal:
        if after.parent is not head:
            head.parent, head.role = after, Role.NUMBER
    _release_dependents(tokens, phrases, head, reading)
    if before and before.pos is Pos.NOUN and _measures_out(quantity):
        if not before.marker and before.parent is head and not _is_time(tokens, before):  # 学生3人が
            _exchange(head, before)
        elif not head.link and _floats_from(before, head, quantity):  # 本を3冊買った
            if before.parent is head:
                before.parent, before.role = (
                    head.parent,
                    head.role if head.parent is None else _ROLES.get(before.link, Role.SUBJECT),
                )
            before.marker, head.marker = before.marker + head.marker, []
            head.parent, head.role = before, Role.POSSESSOR
    if head.parent and head.parent.is_nominal and head.role in (Role.POSSESSOR, Role.NUMBER, Role.COMPOUND):
        _modify(head, head.parent, quantity)
    elif head.parent and head.role is Role.ADVERBIAL and not head.link and quantity.unit and quantity.counts:
        roles = {phrase.role for phrase in phrases if phrase.parent is head.parent}
        is_subject = quantity.kind is UnitKind.PEOPLE or head.parent.key in _EXISTENCE
        role = Role.SUBJECT if is_subject else Role.OBJECT  # 3人来た, 3冊読んだ
        head.role = head.role if role in roles or not head.parent.is_predicate else role
    if before and before.parent is head and before.link == "の":  # 学生の3割
        if (quantity.counts and quantity.unit) or (quantity.is_share and _is_person(before)):
            before.features = before.features.with_values("plural")


def _is_time(tokens: Sequence[Token], phrase: Phrase) -> bool:
    return tokens[phrase.main].tag.endswith("副詞可能")


def _is_person(noun: Phrase) -> bool:
    return membership(Word(Language.JA, noun.lemma, noun.pos), "person.n.01") >= _LEAST_MEMBERSHIP


def _release_dependents(
    tokens: Sequence[Token], phrases: list[Phrase], head: Phrase, reading: Reading
) -> None:
    """毎日 in 毎日3時間歩く goes with the verb."""
    clause = head.parent
    if clause is None or not clause.is_predicate:
        return
    for phrase in phrases:
        if phrase.parent is head and phrase.main < reading.tokens.start and not phrase.link:
            if phrase.role is Role.COMPOUND and _is_time(tokens, phrase):
                phrase.parent, phrase.role = clause, Role.ADVERBIAL


def _measures_out(quantity: Quantity) -> bool:
    if quantity.kind in (UnitKind.PORTION, UnitKind.BULK):
        return quantity.form is not Form.ORDINAL and all(
            a.group is not AffixClass.CHANGE for a in quantity.affixes
        )
    return quantity.counts and quantity.unit is not None


def _floats_from(noun: Phrase, head: Phrase, quantity: Quantity) -> bool:
    clause = head.parent
    if head.role is Role.COMPLEMENT or (clause and not clause.is_predicate and noun.parent is head):
        return False  # 学生は3人です
    if noun.parent is not head and (clause is None or noun.parent is None or noun.main > clause.main):
        return False
    exists = clause is not None and clause.key in _EXISTENCE
    if quantity.kind is UnitKind.BULK:  # 体重が3キロ増えた measures the change
        return noun.link == "を" or (noun.link == "が" and exists and "重" not in noun.lemma)
    if noun.link in ("は", "も"):
        return exists or quantity.kind is UnitKind.PEOPLE or not _is_person(noun)
    return noun.link == "を" or (
        noun.link == "が" and (exists or quantity.kind is UnitKind.PEOPLE or not _is_person(noun))
    )


def _exchange(head: Phrase, noun: Phrase) -> None:
    noun.parent, noun.role, noun.link, noun.marker = head.parent, head.role, head.link, head.marker
    head.parent, head.role, head.link, head.marker = noun, Role.POSSESSOR, "", []


def _modify(head: Phrase, noun: Phrase, quantity: Quantity) -> None:
    """3冊の本 are several books, but 5歳の子 is one child, and 2枚の紙 is paper."""
    counts = quantity.counts and not portion_of(quantity.unit, noun.lemma)
    if not counts and not (quantity.is_share and head.link == "の" and _is_person(noun)):
        head.role = Role.MODIFIER
    elif head.pos is not Pos.NUMBER:
        head.role = Role.POSSESSOR
        if not quantity.amounts[0].is_one:
            noun.features = noun.features.with_values("plural")


def attach_english(tokens: Sequence[Token], phrases: list[Phrase], head: Phrase, reading: Reading) -> None:
    quantity, parent = reading.quantity, head.parent
    if parent is None:
        return
    if parent.is_nominal and parent.main >= reading.tokens.stop and head.role is not Role.CONJUNCT:
        if not head.link:
            head.role = Role.MODIFIER if quantity.unit or quantity.moment else Role.NUMBER
    elif parent.is_predicate and not head.link:
        is_time = quantity.kind in (UnitKind.DURATION, UnitKind.TIMES, UnitKind.MOMENT)
        is_placed = any(affix.group is AffixClass.POSITION for affix in quantity.affixes)
        roles = {phrase.role for phrase in phrases if phrase.parent is parent and phrase is not head}
        if (
            head.role in (Role.OBLIQUE, Role.ADVERBIAL)
            and parent.pos is Pos.COPULA
            and Role.COMPLEMENT not in roles
        ):
            if not (is_time and Role.OBLIQUE in roles):
                head.role = Role.COMPLEMENT  # are under 18
        elif head.role is Role.OBLIQUE or (is_placed and head.role is Role.OBJECT):
            head.role = Role.ADVERBIAL if is_time or Role.OBJECT in roles else Role.OBJECT
