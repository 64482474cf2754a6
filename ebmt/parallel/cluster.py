"""Runs a function over batches on a Dask cluster, in order and with few batches in flight."""

import asyncio
import pickle
import time
import warnings
import zlib
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import CancelledError, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from typing import Any, TypeVar
from uuid import uuid4

from ebmt.errors import EbmtError, InputError, missing_extra
from ebmt.parallel.cluster_worker import release, work

Batch = TypeVar("Batch")
Result = TypeVar("Result")

_SECONDS_TO_ANSWER = 15.0
_SECONDS_WITHOUT_WORKERS = 30.0  # long enough for one that died to be started again
_SECONDS_BETWEEN_COUNTS = 1.0
_RUN_AGAIN = "Then run the same command again. What was stored is safe."


@contextmanager
def connected(address: str) -> Iterator["Cluster"]:
    """Connect to a Dask scheduler, and check that it has workers, all with this release."""
    try:
        from distributed import Client
        from distributed.comm import registry
        from distributed.comm.addressing import parse_address, parse_host_port
    except ImportError as error:
        raise missing_extra("Dask", "cluster") from error
    try:
        scheme, place = parse_address(address)
        registry.get_backend(scheme)
        parse_host_port(place)
    except ValueError as error:
        raise InputError(
            f"{address!r} is no scheduler's address. Give one such as tcp://HOST:8786."
        ) from error
    try:
        # The caller's thread may have an event loop already, as a notebook's has.
        with ThreadPoolExecutor(1) as thread:
            thread.submit(asyncio.run, asyncio.wait_for(_greet(address), _SECONDS_TO_ANSWER)).result()
        client = Client(address, timeout=_SECONDS_TO_ANSWER, set_as_default=False)
    except Exception as error:  # whatever Dask makes of another program's answer, or of its own TLS settings
        cause = f" ({error})" if str(error) else ""
        raise EbmtError(
            f"No Dask scheduler answers at {address}{cause}. "
            "Check that `dask scheduler` runs there, and that this is its port, not its dashboard's."
        ) from error
    try:
        cluster = Cluster(client, address)
        cluster.check()
        yield cluster
    finally:
        with suppress(OSError):
            client.close()


async def _greet(address: str) -> None:
    """Check that a scheduler answers at the address. A client would wait for ever where something else listens."""
    from distributed import Security, rpc

    async with rpc(address, connection_args=Security().get_connection_args("client")) as other:
        if (kind := (await other.identity())["type"]) != "Scheduler":
            raise ConnectionError(f"it is a {kind.lower()}")


class Cluster:
    """A connection to a Dask cluster, whose failures are raised as errors that say what to do."""

    def __init__(self, client: Any, address: str) -> None:
        self._client, self._address = client, address
        self._count, self._counted = 0, 0.0

    def check(self) -> None:
        """Check that the scheduler has ebmt, and every worker this release.

        A worker that joins later is checked by its first batch.
        """
        with self._explaining():
            try:
                self._client.run_on_scheduler(release)
            except ImportError as error:
                raise EbmtError(
                    f"The Dask scheduler at {self._address} lacks ebmt. Install {release()} there too."
                ) from error
            self._workers()
            for worker, found in self._client.run(release, on_error="return").items():
                if found != release() and not isinstance(found, OSError):  # which is one that has just died
                    raise EbmtError(
                        f"The Dask worker {worker} has {found if isinstance(found, str) else 'no ebmt that runs'}, "
                        f"and this is {release()}. Install the same one on every worker, and restart them."
                    )

    def run_batches(
        self, function: Callable[[Batch], Result], batches: Iterable[Batch], ahead: int
    ) -> Generator[Result, None, None]:
        """Yield the function's result for each batch, in order.

        Dask repeats a batch whose worker died, and drops one that nothing here refers to any more.
        """
        job = uuid4().hex
        # A task, unlike scattered data, is made again when the workers that hold it die.
        shared = self._submit(f"ebmt-function-{job}", bytes, zlib.compress(pickle.dumps((job, function)), 1))
        running: deque[Any] = deque()
        for number, batch in enumerate(batches):
            running.append(
                self._submit(f"ebmt-batch-{job}-{number}", work, release(), shared, pickle.dumps(batch))
            )
            while len(running) > max(2 * self._workers(), ahead):
                yield self._result(running.popleft())
        while running:
            yield self._result(running.popleft())

    def _submit(self, key: str, function: Callable[..., bytes], *arguments: Any) -> Any:
        with self._explaining(), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            return self._client.submit(function, *arguments, key=key, fifo_timeout=0)

    def _result(self, future: Any) -> Any:
        from distributed import wait

        with self._explaining(), self._client.as_current():
            while True:
                with suppress(TimeoutError):
                    wait([future], _SECONDS_BETWEEN_COUNTS)
                    result = pickle.loads(future.result(_SECONDS_WITHOUT_WORKERS))  # it may be lost meanwhile
                    break
                self._workers()
        if isinstance(result, EbmtError):
            raise result
        return result

    def _workers(self) -> int:
        """The number of running workers. If none appears for a while it is an error, where Dask would wait for ever."""
        start = time.monotonic()
        while not self._count or start - self._counted > _SECONDS_BETWEEN_COUNTS:
            if self._client.status != "running":
                raise self._lost()
            workers = self._client.scheduler_info(n_workers=-1).get("workers", {}).values()
            self._count = sum(worker["status"] == "running" for worker in workers)
            self._counted = time.monotonic()
            if not self._count:
                if self._counted - start > _SECONDS_WITHOUT_WORKERS:
                    advice = (
                        "Dask pauses those that near their --memory-limit: give each 2 GB."
                        if workers
                        else f"Start some with `dask worker {self._address}`."
                    )
                    raise EbmtError(
                        f"The Dask cluster at {self._address} has no running worker. {advice} {_RUN_AGAIN}"
                    )
                time.sleep(_SECONDS_BETWEEN_COUNTS / 4)
        return self._count

    def _lost(self) -> EbmtError:
        return EbmtError(
            f"The Dask scheduler at {self._address} went away. Start it and its workers. {_RUN_AGAIN}"
        )

    @contextmanager
    def _explaining(self) -> Iterator[None]:
        from distributed import KilledWorker
        from distributed.client import ClosedClientError

        try:
            yield
        except KilledWorker as error:
            raise EbmtError(
                f"Several Dask workers died on one batch, perhaps for lack of memory. Give each 2 GB. {_RUN_AGAIN}"
            ) from error
        except (OSError, CancelledError, ClosedClientError) as error:
            raise self._lost() from error
