"""Fit the confidence model for one direction, and write it into the package.

    python benchmarks/confidence.py en  big.db dev.tsv  seeds.db benchmarks/data/everyday-pairs.tsv

Each set is a store and a file of pairs that the store does not hold.
"""

import argparse
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from ebmt import Translator
from ebmt.decoding.explain import confidence
from ebmt.decoding.rerank.ngrams import Reals, sentence_chrf
from ebmt.text.language import Language
from ebmt.text.tables import read_table
from ebmt.training.evaluation import directed, reference_pairs
from ebmt.training.tuning import usable

TABLE = Path(confidence.__file__).parent / "data" / "confidence.tsv"
# A sentence's chrF is read as worthless at the first and as good as the reference at the second.
SCALE = {Language.EN: (0.2, 0.8), Language.JA: (0.1, 0.6)}
RIDGE = 1.0


def samples(to: Language, store: str, file: str) -> Iterator[tuple[dict[str, float], float]]:
    pairs = directed(reference_pairs(Path(file)), to)
    pairs = usable(pairs, to.other)
    with Translator(store) as translator, translator._engine.decoder(to) as decoder:
        sentences = decoder.retrieve(decoder.parse([source for source, _ in pairs]))
        for sentence, (_, reference) in zip(sentences, pairs, strict=True):
            ranking = decoder.search(sentence)
            best = ranking.best()
            yield confidence.signs(ranking, best), float(sentence_chrf([ranking.text(best)], reference)[0])


def logistic(signs: Reals, wanted: Reals) -> Reals:
    """By Newton's method."""
    weights = np.zeros(signs.shape[1])
    for _ in range(20):
        given = 1 / (1 + np.exp(-signs @ weights))
        curvature = signs.T * (given * (1 - given)) @ signs + RIDGE * np.eye(len(weights))
        weights += np.linalg.solve(curvature, signs.T @ (wanted - given) - RIDGE * weights)
    return weights


def write(to: Language, sets: list[list[tuple[dict[str, float], float]]]) -> None:
    """Each set has a constant of its own in the fit, so that the signs rank sentences and not stores."""
    found = [sample for each in sets for sample in each]
    names = sorted(found[0][0])
    signs = np.array([[row[name] for name in names] for row, _ in found])
    wanted = np.interp([chrf for _, chrf in found], SCALE[to], (0, 1))
    membership = np.repeat(np.eye(len(sets)), list(map(len, sets)), axis=0)
    weights, constants = np.split(logistic(np.hstack([signs, membership]), wanted), [len(names)])
    weights[names.index("constant")] += (membership @ constants).mean()
    for member in membership.T > 0:
        correlation = np.corrcoef(signs[member] @ weights, wanted[member])[0, 1]
        print(f"{member.sum()} sentences, correlation {correlation:.2f}")
    old = {row["sign"]: row for row in read_table("ebmt.decoding.explain", "confidence")}
    rows = [
        old.get(name, {"sign": name, "en": "0", "ja": "0"}) | {to.value: f"{weight:.3f}"}
        for name, weight in zip(names, weights, strict=True)
    ]
    TABLE.write_text(
        "".join("\t".join(row) + "\n" for row in (rows[0], *map(dict.values, rows))), encoding="utf-8"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("to", type=Language, choices=list(Language))
    parser.add_argument("sets", nargs="+", metavar="STORE FILE")
    arguments = parser.parse_args()
    sets = zip(arguments.sets[::2], arguments.sets[1::2], strict=True)
    write(arguments.to, [list(samples(arguments.to, store, file)) for store, file in sets])


if __name__ == "__main__":
    main()
