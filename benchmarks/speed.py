"""Sentences per CPU second, as a ratio to GiNZA's parse alone, with start-up, memory and a long sentence's cost.

    python benchmarks/speed.py test.tsv big.db small.db

Each store and direction is timed in a new process, after one sentence has loaded the models. It prints JSON.
"""

import argparse
import gc
import json
import multiprocessing
import os
import resource
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from ebmt.text.language import Language
from ebmt.training.evaluation import reference_pairs

T = TypeVar("T")
JOINING = {Language.EN: ("、そして", "。"), Language.JA: (", and ", ".")}  # by the target
LONG_SENTENCES = 10


def cpu_seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def ginza_rate(sentences: list[str]) -> float:
    import spacy

    pipeline = spacy.load("ja_ginza", exclude=["ner"])
    pipeline(sentences[0])
    return len(sentences) / cpu_seconds(lambda: list(pipeline.pipe(sentences, batch_size=128)))


def translating(store: str, to: Language, sources: list[str], of_ten_words: list[str]) -> dict[str, float]:
    start = time.perf_counter()
    from ebmt import Translator

    gc.set_threshold(50_000)  # as the command does
    joint, stop = JOINING[to]
    with Translator(store) as translator:
        translator.translate(
            "緑の猫は駅で古い切符を三枚買った。" if to is Language.EN else "Green cats buy old tickets.", to
        )
        start_up = time.perf_counter() - start
        rate = len(sources) / cpu_seconds(lambda: translator.translate_many(sources, to))
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        tens = [of_ten_words[n::LONG_SENTENCES][:10] for n in range(LONG_SENTENCES)]
        long = [joint.join(part.rstrip(stop) for part in parts) + stop for parts in tens]
        short = [part for parts in tens for part in parts]
        times = [
            cpu_seconds(partial(translator.translate_many, texts, to)) / len(texts) for texts in (short, long)
        ]
    return {
        "start_up": start_up,
        "per_cpu_second": rate,
        "peak_mb": peak / 1e6,
        "100_words_over_10": times[1] / times[0],
    }


def alone(function: Callable[..., T], *arguments: Any) -> T:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("file", type=Path)
    parser.add_argument("stores", nargs="+")
    arguments = parser.parse_args()
    os.environ.setdefault("OMP_NUM_THREADS", "1")
    pairs = reference_pairs(arguments.file)
    of_ten_words = [
        p for p in pairs if 9 <= len(p.en.split()) <= 11 and p.en.count(".") == p.ja.count("。") == 1
    ]
    ginza = alone(ginza_rate, [pair.ja for pair in pairs])
    print(json.dumps({"ginza_per_cpu_second": round(ginza, 1)}), flush=True)
    for store in arguments.stores:
        for to in Language:
            sides = ([p.ja if to is Language.EN else p.en for p in each] for each in (pairs, of_ten_words))
            figures = alone(translating, store, to, *sides)
            figures["over_ginza"] = figures["per_cpu_second"] / ginza
            print(
                json.dumps({"store": store, "to": to, **{k: round(v, 2) for k, v in figures.items()}}),
                flush=True,
            )


if __name__ == "__main__":
    main()
