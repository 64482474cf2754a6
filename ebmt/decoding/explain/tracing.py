"""Which part of a derivation read each source token, and which wrote each target word."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Self

from ebmt.analysis.tree import Phrase, Tree
from ebmt.decoding.spans.covers import Cover
from ebmt.model.edge import Edge
from ebmt.model.hypothesis import Composer, Hypothesis, Segment, Words
from ebmt.model.pattern import Layer

Maker = Edge | Cover


class _Signed(str):
    """A word that remembers the edge that wrote it."""

    edge: Edge

    @classmethod
    def of(cls, word: str, edge: Edge) -> Self:
        signed = cls(word)
        signed.edge = word.edge if isinstance(word, _Signed) else edge
        return signed


class _SigningComposer(Composer):
    def inflected(self, core: Hypothesis, words: Words, form: str, agreement: str) -> tuple[Words, bool]:
        found, voiced = super().inflected(core, words, form, agreement)
        return _signed_like(found, words), voiced

    def slot_words(self, edge: Edge, child: Hypothesis, number: int, zone: int, form: str) -> Words:
        return _signed_like(super().slot_words(edge, child, number, zone, form), child.words)

    def signed(self, hypothesis: Hypothesis) -> Hypothesis:
        """The same hypothesis, composed again."""
        edge, children = hypothesis.edge, list(map(self.signed, hypothesis.children))
        again = self.core(edge, children) if edge.layer is Layer.CORE else self.whole(edge, children)
        segments: list[Segment] = [
            (zone, tuple(_Signed.of(word, edge) for word in run)) for zone, run in again.segments
        ]
        return replace(again, segments=segments, words=sum((run for _, run in segments), ()), _parts=None)


def _signed_like(words: Words, before: Words) -> Words:
    last = before[-1] if before else None
    return tuple(_Signed.of(word, last.edge) for word in words) if isinstance(last, _Signed) else words


def writers(tree: Tree, cover: Cover) -> list[Maker]:
    """One for each of the cover's words."""
    if hypothesis := cover.hypothesis:
        if len(cover.words) != len(hypothesis.words):  # a head word, inflected
            return [hypothesis.edge] * len(cover.words)
        return [
            word.edge for word in _SigningComposer(tree).signed(hypothesis).words if isinstance(word, _Signed)
        ]
    inner = {child.start: writers(tree, child) for child in cover.children}
    if cover.is_join:
        first, second = inner.values()
        return second + first if cover.swaps else first + second
    if cover.run is None:
        return [cover] * len(cover.words)
    return [
        maker
        for word in cover.run.phrase
        for maker in ([cover] if isinstance(word, str) else inner.get(cover.start + word, [cover]))
    ]


def readers(cover: Cover) -> dict[int, Maker]:
    """The innermost part that holds each token."""
    found: dict[int, Maker] = {}
    for part in cover.parts():
        found.update(dict.fromkeys(range(part.start, part.end), part))
        pending = [part.hypothesis] if part.hypothesis else []
        for hypothesis in pending:
            pending += hypothesis.children
            edge = hypothesis.edge
            found.update({index: edge for index in tokens_of(edge) if part.start <= index < part.end})
    return found


def tokens_of(edge: Edge) -> list[int]:
    """The source that an edge translates, with its slots."""
    head = edge.phrase
    if edge.layer is Layer.CORE:
        dependents: list[Phrase] = [*edge.worded, *(below for slot in edge.slots for below in slot.subtree())]
        return sorted(
            {head.main, *head.content, *head.degree, *(i for phrase in dependents for i in phrase.tokens)}
        )
    return [index for index in head.all_tokens() if edge.layer is Layer.WHOLE or index not in head.marker]


def placements(tree: Tree, cover: Cover) -> dict[int, float]:
    """For each token, the first place of the words that its reader wrote, if it wrote any."""
    places: dict[Maker, float] = {}
    for place, maker in enumerate(writers(tree, cover)):
        places.setdefault(maker, place)
    heads = {index for phrase in tree.phrases for index in phrase.content}
    return {
        index: places[maker] for index, maker in readers(cover).items() if maker in places and index in heads
    }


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
