"""The user's terms as constraints on the chart."""

import math
from collections.abc import Iterator

from ebmt.analysis.glossary import SILENT_AFFIXES
from ebmt.analysis.tree import Phrase, Tree
from ebmt.lexicon import dictionary, names
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.lexicon.terms import Term
from ebmt.rules.term_wording import says, term_target
from ebmt.templates.cuts import Layer
from ebmt.templates.edges import By, Edge
from ebmt.templates.targets import Item, Kind, Target, WordClass, Zone
from ebmt.text.language import Language

RULE = "the user's term"
_OLDER = 0.8  # the prior of each translation, against the one that was added after it
_TITLES = frozenset({"さん", "氏", "様", "さま", "君", "くん", "ちゃん"})


def term_edges(tree: Tree, phrase: Phrase) -> list[Edge]:
    """Core edges for a head that is a term, in the active voice."""
    edges = []
    for place, term in enumerate(phrase.terms):
        target = term_target(term, tree.language.other, phrase.pos)
        if tree.language is Language.JA and len(phrase.head) > 1:
            target = _with_affixes(tree, phrase, term, target)
        features = {"term": 1.0, "dictionary": 1.0, "prior.dictionary": place * math.log(_OLDER)}
        edges.append(Edge(phrase, Layer.CORE, target, features, By.DICTIONARY, rule=RULE))
    return edges


def _with_affixes(tree: Tree, phrase: Phrase, term: Term, target: Target) -> Target:
    """新納期 is a new due date. A suffix that is a noun becomes the head: 納期表 is a due date table."""
    items = list(target.items)
    for token in (tree.tokens[index] for index in phrase.head):
        is_prefix = token.tag == "接頭辞"
        if token.normal in SILENT_AFFIXES or not (is_prefix or token.tag.startswith("接尾辞-名詞的")):
            continue
        if token.text in _TITLES:
            is_surname = term.kind == "person" and len(items) == 1 and not names.is_given_name(term.en)
            items[:0] = [Item(Zone.HEAD, Kind.WORD, "Mr.")] if is_surname and token.text in "さん氏様" else []
            continue
        entries = dictionary.to_english(token.lemma, Pos.ADJECTIVE if is_prefix else Pos.NOUN, token.reading)
        words = [Item(Zone.HEAD, Kind.WORD, word) for entry in entries[:1] for word in entry.text.split()]
        if is_prefix:
            items[:0] = words
        elif words and not phrase.is_predicate:
            items = [item._replace(zone=Zone.HEAD, kind=Kind.WORD) for item in items if item.text] + words
            target = target._replace(word_class=WordClass.NOUN)
    return target._replace(items=tuple(items))


def obeying_terms(tree: Tree, edges: list[Edge]) -> list[Edge]:
    """Without the edges that would word a term in another way. A term's own edges always stay."""
    if not any(phrase.terms for phrase in tree.phrases):
        return edges
    return [edge for edge in edges if "term" in edge.features or _obeys(edge, tree.language.other)]


def _obeys(edge: Edge, language: Language) -> bool:
    covered = [phrase for phrase in _worded(edge) if phrase.terms]
    # A slot parts the words on its two sides.
    words = [
        item.text if item.kind in (Kind.WORD, Kind.HEAD, Kind.AGREEING) else "…" for item in edge.target.items
    ]
    return all(any(says(words, term, language) for term in phrase.terms) for phrase in covered)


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
