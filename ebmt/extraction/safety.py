"""What a pair may not teach, since it is true only inside that pair.

1階 = `the ground floor` does not teach 1 = `ground`, and 15時 = `3 p.m.` does not teach (num)時 = `(num) p.m.` A free
translation teaches no word pairs. Such a pair still serves whole, and as a frame if it is a correction.
"""

from collections.abc import Iterable, Sequence
from functools import cached_property

from ebmt.analysis.quantities import Placed, placed_quantities
from ebmt.analysis.quantities.vocabulary import CURRENCY_SIGNS
from ebmt.analysis.tree import Phrase, Tree
from ebmt.extraction.pairing import Pairing
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.model.constraints.identifiers import changed_identifier
from ebmt.model.constraints.logic import changed_limit
from ebmt.model.constraints.quantities import changed_quantity
from ebmt.model.constraints.statement import Statement
from ebmt.model.pattern import Grade, Layer, SourcePattern
from ebmt.text.literals import is_identifier
from ebmt.text.numerals import numeral_value

_CONTENT = (Pos.NOUN, Pos.NAME, Pos.VERB, Pos.ADJECTIVE, Pos.ADJECTIVAL_NOUN)
_LIMITERS = frozenset(
    {"only", "except", "least", "most", "than", "だけ", "のみ", "しか", "以外", "以上", "以下", "未満"}
)


class Safety:
    """Judges the templates of one pairing."""

    def __init__(self, pairing: Pairing) -> None:
        self._pairing = pairing
        self._ours, self._theirs = _quantities(pairing.source), _quantities(pairing.target)
        self._marked = [_marked(tree) for tree in (pairing.source, pairing.target)]

    def allows(self, pattern: SourcePattern, worded: Sequence[Phrase], words: Sequence[int]) -> bool:
        """`worded` are the source phrases that the template has as words, and `words` its target tokens."""
        pairing = self._pairing
        if pattern.grade is Grade.WORD and pattern.phrase in self._guessed:
            return False
        if self._ours or self._theirs:
            targets = {
                pairing.phrase_at[index] for index in words if index in pairing.phrase_at[index].content
            }
            if _divides(self._converted[0], set(worded)) or _divides(self._converted[1], targets):
                return False
        if not any(self._marked):
            return True
        read = sorted(_read(pattern, worded))
        if self._marked[0].isdisjoint(read) and self._marked[1].isdisjoint(words):
            return True
        source, target = _statement(pairing.source, read), _statement(pairing.target, words)
        return not any(
            check(source, target) for check in (changed_quantity, changed_identifier, changed_limit)
        )

    @cached_property
    def _converted(self) -> tuple[list[set[Phrase]], list[set[Phrase]]]:
        """On each side, the phrases of every quantity that the other side does not word part for part."""

        def unmatched(own: list[Placed], others: list[Placed]) -> list[set[Phrase]]:
            literal = {_parts(other) for other in others}
            return [{one.head, *one.parts} for one in own if _parts(one) not in literal - {None}]

        return unmatched(self._ours, self._theirs), unmatched(self._theirs, self._ours)

    @cached_property
    def _guessed(self) -> set[Phrase]:
        """The source's words whose link is a guess among several. One alone is found by elimination."""
        pairing = self._pairing
        unsure = {p for p in pairing.source.phrases if p.pos in _CONTENT and p not in pairing.surely_linked}
        return unsure if len(unsure) > 1 else set()


def _quantities(tree: Tree) -> list[Placed]:
    return list(placed_quantities(tree).values())


def _parts(placed: Placed) -> object:
    """What two quantities share if their words translate each other one by one. None for one with a currency sign."""
    quantity = placed.quantity
    if any(CURRENCY_SIGNS.at(placed.head.lemma, 0)):
        return None
    if quantity.counts:  # English has no word for the counter
        return tuple((amount.value, amount.form, amount.other) for amount in quantity.amounts)
    amounts = tuple((a.value, a.form, a.other, a.half, a.unit and a.unit.singular) for a in quantity.amounts)
    is_worded_alike = quantity.moment or all(
        str(amount.value) in _numerals(placed) for amount in quantity.amounts
    )
    return (
        (amounts, quantity.moment, _numerals(placed) if quantity.moment else ()) if is_worded_alike else None
    )


def _numerals(placed: Placed) -> tuple[str, ...]:
    values = (
        numeral_value(phrase.lemma) for phrase in (placed.head, *placed.parts) if phrase.pos is Pos.NUMBER
    )
    return tuple(sorted(map(str, values)))


def _divides(quantities: Iterable[set[Phrase]], worded: set[Phrase]) -> bool:
    return any(not quantity <= worded and not quantity.isdisjoint(worded) for quantity in quantities)


def _marked(tree: Tree) -> set[int]:
    """The tokens that one of the checks may object to."""
    return {
        index
        for index, token in enumerate(tree.tokens)
        if token.tag in ("CD", "名詞-数詞") or token.text.lower() in _LIMITERS or is_identifier(token.text)
    }


def _read(pattern: SourcePattern, worded: Sequence[Phrase]) -> set[int]:
    """The source tokens that a template translates itself."""
    head = pattern.phrase
    tokens = {index for phrase in worded if phrase is not head for index in phrase.tokens}
    tokens.update(index for slot in pattern.slots for index in slot.marker)
    tokens.update(head.content if head in worded else ())
    return tokens.union(head.marker + head.grammar if pattern.layer is Layer.WHOLE else ())


def _statement(tree: Tree, indexes: Sequence[int]) -> Statement:
    return Statement(tree.language, tree.text_of(indexes).replace(" _ ", " … "))
