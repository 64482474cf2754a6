"""Takes a remark in round brackets out of its sentence, so that each is analysed as if the other were not there.

In 申請書(写真を貼ったもの)を提出する, the を belongs to 申請書, and the remark is in apposition to it.
"""

from collections.abc import Callable, Sequence

from ebmt.analysis.japanese.tails import is_symbol
from ebmt.analysis.tokens import Token
from ebmt.analysis.tree import Phrase, Role

Analyse = Callable[[Sequence[Token]], list[Phrase]]


def with_asides(tokens: Sequence[Token], start: int, analyse: Analyse) -> list[Phrase]:
    """The phrases that `analyse` finds in `tokens[start:]` and in each of its remarks. The root is last."""
    asides = _asides(tokens, start)
    outside = [index for index in range(start, len(tokens)) if not any(index in each for each in asides)]
    phrases = _analysed(tokens, outside, analyse)
    hosts = {index: phrase for phrase in phrases for index in phrase.tokens}
    for aside in asides:
        inner = _analysed(tokens, aside[1:-1], analyse)
        inner[-1].parent, inner[-1].role = hosts[aside.start - 1], Role.APPOSITION
        inner[-1].marker += (aside[0], aside[-1])
        phrases[-1:-1] = inner
    return [*sorted(phrases[:-1], key=lambda phrase: phrase.main), phrases[-1]]


def _asides(tokens: Sequence[Token], start: int) -> list[range]:
    """The outermost pairs of brackets that follow a noun and hold a word. Those of `f(x)` are part of the code."""
    found, depth, opening = [], 0, 0
    for index in range(start, len(tokens)):
        if tokens[index].text == "(":
            depth, opening = depth + 1, opening if depth else index
        elif tokens[index].text == ")" and depth and not (depth := depth - 1) and opening > start:
            host, inner = tokens[opening - 1], tokens[opening + 1 : index]
            is_code = host.end == tokens[opening].start and all(t.text.isascii() for t in (host, *inner))
            is_noun = host.tag.startswith(("名詞", "代名詞", "接尾辞-名詞的"))
            if is_noun and not is_code and not all(map(is_symbol, inner)):
                found.append(range(opening, index + 1))
    return found


def _analysed(tokens: Sequence[Token], indexes: Sequence[int], analyse: Analyse) -> list[Phrase]:
    """The phrases of these tokens alone, with their indexes in the whole."""
    if len(indexes) == len(tokens):
        return analyse(tokens)
    places = {index: place for place, index in enumerate(indexes)}
    part = []
    for index in indexes:
        above = tokens[index]
        while above.head not in places and tokens[above.head].head != above.head:
            above = tokens[above.head]
        relation = tokens[index].relation if above.relation == "appos" else above.relation
        part.append(tokens[index]._replace(head=places.get(above.head, len(indexes) - 1), relation=relation))
    phrases = analyse(part)
    for phrase in phrases:
        phrase.main = indexes[phrase.main]
        for own in (phrase.content, phrase.grammar, phrase.degree, phrase.marker):
            own[:] = [indexes[place] for place in own]
    return phrases
