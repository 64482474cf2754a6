"""Enforces the user's terms: proposes edges for them, and removes edges that translate them otherwise."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace

from ebmt.analysis.terms.glossary import SILENT_AFFIXES
from ebmt.analysis.tokens import Token
from ebmt.analysis.tree import Phrase, Tree
from ebmt.generation.english import verb_form
from ebmt.lexicon.bilingual import dictionary
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.proper_names import names
from ebmt.lexicon.semantics import wordnet
from ebmt.lexicon.terms import Term
from ebmt.model import features as f
from ebmt.model.edge import By, Edge
from ebmt.model.pattern import Layer
from ebmt.model.target import Kind, Target, WordClass, Zone
from ebmt.rules.punctuation import words
from ebmt.rules.words.term_wording import says, term_target
from ebmt.text.language import Language
from ebmt.text.protection import is_mask_token
from ebmt.text.tables import read_table

RULE = "the user's term"
_OLDER = 0.8  # the prior of each translation, against the one that was added after it
_TITLES = {row["suffix"]: row for row in read_table("ebmt.rules.affixes", "titles")}
_AFFIXES = read_table("ebmt.rules.affixes", "to_english")
_GRAMMAR = re.compile(r"[ぁ-ゖ]{1,3}|\W+|of|for|in|on|to|at|with|from|'s")
_BASE = re.compile(r"\{\w+\}")


def term_edges(tree: Tree, phrase: Phrase) -> list[Edge]:
    """Core edges for a head that is a term, in the active voice."""
    edges = []
    for place, term in enumerate(phrase.terms):
        target = term_target(term, tree.language.other, phrase.pos)
        if tree.language is Language.JA and len(phrase.content) > 1:
            target = _with_affixes(tree, phrase, term, target)
        features = {f.TERM: 1.0, f.DICTIONARY: 1.0, f.PRIOR_DICTIONARY: place * math.log(_OLDER)}
        edges.append(Edge(phrase, Layer.CORE, target, features, By.DICTIONARY, rule=RULE))
    return edges


def _with_affixes(tree: Tree, phrase: Phrase, term: Term, target: Target) -> Target:
    """Add the translations of the affixes around a term: 新納期 → new due date, 森野さん → Mr. Morino."""
    items, word_class = list(target.items), target.word_class
    for token in (tree.tokens[index] for index in phrase.content):
        if token.text == "中" and phrase.pos is Pos.VERB:
            continue
        if (
            token.text == "中"
            and token.tag.startswith("接尾辞")
            and wordnet.senses(items[0].text.lower(), "v")
        ):
            items[0] = items[0]._replace(
                kind=Kind.WORD, text=verb_form(items[0].text, "ing")
            )  # 保存中 → saving
            word_class = WordClass.ADJECTIVE if phrase.is_predicate else WordClass.NAME
            continue
        before, _, after = _affix_pattern(token, term, phrase).partition("{}")
        if before.endswith("+"):
            items[0] = items[0]._replace(text=f"{before[:-1]}-{items[0].text}")
        else:
            items[:0] = words(Zone.HEAD, before.split())
        if before and token.tag != "接頭辞":  # `for members` takes no article
            word_class = WordClass.NAME
        if after.startswith("-"):
            items[-1] = items[-1]._replace(text=items[-1].text + after)
        elif after and not phrase.is_predicate:
            items = words(Zone.HEAD, [*(item.text for item in items if item.text), *after.split()])
            word_class = word_class if term.proper else WordClass.NOUN
    return target._replace(items=tuple(items), word_class=word_class)


def _affix_pattern(token: Token, term: Term, phrase: Phrase) -> str:
    """The English of an affix, with `{}` for the term: from the tables of affixes, or else from the dictionary."""
    is_prefix = token.tag == "接頭辞"
    if term.proper and token.text in _TITLES:
        is_surname = term.kind == "person" and " " not in term.en and not names.is_given_name(term.en)
        return _TITLES[token.text]["surname" if is_surname else "given"]
    if (
        not (is_prefix or token.tag.startswith("接尾辞-名詞的"))
        or token.normal in SILENT_AFFIXES
        or token.text in _TITLES
    ):
        return "{}"
    affix, use = (
        f"{token.text}-" if is_prefix else f"-{token.text}",
        "verb" if phrase.pos is Pos.VERB else "noun",
    )
    listed = [row["english"] for row in _AFFIXES if row["affix"] == affix and "~" not in row["english"]]
    fitting = [pattern for pattern in listed if "{" + use in pattern] or (listed if is_prefix else [])
    if fitting:
        return _BASE.sub("{}", fitting[0])
    entries = dictionary.to_english(token.lemma, Pos.ADJECTIVE if is_prefix else Pos.NOUN, token.reading)
    return "{}" if not entries else f"{entries[0].text} {{}}" if is_prefix else f"{{}} {entries[0].text}"


def obeying_terms(tree: Tree, edges: list[Edge]) -> list[Edge]:
    """Filter the edges so that every term is translated as the user gave it.

    An edge that translates a term otherwise is dropped, or has the term substituted where that is possible.
    """
    if not any(phrase.terms for phrase in tree.phrases):
        return edges
    kept = []
    for edge in edges:
        is_obedient = f.TERM in edge.features or _obeys(edge, tree.language.other)
        kept += [edge] if is_obedient else _reworded(edge, tree.language.other)
    return kept


def _reworded(edge: Edge, language: Language) -> list[Edge]:
    """Substitute the term for the only noun of an example's frame: セグメント(np) → ログセグメント(np)."""
    phrase, items = edge.phrase, edge.target.items
    is_frame = edge.by is By.EXAMPLE and edge.layer is Layer.CORE and bool(edge.slots or edge.worded)
    is_frame &= all(is_mask_token(dependent.key) for dependent in edge.worded)
    if not is_frame or not phrase.is_nominal or len(phrase.content) > 1:
        return []
    nouns = [
        n for n, item in enumerate(items) if item.kind is not Kind.SLOT and not _GRAMMAR.fullmatch(item.text)
    ]
    if len(nouns) != 1:
        return []
    edges = []
    for term in phrase.terms:
        own = term_target(term, language, phrase.pos)
        zone = items[nouns[0]].zone
        placed = (
            own.items if zone is Zone.HEAD else words(zone, [item.text for item in own.items if item.text])
        )
        word_class = own.word_class if zone is Zone.HEAD else edge.target.word_class
        target = edge.target._replace(
            items=(*items[: nouns[0]], *placed, *items[nouns[0] + 1 :]), word_class=word_class
        )
        edges.append(replace(edge, target=target, features={**edge.features, f.TERM: 1.0}, rule=RULE))
    return edges


def _obeys(edge: Edge, language: Language) -> bool:
    covered = [phrase for phrase in _worded(edge) if phrase.terms]
    # A slot parts the words on its two sides.
    said = [
        item.text if item.kind in (Kind.WORD, Kind.HEAD, Kind.AGREEING) else "…" for item in edge.target.items
    ]
    return all(any(says(said, term, language) for term in phrase.terms) for phrase in covered)


def _worded(edge: Edge) -> Iterator[Phrase]:
    """The phrases whose head words the edge translates itself, or leaves out."""
    items = edge.target.items
    filled = {item.text for item in items if item.kind is Kind.SLOT}
    if (
        "0" not in filled
        and edge.phrase not in edge.slots
        and all(item.kind is not Kind.PART for item in items)
    ):
        yield edge.phrase
    yield from edge.worded
    for number, slot in enumerate(edge.slots, 1):
        if str(number) not in filled:
            yield from slot.subtree()
