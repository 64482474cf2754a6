"""The vocabulary of conditions about a phrase in its tree."""

from collections.abc import Callable
from functools import lru_cache

from ebmt.analysis.clause_features import Aspect, ClauseFeatures, Degree, Modality, SentenceType, Tense, Voice
from ebmt.analysis.japanese.coordination import has_comma, is_chained
from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.lexicon.bilingual.dictionary import takes_object
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.semantics.thesaurus import Word, membership
from ebmt.rules.conditions import english_structure
from ebmt.rules.conditions.compiler import Attribute, Condition, Relative, Vocabulary
from ebmt.text.numerals import numeral_value
from ebmt.text.punctuation import QUOTES
from ebmt.text.tables import read_table

PhraseCondition = Condition[Tree, Phrase]
_Test = Callable[[Tree, Phrase], bool]

_CLASSES = {
    row["name"]: (tuple(row["synsets"].split()), {word.replace("_", " ") for word in row["words"].split()})
    for row in read_table("ebmt.rules", "classes")
}
_LEAST_MEMBERSHIP = 0.4
_QUANTIFIERS = frozenset({"沢山", "大勢", "多く", "幾つか", "幾つ", "全て", "二人", "色々", "様々", "数"})


@lru_cache(maxsize=100_000)
def is_under(word: Word, synsets: tuple[str, ...]) -> bool:
    """Whether enough of the word's senses lie at or under these WordNet synsets."""
    return sum(membership(word, synset) for synset in synsets) >= _LEAST_MEMBERSHIP


def is_a(tree: Tree, phrase: Phrase, name: str) -> bool:
    """Whether the phrase's word belongs to the class that `classes.tsv` calls `name`."""
    synsets, words = _CLASSES[name]
    if words:
        return phrase.lemma in words or phrase.key in words
    return is_under(Word(tree.language, phrase.meaning or phrase.lemma, phrase.pos), synsets)


def _numbers(phrase: Phrase) -> list[Phrase]:
    """The numerals that count the phrase: directly, or through a counter as in 三冊の本."""
    quantities = [
        phrase,
        *(child for child in phrase.children if child.role in (Role.POSSESSOR, Role.NUMBER)),
    ]
    return [n for quantity in quantities if (n := quantity.child(Role.NUMBER)) and not n.child(Role.NUMBER)]


def _is_many(tree: Tree, phrase: Phrase) -> bool:
    """Whether a number other than one, or a quantifier, makes it plural: 三冊の本, 多くの人."""
    numbers = _numbers(phrase)
    is_quantified = any(child.key in _QUANTIFIERS for child in phrase.children)
    return any(numeral_value(number.lemma) != 1 for number in numbers) or (
        is_quantified and not is_a(tree, phrase, "mass")
    )


def _is_finite(tree: Tree, clause: Phrase) -> bool:
    return any(tree.tokens[i].tag in ("VBD", "VBZ", "VBP", "MD") for i in (*clause.grammar, clause.main))


def _is_inner(tree: Tree, phrase: Phrase) -> bool:
    """Whether another member stands between this one and the last of its list or chain: A in `A, B and C`."""
    parent = phrase.parent
    if parent is None:
        return False
    later = parent.children[parent.children.index(phrase) + 1 :]
    if phrase.is_predicate:
        return any(is_chained(other) and not other.child(Role.SUBJECT) for other in later)
    return any(other.role is Role.CONJUNCT for other in (parent, *later))


def _follows_chain(tree: Tree, phrase: Phrase) -> bool:
    siblings = phrase.parent.children if phrase.parent else []
    return any(is_chained(other) and other.index < phrase.index for other in siblings)


def _is_listed_as_example(tree: Tree, phrase: Phrase) -> bool:
    while phrase.role is Role.CONJUNCT and phrase.parent:
        phrase = phrase.parent
    return phrase.link == "などの" or any(child.link == "などの" for child in phrase.children)


def _tail(tree: Tree, phrase: Phrase) -> tuple[str]:
    """The words after the phrase's head, without punctuation: ずに in 食べずに、."""
    words = (tree.tokens[index].text for index in sorted(phrase.grammar + phrase.marker))
    return ("".join(filter(str.isalpha, words)),)


def _in_class(name: str) -> _Test:
    return lambda tree, phrase: is_a(tree, phrase, name)


def _has_pos(pos: Pos) -> _Test:
    return lambda tree, phrase: phrase.pos is pos


def _dependent(role: Role) -> Relative[Tree, Phrase]:
    return Relative(lambda tree, phrase: (tree, child) if (child := phrase.child(role)) else None)


_STRUCTURE: dict[str, _Test] = {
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
    "comma": lambda tree, phrase: has_comma(tree.tokens, phrase),
    "chained": lambda tree, phrase: is_chained(phrase),
    "inner": _is_inner,
    "after-chain": _follows_chain,
    "exemplified": _is_listed_as_example,
    "verbal": lambda tree, phrase: "サ変" in tree.tokens[phrase.main].tag,
    "modal": lambda tree, phrase: bool(phrase.features.modalities),
}
_ROLES = frozenset(role.value for role in Role)
# A default value, such as `present`, is never among a clause's names, so a condition may not ask for it.
_FEATURES = {"negated", "polite", "plural"}.union(
    name
    for kind in (SentenceType, Tense, Aspect, Modality, Voice, Degree)
    for value in kind
    for name in ClauseFeatures().with_values(value).names()
)

PHRASE = Vocabulary[Tree, Phrase](
    "phrase",
    _STRUCTURE,
    english_structure.PREDICATES,
    {pos.value: _has_pos(pos) for pos in Pos},
    {name: _in_class(name) for name in _CLASSES},
    attributes={
        "word": Attribute(lambda tree, phrase: (phrase.lemma, phrase.key)),
        "role": Attribute(lambda tree, phrase: (phrase.role,), _ROLES),
        "link": Attribute(lambda tree, phrase: (phrase.link,)),
        "marked": Attribute(lambda tree, phrase: phrase.link.split()),
        "holds": Attribute(lambda tree, phrase: [child.lemma for child in phrase.children]),
        "tail": Attribute(_tail),
        "is": Attribute(lambda tree, phrase: phrase.features.names(), _FEATURES),
        "has": Attribute(lambda tree, phrase: [child.role for child in phrase.children], _ROLES),
        "with": Attribute(lambda tree, phrase: [child.link for child in phrase.children]),
    },
    relatives={
        "parent": Relative(lambda tree, phrase: (tree, phrase.parent) if phrase.parent else None),
        "last": Relative(lambda tree, phrase: (tree, english_structure.last_conjunct(phrase))),
        **{role.value: _dependent(role) for role in Role},
    },
)


def condition(text: str) -> _Test:
    """The function that tests a condition about a phrase: `condition("copula has=oblique")(tree, phrase)`."""
    return PHRASE.compile(text).holds
