"""The same pairs in SQLite and in PostgreSQL: how many translations differ, and how the rates compare.

    python benchmarks/postgresql.py pairs.tsv test.tsv postgresql://ann@127.0.0.1/scratch

The database must be empty, or hold these pairs from an earlier run, and its server must be on this machine, since
the server's processor time is counted too. Each measurement has a new process, whose models are loaded beforehand.
"""

import argparse
import gc
import multiprocessing
import time
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import psutil

from ebmt import Translation, Translator
from ebmt.text.language import Language
from ebmt.training.evaluation import directed, reference_pairs


class Run(NamedTuple):
    results: list[Translation]
    wall: float
    cpu: float  # with the server's


def cpu_seconds(translator: Translator) -> float:
    if translator._database.file:
        return time.process_time()
    with translator._database.reading() as connection:
        server = psutil.Process(connection.exec_driver_sql("SELECT pg_backend_pid()").scalar_one())
    return time.process_time() + sum(server.cpu_times()[:2])


def translate(store: str, texts: list[str], to: Language, singly: bool) -> Run:
    gc.set_threshold(50_000)
    with Translator(store) as translator:
        translator.translate(
            "私は赤い本を読みたい。" if to is Language.EN else "I want to read a red book.", to
        )
        wall, cpu = time.perf_counter(), cpu_seconds(translator)
        results = (
            [translator.translate(t, to) for t in texts] if singly else translator.translate_many(texts, to)
        )
        return Run(results, time.perf_counter() - wall, cpu_seconds(translator) - cpu)


def load(store: str, pairs: Path, workers: int) -> str:
    with Translator(store) as translator:
        start = time.perf_counter()
        added = translator.import_files(pairs, workers=workers).added
        return f"{added:,} added in {time.perf_counter() - start:.0f} s, {translator.count_examples():,} examples"


def compared(file: Run, server: Run) -> str:
    both, count = list(zip(file.results, server.results, strict=True)), len(file.results)
    return (
        f"{sum(a.text != b.text for a, b in both)} of {count:,} texts differ, "
        f"and {sum(a != b for a, b in both)} whole results, with steps and confidence\n"
        f"  a second, by the clock: SQLite {count / file.wall:.1f}, PostgreSQL {count / server.wall:.1f} "
        f"({file.wall / server.wall:.0%})\n"
        f"  a processor second:     SQLite {count / file.cpu:.1f}, PostgreSQL {count / server.cpu:.1f} "
        f"({file.cpu / server.cpu:.0%})"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("pairs", type=Path)
    parser.add_argument("test", type=Path)
    parser.add_argument("url")
    parser.add_argument("--sqlite", help="keep the SQLite store in this file, for another run")
    parser.add_argument("--workers", type=int, default=1, help="for the imports")
    parser.add_argument("--singly", action="store_true", help="make a call for each sentence")
    arguments = parser.parse_args()
    with TemporaryDirectory() as folder:
        stores = {"SQLite": arguments.sqlite or str(Path(folder, "examples.db")), "PostgreSQL": arguments.url}
        for name, store in stores.items():
            print(f"{name}: {load(store, arguments.pairs, arguments.workers)}", flush=True)
        for to in Language:
            texts = [source for source, _ in directed(reference_pairs(arguments.test), to)]
            runs = []
            for store in stores.values():
                with multiprocessing.get_context("spawn").Pool(1) as process:
                    runs.append(process.apply(translate, (store, texts, to, arguments.singly)))
            print(f"into {to}: {compared(*runs)}", flush=True)


if __name__ == "__main__":
    main()
