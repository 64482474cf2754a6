"""What the examples of a head word alone say about every larger template that holds it.

`(np) play (np).` may have one example, about tennis, while `play` has many, and knows that a piano is
played like a guitar. That knowledge becomes a feature of the larger template's edges.
"""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence

from ebmt.analysis.clause_features import Modality, Voice
from ebmt.analysis.tree import Phrase, Role
from ebmt.extraction.source_patterns import COMMAS
from ebmt.generation.english import verb_form
from ebmt.lexicon.bilingual.dictionary import takes_object
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.model import features as f
from ebmt.model.edge import Edge
from ebmt.model.pattern import Grade, Layer
from ebmt.model.target import Kind, Target, WordClass, Zone
from ebmt.rules.words.entries import PREPOSITIONS

_UNSEEN, _UNRULED = 0.01, 0.05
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
        shares[head] = shares.get(head, 0.0) + math.exp(edge.features[f.WORD.context])
        spellings[head] = _spellings(head, edge.target.word_class)
    for edge in larger:
        if edge.layer is Layer.CORE:
            share = shares.get(head_words(edge.target), 0.0)
        else:
            text = "".join(item.text for item in edge.target.items).lower()
            share = max(
                (shares[head] for head in shares if any(s in text for s in spellings[head])), default=0.0
            )
        is_general = edge.pattern is not None and edge.pattern.grade in (Grade.FRAME, Grade.HEAD_KEPT)
        edge.features[f.SENSE if is_general else f.SENSE_WORDED] = math.log(min(share + _UNSEEN, 1.0))


def _spellings(head: str, word_class: WordClass) -> tuple[str, ...]:
    """What stands in a sentence wherever the word does."""
    if word_class is WordClass.VERB:
        return tuple(verb_form(head, form) for form in _ENGLISH_FORMS)
    if head.isascii() or word_class.family not in (WordClass.VERB, WordClass.ADJECTIVE):
        return (head,)
    return (head[:-2] + "し", head) if word_class is WordClass.SURU else (head[:-1],)


class MarkerSenses:
    """What the examples of a phrase's marker, and the rules for it, say that it becomes."""

    def __init__(self, examples: Sequence[Edge], rules: Sequence[Edge]) -> None:
        self._by_rule = _shares(rules, f.PRIOR["marker"])
        self._by_example = _shares(examples, f.MARKER.context)
        for edge in examples:
            edge.features[f.SENSE_RULE] = math.log(
                self._by_rule.get(_outer_marker(edge.target), 0.0) + _UNRULED
            )

    def of(self, marker: str) -> float:
        return math.log((self._by_rule.get(marker, 0.0) + self._by_example.get(marker, 0.0)) / 2 + _UNSEEN)


def _shares(edges: Sequence[Edge], feature: int) -> dict[str, float]:
    shares: dict[str, float] = defaultdict(float)
    for edge in edges:
        shares[_outer_marker(edge.target)] += math.exp(edge.features[feature])
    total = max(sum(shares.values()), 1.0)
    return {marker: share / total for marker, share in shares.items()}


def add_marker_senses(markers: Mapping[Phrase, MarkerSenses], frames: Iterable[Edge]) -> None:
    """One example of 砂で遊ぶ, play with sand, is little against all that say 公園で is "in the park"."""
    for edge in frames:
        slots = ((slot, str(number)) for number, slot in enumerate(edge.slots, 1) if slot in markers)
        total = sum(markers[slot].of(_marker_words(edge.target, number)) for slot, number in slots)
        if edge.layer is Layer.WHOLE and edge.phrase in markers:  # 図書館に
            total += markers[edge.phrase].of(_outer_marker(edge.target))
        if total:
            edge.features[f.SENSE_MARKER] = total * edge.features.get(
                f.FRAME.doubt, edge.features.get(f.LEXICALISED.doubt, 0.0)
            )


def _outer_marker(target: Target) -> str:
    if not target.items:
        return ""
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


def add_connective_senses(listed: Collection[str], clauses: Iterable[Edge]) -> None:
    """One example of `if it is hot` as 暑くても is little against the rules, which have たら and ば for `if`."""
    for edge in clauses if listed else ():
        words = [
            item.text for item in edge.target.items if item.kind is Kind.WORD and item.text not in COMMAS
        ]
        joined = "".join(words)
        if not any(word in words[:3] if word.isascii() else joined.endswith(word) for word in listed):
            edge.features[f.SENSE_CONNECTIVE] = (
                edge.features.get(f.SHELL.rarity) or edge.features[f.LEXICALISED.rarity]
            )


def mark_stray_ga(clause: Phrase, cores: Sequence[Edge]) -> None:
    """魚が食べられる has が for the sake of られる, and does not teach 魚が食べる."""
    thing = clause.child(Role.OBJECT)
    if thing is None or {Modality.CAN, Modality.WANT}.intersection(clause.features.modalities):
        return
    markers = [
        (edge, _marker_words(edge.target, str(edge.slots.index(thing) + 1)))
        for edge in cores
        if thing in edge.slots and edge.target.word_class.family is WordClass.VERB and edge.pattern
    ]
    transitive = {head_words(edge.target) for edge, marker in markers if marker == "を"}
    for edge, marker in markers:
        if marker == "が" and head_words(edge.target) in transitive:
            edge.features[f.PADDED_VOICE] = 1.0


def mark_transitivity(clause: Phrase, cores: Sequence[Edge]) -> None:
    """`wake up` is 起きる alone, and 起こす with an object."""
    if clause.pos is not Pos.VERB or clause.features.voice is not Voice.ACTIVE:
        return
    thing = clause.child(Role.OBJECT)
    is_alone = not clause.child(Role.OBJECT, Role.COMPLEMENT) and clause.role is not Role.MODIFIER
    for edge in cores:
        if edge.target.word_class.family is not WordClass.VERB or f.USER in edge.features:
            continue
        if thing and thing not in (*edge.slots, *edge.worded):
            if takes_object(head_words(edge.target)) is False:
                edge.features[f.TRANSITIVITY_EXTRA] = 1.0
        elif is_alone and clause.child(Role.SUBJECT) and takes_object(head_words(edge.target)):
            edge.features[f.TRANSITIVITY_LACKING] = float(
                all(item.text != "を" for item in edge.target.items)
            )
