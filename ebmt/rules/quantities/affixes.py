"""The paper's rules A, B and C: the wordings of each affix, and the conditions on them."""

from collections import defaultdict
from functools import cache
from typing import NamedTuple

from ebmt.analysis.quantities.quantity import Quantity
from ebmt.rules.quantities.conditions import Facts, prior_of
from ebmt.text.language import Language
from ebmt.text.tables import read_table

_MOST_WORDINGS = 6


class Wording(NamedTuple):
    """A quantity in the other language. A noun that it counts goes between `text` and `tail`."""

    text: str
    tail: str = ""
    prior: float = 1.0
    rules: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"{self.text} {self.tail}".strip()


@cache
def _rows(target: Language) -> dict[str, list[dict[str, str]]]:
    rows = defaultdict(list)
    for row in read_table(
        __package__, "affixes_to_english" if target is Language.EN else "affixes_to_japanese"
    ):
        for meaning in row["meanings"].split():
            rows[meaning].append(row)
    return dict(rows)


def affixed(wording: Wording, quantity: Quantity, facts: Facts, target: Language) -> list[Wording]:
    """Every wording that the rules allow, the likeliest first."""
    wordings = [wording]
    for affix in quantity.affixes:
        rows = facts.fitting(_rows(target)[affix.meaning])
        wordings = [_applied(row, inner, affix.group) for inner in wordings for row in rows]
        wordings = sorted(wordings, key=lambda wording: -wording.prior)[:_MOST_WORDINGS]
    return wordings


def _applied(row: dict[str, str], inner: Wording, group: str) -> Wording:
    text, _, tail = row["wording"].partition("|")
    return Wording(
        text.replace("{q}", inner.text).replace("{u}", inner.text.partition(" ")[2]).strip(),
        f"{inner.tail} {tail}".strip(),
        inner.prior * prior_of(row),
        (*inner.rules, f"{group}, as in {row['example']}"),
    )
