"""What the examples of a head word alone say about every larger template that holds it.

`(np) play (np).` may have one example, about tennis, while `play` has many, and knows that a piano is
played like a guitar. That knowledge becomes a feature of the larger template's edges.
"""

import math
from collections.abc import Iterable, Sequence

from ebmt.generation.english import verb_form
from ebmt.templates.cuts import Grade, Layer
from ebmt.templates.edges import Edge
from ebmt.templates.targets import Kind, Target, WordClass, Zone

_UNSEEN = 0.01
_ENGLISH_FORMS = ("base", "present", "past", "ing", "participle")


def head_words(target: Target) -> str:
    return "".join(
        item.text for item in target.items if item.zone is Zone.HEAD and item.kind is not Kind.SLOT
    ).lower()


def add_senses(words: Sequence[Edge], larger: Iterable[Edge]) -> None:
    shares: dict[str, float] = {}
    spellings: dict[str, tuple[str, ...]] = {}
    for edge in words:
        head = head_words(edge.target)
        shares[head] = shares.get(head, 0.0) + math.exp(edge.features["context.word"])
        spellings[head] = _spellings(head, edge.target.word_class)
    for edge in larger:
        if edge.layer is Layer.CORE:
            share = shares.get(head_words(edge.target), 0.0)
        else:
            text = "".join(item.text for item in edge.target.items)
            share = max(
                (shares[head] for head in shares if any(s in text for s in spellings[head])), default=0.0
            )
        is_general = edge.cut is not None and edge.cut.grade in (Grade.FRAME, Grade.HEAD_KEPT)
        edge.features["sense" if is_general else "sense.worded"] = math.log(min(share + _UNSEEN, 1.0))


def _spellings(head: str, word_class: WordClass) -> tuple[str, ...]:
    """What stands in a sentence wherever the word does."""
    if word_class is WordClass.VERB:
        return tuple(verb_form(head, form) for form in _ENGLISH_FORMS)
    if head.isascii() or word_class.family not in (WordClass.VERB, WordClass.ADJECTIVE):
        return (head,)
    return (head[:-2] + "し", head) if word_class is WordClass.SURU else (head[:-1],)
