"""The conditions that rule tables put on a phrase.

Terms with spaces between them must all hold, `a|b` is either, and `!` negates:

    noun, adverb ...     a part of speech; also `clause` and `nominal`
    person, place ...    a row of `classes.tsv`
    =行く|来る            the word itself
    role=subject         its role; `link=に`, its marker; `is=past`, a feature
    has=object           a dependent in that role; `with=に`, one with that marker
    subject~animate      a term about the dependent in that role, or about the `parent`
"""

from collections.abc import Callable
from functools import cache, lru_cache

from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.lexicon.bilingual.dictionary import takes_object
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.semantics.thesaurus import Word, membership
from ebmt.text.numerals import numeral_value
from ebmt.text.punctuation import QUOTES
from ebmt.text.tables import read_table

Condition = Callable[[Tree, Phrase], bool]

_CLASSES = {
    row["name"]: (tuple(row["synsets"].split()), {word.replace("_", " ") for word in row["words"].split()})
    for row in read_table(__package__, "classes")
}
_LEAST_MEMBERSHIP = 0.4
_QUANTIFIERS = frozenset({"沢山", "大勢", "多く", "幾つか", "幾つ", "全て", "二人", "色々", "様々", "数"})


@lru_cache(maxsize=100_000)
def is_under(word: Word, synsets: tuple[str, ...]) -> bool:
    return sum(membership(word, synset) for synset in synsets) >= _LEAST_MEMBERSHIP


def is_a(tree: Tree, phrase: Phrase, name: str) -> bool:
    synsets, words = _CLASSES[name]
    if words:
        return phrase.lemma in words or phrase.key in words
    return is_under(Word(tree.language, phrase.meaning or phrase.lemma, phrase.pos), synsets)


def _numbers(phrase: Phrase) -> list[Phrase]:
    quantities = [
        phrase,
        *(child for child in phrase.children if child.role in (Role.POSSESSOR, Role.NUMBER)),
    ]
    return [n for quantity in quantities if (n := quantity.child(Role.NUMBER)) and not n.child(Role.NUMBER)]


def _is_many(tree: Tree, phrase: Phrase) -> bool:
    """三冊の本, 多くの人"""
    numbers = _numbers(phrase)
    is_quantified = any(child.key in _QUANTIFIERS for child in phrase.children)
    return any(numeral_value(number.lemma) != 1 for number in numbers) or (
        is_quantified and not is_a(tree, phrase, "mass")
    )


def _is_finite(tree: Tree, clause: Phrase) -> bool:
    return any(tree.tokens[i].tag in ("VBD", "VBZ", "VBP", "MD") for i in (*clause.grammar, clause.main))


_NAMED: dict[str, Condition] = {
    "any": lambda tree, phrase: True,
    "clause": lambda tree, phrase: phrase.is_predicate,
    "nominal": lambda tree, phrase: phrase.is_nominal,
    "wh": lambda tree, phrase: phrase.asks,
    "asks": lambda tree, phrase: any(child.asks for child in phrase.children),
    "leaf": lambda tree, phrase: not phrase.children,
    "counted": lambda tree, phrase: phrase.child(Role.NUMBER) is not None,
    "many": _is_many,
    "single": lambda tree, phrase: bool(_numbers(phrase)) and not _is_many(tree, phrase),
    "finite": _is_finite,
    "transitive": lambda tree, phrase: phrase.features.voice == "active" and bool(takes_object(phrase.lemma)),
    "quoted": lambda tree, phrase: any(tree.tokens[index].text in QUOTES for index in phrase.marker),
    "follows": lambda tree, phrase: phrase.parent is not None and phrase.index > phrase.parent.index,
}
_VALUES: dict[str, Callable[[Phrase], tuple[str, ...]]] = {
    "": lambda phrase: (phrase.lemma, phrase.key),
    "role": lambda phrase: (phrase.role,),
    "link": lambda phrase: (phrase.link,),
    "is": lambda phrase: phrase.features.names(),
    "has": lambda phrase: tuple(child.role for child in phrase.children),
    "with": lambda phrase: tuple(child.link for child in phrase.children),
}


@cache
def condition(text: str) -> Condition:
    terms = [_either(term) for term in text.split()]
    return terms[0] if len(terms) == 1 else lambda tree, phrase: all(term(tree, phrase) for term in terms)


def _either(text: str) -> Condition:
    """After `=a`, a bare `b` is another value of the same test."""
    choices: list[str] = []
    for choice in text.split("|"):
        is_value = (
            bool(choices) and "=" in choices[-1] and "=" not in choice and not _is_term(choice, choices[-1])
        )
        if is_value:
            choices[-1] += "|" + choice
        else:
            choices.append(choice)
    terms = [_term(choice) for choice in choices]
    return terms[0] if len(terms) == 1 else lambda tree, phrase: any(term(tree, phrase) for term in terms)


def _is_term(choice: str, previous: str) -> bool:
    lists_words = previous.lstrip("!").startswith("=") or "~=" in previous
    return not lists_words and choice.isascii()


def _term(text: str) -> Condition:
    if text.startswith("!"):
        negated = _term(text[1:])
        return lambda tree, phrase: not negated(tree, phrase)
    if "~" in text:
        relative, _, rest = text.partition("~")
        inner, role = _term(rest), None if relative == "parent" else Role(relative)
        return lambda tree, phrase: (
            bool(other := phrase.child(role) if role else phrase.parent) and inner(tree, other or phrase)
        )
    if "=" in text:
        name, _, listed = text.partition("=")
        values, wanted = _VALUES[name], frozenset(listed.replace("_", " ").split("|"))
        return lambda tree, phrase: not wanted.isdisjoint(values(phrase))
    if text in _CLASSES:
        return lambda tree, phrase: is_a(tree, phrase, text)
    if text in _NAMED:
        return _NAMED[text]
    pos = Pos(text)
    return lambda tree, phrase: phrase.pos is pos
