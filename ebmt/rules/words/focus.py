"""Focus particles. `too`, `either` and `also` become も on the phrase in focus."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.model.edge import Edge
from ebmt.model.target import Item, Kind, Zone
from ebmt.text.language import Language

_PARTICLES = ("は", "が", "を")


def with_particle(marker: list[str], particle: str) -> list[str]:
    """A marker with a focus particle, which replaces は, が or を and follows any other: 本も, 彼にも."""
    if not particle:
        return marker
    return [particle] if len(marker) == 1 and marker[0] in _PARTICLES else [*marker, particle]


def focus_adverb(tree: Tree, clause: Phrase) -> Phrase | None:
    """The English clause's `also`, or its `too` or `either` after the verb, if it has one."""
    if tree.language is Language.JA or not clause.is_predicate:
        return None
    for child in clause.children:
        is_final = child.index > clause.index and child.lemma in ("too", "either")
        if child.pos is Pos.ADVERB and not child.children and (is_final or child.lemma == "also"):
            return child
    return None


def with_focus(clause: Phrase, adverb: Phrase, edges: Sequence[Edge]) -> Iterator[Edge]:
    """Rewrite the clause's core edges so that they translate the adverb as も.

    It goes on a noun object (I like tea too → お茶も好き), or else on the subject (I went too → 私も行った).
    """
    thing = clause.child(Role.OBJECT)
    focus = thing if thing and thing.pos in (Pos.NOUN, Pos.NAME) else clause.child(Role.SUBJECT)
    for edge in edges:
        if adverb in edge.worded or focus is None or focus.is_predicate:
            yield edge
        elif focus not in edge.worded and adverb not in edge.slots:
            items, slots = list(edge.target.items), edge.slots
            if focus not in slots:
                zone, slots = Zone.LATE if focus is thing else Zone.SUBJECT, (*slots, focus)
                items = sorted([Item(zone, Kind.SLOT, str(len(slots))), *items], key=lambda item: item.zone)
            place = 1 + next(
                n
                for n, item in enumerate(items)
                if item.kind is Kind.SLOT and slots[int(item.text) - 1] is focus
            )
            following = items[place] if place < len(items) and items[place].zone is not Zone.HEAD else None
            end = place + bool(following and following.text in _PARTICLES)
            place += bool(following and following.text in ("に", "と", "へ"))  # 彼にも
            items[place : max(end, place)] = [Item(items[place - 1].zone, Kind.WORD, "も")]
            target = edge.target._replace(items=tuple(items))
            yield replace(edge, target=target, slots=slots, worded=(*edge.worded, adverb))
