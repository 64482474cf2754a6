"""Attaches a quantity in its sentence. A floating quantifier goes under the noun that it counts."""

from collections.abc import Sequence

from ebmt.analysis.quantities.quantity import Form, Quantity
from ebmt.analysis.quantities.reading import Reading
from ebmt.analysis.quantities.vocabulary import AFFIXES, AffixClass, UnitKind, portion_of
from ebmt.analysis.tokens import Token
from ebmt.analysis.tree import Phrase, Role
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.semantics.thesaurus import Word, membership
from ebmt.text.language import Language

_EXISTENCE = frozenset({"有る", "居る", "必要", "要る"})
_ROLES = {"を": Role.OBJECT, "が": Role.SUBJECT, "は": Role.SUBJECT, "": Role.ADVERBIAL}
_ATTRIBUTES = ("language.n.01", "color.n.01", "discipline.n.01")
_LEAST_MEMBERSHIP = 0.4


def attach_japanese(tokens: Sequence[Token], phrases: list[Phrase], head: Phrase, reading: Reading) -> None:
    """Set the parent and role of the Japanese quantity that `head` heads."""
    quantity, span = reading.quantity, reading.tokens
    before = next((phrase for phrase in phrases if span.start - 1 in phrase.tokens), None)
    after = next((phrase for phrase in phrases if max(head.tokens) + 1 in phrase.content), None)
    if head.parent and head.role is Role.OBLIQUE:  # it had ぐらい for its particle
        roles = _ROLES if head.parent.is_predicate else {"の": Role.POSSESSOR}
        head.role = roles.get(head.link, head.role)
    is_bare = not (quantity.unit or quantity.moment or head.marker)
    if is_bare and after and after.is_nominal and not _is_below(after, head):
        head.parent, head.role = after, Role.NUMBER
    if before and before.parent is head and before.role is Role.COMPOUND and _is_time(tokens, before):
        if head.parent and head.parent.is_predicate:  # 毎日 in 毎日3時間歩く goes with the verb
            before.parent, before.role = head.parent, Role.ADVERBIAL
    elif before and before.pos is Pos.NOUN and _measures_out(quantity):
        if not before.marker and before.parent is head:  # 学生3人が
            _exchange(head, before)
        elif not head.link and _floats_from(before, head, quantity):  # 本を3冊買った
            _join_noun(head, before)
        elif head.link in ("と", "や") and head.parent and head.parent.link == before.link in ("を", "が"):
            particle = before.marker  # 本を3冊と雑誌を2冊
            _exchange(head, before)
            before.marker += particle
    if head.parent and head.parent.is_nominal and head.role in (Role.POSSESSOR, Role.NUMBER, Role.COMPOUND):
        _modify(head, head.parent, quantity)
    elif head.parent and head.parent.is_predicate and quantity.unit and quantity.counts:
        _stand_for_noun(phrases, head, head.parent, quantity)
    is_part = quantity.counts and quantity.unit is not None
    if (
        before
        and before.parent is head
        and before.link == "の"
        and (is_part or _is_share_of(quantity, before))
    ):
        before.features = before.features.with_values("plural")  # 学生の3割


def _is_below(phrase: Phrase, other: Phrase) -> bool:
    above = phrase.parent
    while above and above is not other:
        above = above.parent
    return above is other


def _is_time(tokens: Sequence[Token], phrase: Phrase) -> bool:
    return tokens[phrase.main].tag.endswith("副詞可能")


def _is_a(noun: Phrase, synset: str) -> bool:
    return membership(Word(Language.JA, noun.lemma, noun.pos), synset) >= _LEAST_MEMBERSHIP


def _is_person(noun: Phrase) -> bool:
    return _is_a(noun, "person.n.01")


def _is_share_of(quantity: Quantity, noun: Phrase) -> bool:
    """Whether a percentage or a fraction is a part of its noun: 3割の学生 is, while 5%の税 is one tax."""
    return quantity.is_share and _is_person(noun)


def _stand_for_noun(phrases: list[Phrase], head: Phrase, clause: Phrase, quantity: Quantity) -> None:
    """Make a count without a noun an argument of its clause: the subject in 3人来た, the object in 3冊読んだ."""
    if head.role not in (Role.ADVERBIAL, Role.SUBJECT) or head.link not in ("", "は"):
        return
    is_subject = quantity.kind is UnitKind.PEOPLE or clause.key in _EXISTENCE
    role, particle = (Role.SUBJECT, "が") if is_subject else (Role.OBJECT, "を")
    if not any(other.parent is clause and other.role is role for other in phrases if other is not head):
        head.role, head.link = role, head.link or particle


def _join_noun(head: Phrase, noun: Phrase) -> None:
    if noun.parent is head:
        noun.parent = head.parent
        noun.role = _ROLES.get(noun.link, Role.SUBJECT) if head.parent else head.role
    noun.marker, head.marker = noun.marker + head.marker, []
    head.parent, head.role = noun, Role.POSSESSOR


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
    if noun.parent is not head and _is_below(noun, head):
        return False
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
    """Set the role of a quantity under a noun, and mark the noun as plural if the quantity counts it.

    3冊の本 are several books, but 5歳の子 is one child, and 2枚の紙 is paper.
    """
    if (
        quantity.counts
        and head.link
        and noun.link == "の"
        and noun.parent
        and _only_describes(noun, quantity)
    ):
        head.parent = noun = noun.parent
    counts = quantity.counts and not portion_of(quantity.unit, noun.lemma)
    is_aged = quantity.kind is UnitKind.AGE and bool(quantity.affixes)
    is_group = is_aged or AFFIXES["age-group"] in quantity.affixes or _is_share_of(quantity, noun)
    if not counts and not (head.link == "の" and is_group):  # 18歳以上の人 are several
        head.role = Role.MODIFIER
    elif head.pos is not Pos.NUMBER:
        head.role = Role.POSSESSOR
        if not quantity.amounts[0].is_one:
            noun.features = noun.features.with_values("plural")


def _only_describes(noun: Phrase, quantity: Quantity) -> bool:
    """Whether a count skips this noun for the next: 3冊のフランス語の小説 counts novels, not French."""
    if noun.parent is None or not noun.parent.is_nominal:
        return False
    if quantity.kind is UnitKind.PEOPLE:
        return _is_person(noun.parent) and not _is_person(noun)
    return noun.pos is Pos.NAME or any(_is_a(noun, synset) for synset in _ATTRIBUTES)


def attach_english(tokens: Sequence[Token], phrases: list[Phrase], head: Phrase, reading: Reading) -> None:
    """Set the role of the English quantity that `head` heads."""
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
    if head.pos is Pos.NUMBER and head.role is not Role.NUMBER and not quantity.is_plain:
        head.pos = Pos.NOUN  # `under 18` must not fill the slot of (num)歳
