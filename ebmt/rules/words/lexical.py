"""Translates a head word from the word tables or the dictionary, and copies a word that neither has."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ebmt.analysis.clause_features import Voice
from ebmt.analysis.english.parser.lexicon import written_tag
from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.lexicon.bilingual import dictionary
from ebmt.lexicon.bilingual.dictionary import Entry
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.proper_names import names
from ebmt.lexicon.semantics.derivation import adverb_form
from ebmt.lexicon.sound import likeness
from ebmt.model import features as f
from ebmt.model.edge import By, Edge
from ebmt.model.pattern import Layer
from ebmt.model.target import Item, Kind, Target, WordClass, Zone
from ebmt.rules.proposals import rule_edge
from ebmt.rules.words.closed_classes import listed_targets
from ebmt.rules.words.entries import PREPOSITIONS, entry_target
from ebmt.rules.words.latin_words import acronym_entries, stays_as_written
from ebmt.rules.words.unknown_words import KATAKANA, in_latin_letters, known_name
from ebmt.text.language import Language, has_letters
from ebmt.text.literals import is_figure

_MOST_ENTRIES = 6


def word_edges(tree: Tree, phrase: Phrase) -> list[Edge]:
    """Core edges for the head word without its dependents, in the active voice."""
    if listed := listed_targets(tree, phrase):
        return [rule_edge(phrase, Layer.CORE, target, "word", "listed", prior) for target, prior in listed]
    if (
        not has_letters(phrase.lemma, tree.language)
        or stays_as_written(tree, phrase)
        or is_figure(phrase.lemma)
    ):
        return [copied(tree, phrase)]
    entries = (
        _english_entries(tree, phrase) if tree.language is Language.JA else _japanese_entries(tree, phrase)
    )
    return dictionary_edges(tree, phrase, entries)


def dictionary_edges(
    tree: Tree, phrase: Phrase, entries: Sequence[Entry], worded: tuple[Phrase, ...] = ()
) -> list[Edge]:
    edges = []
    for entry in entries[:_MOST_ENTRIES]:
        if target := entry_target(entry, tree.language.other, phrase.is_predicate):
            features = {f.DICTIONARY: 1.0, f.PRIOR_DICTIONARY: math.log(entry.weight)}
            if worded:
                features[f.SIZE_DICTIONARY] = len(worded)
            edge = Edge(phrase, Layer.CORE, target, features, By.DICTIONARY, (), worded)
            edges.append(_with_preposition_settled(edge))
    return edges


def _with_preposition_settled(edge: Edge) -> Edge:
    """Resolve the preposition that ends a gloss such as `be absorbed in`.

    It takes the clause's に or と phrase as its object. With no such phrase it is dropped, unless it may be a
    particle, as in `come in`.
    """
    *items, last = edge.target.items or [Item(Zone.HEAD, Kind.WORD, "")]
    clause = edge.phrase
    if (
        last.zone is Zone.NEAR
        and last.text in PREPOSITIONS
        and clause.is_predicate
        and not clause.child(Role.OBJECT)
    ):
        nouns = [
            c
            for c in clause.children
            if c.is_nominal and c.link in ("に", "と") and not c.asks and c not in edge.worded
        ]
        if nouns:
            edge.slots, items = (nouns[-1],), [*items, last, Item(Zone.OBJECT, Kind.SLOT, "1")]
        if nouns or last.text not in ("in", "on"):  # come in
            edge.target = edge.target._replace(items=tuple(items))
    return edge


def _reading(tree: Tree, phrase: Phrase) -> str:
    tokens = [tree.tokens[index] for index in phrase.content]
    return (
        "".join(token.reading for token in tokens)
        if all(token.text == token.lemma for token in tokens)
        else ""
    )


def _english_entries(tree: Tree, phrase: Phrase) -> Sequence[Entry]:
    reading = _reading(tree, phrase)
    if phrase.pos is Pos.NAME:
        entries = names.name_to_english(phrase.lemma, reading)
        return (
            entries or dictionary.to_english(phrase.lemma, Pos.NOUN, reading) or _name_by_parts(phrase.lemma)
        )
    if phrase.features.plural:  # 男達 is men, whatever the dictionary has under that spelling
        return dictionary.to_english(phrase.lemma.removesuffix("達").removesuffix("たち"), Pos.NOUN)
    if phrase.pos is Pos.ADVERB and phrase.key.endswith(("く", "に")) and phrase.lemma[-1] != phrase.key[-1]:
        adjectives = dictionary.to_english(phrase.lemma, Pos.ADJECTIVE)
        if phrase.parent and phrase.parent.key in ("成る", "為る"):  # 大きくなる, get big
            return adjectives
        listed = [entry for entry in dictionary.to_english(phrase.key, Pos.ADVERB) if entry.pos is Pos.ADVERB]
        derived = [Entry(word, Pos.ADVERB, e.weight) for e in adjectives if (word := adverb_form(e.text))]
        return listed[:3] + derived or adjectives
    for word in (phrase.lemma, phrase.key if phrase.features.voice is Voice.ACTIVE else ""):
        if word and (entries := dictionary.to_english(word, phrase.pos, reading)):
            return _borrowed_first(word, entries) if KATAKANA.fullmatch(word) else entries
    return names.name_to_english(phrase.lemma, reading) if phrase.is_nominal else ()


def _name_by_parts(name: str) -> list[Entry]:
    """A foreign name whose every part is known: バラク・オバマ."""
    parts = [known_name(part) for part in re.split("[・=]", name)]
    return [Entry(" ".join(filter(None, parts)), Pos.NAME, 0.5)] if len(parts) > 1 and all(parts) else []


def _borrowed_first(loanword: str, entries: Sequence[Entry]) -> Sequence[Entry]:
    """A loanword usually means the word that it came from: キャンペーン is `campaign` sooner than `drive`."""
    first = next(
        (entry for entry in entries[:4] if likeness(loanword, entry.text.replace(" ", "")) > 0.75), None
    )
    if first is None or first is entries[0] or first.weight < entries[0].weight / 8:
        return entries
    others = (replace(entry, weight=entry.weight / 2) for entry in entries if entry is not first)
    return [replace(first, weight=entries[0].weight), *others]


def is_title_word(tree: Tree, phrase: Phrase) -> bool:
    """An ordinary English word that has a capital because it is in a heading: the Dog of `My Dog`."""
    word = phrase.lemma
    if phrase.pos is not Pos.NAME or tree.language is Language.JA or not word.istitle() or phrase.terms:
        return False
    if any(
        token.text.endswith(".") or (token.text.islower() and len(token.text) > 3) for token in tree.tokens
    ):
        return False
    is_alone = all(child.pos is not Pos.NAME for child in phrase.children)  # Tom Hill
    return is_alone and written_tag(word.lower()) in ("NN", "NNS") and not names.is_given_name(word)


def _japanese_entries(tree: Tree, phrase: Phrase) -> Sequence[Entry]:
    if listed := acronym_entries(tree.tokens[phrase.main].text):
        return listed
    if is_title_word(tree, phrase) and (entries := dictionary.to_japanese(phrase.lemma.lower(), Pos.NOUN)):
        return entries
    token = tree.tokens[phrase.main]
    if phrase.pos is Pos.NAME:
        return names.name_to_japanese(phrase.lemma) or dictionary.to_japanese(phrase.lemma, Pos.NOUN)
    is_only_name = (
        token.text.istitle() and not written_tag(token.text.lower()) and written_tag(token.text) == "NNP"
    )
    if is_only_name and (entries := names.name_to_japanese(token.text)):  # Emma, with no sentence to show it
        return entries
    for word in (phrase.lemma, token.text, token.lemma):
        if entries := dictionary.to_japanese(word, phrase.pos):
            return list(map(_as_verb, entries)) if phrase.pos is Pos.VERB else entries
    return names.name_to_japanese(token.text) if token.text[0].isupper() else ()


def _as_verb(entry: Entry) -> Entry:
    """A loanword that the dictionary has only as a noun takes する: to archive, アーカイブする."""
    is_loanword = entry.pos is Pos.NOUN and KATAKANA.fullmatch(entry.text)
    return Entry(f"{entry.text}する", Pos.VERB, entry.weight) if is_loanword else entry


def copied(tree: Tree, phrase: Phrase) -> Edge:
    """An edge that copies the word, or spells a Japanese one in Latin letters.

    A word in the source language's script is reported as unknown.
    """
    text = tree.text_of(phrase.content).replace(" _ ", " ") or phrase.lemma
    is_literal = is_figure(text) or stays_as_written(tree, phrase)
    unknown = text if has_letters(text, tree.language) and not is_literal else None
    if tree.language is Language.JA:
        word_class = WordClass.ADJECTIVE if phrase.is_predicate else WordClass.NAME
        if unknown:
            reading = "".join(tree.tokens[i].reading or tree.tokens[i].text for i in phrase.content)
            text = in_latin_letters(text, reading, phrase.pos is Pos.NAME)
        text = text.replace("対", "-") if is_literal else text  # a score
    else:
        word_class = WordClass.COPULA if phrase.is_predicate else WordClass.OTHER
    items = [Item(Zone.HEAD, Kind.WORD, word) for word in text.split()]
    if phrase.pos is Pos.VERB and tree.language is Language.EN:
        items, word_class = [*items, Item(Zone.HEAD, Kind.HEAD, "する")], WordClass.SURU
    features = {f.UNKNOWN if unknown else f.COPY: 1.0}
    return Edge(phrase, Layer.CORE, Target(tuple(items), word_class), features, By.COPY, unknown=unknown)


def expression_edges(tree: Tree, head: Phrase) -> Iterator[Edge]:
    """Dictionary entries that span the head and a dependent: 気をつける, post office, look for."""
    if not head.content or head.features.voice is not Voice.ACTIVE:
        return
    for child in head.children:
        below = tuple(child.subtree())
        indexes = sorted(index for phrase in below for index in phrase.tokens)
        precedes, follows = indexes[-1] + 1 == head.content[0], indexes[0] - 1 == head.content[-1]
        is_short = len(below) == 1 or (len(below) == 2 and not child.is_predicate)
        if tree.language is Language.JA:
            if is_short and precedes and dictionary.has_word(text := tree.text_of(indexes) + head.lemma):
                entries = dictionary.to_english(text, head.pos)
                if child.role is Role.SUBJECT:  # 花が咲く is glossed as 咲く is, which would lose the flower
                    alone = {entry.text for entry in dictionary.to_english(head.lemma, head.pos)}
                    entries = () if alone.intersection(entry.text for entry in entries[:1]) else entries
                yield from dictionary_edges(tree, head, entries, below)
            continue
        if (
            is_short
            and (precedes or follows)
            and child.role is not Role.SUBJECT
            and child.pos is not Pos.PRONOUN
            and (head.lemma, child.role) != ("look", Role.COMPLEMENT)  # `look happy` glosses only rare idioms
        ):
            words = [tree.text_of(indexes), head.lemma][:: 1 if precedes else -1]
            yield from dictionary_edges(tree, head, dictionary.to_japanese(" ".join(words), head.pos), below)
        if (
            follows
            and head.pos is Pos.VERB
            and child.role is Role.OBLIQUE
            and child.link
            and child.is_nominal
        ):
            yield from _prepositional_verbs(tree, head, child)


def _prepositional_verbs(tree: Tree, verb: Phrase, noun: Phrase) -> Iterator[Edge]:
    entries = dictionary.to_japanese(f"{verb.lemma} {noun.link}", Pos.VERB)[:2]
    for edge in dictionary_edges(tree, verb, entries):
        particle = "に" if noun.link in ("to", "on", "in", "with") else "を"
        items = (Item(Zone.LATE, Kind.SLOT, "1"), Item(Zone.LATE, Kind.WORD, particle), *edge.target.items)
        edge.target, edge.slots = edge.target._replace(items=items), (noun,)
        edge.features[f.DICTIONARY_PREPOSITION] = 1.0
        yield edge
