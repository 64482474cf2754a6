"""The vocabulary of conditions about a quantity and its place in the sentence.

`precision` (精細度) is defined in Nobuhara et al., §3, and `degree` (度数を表す助数詞) in §3.2.1.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal

from ebmt.analysis.quantities import Placed
from ebmt.analysis.quantities.quantity import Form, Moment, Quantity
from ebmt.analysis.quantities.vocabulary import AFFIXES, UNITS, AffixClass, UnitKind
from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.semantics.thesaurus import Word
from ebmt.rules.conditions import PHRASE, Attribute, Relative, Vocabulary, is_under
from ebmt.text.numerals import precision
from ebmt.text.tables import read_table

_DEGREES = (UnitKind.MONEY, UnitKind.MEASURE, UnitKind.BULK, UnitKind.PERCENT)
_GOVERNORS = [
    (row["name"], frozenset(row["words"].split()), tuple(row["classes"].split()))
    for row in read_table(__package__, "governors")
]


@dataclass(frozen=True, slots=True)
class Facts:
    """A quantity as conditions see it."""

    quantity: Quantity
    kind: UnitKind  # that of its unit, unless the context implies one: `children under 12` is an age
    place: tuple[Tree, Phrase] | None = None  # the phrase that heads it; None for the far end of a range
    in_digits: bool = False  # the source writes it in digits

    @property
    def value(self) -> Decimal:
        """The first number, or 0 for a date or time."""
        return self.quantity.amounts[0].value if self.quantity.amounts else Decimal(0)

    def hold(self, condition: str) -> bool:
        """Test a condition that is written in the code."""
        return QUANTITY.compile(condition).holds(self)


def facts_of(quantity: Quantity) -> Facts:
    """The facts of a quantity that has no phrase of its own."""
    return Facts(quantity, quantity.kind)


def facts_in(tree: Tree, placed: Placed) -> Facts:
    """The facts of a quantity in its sentence."""
    in_digits = any(phrase.lemma[0].isdigit() for phrase in (placed.head, *placed.parts))
    return Facts(placed.quantity, placed.quantity.kind, (tree, placed.head), in_digits)


_Test = Callable[[Facts], bool]


def _has_kind(kind: UnitKind) -> _Test:
    return lambda facts: facts.kind is kind


def _has_form(form: Form) -> _Test:
    return lambda facts: facts.quantity.form is form


def _of_moment(test: Callable[[Moment], bool]) -> _Test:
    return lambda facts: facts.quantity.moment is not None and test(facts.quantity.moment)


def _is_whole(facts: Facts) -> bool:
    return bool(facts.quantity.amounts) and facts.quantity.amounts[0].is_whole


def _has_symbol(facts: Facts) -> bool:
    """Whether the unit is written alike in both languages: GB, V."""
    return any(amount.unit and amount.unit.japanese.isascii() for amount in facts.quantity.amounts)


def _affixes(facts: Facts) -> list[str]:
    return [name for affix in facts.quantity.affixes for name in (affix.meaning, affix.group)]


def _parent(facts: Facts) -> tuple[Tree, Phrase] | None:
    if facts.place is None:
        return None
    tree, head = facts.place
    return (tree, head.parent) if head.parent else None


def _governors(facts: Facts) -> Iterator[str]:
    """The rows of `governors.tsv` that list the quantity's parent, or the class of the noun that it describes."""
    if not (place := _parent(facts)):
        return
    tree, parent = place
    subject = parent.child(Role.SUBJECT) if parent.pos is Pos.COPULA else None  # 会費は三千円だ
    noun = subject or parent
    for name, words, classes in _GOVERNORS:
        if (
            parent.lemma in words
            or parent.key in words
            or (classes and noun.is_nominal and is_under(Word(tree.language, noun.lemma, noun.pos), classes))
        ):
            yield name


def _of_head(name: str) -> Attribute[Facts]:
    """An attribute of phrases, applied to the quantity's head."""
    attribute = PHRASE.attributes[name]
    return Attribute(lambda facts: attribute.values(*facts.place) if facts.place else (), attribute.possible)


_PROPERTIES: dict[str, _Test] = {
    "degree": lambda facts: facts.kind in _DEGREES,
    "plain": lambda facts: facts.quantity.is_plain,
    "rate": lambda facts: facts.quantity.per is not None,
    "one": lambda facts: bool(facts.quantity.amounts) and facts.quantity.amounts[0].is_one,
    "whole": _is_whole,
    "round": lambda facts: _is_whole(facts) and int(facts.value) % 10 == 0,
    "symbol": _has_symbol,
    "digits": lambda facts: facts.in_digits,
    "sentence": lambda facts: facts.place is not None and facts.place[0].root.is_predicate,
    "in-clause": lambda facts: (parent := _parent(facts)) is not None and parent[1].is_predicate,
    "in-phrase": lambda facts: (parent := _parent(facts)) is not None and not parent[1].is_predicate,
    "clock": _of_moment(lambda moment: moment.hour is not None),
    "day": _of_moment(lambda moment: moment.hour is None and bool(moment.day)),
    "date": _of_moment(lambda moment: moment.hour is None and not moment.day),
    "decade": _of_moment(lambda moment: moment.period == "decade"),
}

QUANTITY = Vocabulary[Facts](
    "quantity",
    _PROPERTIES,
    {kind.value: _has_kind(kind) for kind in UnitKind},
    {form.value: _has_form(form) for form in Form},
    attributes={
        "unit": Attribute(
            lambda facts: (unit.japanese,) if (unit := facts.quantity.unit) else (),
            {unit.japanese for unit in UNITS},
        ),
        "affix": Attribute(_affixes, {*AFFIXES, *(group.value for group in AffixClass)}),
        "governor": Attribute(_governors, {name for name, _, _ in _GOVERNORS}),
        "role": _of_head("role"),
        "link": _of_head("link"),
    },
    measures={
        "value": lambda facts: facts.value,
        "precision": lambda facts: Decimal(str(precision(facts.value))),
    },
    relatives={"parent": Relative(_parent, PHRASE)},
)
