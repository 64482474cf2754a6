"""Translates "A の B" into English by the rules of Ikehara et al. (2002), §3.3."""

import re
from collections.abc import Iterator

from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.extraction.source_patterns import symbols
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.model.edge import Edge
from ebmt.model.target import read_target
from ebmt.rules.noun_phrases.adjectives import adjectives
from ebmt.rules.noun_phrases.constructions import construction
from ebmt.rules.noun_phrases.edges import SET_PRECISION, firm, measured_firmness, whole_edge
from ebmt.rules.noun_phrases.english_usage import known_modifier
from ebmt.rules.noun_phrases.heads import governing_head_edges, manner_edges, single_word_edges
from ebmt.rules.noun_phrases.nouns import NOUN, Labels, labels, labels_of_pair
from ebmt.rules.noun_phrases.positions import position_edges
from ebmt.rules.noun_phrases.table import Form, Rule, fitting_rules
from ebmt.text.tables import read_rows

_LISTED_ADJECTIVES = [
    (frozenset(row["words"].split()), row.parsed("b", NOUN.compile), row["adjective"])
    for row in read_rows(__package__, "attributes")
]
_NOT_OWNERS = re.compile(r"自分|[\d一二][人つ]")
_MOST_FORMS = 3
_WITHOUT_ARTICLE = frozenset({"discipline", "near-day", "feeling"})  # a book on history, tears of joy
_LONGEST_OWNER = 4  # phrases before an 's
_PREPOSITIONS = frozenset(
    {"of", "in", "for", "on", "at", "to", "with", "from", "by", "about", "under", "without"}
)


def whole_edges(tree: Tree, phrase: Phrase) -> list[Edge]:
    """Edges for A with its の, for a B that becomes an adverbial, and for a conjunct that shares a possessor."""
    if phrase.is_predicate:
        return []
    if edges := position_edges(tree, phrase) or _time_adverb(tree, phrase):
        return edges
    if phrase.role is Role.CONJUNCT:
        return _shared_owner(tree, phrase)
    noun = phrase.parent
    if noun and phrase.role is Role.COMPOUND:
        row = construction(labels(tree, phrase), labels(tree, noun), "")
        return [row.edge(tree, phrase, noun)] if row and not row.replaces_both else []
    if noun is None or not is_a_no_b(phrase):
        return []
    a, b = labels_of_pair(tree, phrase, noun)
    row = construction(a, b)
    if row and not row.replaces_both:
        return [row.edge(tree, phrase, noun)]
    if "quantifier" in a:
        return []
    return list(_form_edges(tree, phrase, a, b, is_firm=row is None))


def core_edges(tree: Tree, noun: Phrase) -> list[Edge]:
    """Edges that translate B together with A: a construction, or one dictionary entry for both."""
    first = tree.phrases[noun.index - 1]
    if first.parent is not noun or symbols(tree, first):
        return []
    if not is_a_no_b(first) and first.role is not Role.COMPOUND:
        return []
    if row := construction(labels(tree, first), labels(tree, noun), "の" if is_a_no_b(first) else ""):
        return [row.edge(tree, first, noun)] if row.replaces_both else []
    if not is_a_no_b(first) or (noun.role is not Role.ROOT and position_edges(tree, noun)):
        return []
    return (
        single_word_edges(first, noun) or manner_edges(first, noun) or governing_head_edges(tree, first, noun)
    )


def is_a_no_b(phrase: Phrase) -> bool:
    """Whether the phrase is the A of "A の B". Quantities (3個の), question words (何の) and 自分の are not."""
    return (
        phrase.role is Role.POSSESSOR
        and phrase.link == "の"
        and phrase.parent is not None
        and phrase.parent.is_nominal
        and phrase.pos in (Pos.NOUN, Pos.NAME, Pos.PRONOUN, Pos.ADVERB)
        and not (phrase.asks or phrase.child(Role.NUMBER) or _NOT_OWNERS.fullmatch(phrase.key))
    )


def _form_edges(tree: Tree, phrase: Phrase, a: Labels, b: Labels, is_firm: bool) -> Iterator[Edge]:
    """Edges for the best few forms that English allows here.

    Each rule's prior is its precision times the probability that the earlier rules were wrong. With
    `is_firm`, the first rule is strengthened against examples.
    """
    rules = [rule for rule in fitting_rules(a, b) if _is_possible(tree, phrase, rule.form, a, b)]
    left = 1.0
    for rule in [rule for n, rule in enumerate(rules) if n < _MOST_FORMS or rule.form is Form.OF]:
        name = f"{rule.name} → {rule.form}, as in {rule.example}"
        for text, share in _wordings(phrase, rule, a, b):
            edge = whole_edge(tree, phrase, read_target(text), name, left * rule.precision * share)
            yield firm(edge, measured_firmness(rule.precision)) if is_firm and rule is rules[0] else edge
        left *= 1 - rule.precision


def _is_possible(tree: Tree, phrase: Phrase, form: Form, a: Labels, b: Labels) -> bool:
    if form is Form.POSSESSIVE:  # not `this my book`, nor `the man who came's hat`
        is_taken = phrase.parent is not None and phrase.parent.child(Role.DETERMINER) is not None
        return "person" in a if "pronoun" in a else not is_taken and _is_light(tree, phrase)
    if form is Form.COMPOUND:
        return "pronoun" not in a and all(child.role is Role.COMPOUND for child in phrase.children)
    if form is Form.ADJECTIVE:
        return "leaf" in a and bool(_adjectives(phrase, b))
    return True


def _is_light(tree: Tree, owner: Phrase) -> bool:
    """Whether the possessor is short and has no postmodifier in English, so that it can take 's."""
    below = owner.subtree()[1:]
    if len(below) >= _LONGEST_OWNER:
        return False
    for phrase in below:
        if phrase.pos is Pos.VERB or phrase.role is Role.OBLIQUE:
            return False
        if phrase.parent and is_a_no_b(phrase):
            a, b = labels_of_pair(tree, phrase, phrase.parent)
            form = fitting_rules(a, b)[0].form
            if form not in (Form.POSSESSIVE, Form.COMPOUND, Form.ADJECTIVE) and not construction(a, b):
                return False
    return True


def _wordings(phrase: Phrase, rule: Rule, a: Labels, b: Labels) -> list[tuple[str, float]]:
    if rule.form is Form.POSSESSIVE:
        return [("@subject (1:bare) 's" if {"near-day", "leaf"} <= a else "@subject (1:possessive)", 1.0)]
    if rule.form not in (Form.COMPOUND, Form.ADJECTIVE):
        zone = "@object" if rule.form is Form.OF else "@oblique"
        slot = "(1:bare)" if "leaf" in a and a & _WITHOUT_ARTICLE else "(1)"
        return [(f"{zone} {rule.form} {slot}", 1.0)]
    if rule.form is Form.COMPOUND and (phrase.children or not _listed_adjective(phrase, b)):
        known = known_modifier(phrase.lemma, phrase.parent.lemma) if phrase.parent and "leaf" in a else None
        return [("@late (1:bare)", 1.0), *([(f"@late {known}", 1.0)] if known else [])]
    zone = "@late" if "name" in a else "@middle"  # a small Japanese town
    return [
        (f"@object {text}" if _follows_noun(text) else f"{zone} {text}", share)
        for text, share in _adjectives(phrase, b)
    ]


def _follows_noun(adjective: str) -> bool:
    """Whether the adjective contains a preposition, and so must follow its noun: made in Japan."""
    return not _PREPOSITIONS.isdisjoint(adjective.split())


def _listed_adjective(noun: Phrase, b: Labels) -> str | None:
    for words, condition, adjective in _LISTED_ADJECTIVES:
        if (noun.lemma in words or noun.key in words) and condition.holds(b):
            return adjective
    return None


def _adjectives(noun: Phrase, b: Labels) -> list[tuple[str, float]]:
    if listed := _listed_adjective(noun, b):
        return [(listed, 1.0)]
    return [(entry.text, entry.weight) for entry in adjectives(noun.lemma, noun.pos)]


def _time_adverb(tree: Tree, noun: Phrase) -> list[Edge]:
    """An edge that drops the preposition before a time such as 来週の火曜に: next Tuesday."""
    owner = noun.child(Role.POSSESSOR)
    if owner is None or noun.link not in ("に", "には") or not is_a_no_b(owner):
        return []
    a, b = labels(tree, owner), labels(tree, noun)
    if "near-day" not in a or not construction(a, b):
        return []
    name = "time without a preposition, as in 来週の火曜に"
    return [firm(whole_edge(tree, noun, read_target("@time (1)"), name, SET_PRECISION))]


def _shared_owner(tree: Tree, conjunct: Phrase) -> list[Edge]:
    """An edge that lets two conjuncts share a possessor: 私の父と母 → my father and mother.

    It applies whichever of the two nouns the parser attached the possessor to.
    """
    last, owner = conjunct.parent, tree.phrases[conjunct.index - 1]
    if last is None or conjunct.link not in ("と", "や") or last.pos is not Pos.NOUN:
        return []
    if owner.parent not in (conjunct, last) or not is_a_no_b(owner) or last.index != conjunct.index + 1:
        return []
    own, other = labels(tree, conjunct), labels(tree, last)
    if ("person" in own) != ("person" in other):
        return []
    if fitting_rules(labels(tree, owner), own)[0].form is not Form.POSSESSIVE:
        return []
    target = read_target("@subject (1) and" if owner.parent is conjunct else "@early (1:bare) and")
    return [firm(whole_edge(tree, conjunct, target, "shared owner, as in 私の父と母", SET_PRECISION))]
