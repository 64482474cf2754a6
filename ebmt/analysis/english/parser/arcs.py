"""Chooses the dependency tree with the best sum of arc scores."""

from collections.abc import Collection

import numpy as np

from ebmt.analysis.english.parser.network import Floats


def best_heads(scores: Floats, fronted: Collection[int] = ()) -> list[int]:
    """Each word's head, where `scores[word, head]` scores an arc and the root is its own head.

    Arcs do not cross, except that a `fronted` word may belong further down: `[Who] are you waiting [for]?`
    """
    favourites: list[int] = scores.argmax(axis=1).tolist()
    if _is_projective_tree(favourites):
        return favourites
    heads = _eisner(scores)
    for word in fronted:
        above = _ancestors(heads, favourites[word])
        if heads[word] in above and word not in above:
            heads[word] = favourites[word]
    return heads


def _ancestors(heads: list[int], word: int) -> list[int]:
    path = [word]
    while heads[path[-1]] != path[-1]:
        path.append(heads[path[-1]])
    return path


def _is_projective_tree(heads: list[int]) -> bool:
    """Whether shifting each word and reducing each finished neighbour leaves just one root."""
    waiting = [0] * len(heads)  # for each word, its dependents that are not yet reduced
    for word, head in enumerate(heads):
        waiting[head] += head != word
    stack: list[int] = []
    for word in range(len(heads)):
        stack.append(word)
        while len(stack) > 1:
            left, right = stack[-2:]
            if heads[left] == right and not waiting[left]:
                waiting[right] -= 1
                del stack[-2]
            elif heads[right] == left and not waiting[right]:
                waiting[left] -= 1
                del stack[-1]
            else:
                break
    return len(stack) == 1 and heads[stack[0]] == stack[0]


def _eisner(scores: Floats) -> list[int]:
    """The best projective tree (Eisner, 1996), with all spans of one width done at once.

    A chart is indexed by a span's width and by its first word, or by its last word if its name ends in `_to`.
    `right` spans have their head first and `left` spans last. An `arc` span joins its two end words.
    """
    size = len(scores)
    right, right_to, left, left_to, right_arc, left_arc_to = np.zeros((6, size, size), np.float32)
    for width in range(1, size):
        count = size - width
        inside = (right[:width, :count] + left_to[width - 1 :: -1, width:]).max(axis=0)
        right_arc[width, :count] = inside + scores.diagonal(-width)
        left_arc_to[width, width:] = inside + scores.diagonal(width)
        best = (right_arc[1 : width + 1, :count] + right_to[width - 1 :: -1, width:]).max(axis=0)
        right[width, :count] = right_to[width, width:] = best
        best = (left[:width, :count] + left_arc_to[width:0:-1, width:]).max(axis=0)
        left[width, :count] = left_to[width, width:] = best

    root = int((left[:, 0] + right_to[::-1, -1] + scores.diagonal()).argmax())
    heads = [root] * size
    spans = [(root, 0), (root, size - 1)]  # each is a head and the far end of its dependents on one side
    while spans:
        head, end = spans.pop()
        width = abs(end - head)
        if not width:
            continue
        if end > head:
            word = head + 1 + int((right_arc[1 : width + 1, head] + right_to[width - 1 :: -1, end]).argmax())
        else:
            word = end + int((left[:width, end] + left_arc_to[width:0:-1, head]).argmax())
        heads[word] = head
        first, last = sorted((head, word))
        seam = first + int((right[: last - first, first] + left_to[last - first - 1 :: -1, last]).argmax())
        spans += [(word, end), (first, seam), (last, seam + 1)]
    return heads
