"""Derives passive, causative, comparative and superlative translations from that of the plain word."""

from dataclasses import replace

from ebmt.analysis.clause_features import Degree, Voice
from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.generation.english import graded, verb_form
from ebmt.generation.japanese import conjugate
from ebmt.lexicon.bilingual.dictionary import takes_object
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.model import features as f
from ebmt.model.edge import Edge
from ebmt.model.target import Item, Kind, Target, WordClass, Zone
from ebmt.rules.conditions import condition
from ebmt.rules.punctuation import words
from ebmt.text.language import Language

_IS_POSSIBLE = condition("last~is=can !with=by !subject~animate")
_ENDS_DENIED_LIST = condition("!role=conjunct conjunct~denied")
_FIRMNESS = 0.2  # of the feature `certain`


def _with_head(target: Target, new: list[Item], word_class: WordClass) -> Target:
    items = [piece for item in target.items for piece in (new if item.kind is Kind.HEAD else [item])]
    return target._replace(items=tuple(sorted(items, key=lambda item: item.zone)), word_class=word_class)


def _head(target: Target) -> str | None:
    return next((item.text for item in target.items if item.kind is Kind.HEAD), None)


def _headed(tokens: tuple[str, ...]) -> list[Item]:
    return [*words(Zone.HEAD, tokens[:-1]), Item(Zone.HEAD, Kind.HEAD, tokens[-1])]


def in_voice(tree: Tree, edge: Edge) -> Edge:
    """The edge with its verb in the phrase's voice: 書く → 書かれる; write → written, or make ... write."""
    target, voice = edge.target, edge.phrase.features.voice
    verb = _head(target)
    if verb is None or target.word_class.family is not WordClass.VERB:
        return edge
    if tree.language is Language.EN:
        if _IS_POSSIBLE(tree, edge.phrase):  # can be reused, 再利用できる
            return replace(edge, features={**edge.features, f.CERTAIN: _FIRMNESS})
        target = _with_head(
            target, _headed(conjugate(verb, target.word_class, "passive")[0]), WordClass.ICHIDAN
        )
    elif voice is Voice.PASSIVE:
        target = _with_head(target, _headed((verb_form(verb, "participle"),)), WordClass.ADJECTIVE)
    else:
        caused = (
            item._replace(zone=Zone.OBJECT, kind=Kind.WORD if item.kind is Kind.HEAD else item.kind)
            for item in target.items
        )
        target = target._replace(items=(Item(Zone.HEAD, Kind.HEAD, "make"), *caused))
    return replace(edge, target=target, features={**edge.features, f.VOICE: 1.0})


def participle_as_verb(tree: Tree, phrase: Phrase) -> Phrase | None:
    """A past participle before an English noun as the active verb that it comes from: `revise` for `revised`."""
    token = tree.tokens[phrase.main]
    if (
        token.tag != "VBN"
        or phrase.pos is not Pos.ADJECTIVE
        or phrase.role is not Role.MODIFIER
        or phrase.terms
    ):
        return None
    return replace(phrase, pos=Pos.VERB, lemma=token.lemma.lower(), key=token.lemma.lower())


def as_participle(phrase: Phrase, verbs: list[Edge]) -> list[Edge]:
    """The transitive ones among a verb's edges, in the passive: the revised plan, 改訂された計画."""
    edges = []
    for edge in verbs:
        target, verb = edge.target, _head(edge.target)
        may_be_transitive = takes_object("".join(item.text for item in target.items)) is not False
        if verb and may_be_transitive and target.word_class.family is WordClass.VERB:
            passive = _headed(conjugate(verb, target.word_class, "passive")[0])
            features = {**edge.features, f.VOICE: 1.0, f.CERTAIN: _FIRMNESS}
            target = _with_head(target, passive, WordClass.ICHIDAN)
            edges.append(replace(edge, phrase=phrase, target=target, features=features))
    return edges


def ending_list(tree: Tree, clause: Phrase, cores: list[Edge]) -> list[Edge]:
    """The cores with たりする, if theirs is the last of several verbs under one negation: 落としたり曲げたりしない."""
    if tree.language is Language.JA or not _ENDS_DENIED_LIST(tree, clause):
        return cores
    edges = []
    for edge in cores:
        verb = _head(edge.target)
        if verb and edge.target.word_class.family is WordClass.VERB:
            stem, is_voiced = conjugate(verb, edge.target.word_class, "euphonic")
            head = _headed((*stem, "だり" if is_voiced else "たり", "する"))
            edge = replace(edge, target=_with_head(edge.target, head, WordClass.SURU))
        edges.append(edge)
    return edges


def in_degree(edge: Edge, language: Language) -> Edge:
    """The edge in the phrase's degree of comparison: big → bigger; 大きい → もっと大きい."""
    phrase, target = edge.phrase, edge.target
    if language is Language.EN:
        word = _head(target)
        if word is None or target.word_class not in (WordClass.ADJECTIVE, WordClass.OTHER):
            return edge
        tokens = graded(word, phrase.features.degree)
        target = _with_head(target, _headed(tokens), target.word_class)
        if phrase.features.degree is Degree.SUPERLATIVE and phrase.role != "modifier" and phrase.is_predicate:
            target = target._replace(items=(*words(Zone.CLOSE, ["the"]), *target.items))
        return replace(edge, target=target)
    if phrase.features.degree is Degree.SUPERLATIVE:
        adverb = "最も" if phrase.degree else "一番"
    elif _is_compared(phrase):
        return edge
    else:
        adverb = "より" if phrase.role is Role.MODIFIER else "もっと"  # a better way, より良い方法
    items = sorted((*words(Zone.CLOSE, [adverb]), *target.items), key=lambda item: item.zone)
    return replace(edge, target=target._replace(items=tuple(items)))


def _is_compared(phrase: Phrase) -> bool:
    """Whether another word shows the comparison: `than`, `much`, or the `the` of `the sooner, the better`."""
    near = phrase.children + ([phrase.parent, *phrase.parent.children] if phrase.parent else [])
    has_degree = any(child.lemma in ("much", "far") for child in phrase.children)
    return has_degree or any(other.link in ("than", "the") for other in (phrase, *near))
