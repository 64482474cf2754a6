"""What the tree pass offers to the span pass: the best translations of its subtrees and of its single words."""

from collections.abc import Iterator, Sequence

from ebmt.analysis.tree import Phrase, Role
from ebmt.decoding.tree.chart import Chart
from ebmt.model import features as f
from ebmt.model.edge import By, Edge
from ebmt.model.hypothesis import Hypothesis, Words
from ebmt.model.pattern import Layer
from ebmt.model.target import WordClass, read_target
from ebmt.text.language import Language

_MOST = 3  # of each cell
_ONE_SLOT = read_target("(1)")
_FORMS = {
    WordClass.VERB: ("present", "participle", "ing"),
    WordClass.NOUN: ("plural",),
    WordClass.GODAN: ("stem", "negative"),
    WordClass.ICHIDAN: ("stem",),
    WordClass.SURU: ("stem",),
}

_Offers = list[tuple[Hypothesis, Words]]  # each tree hypothesis with its words as the fragment has them


def fragments(chart: Chart) -> Iterator[Hypothesis]:
    """Span hypotheses, each with one hypothesis of the tree pass as its only child."""
    for phrase in chart.tree.phrases:
        tokens = set(phrase.all_tokens())
        if len(tokens) < len(chart.tree.tokens):
            yield from _spanning(chart, "whole", sorted(tokens), _plain(chart.whole(phrase)))
        if not phrase.is_predicate:
            tokens.difference_update(phrase.marker)
            yield from _spanning(chart, "bare", sorted(tokens), _in_case(chart, phrase))
            if phrase.children and (phrase.grammar or chart.language is Language.EN):
                tokens.difference_update(phrase.grammar)
                yield from _spanning(chart, "core", sorted(tokens), _plain(chart.core(phrase)))
        if phrase.content:
            heads = chart.heads(phrase)[:_MOST]
            yield from _spanning(chart, "word", phrase.content, _plain(heads))
            yield from _spanning(chart, "inflected", phrase.content, _inflected(chart, heads))


def _plain(cell: Sequence[Hypothesis]) -> _Offers:
    return [(hypothesis, hypothesis.words) for hypothesis in cell[:_MOST]]


def _in_case(chart: Chart, phrase: Phrase) -> _Offers:
    offers = _plain(chart.bare(phrase))
    if chart.language is Language.JA or phrase.role is Role.SUBJECT:
        return offers
    return [(hypothesis, chart.scorer.context.inflections.in_case(words, "")) for hypothesis, words in offers]


def _inflected(chart: Chart, heads: Sequence[Hypothesis]) -> _Offers:
    offers = []
    for head in heads[:2]:
        word_class = head.edge.target.word_class
        if word_class is WordClass.SURU:  # for a phrase pair that brings its own する or できる
            offers.append((head, head.words[:-1]))
        if word_class is not WordClass.NOUN or chart.language is Language.EN:
            forms = _FORMS.get(word_class, ())
            offers += [(head, chart.composer.whole_head(head, form, "")[0]) for form in forms]
    return offers


def _spanning(chart: Chart, kind: str, tokens: Sequence[int], offers: _Offers) -> Iterator[Hypothesis]:
    """Nothing if the tokens have a gap, and nothing that leaves a negation for its clause to account for."""
    if not offers or not tokens or tokens[-1] - tokens[0] + 1 != len(tokens):
        return
    features = {f.FRAGMENT[kind]: 1.0, f.FRAGMENT_SIZE: float(len(tokens))}
    edge = Edge(chart.tree.root, Layer.SPAN, _ONE_SLOT, features, By.RULE, span=(tokens[0], tokens[-1] + 1))
    edge.gaps, edge.score = (edge.span,), chart.scorer.weights.dot(features)
    for child, words in offers:
        if words and not child.negations:
            base, boundary = child.base + edge.score, chart.scorer.fluency.of_phrase(words)
            yield Hypothesis(edge, (child,), words, base, base + boundary[0], boundary)
