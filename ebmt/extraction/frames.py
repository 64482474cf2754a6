"""Extracts the target of a word, frame or collocation template: an uninflected head with some of its dependents.

This is the core of a translation. `play (np)` gives `(np)を弾く`, whatever tense the example had.
"""

from ebmt.analysis.clause_features import Degree, Voice
from ebmt.analysis.tree import Phrase, Role
from ebmt.extraction import inflections
from ebmt.extraction.pairing import Constituent
from ebmt.extraction.placement import zone_of
from ebmt.extraction.writer import Writer
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.model.constraints.negation import keeps_polarity
from ebmt.model.pattern import Grade, SourcePattern
from ebmt.model.target import Item, Kind, Target, WordClass, Zone

_BOUND = (Role.OBJECT, Role.COMPLEMENT, Role.COMPOUND)
_DAYS = ("today", "yesterday", "tomorrow", "tonight")
_CAUSING = ("make", "let", "have", "get", "force", "allow")
_LONGEST = 9  # target words; more is a paraphrase of something else


def frame_target(writer: Writer, pattern: SourcePattern) -> tuple[Target, list[int]] | None:
    """The target of a core pattern, and the indexes of the target tokens that it keeps as words.

    None if the alignment does not separate the pattern's translation from the rest of the example.
    """
    pairing, head = writer.pairing, pattern.phrase
    covered = {head, *pattern.worded}
    images = {image for phrase in covered for image in pairing.anchors[phrase]}
    slots = writer.slots(pattern.slots)
    if not images or slots is None or any(not pairing.owners[image] <= covered for image in images):
        return None
    top = pairing.highest(images)
    if not pairing.anchors[head] and (not pattern.worded or head.is_predicate != top.is_predicate):
        return None
    if head.features.voice is Voice.CAUSATIVE and top.parent and top.parent.lemma in _CAUSING:
        return None  # 掃除させる is not `clean`, though it was in `made me clean`
    word_class = head_class(writer, head, top)
    if word_class is None or (head.is_predicate and not keeps_polarity(head, [top])):
        return None
    phrases = _target_phrases(writer, pattern, images, top, slots)
    if phrases is None:
        return None
    tokens = {index for phrase in phrases if phrase is not top for index in phrase.tokens}
    tokens.update(index for slot in slots for index in slot.top.marker)
    tokens.update(top.content + (top.degree if head.features.degree is Degree.POSITIVE else []))
    words = sorted(tokens.difference(*(slot.tokens for slot in slots)))
    if len(words) > _LONGEST:
        return None
    tokens.update(*(slot.tokens for slot in slots))

    def zone(index: int) -> Zone:
        phrase = pairing.phrase_at[index]
        if phrase is top:
            if writer.english and writer.tree.tokens[index].relation == "expl":
                return Zone.SUBJECT
            return Zone.NEAR if writer.english and index > top.main else Zone.HEAD
        while phrase.parent is not None and phrase.parent is not top:
            phrase = phrase.parent
        return zone_of(writer.tree, phrase)

    items = writer.items(tokens, zone, pattern.slots, slots, _head_item(writer, head, top, word_class))
    subject = top.child(Role.SUBJECT) if top.is_predicate else top
    if subject is None and "there" in top.lemma:
        subject = top.child(Role.COMPLEMENT)
    agreement = inflections.agreement(writer.tree, subject) if subject in phrases and subject else ""
    if word_class is WordClass.NOUN:  # whatever conjunct it had is not in the template
        agreement = ""
    return Target(_in_zone_order(items), word_class, "" if agreement == "third" else agreement), words


def _target_phrases(
    writer: Writer, pattern: SourcePattern, images: set[Phrase], top: Phrase, slots: list[Constituent]
) -> set[Phrase] | None:
    """The target phrases that the template keeps as words: the aligned `images`, and unaligned ones bound to them.

    None if they and the slots do not form one connected part of the target tree.
    """
    pairing = writer.pairing
    marked = (*pattern.worded, *pattern.slots)
    phrases = pairing.with_loose_dependents(images - {top}) | {top}
    phrases.update(image for image, origin in pairing.said_by_grammar.items() if origin in marked)
    unplaced = [phrase for phrase in pattern.worded if not pairing.anchors[phrase]]
    left_out = [
        c
        for c in pattern.phrase.children
        if c not in marked and not pairing.anchors[c] and c.pos is not Pos.PRONOUN
    ]
    for child in top.children:
        if not pairing.is_loose(child) or child.role is Role.ROOT:
            continue
        is_bound = child.role in _BOUND and child.pos is not Pos.PRONOUN and not left_out
        holds_slot = any(slot.top.parent is child for slot in slots)
        is_dummy = child.lemma == "it" and any(phrase.role is Role.SUBJECT for phrase in pattern.worded)
        if is_bound or holds_slot or is_dummy or (unplaced and child.pos is not Pos.PRONOUN):
            phrases |= pairing.with_loose_dependents([child])
    marked_images = phrases | {slot.top for slot in slots}
    for origin, image in pairing.said_in_grammar.items():
        holds_it = image in marked_images and image is not top
        if origin in pattern.worded and not holds_it:
            return None
        if holds_it and origin not in marked and origin.parent is pattern.phrase:
            return None  # も in the frame would translate a `too` that the frame lacks
    tops = [phrase for phrase in phrases if phrase is not top] + [slot.top for slot in slots]
    if any(phrase.parent not in phrases for phrase in tops) or any(phrases & slot.phrases for slot in slots):
        return None
    is_plain_word = pattern.grade is Grade.WORD
    if (
        any(p.role is Role.SUBJECT and p.parent is top for p in phrases)
        and is_plain_word
        and top.pos is Pos.COPULA
    ):
        return None
    return phrases


def head_class(writer: Writer, source: Phrase, top: Phrase) -> WordClass | None:
    """How the target head inflects, or None if it cannot stand where the source head stands."""
    token = writer.tree.tokens[top.main]
    if source.is_predicate:
        return _english_predicate(source, top) if writer.english else _japanese_predicate(writer, source, top)
    if top.pos in (Pos.VERB, Pos.COPULA):
        return WordClass.NAME if source.is_nominal and token.tag == "VBG" and not top.grammar else None
    if not writer.english:
        return None if top.pos is Pos.ADJECTIVE and source.is_nominal else WordClass.OTHER
    if (
        top.pos is Pos.NOUN
        and token.text.lower() == top.lemma
        and top.lemma.endswith(("thing", "one", "body"))
    ):
        return WordClass.NAME
    if top.pos is Pos.NOUN and top.lemma in _DAYS:
        return WordClass.NAME
    if top.pos is Pos.NOUN:
        return WordClass.PLURAL if top.features.plural else WordClass.NOUN
    return WordClass.NAME if top.is_nominal else WordClass.OTHER


def _english_predicate(source: Phrase, top: Phrase) -> WordClass | None:
    if top.pos is Pos.VERB:
        return WordClass.ADJECTIVE if top.features.voice is Voice.PASSIVE else WordClass.VERB
    if top.pos is Pos.COPULA:
        return WordClass.BE
    is_adjective = source.pos in (Pos.ADJECTIVE, Pos.ADJECTIVAL_NOUN)
    return (
        WordClass.ADJECTIVE
        if top.pos is Pos.ADJECTIVE or (is_adjective and top.role is Role.DETERMINER)
        else None
    )


def _japanese_predicate(writer: Writer, source: Phrase, top: Phrase) -> WordClass | None:
    if top.pos in (Pos.VERB, Pos.ADJECTIVE):
        word_class = inflections.japanese_head(writer.tree, top)[1]
        return None if word_class is WordClass.OTHER else word_class
    if top.pos is Pos.ADJECTIVAL_NOUN:
        return WordClass.ADJECTIVAL
    if top.pos is Pos.COPULA or (source.pos is Pos.ADJECTIVE and top.is_nominal):
        return WordClass.COPULA
    return WordClass.OTHER if source.pos is Pos.ADJECTIVE and top.pos is Pos.DETERMINER else None


def _head_item(writer: Writer, source: Phrase, top: Phrase, word_class: WordClass) -> dict[int, Item | None]:
    """The item for the target's head, in its dictionary form, by token index. None drops a token: the お of お待ち."""
    token = writer.tree.tokens[top.main]
    text = inflections.surface(writer.tree.tokens, top.main)
    found: dict[int, Item | None] = {}
    if not writer.english:
        if word_class.family not in (WordClass.VERB, WordClass.ADJECTIVE):
            return {}
        text = inflections.japanese_head(writer.tree, top)[0]
        if writer.tree.tokens[top.content[0]].normal == "御" and top.key[0] not in "おご御":
            found[top.content[0]] = None
    elif word_class is WordClass.VERB or source.features.degree is not Degree.POSITIVE:
        text = token.lemma
    elif top.pos is Pos.PRONOUN and len(top.content) == 1:
        text = top.lemma
    return found | {top.main: Item(Zone.HEAD, Kind.HEAD, text)}


def _in_zone_order(items: list[Item]) -> tuple[Item, ...]:
    """Keep the example's order where its zones disagree with it, by moving items towards the head."""
    ordered: list[Item] = []
    for item in items:
        last = ordered[-1].zone if ordered else Zone.FRONT
        same_side = (item.zone < Zone.HEAD) == (last < Zone.HEAD)
        movable = same_side and item.zone < last and item.zone not in (Zone.SUBJECT, Zone.HEAD)
        ordered.append(item._replace(zone=last) if movable else item)
    return tuple(sorted(ordered, key=lambda item: item.zone))
