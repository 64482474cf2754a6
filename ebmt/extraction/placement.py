"""Assigns each phrase of an example to a zone: a place in the word order of its clause or noun phrase."""

from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.model.target import Zone
from ebmt.text.language import Language

_BEFORE_ENGLISH_NOUN = {
    Role.DETERMINER: Zone.SUBJECT,
    Role.POSSESSOR: Zone.SUBJECT,
    Role.NUMBER: Zone.EARLY,
    Role.MODIFIER: Zone.MIDDLE,
    Role.COMPOUND: Zone.LATE,
}
_BEFORE_JAPANESE_NOUN = {
    Role.CONJUNCT: Zone.FRONT,
    Role.DETERMINER: Zone.SUBJECT,
    Role.COMPOUND: Zone.CLOSE,
    Role.NUMBER: Zone.CLOSE,
}


def zone_of(tree: Tree, phrase: Phrase) -> Zone:
    """The zone that a phrase has in its parent, judged by its role and by where it stands."""
    parent = phrase.parent
    if parent is None or phrase.role is Role.ROOT:
        return Zone.HEAD
    if parent.is_predicate and phrase.role is Role.SUBJECT:
        return Zone.SUBJECT
    if tree.language is Language.JA:
        return _in_japanese_clause(phrase, parent) if parent.is_predicate else _in_japanese_phrase(phrase)
    return (
        _in_english_clause(phrase, parent)
        if parent.is_predicate
        else _in_english_phrase(tree, phrase, parent)
    )


def _in_english_clause(phrase: Phrase, clause: Phrase) -> Zone:
    if phrase.index < clause.index:
        if phrase.asks or (
            phrase.is_predicate and not phrase.grammar and any(c.asks for c in phrase.children)
        ):
            return Zone.QUESTION
        subject = clause.child(Role.SUBJECT)
        if subject:
            return Zone.FRONT if phrase.index < subject.index else Zone.MIDDLE
        is_set_off = (
            phrase.marker or phrase.role is Role.DISCOURSE or phrase.main < min(clause.grammar, default=0)
        )
        return Zone.FRONT if is_set_off else Zone.MIDDLE
    if phrase.pos is Pos.ADVERB and clause.pos is Pos.COPULA:
        complement = clause.child(Role.COMPLEMENT, Role.OBLIQUE)
        if complement and complement.index > phrase.index:  # is always a problem
            return Zone.MIDDLE
    if phrase.role is Role.INDIRECT_OBJECT:
        return Zone.NEAR
    if phrase.role is Role.OBJECT:
        return Zone.OBJECT
    if phrase.role is Role.COMPLEMENT:
        if phrase.is_predicate and (phrase.pos is not Pos.ADJECTIVE or phrase.grammar):
            return Zone.CLAUSE
        return Zone.OBLIQUE if clause.child(Role.OBJECT) else Zone.OBJECT
    if phrase.is_predicate or phrase.role is Role.DISCOURSE or (phrase.marker and not phrase.link):
        return Zone.BACK
    return Zone.TIME if phrase.is_nominal and not phrase.link else Zone.OBLIQUE


def _in_english_phrase(tree: Tree, phrase: Phrase, head: Phrase) -> Zone:
    if phrase.index > head.index:
        return Zone.BACK if phrase.is_predicate else Zone.OBJECT if phrase.link == "of" else Zone.OBLIQUE
    if phrase.role is Role.CONJUNCT or tree.tokens[phrase.main].relation == "predet":
        return Zone.FRONT
    before_article = bool(head.grammar) and phrase.main < head.grammar[0]
    return Zone.FRONT if before_article else _BEFORE_ENGLISH_NOUN.get(phrase.role, Zone.EARLY)


def _in_japanese_clause(phrase: Phrase, clause: Phrase) -> Zone:
    subject = clause.child(Role.SUBJECT)
    if phrase.role is Role.DISCOURSE or (subject and phrase.index < subject.index):
        return Zone.FRONT
    if phrase.role is Role.ADVERBIAL:
        if phrase.is_predicate:
            return Zone.EARLY if subject else Zone.FRONT
        return Zone.CLOSE if phrase.pos is Pos.ADVERB and phrase is clause.children[-1] else Zone.EARLY
    if phrase.role is Role.OBLIQUE:
        return Zone.CLOSE if clause.child(Role.OBJECT) and phrase is clause.children[-1] else Zone.MIDDLE
    return Zone.LATE if phrase.role is Role.OBJECT else Zone.CLOSE


def _in_japanese_phrase(phrase: Phrase) -> Zone:
    if phrase.is_predicate:
        return Zone.QUESTION if phrase.children or phrase.pos is Pos.VERB else Zone.MIDDLE
    return _BEFORE_JAPANESE_NOUN.get(phrase.role, Zone.EARLY)
