"""Translates a Japanese quantity in its context: as a noun phrase, as a modifier, or with a preposition."""

from collections.abc import Iterator
from dataclasses import replace

from ebmt.analysis.quantities import Placed
from ebmt.analysis.quantities.quantity import Form, Quantity
from ebmt.analysis.quantities.vocabulary import AffixClass, UnitKind, portion_of
from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.lexicon.bilingual import dictionary
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.semantics.thesaurus import Word
from ebmt.model import features as f
from ebmt.model.edge import Edge
from ebmt.rules.conditions import is_a, is_under
from ebmt.rules.quantities.affixes import Wording
from ebmt.rules.quantities.english_wording import attributive, english_wordings
from ebmt.rules.quantities.facts import Facts, facts_in
from ebmt.rules.quantities.proposals import as_slot, core_edge, is_alone, marker_edges, modifier_edge
from ebmt.text.numerals import in_english_ordinal

_LAWS = ("law.n.01", "law.n.02", "legal_document.n.01", "fundamental_law.n.01", "written_agreement.n.01")
_RATE_ADJECTIVES = {
    "yearly": {"annual": 2.0, "yearly": 0.3},
    "monthly": {"monthly": 2.0},
    "daily": {"daily": 2.0},
}
_COUNTED = (UnitKind.COUNTER, UnitKind.PEOPLE, UnitKind.THING, UnitKind.PORTION)


def core_edges(tree: Tree, placed: Placed) -> list[Edge]:
    facts = facts_in(tree, placed)
    edges = list(_cores(tree, placed, facts))
    return as_slot(edges) if _modified_noun(placed) else edges


def whole_edges(tree: Tree, placed: Placed) -> Iterator[Edge]:
    facts = facts_in(tree, placed)
    if noun := _modified_noun(placed):
        return _modifiers(tree, placed, facts, noun)
    return marker_edges(tree, placed, facts)


def _modified_noun(placed: Placed) -> Phrase | None:
    head, noun = placed.head, placed.head.parent
    is_modifier = head.role in (Role.POSSESSOR, Role.MODIFIER, Role.NUMBER) and head.link in ("の", "")
    if not (noun and noun.is_nominal and is_modifier and is_alone(placed)):
        return None
    return None if placed.quantity.is_plain and not placed.quantity.unit else noun


def _cores(tree: Tree, placed: Placed, facts: Facts) -> Iterator[Edge]:
    quantity, head = placed.quantity, placed.head
    if quantity.kind is UnitKind.PIECE and quantity.unit and quantity.is_plain:  # 千円札
        currency, _, noun = quantity.unit.singular.partition(" ")
        value = attributive(
            replace(quantity.amounts[0], unit=quantity.unit._replace(singular=currency)), facts
        )
        yield core_edge(tree, placed, facts, Wording(value), f"class=noun {value} *{noun}")
        return
    is_plural = (
        quantity.kind in _COUNTED and quantity.form is not Form.ORDINAL and not quantity.amounts[0].is_one
    )
    settings = "class=name agrees=plural" if is_plural else "class=name"
    whole = next((child for child in reversed(head.children) if child not in placed.parts), None)
    if (
        whole
        and whole.is_nominal
        and whole.role in (Role.POSSESSOR, Role.COMPOUND)
        and _is_part(quantity, whole)
    ):
        yield from _parts_of(tree, placed, facts, whole, settings)
        return
    if facts.hold("unit=ページ plain governor=consult"):
        page = Wording(f"page {quantity.amounts[0].value:f}", rules=("page number",))
        yield core_edge(tree, placed, facts, page, f"class=name {page}")
        return
    has_determiner = head.child(Role.DETERMINER, Role.POSSESSOR) is not None
    for wording in english_wordings(quantity, facts):
        is_ordinal = quantity.form is Form.ORDINAL and quantity.kind is not UnitKind.LABEL
        article = "@subject the" if is_ordinal and not has_determiner and not facts.hold("unit=位") else ""
        yield core_edge(tree, placed, facts, wording, f"{settings} {article} @head {wording}")
    if facts.hold("unit=日 plain value<=31 link=に,には,まで,までに,から !one !governor=become,amount"):
        day = Wording(in_english_ordinal(quantity.amounts[0].value, False), rules=("day of the month",))
        edge = core_edge(tree, placed, facts, day, f"class=name the {day}")
        edge.features[f.CERTAIN] = 0.5
        yield edge


def _is_part(quantity: Quantity, whole: Phrase) -> bool:
    if quantity.kind is UnitKind.LABEL:
        return True
    is_changed = any(affix.group is AffixClass.CHANGE for affix in quantity.affixes)
    return whole.link == "の" and (quantity.counts or quantity.is_share) and not is_changed


def _parts_of(tree: Tree, placed: Placed, facts: Facts, whole: Phrase, settings: str) -> Iterator[Edge]:
    """Edges for a part of a whole: 学生の3割 → 30% of the students.

    A numbered part of a law follows Nobuhara et al., §3.5.1: 憲法第9条 → Article 9 of the Constitution.
    """
    entries = () if whole.children else dictionary.to_english(whole.lemma, Pos.NOUN)
    is_law = is_under(Word(tree.language, whole.lemma, whole.pos), _LAWS) or whole.lemma.endswith("法")
    settings = "class=name agrees=plural" if whole.features.plural and not facts.hold("one") else settings
    for wording in english_wordings(placed.quantity, facts, counted=placed.quantity.counts):
        if entries and is_law and placed.quantity.kind is UnitKind.LABEL:
            title = " ".join(
                word if word in ("of", "and", "the") else word.capitalize()
                for word in entries[0].text.split()
            )
            article = wording._replace(rules=("article of a law",))
            target = f"{settings} {wording} @object of the {title.removeprefix('the ')}"
            yield core_edge(tree, placed, facts, article, target, worded=(whole,))
        else:
            yield core_edge(tree, placed, facts, wording, f"{settings} {wording} @object of (1)", (whole,))


def _modifiers(tree: Tree, placed: Placed, facts: Facts, noun: Phrase) -> Iterator[Edge]:
    quantity = placed.quantity
    zone = "@early" if _has_determiner(tree, noun, placed.head) else "@subject"
    if quantity.unit and (portion := portion_of(quantity.unit, noun.lemma)):
        quantity = replace(quantity, amounts=(replace(quantity.amounts[0], unit=portion),))
    is_counted = quantity.counts or (
        quantity.form is Form.ORDINAL and quantity.kind in (*_COUNTED, UnitKind.TIMES)
    )
    yield from _rate_as_adjective(tree, placed, facts, noun)
    if _is_attributive(tree, quantity, noun):
        wording = Wording(attributive(quantity.amounts[0], facts))
        yield modifier_edge(tree, placed, wording, f"@middle {wording}", "measure before its noun")
        return
    for wording in english_wordings(quantity, facts, is_counted):
        tail = f"@oblique {wording.tail}"
        if quantity.form is Form.ORDINAL and quantity.kind in (UnitKind.LABEL, UnitKind.DURATION):
            rule, target = (
                "numbered place",
                f"@object of {'the' * (quantity.kind is UnitKind.DURATION)} {wording}",
            )
        elif quantity.form is Form.ORDINAL:
            rule, target = "ordinal", f"{'@subject the' * (zone == '@subject')} @early {wording}"
        elif is_counted:
            rule, target = "counter", f"{zone} {wording.text} {tail}"
        elif facts.hold("unit=倍"):
            rule, target = "multiple", f"{zone} {wording} the"
        elif _measures_out(tree, quantity, noun):
            article = "the" if quantity.is_share else ""
            rule, target = "amount of a noun", f"{zone} {wording.text} of {article} {tail}"
        else:
            rule, target = "measure after its noun", _after_noun(facts, wording)
        yield modifier_edge(tree, placed, wording, target, rule)


def _rate_as_adjective(tree: Tree, placed: Placed, facts: Facts, noun: Phrase) -> Iterator[Edge]:
    """A rate may go to the noun that it measures (§3.6): 年間1億円の売上 → annual sales of 100 million yen."""
    quantity = placed.quantity
    rate = next((affix for affix in quantity.affixes if affix.meaning in _RATE_ADJECTIVES), None)
    if rate is None or not facts.hold("governor=commercial,output"):
        return
    rest = replace(quantity, affixes=tuple(affix for affix in quantity.affixes if affix is not rate))
    for wording in english_wordings(rest, facts)[:2]:
        for adjective, prior in _RATE_ADJECTIVES[rate.meaning].items():
            target = f"@middle {adjective} @object of {wording}"
            yield modifier_edge(
                tree, placed, wording._replace(prior=prior * wording.prior), target, "rate as an adjective"
            )


def _has_determiner(tree: Tree, noun: Phrase, quantity: Phrase) -> bool:
    """Whether the noun has a determiner or possessor besides the quantity, as in 私の3冊の本."""
    return any(
        child.role is Role.DETERMINER
        or (child.role is Role.POSSESSOR and (child.pos is Pos.PRONOUN or is_a(tree, child, "person")))
        for child in noun.children
        if child is not quantity
    )


def _measures_out(tree: Tree, quantity: Quantity, noun: Phrase) -> bool:
    """Whether the quantity is an amount of the noun, joined by `of`: two cups of tea."""
    if any(affix.group is AffixClass.CHANGE for affix in quantity.affixes):
        return False
    if quantity.is_share:
        return noun.features.plural or quantity.form is Form.FRACTION
    is_floating = any(child.index > noun.index for child in noun.children)
    return quantity.kind is UnitKind.PORTION or (
        quantity.kind is UnitKind.BULK and (is_floating or is_a(tree, noun, "mass"))
    )


def _is_attributive(tree: Tree, quantity: Quantity, noun: Phrase) -> bool:
    """Whether the quantity becomes a hyphenated modifier, as in 5歳の子 and 10分の休憩.

    Numbers from a million up are too long for that.
    """
    if not quantity.is_plain or quantity.counts or quantity.amounts[0].value >= 10**6:
        return False
    is_multiple = quantity.unit is not None and quantity.unit.japanese == "倍"
    return not is_multiple and not _measures_out(tree, quantity, noun)


def _after_noun(facts: Facts, wording: Wording) -> str:
    if facts.hold("age"):
        return f"@oblique aged {str(wording).replace(' years old', '').replace(' year old', '')}"
    if facts.hold("affix=position,within,higher,lower") or wording.text.startswith("totaling"):
        return f"@oblique {wording}"
    if facts.hold("moment"):
        return f"@oblique {'at' if facts.hold('clock') else 'on' if facts.hold('day') else 'of'} {wording}"
    return f"@object of {wording}"
