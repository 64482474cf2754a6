"""Translates words that no dictionary has by analysing them into affixes, bases and compounds."""

from collections.abc import Sequence
from dataclasses import replace

from ebmt.analysis.tree import Phrase, Tree
from ebmt.lexicon.bilingual import dictionary
from ebmt.lexicon.bilingual.dictionary import Entry
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.model.edge import Edge
from ebmt.model.pattern import Layer
from ebmt.model.target import Target, WordClass
from ebmt.rules.affixes.built_words import Built
from ebmt.rules.affixes.hyphenated import hyphenated
from ebmt.rules.affixes.loanwords import loanword_compound
from ebmt.rules.affixes.titles import titled_name_edges
from ebmt.rules.affixes.to_english import built_in_english
from ebmt.rules.affixes.to_japanese import built_in_japanese
from ebmt.rules.proposals import rule_edge
from ebmt.rules.words.entries import entry_target
from ebmt.text.language import Language


def built_word_edges(tree: Tree, phrase: Phrase) -> list[Edge]:
    """Core edges for a head that the word lists and the dictionary lack."""
    if phrase.pos is Pos.NAME and (tree.language is Language.JA or "-" not in phrase.lemma):
        return titled_name_edges(tree, phrase) if tree.language is Language.JA else []
    if tree.language is Language.JA:
        words = _in_english(phrase) or _word_by_word(tree, phrase) or _loanwords(phrase)
    else:
        written = tree.tokens[phrase.main].text
        words = hyphenated(written, phrase.pos, is_listed=True) or built_in_japanese(
            phrase.lemma.lower(), phrase.pos
        )
        words = words or hyphenated(written, phrase.pos, is_listed=False)
    return [
        replace(rule_edge(phrase, Layer.CORE, target, "affix", word.rule, word.weight), unknown=word.unknown)
        for word in words
        if (target := _target(word, tree.language.other, phrase.is_predicate))
    ]


def _target(word: Built, language: Language, is_predicate: bool) -> Target | None:
    target = entry_target(Entry(word.text, word.pos, 1.0), language, is_predicate)
    if target is None or not word.is_plural or is_predicate:
        return target
    word_class = WordClass.PLURAL if word.pos is Pos.NOUN else target.word_class
    return target._replace(word_class=word_class, agreement="plural")


def _in_english(phrase: Phrase) -> Sequence[Built]:
    if phrase.pos is Pos.VERB:
        return built_in_english(phrase.lemma[:-2], Pos.VERB) if phrase.lemma.endswith("する") else ()
    if phrase.pos is Pos.ADVERB:
        return built_in_english(phrase.lemma, Pos.ADVERB)
    adjectives = built_in_english(phrase.lemma, Pos.ADJECTIVE) if phrase.is_predicate else ()
    return adjectives or built_in_english(phrase.lemma, Pos.NOUN)


def _loanwords(phrase: Phrase) -> Sequence[Built]:
    found = loanword_compound(phrase.lemma.removesuffix("する"))
    return [word._replace(pos=Pos.VERB) for word in found] if phrase.pos is Pos.VERB else found


def _word_by_word(tree: Tree, phrase: Phrase) -> Sequence[Built]:
    """Join the dictionary glosses of the word's tokens, for an affix that the table lacks: 研究棟, research building."""
    tokens = [tree.tokens[index] for index in phrase.content]
    parts = [t for t in tokens if t.normal not in ("御", "達", "等", "為る") and t.tag != "助動詞"]
    glosses = [dictionary.to_english(t.lemma, phrase.pos if t is parts[-1] else Pos.NOUN) for t in parts]
    if len(tokens) < 2 or not glosses or not all(glosses):
        return ()
    modifiers = [entries[0].text for entries in glosses[:-1]]
    return [
        Built(
            " ".join([head.text, *modifiers] if head.pos is Pos.VERB else [*modifiers, head.text]),
            head.pos,
            head.weight / 2,
            "word by word",
        )
        for head in glosses[-1][:3]
    ]
