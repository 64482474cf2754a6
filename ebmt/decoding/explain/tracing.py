"""Which edge of a derivation read each source token, and which wrote each target word."""

from collections.abc import Iterator, Sequence
from typing import Self

from ebmt.analysis.tree import Phrase, Tree
from ebmt.decoding.context import Context
from ebmt.decoding.tree.composer import Composer, flattened, parts_of
from ebmt.model.edge import By, Edge
from ebmt.model.hypothesis import Hypothesis, Words
from ebmt.model.pattern import Layer
from ebmt.model.plan import WORDS


class _Signed(int):
    """A word id that remembers the edge that wrote it."""

    edge: Edge

    @classmethod
    def of(cls, word: int, edge: Edge) -> Self:
        if isinstance(word, cls):
            return word
        signed = cls(word)
        signed.edge = edge
        return signed


class _SigningComposer(Composer):
    """Composes a derivation again with signed words. An inflected word stays with the edge that wrote its stem."""

    def inflected(self, core: Hypothesis, words: Words, form: str, agreement: str) -> tuple[Words, bool]:
        found, voiced = super().inflected(core, words, form, agreement)
        return _signed_like(found, words), voiced

    def noun_words(self, child: Hypothesis, zone: int, case: str) -> Words:
        return _signed_like(super().noun_words(child, zone, case), child.words)

    def signed(self, hypothesis: Hypothesis) -> Hypothesis:
        edge = hypothesis.edge
        again = self.compose(edge, list(map(self.signed, hypothesis.children)))
        segments = [
            (zone, tuple([_Signed.of(word, edge) for word in words])) for zone, words in again.segments
        ]
        again.segments, again.words, again.parts = segments, flattened(segments), ()
        parts_of(again)
        return again


def _signed_like(words: Words, before: Words) -> Words:
    last = before[-1] if before else None
    return tuple([_Signed.of(word, last.edge) for word in words]) if isinstance(last, _Signed) else words


def walk(hypothesis: Hypothesis) -> Iterator[tuple[Hypothesis, int]]:
    """Each part that is worth showing, with its depth: parents first, siblings in the source's order."""
    pending = [(hypothesis, 0)]
    while pending:
        current, depth = pending.pop()
        children = sorted(current.children, key=lambda child: child.edge.phrase.index)
        is_shown = current.edge.by is not By.RULE or current.edge.rule is not None
        if is_shown:
            yield current, depth
        pending += [(child, depth + is_shown) for child in children[::-1]]


def writers(tree: Tree, context: Context, hypothesis: Hypothesis) -> list[Edge]:
    """The edge that wrote each of a hypothesis's words."""
    composer = _SigningComposer(tree, context.inflections)

    def of(part: Hypothesis) -> list[Edge]:
        edge, children = part.edge, part.children
        if edge.layer is not Layer.SPAN:
            return [word.edge for word in composer.signed(part).words if isinstance(word, _Signed)]
        if children and children[0].edge.layer is not Layer.SPAN:  # a fragment, perhaps a head word inflected
            is_as_it_was = len(part.words) == len(children[0].words)
            return of(children[0]) if is_as_it_was else [children[0].edge] * len(part.words)
        found: list[Edge] = []
        for _, kind, words, number, _, _ in edge.plan.steps:
            found += [edge] * len(words) if kind == WORDS else of(children[number])
        return found

    return of(hypothesis)


def readers(tree: Tree, hypothesis: Hypothesis) -> dict[int, Edge]:
    """The innermost edge that holds each token."""
    found: dict[int, Edge] = {}
    pending = [(hypothesis, 0, len(tree.tokens))]
    for part, start, end in pending:
        edge = part.edge
        if edge.layer is Layer.SPAN:
            start, end = edge.span
        found.update({index: edge for index in tokens_of(edge) if start <= index < end})
        pending += [(child, start, end) for child in part.children]
    return found


def tokens_of(edge: Edge) -> Sequence[int]:
    """The source that an edge translates, with its slots."""
    head = edge.phrase
    if edge.layer is Layer.SPAN:
        return range(*edge.span)
    if edge.layer is Layer.CORE:
        dependents: list[Phrase] = [*edge.worded, *(below for slot in edge.slots for below in slot.subtree())]
        return sorted(
            {head.main, *head.content, *head.degree, *(i for phrase in dependents for i in phrase.tokens)}
        )
    return [index for index in head.all_tokens() if edge.layer is Layer.WHOLE or index not in head.marker]


def placements(tree: Tree, context: Context, hypothesis: Hypothesis) -> dict[int, float]:
    """For each content token, the first place of the words that its reader wrote, if it wrote any."""
    places: dict[Edge, float] = {}
    for place, edge in enumerate(writers(tree, context, hypothesis)):
        places.setdefault(edge, place)
    heads = {index for phrase in tree.phrases for index in phrase.content}
    read = readers(tree, hypothesis)
    return {index: places[edge] for index, edge in read.items() if edge in places and index in heads}


def spans_in(text: str, words: Sequence[str]) -> list[tuple[int, int] | None]:
    """Where each word stands in the text that was made of them. None for one that was tidied away."""
    folded, position = "".join(character.lower()[0] for character in text), 0
    spans: list[tuple[int, int] | None] = []
    for word in words:
        wanted = "".join(character.lower()[0] for character in word)
        start = folded.find(wanted, position, position + len(wanted) + 4)
        if start < 0:
            spans.append(None)
            continue
        position = start + len(wanted) + (wanted == "a" and folded.startswith("an ", start))
        spans.append((start, position))
    return spans
