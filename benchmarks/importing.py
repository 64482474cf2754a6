"""Measures a bulk import: its time against GiNZA's alone, memory, size, growth, and adding one example after it.

    python benchmarks/importing.py pairs.tsv --store big.db

It prints JSON, and leaves the store. Run it on an idle machine, under Linux or macOS.
"""

import argparse
import gc
import json
import multiprocessing
import os
import random
import resource
import statistics
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from ebmt import Translator, progress
from ebmt.cli.terminal import ProgressBars
from ebmt.formats.pairs.reading import read_pairs
from ebmt.formats.pairs.rows import Pair
from ebmt.parallel.workers import cores

SPAWN = multiprocessing.get_context("spawn")
WINDOW = 20_000
STAGES = ("Parsing", "Learning word translations", "Aligning and cutting")
ADDED = [
    (
        f"私の{ja}は昨日{number}冊の本を図書館で借りました。",
        f"My {en} borrowed {number} books from the library yesterday.",
    )
    for number in range(41, 47)
    for ja, en in (("叔父", "uncle"), ("同僚", "colleague"), ("隣人", "neighbour"), ("先生", "teacher"))
]


@dataclass
class Stage:
    """How many rows were done, and when."""

    rows: list[int]
    times: list[float]

    def seconds(self, first: int, last: int) -> float:
        start, end = np.interp([first, last], self.rows, self.times)
        return float(end - start)


def parse_with_ginza(sentences: list[str]) -> tuple[float, float]:
    """The seconds that it takes to load, and to parse."""
    start = time.perf_counter()
    import spacy

    pipeline = spacy.load("ja_ginza", exclude=["ner"])
    loaded = time.perf_counter()
    for _ in pipeline.pipe(sentences, batch_size=128):
        pass
    return loaded - start, time.perf_counter() - loaded


def ginza_alone(sentences: list[str], sample_size: int, workers: int) -> float:
    sample = random.Random(0).sample(sentences, min(sample_size, len(sentences)))
    with ProcessPoolExecutor(workers, SPAWN) as pool:
        loading, parsing = zip(
            *pool.map(parse_with_ginza, [sample[n::workers] for n in range(workers)]), strict=True
        )
    return float(max(loading) + statistics.mean(parsing) * len(sentences) / len(sample))


def create_store(path: Path) -> None:
    Translator.create(path).close()


def run_import(file: Path, store: Path, workers: int) -> dict[str, Any]:
    """In a process of its own, so that the peaks of memory are the import's."""
    gc.set_threshold(50_000)  # as the command does
    stages: dict[str, Stage] = {}
    bars = ProgressBars()

    @contextmanager
    def record(description: str, total: int | None) -> Iterator[progress.Advance]:
        stage = stages[description] = Stage([0], [time.perf_counter()])
        with bars(description, total) as show:

            def advance(amount: int) -> None:
                if amount:
                    stage.rows.append(stage.rows[-1] + amount)
                    stage.times.append(time.perf_counter())
                    show(amount)

            yield advance

    start = time.perf_counter()
    with Translator(store) as translator, progress.listening(record):
        report = translator.import_files([file], workers=workers)
    seconds = time.perf_counter() - start
    timed = {name: stages[name] for name in STAGES if name in stages}
    spent = {name: stage.times[-1] - stage.times[0] for name, stage in timed.items()}
    window = max(min(WINDOW, report.added // 2), 1)
    # Training and compiling treat all rows at once, so each row bears an equal share.
    shared = (seconds - sum(spent.values())) * window / max(report.added, 1)
    first = shared + sum(stage.seconds(0, window) for stage in timed.values())
    last = shared + sum(stage.seconds(stage.rows[-1] - window, stage.rows[-1]) for stage in timed.values())
    return {
        "added": report.added,
        "duplicate": report.duplicate,
        "skipped": len(report.skipped),
        "import_seconds": round(seconds, 1),
        "stage_seconds": {name: round(value, 1) for name, value in spent.items()},
        "peak_mb_parent": peak_megabytes(resource.RUSAGE_SELF),
        "peak_mb_worker": peak_megabytes(resource.RUSAGE_CHILDREN),
        "window_rows": window,
        "first_rows_per_second": round(window / first, 1),
        "last_rows_per_second": round(window / last, 1),
        "last_over_first": round(first / last, 2),
    }


def peak_megabytes(who: int) -> int:
    return round(resource.getrusage(who).ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6)


def adding_milliseconds(seed_store: Path, big_store: Path) -> list[float]:
    """The median on each store, with the models loaded. The examples are removed again."""
    with Translator(seed_store) as small, Translator(big_store) as big:
        for pair in ADDED:
            small.align(*pair)  # or whichever store came first would fill the caches for the other
        medians = []
        for translator in (small, big):
            times, ids = [], []
            for pair in ADDED:
                start = time.perf_counter()
                ids.append(translator.add_example(*pair).id)
                times.append(time.perf_counter() - start)
            translator.remove_examples(ids)
            medians.append(round(1000 * statistics.median(times), 1))
    return medians


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("file", type=Path, help="pairs, as for `ebmt import`")
    parser.add_argument(
        "--store", type=Path, required=True, help="where to leave the store; it must not exist"
    )
    parser.add_argument("--workers", type=int, default=cores())
    parser.add_argument("--sample", type=int, default=4000, help="sentences to time GiNZA on")
    args = parser.parse_args()
    if args.store.exists():
        parser.error(f"{args.store} exists already")
    os.environ.setdefault("OMP_NUM_THREADS", "1")  # for GiNZA alone, as for the import's workers
    sentences = [row.ja for row in read_pairs(args.file) if isinstance(row, Pair)]
    with TemporaryDirectory() as folder:
        seed_store = Path(folder, "seed.db")
        with ProcessPoolExecutor(1, SPAWN) as pool:  # a process inherits its parent's peak of memory
            list(pool.map(create_store, [seed_store, args.store]))
        ginza = ginza_alone(sentences, args.sample, args.workers)
        with ProcessPoolExecutor(1, SPAWN) as pool:
            figures = pool.submit(run_import, args.file, args.store, args.workers).result()
        figures |= {
            "workers": args.workers,
            "ginza_seconds": round(ginza, 1),
            "import_over_ginza": round(figures["import_seconds"] / ginza, 2),
            "store_mb": round(args.store.stat().st_size / 1e6),
        }
        figures["add_ms_seed"], figures["add_ms_big"] = adding_milliseconds(seed_store, args.store)
    print(json.dumps(figures, indent=2))


if __name__ == "__main__":
    main()
