"""The checks of a finished translation against its source. Each has a code, and says what it found."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from ebmt.model.constraints import brackets, content, forms, identifiers, logic, quantities
from ebmt.model.constraints.statement import Statement
from ebmt.text.protection import FIRST_MASK_TOKEN


@dataclass(frozen=True, slots=True)
class Violation:
    """A check that a translation fails."""

    code: str  # the check's name, such as `negation`
    detail: str  # what is wrong, for people to read


Check = Callable[[Statement, Statement], str | None]

# The gravest first: where every candidate fails something, a later failure is preferred to an earlier.
CHECKS: dict[str, Check] = {
    "placeholder": identifiers.changed_placeholder,
    "quantity": quantities.changed_quantity,
    "negation": logic.changed_negation,
    "identifier": identifiers.changed_identifier,
    "term": content.missing_term,
    "limit": logic.changed_limit,
    "modality": logic.changed_modality,
    "omission": content.omission,
    "repetition": content.repetition,
    "untranslated": content.untranslated,
    "brackets": brackets.broken_brackets,
    "form": forms.illegal_form,
}


def violations(source: Statement, target: Statement) -> Iterator[Violation]:
    """The checks that a translation fails, the gravest first. Each runs only when its turn comes."""
    for code, check in CHECKS.items():
        if detail := check(source, target):
            yield Violation(code, detail)


def with_originals(found: Iterable[Violation], protected: Sequence[str]) -> list[Violation]:
    """The violations, with the text behind each mask token in their details."""
    originals = dict(enumerate(protected, FIRST_MASK_TOKEN))
    return [Violation(one.code, one.detail.translate(originals)) for one in found]


def gravity(found: list[Violation]) -> int:
    """A number that orders sets of failures. One failure outweighs all that are less grave."""
    codes = list(CHECKS)
    return sum(1 << len(codes) - codes.index(code) for code in {violation.code for violation in found})
