"""A Japanese noun's grammatical and semantic attributes, and the vocabulary of conditions about them.

Ikehara et al. (2002), §3.1, describe A and B by part-of-speech codes and thesaurus classes. Here both are labels
in one set, together with the word itself and the evidence of `english_usage`.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Callable
from functools import cache, lru_cache

from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.lexicon.bilingual import dictionary
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.semantics import wordnet
from ebmt.lexicon.semantics.word_senses import Word, weighted_senses
from ebmt.rules.conditions import Attribute, Condition, Vocabulary
from ebmt.rules.noun_phrases.adjectives import adjective_labels
from ebmt.rules.noun_phrases.english_usage import LABELS, pair_labels
from ebmt.text.language import Language
from ebmt.text.tables import read_table

Labels = frozenset[str]
NounCondition = Condition[Labels]

CLASSES = read_table(__package__, "classes")
GRAMMATICAL = frozenset(
    {
        "pronoun",
        "name",
        "surname",
        "given",
        "titled",  # 山田さん
        "verbal",  # 研究, which takes する
        "loanword",
        "plural",
        "has-adjective",  # 雨, rainy
        "attributive",  # the dictionary says that it qualifies nouns with の: 病気
        "adjectival",  # and English has an adjective for it before any noun: 最新
        "leaf",  # it has no dependents
        "sole",  # it has one
        "determined",  # この本, 私の本
        "coordinated",  # 父と母
        "owner",  # it is the A of another "A の B"
    }
)
_LEAST_MEMBERSHIP = 0.4
_KATAKANA = re.compile("[ァ-ヺー・]+")
_NAME_TAGS = {"surname": "人名-姓", "given": "人名-名"}
_PLURAL = re.compile("(?<=.)(たち|達)$")
_TITLE = re.compile("(?<=.)(さん|氏|様|さま|君|くん|ちゃん)$")


def _has_label(name: str) -> Callable[[Labels], bool]:
    return lambda labels: name in labels


NOUN = Vocabulary[Labels](
    "noun",
    {name: _has_label(name) for name in GRAMMATICAL},
    {name: _has_label(name) for name in LABELS},
    {row["name"]: _has_label(row["name"]) for row in CLASSES},
    attributes={"word": Attribute(lambda labels: labels)},
)


def labels(tree: Tree, noun: Phrase) -> Labels:
    """The noun's labels: its spellings, its semantic classes and its grammatical attributes."""
    tag = tree.tokens[noun.content[0] if noun.pos is Pos.NAME else noun.main].tag
    word = noun.meaning or _whole_word(tree, noun)
    shape = {
        "leaf": not noun.children,
        "sole": len(noun.children) == 1,
        "plural": noun.features.plural,
        "determined": any(_determines(child) for child in noun.children),
        "coordinated": noun.child(Role.CONJUNCT) is not None,
        "owner": noun.role is Role.POSSESSOR,
    }
    if noun.features.plural:
        word = _PLURAL.sub("", word)
    own = _word_labels(word, noun.key if word == noun.lemma else word, noun.pos, tag)
    return own.union(label for label, holds in shape.items() if holds)


def labels_of_pair(tree: Tree, a: Phrase, b: Phrase) -> tuple[Labels, Labels]:
    """The labels of A and of B. Those of B include what English usage says about the pair."""
    known = pair_labels(_whole_word(tree, a), _whole_word(tree, b)) if a.pos is Pos.NOUN else frozenset()
    return labels(tree, a), labels(tree, b) | known


def _whole_word(tree: Tree, noun: Phrase) -> str:
    """The noun with the earlier part of its compound, if the dictionary has them as one word: 交通事故."""
    before = tree.phrases[noun.index - 1]
    word, is_compound = before.lemma + noun.lemma, before.parent is noun and before.role is Role.COMPOUND
    return word if is_compound and dictionary.has_word(word) else noun.lemma


def _determines(child: Phrase) -> bool:
    return child.role is Role.DETERMINER or (
        child.role is Role.POSSESSOR and child.pos in (Pos.PRONOUN, Pos.NAME)
    )


@lru_cache(maxsize=30_000)
def _word_labels(word: str, key: str, pos: Pos, tag: str) -> Labels:
    found = {word, key}
    found.update(label for label, ending in _NAME_TAGS.items() if tag.endswith(ending))
    if pos is Pos.NAME and _TITLE.search(word):
        return frozenset({*found, "name", "person", "titled"})
    found |= _semantic_classes(Word(Language.JA, word, pos))
    listed = [word, key]
    if pos is Pos.NOUN:
        listed += ["-" + word[start:] for start in range(max(1, len(word) - 2), len(word))]
        listed += [entry.text.split()[-1] for entry in dictionary.to_english(word, pos)[:1]]
    found.update(name for text in listed for name in _classes_of_words().get(text, ()))
    if pos is not Pos.PRONOUN:
        found |= adjective_labels(word, key, pos)
    if "mankind" in found:  # WordNet has man among the primates
        found.discard("animal")
    if found & {"colour", "language"}:  # WordNet has the Japanese among the persons
        found.discard("person")
    if "人名" in tag and "country" not in found:
        found = (found - {"place"}) | {"person"}
    elif "地名" in tag:
        found = (found - {"person"}) | {"country" if tag.endswith("国") else "place"}
    grammar = {
        "pronoun": pos is Pos.PRONOUN,
        "name": pos is Pos.NAME,
        "verbal": "サ変" in tag,
        "loanword": bool(_KATAKANA.fullmatch(word)),
    }
    return frozenset(found).union(label for label, holds in grammar.items() if holds)


def _semantic_classes(word: Word) -> set[str]:
    shares: Counter[str] = Counter()
    by_synset = _classes_of_synsets()
    for sense, weight in weighted_senses(word):
        above = (sense, *wordnet.synset(sense).ancestors)
        shares.update(dict.fromkeys((name for node in above for name in by_synset.get(node, ())), weight))
    return {name for name, share in shares.items() if share >= _LEAST_MEMBERSHIP}


@cache
def _classes_of_synsets() -> dict[int, list[str]]:
    classes = defaultdict(list)
    for row in CLASSES:
        for synset in row["synsets"].split():
            classes[wordnet.synset_named(synset)].append(row["name"])
    return dict(classes)


@cache
def _classes_of_words() -> dict[str, list[str]]:
    classes = defaultdict(list)
    for row in CLASSES:
        for word in row["words"].split():
            classes[word].append(row["name"])
    return dict(classes)
