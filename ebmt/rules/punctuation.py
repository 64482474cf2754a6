"""Carries quotation marks, brackets and stops over to a phrase's translation."""

from ebmt.analysis.tree import Phrase, Tree
from ebmt.extraction.source_patterns import symbols
from ebmt.model.target import Item, Kind, Target, Zone
from ebmt.text.punctuation import STOPS
from ebmt.text.tables import read_table

_MARKS = {(row["language"], row["mark"]): row for row in read_table(__package__, "punctuation")}
_SENTENCE_ENDS = STOPS | {"」"}


def marks(tree: Tree, phrase: Phrase) -> tuple[list[str], list[str]]:
    """The marks that open and close the phrase, as the other language writes them."""
    opening: list[str] = []
    closing: list[str] = []
    for index in symbols(tree, phrase):
        text = tree.tokens[index].text
        side, found = ("opening", opening) if index < phrase.main else ("closing", closing)
        if row := _MARKS.get((tree.language, text)):
            text = row[side].strip("-")
        found += text.split()
    return opening, closing


def ends_sentence(tree: Tree, phrase: Phrase) -> bool:
    """Whether the phrase has a sentence-final stop. After a predicate, a closing 」 counts as one."""
    ends = _SENTENCE_ENDS if phrase.is_predicate else STOPS
    return any(tree.tokens[index].text in ends for index in phrase.marker)


def words(zone: Zone, texts: list[str] | tuple[str, ...]) -> list[Item]:
    """Literal target items for these texts, all in one zone."""
    return [Item(zone, Kind.WORD, text) for text in texts]


def with_marks(target: Target, opening: list[str], closing: list[str]) -> Target:
    """The target with the marks around its first slot: 「本」を, of "books"."""
    place = next((n for n, item in enumerate(target.items) if item.kind is Kind.SLOT), None)
    if place is None or not (opening or closing):
        return target
    slot = target.items[place]
    items = (*words(slot.zone, opening), slot, *words(slot.zone, closing))
    return target._replace(items=target.items[:place] + items + target.items[place + 1 :])
