"""A translation's words as text, with the capitals and spaces that the source and the store call for."""

import re
from collections.abc import Sequence

from ebmt.analysis.tree import Tree
from ebmt.generation.english import english_text
from ebmt.generation.japanese import japanese_text
from ebmt.lexicon.terms import is_kept
from ebmt.retrieval.phrases.spelling import Spelling
from ebmt.rules.punctuation import ends_sentence
from ebmt.text.language import Language
from ebmt.text.protection import restore
from ebmt.text.punctuation import STOPS

_QUOTED_TWICE = re.compile('「"([^"]*)"」')
_LATIN_WORD = re.compile("[A-Za-z][A-Za-z0-9_]{2,}")


def written(tree: Tree, words: tuple[str, ...], spelling: Spelling, protected: Sequence[str]) -> str:
    """The text of some words, with what `protected` holds back in the place of each mask token."""
    text = restore(masked_text(tree, words, spelling), protected)
    return _QUOTED_TWICE.sub(r"「\1」", text) if protected and tree.language is Language.EN else text


def masked_text(tree: Tree, words: tuple[str, ...], spelling: Spelling) -> str:
    """The text of some words, with their mask tokens."""
    if tree.language is Language.JA:
        return _english(tree, words, spelling)
    return japanese_text(words, spelling.space_between)


def _english(tree: Tree, words: tuple[str, ...], spelling: Spelling) -> str:
    """A word that the Japanese has in Latin letters keeps its case, as does a name: sed and psql, even at the start."""
    latin = [token.text for token in tree.tokens if _LATIN_WORD.fullmatch(token.text)]
    respelled = {word.lower(): word for word in latin if word.lower() not in latin}
    words = tuple(respelled.get(word, word) for word in words)
    is_sentence = ends_sentence(tree, tree.root) or not STOPS.isdisjoint(words[-1:])
    is_sentence |= tree.root.features.polite and not spelling.has_labels()  # いい天気ですね
    text = english_text(words, is_sentence or spelling.capitalises_label(words), spelling.space_between)
    terms = [term for phrase in tree.phrases for term in phrase.terms]
    names = [
        term.en.split()[0]
        for term in terms
        if is_kept(term) or (term.proper and not term.en.startswith("the "))
    ]
    if words and words[0] in (*latin, *names) and text.lower().startswith(words[0].lower()):
        text = words[0] + text[len(words[0]) :]
    return text
