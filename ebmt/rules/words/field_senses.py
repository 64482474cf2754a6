"""Chooses a word's sense by the field of its sentence, where the store's own examples do not settle it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.lexicon.bilingual.dictionary import Entry
from ebmt.lexicon.bilingual.fields import COMPUTING, field_entries, field_of
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.model.edge import Edge
from ebmt.model.target import Target, WordClass
from ebmt.rules.words.lexical import dictionary_edges
from ebmt.text.language import Language
from ebmt.text.literals import is_identifier
from ebmt.text.protection import is_mask_token
from ebmt.text.punctuation import STOPS

_LONGEST_LABEL = 5  # tokens


class StoreField(NamedTuple):
    """What the store's examples, other than the seeds, are about."""

    field: str | None = None
    is_everyday: bool = False  # they are many, and of no field


def fields_of(tree: Tree, store: StoreField) -> tuple[str, ...]:
    """The fields that a sentence shows signs of, the likeliest first."""
    votes = Counter(field for word in _words(tree) if (field := field_of(word, tree.language)))
    has_code = any(is_identifier(token.text) or is_mask_token(token.text) for token in tree.tokens)
    if has_code or _is_label(tree) or (not votes and not store.is_everyday and _is_all_computing(tree)):
        votes[COMPUTING] += 1
    if store.field:
        votes[store.field] += 2
    least = 2 if store.is_everyday and len(tree.tokens) > _LONGEST_LABEL and not has_code else 1
    return tuple(field for field, count in votes.most_common() if count >= least)


def _words(tree: Tree) -> Iterator[str]:
    for phrase in tree.phrases:
        yield phrase.lemma
        if phrase.role is Role.COMPOUND and phrase.parent:
            yield _compound(tree, phrase, phrase.parent)


def _compound(tree: Tree, first: Phrase, last: Phrase) -> str:
    return (" " if tree.language is Language.EN else "").join((first.lemma, last.lemma))


def _is_all_computing(tree: Tree) -> bool:
    """Whether it has no person in it, and words that are all used in computing: `The account is active.`"""
    words = [phrase for phrase in tree.phrases if phrase.content and phrase.pos is not Pos.DETERMINER]
    return len(words) > 1 and all(
        field_entries(word.lemma, word.pos, tree.language, (COMPUTING,)) for word in words
    )


def _is_label(tree: Tree) -> bool:
    """Whether the text may stand on a button or in a menu: `Show counts`, 下書きを保存."""
    tokens = tree.tokens
    if len(tokens) > _LONGEST_LABEL or tokens[-1].text in STOPS:
        return False
    if tree.language is Language.JA:
        return tree.root.pos is Pos.VERB and not tokens[-1].conjugation
    is_clause = tree.root.is_predicate and tree.root.child(Role.SUBJECT) is None
    return tokens[0].text.istitle() and (is_clause or len(tokens) == 1)


def field_edges(tree: Tree, phrase: Phrase, fields: tuple[str, ...]) -> list[Edge]:
    """Core edges for the head's sense in the sentence's field, alone and with the noun before it."""
    edges = []
    for entries, worded in _entries(tree, phrase, fields) if fields and phrase.content else ():
        for edge in dictionary_edges(tree, phrase, entries, worded):
            edge.rule = "the sense in its field"
            edges.append(edge)
    return edges


def _entries(
    tree: Tree, phrase: Phrase, fields: tuple[str, ...]
) -> Iterator[tuple[Sequence[Entry], tuple[Phrase, ...]]]:
    language, token = tree.language, tree.tokens[phrase.main]
    if phrase.pos is Pos.NAME and language is Language.EN and tree.tokens[-1].text in STOPS:
        return  # Windows, Word
    if len(tree.tokens) == 1 and token.tag in ("VBN", "VBD"):  # Disabled
        yield field_entries(token.text, Pos.ADJECTIVE, language, fields), ()
        return
    yield field_entries(phrase.lemma, phrase.pos, language, fields), ()
    before = tree.phrases[phrase.index - 1]
    if before.parent is phrase and before.role in (Role.COMPOUND, Role.MODIFIER) and not before.children:
        yield field_entries(_compound(tree, before, phrase), phrase.pos, language, fields), (before,)


def stem_of(sense: Target, space: str) -> str:
    """What stands in a translation wherever the sense does, however it is inflected."""
    text = space.join(item.text for item in sense.items).lower().removesuffix("する").removesuffix("ー")
    return (
        text[:-1] if sense.word_class.family is WordClass.VERB and text[-1] in "eyうくぐすつぶむる" else text
    )
