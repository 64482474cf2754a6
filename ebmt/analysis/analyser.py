"""Analysis in two steps: parsing text into tokens, and building a tree of basic phrases from them.

Parsing is slow, so the store keeps the tokens. The tree is quick to build again.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from ebmt.analysis.english import spacy_english
from ebmt.analysis.english.phrases import english_phrases
from ebmt.analysis.japanese import ginza
from ebmt.analysis.japanese.phrases import japanese_phrases
from ebmt.analysis.quantities import regroup_quantities
from ebmt.analysis.segments import segments
from ebmt.analysis.terms.glossary import Glossary
from ebmt.analysis.terms.units import english_units, japanese_units, sentences_around_terms
from ebmt.analysis.tokens import Token
from ebmt.analysis.tree import Phrase, Role, Tree, assemble
from ebmt.text.language import Language
from ebmt.text.normalisation import Normalised
from ebmt.text.protection import FIRST_MASK_TOKEN, is_mask_token, numbered

Sentences = tuple[tuple[Token, ...], ...]  # heads count from the start of each sentence


@dataclass(frozen=True, slots=True)
class Analyser:
    """Parses text: Japanese with GiNZA, and English with the built-in parser or a spaCy pipeline."""

    english_model: str | None = None  # the name or folder of a spaCy pipeline; None for the built-in parser

    def parse(
        self, texts: Sequence[Normalised], language: Language, glossary: Glossary | None = None
    ) -> list[Sentences]:
        """Parse a batch of texts, each into the tokens of its sentences.

        A mask token's `normal` is the span that it replaces, with printf arguments numbered. Each term of the
        `glossary` becomes one token. Examples are parsed without a glossary, so that their tokens stay valid when
        it changes.
        """
        spans = [
            [
                part
                for span in sentences_around_terms(text.text, language, glossary)
                for part in segments(text.text, span)
            ]
            for text in texts
        ]
        pieces = [text.text[start:end] for text, own in zip(texts, spans, strict=True) for start, end in own]
        parsed = iter(
            self._parse_with_terms(pieces, language, glossary)
            if glossary
            else self._parse_sentences(pieces, language)
        )
        results = []
        for text, own in zip(texts, spans, strict=True):
            protected = numbered(text.protected)
            sentences = [
                tuple(_placed(token, start, protected) for token in next(parsed)) for start, _ in own
            ]
            results.append(tuple(filter(None, sentences)))
        return results

    def _parse_with_terms(
        self, sentences: list[str], language: Language, glossary: Glossary
    ) -> list[list[Token]]:
        if language is Language.EN:
            return [
                english_units(
                    sentence, tokens, glossary, lambda text: self._parse_sentences([text], language)[0]
                )
                for sentence, tokens in zip(
                    sentences, self._parse_sentences(sentences, language), strict=True
                )
            ]
        return ginza.attach([japanese_units(sentence, glossary) for sentence in sentences])

    def _parse_sentences(self, sentences: list[str], language: Language) -> list[list[Token]]:
        if language is Language.JA:
            return ginza.parse(sentences)
        if self.english_model:
            return spacy_english.parse(sentences, self.english_model)
        from ebmt.analysis.english import parser  # importing spaCy takes a second

        return [parser.parse(sentence) for sentence in sentences]


def _placed(token: Token, offset: int, protected: Sequence[str]) -> Token:
    if is_mask_token(token.text) and (number := ord(token.text) - FIRST_MASK_TOKEN) < len(protected):
        token = token._replace(normal=protected[number])
    return token._replace(start=token.start + offset) if offset else token


def build_tree(sentences: Sentences, language: Language) -> Tree:
    """Build one tree over a text that has at least one token.

    The roots of earlier sentences depend on the root of the last.
    """
    tokens: list[Token] = []
    phrases: list[Phrase] = []
    roots = []
    for sentence in sentences:
        start = len(tokens)
        tokens += [token._replace(head=token.head + start) for token in sentence] if start else sentence
        build = japanese_phrases if language is Language.JA else english_phrases
        phrases += regroup_quantities(tokens, build(tokens, start, len(tokens)), language)
        roots.append(phrases[-1])
    for root in roots[:-1]:
        root.parent, root.role = roots[-1], Role.ROOT
    return assemble(language, tokens, phrases)
