"""Translates many passages in batches, here or in workers, with the same results either way."""

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from functools import lru_cache, partial
from typing import NamedTuple

from sqlalchemy import URL

from ebmt import progress
from ebmt.analysis.analyser import Analyser
from ebmt.decoding.explain.results import Translation
from ebmt.parallel.store_reference import StoreReference
from ebmt.parallel.workers import cores, engaged, run_batches
from ebmt.pipeline.engine import Engine
from ebmt.pipeline.texts import translate_passages
from ebmt.store.settings import read_settings
from ebmt.text.language import Language
from ebmt.text.passages import Passage

Task = tuple[Passage, Language]  # and the language to translate it into

_MOST_PASSAGES = 64
_MOST_BYTES = 8_000  # of UTF-8, in which Japanese weighs as much more than English as it costs
_BATCHES_TO_REPAY_A_WORKER = 4
_WORKER_MEMORY = 2**30  # what one takes, and as much again to spare


class Options(NamedTuple):
    """What the caller asks of every translation in a job."""

    style: str | None = None  # of Japanese output: polite, plain, or None to follow the examples
    alternatives: int = 0  # how many other translations to give at most


def translate_tasks(
    engine: Engine,
    url: URL,
    tasks: Sequence[Task],
    options: Options,
    workers: int | None,
    cluster: str | None,
) -> list[Translation]:
    """The translation of each task, in order. A repeated task is translated once.

    `url` is where workers open the store. With no number of `workers`, as many are started as the work repays.
    """
    distinct = list(dict.fromkeys(tasks))
    batches = list(_batches(distinct))
    number = _worthwhile(len(batches)) if workers is None else min(workers, len(batches) or 1)
    results: list[Translation] = []
    with engaged(number, cluster) as working, progress.task("Translating", len(distinct)) as advance:
        work = (
            partial(_translated, engine, options)
            if working == 1
            else partial(_translated_elsewhere, StoreReference(url), engine.thorough, options)
        )
        with closing(run_batches(work, batches, working)) as done:
            for batch in done:
                results += batch
                advance(len(batch))
    by_task = dict(zip(distinct, results, strict=True))
    return [by_task[task] for task in tasks]


def _translated_elsewhere(
    store: StoreReference, thorough: bool, options: Options, batch: Sequence[Task]
) -> list[Translation]:
    return _translated(_engine(store, thorough), options, batch)


@lru_cache(maxsize=2)
def _engine(store: StoreReference, thorough: bool) -> Engine:
    """A worker's engine, made once for each job.

    Not for each URL: a cluster's worker outlives a store that is replaced.
    """
    database = store.opened()
    with database.reading() as connection:
        return Engine(database, Analyser(read_settings(connection).english_model or None), thorough)


def _translated(engine: Engine, options: Options, batch: Sequence[Task]) -> list[Translation]:
    results = {}
    for target in dict.fromkeys(target for _, target in batch):
        own = [passage for passage, wanted in batch if wanted is target]
        with engine.decoder(target, options.style) as decoder:
            results[target] = iter(translate_passages(decoder, own, options.alternatives))
    return [next(results[target]) for _, target in batch]


def _batches(tasks: Iterable[Task]) -> Iterator[list[Task]]:
    batch: list[Task] = []
    size = 0
    for task in tasks:
        batch.append(task)
        size += len(task[0].text.encode(errors="replace"))
        if len(batch) == _MOST_PASSAGES or size >= _MOST_BYTES:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _worthwhile(batches: int) -> int:
    """How many workers are worth starting for so many batches. Each takes seconds and half a gigabyte to load."""
    most = cores()
    if hasattr(os, "sysconf"):
        most = min(most, os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") // _WORKER_MEMORY)
    return max(1, min(most, batches // _BATCHES_TO_REPAY_A_WORKER))
