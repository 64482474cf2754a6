"""Runs a function over batches, here or in worker processes, in order and with few batches in flight."""

import gc
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import CancelledError, Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from itertools import chain, islice
from multiprocessing.synchronize import Event
from typing import Any, TypeVar

from ebmt.errors import EbmtError

Batch = TypeVar("Batch")
Result = TypeVar("Result")
_FEWEST_BATCHES = 3  # for less than this, starting the processes costs more than it saves

# In a worker: whether the parent has given up, and how the process would treat Ctrl-C.
_stopped: Event | None = None
_on_interruption: Any = None


def batched(items: Iterable[Batch], size: int) -> Iterator[list[Batch]]:
    iterator = iter(items)
    while batch := list(islice(iterator, size)):
        yield batch


def run_batches(
    function: Callable[[Batch], Result], batches: Iterable[Batch], workers: int, ahead: int = 2
) -> Generator[Result, None, None]:
    """`ahead` batches for each worker are under way while the caller deals with a result."""
    iterator = iter(batches)
    first = list(islice(iterator, _FEWEST_BATCHES))
    if workers <= 1 or len(first) < _FEWEST_BATCHES:
        yield from map(function, chain(first, iterator))
        return
    context = multiprocessing.get_context("spawn")
    stopped = context.Event()
    pool = ProcessPoolExecutor(workers, context, _start_worker, (stopped,))
    running: deque[Future[Result]] = deque()
    try:
        for batch in chain(first, iterator):
            running.append(pool.submit(_work, function, batch))
            if len(running) > ahead * workers:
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


def _work(function: Callable[[Batch], Result], batch: Batch) -> Result:
    """Ctrl-C may end a batch, but not the worker while it is sending a result, which would hang the pool."""
    if _stopped is not None and _stopped.is_set():
        raise CancelledError
    signal.signal(signal.SIGINT, _on_interruption)
    try:
        return function(batch)
    finally:
        signal.signal(signal.SIGINT, signal.SIG_IGN)


def _start_worker(stopped: Event) -> None:
    global _stopped, _on_interruption
    _stopped, _on_interruption = stopped, signal.signal(signal.SIGINT, signal.SIG_IGN)
    for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):  # every core has a worker already
        os.environ.setdefault(name, "1")
    gc.set_threshold(50_000)  # most of what a worker holds is caches that never become garbage
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
