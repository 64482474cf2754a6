"""Zero pronoun resolution: chooses an English pronoun where Japanese omits a subject or a possessor."""

from ebmt.analysis.clause_features import Modality, SentenceType, Tense, Voice
from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.generation.english import PRONOUNS
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.rules.conditions import condition, is_a
from ebmt.rules.words.closed_classes import listed_targets
from ebmt.text.protection import is_mask_token

_ORDERS = (SentenceType.COMMAND, SentenceType.REQUEST)
_REASONS = ("ので", "から", "が", "けど")  # 待っているので来てください: it is not the hearer who waits
_RULES = frozenset({Modality.CAN, Modality.MUST, Modality.NEED, Modality.MIGHT})
_WISHES = frozenset({Modality.WANT, Modality.WISH, Modality.FAVOUR, Modality.TRY, Modality.EXCESS})
_SHORTEST_NOTICE = 14  # tokens

# 一時間かかる, 泳ぐのは楽しい, 安全だと言われている
_is_impersonal = condition(
    "=掛かる|with=ことは,ことも|is=passive =掛かる|!verb|is=passive =掛かる|has=complement"
)
_is_state = condition("!verb|is=passive|=有る")
_is_personal = condition("=私,僕,俺,わたし,思う|relative|body")
_is_our_firm = condition("=当社,弊社,我が社,当店,当館,当行")


def _pronoun(tree: Tree, subject: Phrase) -> str | None:
    if subject.pos is Pos.PRONOUN:
        heads = (target.items[-1].text for target, _ in listed_targets(tree, subject) if target.items)
        return next((head for head in heads if head in PRONOUNS and head != "it"), None)
    if _is_our_firm(tree, subject):
        return "we"
    if not is_a(tree, subject, "person"):
        return None
    if subject.features.plural or subject.child(Role.CONJUNCT):
        return "they"
    return "she" if is_a(tree, subject, "woman") else "he"


def _thing(tree: Tree, topic: Phrase, clause: Phrase) -> str | None:
    """The pronoun for a topic that is no person, if it can be the subject of this other clause.

    It can be that of a state (部屋は広いが、暗い), and of an action if it acts in its own clause too
    (政府は下げると発表した).
    """
    own = topic.parent
    if topic.link != "は" or own is None:
        return None
    acts = (
        own.pos is Pos.VERB and own.features.voice is Voice.ACTIVE and own.child(Role.OBJECT, Role.COMPLEMENT)
    )
    if not acts and not _is_state(tree, clause):
        return None
    return "they" if topic.features.plural or topic.child(Role.CONJUNCT) else "it"


def person_in_context(tree: Tree, phrase: Phrase, as_subject: bool) -> str | None:
    """The pronoun for the nearest subject above (彼は疲れたので寝た), or else the one that the kind of text implies."""
    if as_subject and _is_impersonal(tree, phrase):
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
            break
        if subject and subject is not below and not is_own:
            pronoun = _pronoun(tree, subject) or (_thing(tree, subject, phrase) if as_subject else None)
            if pronoun:
                return pronoun
        below, clause = clause, None if clause.role is Role.ROOT else clause.parent
    return _person_of_notice(tree, phrase)


def _person_of_notice(tree: Tree, phrase: Phrase) -> str | None:
    """The unsaid person of an order, or of a long, polite and impersonal statement, as in a manual or a notice.

    It is the reader in an order, and in a statement of what can or must be done or of what happens if. It is the
    program in a sentence with code (*x* を返します), and otherwise the organisation (説明会を開きます).
    """
    links = []
    while phrase.parent and phrase.role is not Role.ROOT:
        links.append(phrase.link)
        phrase = phrase.parent
    features = phrase.features
    if features.sentence_type in _ORDERS:
        return "you" if links and links[-1] not in _REASONS and not links[-1].startswith("こと") else None
    if likeliest_person(phrase) != "I" or not features.polite or _WISHES.intersection(features.modalities):
        return None
    has_code = any(is_mask_token(token.text) for token in tree.tokens)
    is_short = len(phrase.all_tokens()) < _SHORTEST_NOTICE and not has_code
    if is_short or any(_is_personal(tree, each) for each in phrase.subtree()):
        return None
    if features.tense is Tense.PAST:
        return "we"
    is_conditional = any(link.startswith(("場合", "とき", "限り")) or link in ("と", "ば") for link in links)
    if is_conditional or _RULES.intersection(features.modalities):
        return "you"
    return "it" if has_code else "we"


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
