"""Settles what a word or an ending means once its place in the tree is known."""

from collections.abc import Sequence
from dataclasses import replace

from ebmt.analysis.clause_features import ClauseFeatures, Modality, SentenceType
from ebmt.analysis.japanese.scope import is_agent
from ebmt.analysis.tree import Phrase, Role
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos

_ORDERS = (SentenceType.COMMAND, SentenceType.REQUEST)
_CASES = {Role.SUBJECT: "が", Role.OBJECT: "を"}


def read_formal_nouns(phrases: Sequence[Phrase]) -> None:
    """方 is a person in 会員の方は and 参加する方は, but not in 行く方が早い. もの after a clause is a thing."""
    for before, noun in zip(phrases, phrases[1:], strict=False):
        if before.parent is not noun or noun.pos is not Pos.NOUN:
            continue
        is_described = before.is_predicate or (before.link == "の" and before.pos is not Pos.PRONOUN)
        if noun.lemma == "方" and is_described and noun.link in ("は", "も", "には", "のみ", "だけ"):
            noun.lemma = noun.key = "人"
            noun.features = noun.features.with_values("plural")
        elif noun.lemma == "もの":
            noun.meaning = "物"


def read_instruction(clause: Phrase, children: Sequence[Phrase]) -> None:
    """Settle the mood of a main clause whose dependents have their roles.

    An order to a class of people is what they `should` do: 忘れた人は申し出てください. A statement of the means
    to an end is an order: 削除するには、ボタンを押します.
    """
    features = clause.features
    subject = next((child for child in children if child.role is Role.SUBJECT), None)
    if features.sentence_type in _ORDERS and subject and subject.pos is Pos.NOUN and subject.link == "は":
        if is_agent(subject):
            modalities = (*features.modalities, Modality.SHOULD)
            clause.features = replace(features, sentence_type=SentenceType.STATEMENT, modalities=modalities)
    elif subject is None and clause.pos is Pos.VERB and features == ClauseFeatures(polite=True):
        has_end = any(child.is_predicate and child.link == "には" for child in children)
        if has_end and any(child.role is Role.OBJECT for child in children):
            clause.features = features.with_values("command")


def drop_correlative_focus(phrases: Sequence[Phrase]) -> None:
    """The も of AだけでなくBにも is the `also` of the pair, so B keeps only its case."""
    for phrase in phrases:
        last = phrase.parent
        if phrase.link == "だけでなく" and phrase.role is Role.CONJUNCT and last and last.link.endswith("も"):
            last.link = last.link[:-1] or _CASES.get(last.role, "")
