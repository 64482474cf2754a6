"""Keeps the workers running, and hands them the requests."""

import asyncio
import logging
import threading
from collections.abc import Callable, Sequence
from itertools import islice
from typing import Any, Concatenate, ParamSpec, TypeVar

from ebmt.decoding.explain.results import Translation
from ebmt.errors import EbmtError, StoreError
from ebmt.web import limits
from ebmt.web.queueing import Job, Queue
from ebmt.web.refusals import Refusal
from ebmt.web.served_store import Options, ServedStore
from ebmt.web.worker import Call, Lane, Worker, WorkerDiedError

P = ParamSpec("P")
Result = TypeVar("Result")
_log = logging.getLogger(__name__)


class Pool:
    """The worker processes and their queues. A request that comes before the workers have loaded waits for them."""

    def __init__(self, location: str | None, size: int = 1) -> None:
        self._location, self._size = location, size
        self._queues = {lane: Queue() for lane in Lane}
        self._lock = threading.Lock()
        self._workers: set[Worker] = set()
        self._loaded: set[Worker] = set()
        self._keepers: list[threading.Thread] = []
        self._has_loaded = self._is_stopping = False
        self.failure: EbmtError | None = None  # why a worker could not start

    @property
    def ready_workers(self) -> int:
        return len(self._loaded)

    @property
    def is_ready(self) -> bool:
        """Whether every worker has loaded once, and at least one is serving now."""
        return self._has_loaded and bool(self._loaded)

    def start(self) -> None:
        self._keepers = [threading.Thread(target=self._keep, daemon=True) for _ in range(self._size)]
        for keeper in self._keepers:
            keeper.start()

    def stop(self) -> None:
        with self._lock:
            self._is_stopping = True
            workers = list(self._workers)
        for worker in workers:
            worker.stop()
        for keeper in self._keepers:
            keeper.join()

    async def translate(self, texts: Sequence[str], options: Options) -> list[Translation]:
        results: list[Translation] = await self._run(Lane.TRANSLATING, Job(texts=texts, options=options))
        return results

    async def call(
        self,
        lane: Lane,
        method: Callable[Concatenate[ServedStore, P], Result],
        *args: P.args,
        **kwargs: P.kwargs,
    ) -> Result:
        result: Result = await self._run(lane, Job((method, args, kwargs)))
        return result

    async def _run(self, lane: Lane, job: Job) -> Any:
        self._queues[lane].put(job)
        result = asyncio.wrap_future(job.result)
        done, _ = await asyncio.wait([result], timeout=limits.LONGEST_WAIT)
        if not done and self._queues[lane].withdraw(job):
            cause = "No worker came free" if self.is_ready else "The models did not load"
            raise Refusal(503, f"{cause} within {limits.LONGEST_WAIT:.0f} seconds. Try again shortly.")
        try:
            return await asyncio.shield(result)
        except WorkerDiedError as error:
            raise Refusal(503, str(error)) from None

    def _keep(self) -> None:
        """Keep one worker running, and replace it when it dies. One that cannot load ends the server."""
        try:
            while worker := self._new_worker():
                worker.wait_until_loaded()
                self._serve(worker)
                if not self._is_stopping:
                    _log.warning("A worker died, perhaps for lack of memory. Starting another.")
        except EbmtError as error:
            self.failure = self.failure if self._is_stopping else error
        except OSError as error:
            self.failure = EbmtError(f"Cannot start a worker: {error.strerror}.")

    def _new_worker(self) -> Worker | None:
        with self._lock:
            if self._is_stopping:
                return None
            self._workers.add(worker := Worker(self._location))
            return worker

    def _serve(self, worker: Worker) -> None:
        with self._lock:
            self._loaded.add(worker)
            self._has_loaded |= len(self._loaded) == self._size
        for lane in Lane:
            threading.Thread(target=self._feed, args=(worker, lane), daemon=True).start()
        worker.wait_until_ended()
        with self._lock:
            self._loaded.remove(worker)
            self._workers.remove(worker)
        for queue in self._queues.values():
            queue.wake()

    def _feed(self, worker: Worker, lane: Lane) -> None:
        while batch := self._queues[lane].take(lambda: worker.is_dead):
            settle(batch, lambda call: worker.call(lane, call))


def settle(batch: Sequence[Job], run: Callable[[Call], Any]) -> None:
    """Give each job its result or its error. A text that cannot be translated fails only its own request."""
    first = batch[0]
    try:
        if first.call:
            first.result.set_result(run(first.call))
            return
        texts = [text for job in batch for text in job.texts]
        results = iter(run((ServedStore.translate_batch, (texts, first.options), {})))
    except EbmtError as error:
        for job in batch:
            if len(batch) == 1 or isinstance(error, StoreError | WorkerDiedError):
                job.result.set_exception(error)
            else:
                settle([job], run)
    else:
        for job in batch:
            job.result.set_result(list(islice(results, len(job.texts))))
