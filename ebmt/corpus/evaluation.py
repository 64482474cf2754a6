"""Scores translations against reference pairs."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ebmt.errors import FileError
from ebmt.formats.pairs import BadRow, Pair
from ebmt.formats.tsv import read_tsv
from ebmt.text.language import Language


@dataclass(frozen=True, slots=True)
class Evaluation:
    to: str
    sentences: int
    bleu: float
    chrf: float
    bleu_signature: str
    chrf_signature: str


def reference_pairs(path: Path) -> list[Pair]:
    """A score over part of a file would mislead, so a row that cannot be read is an error."""
    pairs = []
    for row in read_tsv(path):
        if isinstance(row, BadRow):
            raise FileError(path, row.cause, row.line)
        if not row.ja.strip() or not row.en.strip():
            raise FileError(path, "one side of the pair is empty", row.line)
        pairs.append(Pair(row.ja.strip(), row.en.strip(), row.line))
    if not pairs:
        raise FileError(path, "it holds no pairs")
    return pairs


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
