"""Gives both marks of a pair of brackets or quotes to one phrase: the head of what they enclose."""

from collections.abc import Sequence

from ebmt.analysis.tokens import Token
from ebmt.analysis.tree import Phrase

_CLOSING = {"「": "」", "『": "』", "(": ")", "[": "]", '"': '"'}


def pair_brackets(tokens: Sequence[Token], phrases: Sequence[Phrase]) -> None:
    """Move each opening mark up to the phrase that has its closing mark, if that is an ancestor.

    In 「論文はできましたか」, the opening mark goes from 論文 to the verb.
    """
    holders = {index: phrase for phrase in phrases for index in phrase.marker}
    opened: list[int] = []
    for index in sorted(holders):
        text = tokens[index].text
        if opened and text == _CLOSING[tokens[opened[-1]].text]:
            opening = opened.pop()
            above = holders[opening].parent
            while above and above is not holders[index]:
                above = above.parent
            if above:
                holders[opening].marker.remove(opening)
                above.marker.insert(0, opening)
        elif text in _CLOSING:
            opened.append(index)
