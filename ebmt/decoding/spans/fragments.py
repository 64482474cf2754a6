"""What the tree's chart offers to the search over spans: its subtrees and its single words."""

from collections.abc import Iterator, Sequence

from ebmt.analysis.tree import Phrase, Role
from ebmt.decoding.spans.covers import Cover
from ebmt.decoding.tree.chart import Chart
from ebmt.generation import english
from ebmt.model.hypothesis import Hypothesis, Words
from ebmt.model.target import WordClass
from ebmt.text.language import Language

_MOST = 3  # of each cell
_FORMS = {
    WordClass.VERB: ("present", "participle", "ing"),
    WordClass.NOUN: ("plural",),
    WordClass.GODAN: ("stem", "negative"),
    WordClass.ICHIDAN: ("stem",),
    WordClass.SURU: ("stem",),
}


def fragments(chart: Chart) -> Iterator[Cover]:
    for phrase in chart.tree.phrases:
        tokens = set(phrase.all_tokens())
        if len(tokens) < len(chart.tree.tokens):
            yield from _covers(chart, "whole", sorted(tokens), _plain(chart.whole(phrase)))
        if not phrase.is_predicate:
            tokens.difference_update(phrase.marker)
            yield from _covers(chart, "bare", sorted(tokens), _in_case(chart, phrase))
            if phrase.children and (phrase.grammar or chart.language is Language.EN):
                tokens.difference_update(phrase.grammar)
                yield from _covers(chart, "core", sorted(tokens), _plain(chart.core(phrase)))
        if phrase.content:
            heads = chart.heads(phrase)[:_MOST]
            yield from _covers(chart, "word", phrase.content, _plain(heads))
            yield from _covers(chart, "inflected", phrase.content, _inflected(chart, heads))


def _plain(cell: Sequence[Hypothesis]) -> list[tuple[Hypothesis, Words]]:
    return [(hypothesis, hypothesis.words) for hypothesis in cell[:_MOST]]


def _in_case(chart: Chart, phrase: Phrase) -> list[tuple[Hypothesis, Words]]:
    cell = _plain(chart.bare(phrase))
    if chart.language is Language.JA or phrase.role is Role.SUBJECT:
        return cell
    return [(hypothesis, english.in_case(words, "")) for hypothesis, words in cell]


def _inflected(chart: Chart, heads: Sequence[Hypothesis]) -> list[tuple[Hypothesis, Words]]:
    found = []
    for head in heads[:2]:
        word_class = head.edge.target.word_class
        if word_class is WordClass.SURU:  # for a run that brings its own する or できる
            found.append((head, head.words[:-1]))
        if word_class is not WordClass.NOUN or chart.language is Language.EN:
            found += [
                (head, chart.composer.whole_head(head, form, "")[0]) for form in _FORMS.get(word_class, ())
            ]
    return found


def _covers(
    chart: Chart, kind: str, tokens: Sequence[int], found: Sequence[tuple[Hypothesis, Words]]
) -> Iterator[Cover]:
    if not tokens or tokens[-1] - tokens[0] + 1 != len(tokens):
        return
    features = {f"fragment.{kind}": 1.0, "fragment.size": float(len(tokens))}
    own = chart.scorer.weighted(features)
    for hypothesis, words in found:
        if words and not hypothesis.negations:
            base = hypothesis.base + own
            score = base + chart.scorer.fluency.of_run(words)
            yield Cover(tokens[0], tokens[-1] + 1, words, base, score, features, hypothesis=hypothesis)
