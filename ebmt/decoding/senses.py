"""What the examples of a head word alone say about every larger template that holds it.

`(np) play (np).` may have one example, about tennis, while `play` has many, and knows that a piano is
played like a guitar. That knowledge becomes a feature of the larger template's edges.
"""

import math
from collections.abc import Iterable, Mapping, Sequence

from ebmt.analysis.tree import Phrase
from ebmt.generation.english import verb_form
from ebmt.rules.entries import PREPOSITIONS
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
            text = "".join(item.text for item in edge.target.items).lower()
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


def add_marker_senses(markers: Mapping[Phrase, Sequence[Edge]], frames: Iterable[Edge]) -> None:
    """One example of 砂で遊ぶ, play with sand, is little against all that say 公園で is "in the park"."""
    for edge in frames:
        total = 0.0
        for number, slot in enumerate(edge.slots, 1):
            if slot.link and markers.get(slot):
                ours = _marker_words(edge.target, str(number))
                agreeing = (m for m in markers[slot] if _marker_words(m.target, "1") == ours)
                total += math.log(sum(math.exp(m.features["context.marker"]) for m in agreeing) + _UNSEEN)
        head = edge.phrase
        if edge.layer is Layer.WHOLE and head.link and markers.get(head) and edge.target.items:  # 図書館に
            ours = _outer_marker(edge.target)
            agreeing = (m for m in markers[head] if m.target.items and _outer_marker(m.target) == ours)
            total += math.log(sum(math.exp(m.features["context.marker"]) for m in agreeing) + _UNSEEN)
        if total:
            doubt = edge.features.get("doubt.frame", edge.features.get("doubt.wording", 0.0))
            edge.features["sense.marker"] = total * doubt


def _outer_marker(target: Target) -> str:
    first, last = target.items[0].text, target.items[-1].text
    return first if first in PREPOSITIONS else last if len(last) == 1 and "ぁ" <= last <= "ん" else ""


def _marker_words(target: Target, slot: str) -> str:
    """The preposition before a slot or the particle after it."""
    items = target.items
    place = next(n for n, item in enumerate(items) if item.kind is Kind.SLOT and item.text == slot)
    before, after = items[max(place - 1, 0)], items[min(place + 1, len(items) - 1)]
    if after.kind is Kind.WORD and not after.text.isascii():
        return after.text if after.zone is items[place].zone else ""
    return before.text if before.text in PREPOSITIONS else ""
