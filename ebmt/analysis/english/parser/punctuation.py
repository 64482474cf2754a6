"""Attaches punctuation, which the grammar passes over, so that no dependency arcs cross."""

from itertools import pairwise

from ebmt.analysis.english.parser.tagged_word import Word

_CLOSING = {"``": "''", "-LRB-": "-RRB-"}


def attach_punctuation(words: list[Word], root: Word) -> None:
    """Attach each mark to the lowest word that dominates both of its neighbours."""
    attached = [word for word in words if word.relation]
    if len(attached) == len(words):
        return
    for left, right in pairwise(attached):
        if right.index - left.index > 1:
            head = _common_head(words, left, right)
            for mark in words[left.index + 1 : right.index]:
                mark.attach(head, "punct")
    for mark in words[: attached[0].index] + words[attached[-1].index + 1 :]:
        mark.attach(root, "punct")
    for mark in words:
        if mark.tag in _CLOSING:
            _attach_pair(words, mark)


def _common_head(words: list[Word], left: Word, right: Word) -> Word:
    above_left, above_right = {left}, {right}
    while left not in above_right and right not in above_left:
        left, right = words[left.head], words[right.head]
        above_left.add(left)
        above_right.add(right)
    return left if left in above_right and (right not in above_left or right.relation == "ROOT") else right


def _attach_pair(words: list[Word], opening: Word) -> None:
    """Attach quotes or brackets around a single word to that word: `file "X"`."""
    pair = words[opening.index + 1 : opening.index + 3]
    if len(pair) == 2 and pair[1].tag == _CLOSING[opening.tag] and pair[0].relation != "punct":
        for mark in (opening, pair[1]):
            if mark.relation == "punct":
                mark.attach(pair[0], "punct")
