"""Reads the steps off the hypothesis that made the text, so an explanation cannot disagree with it."""

from collections.abc import Iterator, Sequence

from ebmt.analysis.tree import Phrase, Tree
from ebmt.decoding.hypotheses import Composer, Hypothesis
from ebmt.decoding.results import Step
from ebmt.generation.english import english_text
from ebmt.generation.japanese import japanese_text
from ebmt.templates.cuts import Layer
from ebmt.templates.edges import By
from ebmt.templates.patterns import readable
from ebmt.text.language import Language
from ebmt.text.protection import FIRST_STAND_IN


def walk(hypothesis: Hypothesis) -> Iterator[tuple[Hypothesis, int]]:
    """Each hypothesis that is worth showing, with its depth: parents first, siblings in the source's order."""
    pending = [(hypothesis, 0)]
    while pending:
        current, depth = pending.pop()
        is_shown = current.edge.by is not By.RULE or current.edge.rule is not None
        if is_shown:
            yield current, depth
        children = sorted(current.children, key=lambda child: -child.edge.phrase.index)
        pending += [(child, depth + is_shown) for child in children]


def steps(tree: Tree, hypothesis: Hypothesis, protected: Sequence[str]) -> list[Step]:
    composer, originals = Composer(tree), dict(enumerate(protected, FIRST_STAND_IN))
    found = []
    for current, depth in walk(hypothesis):
        edge, words = current.edge, current.words
        if edge.layer is Layer.CORE:  # its own words, without the dependents that were put around them
            words = composer.core(edge, current.children[: len(edge.slots)]).words
        target = (
            english_text(words, as_sentence=False) if tree.language is Language.JA else japanese_text(words)
        )
        found.append(
            Step(
                tree.text_of(_source_tokens(current)).translate(originals),
                target.translate(originals),
                edge.by.value,
                edge.example_id,
                readable(tree, edge.cut) if edge.cut else None,
                None if edge.similarity is None else round(edge.similarity, 2),
                edge.rule,
                depth,
            )
        )
    return found


def _source_tokens(hypothesis: Hypothesis) -> list[int]:
    edge = hypothesis.edge
    head = edge.phrase
    if edge.layer is Layer.CORE:
        dependents: list[Phrase] = [*edge.worded, *(below for slot in edge.slots for below in slot.subtree())]
        return sorted(
            {head.main, *head.head, *head.degree, *(i for phrase in dependents for i in phrase.tokens)}
        )
    tokens = {index for phrase in head.subtree() for index in phrase.tokens}
    return sorted(tokens.difference(head.marker) if edge.layer is Layer.BARE else tokens)
