"""The built-in English tagger and dependency parser, after Takeda §3.1.

A sentence is tokenised, tagged from a lexicon and its context, and grouped into chunks. A recursive-descent grammar
then finds each clause's verb and predicts its arguments from its verb patterns. Tags, lemmas and relations follow
the conventions of spaCy's English pipelines, so that either can replace the other.
"""

from ebmt.analysis.english.parser.chunker import chunk
from ebmt.analysis.english.parser.clauses import Clauses
from ebmt.analysis.english.parser.lemmas import lemma
from ebmt.analysis.english.parser.punctuation import attach_punctuation
from ebmt.analysis.english.parser.tagger import tag
from ebmt.analysis.english.parser.tokenization import split
from ebmt.analysis.tokens import Token

__all__ = ["parse", "split"]


def parse(text: str) -> list[Token]:
    """Parse a sentence or a fragment into the tokens of one dependency tree. Blank text has no tokens."""
    words = tag(split(text))
    if not words:
        return []
    root = Clauses(chunk(words)).sentence() or words[0]
    root.attach(root, "ROOT")
    attach_punctuation(words, root)
    return [Token(w.text, w.start, lemma(w), w.tag, w.head, w.relation) for w in words]
