"""Scores translations against reference pairs."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Any

from ebmt.decoding.explain.results import Translation
from ebmt.decoding.rerank.ngrams import sentence_chrf
from ebmt.errors import FileError
from ebmt.formats.pairs.reading import read_pairs
from ebmt.formats.pairs.rows import BadRow, Pair, ReadOptions
from ebmt.store.records import UNSTORABLE
from ebmt.text.language import Language


@dataclass(frozen=True, slots=True)
class Scored:
    translation: Translation
    reference: str
    chrf: float


@dataclass(frozen=True, slots=True)
class Evaluation:
    to: str
    sentences: int
    bleu: float
    chrf: float
    bleu_signature: str
    chrf_signature: str
    results: list[Scored] = field(default_factory=list, repr=False)

    def to_dict(self) -> dict[str, Any]:
        """The scores, without the sentences."""
        return {each.name: getattr(self, each.name) for each in fields(self) if each.name != "results"}


def reference_pairs(path: Path, options: ReadOptions | None = None) -> list[Pair]:
    """A score over part of a file would mislead, so a row that cannot be read is an error.

    What is no example, such as a fuzzy entry, is left out.
    """
    pairs = []
    for row in read_pairs(path, options):
        if isinstance(row, BadRow):
            if row.is_fault:
                raise FileError(row.file, row.cause, row.line)
        elif not row.ja.strip() or not row.en.strip():
            raise FileError(row.file, "one side of the pair is empty", row.line)
        elif UNSTORABLE.search(row.ja + row.en):  # MeCab stops at the one, and raises on the other
            raise FileError(row.file, "it holds a NUL or bytes that are not text", row.line)
        else:
            pairs.append(row._replace(ja=row.ja.strip(), en=row.en.strip()))
    if not pairs:
        raise FileError(path, "it holds no pairs")
    return pairs


def directed(pairs: Sequence[Pair], to: Language) -> list[tuple[str, str]]:
    """Each source with its reference."""
    return [(pair.ja, pair.en) if to is Language.EN else (pair.en, pair.ja) for pair in pairs]


def score(outputs: Sequence[str], references: Sequence[str], to: Language) -> Evaluation:
    """Both sides go through NFKC first, so that the width of a digit or a mark costs nothing."""
    from sacrebleu.metrics.bleu import BLEU
    from sacrebleu.metrics.chrf import CHRF

    ours, theirs = (
        [unicodedata.normalize("NFKC", text) for text in texts] for texts in (outputs, references)
    )
    bleu, chrf = BLEU(tokenize="ja-mecab" if to is Language.JA else "13a", force=True), CHRF()
    return Evaluation(
        to.value,
        len(ours),
        round(bleu.corpus_score(ours, [theirs]).score, 1),
        round(chrf.corpus_score(ours, [theirs]).score, 1),
        str(bleu.get_signature()),
        str(chrf.get_signature()),
    )


def evaluated(results: Sequence[Translation], references: Sequence[str], to: Language) -> Evaluation:
    scored = [
        Scored(result, reference, round(100 * float(sentence_chrf([result.text], reference)[0]), 1))
        for result, reference in zip(results, references, strict=True)
    ]
    return replace(score([result.text for result in results], references, to), results=scored)
