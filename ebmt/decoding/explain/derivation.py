"""Reads the steps off the derivation that made the text, so an explanation cannot disagree with it."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence

from ebmt.analysis.tree import Tree
from ebmt.decoding.explain import tracing
from ebmt.decoding.explain.confidence import trust
from ebmt.decoding.explain.results import Step
from ebmt.decoding.spans.covers import Cover
from ebmt.extraction.notation import readable
from ebmt.generation.english import english_text
from ebmt.generation.japanese import japanese_text
from ebmt.model.edge import By
from ebmt.model.hypothesis import Composer, Hypothesis, Words
from ebmt.model.pattern import Layer
from ebmt.text.language import Language
from ebmt.text.normalisation import Normalised
from ebmt.text.protection import FIRST_MASK_TOKEN, MASK_TOKEN, PROTECTED

Span = tuple[int, int]
_GAP = "(words)"


def walk(cover: Cover) -> Iterator[tuple[Hypothesis | Cover, int]]:
    """Each part that is worth showing, with its depth: parents first, siblings in the source's order."""
    pending: list[tuple[Hypothesis | Cover, int]] = [(cover, 0)]
    while pending:
        current, depth = pending.pop()
        children: Sequence[Hypothesis | Cover]
        if isinstance(current, Cover):
            children = [current.hypothesis] if current.hypothesis else current.children
            is_shown = current.run is not None or not children
        else:
            children = sorted(current.children, key=lambda child: child.edge.phrase.index)
            is_shown = current.edge.by is not By.RULE or current.edge.rule is not None
        if is_shown:
            yield current, depth
        pending += [(child, depth + is_shown) for child in children[::-1]]


def unknown_words(cover: Cover) -> list[str]:
    return [
        part.edge.unknown for part, _ in walk(cover) if isinstance(part, Hypothesis) and part.edge.unknown
    ]


def steps(tree: Tree, cover: Cover, source: Normalised, text: str) -> list[Step]:
    """`text` is the finished translation."""
    originals = dict(enumerate(source.protected, FIRST_MASK_TOKEN))
    read: dict[tracing.Maker, list[Span]] = defaultdict(list)
    for index, maker in sorted(tracing.readers(cover).items()):
        read[maker].append(source.original_span(tree.tokens[index].start, tree.tokens[index].end))
    written: dict[tracing.Maker, list[Span]] = defaultdict(list)
    for maker, span in zip(
        tracing.writers(tree, cover), _target_spans(cover.words, text, originals), strict=True
    ):
        written[maker] += [span] if span else []

    def said(words: Words) -> str:
        into_english = tree.language is Language.JA
        return (english_text(words, as_sentence=False) if into_english else japanese_text(words)).translate(
            originals
        )

    def quoted(tokens: Sequence[int]) -> str:
        return tree.text_of(tokens).translate(originals)

    composer, found = Composer(tree), []
    for part, depth in walk(cover):
        maker = part if isinstance(part, Cover) else part.edge
        grounds = (
            _of_run(part, quoted, said) if isinstance(part, Cover) else _of_edge(composer, part, quoted, said)
        )
        spans = _merged(read[maker]), _merged(written[maker])
        found.append(Step(*grounds, depth, None, None, *spans, round(trust(maker), 2)))
    return found


_Grounds = tuple[str, str, str, int | None, str | None, float | None, str | None]


def _of_edge(
    composer: Composer,
    hypothesis: Hypothesis,
    quoted: Callable[[Sequence[int]], str],
    said: Callable[[Words], str],
) -> _Grounds:
    edge, words = hypothesis.edge, hypothesis.words
    if edge.layer is Layer.CORE and len(hypothesis.children) > len(edge.slots):
        words = composer.core(
            edge, hypothesis.children[: len(edge.slots)]
        ).words  # without what was put around
    template = readable(composer.tree, edge.pattern) if edge.pattern else None
    similarity = None if edge.similarity is None else round(edge.similarity, 2)
    source = quoted(tracing.tokens_of(edge))
    return source, said(words), edge.by.value, edge.example_id, template, similarity, edge.rule


def _of_run(cover: Cover, quoted: Callable[[Sequence[int]], str], said: Callable[[Words], str]) -> _Grounds:
    source, run = quoted(range(cover.start, cover.end)), cover.run
    if run is None:
        by, rule = (By.COPY, None) if cover.words else (By.RULE, "a function word left out")
        return source, said(cover.words), by.value, None, None, None, rule
    bounds = [run.start, *(bound for gap in run.gaps for bound in gap), run.end]
    stretches = (quoted(range(start, end)) for start, end in zip(bounds[::2], bounds[1::2], strict=True))
    template = (f" {_GAP} " if " " in source else _GAP).join(stretches).strip()
    return (
        source,
        said(cover.words),
        By.EXAMPLE.value,
        run.example_id,
        template,
        round(run.closeness, 2),
        None,
    )


def _target_spans(words: Words, text: str, originals: dict[int, str]) -> list[Span | None]:
    """A printf argument may have gained a number, so each placeholder is sought as the text has it."""
    if not originals:
        return tracing.spans_in(text, words)
    restored = iter(PROTECTED.findall(text) if len(PROTECTED.findall(text)) == len(originals) else ())
    return tracing.spans_in(
        text,
        [MASK_TOKEN.sub(lambda found: next(restored, found[0].translate(originals)), word) for word in words],
    )


def _merged(spans: Iterable[Span]) -> list[Span]:
    """Words that touch are one span."""
    merged: list[Span] = []
    for start, end in spans:
        if merged and start <= merged[-1][1]:
            merged[-1] = (merged[-1][0], max(end, merged[-1][1]))
        else:
            merged.append((start, end))
    return merged
