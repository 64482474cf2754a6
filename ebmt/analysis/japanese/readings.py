"""Settles what a word or an ending means once its place in the tree is known."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from ebmt.analysis.clause_features import ClauseFeatures, Modality, SentenceType, Voice
from ebmt.analysis.japanese.coordination import is_chained
from ebmt.analysis.japanese.scope import is_agent
from ebmt.analysis.tree import Phrase, Role
from ebmt.lexicon.bilingual.dictionary import takes_object
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos

_ORDERS = (SentenceType.COMMAND, SentenceType.REQUEST)
_CASES = {Role.SUBJECT: "が", Role.OBJECT: "を"}


def read_formal_nouns(phrases: Sequence[Phrase]) -> None:
    """方 is a person in 会員の方は and 参加する方は, but not in 行く方が早い. もの after a clause is a thing."""
    for before, noun in pairwise(phrases):
        if before.parent is not noun or noun.pos is not Pos.NOUN:
            continue
        is_described = before.is_predicate or (before.link == "の" and before.pos is not Pos.PRONOUN)
        if noun.lemma == "方" and is_described and noun.link in ("は", "も", "には", "のみ", "だけ"):
            noun.lemma = noun.key = "人"
            noun.features = noun.features.with_values("plural")
        elif noun.lemma == "もの":
            noun.meaning = "物"


def read_chain(last: Phrase, children: Mapping[Phrase, list[Phrase]]) -> None:
    """Settle what the last predicate of a chain shares with the earlier ones, besides its subject."""
    members = [child for child in children[last] if is_chained(child)]
    if not members or last.pos is not Pos.VERB:
        return
    first, roles = members[0], {child.role: child for child in children[last]}
    own = {child.role: child for child in children[first]}
    topic = roles.get(Role.OBJECT) if Role.OBJECT in roles and roles[Role.OBJECT].link == "は" else None
    subject = roles.get(Role.SUBJECT)
    if subject and subject.link == "は" and subject.pos is Pos.NOUN and Role.OBJECT not in (*roles, *own):
        is_active = last.features.voice is first.features.voice is Voice.ACTIVE
        if is_active and first.pos is Pos.VERB and takes_object(first.lemma) and not is_agent(subject):
            topic, subject.role = subject, Role.OBJECT  # 結果は郵便で送るか、公開する
    if last.features.voice is members[-1].features.voice is Voice.CAUSATIVE:
        # 読ませて、書かせた is one causing: made them read and write.
        last.key, last.features = last.lemma, replace(last.features, voice=Voice.ACTIVE)
    elif first.pos in (Pos.ADJECTIVE, Pos.ADJECTIVAL_NOUN):
        # In この機種は軽く、長く使える, what is light can be used.
        thing = topic or (None if Role.OBJECT in roles else own.get(Role.SUBJECT))
        is_potential = Modality.CAN in last.features.modalities and last.features.voice is Voice.ACTIVE
        is_open = Role.SUBJECT not in roles and takes_object(last.lemma) is not False
        if thing and is_potential and is_open and not is_agent(thing):
            thing.parent, thing.role = last, Role.SUBJECT
            last.key, last.features = f"{last.key}れる", last.features.with_values("passive")
    elif (
        topic
        and topic.main < first.main
        and Role.OBJECT not in own
        and takes_object(first.lemma) is not False
    ):
        topic.parent = first  # 用紙は持参するか、郵送する: bring the form or post it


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
        while last and last.role is Role.CONJUNCT:
            last = last.parent
        if phrase.link == "だけでなく" and phrase.role is Role.CONJUNCT and last and last.link.endswith("も"):
            last.link = last.link[:-1] or _CASES.get(last.role, "")
