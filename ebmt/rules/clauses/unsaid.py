"""Zero pronoun resolution: chooses an English pronoun where Japanese omits a subject or a possessor."""

from ebmt.analysis.clause_features import Modality, SentenceType
from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.generation.english import PRONOUNS
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.rules.conditions import is_a
from ebmt.rules.words.closed_classes import listed_targets


def _pronoun(tree: Tree, subject: Phrase) -> str | None:
    if subject.pos is Pos.PRONOUN:
        heads = (target.items[-1].text for target, _ in listed_targets(tree, subject) if target.items)
        return next((head for head in heads if head in PRONOUNS and head != "it"), None)
    if not is_a(tree, subject, "person"):
        return None
    if subject.features.plural or subject.child(Role.CONJUNCT):
        return "they"
    return "she" if is_a(tree, subject, "woman") else "he"


def person_in_context(tree: Tree, phrase: Phrase, as_subject: bool) -> str | None:
    """The pronoun for the nearest subject above: 彼は疲れたので寝た, he slept because he was tired."""
    if as_subject and phrase.key == "掛かる":  # 一時間かかる, it takes an hour
        return "it"
    below: Phrase | None = None
    clause: Phrase | None = phrase
    while clause:
        subject = clause.child(Role.SUBJECT) if clause.is_predicate else None
        if subject is None and clause.is_predicate:  # the parser gives a topic to the first clause
            earlier = (
                child for child in clause.children if child.role is Role.ADVERBIAL and child is not below
            )
            subject = next(
                (s for child in earlier if (s := child.child(Role.SUBJECT)) and s.link == "は"), None
            )
        is_own = as_subject and subject is not None and subject.parent is phrase
        if subject and subject is below and subject.link == "は":  # 父は医者で、母は教師だ
            return None
        if subject and subject is not below and not is_own and (pronoun := _pronoun(tree, subject)):
            return pronoun
        below, clause = clause, None if clause.role is Role.ROOT else clause.parent
    return None


def likeliest_person(phrase: Phrase) -> str:
    """The default pronoun when the sentence has no subject to refer to.

    A statement is taken to be about the speaker, and a question, an order or advice about the hearer.
    """
    while phrase.parent and phrase.role is not Role.ROOT:
        phrase = phrase.parent
    features = phrase.features
    if features.sentence_type is SentenceType.PROPOSAL:
        return "we"
    if features.sentence_type is SentenceType.QUESTION:
        return "I" if {Modality.MAY, Modality.SHOULD}.intersection(features.modalities) else "you"
    advice = {Modality.SHOULD, Modality.MUST_NOT, Modality.NEED_NOT, Modality.MAY}
    is_about_speaker = features.sentence_type is SentenceType.STATEMENT and advice.isdisjoint(
        features.modalities
    )
    return "I" if is_about_speaker else "you"
