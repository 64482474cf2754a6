"""Sentences per CPU second of this checkout against another, on the same pairs and in the same run.

    git worktree add ../released 02ebc27
    python benchmarks/against.py ../released train.tsv test.tsv --folder stores

Each checkout imports the pairs into a store and a cache folder of its own, unless the folder has them already.
The two then take turns, each in a new process, after one sentence has loaded the models.
"""

import argparse
import json
import os
import statistics
import subprocess
import sys
from pathlib import Path

from ebmt.text.language import Language
from ebmt.training.evaluation import directed, reference_pairs

# It uses only what every release has.
TIMING = """
import gc, json, sys, time
from ebmt import Translator
gc.set_threshold(50_000)
to, first, sources = json.load(sys.stdin)
with Translator() as translator:
    translator.translate(first, to)
    start = time.process_time()
    translator.translate_many(sources, to, workers=1)
    print(len(sources) / (time.process_time() - start))
"""
FIRST = {Language.EN: "緑の猫は駅で古い切符を三枚買った。", Language.JA: "Green cats buy old tickets."}


def run(checkout: Path, folder: Path, *arguments: str, given: str = "") -> str:
    environment = os.environ | {
        "PYTHONPATH": str(checkout),
        "EBMT_DB": str(folder / "store.db"),
        "EBMT_CACHE": str(folder / "cache"),
        "OMP_NUM_THREADS": "1",
    }
    command = [sys.executable, *arguments]
    return subprocess.check_output(command, cwd=checkout, env=environment, input=given, encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    for name in ("other", "train", "test"):
        parser.add_argument(name, type=lambda text: Path(text).resolve())
    parser.add_argument("--folder", type=lambda text: Path(text).resolve(), required=True)
    parser.add_argument("--turns", type=int, default=3)
    arguments = parser.parse_args()
    sides = [
        (arguments.other, arguments.folder / "other"),
        (Path(__file__).resolve().parents[1], arguments.folder / "this"),
    ]
    for checkout, folder in sides:
        if not (folder / "store.db").exists():
            folder.mkdir(parents=True, exist_ok=True)
            run(checkout, folder, "-m", "ebmt", "import", str(arguments.train))
    for to in Language:
        given = json.dumps(
            [to, FIRST[to], [source for source, _ in directed(reference_pairs(arguments.test), to)]]
        )
        turns = [
            [float(run(*side, "-c", TIMING, given=given)) for side in sides] for _ in range(arguments.turns)
        ]
        other, this = map(statistics.median, zip(*turns, strict=True))
        ratios = ", ".join(f"{ours / theirs:.2f}" for theirs, ours in turns)
        print(
            f"into {to}: {this:.1f} against {other:.1f} a CPU second, {this / other:.2f} times ({ratios})",
            flush=True,
        )


if __name__ == "__main__":
    main()
