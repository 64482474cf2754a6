"""Generates an English clause from its features: auxiliaries, negation, inversion and an omitted subject."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from ebmt.analysis.clause_features import Aspect, ClauseFeatures, Modality, SentenceType, Tense
from ebmt.analysis.tree import Phrase, Role, Tree
from ebmt.generation.english import verb_form
from ebmt.lexicon.parts_of_speech import PartOfSpeech as Pos
from ebmt.model.shape import Shape
from ebmt.model.target import Ending, Item, WordClass, read_target
from ebmt.rules.clauses.unsaid import likeliest_person
from ebmt.text.punctuation import STOPS
from ebmt.text.tables import read_table

_ORDERS = (SentenceType.COMMAND, SentenceType.REQUEST, SentenceType.PROPOSAL)
_WITH_SUBJECT = {
    "participle": 0.002,
    "bare": 0.05,
    "ing": 0.2,
    "base": 0.3,
}  # see him run, but: a letter he wrote
_ADVERBS = {
    Modality.JUST: "just",
    Modality.EXCESS: "too",
    Modality.ONLY: "only",
    Modality.NECESSARILY: "necessarily",
}
_NEGATIVE_CONNECTIVES = ("without", "unless", "not only", "so as not to", "in order not to")
_TIMELESS_LINKS = ("場合", "とき", "後で", "上で")  # 終わった後で送る: after it ends
_UNIVERSAL = frozenset({"全員", "全て", "皆", "みんな", "全部", "誰もが"})
_ALWAYS = frozenset({"いつも", "常に", "必ずしも", "必ず"})
_FUTURE = frozenset({"明日", "明後日", "来週", "来月", "来年", "今後", "後日", "来年度", "次回"})


class _Link(NamedTuple):
    """One auxiliary with the words that follow it, and the form that it asks of the next."""

    words: tuple[str, ...]
    form: str
    prior: float = 1.0
    past: str = ""  # only a modal has one


_MODALITIES: dict[str, list[_Link]] = defaultdict(list)
for _row in read_table(__package__, "english_modalities"):
    _MODALITIES[_row["modality"]].append(
        _Link(tuple(_row["words"].split()), _row["form"], float(_row["prior"]), _row["past"])
    )
_BE, _HAVE = _Link(("be",), "ing"), _Link(("have",), "participle")
_WILL = _Link(("will",), "base", 1.0, "would")

Shell = tuple[tuple[Item, ...], float]


def english_shells(
    tree: Tree, clause: Phrase, shape: Shape, ending: Ending, closing: list[str]
) -> list[Shell]:
    """Each way to put English function words around the clause's core, with its prior."""
    is_fragment = clause.role is Role.ROOT and STOPS.isdisjoint(closing) and not clause.grammar
    is_impersonal = clause.key == "成る" and any(
        child.pos is Pos.ADVERB for child in clause.children
    )  # 暗くなる
    person, is_asked = "it" if is_impersonal else likeliest_person(clause), "か" in clause.link
    features, ending = _in_context(clause, ending)
    return _shells(features, shape, ending, tuple(closing), person, is_fragment, is_asked)


def _in_context(clause: Phrase, ending: Ending) -> tuple[ClauseFeatures, Ending]:
    """The clause's features and connective, with the tense and the partial negation that its neighbours imply."""
    features, parent = clause.features, clause.parent
    if Modality.NECESSARILY in features.modalities:
        subject = clause.child(Role.SUBJECT)
        is_universal = subject is not None and any(each.key in _UNIVERSAL for each in subject.subtree())
        if not features.negated or is_universal or any(child.lemma in _ALWAYS for child in clause.children):
            others = tuple(each for each in features.modalities if each is not Modality.NECESSARILY)
            features = replace(features, modalities=others)
        if features.negated and is_universal:  # 全員が来るわけではない: not everyone comes
            features, ending = features.with_values("negated"), ending._replace(before=f"{ending.before} not")
    if features.aspect is Aspect.PROGRESSIVE and any(
        child.link == "と" and child.is_predicate for child in clause.children
    ):
        features = replace(features, aspect=Aspect.SIMPLE)  # 安全だと述べている: states that it is safe
    if features.tense is Tense.PAST:
        if clause.link.startswith(_TIMELESS_LINKS) and parent and parent.features.tense is not Tense.PAST:
            features = replace(features, tense=Tense.PRESENT)
    elif clause.pos is Pos.VERB and features.aspect is Aspect.SIMPLE and not features.modalities:
        is_free = not ending.form or (clause.role is Role.COMPLEMENT and clause.link == "と")
        nouns = (each for child in clause.children if child.is_nominal for each in child.subtree())
        if is_free and any(noun.lemma in _FUTURE for noun in nouns):
            features = replace(features, tense=Tense.FUTURE)
    return features, ending


@lru_cache(maxsize=20_000)
def _shells(
    features: ClauseFeatures,
    shape: Shape,
    ending: Ending,
    closing: tuple[str, ...],
    person: str,
    is_fragment: bool,
    is_asked: bool,
) -> list[Shell]:
    is_main = not ending.form
    if not is_main:
        features = features.with_values("statement")
    if is_fragment and shape.subject == "none":  # ファイルを開く is a label: open a file
        ending = Ending("", "base" if shape.word_class is WordClass.VERB else "bare")
    is_offer = features.sentence_type is SentenceType.PROPOSAL and (is_asked or shape.subject != "none")
    if is_offer:  # 作りましょうか, 私が作りましょう
        features = replace(
            features,
            modalities=(Modality.SHALL,),
            sentence_type=SentenceType("question" if is_asked else "statement"),
        )
    is_question = is_main and features.sentence_type is SentenceType.QUESTION
    asks = is_question or (is_main and Modality.WONDER in features.modalities and "?" in closing)
    stops = [("?" if asks and mark == "." else mark) for mark in closing]
    tail = [*ending.after.split(), *stops, *(["?"] if is_question and STOPS.isdisjoint(stops) else [])]
    return [
        (read_target(" ".join([ending.before, body, *map(_literal, tail)])).items, prior)
        for body, prior in _bodies(features, shape, ending, person)
    ]


def _literal(word: str) -> str:
    return word if word.isalpha() else "\\" + word


def _bodies(
    features: ClauseFeatures, shape: Shape, ending: Ending, person: str
) -> Iterator[tuple[str, float]]:
    is_verb = shape.word_class is WordClass.VERB
    negated = features.is_negative and shape.negations <= 0 and ending.before not in _NEGATIVE_CONNECTIVES
    adverbs = [_ADVERBS[modality] for modality in features.modalities if modality in _ADVERBS]
    before, after = (
        ("<before>", "too much <after>") if is_verb and "too" in adverbs else ("<before>", "<after>")
    )
    before += "".join(f" {adverb}" for adverb in adverbs if adverb != "too" or not is_verb)
    if features.sentence_type in _ORDERS:
        predicate = f"{before} <head:base>" if is_verb else f"be {before} <head>"
        for opening, prior in _order_openings(features, negated):
            yield f"<front> <question> <subject> {opening} {predicate} {after} <back>", prior
        return
    fitness = 1.0 if shape.subject == "none" else _WITH_SUBJECT.get(ending.form, 1.0)
    if ending.form == "shared":  # the composer gives the head the form of its parent's
        yield f"<front> <question> {before} {'<head:base>' if is_verb else '<head>'} {after} <back>", 1.0
        return
    if ending.form == "bare":
        head = "<head:ing>" if is_verb else "<head>"
        yield f"<front> <question> <subject> {'not' * negated} {before} {head} {after} <back>", fitness
        return
    is_finite = ending.form in ("", "finite", "gapped")
    inverted = features.sentence_type is SentenceType.QUESTION and shape.subject != "question"
    wonders = "I wonder if" if Modality.WONDER in features.modalities and not ending.form else ""
    for chain, chain_prior in _chains(features, is_verb, ending):
        if not is_finite:
            *auxiliaries, head = _inflected(chain, ending.form, is_verb)
            subject = "<subject:object>"
            opening = f"{'not' * negated} {' '.join(auxiliaries)}"
            yield (
                f"<front> <question> {subject} {opening} {before} {head} {after} <back>",
                chain_prior * fitness,
            )
            continue
        first, rest, head = _finite(chain, features, is_verb, needs_auxiliary=negated or inverted)
        for (subject, subject_prior), (negation, negation_prior) in product(
            _subjects(shape, ending, person), _negations(features, first, negated, inverted)
        ):
            verbs = f"{first} {negation} {subject}" if inverted else f"{subject} {first} {negation}"
            middle = f"{before} {rest}" if is_verb else f"{rest} {before}"
            body = f"<front> {wonders} <question> {verbs} {middle} {head} {after} <back>"
            yield body, chain_prior * subject_prior * negation_prior


def _order_openings(features: ClauseFeatures, negated: bool) -> list[tuple[str, float]]:
    if features.sentence_type is SentenceType.PROPOSAL:
        return [("let 's not" if negated else "let 's", 0.9)]
    opening = "do n't" if negated else ""
    is_request = features.sentence_type is SentenceType.REQUEST
    return [(f"please {opening}", 0.8 if is_request else 0.05), (opening, 0.2 if is_request else 0.9)]


def _chains(features: ClauseFeatures, is_verb: bool, ending: Ending) -> Iterator[tuple[list[_Link], float]]:
    """Each possible chain of auxiliaries, outermost first, with its prior.

    There are several because Japanese has no future tense, and ている answers to three English aspects.
    """
    modalities = [
        _MODALITIES[modality] for modality in reversed(features.modalities) if modality in _MODALITIES
    ]
    aspects: list[tuple[list[_Link], float]] = [([], 1.0)]
    if features.aspect in (Aspect.PERFECT, Aspect.EXPERIENCE):
        aspects = [([_HAVE], 1.0)]
    elif features.aspect is Aspect.PROGRESSIVE and is_verb and ending.form != "ing":
        aspects = [([_BE], 0.6), ([], 0.2), ([_HAVE], 0.5 if features.negated else 0.04)]
    elif features.tense is Tense.FUTURE:
        aspects = [([_WILL], 0.9), ([], 0.1)]
    elif is_verb and not modalities and not ending.form and features.tense is Tense.PRESENT:
        aspects = [([], 0.7), ([_WILL], 0.2)]
    is_finite = ending.form in ("", "finite", "gapped")
    for links, (aspect, prior) in product(product(*modalities[:3]), aspects):
        chain = [*links, *aspect]
        if any(link.past == "-" for link in chain) and features.tense is Tense.PAST:
            continue
        misplaced = [
            link for link in chain[int(is_finite) :] if link.past
        ]  # a modal comes first or not at all
        kept = [link for link in chain if link not in misplaced] + ([] if is_verb else [_Link(("be",), "")])
        yield kept, prior * math.prod(link.prior for link in chain) * 0.02 ** len(misplaced)


def _inflected(chain: list[_Link], form: str, is_verb: bool) -> list[str]:
    """The inflected words of a chain of auxiliaries, followed by the head's placeholder in the form they require."""
    words: list[str] = []
    for link in chain:
        words += [verb_form(link.words[0], form), *link.words[1:]]
        form = link.form
    return [*words, f"<head:{form}>" if is_verb else "<head>"]


def _finite(
    chain: list[_Link], features: ClauseFeatures, is_verb: bool, needs_auxiliary: bool
) -> tuple[str, str, str]:
    """Split a finite verb group into its operator, its other auxiliaries and its head.

    The operator is the auxiliary that `not` follows and a question moves to the front.
    """
    tense = "past" if features.tense is Tense.PAST else "present"
    link = chain[0] if chain else None
    if link and link.past:
        text, _, form = (link.past if tense == "past" else " ".join(link.words)).partition(":")
        first, *others = text.split()
        *rest, head = [*others, *_inflected(chain[1:], form or link.form, is_verb)]
    elif link and (link.words[0] == "be" or link is _HAVE):
        first = f"{{{link.words[0]}:{tense}}}"
        *rest, head = [*link.words[1:], *_inflected(chain[1:], link.form, is_verb)]
    elif needs_auxiliary:
        first = f"{{do:{tense}}}"
        *rest, head = _inflected(chain, "base", is_verb)
    else:
        first = ""
        *rest, head = _inflected(chain, tense, is_verb)
        if link:
            rest[0] = f"{{{link.words[0]}:{tense}}}"
    return first, " ".join(rest), head


def _subjects(shape: Shape, ending: Ending, person: str) -> list[tuple[str, float]]:
    if shape.subject != "none" or ending.form == "gapped":
        return [("<subject>", 1.0)]
    is_verb = shape.word_class is WordClass.VERB
    others = [(f"[{other}:subject]", 0.06) for other in ("you", "we") if other != person]
    return [
        (f"[{person}:subject]", 0.6 if is_verb else 0.3),
        ("[it:subject]", 0.15 if is_verb else 0.5),
        *others,
    ]


def _negations(
    features: ClauseFeatures, auxiliary: str, negated: bool, inverted: bool
) -> list[tuple[str, float]]:
    is_experience = features.aspect is Aspect.EXPERIENCE
    if not negated:
        return [("", 1.0)]
    if inverted:
        return [("n't", 1.0)]
    if is_experience:
        return [("never", 1.0)]
    return [("not", 0.6), ("n't", 0.5)] if auxiliary not in ("may", "might") else [("not", 1.0)]
