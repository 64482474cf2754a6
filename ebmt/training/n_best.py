"""N-best lists for tuning: each translation with its features, and its n-gram counts against the reference."""

import unicodedata
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ebmt.decoding.ranking import Ranking
from ebmt.decoding.rerank.ngrams import CHARACTER_ORDER, Integers, characters, chrf, overlaps
from ebmt.text.language import Language

Table = NDArray[np.float32]

_WORD_ORDER = 4
_BLEU_SHARE = 0.6  # chrF alone rewards saying too much


class NBest(NamedTuple):
    """One sentence's translations, best first."""

    texts: list[str]
    features: Table  # a column for each feature id
    counts: Table  # as `counts_of` gives them


def n_best_of(ranking: Ranking, reference: str) -> NBest:
    texts = list(map(ranking.text, ranking.candidates))
    return NBest(texts, ranking.feature_values(), counts_of(texts, reference, ranking.tree.language.other))


def counts_of(texts: Sequence[str], reference: str, language: Language) -> Table:
    """Of characters and then of words, as sacreBLEU counts them for chrF and BLEU."""
    folded = [unicodedata.normalize("NFKC", text) for text in (reference, *texts)]
    counts = [
        overlaps(sequences[1:], sequences[0], order)
        for sequences, order in (
            (characters(folded), CHARACTER_ORDER),
            (_words(folded, language), _WORD_ORDER),
        )
    ]
    return np.concatenate(counts, axis=1).reshape(len(texts), -1).astype(np.float32)


def _words(texts: Sequence[str], language: Language) -> list[Integers]:
    tokenize, numbers = _tokenizer(language), dict[str, int]()
    return [
        np.array([numbers.setdefault(word, len(numbers)) for word in tokenize(text).split()], np.int64)
        for text in texts
    ]


@cache
def _tokenizer(language: Language) -> Callable[[str], str]:
    from sacrebleu.metrics.bleu import BLEU

    tokenizer: Callable[[str], str] = BLEU(
        tokenize="ja-mecab" if language is Language.JA else "13a"
    ).tokenizer
    return tokenizer


def scores_of(totals: NDArray[np.float64]) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """BLEU and chrF from summed counts, smoothly. The last axis is that of `counts_of`."""
    counts = totals.reshape(*totals.shape[:-1], -1, 3)
    ours, theirs, shared = np.moveaxis(counts[..., CHARACTER_ORDER:, :], -1, 0)
    brevity = np.minimum(0.0, 1 - theirs[..., 0] / (ours[..., 0] + 1e-9))
    bleu = np.exp(np.log((shared + 1e-3) / (ours + 1e-3)).mean(-1) + brevity)
    return 100 * bleu, 100 * chrf(counts[..., :CHARACTER_ORDER, :])


def objective(totals: NDArray[np.float64]) -> NDArray[np.float64]:
    bleu, character_score = scores_of(totals)
    return character_score + _BLEU_SHARE * bleu


def merged(old: NBest, new: NBest) -> NBest:
    """The new ones first, then those of the old that differ from all of them."""
    seen = {row.tobytes() for row in new.features}
    kept = [n for n, row in enumerate(old.features) if row.tobytes() not in seen]
    return NBest(
        [*new.texts, *(old.texts[n] for n in kept)],
        np.concatenate([new.features, old.features[kept]]),
        np.concatenate([new.counts, old.counts[kept]]),
    )
