"""Reads the steps off the derivation that made the text, so an explanation cannot disagree with it."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from ebmt.analysis.tree import Tree
from ebmt.decoding.context import Context
from ebmt.decoding.explain import tracing
from ebmt.decoding.explain.confidence import trust
from ebmt.decoding.explain.results import Step
from ebmt.decoding.tree.composer import Composer
from ebmt.extraction.notation import readable
from ebmt.generation.english import english_text
from ebmt.generation.japanese import japanese_text
from ebmt.model.edge import By, Edge, Span
from ebmt.model.hypothesis import Hypothesis
from ebmt.model.pattern import Layer
from ebmt.text.language import Language
from ebmt.text.normalisation import Normalised
from ebmt.text.protection import FIRST_MASK_TOKEN, MASK_TOKEN, PROTECTED

_GAP = "(words)"


def unknown_words(hypothesis: Hypothesis) -> list[str]:
    return [part.edge.unknown for part, _ in tracing.walk(hypothesis) if part.edge.unknown]


def steps(tree: Tree, context: Context, hypothesis: Hypothesis, source: Normalised, text: str) -> list[Step]:
    """`text` is the finished translation."""
    originals, texts_of = dict(enumerate(source.protected, FIRST_MASK_TOKEN)), context.vocabulary.texts_of
    read: dict[Edge, list[Span]] = defaultdict(list)
    for index, edge in sorted(tracing.readers(tree, hypothesis).items()):
        read[edge].append(source.original_span(tree.tokens[index].start, tree.tokens[index].end))
    written: dict[Edge, list[Span]] = defaultdict(list)
    spans = _target_spans(texts_of(hypothesis.words), text, originals)
    for edge, span in zip(tracing.writers(tree, context, hypothesis), spans, strict=True):
        written[edge] += [span] if span else []

    def quoted(tokens: Sequence[int]) -> str:
        return tree.text_of(tokens).translate(originals)

    composer, found = Composer(tree, context.inflections), []
    for part, depth in tracing.walk(hypothesis):
        edge = part.edge
        if edge.layer is Layer.CORE and len(part.children) > len(edge.slots):
            part = composer.core(edge, part.children[: len(edge.slots)])  # without what was put around it
        words = texts_of(part.words)
        said = (
            english_text(words, as_sentence=False) if tree.language is Language.JA else japanese_text(words)
        )
        found.append(
            Step(
                quoted(tracing.tokens_of(edge)),
                said.translate(originals),
                edge.by.value,
                edge.example_id,
                _template(tree, edge, quoted),
                None if edge.similarity is None else round(edge.similarity, 2),
                edge.rule,
                depth,
                source_spans=_merged(read[edge]),
                target_spans=_merged(written[edge]),
                confidence=round(trust(edge), 2),
            )
        )
    return found


def _template(tree: Tree, edge: Edge, quoted: Callable[[Sequence[int]], str]) -> str | None:
    """The source side of an example's edge, for people to read."""
    if edge.pattern:
        return readable(tree, edge.pattern)
    if edge.layer is not Layer.SPAN or edge.by is not By.EXAMPLE:
        return None
    bounds = [edge.span[0], *(bound for gap in edge.gaps for bound in gap), edge.span[1]]
    stretches = (quoted(range(start, end)) for start, end in zip(bounds[::2], bounds[1::2], strict=True))
    return (f" {_GAP} " if " " in quoted(range(*edge.span)) else _GAP).join(stretches).strip()


def _target_spans(words: Sequence[str], text: str, originals: dict[int, str]) -> list[Span | None]:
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
