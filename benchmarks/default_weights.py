"""Fit the shipped weights for one direction, on several stores at once, and write them into the package.

    python benchmarks/default_weights.py en  big.db dev.tsv 1  memory.db held-out.tsv 0.4

Each set is a store, a file of pairs that the store does not hold, and how much the set counts.
"""

import argparse
import gc
from pathlib import Path

from ebmt import Translator
from ebmt.model import features
from ebmt.model.weights import Weights, default_weights
from ebmt.text.language import Language
from ebmt.text.tables import read_table
from ebmt.training.evaluation import directed, reference_pairs
from ebmt.training.minimum_risk import TuningSet, fit
from ebmt.training.tuning import Trial, usable

TABLE = Path(features.__file__).parent / "data" / "weights.tsv"
PULL = 0.5


def trial_of(to: Language, store: str, file: str) -> Trial:
    pairs = directed(reference_pairs(Path(file)), to)
    return Trial(Translator(store)._engine, to, usable(pairs, to.other))


def write(column: str, weights: Weights) -> None:
    rows = {row["feature"]: row for row in read_table("ebmt.model", "weights")}
    for name, weight in weights.by_name().items():
        rows[name][column] = f"{weight:g}"
    lines = ["\t".join(rows["user"]), *("\t".join(rows[name].values()) for name in sorted(rows))]
    TABLE.write_text("\n".join(lines) + "\n", encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("to", type=Language, choices=list(Language))
    parser.add_argument("sets", nargs="+", metavar="STORE FILE IMPORTANCE")
    parser.add_argument("--rounds", type=int, default=3)
    arguments = parser.parse_args()
    gc.set_threshold(50_000)
    named = [arguments.sets[n : n + 3] for n in range(0, len(arguments.sets), 3)]
    trials = {trial_of(arguments.to, store, file): float(importance) for store, file, importance in named}
    column, *others = {trial.column for trial in trials}
    if others:
        parser.error("stores that are too small for phrase pairs have weights of their own: fit them apart")
    weights = start = default_weights(column)
    for number in range(1, arguments.rounds + 1):
        scores = ("{1} / {2}".format(*trial.translate(weights, "Translating")) for trial in trials)
        print(f"before round {number}, BLEU / chrF:", *scores, sep="   ", flush=True)
        sets = [TuningSet(trial.lists, importance) for trial, importance in trials.items()]
        weights = fit(sets, weights, start, PULL)
        write(column, weights)


if __name__ == "__main__":
    main()
