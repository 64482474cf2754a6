"""Extracts the targets of lexicalised templates, which keep an example's wording, and of marker templates.

`That is not (np).` gives `あれは(np)ではありません。` A marker template translates a particle or preposition alone.
"""

from ebmt.analysis.clause_features import Degree
from ebmt.analysis.japanese.tails import unvoiced
from ebmt.analysis.tree import Phrase, Role
from ebmt.extraction import inflections
from ebmt.extraction.frames import head_class
from ebmt.extraction.pairing import Constituent
from ebmt.extraction.placement import zone_of
from ebmt.extraction.shells import shifts, style_of
from ebmt.extraction.writer import Writer
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.model.constraints.negation import keeps_polarity
from ebmt.model.pattern import Grade, Layer, SourcePattern
from ebmt.model.target import Item, Kind, Target, WordClass, Zone

_MAY_GO_UNSAID = (Pos.PRONOUN, Pos.DETERMINER, Pos.ADVERB, Pos.OTHER)


def marker_target(writer: Writer, pattern: SourcePattern) -> tuple[Target, list[int]] | None:
    """The target of a marker pattern, and the target tokens that it keeps as words. (np)で gives `@oblique by (1)`."""
    constituent = writer.slot(pattern.phrase) and _attached(writer, pattern.phrase)
    if constituent is None:
        return None
    top = constituent.top
    if pattern.phrase.parent is None:
        if top.is_predicate or not top.marker or top not in writer.pairing.anchors[pattern.phrase]:
            return None
        body = [index for index in constituent.tokens if index not in top.marker]
        constituent = constituent._replace(tokens=tuple(body))
    words, zones = _marker_words(writer, pattern.phrase, top)
    zone = zone_of(writer.tree, top)
    items = writer.items(
        {*constituent.tokens, *words}, lambda i: zones.get(i, zone), [pattern.phrase], [constituent]
    )
    return Target(tuple(sorted(items, key=lambda item: item.zone))), words


def _attached(writer: Writer, phrase: Phrase) -> Constituent | None:
    """The phrase's constituent, if it hangs from the translation of the phrase's parent."""
    pairing = writer.pairing
    constituent = pairing.constituents[phrase]
    if constituent is None or phrase.parent is None:
        return constituent
    parent = constituent.top.parent
    if phrase.role is Role.ROOT:
        return constituent if constituent.top.role is Role.ROOT else None
    if parent is None or parent.is_predicate != phrase.parent.is_predicate:
        return None
    return constituent if parent in pairing.anchors[phrase.parent] or pairing.is_loose(parent) else None


def _marker_words(writer: Writer, source: Phrase, top: Phrase) -> tuple[list[int], dict[int, Zone]]:
    """The tokens that translate the source's marker, and the zones of those that stand apart, as `too` for も does."""
    zones = {
        index: zone_of(writer.tree, image) if image.parent is top.parent else zone_of(writer.tree, top)
        for image, origin in writer.pairing.said_by_grammar.items()
        if origin is source
        and not image.children
        and not image.is_nominal
        and image.parent in (top, top.parent)
        for index in image.tokens
    }
    return sorted({*top.marker, *zones}), zones


def wording_target(writer: Writer, pattern: SourcePattern) -> tuple[Target, list[int]] | None:
    """The target of a lexicalised pattern, and the target tokens that it keeps as words.

    The target is empty for a word that the translation may omit, and None if the alignment does not isolate it.
    """
    pairing, head = writer.pairing, pattern.phrase
    constituent = _attached(writer, head) if pattern.layer is Layer.WHOLE else pairing.constituents[head]
    if constituent is None:
        return (Target(()), []) if _goes_unsaid(writer, pattern) else None
    slots, top = writer.slots(pattern.slots), constituent.top
    if slots is None or any(not slot.phrases < constituent.phrases for slot in slots):
        return None
    own = constituent.phrases.difference(*(slot.phrases for slot in slots))
    if pattern.phrase.is_predicate and not keeps_polarity(pattern.phrase, own, pattern.worded):
        return None
    if pattern.layer is Layer.BARE and not top.is_nominal:
        return None
    if pattern.layer is Layer.WHOLE and head.role is Role.OBLIQUE and top.role is Role.OBJECT:
        return None  # 医者に is `a doctor` only after `see`
    tokens: set[int] = set(constituent.tokens)
    zones: dict[int, Zone] = {}
    if pattern.layer is Layer.BARE:
        tokens.difference_update(top.marker)
    elif not head.is_predicate:
        marker, zones = _marker_words(writer, head, top)
        tokens.update(marker)
    zone = zone_of(writer.tree, top) if pattern.layer is Layer.WHOLE else Zone.HEAD
    special = _adaptable(writer, top, slots, zone) if top.is_predicate else {}
    if pattern.layer is Layer.BARE and top.pos is Pos.PRONOUN and writer.english:
        special[top.main] = Item(zone, Kind.WORD, top.lemma)
    word_class = WordClass.OTHER
    if pattern.grade is Grade.HEAD_SLOTTED:
        slotted = _slotted_head(writer, head, top, zone)
        if slotted is None or any(phrase is not top and phrase.pos is not Pos.PRONOUN for phrase in own):
            return None
        word_class, special = slotted[0], special | slotted[1]
    items = writer.items(tokens, lambda i: zones.get(i, zone), pattern.slots, slots, special)
    agreement = "" if top.is_predicate else inflections.agreement(writer.tree, top).replace("third", "")
    ending = str(inflections.ending(writer.tree, top)) if head.is_predicate else ""
    items.sort(key=lambda item: item.zone)
    words = tokens.difference(
        *(slot.tokens for slot in slots), top.content if pattern.grade is Grade.HEAD_SLOTTED else ()
    )
    target = Target(tuple(items), word_class, agreement, ending, "", style_of(writer, top))
    return target._replace(shifts=shifts(head, top)), sorted(words)


def _goes_unsaid(writer: Writer, pattern: SourcePattern) -> bool:
    """Whether the example shows that the phrase may be left untranslated.

    Japanese drops `I` and `my`, and English has no word for もう or その every time.
    """
    pairing, head = writer.pairing, pattern.phrase
    if pattern.layer is not Layer.WHOLE or head.children or head.asks or head.pos not in _MAY_GO_UNSAID:
        return False
    if writer.english and head.role is Role.SUBJECT:
        return False
    has_place = head.parent is not None and bool(pairing.anchors[head.parent])
    return has_place and not pairing.anchors[head] and head not in pairing.said_in_grammar


def _adaptable(writer: Writer, top: Phrase, slots: list[Constituent], zone: Zone) -> dict[int, Item | None]:
    """Items that adapt to a new sentence, by token index: a subject that Japanese omits, and the verb that agrees."""
    subject = top.child(Role.SUBJECT)
    if subject and subject is writer.unsaid_subject(top) and subject.lemma != "it":
        return {subject.main: writer.subject_item(subject, zone)} | writer.agreeing(top, zone)
    subjects = sorted(
        (slot.tokens[0], slot.top is subject) for slot in slots if slot.top.role is Role.SUBJECT
    )
    is_existential = "there" in top.lemma and any(slot.top.role is Role.COMPLEMENT for slot in slots)
    return writer.agreeing(top, zone) if (subjects and subjects[0][1]) or is_existential else {}


def _slotted_head(
    writer: Writer, head: Phrase, top: Phrase, zone: Zone
) -> tuple[WordClass, dict[int, Item | None]] | None:
    """The head's word class, and the items that put slot 0 in its place. None if the head cannot be replaced."""
    word_class = head_class(writer, head, top)
    is_plain = head.features.degree is top.features.degree is Degree.POSITIVE
    if writer.pairing.anchors[head] != {top} or word_class is None or top.pos is Pos.COPULA or not is_plain:
        return None
    special: dict[int, Item | None] = dict.fromkeys(top.content)
    if writer.english:
        form = writer.verb_form(top.main) if word_class is WordClass.VERB else ""
    elif (found := inflections.japanese_form(writer.tree, top)) and found[1] >= top.main:
        form, last = found
        special.update(dict.fromkeys(range(top.main, last + 1)))
        if last + 1 < len(writer.tree.tokens):
            special[last + 1] = Item(zone, Kind.WORD, unvoiced(writer.tree.tokens[last + 1]))
    else:
        return None
    return word_class.family, special | {top.main: Item(zone, Kind.SLOT, "0", form)}
