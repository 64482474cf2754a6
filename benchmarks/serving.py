"""Load the server from 16 clients on loopback while examples are added, and compare with `translate_many`.

    python benchmarks/serving.py STORE PAIRS.tsv [--workers 2] [--pairs 300] [--passes 3]

STORE is a SQLite store, which is copied. Both sides of the first pairs are translated, one sentence a request.
Later pairs warm the processes up, and are added as examples. It needs the `test` extra.
"""

import argparse
import gc
import json
import math
import multiprocessing
import os
import re
import sqlite3
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import closing, contextmanager
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from statistics import median, quantiles
from typing import Any

import psutil

from ebmt.formats.pairs.rows import Pair
from ebmt.training.evaluation import reference_pairs

CLIENTS = 16
WARM_UP = 40  # pairs
REQUESTS_PER_EXAMPLE = 50
LONGEST_PASS = 120  # seconds

Sentence = tuple[str, str, str]  # text, source, target


def sentences(pairs: Sequence[Pair]) -> list[Sentence]:
    return [one for pair in pairs for one in ((pair.ja, "ja", "en"), (pair.en, "en", "ja"))]


def library_share(
    store: Path, warm_up: list[Pair], pairs: list[Pair], start: threading.Barrier
) -> list[float]:
    """Seconds of wall and of CPU time, in a process that is set up as a worker is."""
    from ebmt import Translator

    gc.set_threshold(50_000)
    with Translator(store) as translator:

        def translate(own: list[Pair]) -> None:
            translator.translate_many([pair.ja for pair in own], "en")
            translator.translate_many([pair.en for pair in own], "ja")

        translate(warm_up)
        gc.freeze()
        start.wait(600)
        wall, cpu = time.perf_counter(), time.process_time()
        translate(pairs)
        return [time.perf_counter() - wall, time.process_time() - cpu]


def library(store: Path, warm_up: list[Pair], pairs: list[Pair], workers: int) -> tuple[float, float]:
    """The wall time is the processes' mean, so an uneven share does not count against the library."""
    context = multiprocessing.get_context("spawn")
    with context.Manager() as manager, ProcessPoolExecutor(workers, context) as pool:
        start = manager.Barrier(workers)
        shares = [
            pool.submit(library_share, store, warm_up[n::workers], pairs[n::workers], start)
            for n in range(workers)
        ]
        walls, cpus = zip(*(share.result() for share in shares), strict=True)
    return sum(walls) / workers, sum(cpus)


@contextmanager
def server(store: Path, workers: int) -> Iterator[tuple[int, list[psutil.Process]]]:
    command = [sys.executable, "-m", "ebmt", "serve", "--db", str(store), "--port=0", f"--workers={workers}"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, encoding="utf-8") as process:
        try:
            said = ""
            while "Ready" not in said and process.stderr and (line := process.stderr.readline()):
                said += line
            if "Ready" not in said:
                sys.exit(said)
            front = psutil.Process(process.pid)
            yield int(re.findall(r"http://127.0.0.1:(\d+)", said)[0]), [front, *front.children()]
        finally:
            process.terminate()
            sys.stderr.write(process.communicate()[1])


def post(connection: HTTPConnection, path: str, body: dict[str, str]) -> Any:
    """None if the request failed."""
    try:
        connection.request("POST", path, json.dumps(body).encode(), {"Content-Type": "application/json"})
        response = connection.getresponse()
        answer = response.read()
    except (OSError, HTTPException):
        connection.close()
        return None
    return json.loads(answer) if response.status == 200 else None


def load(port: int, work: list[Sentence], examples: Sequence[Pair] = ()) -> list[float]:
    """The seconds that each successful translation took. A client sends its next as soon as it has an answer."""
    waiting, deadline = enumerate(work), time.perf_counter() + LONGEST_PASS
    to_add = dict(zip(range(0, len(work), REQUESTS_PER_EXAMPLE), examples, strict=False))

    def client(_: int) -> list[float]:
        taken = []
        with closing(HTTPConnection("127.0.0.1", port, timeout=60)) as connection:
            for number, (text, source, target) in waiting:
                if pair := to_add.get(number):
                    post(connection, "/api/examples", {"ja": pair.ja, "en": pair.en})
                if (start := time.perf_counter()) > deadline:
                    break
                answer = post(connection, "/translate", {"q": text, "source": source, "target": target})
                if answer and answer["translatedText"]:
                    taken.append(time.perf_counter() - start)
        return taken

    with ThreadPoolExecutor(CLIENTS) as clients:
        return [seconds for own in clients.map(client, range(CLIENTS)) for seconds in own]


def cpu_seconds(processes: list[psutil.Process]) -> float:
    return sum(sum(process.cpu_times()[:2]) for process in processes)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("store", type=Path)
    parser.add_argument("file", type=Path)
    for name, default in (("--workers", 2), ("--pairs", 300), ("--passes", 3)):
        parser.add_argument(name, type=int, default=default)
    options = parser.parse_args()
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    pairs = reference_pairs(options.file)
    work, in_pass = sentences(pairs[: options.pairs]), math.ceil(2 * options.pairs / REQUESTS_PER_EXAMPLE)
    warm_up, rest = pairs[options.pairs :][:WARM_UP], pairs[options.pairs + WARM_UP :]
    added, failed = rest[: in_pass * options.passes], 0
    if len(added) < in_pass * options.passes or not options.store.is_file():
        parser.error(
            f"give a store that exists, and {options.pairs + WARM_UP + in_pass * options.passes} pairs"
        )
    with tempfile.TemporaryDirectory() as folder:
        store = Path(folder, "examples.db")
        with closing(sqlite3.connect(options.store)) as original, closing(sqlite3.connect(store)) as copy:
            original.backup(copy)
        library_wall, library_cpu = library(store, warm_up, pairs[: options.pairs], options.workers)
        print(
            f"translate_many: {len(work) / library_wall:.0f} sentences a second, {library_cpu:.1f} s of CPU"
        )
        with server(store, options.workers) as (port, processes):
            load(port, sentences(warm_up))
            for number in range(options.passes):
                wall, cpu = time.perf_counter(), cpu_seconds(processes)
                taken = load(port, work, added[number * in_pass :])
                wall, cpu = time.perf_counter() - wall, cpu_seconds(processes) - cpu
                failed += len(work) - len(taken)
                print(
                    f"pass {number + 1}: {len(taken) / wall:.0f} a second, {cpu:.1f} s of CPU, "
                    f"median {median(taken) * 1000:.0f} ms, p99 {quantiles(taken, n=100)[98] * 1000:.0f} ms, "
                    f"{sum(process.memory_info().rss for process in processes) / 2**20:.0f} MB"
                )
                if not number:  # later passes find the sentences' words cached, which the library did not
                    by_clock, by_cpu = library_wall / wall, library_cpu / cpu
                    print(
                        f"  of translate_many's rate: {by_clock:.0%} by the clock, {by_cpu:.0%} by CPU time"
                    )
        with closing(sqlite3.connect(store)) as connection:
            stored = set(connection.execute("SELECT ja, en FROM examples WHERE origin = 'user'"))
    lost = sum((pair.ja.strip(), pair.en.strip()) not in stored for pair in added)
    print(
        f"{failed} of {len(work) * options.passes} requests failed; {lost} of {len(added)} examples were lost"
    )
    sys.exit(bool(failed or lost))


if __name__ == "__main__":
    main()
