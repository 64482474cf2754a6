"""The built-in English tagger and dependency parser.

A sentence is tokenised, a small network scores its tags and arcs, and the best tree is chosen. Tags, lemmas and
relations follow the conventions of spaCy's English pipelines, so that either can replace the other.
"""

from collections.abc import Iterator

from ebmt.analysis.english.parser.arcs import best_heads
from ebmt.analysis.english.parser.labels import choose_labels
from ebmt.analysis.english.parser.lemmas import lemmas
from ebmt.analysis.english.parser.lexicon import look_up
from ebmt.analysis.english.parser.negation import reattach_negations
from ebmt.analysis.english.parser.network import network
from ebmt.analysis.english.parser.tokenization import split
from ebmt.analysis.tokens import Token

__all__ = ["parse", "split"]

_LONGEST = 100  # tokens that are parsed together; the limit keeps the time linear
_QUESTION_TAGS = frozenset({"WP", "WP$", "WDT"})


def parse(text: str) -> list[Token]:
    """Parse a sentence or a fragment into the tokens of one dependency tree. Blank text has no tokens."""
    tokens: list[Token] = []
    root = None
    for part in _parts(split(text)):
        offset = len(tokens)
        tokens += _parse_part(part, offset)
        own_root = next(index for index in range(offset, len(tokens)) if tokens[index].head == index)
        if root is None:
            root = own_root
        else:
            tokens[own_root] = tokens[own_root]._replace(head=root, relation="dep")
    return tokens


def _parts(words: list[tuple[str, int]]) -> Iterator[list[tuple[str, int]]]:
    """The words, cut after a pause wherever there are too many."""
    start = 0
    while len(words) - start > _LONGEST:
        limit = start + _LONGEST
        ends = (end for end in range(limit, start + _LONGEST // 2, -1) if words[end - 1][0] in ",;:.")
        end = next(ends, limit)
        yield words[start:end]
        start = end
    if words:
        yield words[start:]


def _parse_part(part: list[tuple[str, int]], offset: int) -> list[Token]:
    words = [word for word, _ in part]
    scores = network().score(words)
    asking = [index for index, word in enumerate(words) if look_up(word.lower()).usual in _QUESTION_TAGS]
    fronted = [*asking, *(int(scores.arcs[index].argmax()) for index in asking if index + 1 < len(words))]
    heads = best_heads(scores.arcs, fronted)
    tags, relations = choose_labels(words, heads, scores)
    reattach_negations(words, heads, relations)
    return [
        Token(word, start, lemma, tag, offset + head, relation)
        for (word, start), lemma, tag, head, relation in zip(
            part, lemmas(words, tags, heads, relations), tags, heads, relations, strict=True
        )
    ]
