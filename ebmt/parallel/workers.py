"""Runs a function over batches, here, in worker processes or on a cluster, in order and with few batches in flight."""

import gc
import multiprocessing
import os
import pickle
import signal
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import CancelledError, Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import cache
from itertools import chain, islice
from multiprocessing.synchronize import Event
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeVar

from ebmt.errors import EbmtError, InputError
from ebmt.parallel.cluster import Cluster, connected

Batch = TypeVar("Batch")
Result = TypeVar("Result")
Workers = int | Cluster  # a number of processes on this machine
_FEWEST_BATCHES = 3  # for less than this, starting the processes costs more than it saves

# In a worker: whether the parent has given up, and how the process would treat Ctrl-C.
_stopped: Event | None = None
_on_interruption: Any = None


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def prepare_process() -> None:
    """Set a new worker's thread and garbage-collection limits. Call it before NumPy is imported."""
    for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):  # a worker has one core
        os.environ.setdefault(name, "1")
    gc.set_threshold(50_000)  # most of what a worker holds is caches that never become garbage


def engaged(number: int, cluster: str | None) -> AbstractContextManager[Workers]:
    """A context that gives the workers to use: the cluster at that address, or else this number of processes."""
    if number < 1:
        raise InputError("The number of workers must be 1 or more.")
    return nullcontext(number) if cluster is None else connected(cluster)


def batched(items: Iterable[Batch], size: int) -> Iterator[list[Batch]]:
    iterator = iter(items)
    while batch := list(islice(iterator, size)):
        yield batch


def run_batches(
    function: Callable[[Batch], Result], batches: Iterable[Batch], workers: Workers, ahead: int = 0
) -> Generator[Result, None, None]:
    """Yield the function's result for each batch, in order.

    Two batches for each worker, and at least `ahead`, are under way while the caller deals with a result. A worker
    gets the function once, not with every batch, so it may hold a large table or an open store.
    """
    if isinstance(workers, Cluster):
        yield from workers.run_batches(function, batches, ahead)
        return
    iterator = iter(batches)
    first = list(islice(iterator, _FEWEST_BATCHES))
    if workers <= 1 or len(first) < _FEWEST_BATCHES:
        yield from map(function, chain(first, iterator))
        return
    with _handed_over(function) as path:
        yield from _in_processes(path, chain(first, iterator), workers, max(2 * workers, ahead))


@contextmanager
def _handed_over(function: Callable[[Batch], Result]) -> Iterator[Path]:
    with TemporaryDirectory(prefix="ebmt-") as folder:
        path = Path(folder, "function.pickle")
        try:
            path.write_bytes(pickle.dumps(function))
        except OSError as error:
            raise EbmtError(
                f"Cannot write in {path.parents[1]}: {error.strerror}. Free some space there, or set TMPDIR, "
                "and run the same command again. What was stored is safe."
            ) from error
        yield path


def _in_processes(function: Path, batches: Iterable[Any], workers: int, ahead: int) -> Iterator[Any]:
    context = multiprocessing.get_context("spawn")
    stopped = context.Event()
    pool = ProcessPoolExecutor(workers, context, _start_worker, (stopped,))
    running: deque[Future[Any]] = deque()
    try:
        for batch in batches:
            running.append(pool.submit(_work, function, batch))
            if len(running) > ahead:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()
    except BrokenProcessPool as error:
        raise EbmtError(
            "A worker process died, perhaps for lack of memory. What was stored is safe: "
            "run the same command again, with fewer workers."
        ) from error
    finally:
        stopped.set()  # the pool cannot cancel the batches that it has handed out
        pool.shutdown(cancel_futures=True)


def _work(function: Path, batch: Any) -> Any:
    """Run one batch in a worker.

    Ctrl-C may interrupt the batch, but not the sending of its result, which would hang the pool.
    """
    if _stopped is not None and _stopped.is_set():
        raise CancelledError
    signal.signal(signal.SIGINT, _on_interruption)
    try:
        return _loaded(function)(batch)
    finally:
        signal.signal(signal.SIGINT, signal.SIG_IGN)


@cache
def _loaded(function: Path) -> Any:
    return pickle.loads(function.read_bytes())


def _start_worker(stopped: Event) -> None:
    global _stopped, _on_interruption
    _stopped, _on_interruption = stopped, signal.signal(signal.SIGINT, signal.SIG_IGN)
    prepare_process()
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
