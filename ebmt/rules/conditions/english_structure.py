"""The part of the vocabulary of phrases that describes English lists, asides and embedded clauses."""

import re
from collections.abc import Callable

from ebmt.analysis.clause_features import SentenceType
from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.semantics.thesaurus import Word, membership

_CONJUNCTIONS = re.compile(
    r"\b(?:as well as|rather than|and|or|nor|but|both|either|neither|not|only|also|then)\b"
)
_BEINGS = ("person.n.01", "animal.n.01", "people.n.01", "social_group.n.01")
_LONG = 4  # phrases


def last_conjunct(phrase: Phrase) -> Phrase:
    """The phrase that heads the list that this one is in, and has the list's role. Outside a list, itself."""
    while phrase.role is Role.CONJUNCT and phrase.parent:
        phrase = phrase.parent
    return phrase


def preposition(phrase: Phrase) -> str:
    """A link without its coordinating words: `by` for the first half of `either by card or in cash`."""
    return " ".join(_CONJUNCTIONS.sub("", phrase.link).split())


def is_bracketed(tree: Tree, phrase: Phrase) -> bool:
    marks = [tree.tokens[index].text for index in phrase.marker]
    return "(" in marks and ")" in marks


def is_denied(tree: Tree, clause: Phrase) -> bool:
    """Whether a verb is one of several under a single negation: `drop` in `do not drop or bend it`."""
    last = last_conjunct(clause)
    is_bare = clause.pos is Pos.VERB and not clause.grammar and not clause.child(Role.SUBJECT)
    if last is clause or not is_bare or not last.features.is_negative:
        return False
    return any(
        tree.tokens[i].text.lower() in ("not", "n't", "never") for i in last.grammar if i < clause.main
    ) or (clause.link.startswith("neither"))


def _shares_object(tree: Tree, clause: Phrase) -> bool:
    """Whether a verb stands straight before another of its list, whose object it lacks: `wash and dry it`."""
    last = last_conjunct(clause)
    thing = last.child(Role.OBJECT)
    if last is clause or clause.pos is not Pos.VERB or thing is None or clause.features.voice != "active":
        return False
    is_alone = all(child.role is Role.CONJUNCT for child in clause.children) and not clause.grammar
    between = [phrase for phrase in tree.phrases[clause.index : last.index] if phrase.pos is not Pos.VERB]
    return is_alone and not between and all(index < clause.main for index in last.grammar)


def _is_of_things(tree: Tree, pronoun: Phrase) -> bool:
    """Whether the last plural noun before a pronoun names things and not people."""
    nouns = [p for p in tree.phrases[: pronoun.index] if p.pos is Pos.NOUN and p.features.plural]
    if pronoun.role is Role.SUBJECT:  # users open files, but they ...
        nouns = [noun for noun in nouns if noun.role is Role.SUBJECT] or nouns
    if not nouns:
        return False
    return sum(membership(Word(tree.language, nouns[-1].lemma, Pos.NOUN), s) for s in _BEINGS) < 0.4


def _is_instructed(tree: Tree, phrase: Phrase) -> bool:
    return tree.root.features.sentence_type in (SentenceType.COMMAND, SentenceType.REQUEST)


def _is_repeated(tree: Tree, pronoun: Phrase) -> bool:
    """Whether a clause's subject is the same pronoun as that of the clause around it: we hope that we win."""
    outer = last_conjunct(pronoun.parent).parent if pronoun.parent else None
    subject = last_conjunct(outer).child(Role.SUBJECT) if outer else None
    return subject is not None and pronoun.pos is Pos.PRONOUN and subject.lemma == pronoun.lemma


def _is_set_off(tree: Tree, phrase: Phrase) -> bool:
    start = min(phrase.all_tokens())
    return any(token.text == "," for token in tree.tokens[max(start - 1, 0) : start + 1])


PREDICATES: dict[str, Callable[[Tree, Phrase], bool]] = {
    "bracketed": is_bracketed,
    "denied": is_denied,
    "embedded": lambda tree, phrase: last_conjunct(phrase).role is not Role.ROOT,
    "gerund": lambda tree, phrase: tree.tokens[min([phrase.main, *phrase.grammar])].tag == "VBG",
    "instructed": _is_instructed,
    "long": lambda tree, phrase: len(phrase.subtree()) >= _LONG,
    "of-things": _is_of_things,
    "own-preposition": lambda tree, phrase: (
        preposition(phrase) not in ("", preposition(last_conjunct(phrase)))
    ),
    "repeated": _is_repeated,
    "score": lambda tree, phrase: re.fullmatch(r"\d+[-–]\d+", phrase.lemma) is not None,
    "set-off": _is_set_off,
    "shares-object": _shares_object,
}
