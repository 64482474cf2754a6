"""Brings the parts of a quantity together, wherever the parser put them.

The counter or unit heads the quantity. Each numeral stays a phrase of its own below it, so that a template
can put a slot there, and so does whatever else the quantity holds.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from ebmt.analysis.quantities import english, japanese
from ebmt.analysis.quantities.attachment import attach_english, attach_japanese
from ebmt.analysis.quantities.quantity import Form, Quantity
from ebmt.analysis.quantities.reading import Reading
from ebmt.analysis.quantities.vocabulary import UnitKind
from ebmt.analysis.tokens import Token
from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.text.language import Language

_INSIDE_NUMERAL = frozenset({".", ",", "・", "、", "and", "-"})


class Placed(NamedTuple):
    """A quantity, with the phrases of a tree that express it."""

    quantity: Quantity
    head: Phrase
    parts: tuple[Phrase, ...]  # the phrases below the head that belong to the quantity


def _readings(tokens: Sequence[Token], indexes: range, language: Language) -> Iterator[Reading]:
    if language is Language.JA:
        if japanese.HAS_NUMERAL.search("".join(tokens[index].text for index in indexes)):
            yield from japanese.JapaneseReader(tokens, indexes).readings()
    elif english.HAS_NUMERAL.search(" ".join(tokens[index].text for index in indexes)):
        yield from english.EnglishReader(tokens, indexes).readings()


def regroup_quantities(tokens: Sequence[Token], phrases: list[Phrase], language: Language) -> list[Phrase]:
    """One sentence's phrases, with those of each quantity rebuilt and attached. The root stays last."""
    start = min(
        min(phrase.content + phrase.grammar + phrase.marker, default=phrase.main) for phrase in phrases
    )
    readings = list(_readings(tokens, range(start, len(tokens)), language))
    if not readings:
        return phrases
    phrases = list(phrases)
    heads = [
        (head, reading) for reading in readings if (head := _regroup(tokens, phrases, reading, language))
    ]
    attach = attach_japanese if language is Language.JA else attach_english
    for head, reading in heads:
        attach(tokens, phrases, head, reading)
    return sorted(phrases, key=lambda phrase: phrase.parent is None)


@lru_cache(maxsize=16)
def placed_quantities(tree: Tree) -> dict[Phrase, Placed]:
    """The quantities that `regroup_quantities` gave a head, by that head."""
    owner = {index: phrase for phrase in tree.phrases for index in phrase.tokens}
    found = {}
    for reading in _readings(tree.tokens, range(len(tree.tokens)), tree.language):
        members = list(dict.fromkeys(owner[index] for index in reading.tokens))
        tops = [phrase for phrase in members if phrase.parent not in members]
        is_exact = sorted(index for phrase in members for index in phrase.content) == list(reading.tokens)
        if is_exact and len(tops) == 1 and tops[0].is_nominal:
            found[tops[0]] = Placed(reading.quantity, tops[0], tuple(p for p in members if p is not tops[0]))
    return found


def _regroup(
    tokens: Sequence[Token], phrases: list[Phrase], reading: Reading, language: Language
) -> Phrase | None:
    """Replace the phrases of a quantity's words, and return its head. None if a phrase reaches beyond it."""
    span = reading.tokens
    old = [phrase for phrase in phrases if any(index in span for index in phrase.content)]
    if not old or not all(_is_inside(phrase, reading, language) for phrase in old):
        return None
    if language is Language.JA and [phrase.pos for phrase in old] == [Pos.ADVERB] and len(span) > 1:
        return None  # もう一度
    if any(phrase.pos is Pos.COPULA and phrase.main in span and phrase.grammar for phrase in phrases):
        return None
    head, parts = _pieces(tokens, reading, language)
    anchored = next((phrase for phrase in old if head.main in phrase.content), old[-1])
    if anchored.content == head.content and anchored.is_nominal and head.pos is Pos.NOUN:
        head.lemma, head.key = anchored.lemma, anchored.key
    elif language is Language.JA and (unit := reading.quantity.unit):
        head.meaning = unit.japanese
    if anchored.features.plural:
        head.features = head.features.with_values("plural")
    top = _highest(anchored, old)
    head.parent, head.role, head.link = top.parent, top.role, top.link
    copula = _split_copula(tokens, top, span)
    for phrase in phrases:
        marker = [index for index in phrase.marker if index not in span]
        grammar = [index for index in phrase.grammar if index not in span]
        phrase.degree = [index for index in phrase.degree if index not in span]
        if phrase in old:
            head.marker += marker
            head.grammar += grammar
            continue
        if any(tokens[index].text == "not" for index in phrase.grammar if index in span):  # not less than
            phrase.features = phrase.features.with_values("negated")
        if marker != phrase.marker:
            phrase.link = _link(tokens, marker, language)
        phrase.marker, phrase.grammar = marker, grammar
        if phrase.parent in old:
            phrase.parent = copula if copula and phrase.parent is top else head
    if sorted(head.marker) != sorted(top.marker):
        head.link = _link(tokens, head.marker, language)
    if copula:
        head.parent, head.role, head.link = copula, Role.COMPLEMENT, ""
    phrases[:] = [phrase for phrase in phrases if phrase not in old] + [*parts, head, *filter(None, [copula])]
    noun = (
        anchored.parent if language is Language.EN and anchored.role is Role.NUMBER and not copula else None
    )
    if noun and noun not in old and noun.parent is head and noun.main >= span.stop:
        _yield_place(head, noun)  # a total of 200 dogs
    return head


def _is_inside(phrase: Phrase, reading: Reading, language: Language) -> bool:
    if language is Language.JA and phrase.is_predicate and (phrase.grammar or phrase.pos is Pos.VERB):
        return False
    is_named = reading.quantity.kind in (
        UnitKind.LABEL,
        UnitKind.MOMENT,
    )  # `Article 9` and `March 1` give no order
    is_verb = phrase.pos is Pos.VERB and not (is_named and phrase.parent is None)
    return not is_verb and all(index in reading.tokens for index in phrase.content)


def _highest(phrase: Phrase, among: list[Phrase]) -> Phrase:
    above = phrase.parent
    while above:
        phrase = above if above in among else phrase
        above = above.parent
    return phrase


def _split_copula(tokens: Sequence[Token], top: Phrase, span: range) -> Phrase | None:
    """Make a phrase of the `be` in `is five years old`, so that the age is its complement, as in 5歳です."""
    verbs = [index for index in top.grammar if tokens[index].lemma == "be"]
    if not top.is_predicate or not verbs:
        return None
    grammar, marker = ([index for index in part if index not in span] for part in (top.grammar, top.marker))
    copula = Phrase(
        max(verbs), Pos.COPULA, "be", "be", [], grammar, [], marker, top.link, top.role, top.features
    )
    copula.parent, top.grammar, top.marker = top.parent, [], []
    return copula


def _yield_place(number: Phrase, noun: Phrase) -> None:
    noun.parent, noun.role, noun.link = number.parent, number.role, number.link
    noun.marker += number.marker
    number.parent, number.role, number.link, number.marker = noun, Role.NUMBER, "", []


def _link(tokens: Sequence[Token], marker: list[int], language: Language) -> str:
    words = [tokens[index].text.lower() for index in sorted(marker) if tokens[index].text[-1].isalpha()]
    return ("" if language is Language.JA else " ").join(words)


def _pieces(tokens: Sequence[Token], reading: Reading, language: Language) -> tuple[Phrase, list[Phrase]]:
    span, quantity = reading.tokens, reading.quantity
    is_numeral = japanese.is_numeral if language is Language.JA else english.is_numeral

    def is_number(index: int) -> bool:
        if index + 1 in span and tokens[index + 1].text == "月":
            return False  # or 5 would be learnt as a word for May
        if tokens[index].text in _INSIDE_NUMERAL and index - 1 in span and index + 1 in span:
            return (
                quantity.form is Form.EXACT
                and not quantity.moment
                and is_numeral(tokens[index - 1])
                and is_numeral(tokens[index + 1])
            )
        return is_numeral(tokens[index])

    def piece_of(index: int) -> tuple[bool, bool]:
        is_head = index in reading.anchor
        return is_head, is_number(index) and not (is_head and (quantity.moment or quantity.unit))

    pieces, head = [], None
    for (is_head, numeric), run in groupby(span, piece_of):
        indexes = list(run)
        if language is Language.JA:
            lemma = "".join(tokens[index].text for index in indexes).replace("、", "," if numeric else "、")
        else:
            lemma = " ".join((tokens[i].text if numeric else tokens[i].lemma).lower() for i in indexes)
        pieces.append(Phrase(indexes[-1], Pos.NUMBER if numeric else Pos.NOUN, lemma, lemma, indexes))
        head = pieces[-1] if is_head else head
    head = head or pieces[-1]
    for piece, following in zip(pieces, [*pieces[1:], head], strict=True):
        if piece.pos is Pos.NUMBER and piece is not head:
            is_counted = following.pos is Pos.NOUN and language is Language.JA
            piece.parent, piece.role = following if is_counted else head, Role.NUMBER
        elif piece is not head:
            piece.parent, piece.role = head, Role.COMPOUND
    return head, [piece for piece in pieces if piece is not head]
